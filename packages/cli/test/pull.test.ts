import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../../../test/support/databases.js';
import { make, pulled } from './foreign/pulled.js';
import { workspace } from './workspace.js';

describe.each(databases)('pull on $name', (database) => {
  it('makes references, collections and keys of foreign keys', async () => {
    const { source, transaction, query, sql, tsdo } = await pulled(
      database,
      `CREATE TABLE address (id int PRIMARY KEY, city varchar(40) NOT NULL DEFAULT 'Oslo', UNIQUE (city));
      CREATE TABLE person (id int PRIMARY KEY, address_id int NOT NULL, boss_id int, billing_id int,
        FOREIGN KEY (address_id) REFERENCES address (id), FOREIGN KEY (billing_id) REFERENCES address (id), FOREIGN KEY (boss_id) REFERENCES person (id));
      CREATE TABLE passport (person_id int PRIMARY KEY, FOREIGN KEY (person_id) REFERENCES person (id));
      CREATE TABLE follows (follower_id int NOT NULL, idol_id int NOT NULL, PRIMARY KEY (follower_id, idol_id),
        FOREIGN KEY (follower_id) REFERENCES person (id), FOREIGN KEY (idol_id) REFERENCES person (id));
      CREATE TABLE "order" (shop int, nr int, address_id int, PRIMARY KEY (nr, shop), FOREIGN KEY (address_id) REFERENCES address (id));
      CREATE TABLE order_item (shop int, order_nr int, line int, price decimal(8, 2) NOT NULL DEFAULT 1.5, PRIMARY KEY (shop, order_nr, line),
        FOREIGN KEY (order_nr, shop) REFERENCES "order" (nr, shop))`,
    );
    expect(source).toContain('address: field.ref(() => Address),');
    expect(source).toContain(`orders: field.set(() => Order, { mappedBy: 'address' }),`);
    expect(source).toContain(`city: field.string({ length: 40, default: 'Oslo', unique: true }),`);
    await transaction((pm, { Address, Person, Passport, Order, OrderItem }) => {
      const address = make(Address, { id: 1 });
      const boss = make(Person, { id: 1, address, passport: new Passport() });
      pm.makePersistent(make(Person, { id: 2, address, boss, idols: new Set([boss]) }));
      address.orders.add(make(Order, { shop: 3, nr: 4, orderItems: new Set([make(OrderItem, { line: 5 })]) }));
    });
    expect(await sql('SELECT shop, order_nr, line FROM order_item')).toEqual([{ shop: 3, order_nr: 4, line: 5 }]);
    expect(await query('select price, this.order.address.city from OrderItem')).toEqual([['1.50', 'Oslo']]);
    expect(
      await query('select person.id from Passport where person.followers.contains(p) && p.boss == person'),
    ).toEqual([1]);
    expect(await query('select peopleByAddress.size(), peopleByBilling.size() from Address')).toEqual([[2, 0]]);
    expect(await tsdo('schema', 'drop')).toContain('no table');
  });

  it('takes cycles, and references that share a column or miss the key', async () => {
    const later = 'FOREIGN KEY (tenant, head_id) REFERENCES staff (tenant, id)';
    const { transaction, query, warnings } = await pulled(
      database,
      `CREATE TABLE dept (tenant int, id int, code varchar(5) NOT NULL UNIQUE, head_id int, PRIMARY KEY (tenant, id)${database === sqlite ? `, ${later}` : ''});
      CREATE TABLE staff (tenant int, id int, dept_id int NOT NULL, dept_code varchar(5), PRIMARY KEY (tenant, id),
        FOREIGN KEY (tenant, dept_id) REFERENCES dept (tenant, id), FOREIGN KEY (dept_code) REFERENCES dept (code));
      ${database === sqlite ? '' : `ALTER TABLE dept ADD ${later}`}`,
    );
    expect(warnings).toMatch(/staff \(dept_code\) to dept is no reference/);
    await transaction((pm, { Dept, Staff }) => {
      const dept = make(Dept, { tenant: 7, id: 1, code: 'a' });
      dept.head = make(Staff, { tenant: 7, id: 2, dept, deptCode: 'a' });
      pm.makePersistent(dept);
    });
    expect(await query('select tenant, head.id, head.dept.code from Dept')).toEqual([[7, 2, 'a']]);
  });

  it('says so where one column refers to two tables', async () => {
    const { source, warnings } = await pulled(
      database,
      `CREATE TABLE buyer (id int PRIMARY KEY);
      CREATE TABLE seller (id int PRIMARY KEY);
      CREATE TABLE swap (id int PRIMARY KEY, party_id int,
        FOREIGN KEY (party_id) REFERENCES buyer (id), FOREIGN KEY (party_id) REFERENCES seller (id))`,
    );
    const [, target] = /party: field\.ref\(\(\) => (\w+)/.exec(source);
    expect(warnings).toContain(`swap (party_id) to ${target === 'Buyer' ? 'seller' : 'buyer'} is no reference`);
  });

  it('reads views and tables without a key, and writes those with a unique column', async () => {
    const { query, roundTrip, transaction, warnings } = await pulled(
      database,
      `CREATE TABLE visit (page varchar(9), seconds int); INSERT INTO visit VALUES ('a', 1), ('a', 1), (NULL, 5);
      CREATE TABLE setting (name varchar(9) NOT NULL UNIQUE, content text);
      CREATE VIEW totals AS SELECT page, COUNT(*) AS visits FROM visit GROUP BY page`,
    );
    expect(warnings).toContain('visit has no key');
    expect((await query('select from Visit order by seconds')).map(({ seconds }) => seconds)).toEqual([1, 1, 5]);
    expect((await query(`select visits from Totals where page == 'a'`)).map(Number)).toEqual([2]);
    await expect(transaction((pm, { Visit }) => pm.makePersistent(new Visit()))).rejects.toMatchObject({
      code: 'READ_ONLY',
    });
    expect(await roundTrip('Setting', { name: 'a' })).toEqual({ name: 'a', content: null });
  });

  it('keeps odd names, and keeps them text', async () => {
    const { source, roundTrip } = await pulled(
      database,
      `CREATE TABLE "Date" ("ID" int PRIMARY KEY, "First Name" text, "first_name" text, "constructor" text, "2nd" text, "größe" text,
        "a'); throw 1; //" text, "*/ \${x} \\" text, "__proto__" text, "then" text, "HTTPStatus" text, "?" varchar(20) DEFAULT '''); throw 2; //');
      CREATE TABLE "9 lives */ throw 3" (id int PRIMARY KEY); CREATE TABLE "field" (id int PRIMARY KEY)`,
    );
    const names = [
      'firstName',
      'firstName2',
      'constructorValue',
      'column2nd',
      'größe',
      'aThrow1',
      'x',
      'thenValue',
      'httpStatus',
    ];
    const values = { id: 1, ...Object.fromEntries(names.map((name) => [name, name])) };
    expect(await roundTrip('DateEntity', values)).toEqual({ ...values, column: `'); throw 2; //` });
    expect(source).toContain('export class Table9LivesThrow3 ');
  });

  it('gives back the ids and versions of tables that TSDO made', async () => {
    const { model: declare, tsdo, store, query } = await workspace(database);
    await declare({ Note: 'text: field.string({ length: 9 }), at: field.date()' });
    await tsdo('schema', 'create');
    await store('Note', { text: 'a', at: new Date(5) });
    await tsdo('pull', '--out', 'pulled.js');
    expect(JSON.stringify(await query('select from Note', { model: 'pulled.js' }))).toBe(
      JSON.stringify(await query('select from Note')),
    );
  });
});

describe('pull of what only one database has', () => {
  it.runIf(databases.includes(postgres))(
    'takes enums, domains, arrays, odd types and comments on PostgreSQL',
    async () => {
      const { source, warnings, roundTrip } = await pulled(
        postgres,
        `CREATE TYPE mood AS ENUM ('ok', 'it''s | bad'); CREATE TYPE pair AS (a int, b int);
      CREATE DOMAIN code AS varchar(4) NOT NULL DEFAULT 'none'; CREATE DOMAIN area_code AS code;
      CREATE TABLE thing (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), nr serial, mood mood NOT NULL DEFAULT 'ok', area area_code,
        tags text[] NOT NULL DEFAULT '{}', grid int[], ip inet, span interval, data jsonb DEFAULT '{"a": 1}', exact numeric, fixed char(3),
        small real, made timestamptz NOT NULL DEFAULT now(), twice int GENERATED ALWAYS AS (nr * 2) STORED, pair pair, "NR" int, stamp text);
      COMMENT ON TABLE thing IS E'*/ throw 1; /*\\n@ts-nocheck'; COMMENT ON COLUMN thing.ip IS E'Where\\u2028from';
      CREATE FUNCTION stamp() RETURNS trigger AS $$ BEGIN NEW.stamp = 'seen'; RETURN NEW; END $$ LANGUAGE plpgsql;
      CREATE TRIGGER stamping BEFORE INSERT ON thing FOR EACH ROW EXECUTE FUNCTION stamp();
      CREATE TABLE "pArt" (id int PRIMARY KEY, t json); CREATE TABLE empty ();
      CREATE TABLE part (id int, day date, PRIMARY KEY (id, day)) PARTITION BY RANGE (day); CREATE TABLE part_1 PARTITION OF part DEFAULT;
      CREATE MATERIALIZED VIEW tagged AS SELECT tags, mood FROM thing`,
      );
      const values = {
        mood: `it's | bad`,
        tags: ['a"', 'b,'],
        grid: [1, 2],
        ip: '10.0.0.1',
        span: '1 day',
        fixed: 'ab',
        small: 0.1,
      };
      expect(await roundTrip('Thing', values)).toMatchObject({
        ...values,
        nr: 1,
        twice: 2,
        area: 'none',
        data: { a: 1 },
        made: expect.any(Date),
        stamp: 'seen',
      });
      expect(source).toContain('/** Where from */');
      expect(source).toContain('// Triggers: stamping.');
      expect(source).not.toContain('Part1');
      for (const part of [
        'thing.pair is left out',
        'thing.NR is left out',
        'empty is left out',
        'differs only in case',
      ]) {
        expect(warnings).toContain(part);
        expect(source).toContain(part);
      }
    },
  );

  it.runIf(databases.includes(mysqlServer))('takes unsigned and odd types on MySQL', async () => {
    const { warnings, roundTrip } = await pulled(
      mysqlServer,
      `CREATE TABLE thing (id bigint unsigned AUTO_INCREMENT PRIMARY KEY, huge bigint unsigned, large int unsigned, tiny tinyint, flag tinyint(1) DEFAULT 1,
        one bit(1), bits bit(9), born year, mood enum('ok', 'it''s, bad') NOT NULL DEFAULT 'ok' COMMENT 'How it is', days set('mo', 'tu'), small float,
        raw binary(2), moment datetime, changed timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
        twice int AS (tiny * 2), spot point);
      CREATE TABLE child (id int PRIMARY KEY, thing_id bigint unsigned, FOREIGN KEY (thing_id) REFERENCES thing (id));
      CREATE TABLE gone (id int); CREATE VIEW broken AS SELECT id FROM gone; DROP TABLE gone`,
    );
    const values = {
      huge: 2n ** 64n - 1n,
      large: 2 ** 32 - 1,
      tiny: -3,
      one: true,
      bits: 257,
      born: 1999,
      mood: `it's, bad`,
      days: 'mo,tu',
      small: 0.1,
      raw: new Uint8Array([0, 1]),
      moment: '2024-02-29T10:00:00',
    };
    expect(await roundTrip('Thing', values)).toMatchObject({
      ...values,
      id: 1n,
      flag: true,
      twice: -6,
      changed: expect.any(Date),
    });
    expect(warnings).toMatch(/broken is left out[^]*thing\.spot is left out/);
  });

  it('goes by the values where SQLite lets them differ from the type', async () => {
    const { query, warnings } = await pulled(
      sqlite,
      `CREATE TABLE thing (id INTEGER PRIMARY KEY, huge INTEGER, zoned DATETIME, millis TIMESTAMP, loose, price NUMERIC(5,1), mixed INTEGER, spot GEOMETRY,
        made TEXT DEFAULT CURRENT_TIMESTAMP, flag BOOLEAN DEFAULT true);
      INSERT INTO thing VALUES (1, 9007199254740993, '2024-02-29T10:00:00+01:00', 1000, 1.5, 1.25, 'n/a', NULL, 'then', 0);
      CREATE TABLE gone (id); CREATE VIEW broken AS SELECT id FROM gone; DROP TABLE gone;
      CREATE VIRTUAL TABLE search USING fts5(words); CREATE TABLE stray (id INTEGER PRIMARY KEY, other INT REFERENCES nowhere)`,
    );
    expect(await query('select huge, zoned, millis, loose, price, flag from Thing')).toEqual([
      [2n ** 53n + 1n, new Date('2024-02-29T09:00:00Z'), new Date(1000), 1.5, 1.25, false],
    ]);
    expect(warnings).toMatch(/broken is left out[^]*thing\.mixed holds values[^]*thing\.spot is left out/);
    expect(await query('select from Thing')).toHaveLength(1);
    expect(warnings).toContain('stray (other) to nowhere is no reference');
  });

  it('takes only the tables that are named', async () => {
    const { sql, tsdo, fails } = await workspace(sqlite);
    await sql(
      'CREATE TABLE users (id INT PRIMARY KEY); CREATE TABLE posts (id INT PRIMARY KEY, user_id INT REFERENCES users)',
    );
    expect(await tsdo('pull', '--tables', 'posts')).toMatch(/^(?![^]*class Users)[^]*userId: field\.int/);
    expect(await fails(1, 'pull', '--tables', 'post')).toContain(`Did you mean 'posts'?`);
  });
});
