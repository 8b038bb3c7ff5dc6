import assert from 'node:assert/strict';
import {
  ConstraintError,
  DataStoreError,
  getObjectId,
  NotLoadedError,
  OptimisticConflictError,
  TimeoutError,
  UserError,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { Student, Teacher } from '../../models/school.js';
import { all, make, store } from '../../objects.js';
import { balanceOf, deposit, holding, openAccounts } from './steps.js';

export const sandboxes = area('sandboxes', (define) => {
  for (const [name, options] of Object.entries({
    plain: {},
    cached: { cache: true },
    'pool-of-one': { pool: { max: 1 } },
  })) {
    define(
      name,
      `Later managers see what was committed in a sandbox, and its end undoes it all (${name})`,
      async (kit) => {
        const pmf = await openAccounts(kit, options);
        for (let round = 0; round < 2; round++) {
          assert.deepEqual([await balanceOf(pmf, 'a'), await balanceOf(pmf, 'd')], [100, undefined]);
          await using _sandbox = await pmf.sandbox();
          await store(pmf, make(Account, { code: 'd', balance: 4 }));
          await deposit(pmf, 'a', 1);
          assert.deepEqual([await balanceOf(pmf, 'a'), await balanceOf(pmf, 'd')], [101, 4]);
        }
        assert.deepEqual([await deposit(pmf, 'a', 5), await balanceOf(pmf, 'a'), kit.warnings], [105, 105, []]);
      },
    );
  }

  define('new-managers', 'Each manager in a sandbox is new, so a forgotten fetch fails', async (kit) => {
    const pmf = await kit.open([Teacher]);
    await using _sandbox = await pmf.sandbox();
    await store(pmf, make(Teacher, { name: 't', students: new Set([make(Student, { name: 's' })]) }));
    const teacher = await pmf.getPersistenceManager().getObjectById(Teacher, 't');
    throws(() => teacher.students.size, NotLoadedError, 'NOT_LOADED');
  });

  define('failures', 'A transaction that fails in a sandbox undoes only its own work', async (kit) => {
    const pmf = await openAccounts(kit);
    await using _sandbox = await pmf.sandbox();
    await deposit(pmf, 'a', 1);
    const pm = await holding(pmf, 'b', 0);
    pm.makePersistent(make(Account, { code: 'c' }));
    await rejects(pm.currentTransaction().commit(), ConstraintError, 'UNIQUE_VIOLATION');
    await pm.transaction(
      async () => {
        (await pm.getObjectById(Account, 'c')).balance = 3;
        await pm.flush();
        await assert.rejects(pm.transaction(() => pm.makePersistent(make(Account, { code: 'd', balance: 0.5 }))));
      },
      { isolation: 'serializable' },
    );
    assert.deepEqual(await Promise.all([...'abc'].map((code) => balanceOf(pmf, code))), [101, 100, 3]);
  });

  define.needing('javax.jdo.query.SQL')('failed-read', 'A read that fails does not spoil a sandbox', async (kit) => {
    const pmf = await openAccounts(kit);
    await using _sandbox = await pmf.sandbox();
    await deposit(pmf, 'a', 1);
    await assert.rejects(
      pmf.scope((pm) => pm.newQuery('sql', 'select nothing from nowhere').execute()),
      DataStoreError,
    );
    assert.equal(await deposit(pmf, 'a', 1), 102);
  });

  define('concurrent', 'Concurrent transactions in a sandbox conflict and retry as they would outside', async (kit) => {
    const pmf = await openAccounts(kit);
    await using _sandbox = await pmf.sandbox();
    const raise = (retries: number): Promise<number> =>
      pmf.transaction(async (pm) => (await pm.getObjectById(Account, 'a')).balance++, { retries });
    await Promise.all(Array.from({ length: 8 }, () => raise(50)));
    assert.equal(await balanceOf(pmf, 'a'), 108);
    const overtaken = pmf.transaction(async (pm) => {
      (await pm.getObjectById(Account, 'a')).balance = 0;
      await using other = pmf.getPersistenceManager();
      await other.transaction(() => (other.getReference(Account, 'a').balance = 1));
    });
    await rejects(overtaken, OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
  });

  define('one-at-a-time', 'A transaction that waits too long for another in a sandbox is told why', async (kit) => {
    const pmf = await openAccounts(kit, { pool: { acquireTimeoutMs: 30 } });
    await using _sandbox = await pmf.sandbox();
    const pm = await holding(pmf, 'a', 1);
    await rejects(deposit(pmf, 'b', 1), TimeoutError, 'TIMEOUT', 'sandbox');
    await pm.currentTransaction().commit();
    assert.equal(await deposit(pmf, 'a', 1), 2);
  });

  define('left-open', 'The end of a sandbox ends the transactions in it, which can then store nothing', async (kit) => {
    const pmf = await openAccounts(kit);
    const sandbox = await pmf.sandbox();
    const [flushed, pending] = [await holding(pmf, 'a', 1), pmf.getPersistenceManager()];
    pending.currentTransaction().begin();
    pending.getReference(Account, 'b').balance = 2;
    await Promise.all([sandbox.close(), sandbox.close()]);
    for (const pm of [flushed, pending]) await assert.rejects(async () => pm.currentTransaction().commit(), UserError);
    assert.deepEqual([await balanceOf(pmf, 'a'), await balanceOf(pmf, 'b'), kit.warnings.length], [100, 100, 2]);
  });

  define('refused', 'A sandbox cannot open beside another, or while a transaction is active', async (kit) => {
    const pmf = await openAccounts(kit);
    const pm = await holding(pmf, 'a', 1);
    await rejects(pmf.sandbox(), UserError, 'INVALID_STATE', 'transaction');
    await pm.currentTransaction().rollback();
    const opening = pmf.sandbox();
    await rejects(pmf.sandbox(), UserError, 'INVALID_STATE', 'open already');
    await (await opening).close();
  });

  define('factory-closed', 'Closing the factory undoes an open sandbox', async (kit) => {
    const [pmf, other] = [await openAccounts(kit), await kit.open([Account])];
    const sandbox = await pmf.sandbox();
    await deposit(pmf, 'a', 1);
    await pmf.close();
    await sandbox.close();
    assert.equal(await deposit(other, 'a', 5), 105);
  });

  define(
    'class-met-inside',
    'A class that is first met in a sandbox works after it, with ids of its own',
    async (kit) => {
      const pmf = await openAccounts(kit);
      const sandbox = await pmf.sandbox();
      await pmf.getStoreManager().addClasses([Note]);
      await store(pmf, new Note());
      await sandbox.close();
      for (const each of [pmf, await kit.open([Note])]) await store(each, new Note());
      assert.equal(new Set((await all(pmf, Note)).map((note) => String(getObjectId(note)))).size, 2);
    },
  );
});
