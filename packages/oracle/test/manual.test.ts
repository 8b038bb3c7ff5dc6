// What Oracle's manuals say it refuses, and the adapter must therefore avoid.
import { field, persistent } from '@tsdo/spec';
import { openDatabase } from '@tsdo/sql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { workspace } from '../../cli/test/workspace.js';
import { adapter } from '../src/index.js';
import { posixPattern } from '../src/patterns.js';
import { standIn, standIns } from './stand-in/database.js';

it.each([
  [String.raw`^[0-9A-Z_a-z\.\-]+$`, '^[0-9A-Z_a-z.-]+$'],
  [String.raw`^\[[^\]\\a]\]$`, String.raw`^\[[^]\a]\]$`],
  [String.raw`^[\^\-][\[-\^]$`, String.raw`^[-^][]\[^]$`],
  [String.raw`^[\[\:]$`, '^[:[]$'],
])('the pattern %s is %s', (portable, posix) => expect(posixPattern(portable)).toBe(posix));

describe.runIf(standIns.length > 0)('on the stand-in', { timeout: 600_000 }, () => {
  class Note {}
  persistent(
    Note,
    {
      id: field.int(),
      title: field.string({ nullable: true }),
      body: field.text({ nullable: true }),
      seen: field.plainDateTime({ nullable: true }),
      parent: field.ref(() => Note, { nullable: true }),
    },
    { primaryKey: 'id', version: false },
  );
  const note = (values) => Object.assign(new Note(), { title: null, body: null, seen: null, parent: null, ...values });

  async function opened(tables, options) {
    const { sql, url, remove } = await standIn.create();
    if (tables) await sql(tables);
    const pmf = await standIn.getPersistenceManagerFactory({ url, classes: [Note], schema: 'create', ...options });
    onTestFinished(() => pmf.close().then(remove));
    return pmf;
  }

  it.each([
    ['its own table', undefined],
    [
      'a table with a CLOB for a string, a VARCHAR2 for a text, and a DATE',
      'CREATE TABLE note (id NUMBER(10) PRIMARY KEY, title CLOB, body VARCHAR2(2000), seen DATE, parent_id NUMBER(10))',
    ],
  ])('queries run on %s', async (_, tables) => {
    const pmf = await opened(tables);
    const first = note({ id: 1, title: 'a.b-c', body: 'a.b-c', seen: '2001-02-03T04:05:06' });
    await pmf.transaction((pm) => pm.makePersistent(note({ id: 2, title: 'a\\b', parent: first })));
    for (const [jdoql, parameters, rows] of [
      ['select title, parent.title from Note order by id range 1, 2', {}, [['a\\b', 'a.b-c']]],
      ['select id from Note where title.matches(:p)', { p: String.raw`[\w.-]+` }, [1]],
      ['select id from Note where title.matches("a[\\\\\\\\]b")', {}, [2]],
      ['select if (id == 1) id else :n from Note order by id', { n: null }, [1, null]],
      ['select if (id == 1) null else id from Note order by id', {}, [null, 2]],
      ['select body.orElse(title) from Note order by id', {}, ['a.b-c', 'a\\b']],
      ['select id from Note where :ids.contains(n) && id == n variables long n', { ids: [2, null] }, [2]],
      ['select count(body), count(title) from Note', {}, [[1, 2]]],
      ['select seen.getHour() from Note where id == 1', {}, [4]],
      ['select id from Note where title == body && body == title && title == "a.b-c"', {}, [1]],
    ]) {
      expect.soft(await pmf.scope((pm) => pm.newQuery(jdoql).execute(parameters)).catch(String), jdoql).toEqual(rows);
    }
  });

  it('a serializable transaction makes the first insert', async () => {
    const pmf = await opened();
    await pmf.transaction((pm) => pm.makePersistent(note({ id: 1 })), { isolation: 'serializable' });
    expect(await pmf.scope((pm) => pm.newQuery('select id from Note').execute())).toEqual([1]);
  });

  it('a column gets one index, which a migration makes unique', async () => {
    const { model, tsdo, attempt, sql, migrate, store } = await workspace(standIn);
    const classes = (uniques) => ({ Tag: ['a: field.int({ index: true }), b: field.int()', `{ unique: ${uniques} }`] });
    await model(classes(`[['a']]`));
    await tsdo('schema', 'create');
    await sql('CREATE INDEX theirs ON tag (b)');
    await model(classes(`[['a'], ['b']]`));
    expect(await attempt(['schema', 'create'])).toMatchObject({ code: 0, stderr: expect.stringContaining('theirs') });
    await migrate();
    await expect(store('Tag', { a: 1, b: 1 }, { a: 2, b: 1 })).rejects.toMatchObject({ code: 'UNIQUE_VIOLATION' });
  });

  it('each session gets the sessionCallback, and a broken one is not lent again', async () => {
    const sessions = [];
    const sessionCallback = (session, _, done) => (sessions.push(session), done());
    const { url } = await standIn.create();
    const database = await openDatabase(adapter, { url, pool: { max: 1 }, driverOptions: { sessionCallback } });
    onTestFinished(() => database.close());
    for (const broken of [false, true, false]) (await database.acquire('transaction')).release(broken);
    expect(sessions.map((session) => session.isHealthy())).toEqual([false, true]);
  });
});
