// Tables that TSDO did not make.
import { DataStoreError, field, getVersion, OptimisticConflictError, persistent, ValidationError } from '@tsdo/spec';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, postgres, sqlite } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';
import { ODD_COLUMNS } from './odd-columns.js';

/** For each database: what must exist first, the type of a key, and another spelling of the key 'ada'. */
const LOOSE_KEYS = {
  SQLite: [
    ['', 'varchar(9) COLLATE NOCASE', 'ADA'],
    ['', 'varchar(9) COLLATE RTRIM', 'ada '],
  ],
  PostgreSQL: [
    [
      `CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false)`,
      'varchar(9) COLLATE blind',
      'ÁDA',
    ],
    ['', 'char(9)', 'ada '],
  ],
  MySQL: [
    ['', 'varchar(9) CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci', 'ÁDA'],
    ['', 'varchar(9) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin', 'ada '],
  ],
};

let tables = 0;

function declare(name, fields, options) {
  class Declared {
    constructor(values) {
      Object.assign(this, values);
    }
  }
  persistent(Declared, fields, { name, version: false, ...options });
  return Declared;
}

describe.each(databases)('existing tables on $name', (database) => {
  const scratch = scratchDatabase(database);
  async function open(classes, options) {
    const pmf = await scratch.getPersistenceManagerFactory({ url: scratch.url, classes, ...options });
    onTestFinished(() => pmf.close());
    return pmf;
  }

  it.each(ODD_COLUMNS[database.name])('reads, finds and writes a column of $type exactly, or refuses', async (odd) => {
    const { type, kind, found, refused, unreadable, before, written, compares = true, comparesFound = compares } = odd;
    const table = `odd${tables++}`;
    if (before) await scratch.sql(before);
    await scratch.sql(`CREATE TABLE ${table} (n int PRIMARY KEY, v ${type})`);
    await scratch.sql(`INSERT INTO ${table} VALUES ${found.map(([literal], n) => `(${n}, ${literal})`).join()}`);
    const Row = declare(
      'Row',
      { n: field.int(), v: kind({ nullable: true }) },
      { table, primaryKey: 'n', version: { strategy: 'state-image' } },
    );
    const pmf = await open([Row]);
    const values = found.map(([, value]) => value);
    const read = (keys) => pmf.scope(async (pm) => (await pm.getObjectsById(Row, keys)).map(({ v }) => v));
    const matching = (v, from) =>
      pmf.scope(async (pm) =>
        (await pm.newQuery(Row, 'v == :v && n >= :start').execute({ v, start: from })).map(({ n }) => n),
      );

    expect(await read([...values.keys()])).toEqual(values);
    if (comparesFound) for (const [n, v] of values.entries()) expect(await matching(v, 0)).toEqual([n]);

    const batch = [null, ...values, values[1]];
    const keys = batch.map((_, i) => 10 + i);
    await pmf.transaction((pm) => pm.makePersistentAll(batch.map((v, i) => new Row({ n: keys[i], v }))));
    expect(await read(keys)).toEqual(batch);
    if (compares) expect(await matching(values[0], 10)).toEqual([11]);
    if (written)
      expect(await scratch.sql(`SELECT CAST(v AS TEXT) v FROM ${table} WHERE n = 11`)).toEqual([{ v: written }]);

    const changed = [values[1], null, values[0], ...batch.slice(3).map(() => values[0])];
    for (const some of [keys, [0]]) {
      await pmf.transaction(async (pm) =>
        (await pm.getObjectsById(Row, some)).forEach((row, i) => (row.v = changed[i])),
      );
      expect(await read(some)).toEqual(changed.slice(0, some.length));
    }

    for (const v of refused) {
      for (const some of [[20], [20, 21, 22]])
        await expect(pmf.transaction((pm) => pm.makePersistentAll(some.map((n) => new Row({ n, v }))))).rejects.toThrow(
          ValidationError,
        );
    }
    for (const literal of unreadable) {
      await scratch.sql(`UPDATE ${table} SET v = ${literal} WHERE n = 0`);
      const error = await read([0]).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(DataStoreError);
      expect(error.message).toContain('Row.v');
    }
  });

  it('finds nothing, in a batch too, by a key that is too large for its column', async () => {
    await scratch.sql('CREATE TABLE narrow (n smallint PRIMARY KEY); INSERT INTO narrow VALUES (1)');
    const Narrow = declare('Narrow', { n: field.int() }, { primaryKey: 'n' });
    const found = await (
      await open([Narrow])
    ).scope((pm) => Promise.all([1, 100_000].map((n) => pm.findObjectById(Narrow, n))));
    expect(found.map((each) => each?.n)).toEqual([1, undefined]);
  });

  it('checks a timestamp version that another program wrote to the microsecond', async () => {
    await scratch.sql(
      `CREATE TABLE stamped (n int PRIMARY KEY, v int NOT NULL, changed ${database === postgres ? 'timestamp' : 'datetime(6)'} NOT NULL)`,
    );
    await scratch.sql(
      `INSERT INTO stamped VALUES ${[0, 1, 2, 3, 4].map((n) => `(${n}, 0, '2024-01-01 00:00:00.123456')`).join()}`,
    );
    const Stamped = declare(
      'Stamped',
      { n: field.int(), v: field.int() },
      { primaryKey: 'n', version: { strategy: 'timestamp', column: 'changed' } },
    );
    const pmf = await open([Stamped]);
    const raise = (keys, meanwhile) =>
      pmf.transaction(async (pm) => {
        const rows = await pm.getObjectsById(Stamped, keys);
        expect(getVersion(rows[0])).toEqual(new Date('2024-01-01T00:00:00.123Z'));
        await meanwhile?.();
        for (const row of rows) row.v++;
      });
    await raise([0]);
    await raise([1, 2, 3]);
    await expect(
      raise([4], () => scratch.sql(`UPDATE stamped SET changed = '2024-01-01 00:00:00.124456' WHERE n = 4`)),
    ).rejects.toThrow(OptimisticConflictError);
    expect((await scratch.sql('SELECT v FROM stamped ORDER BY n')).map(({ v }) => v)).toEqual([1, 1, 1, 1, 0]);
  });

  it('edits a list whose positions count from 1 and have gaps', async () => {
    await scratch.sql(`
      CREATE TABLE route (n int PRIMARY KEY, revision int NOT NULL);
      CREATE TABLE route_stops (owner_id int NOT NULL, place int NOT NULL, element varchar(9) NOT NULL);
      INSERT INTO route VALUES (1, 1);
      INSERT INTO route_stops VALUES (1, 10, 'c'), (1, 1, 'a'), (1, 2, 'b')`);
    const stops = field.list(field.string(), { positionColumn: 'place' });
    const Route = declare('Route', { n: field.int(), stops }, { primaryKey: 'n', version: { column: 'revision' } });
    const pmf = await open([Route]);
    const stopsOf = async (pm) => (await pm.getObjectById(Route, 1, { fetch: ['stops'] })).stops;
    await pmf.transaction(async (pm) => (await stopsOf(pm)).splice(1, 1));
    expect([...(await pmf.scope(stopsOf))]).toEqual(['a', 'c']);
  });

  it('adapts to the columns of a view as to those of a table', async () => {
    const { type, kind, found } = ODD_COLUMNS[database.name].find((odd) => ['DATETIME', 'char(5)'].includes(odd.type));
    const [[literal, value]] = found;
    await scratch.sql(
      `CREATE TABLE under (v ${type}); INSERT INTO under VALUES (${literal}); CREATE VIEW shown AS SELECT v FROM under`,
    );
    const Shown = declare('Shown', { v: kind() }, { view: true });
    expect(await (await open([Shown])).scope((pm) => pm.newQuery(Shown, 'v == :v').execute(value))).toMatchObject([
      { v: value },
    ]);
  });

  it('names the field whose column holds text that is not JSON', async () => {
    await scratch.sql(
      `CREATE TABLE memo (n int PRIMARY KEY, data text NOT NULL); INSERT INTO memo VALUES (1, '{oops')`,
    );
    const Memo = declare('Memo', { n: field.int(), data: field.json() }, { primaryKey: 'n' });
    const read = (await open([Memo])).scope(async (pm) => (await pm.getObjectById(Memo, 1)).data);
    await expect(read).rejects.toThrow('The column of Memo.data holds the string "{oops", which is not JSON.');
  });

  it('reads back what the database computes, after an insert and after an update', async () => {
    await scratch.sql(
      'CREATE TABLE square (n int PRIMARY KEY, side int NOT NULL, area int GENERATED ALWAYS AS (side * side) STORED)',
    );
    const Square = declare(
      'Square',
      { n: field.int(), side: field.int(), area: field.int({ generated: true }) },
      { primaryKey: 'n' },
    );
    const areas = await (
      await open([Square])
    ).transaction(async (pm) => {
      const square = pm.makePersistent(new Square({ n: 1, side: 3 }));
      await pm.flush();
      const first = square.area;
      square.side = 4;
      await pm.flush();
      return [first, square.area];
    });
    expect(areas).toEqual([9, 16]);
  });

  it.runIf(database !== sqlite)('matches generated keys to their rows where they do not count up by one', async () => {
    const key =
      database === postgres
        ? 'int GENERATED ALWAYS AS IDENTITY (START 900 INCREMENT -7 MAXVALUE 900)'
        : 'int AUTO_INCREMENT';
    await scratch.sql(`CREATE TABLE gappy (n ${key} PRIMARY KEY, v int NOT NULL)`);
    // Another writer's rows come between those of the flush.
    const Gappy = declare('Gappy', { n: field.int({ generated: true }), v: field.int() }, { primaryKey: 'n' });
    const [one, other] = [await open([Gappy]), await open([Gappy])];
    const insert = (pmf, base) =>
      pmf.transaction((pm) => pm.makePersistentAll(Array.from({ length: 30 }, (_, i) => new Gappy({ v: base + i }))));
    const made = (await Promise.all([insert(one, 100), insert(other, 200)])).flat();
    expect(made.map(({ n, v }) => ({ n, v }))).toEqual(await scratch.sql('SELECT n, v FROM gappy ORDER BY v'));
  });

  describe.each(LOOSE_KEYS[database.name])('%#: a key that compares loosely', (before, type, spelling) => {
    async function people(options) {
      const [person, post] = [`person${tables}`, `post${tables++}`];
      if (before) await scratch.sql(before.replace('COLLATION', '$& IF NOT EXISTS'));
      await scratch.sql(`
        CREATE TABLE ${person} (name ${type} PRIMARY KEY, age int NOT NULL);
        CREATE TABLE ${post} (n int PRIMARY KEY, author_id ${type} NOT NULL);
        INSERT INTO ${person} VALUES ('ada', 36), ('bob', 50), ('eve', 20);
        INSERT INTO ${post} VALUES (1, 'ada'), (2, '${spelling}'), (3, 'bob')`);
      const Person = declare(
        'Person',
        { name: field.string(), age: field.int(), posts: field.set(() => Post, { mappedBy: 'author' }) },
        { table: person, primaryKey: 'name' },
      );
      const Post = declare(
        'Post',
        { n: field.int(), author: field.ref(() => Person) },
        { table: post, primaryKey: 'n' },
      );
      return { pmf: await open([Person], options), Person, Post };
    }
    const numbers = ({ posts }) => [...posts].map(({ n }) => n);

    it.each(['validate', 'none'])(
      'gives the same answers in a batch as one by one, with schema: %s',
      async (schema) => {
        const { pmf, Person } = await people({ schema });
        const keys = [spelling, 'nobody', 'bob', 'ada'];
        const alone = [];
        for (const key of keys) alone.push(await pmf.scope((pm) => pm.findObjectById(Person, key)));
        const together = await pmf.scope((pm) => Promise.all(keys.map((key) => pm.findObjectById(Person, key))));
        for (const found of [alone, together]) expect(found.map((each) => each?.age)).toEqual([36, undefined, 50, 36]);
        expect(together[0]).toBe(together[3]);
      },
    );

    it('takes few statements to find one such key among many that are missing', async () => {
      let statements = 0;
      const { pmf, Person } = await people({ onStatement: () => statements++ });
      const keys = [spelling, ...Array.from({ length: 1000 }, (_, i) => `no${i}`)];
      statements = 0;
      const found = await pmf.scope((pm) => Promise.all(keys.map((key) => pm.findObjectById(Person, key))));
      expect(found.flatMap((each) => each?.name ?? [])).toEqual(['ada']);
      expect(statements).toBeLessThan(25);
    });

    it('has one object for a row, however a reference spells its key', async () => {
      const { pmf, Person, Post } = await people();
      await pmf.scope(async (pm) => {
        const [first, second] = await pm.getObjectsById(Post, [1, 2]);
        expect(second.author).toBe(first.author);
        expect((await pm.getObjectsById(Person, ['ada', 'bob'], { fetch: ['posts'] })).map(numbers)).toEqual([
          [1, 2],
          [3],
        ]);
      });
    });

    it('loads, in a batch, the collections of a hollow object that was named by another spelling', async () => {
      const { pmf, Person } = await people();
      await pmf.scope(async (pm) => {
        const hollow = [spelling, 'bob'].map((key) => pm.getReference(Person, key));
        expect((await pm.retrieveAll(hollow, 'posts')).map(numbers)).toEqual([[1, 2], [3]]);
        expect(await pm.getObjectById(Person, 'ada')).toBe(hollow[0]);
        expect(hollow[0].name).toBe('ada');
      });
    });

    it('updates, in a batch, a row that was named by another spelling', async () => {
      const { pmf, Person } = await people();
      await pmf.transaction((pm) =>
        [spelling, 'bob', 'eve'].forEach((key, i) => (pm.getReference(Person, key).age = i)),
      );
      expect(await pmf.scope((pm) => pm.getObjectsById(Person, ['ada', 'bob', 'eve']))).toMatchObject([
        { age: 0 },
        { age: 1 },
        { age: 2 },
      ]);
    });
  });
});
