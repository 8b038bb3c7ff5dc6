// SQLite has one writer. Waiting for it must never block the process, which may be the one that holds the lock.
import { setTimeout as sleep } from 'node:timers/promises';
import { field, persistent } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { sqlite } from '../../../test/support/databases.js';

class Tally {
  name = '';
  count = 0;
}
persistent(Tally, { name: field.string(), count: field.int() }, { primaryKey: 'name', version: false });

let file;
beforeEach(async () => void (file = await sqlite.create()));
afterEach(() => file.remove());

async function open(options = {}) {
  const pmf = await getPersistenceManagerFactory({ url: file.url, classes: [Tally], schema: 'create', ...options });
  onTestFinished(() => pmf.close());
  return pmf;
}

const add = (pm, name) => pm.makePersistent(Object.assign(new Tally(), { name }));
const stored = (pmf) => pmf.scope(async (pm) => (await pm.newQuery(Tally).execute()).map(({ name }) => name).sort());

function raise(pmf) {
  return pmf.transaction(
    async (pm) => {
      const tally = await pm.getObjectById(Tally, 'a');
      await sleep(1);
      return ++tally.count;
    },
    { optimistic: false },
  );
}

async function writing(pmf, name) {
  const pm = pmf.getPersistenceManager();
  pm.currentTransaction().begin();
  add(pm, name);
  await pm.flush();
  return pm.currentTransaction();
}

describe.each([
  ['a file', {}],
  ['a file with a rollback journal', { pragmas: { journal_mode: 'delete' } }],
  ['memory', { url: 'sqlite::memory:' }],
  ['memory with one connection', { url: 'sqlite::memory:', pool: { max: 1 } }],
])('on %s', (_, options) => {
  it('runs concurrent transactions in the order they came', async () => {
    const pmf = await open(options);
    await pmf.transaction((pm) => add(pm, 'a'));
    expect(await Promise.all([1, 2, 3, 4, 5].map(() => raise(pmf)))).toEqual([1, 2, 3, 4, 5]);
  });

  it(`shows no manager another's uncommitted rows`, async () => {
    const pmf = await open(options);
    const transaction = await writing(pmf, 'uncommitted');
    const seen = stored(pmf);
    await sleep(20);
    await transaction.rollback();
    expect(await seen).toEqual([]);
  });
});

it('lets two factories of one process take turns on one file', async () => {
  const factories = [await open(), await open()];
  await factories[0].transaction((pm) => add(pm, 'a'));
  const counts = await Promise.all([0, 1, 0, 1].map((i) => raise(factories[i])));
  expect(counts.sort()).toEqual([1, 2, 3, 4]);
});

it(`keeps the process running while it waits for a lock that the process's own code holds`, async () => {
  const pmf = await open();
  const other = new Sqlite(file.url.slice('sqlite:'.length));
  other.exec('BEGIN IMMEDIATE');
  setTimeout(() => other.exec('COMMIT').close(), 50);
  await pmf.transaction((pm) => add(pm, 'a'));
  expect([other.open, await stored(pmf)]).toEqual([false, ['a']]);
});

it('gives up on a turn that does not come, and goes on afterwards', async () => {
  const pmf = await open({ pool: { acquireTimeoutMs: 50 } });
  const holder = await writing(pmf, 'holder');
  await expect(pmf.transaction((pm) => add(pm, 'late'))).rejects.toMatchObject({ code: 'TIMEOUT' });
  await holder.commit();
  await pmf.transaction((pm) => add(pm, 'next'));
  expect(await stored(pmf)).toEqual(['holder', 'next']);
});

describe('when SQLite has rolled back by itself', () => {
  async function openWithTrap() {
    const pmf = await open();
    await file.sql(
      `CREATE TRIGGER trap BEFORE INSERT ON tally WHEN new.name = 'trap' BEGIN SELECT RAISE(ROLLBACK, 'no'); END`,
    );
    return pmf;
  }

  it.each([
    ['a flush', (pm) => (add(pm, 'trap'), pm.flush())],
    ['an inner transaction', (pm) => pm.transaction(() => add(pm, 'trap'))],
  ])('in %s whose error is caught, nothing that follows is stored', async (_, spring) => {
    const pmf = await openWithTrap();
    const commit = pmf.transaction(async (pm) => {
      add(pm, 'before');
      await pm.flush();
      await spring(pm).catch(() => {});
      add(pm, 'after');
    });
    await expect(commit).rejects.toMatchObject({ code: 'ROLLBACK_ONLY' });
    await pmf.transaction((pm) => add(pm, 'next'));
    expect(await stored(pmf)).toEqual(['next']);
  });
});
