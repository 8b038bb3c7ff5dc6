// What SQL queries do with each database's own syntax and types.
import { field, persistent, QueryError, TimeoutError } from '@tsdo/spec';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

class Item {
  n = 0;
  name = '';
}
persistent(Item, { n: field.int(), name: field.string() }, { primaryKey: 'n' });

/** A select list, the values of its parameters, and the row that it gives. */
const OWN_SYNTAX = {
  SQLite: [
    ['1 as [:a {b}], ? / 2, ? || ?', [7, 'a', 1], [1, 3, 'a1']],
    [`x'00ff', 1.5, 9007199254740993, null`, [], [Uint8Array.of(0, 255), 1.5, 2n ** 53n + 1n, null]],
  ],
  PostgreSQL: [
    [
      `:a::int + 1, $$:b {c}$$, $x$'$x$, E'\\':d', (array[5, 6, 7])[2:2]::text`,
      ['1'],
      [2, ':b {c}', `'`, `':d`, '{6}'],
    ],
    [
      `'{"a": 1}'::jsonb ?? :key, substr('abc', :start), array[1, 2]::text, {Item.n} is distinct from 1`,
      ['a', 2],
      [true, 'bc', '{1,2}', false],
    ],
    [
      `'2024-01-01 00:00+05:30'::timestamptz, '2024-01-01 10:00'::timestamp, 1.50, 0.5::float8, '\\x00ff'::bytea, '[1]'::json`,
      [],
      [new Date('2023-12-31T18:30Z'), '2024-01-01T10:00:00', '1.50', 0.5, Uint8Array.of(0, 255), [1]],
    ],
  ],
  MySQL: [
    [`'\\':a', "\\"{b}", ? div 2 # :c '\n`, [7], [`':a`, '"{b}', 3]],
    [
      `timestamp('2024-01-01 10:00'), date('2024-01-01'), 1.50, 0.5e0, x'00ff'`,
      [],
      [new Date('2024-01-01T10:00Z'), '2024-01-01', '1.50', 0.5, Uint8Array.of(0, 255)],
    ],
  ],
};

describe.each(databases)('SQL queries on $name', (database) => {
  const scratch = scratchDatabase(database);
  let pmf;
  const sql = (text) => pmf.getPersistenceManager().newQuery('sql', text);

  beforeAll(async () => {
    pmf = await scratch.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Item],
      schema: 'create',
      cache: true,
    });
    await pmf.transaction((pm) =>
      pm.makePersistentAll([1, 2, 3].map((n) => Object.assign(new Item(), { n, name: `n${n}` }))),
    );
  });
  afterAll(() => pmf.close());

  it('take named values and a time-out by the setters of a JDOQL query', async () => {
    const query = sql('select count(*) from {Item} where {Item.n} < :n').setDatastoreReadTimeoutMillis(60_000);
    expect(await query.setNamedParameters(new Map([['n', 3]])).execute()).toEqual([2]);
    expect(() => query.setDatastoreReadTimeoutMillis(-1)).toThrow('A time-out');
  });

  it.each(OWN_SYNTAX[database.name])('reads %s', async (list, parameters, row) => {
    expect(await sql(`select ${list} from {Item} where {Item.n} = 1`).execute(...parameters)).toEqual([row]);
  });

  it('binds a limit and an offset', async () => {
    const query = sql('select {this.*} from {Item} order by {Item.n} desc limit :size offset :start').setClass(Item);
    expect(await query.execute({ size: 1, start: 1 })).toMatchObject([{ n: 2 }]);
    await expect(query.execute({ size: '1; --', start: 0 })).rejects.toThrow(QueryError);
  });

  it('gives objects through a derived table, a union and DISTINCT', async () => {
    const texts = [
      'select {this.*} from (select * from {Item}) inner_items where {Item.n} > 1 order by {Item.n}',
      'select {this.*} from {Item} where {Item.n} = 3 union select {this.*} from {Item} where {Item.n} = 2 order by {Item.n}',
      'select distinct a.{this.*} from {Item} a join {Item} b on b.{Item.n} < a.{Item.n} order by a.{Item.n}',
    ];
    for (const text of texts) expect(await sql(text).setClass(Item).execute()).toMatchObject([{ n: 2 }, { n: 3 }]);
  });

  it('takes a list of 100,000 values', async () => {
    const list = Array.from({ length: 100_000 }, (_, i) => i + 3);
    expect(await sql('select {Item.n} from {Item} where {Item.n} in (?)').execute(list)).toEqual([3]);
    expect(await sql('select count(*) from {Item} where {Item.n} + 0 not in (?)').execute(list)).toEqual([2]);
  });

  it('is never answered from a cache', async () => {
    const name = () => sql('select {this.*} from {Item} where {Item.n} = 3').setClass(Item).executeUnique();
    await name();
    await scratch.sql(`UPDATE item SET name = 'outside', jdo_version = 2 WHERE n = 3`);
    expect((await name()).name).toBe('outside');
  });

  it('finds the class that a view names', async () => {
    class Total {
      n = 0;
    }
    persistent(Total, { n: field.long() }, { view: 'select sum({Item.n}) as {this.n} from {Item}' });
    await using other = await scratch.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Total],
      schema: 'create',
    });
    expect(await other.scope((pm) => pm.newQuery(Total).execute())).toMatchObject([{ n: 6 }]);
  });

  it('explains a statement', async () => {
    const plan = await sql('select {Item.name} from {Item} where {Item.name} = ?').explain('n1');
    expect([plan.parameters, plan.plan]).toEqual([['n1'], expect.stringContaining('item')]);
  });

  it('refuses the setters of JDOQL by name', () => {
    expect(() => sql('select 1').setRange(0, 1)).toThrow('An SQL query has no setRange()');
  });

  it.runIf(database !== sqlite)('keeps the locks that it asks for until the transaction ends', async () => {
    const lockNow = () => scratch.sql('SELECT n FROM item WHERE n = 1 FOR UPDATE NOWAIT');
    await pmf.transaction(async (pm) => {
      await pm.newQuery('sql', 'select {this.*} from {Item} where {Item.n} = 1 for update').setClass(Item).execute();
      await expect(lockNow()).rejects.toThrow(/lock/i);
    });
    expect(await lockNow()).toHaveLength(1);
  });

  it.runIf(database === postgres)('belongs to the transaction before anything is flushed', async () => {
    await scratch.sql(`CREATE TABLE visit (n int);
      CREATE FUNCTION add_visit() RETURNS int LANGUAGE sql AS 'INSERT INTO visit VALUES (1) RETURNING n'`);
    await using pm = pmf.getPersistenceManager();
    const value = (text) => pm.newQuery('sql', text).executeUnique();
    const isFree = async () => (await scratch.sql(`SELECT pg_try_advisory_xact_lock(${process.pid}) AS free`))[0].free;
    pm.currentTransaction().begin();
    await value(`select set_config('app.user', 'ada', true), pg_advisory_xact_lock(${process.pid}), add_visit()`);
    expect([await value(`select current_setting('app.user')`), await isFree()]).toEqual(['ada', false]);
    await pm.currentTransaction().rollback();
    expect([await scratch.sql('SELECT n FROM visit'), await isFree()]).toEqual([[], true]);
  });

  it.runIf(database === mysqlServer)('has the writes of its functions rolled back with the transaction', async () => {
    await scratch.sql(`CREATE TABLE visit (n int);
      CREATE FUNCTION add_visit() RETURNS int DETERMINISTIC BEGIN INSERT INTO visit VALUES (1); RETURN 1; END`);
    await using pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    await pm.newQuery('sql', 'select add_visit()').execute();
    await pm.currentTransaction().rollback();
    expect(await scratch.sql('SELECT n FROM visit')).toEqual([]);
  });

  it.runIf([postgres, mysqlServer].includes(database))('stops a statement at its time-out', async () => {
    const query = sql(`select ${database === postgres ? 'pg_sleep' : 'sleep'}(600)`).setTimeout(50);
    await expect(query.execute()).rejects.toThrow(TimeoutError);
  });
});
