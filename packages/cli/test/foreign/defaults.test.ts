// What the database fills in by itself, it fills in only where no value is given.
import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../../../../test/support/databases.js';
import { workspace } from '../workspace.js';
import { make, model, pulled } from './pulled.js';

const TYPES = {
  SQLite: { id: 'INTEGER', at: 'timestamptz', now: 'CURRENT_TIMESTAMP' },
  PostgreSQL: { id: 'serial', at: 'timestamptz', now: 'now()' },
  MySQL: { id: 'int AUTO_INCREMENT', at: 'timestamp(6)', now: 'CURRENT_TIMESTAMP(6)' },
};
const then = new Date('2001-02-03T04:05:06.007Z');
const isRecent = (date) => Math.abs(date - Date.now()) < 600_000;

describe.each(databases)('defaults on $name', (database) => {
  const { id, at, now } = TYPES[database.name];
  const table = `CREATE TABLE post (id ${id} PRIMARY KEY, made ${at} NOT NULL DEFAULT ${now}, seen ${at} NULL DEFAULT ${now})`;

  it('keeps a value that is given, null included, and fills in the others', async () => {
    const { transaction, query } = await pulled(database, table);
    const posts = await transaction((pm, { Post }) =>
      pm.makePersistentAll(
        [{}, { made: then, seen: null }, { id: 70 }, { id: 90, seen: then }].map((each) => make(Post, each)),
      ),
    );
    const shown = ({ made, seen }) => [made, seen].map((date) => (date && isRecent(date) ? 'now' : date));
    expect(posts.map(shown)).toEqual([
      ['now', 'now'],
      [then, null],
      ['now', 'now'],
      ['now', then],
    ]);
    expect(posts.map((post) => post.id).slice(2)).toEqual([70, 90]);
    expect(await query('select id, made, seen from Post order by id')).toEqual(
      posts.map((post) => [post.id, post.made, post.seen]).sort(([a], [b]) => a - b),
    );
    await transaction(async (pm, { Post }) => void ((await pm.getObjectById(Post, 70)).made = then));
    expect(await query('select made from Post where id == 70')).toEqual([then]);
  });

  it('keeps the default and its NOT NULL in a copy and in a baseline', async () => {
    const source = await pulled(
      database,
      `${table}; INSERT INTO post (id, made) VALUES (5, '2024-01-01 00:00:00.123456')`,
    );
    const expectAlike = async (target) => {
      await expect(target.sql('INSERT INTO post (made) VALUES (NULL)')).rejects.toThrow(/null/i);
      await target.sql('INSERT INTO post (seen) VALUES (NULL)');
      await target.write(model, source.source);
      expect(await target.json('schema', 'diff', '--model', model)).toEqual([]);
      const made = await target.query('select made from Post order by id desc', { model });
      expect(made[0]).toSatisfy(isRecent);
    };
    for (const other of databases) {
      const target = await workspace(other);
      await source.tsdo('copy', '--model', model, '--to', target.url);
      await expectAlike(target);
      const text = other === mysqlServer ? 'CHAR' : 'TEXT';
      const [{ v }] = await target.sql(`SELECT CAST(made AS ${text}) AS v FROM post WHERE id = 5`);
      expect(v).toContain('.123456');
    }
    const fresh = await workspace(database);
    await source.tsdo('migrate', 'new', '--baseline', '--model', model);
    await source.tsdo('migrate', 'up', '--url', fresh.url);
    await expectAlike(fresh);
  });

  it('refuses to copy microseconds into a column of milliseconds', async () => {
    const [source, target] = [await workspace(database), await workspace(database)];
    await source.sql(`${table}; INSERT INTO post (made) VALUES ('2024-01-01 00:00:00.123456')`);
    await source.model({ Post: ['id: field.int(), made: field.date()', `{ primaryKey: 'id', version: false }`] });
    expect(await source.fails(1, 'copy', '--to', target.url)).toMatch(
      /post\.seen is not copied[^]*Post\.made holds microseconds.*precision: 6/,
    );
  });

  it.runIf(database !== sqlite)('inserts a counter that is a part of a key', async () => {
    const partitions =
      database === postgres ? 'PARTITION BY RANGE (day); CREATE TABLE rest PARTITION OF visit DEFAULT' : '';
    const source = await pulled(
      database,
      `CREATE TABLE visit (id ${id}, day date NOT NULL, page text, PRIMARY KEY (id, day)) ${partitions};
      CREATE TABLE click (n int PRIMARY KEY, visit_id int NOT NULL, day date NOT NULL, FOREIGN KEY (visit_id, day) REFERENCES visit (id, day))`,
    );
    const add = (own) =>
      own.transaction(
        async (pm, { Visit, Click }) => {
          const visits = pm.makePersistentAll(['a', 'b', 'c'].map((page) => make(Visit, { day: '2024-02-29', page })));
          await pm.flush();
          pm.makePersistent(make(Click, { n: visits[0].id, visit: make(Visit, { day: '2024-03-01' }) }));
          for (const visit of visits)
            expect(await pm.getObjectById(Visit, { id: visit.id, day: visit.day })).toBe(visit);
          return visits.map((visit) => [visit.id, visit.page]);
        },
        { model },
      );
    expect(await add(source)).toEqual([
      [1, 'a'],
      [2, 'b'],
      [3, 'c'],
    ]);
    expect(await source.sql('SELECT visit_id FROM click')).toEqual([{ visit_id: 4 }]);
    const target = await workspace(database);
    await source.tsdo('copy', '--model', model, '--to', target.url);
    await target.write(model, source.source);
    expect((await add(target))[0]).toEqual([5, 'a']);
  });
});

it.runIf(databases.includes(postgres))(
  'fills every part of a key, and copies into an identity that is always generated',
  async () => {
    const table = `CREATE TABLE log (id int GENERATED ALWAYS AS IDENTITY, at timestamptz DEFAULT clock_timestamp(), nr serial,
    token uuid NOT NULL DEFAULT gen_random_uuid(), note text, PRIMARY KEY (id, at))`;
    const source = await pulled(postgres, table);
    const token = '123e4567-e89b-42d3-a456-426614174000';
    await source.transaction(async (pm, { Log }) => {
      const logs = pm.makePersistentAll([new Log(), make(Log, { at: then, token })]);
      await pm.flush();
      for (const log of logs) log.note = `${log.id} ${log.nr}`;
    });
    await expect(source.roundTrip('Log', { id: 9 })).rejects.toThrow(/"id"/);
    const target = await workspace(postgres);
    await target.sql(table);
    await source.tsdo('copy', '--model', model, '--to', target.url);
    await target.sql('INSERT INTO log DEFAULT VALUES');
    expect(await target.sql('SELECT id, nr, note, at, token FROM log ORDER BY id')).toMatchObject([
      { id: 1, nr: 1, note: '1 1' },
      { id: 2, nr: 2, note: '2 2', at: then, token },
      { id: 3, nr: 3 },
    ]);
  },
);
