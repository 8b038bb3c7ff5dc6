// Pulling and changing tables that others made.
import { randomBytes } from 'node:crypto';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../../../../test/support/databases.js';
import { workspace } from '../workspace.js';
import { make, model, pulled } from './pulled.js';

const theirs = `{ primaryKey: 'id', version: false }`;

describe.each(databases)('tables that others made on $name', (database) => {
  it(`leaves out other tools' tables, and names the one object of a one-to-one relation in the singular`, async () => {
    const { source, warnings, tsdo } = await pulled(
      database,
      `CREATE TABLE users (id bigint PRIMARY KEY);
      CREATE TABLE profiles (id int PRIMARY KEY, user_id bigint NOT NULL UNIQUE, FOREIGN KEY (user_id) REFERENCES users (id));
      CREATE TABLE admins (id bigint PRIMARY KEY, FOREIGN KEY (id) REFERENCES users (id));
      CREATE TABLE schema_migrations (version varchar(20) PRIMARY KEY); CREATE TABLE "SequelizeMeta" (name varchar(20) PRIMARY KEY);
      CREATE TABLE migrations (id int PRIMARY KEY, species text)`,
    );
    expect([...source.matchAll(/class (\w+)/g)].map(([, name]) => name)).toEqual([
      'Admins',
      'Migrations',
      'Profiles',
      'Users',
    ]);
    expect(source).toMatch(/user!: Users;[^]*admin: Admins \| null[^]*profile: Profiles \| null/);
    expect(warnings).toContain('schema_migrations is left out');
    expect(await tsdo('pull', '--tables', 'schema_migrations')).toContain('class SchemaMigrations');
  });

  it.runIf(database !== mysqlServer)('finds no difference where a narrower integer refers to a key', async () => {
    const key = database === sqlite ? 'INTEGER' : 'bigint';
    const { source } = await pulled(
      database,
      `CREATE TABLE a (id ${key} PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY, a_id INT REFERENCES a)`,
    );
    expect(source).toContain('a: field.ref(() => A');
  });

  it.each(['varchar(20)', 'text'])('changes a default of %s that holds a line break', async (type) => {
    const own = await workspace(database);
    const kind = type === 'text' ? 'text({' : 'string({ length: 20,';
    await own.sql(`CREATE TABLE note (id int PRIMARY KEY, body ${type} NOT NULL DEFAULT ('a\nb'))`);
    for (const text of ['c\r\nd?', 'e\nf', 'g']) {
      await own.model({ Note: [`id: field.int(), body: field.${kind} default: ${JSON.stringify(text)} })`, theirs] });
      await own.migrate();
      await own.sql('DELETE FROM note; INSERT INTO note (id) VALUES (1)');
      expect(await own.sql('SELECT body FROM note')).toEqual([{ body: text }]);
    }
  });

  it('deletes the bottom of a chain before a cascade from the top reaches the middle', async () => {
    const { transaction, sql } = await pulled(
      database,
      `CREATE TABLE a (id int PRIMARY KEY); INSERT INTO a VALUES (1);
      CREATE TABLE b (id int PRIMARY KEY, a_id int, FOREIGN KEY (a_id) REFERENCES a (id) ON DELETE CASCADE); INSERT INTO b VALUES (1, 1);
      CREATE TABLE c (id int PRIMARY KEY, b_id int, FOREIGN KEY (b_id) REFERENCES b (id)); INSERT INTO c VALUES (1, 1)`,
    );
    await transaction(async (pm, { A, C }) =>
      pm.deletePersistentAll([await pm.getObjectById(A, 1), await pm.getObjectById(C, 1)]),
    );
    expect(await sql('SELECT id FROM b')).toEqual([]);
  });

  it('keeps the check of a column that is widened and renamed', async () => {
    const own = await workspace(database);
    await own.sql(
      `CREATE TABLE item (id int PRIMARY KEY, code varchar(5) NOT NULL CHECK (code <> ''), stock int NOT NULL CHECK (stock >= 0))`,
    );
    const [[{ v }]] = database === mysqlServer ? [await own.sql('SELECT VERSION() AS v')] : [[{ v: '' }]];
    // MySQL itself refuses to rename a column that a check uses.
    const names = database === mysqlServer && !v.includes('MariaDB') ? ['code'] : ['code', 'sku'];
    for (const [i, name] of names.entries()) {
      const code = `${name}: field.string({ length: ${50 + i}${i ? `, renamedFrom: 'code'` : ''} })`;
      await own.model({ Item: [`id: field.int(), ${code}, stock: field.long()`, theirs] });
      await own.migrate();
      await own.sql(`INSERT INTO item VALUES (${i}, 'longer than five', 0)`);
      for (const row of [`'', 0`, `'a', -1`])
        await expect(own.sql(`INSERT INTO item VALUES (9, ${row})`)).rejects.toThrow(/check|constraint/i);
    }
  });

  it('widens a date to microseconds, and narrows it only with consent', async () => {
    const own = await workspace(database);
    await own.model({ Event: 'at: field.date()' });
    await own.migrate();
    await own.store('Event', { at: new Date(5) });
    await own.model({ Event: 'at: field.instant()' });
    await own.migrate();
    await own.store('Event', { at: '1970-01-01T01:00:00.005999+01:00' });
    expect(await own.query('select at from Event order by at desc')).toEqual([
      '1970-01-01T00:00:00.005999Z',
      '1970-01-01T00:00:00.005000Z',
    ]);
    await own.model({ Event: 'at: field.date()' });
    expect(await own.fails(1, 'migrate', 'new')).toMatch(/event\.at that would be cut.*\(1 found/);
  });

  it.runIf(database !== sqlite)('names other schemas, and pulls several', async () => {
    const [own, other] = [await workspace(database), `a_${randomBytes(4).toString('hex')}`];
    const [{ home }] = await own.sql(`SELECT ${database === postgres ? 'current_schema()' : 'DATABASE()'} AS home`);
    onTestFinished(() =>
      own.sql(
        database === postgres ? `DROP SCHEMA ${other} CASCADE` : `SET foreign_key_checks = 0; DROP SCHEMA ${other}`,
      ),
    );
    await own.sql(`CREATE SCHEMA ${other}; CREATE TABLE ${other}.person (id int PRIMARY KEY);
      CREATE TABLE person (id int PRIMARY KEY, twin_id int, FOREIGN KEY (twin_id) REFERENCES ${other}.person (id));
      CREATE TABLE ${other}.knows (a_id int, b_id int, PRIMARY KEY (a_id, b_id),
        FOREIGN KEY (a_id) REFERENCES ${home}.person (id), FOREIGN KEY (b_id) REFERENCES ${other}.person (id))`);
    expect((await own.attempt(['pull'])).stderr).toMatch(
      new RegExp(`Other schemas are not pulled: ${other}.*--schemas`),
    );
    expect(await own.fails(1, 'pull', '--schemas', `${other}x`)).toContain(`Did you mean '${other}'?`);
    expect(await own.tsdo('pull', '--schemas', other, '--tables', `${other}.person`)).toContain(`schema: '${other}'`);

    await own.tsdo('pull', '--schemas', `${home},${other}`, '--out', model);
    expect(await own.json('schema', 'diff', '--model', model)).toEqual([]);
    await own.transaction(
      (pm, { Person, ...rest }) => {
        const twin = make(Object.values(rest)[0], { id: 2 });
        pm.makePersistent(make(Person, { id: 1, twin, bs: new Set([twin]) }));
      },
      { model },
    );
    expect(await own.sql(`SELECT * FROM ${other}.knows`)).toEqual([{ a_id: 1, b_id: 2 }]);
    const target = await workspace(sqlite);
    await own.tsdo('copy', '--model', model, '--to', target.url);
    expect(await target.sql(`SELECT * FROM ${other}_person`)).toEqual([{ id: 2 }]);
  });
});

const ODD_VALUES = [
  [postgres, 'timestamptz', 'infinity'],
  [postgres, 'numeric', 'NaN'],
  [postgres, 'jsonb', '{"id": 9007199254740993}'],
  [postgres, 'int[]', '[0:1]={1,2}'],
  [mysqlServer, 'datetime', '0000-00-00 00:00:00'],
  [mysqlServer, 'time', '838:59:59'],
  [sqlite, 'INTEGER', 'n/a'],
].flatMap(([database, type, text]) => (databases.includes(database) ? { database, type, text } : []));

it.each(ODD_VALUES)(
  'reads and copies $text in $type with the remedy that the error names',
  async ({ database, type, text }) => {
    const [own, target] = [await workspace(database), await workspace(database)];
    const lenient = database === mysqlServer ? `SET sql_mode = '';` : '';
    await own.sql(
      `${lenient} CREATE TABLE odd (id int PRIMARY KEY, v ${type} NOT NULL); INSERT INTO odd VALUES (1, '${text}')`,
    );
    expect((await own.attempt(['pull', '--out', model])).stderr).toContain('odd.v holds values');
    await expect(own.query('select v from Odd', { model })).rejects.toThrow(/Odd\.v.*field\.text\(\).*'columnType'/);
    for (const each of [own, target])
      await each.model({ Odd: [`id: field.int(), v: field.text({ columnType: '${type}' })`, theirs] });
    expect(await own.json('schema', 'diff')).toEqual([]);
    await own.tsdo('copy', '--to', target.url);
    expect(await target.query('select v from Odd')).toEqual([text]);
  },
);

it('copy names the behaviour that stays behind', async () => {
  const { attempt } = await pulled(
    sqlite,
    `CREATE TABLE a (id INTEGER PRIMARY KEY, twice INT AS (id * 2));
    CREATE TABLE b (id INTEGER PRIMARY KEY, a_id INT DEFAULT 1 REFERENCES a ON DELETE CASCADE);
    CREATE TRIGGER t AFTER DELETE ON a BEGIN SELECT 1; END`,
  );
  const { stderr } = await attempt(['copy', '--model', model, '--to', (await workspace(sqlite)).url]);
  expect(stderr).toMatch(
    /a\.twice .* no longer computed[^]*triggers of a [^]*b\.a_id .* default 1[^]*ON DELETE .* of b /,
  );
});

it.runIf(databases.includes(postgres))('pulls a table with an index on jsonb or on an array', async () => {
  const { roundTrip } = await pulled(
    postgres,
    `CREATE TABLE doc (id int PRIMARY KEY, data jsonb UNIQUE, tags text[]);
    CREATE INDEX ON doc USING gin (data); CREATE INDEX ON doc USING gin (tags); CREATE INDEX ON doc (id, data)`,
  );
  expect(await roundTrip('Doc', { id: 1, data: { a: 1 } })).toEqual({ id: 1, data: { a: 1 }, tags: null });
});

describe.runIf(databases.includes(mysqlServer))('on MySQL', () => {
  it.each([
    ['bigint unsigned', 'bigint({ unsigned: true })', 2n ** 64n - 1n],
    ['bigint unsigned', 'bigint()', 5n],
    ['int unsigned', 'long()', 2 ** 32 - 1],
    ['smallint', 'int()', 5],
    ['varchar(9) CHARACTER SET latin1', 'string()', 'é'],
    ['binary(16)', 'uuid()', '123e4567-e89b-42d3-a456-426614174000'],
  ])('a new reference takes the type of a key of %s, mapped as %s', async (type, kind, id) => {
    const own = await workspace(mysqlServer);
    await own.sql(`CREATE TABLE shop (id ${type} PRIMARY KEY); CREATE TABLE staff (id int PRIMARY KEY)`);
    await own.model({
      Shop: [`id: field.${kind}`, theirs],
      Staff: ['id: field.int(), shop: field.ref(() => Shop, { nullable: true })', theirs],
      Licence: ['shop: field.ref(() => Shop)', `{ primaryKey: 'shop' }`],
      Fee: 'licence: field.ref(() => Licence)',
    });
    await own.migrate();
    await own.transaction((pm, { Shop, Licence, Fee }) => {
      pm.makePersistent(make(Fee, { licence: make(Licence, { shop: make(Shop, { id }) }) }));
    });
    expect(await own.query('select licence.shop.id from Fee')).toEqual([id]);
  });

  it('copy names the column that holds a zero date, and what to do', async () => {
    const { fails, sql, tsdo } = await pulled(
      mysqlServer,
      `SET sql_mode = ''; CREATE TABLE post (id int PRIMARY KEY, sent datetime); INSERT INTO post VALUES (1, '0000-00-00')`,
    );
    const copy = ['copy', '--model', model, '--to', (await workspace(sqlite)).url];
    expect(await fails(1, ...copy)).toMatch(/Post\.sent holds .*0000-00-00.*UPDATE of post\.sent/);
    await sql('UPDATE post SET sent = NULL');
    expect(await tsdo(...copy)).toContain('Copied 1 row');
  });
});
