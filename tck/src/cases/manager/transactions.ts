import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import {
  ConstraintError,
  OptimisticConflictError,
  UserError,
  ValidationError,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account } from '../../models/account.js';
import { addAccount, balances, begin, latch, setBalance, withAccounts } from './steps.js';

export const transactions = area('transactions', (define) => {
  define('boundaries', 'begin needs an inactive transaction, and commit and rollback an active one', async (kit) => {
    const tx = (await kit.open([])).getPersistenceManager().currentTransaction();
    await rejects(tx.commit(), UserError, 'NO_TRANSACTION', 'commit()');
    await rejects(tx.rollback(), UserError, 'NO_TRANSACTION', 'rollback()');
    tx.begin();
    throws(() => tx.begin(), UserError, 'TRANSACTION_ACTIVE');
    await Promise.all([tx.commit(), rejects(tx.commit(), UserError, 'INVALID_STATE')]);
    assert.equal(tx.isActive(), false);
  });

  define('nothing-sent', 'A manager whose transaction does nothing sends nothing', async (kit) => {
    const pmf = await kit.open([Account]);
    for (const optimistic of [true, false])
      assert.deepEqual(await kit.allStatements(() => pmf.transaction(() => {}, { optimistic })), []);
  });

  define('function', 'pmf.transaction commits, closes its manager, and gives what the function gave', async (kit) => {
    const pmf = await kit.open([Account]);
    const pm = await pmf.transaction((given) => (addAccount(given, 'a'), given));
    assert.deepEqual([pm.isClosed(), await balances(pmf)], [true, { a: 0 }]);
  });

  define(
    'function-throws',
    'When the function throws, flushed changes are undone and the caller gets that error',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const mine = new RangeError('mine');
      let runs = 0;
      const failing = async (pm: PersistenceManager): Promise<never> => {
        addAccount(pm, `a${runs++}`);
        await pm.flush();
        throw mine;
      };
      await assert.rejects(pmf.transaction(failing, { retries: 3 }), (error) => error === mine);
      assert.deepEqual([runs, await balances(pmf)], [1, {}]);
    },
  );

  define(
    'function-ends-it',
    'A function that rolls back by itself gives its result, and stores nothing',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const result = await pmf.transaction(
        async (pm) => (addAccount(pm, 'a'), await pm.currentTransaction().rollback(), 'dry run'),
      );
      assert.deepEqual([result, await balances(pmf)], ['dry run', {}]);
    },
  );

  define('options', 'The options of pm.transaction hold for that run alone', async (kit) => {
    const pm = (await kit.open([])).getPersistenceManager();
    const tx = pm.currentTransaction();
    const settings = (): unknown => [tx.optimistic, tx.isolation, tx.readOnly];
    const inside = await pm.transaction(settings, { optimistic: false, isolation: 'serializable', readOnly: true });
    assert.deepEqual(
      [inside, settings(), pm.isClosed()],
      [[false, 'serializable', true], [true, undefined, false], false],
    );
  });

  define(
    'side-by-side',
    `Overlapping calls of one manager's transaction(fn) each have their own outcome`,
    async (kit) => {
      const pmf = await kit.open([Account]);
      const outcomes = await pmf.scope((pm) =>
        Promise.allSettled(
          ['a', 'b', 'c'].map((code) =>
            pm.transaction(async () => {
              addAccount(pm, code);
              await pm.flush();
              assert.notEqual(code, 'a');
            }),
          ),
        ),
      );
      assert.deepEqual(
        outcomes.map(({ status }) => status),
        ['rejected', 'fulfilled', 'fulfilled'],
      );
      assert.deepEqual(await balances(pmf), { b: 0, c: 0 });
    },
  );

  define.needing('asyncContext')(
    'current',
    'pmf.current() is the manager of the enclosing transaction, up to its last callback',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const seen: boolean[] = [];
      const work = async (pm: PersistenceManager): Promise<void> => {
        const look = (): void => void seen.push(pmf.current() === pm);
        pm.addLifecycleListener({ preStore: look });
        pm.currentTransaction().synchronization = { beforeCompletion: look, afterCompletion: look };
        addAccount(pm, `a${Math.random()}`);
        await setImmediate().then(look);
      };
      await Promise.all([pmf.transaction(work), pmf.transaction(work)]);
      assert.deepEqual(seen, Array(8).fill(true));
      throws(() => pmf.current(), UserError, 'NO_SCOPE');
    },
  );

  define.needing('asyncContext')(
    'in-scope',
    'In a scope without a transaction, pmf.transaction has a manager of its own',
    async (kit) => {
      const pmf = await kit.open([Account]);
      await pmf.scope(async (outer) => {
        const inner = await pmf.transaction(() => pmf.current());
        assert.ok(inner !== outer && inner.isClosed() && pmf.current() === outer && !outer.isClosed());
      });
    },
  );

  define(
    'outlives',
    'Work that a transaction started, and that begins another after its end, has its own',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const { opened, open } = latch();
      let later: Promise<unknown> | undefined;
      await pmf.transaction(() => void (later = opened.then(() => pmf.transaction((pm) => addAccount(pm, 'later')))));
      open();
      await later;
      assert.deepEqual(await balances(pmf), { later: 0 });
    },
  );

  define(
    'during-commit',
    'A transaction that starts while the enclosing one is being stored has its own',
    async (kit) => {
      const pmf = await kit.open([Account]);
      let audit: Promise<unknown> | undefined;
      await pmf.transaction((pm) => {
        pm.addLifecycleListener({
          postStore: () => void (audit = pmf.transaction((other) => addAccount(other, 'audit'))),
        });
        addAccount(pm, 'a');
      });
      await audit;
      assert.deepEqual(await balances(pmf), { a: 0, audit: 0 });
    },
  );

  define(
    'rollback-only',
    'With rollbackOnly set, commit rolls back and rejects, and the next transaction is free',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const { pm, tx } = begin(pmf);
      addAccount(pm, 'a');
      await pm.flush();
      tx.rollbackOnly = true;
      throws(() => (tx.rollbackOnly = false), UserError, 'ROLLBACK_ONLY');
      await rejects(tx.commit(), UserError, 'ROLLBACK_ONLY');
      throws(() => (tx.rollbackOnly = true), UserError, 'NO_TRANSACTION');
      await pm.transaction(() => addAccount(pm, 'b'));
      assert.deepEqual(await balances(pmf), { b: 0 });
    },
  );

  define(
    'swallowed-error',
    'After a failed flush whose error was caught, commit does not look like success',
    async (kit) => {
      const pmf = await withAccounts(kit, 'taken');
      const commit = pmf.transaction(async (pm) => {
        addAccount(pm, 'a');
        await pm.flush();
        addAccount(pm, 'taken');
        await rejects(pm.flush(), ConstraintError, 'UNIQUE_VIOLATION');
        assert.equal(pm.currentTransaction().rollbackOnly, true);
      });
      assert.ok((await rejects(commit, UserError, 'ROLLBACK_ONLY')).cause instanceof ConstraintError);
      assert.deepEqual(await balances(pmf), { taken: 0 });
    },
  );

  define('refused-value', 'A value that a setter refuses leaves the transaction able to commit', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    await pmf.transaction(async (pm) => {
      const account = await pm.getObjectById(Account, 'a');
      throws(() => (account.balance = 0.5), ValidationError, 'INVALID_VALUE');
      account.balance += 1;
    });
    assert.deepEqual(await balances(pmf), { a: 1 });
  });

  define('change-too-late', 'A change made while a commit runs is either stored or refused', async (kit) => {
    const pmf = await withAccounts(kit, 'a', 'b');
    const { pm, tx } = begin(pmf);
    const [a, b] = await pm.getObjectsById(Account, ['a', 'b']);
    a.balance = 1;
    const commit = tx.commit();
    for (let ticks = 0; tx.isActive() && ticks < 200; ticks++) {
      await Promise.resolve();
      try {
        b.balance++;
      } catch (error) {
        assert.equal((error as UserError).code, 'NO_TRANSACTION');
      }
    }
    await commit;
    assert.deepEqual(await balances(pmf), { a: 1, b: b.balance });
  });

  define(
    'before-completion',
    'beforeCompletion can load and change objects, and is not called by a rollback',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf);
      let calls = 0;
      tx.synchronization = {
        async beforeCompletion() {
          (await pm.getObjectById(Account, 'a')).balance = ++calls;
        },
      };
      await tx.rollback();
      await pm.transaction(() => {});
      assert.deepEqual([calls, await balances(pmf)], [1, { a: 1 }]);
    },
  );

  define(
    'before-completion-throws',
    'When beforeCompletion throws, the commit rolls back with that error',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const { pm, tx } = begin(pmf, {
        synchronization: { beforeCompletion: () => Promise.reject(new RangeError('veto')) },
      });
      addAccount(pm, 'a');
      await pm.flush();
      await assert.rejects(tx.commit(), RangeError);
      assert.deepEqual([tx.isActive(), await balances(pmf)], [false, {}]);
    },
  );

  define(
    'before-completion-rolls-back',
    'A commit whose transaction ended meanwhile does not commit the next one',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const { pm, tx } = begin(pmf);
      tx.synchronization = {
        beforeCompletion: async () => void (await tx.rollback(), tx.begin(), addAccount(pm, 'next')),
      };
      await rejects(tx.commit(), UserError, 'NO_TRANSACTION', 'rolled back');
      await tx.rollback();
      assert.deepEqual(await balances(pmf), {});
    },
  );

  define(
    'after-completion',
    'afterCompletion receives each outcome once, when the transaction has ended',
    async (kit) => {
      const pmf = await withAccounts(kit, 'taken');
      const { pm, tx } = begin(pmf);
      const received: unknown[] = [];
      tx.synchronization = {
        afterCompletion: async (status) =>
          void received.push([status, tx.isActive(), Object.keys(await balances(pmf)).length]),
      };
      await tx.rollback();
      await assert.rejects(pm.transaction(() => addAccount(pm, 'taken')));
      await pm.transaction(() => addAccount(pm, 'a'));
      assert.deepEqual(received, [
        ['rolled-back', false, 1],
        ['rolled-back', false, 1],
        ['committed', false, 2],
      ]);
    },
  );

  define('after-completion-throws', 'What afterCompletion throws is a warning, and the commit stands', async (kit) => {
    const pmf = await kit.open([Account]);
    const { pm, tx } = begin(pmf, {
      synchronization: { afterCompletion: () => Promise.reject(new RangeError('late')) },
    });
    addAccount(pm, 'a');
    await tx.commit();
    assert.deepEqual([kit.warnings.map(({ code }) => code), await balances(pmf)], [['CALLBACK_FAILED'], { a: 0 }]);
  });

  define(
    'after-completion-begins',
    'afterCompletion can run the next transaction, also after a failed commit',
    async (kit) => {
      const pmf = await withAccounts(kit, 'taken');
      const pm = pmf.getPersistenceManager();
      const tx = pm.currentTransaction();
      tx.synchronization = {
        async afterCompletion() {
          tx.synchronization = undefined;
          await pm.transaction(() => addAccount(pm, 'failure noted'));
        },
      };
      await rejects(
        pm.transaction(() => addAccount(pm, 'taken')),
        ConstraintError,
        'UNIQUE_VIOLATION',
      );
      assert.deepEqual([kit.warnings, await balances(pmf)], [[], { taken: 0, 'failure noted': 0 }]);
    },
  );

  define(
    'retries-run-out',
    'A function that conflicts runs once and then `retries` times, each on a new manager',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const concurrent = pmf.getPersistenceManager();
      for (const retries of [undefined, 2]) {
        const managers = new Set<PersistenceManager>();
        const conflicting = async (pm: PersistenceManager): Promise<void> => {
          managers.add(pm);
          (await pm.getObjectById(Account, 'a')).balance = -1;
          await concurrent.transaction(async () => (await concurrent.getObjectById(Account, 'a')).balance++);
        };
        await rejects(pmf.transaction(conflicting, { retries }), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
        assert.equal(managers.size, 1 + (retries ?? 0));
      }
    },
  );

  define('retries-count', 'Ten transactions that raise one number with retries all count', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    const raise = async (pm: PersistenceManager): Promise<number> => (await pm.getObjectById(Account, 'a')).balance++;
    await Promise.all(Array.from({ length: 10 }, () => pmf.transaction(raise, { retries: 50 })));
    assert.deepEqual(await balances(pmf), { a: 10 });
  });

  define(
    'retries-same-manager',
    'pm.transaction reads again what conflicted, also if the conflict was caught',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const pm = pmf.getPersistenceManager();
      const account = await pm.getObjectById(Account, 'a');
      await setBalance(pmf, 'a', 10);
      const raise = async (): Promise<void> => {
        (await pm.retrieve(account)).balance++;
        await pm.flush().catch(() => {});
      };
      await pm.transaction(raise, { retries: 1 });
      assert.deepEqual(await balances(pmf), { a: 11 });
    },
  );
});
