// Values that a JavaScript value shows only in part.
import { DataStoreError, field, getObjectId, isDirty, persistent, ValidationError } from '@tsdo/spec';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

/** More than a stream reads with one statement. */
const MANY = 5200;
let tables = 0;

describe.each(databases)('narrowed values on $name', (database) => {
  const scratch = scratchDatabase(database);
  const MICROSECONDS = { SQLite: 'datetime', PostgreSQL: 'timestamptz', MySQL: 'datetime(6)' }[database.name];
  const instant = (text) => `'${text}${database === postgres ? 'Z' : ''}'`;

  /** A table of `n`, `v` and `touched`, with a row for each literal. */
  async function tableOf(type, kind, literals, { primaryKey = 'n', ...options } = {}) {
    const table = `narrow${tables++}`;
    await scratch.sql(`CREATE TABLE ${table} (n int NOT NULL, v ${type} NOT NULL, touched int, PRIMARY KEY (${primaryKey}));
      INSERT INTO ${table} (n, v) VALUES ${literals.map((literal, n) => `(${n}, ${literal})`).join()}`);
    class Row {}
    const fields = { n: field.int(), v: kind, touched: field.int({ nullable: true }) };
    persistent(Row, fields, { table, primaryKey, version: { strategy: 'state-image' } });
    const pmf = await scratch.getPersistenceManagerFactory({ url: scratch.url, classes: [Row], ...options });
    onTestFinished(() => pmf.close());
    const shown = async () =>
      (
        await scratch.sql(
          `SELECT CAST(v AS ${database === mysqlServer ? 'CHAR' : 'TEXT'}) AS v FROM ${table} ORDER BY n`,
        )
      ).map(({ v }) => v);
    return { pmf, Row, shown };
  }

  async function expectWholeStreams({ pmf, Row }) {
    for (const ordering of ['v asc', 'v desc']) {
      await pmf.scope(async (pm) => {
        const query = pm.newQuery(`select n from ${Row.name} order by ${ordering}`);
        const streamed = [];
        for await (const n of query.iterate()) if (streamed.push(n) > MANY) break;
        expect(streamed).toEqual(await query.execute());
      });
    }
  }

  it.each(['validate', ...(database === sqlite ? [] : ['none'])])(
    'streams by a column of microseconds, with schema: %s',
    async (schema) => {
      const literals = Array.from({ length: MANY }, (_, n) => instant(`2024-01-01 00:00:00.000${100 + (n % 900)}`));
      await expectWholeStreams(await tableOf(MICROSECONDS, field.date(), literals, { schema }));
    },
  );

  it.each(['2024-01-01 00:00:00', '1969-12-31 23:59:59', '9999-12-31 23:59:59'])(
    'tells apart, finds and changes rows whose keys differ by a microsecond, at %s',
    async (second) => {
      const literals = ['999998', '999999', '999'].map((fraction) => instant(`${second}.${fraction}`));
      const { pmf, Row, shown } = await tableOf(MICROSECONDS, field.date(), literals, { primaryKey: 'v' });
      const before = await shown();
      const ids = await pmf.transaction(async (pm) => {
        const rows = await pm.newQuery('select from Row order by n').execute();
        expect(rows.map(({ v }) => v)).toEqual(literals.map(() => new Date(`${second}.999Z`)));
        for (const row of rows) {
          expect(await pm.getObjectById(Row, row.v)).toBe(row);
          for (const candidates of [undefined, rows]) {
            const query = pm.newQuery(Row, 'v == :v && v.getSecond() >= 0');
            if (candidates) query.setCandidates(candidates);
            expect(await query.execute(row.v)).toEqual([row]);
          }
          expect(isDirty(row)).toBe(false);
          row.touched = row.n;
        }
        const inMemory = pm.newQuery('select n from Row order by v');
        inMemory.setCandidates(rows);
        expect(await inMemory.execute()).toEqual([2, 0, 1]);
        return rows.map((row) => String(getObjectId(row)));
      });
      expect(await shown()).toEqual(before);
      await pmf.transaction(async (pm) => {
        const rows = await pm.getObjectsById(Row, ids);
        expect(rows.map(({ touched }) => touched)).toEqual([0, 1, 2]);
        pm.deletePersistent(rows[0]);
      });
      expect(await shown()).toEqual(before.slice(1));
    },
  );

  it('shows and writes all six digits with field.instant()', async () => {
    const { pmf, Row } = await tableOf(MICROSECONDS, field.instant(), [instant('2024-01-01 00:00:00.12345')]);
    const store = (v) => pmf.transaction((pm) => pm.makePersistent(Object.assign(new Row(), { n: 1, v })));
    for (const bad of ['2024-02-30T00:00:00Z', '2024-01-01T00:00:00', new Date()])
      await expect(store(bad)).rejects.toThrow(ValidationError);
    await store('2024-01-01T01:00:00.123451+01:00');
    const from = (v) => pmf.scope((pm) => pm.newQuery('select v from Row where v >= :v order by v').execute({ v }));
    expect(await from('2024-01-01T00:00:00Z')).toEqual(['2024-01-01T00:00:00.123450Z', '2024-01-01T00:00:00.123451Z']);
    expect(await from('2024-01-01T00:00:00.123451Z')).toHaveLength(1);
  });

  it('gives a column of milliseconds the time that a Date shows', async () => {
    const fine = await tableOf(MICROSECONDS, field.date(), [instant('2024-01-01 00:00:00.123999')]);
    const date = await fine.pmf.scope(async (pm) => (await pm.getObjectById(fine.Row, 0)).v);
    const type = { SQLite: 'INSTANT TEXT', PostgreSQL: 'timestamptz(3)', MySQL: 'datetime(3)' }[database.name];
    const { pmf, Row } = await tableOf(type, field.date(), [instant('2000-01-01 00:00:00')]);
    await pmf.transaction(async (pm) => {
      const row = Object.assign(await pm.getObjectById(Row, 0), { v: date });
      await pm.flush();
      row.touched = 1;
    });
    const found = (v) => pmf.scope((pm) => pm.newQuery('select n from Row where v == :v').execute({ v }));
    expect([await found(date), await found(new Date('2024-01-01T00:00:00.123Z'))]).toEqual([[0], [0]]);
  });

  it.runIf(database !== postgres)('refuses a 2 in a boolean, and names the kind that holds it', async () => {
    const { pmf, Row } = await tableOf('tinyint(1)', field.boolean(), ['2']);
    const read = pmf.scope(async (pm) => (await pm.getObjectById(Row, 0)).v);
    await expect(read).rejects.toThrow(/Row\.v holds the number 2.*field\.int\(\)/);
  });

  const ROUNDED = [
    ['json', `{"id": 9007199254740993, "tags": []}`],
    ...(database === mysqlServer ? [] : [['json', `[1e400]`]]),
    ...(database === postgres
      ? [
          ['bigint[]', '{9007199254740993}'],
          ['numeric[]', '{0.12345678901234567890}'],
          ['int[]', '[0:1]={1,2}'],
          ['jsonb[]', '{{1},{2}}'],
          ['jsonb[]', '{"null"}'],
        ]
      : []),
  ];
  it.each(ROUNDED)('refuses to show %s holding %s, and leaves it as it is', async (type, text) => {
    const { pmf, Row, shown } = await tableOf(type, field.json(), [`'${text}'`]);
    const before = await shown();
    await pmf.transaction(async (pm) => {
      const row = await pm.getObjectById(Row, 0);
      expect(() => row.v).toThrow(DataStoreError);
      expect(() => row.v).toThrow('Row.v');
      row.touched = 1;
    });
    expect(await shown()).toEqual(before);
  });

  it('reads JSON whose long numbers are exact, or are text', async () => {
    const text = `["9007199254740993", 9007199254740992, 0.30000000000000004, 1.50000000000000000000, 1E+300]`;
    const { pmf, Row } = await tableOf('json', field.json(), [`'${text}'`]);
    expect(await pmf.scope(async (pm) => (await pm.getObjectById(Row, 0)).v)).toEqual(JSON.parse(text));
  });

  it.runIf(database === postgres)('keeps arrays inside a jsonb[] as elements', async () => {
    const { pmf, Row, shown } = await tableOf('jsonb[]', field.json(), [`'{"[1, 2]","[3, 4]"}'`]);
    await pmf.transaction(async (pm) => void (await pm.getObjectById(Row, 0)).v.push({ a: ['"'] }));
    expect(await shown()).toEqual([String.raw`{"[1, 2]","[3, 4]","{\"a\": [\"\\\"\"]}"}`]);
  });

  it.runIf(database === mysqlServer)(
    'streams by an ENUM, which sorts in one order and compares in another',
    async () => {
      const literals = Array.from({ length: MANY }, (_, n) => `'${'zam'[n % 3]}'`);
      await expectWholeStreams(await tableOf(`enum('z', 'a', 'm')`, field.string(), literals));
    },
  );

  it('finds an unsigned bigint by its value, or refuses one that the database cannot hold', async () => {
    const type = database === mysqlServer ? 'bigint unsigned' : 'bigint';
    const { pmf, Row } = await tableOf(type, field.bigint({ unsigned: true }), ['0']);
    const store = (v) => pmf.transaction((pm) => pm.makePersistent(Object.assign(new Row(), { n: 1, v })));
    const find = (filter, v) => pmf.scope((pm) => pm.newQuery(`select n from Row where ${filter}`).execute({ v }));
    await expect(store(-1n)).rejects.toThrow('Row.v must be an unsigned');
    expect(await find('v > :v', -1n)).toEqual([0]);
    if (database !== mysqlServer) return expect(store(2n ** 63n)).rejects.toThrow(/Row\.v .*field\.decimal/);
    await store(2n ** 64n - 1n);
    expect([await find('v == :v', 2n ** 64n - 1n), await find('v == :v', 2n ** 64n - 2n)]).toEqual([[1], []]);
  });
});
