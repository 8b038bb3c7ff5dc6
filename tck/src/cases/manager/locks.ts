import assert from 'node:assert/strict';
import {
  DeadlockError,
  getObjectState,
  isLoaded,
  OptimisticConflictError,
  UserError,
  type PersistenceManager,
  type PersistenceManagerFactory,
  type Transaction,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Account } from '../../models/account.js';
import { Student, Teacher } from '../../models/school.js';
import { all, make, reread, store } from '../../objects.js';
import { until } from '../service/steps.js';
import { Unversioned } from './models.js';
import { addAccount, balances, begin, latch, setBalance, withAccounts } from './steps.js';

const LOCKING = { optimistic: false };

/** Several times the round trips that any concurrent transaction of these cases needs. */
const ROUND_TRIPS = 20;

/**
 * Waits until `concurrent` has finished or is blocked by the open transaction, and returns whether it has finished.
 * The wait is measured in the database's own work and not in time, so it is as sure on a slow machine as on a fast one.
 */
async function finishes(kit: Kit, pmf: PersistenceManagerFactory, concurrent: Promise<unknown>): Promise<boolean> {
  let hasEnded = false;
  const end = (): void => void (hasEnded = true);
  concurrent.then(end, end);
  const users = ({ inUse, waiting } = pmf.getStatistics().pool): number => inUse + waiting;
  await until(() => hasEnded || users() > 1);
  if (!kit.has('concurrentWrites')) return hasEnded;
  // A wait for a row's lock cannot be seen from here. It shows when statements that started later keep finishing.
  for (let i = 0; i < ROUND_TRIPS && !hasEnded; i++) await all(pmf, Account);
  return hasEnded;
}

/** Asserts that `concurrent` waits for the end of the transaction, and then finishes. */
async function waitsFor(kit: Kit, tx: Transaction, concurrent: Promise<unknown>): Promise<void> {
  const hasFinished = await finishes(kit, tx.getPersistenceManager().getPersistenceManagerFactory(), concurrent);
  await tx.commit();
  await concurrent;
  assert.equal(hasFinished, false, 'The concurrent transaction did not wait for the lock.');
}

/** A write without a read, so that only a lock can hold it back. */
function overwrite(pmf: PersistenceManagerFactory, code: string): Promise<unknown> {
  return pmf.transaction((pm) => (pm.getReference(Account, code).balance = 5));
}

const READS: Record<string, (pm: PersistenceManager) => Promise<unknown>> = {
  getObjectById: (pm) => pm.getObjectById(Account, 'a'),
  retrieve: (pm) => pm.retrieve(pm.getReference(Account, 'a')),
  query: (pm) => pm.newQuery(Account, 'balance == 0').execute(),
  extent: (pm) => collect(pm.getExtent(Account)),
};

export const locks = area('locks', (define) => {
  for (const [name, read] of Object.entries(READS)) {
    const id = name === 'getObjectById' ? 'by-id' : name;
    define(id, `A datastore transaction locks what it reads by ${name}`, async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf, LOCKING);
      await read(pm);
      assert.equal(getObjectState(pm.getReference(Account, 'a')), 'persistent-clean');
      await waitsFor(kit, tx, overwrite(pmf, 'a'));
    });
  }

  define('elements', 'A datastore transaction locks the elements of a collection that it loads', async (kit) => {
    const pmf = await kit.open([Teacher, Account]);
    await store(pmf, make(Teacher, { name: 't', students: new Set([make(Student, { name: 's' })]) }));
    const { pm, tx } = begin(pmf, LOCKING);
    await pm.getObjectById(Teacher, 't', { fetch: ['students'] });
    await waitsFor(
      kit,
      tx,
      pmf.transaction((other) => (other.getReference(Student, 's').tutor = null)),
    );
  });

  define(
    'one-object',
    'The option lock reads one object afresh and locks it, in an optimistic transaction too',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf);
      const account = await pm.getObjectById(Account, 'a');
      await setBalance(pmf, 'a', account.balance + 3);
      await pm.getObjectById(Account, 'a', { lock: true });
      assert.equal(account.balance, 3);
      await waitsFor(kit, tx, overwrite(pmf, 'a'));
      await rejects(pm.getObjectById(Account, 'a', { lock: true }), UserError, 'NO_TRANSACTION');
    },
  );

  define('serialize-read-on', 'With serializeRead, an optimistic transaction locks what it reads', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    const { pm, tx } = begin(pmf, { serializeRead: true });
    await pm.getObjectById(Account, 'a');
    await waitsFor(kit, tx, overwrite(pmf, 'a'));
  });

  define(
    'serialize-read-off',
    'Without serializeRead, a datastore transaction locks nothing and checks versions',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf, { ...LOCKING, serializeRead: false });
      (await pm.getObjectById(Account, 'a')).balance++;
      await overwrite(pmf, 'a');
      await rejects(tx.commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
    },
  );

  define(
    'hollow-at-begin',
    'What was read earlier is hollow in a datastore transaction, and is read again',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const pm = pmf.getPersistenceManager();
      const account = await pm.getObjectById(Account, 'a');
      await setBalance(pmf, 'a', 10);
      await pm.transaction(async () => {
        assert.deepEqual([getObjectState(account), isLoaded(account, 'balance')], ['hollow', false]);
        (await pm.retrieve(account)).balance++;
      }, LOCKING);
      assert.deepEqual(await balances(pmf), { a: 11 });
    },
  );

  define(
    'no-lost-update',
    'Datastore transactions that raise one number all count, without versions or retries',
    async (kit) => {
      const pmf = await kit.open([Unversioned]);
      const id = await store(pmf, make(Unversioned, { name: 'a' }));
      const raise = async (pm: PersistenceManager): Promise<number> => (await pm.getObjectById(id)).count++;
      await Promise.all(Array.from({ length: 12 }, () => pmf.transaction(raise, LOCKING)));
      assert.equal((await reread(pmf, id)).count, 12);
    },
  );

  define(
    'after-savepoint',
    'An object whose lock went with a savepoint is locked when it is asked for again',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf, LOCKING);
      const savepoint = await tx.setSavepoint();
      await pm.getObjectById(Account, 'a');
      await tx.rollbackToSavepoint(savepoint);
      await pm.getObjectById(Account, 'a');
      await waitsFor(kit, tx, overwrite(pmf, 'a'));
    },
  );

  define.needing('concurrentWrites')('rows-only', 'A lock holds back neither other rows nor reads', async (kit) => {
    const pmf = await kit.open([Teacher]);
    for (const name of ['locked', 'free']) await store(pmf, make(Teacher, { name }));
    const { pm, tx } = begin(pmf, LOCKING);
    await pm.getObjectById(Teacher, 'locked');
    await pmf.transaction(
      async (other) => (await other.getObjectById(Teacher, 'free')).students.add(new Student()),
      LOCKING,
    );
    assert.equal((await all(pmf, Teacher)).length, 2);
    await tx.commit();
  });

  define.needing('concurrentWrites')(
    'deadlock',
    'A deadlock ends one transaction with DeadlockError, and a retry completes it',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a', 'b');
      const latches = { a: latch(), b: latch() };
      const errors: unknown[] = [];
      const transfer = (from: 'a' | 'b', to: 'a' | 'b'): Promise<void> =>
        pmf.transaction(
          async (pm) => {
            (await pm.getObjectById(Account, from)).balance += 1;
            latches[from].open();
            await latches[to].opened;
            const second = pm.getObjectById(Account, to);
            second.catch((error: unknown) => errors.push(error));
            (await second).balance += 10;
          },
          { ...LOCKING, retries: 10 },
        );
      await Promise.all([transfer('a', 'b'), transfer('b', 'a')]);
      assert.ok(errors.length > 0 && errors.every((error) => error instanceof DeadlockError), String(errors));
      assert.deepEqual(await balances(pmf), { a: 11, b: 11 });
    },
  );

  define('uncommitted-unseen', 'No manager sees what another has flushed and not committed', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    const { pm, tx } = begin(pmf);
    (await pm.getObjectById(Account, 'a')).balance = 1;
    addAccount(pm, 'b');
    await pm.flush();
    const seen = [balances(pmf), pmf.transaction(async (other) => (await other.getObjectById(Account, 'a')).balance)];
    await (kit.has('concurrentReads') ? Promise.all(seen) : finishes(kit, pmf, Promise.all(seen)));
    await tx.rollback();
    assert.deepEqual(await Promise.all(seen), [{ a: 0 }, 0]);
  });

  define.needing('concurrentWrites')(
    'read-committed',
    'By default, a transaction that has written sees what others commit',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf);
      addAccount(pm, 'mine');
      assert.equal((await pm.newQuery(Account).execute()).length, 2);
      await pmf.transaction((other) => addAccount(other, 'theirs'));
      assert.equal((await pm.newQuery(Account).execute()).length, 3);
      await tx.commit();
    },
  );

  for (const isolation of ['repeatable-read', 'snapshot', 'serializable'] as const) {
    define(isolation, `At the level ${isolation}, all reads of a transaction see one state`, async (kit) => {
      const pmf = await withAccounts(kit, 'a', 'b');
      const { pm, tx } = begin(pmf, { isolation });
      const a = await pm.getObjectById(Account, 'a');
      const concurrent = pmf.transaction(async (other) => {
        for (const account of await other.getObjectsById(Account, ['a', 'b'])) account.balance = 1;
      });
      await finishes(kit, pmf, concurrent);
      const b = await pm.getObjectById(Account, 'b');
      await tx.commit();
      await concurrent;
      assert.deepEqual([a.balance, b.balance], [0, 0]);
    });
  }

  define.needing('javax.jdo.option.TransactionIsolationLevel.serializable')(
    'write-skew',
    'Serializable transactions that each read what the other changes do not both go through',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a', 'b');
      let reads = 0;
      const takeIfFree = (code: string): Promise<void> =>
        pmf.transaction(
          async (pm) => {
            const accounts = await pm.newQuery(Account).execute();
            reads++;
            if (kit.has('concurrentWrites')) await until(() => reads > 1);
            if (accounts.every(({ balance }) => balance === 0)) pm.getReference(Account, code).balance = 1;
          },
          { isolation: 'serializable', retries: 10 },
        );
      await Promise.all([takeIfFree('a'), takeIfFree('b')]);
      assert.deepEqual(Object.values(await balances(pmf)).sort(), [0, 1]);
    },
  );

  define.needing('concurrentWrites')(
    'level-ends',
    'An isolation level ends with its transaction, and does not stay on the connection',
    async (kit) => {
      const [other, pmf] = [await withAccounts(kit, 'a', 'b'), await kit.open([Account], { pool: { max: 1 } })];
      await pmf.transaction((pm) => pm.getObjectById(Account, 'a'), { isolation: 'repeatable-read' });
      await pmf.transaction(async (pm) => {
        (await pm.getObjectById(Account, 'b')).balance = 1;
        await pm.flush();
        const account = await pm.getObjectById(Account, 'a');
        await setBalance(other, 'a', 1);
        await pm.refresh(account);
        assert.equal(account.balance, 1);
      });
    },
  );
});
