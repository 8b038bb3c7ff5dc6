import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import {
  ConstraintError,
  OptimisticConflictError,
  UserError,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account } from '../../models/account.js';
import { reread, store } from '../../objects.js';
import { Journey, newJourney } from './models.js';
import { addAccount, balances, begin, latch, setBalance, withAccounts } from './steps.js';

/** Starts an inner transaction that debits, waits for `goOn` and credits. Resolves once it has debited. */
async function startTransfer(
  start: PersistenceManager | PersistenceManagerFactory,
  goOn: Promise<unknown>,
): Promise<{ done: Promise<void> }> {
  const debited = latch();
  const done = start.transaction(async (pm) => {
    const [from, to] = await pm.getObjectsById(Account, ['a', 'b']);
    from.balance -= 10;
    debited.open();
    await goOn;
    to.balance += 10;
  });
  await Promise.race([debited.opened, done]);
  return { done };
}

/** Starts an inner transaction that fails once `beside` has run while it waits. */
async function failBeside(pm: PersistenceManager, beside: () => unknown): Promise<void> {
  const [started, goOn] = [latch(), latch()];
  const inner = pm.transaction(async () => {
    started.open();
    await goOn.opened;
    throw new RangeError();
  });
  await started.opened;
  await beside();
  goOn.open();
  await assert.rejects(inner, RangeError);
}

const aFewTasks = async (): Promise<void> => {
  for (let i = 0; i < 5; i++) await setImmediate();
};

export const atomicity = area('atomicity', (define) => {
  define.needing('asyncContext')(
    'commit-waits',
    'A commit by hand waits for an inner transaction that is running',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a', 'b');
      const { pm, tx } = begin(pmf);
      const goOn = latch();
      const { done } = await startTransfer(pm, goOn.opened);
      await Promise.all([tx.commit(), aFewTasks().then(goOn.open), done]);
      assert.deepEqual(await balances(pmf), { a: -10, b: 10 });
    },
  );

  define('commit-waits-for-listener', 'A commit waits for what beforeCompletion starts and leaves', async (kit) => {
    const pmf = await withAccounts(kit, 'a', 'b');
    let transfer: { done: Promise<void> } | undefined;
    await pmf.transaction((pm) => {
      const beforeCompletion = async (): Promise<void> => void (transfer = await startTransfer(pmf, aFewTasks()));
      pm.currentTransaction().synchronization = { beforeCompletion };
    });
    await transfer!.done;
    assert.deepEqual(await balances(pmf), { a: -10, b: 10 });
  });

  define(
    'commit-from-inside',
    'An inner transaction cannot commit the outer one, and nothing is stored',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf);
      const inner = pm.transaction(async () => {
        (await pm.getObjectById(Account, 'a')).balance = 1;
        await tx.commit();
      });
      await rejects(inner, UserError, 'INVALID_STATE', 'inner transaction');
      assert.deepEqual([tx.isActive(), await balances(pmf)], [false, { a: 0 }]);
    },
  );

  define.needing('asyncContext')(
    'outlives-rollback',
    'An inner transaction cannot go on in the next one of its manager',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a', 'b');
      const { pm, tx } = begin(pmf);
      const goOn = latch();
      const { done } = await startTransfer(pm, goOn.opened);
      await tx.rollback();
      tx.begin();
      goOn.open();
      await rejects(done, UserError, 'ROLLBACK_ONLY', 'Account.balance');
      await tx.commit();
      assert.deepEqual(await balances(pmf), { a: 0, b: 0 });
    },
  );

  define.needing('asyncContext')(
    'slower-branch',
    'A branch that outlives a rollback can start only an independent transaction',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const rolledBack = latch();
      const slower = async (): Promise<void> => {
        await rolledBack.opened;
        const late = pmf.transaction((pm) => addAccount(pm, 'late'));
        await rejects(late, UserError, 'ROLLBACK_ONLY', 'independent: true');
        await pmf.transaction((pm) => addAccount(pm, 'independent'), { independent: true });
      };
      let branch: Promise<void> | undefined;
      const outer = pmf.transaction(() => Promise.all([(branch = slower()), Promise.reject(new RangeError())]));
      await assert.rejects(outer, RangeError);
      rolledBack.open();
      await branch;
      assert.deepEqual(await balances(pmf), { independent: 0 });
    },
  );

  define.needing('asyncContext')(
    'slower-inner-branch',
    'A branch that outlives a savepoint cannot write into the outer transaction',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      await pmf.transaction(async (pm) => {
        const account = await pm.getObjectById(Account, 'a');
        const rolledBack = latch();
        const slower = async (): Promise<void> => {
          await rolledBack.opened;
          throws(() => (account.balance = 1), UserError, 'ROLLBACK_ONLY');
          const late = pmf.transaction(() => addAccount(pm, 'late'));
          await rejects(late, UserError, 'ROLLBACK_ONLY');
        };
        let branch: Promise<void> | undefined;
        const inner = pmf.transaction(() => Promise.all([(branch = slower()), Promise.reject(new RangeError())]));
        await assert.rejects(inner, RangeError);
        rolledBack.open();
        await branch;
        addAccount(pm, 'outer');
      });
      assert.deepEqual(await balances(pmf), { a: 0, outer: 0 });
    },
  );

  define(
    'after-the-end',
    'What starts after a commit, or in afterCompletion, is a transaction of its own',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const committed = latch();
      let later: Promise<unknown> | undefined;
      await pmf.transaction(() => {
        later = committed.opened.then(() => pmf.transaction((pm) => addAccount(pm, 'later')));
      });
      committed.open();
      await later;
      const failing = pmf.transaction((pm) => {
        const afterCompletion = async (status: string): Promise<void> =>
          void (await pmf.transaction((own) => addAccount(own, status)));
        pm.currentTransaction().synchronization = { afterCompletion };
        throw new RangeError();
      });
      await assert.rejects(failing, RangeError);
      assert.deepEqual(await balances(pmf), { later: 0, 'rolled-back': 0 });
    },
  );

  define(
    'independent',
    'An independent transaction has its own manager, and outlasts the one around it',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const outer = pmf.transaction(async (pm) => {
        addAccount(pm, 'outer');
        for (const [code, start] of Object.entries({ factory: pmf, manager: pm })) {
          const add = (own: PersistenceManager): void => (assert.notEqual(own, pm), void addAccount(own, code));
          await start.transaction(add, { independent: true });
        }
        throw new RangeError();
      });
      await assert.rejects(outer, RangeError);
      assert.deepEqual(await balances(pmf), { factory: 0, manager: 0 });
    },
  );

  define.needing('asyncContext')(
    'change-beside',
    'A change that a failed inner transaction undid for other code fails the commit',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      const changes: Record<string, (journey: Journey) => unknown> = {
        name: (journey) => (journey.name = 'lost'),
        tags: (journey) => journey.tags.add('lost'),
        start: (journey) => journey.start.setTime(9),
      };
      for (const [name, change] of Object.entries(changes)) {
        const outer = pmf.transaction(async (pm) => {
          const journey = await pm.getObjectById(id);
          await failBeside(pm, () => change(journey));
        });
        await rejects(outer, UserError, 'ROLLBACK_ONLY', `Journey.${name}`, 'inner transaction');
      }
    },
  );

  define(
    'beside-harmless',
    'Reads beside an inner transaction that fails, and changes beside one that holds, stay',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      await pmf.transaction(async (pm) => {
        const journey = await pm.getObjectById(id);
        await failBeside(pm, () => journey.start.getTime());
        const [started, goOn] = [latch(), latch()];
        const inner = pm.transaction(() => (started.open(), goOn.opened));
        await started.opened;
        journey.name = 'kept';
        goOn.open();
        await inner;
      });
      assert.equal((await reread(pmf, id)).name, 'kept');
    },
  );

  define('synchronization-in-savepoint', 'A synchronization that was set in a savepoint ends with it', async (kit) => {
    const pmf = await kit.open([]);
    const heard: string[] = [];
    const listen = (pm: PersistenceManager, name: string): void => {
      pm.currentTransaction().synchronization = { afterCompletion: (status) => void heard.push(`${name} ${status}`) };
    };
    await pmf.transaction(async (pm) => {
      listen(pm, 'outer');
      const inner = pm.transaction(() => (listen(pm, 'inner'), Promise.reject(new RangeError())));
      await assert.rejects(inner, RangeError);
    });
    assert.deepEqual(heard, ['inner rolled-back', 'outer committed']);
  });

  define(
    'after-commit',
    'afterCommit calls back in order once all is stored, for no work that was undone',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const pm = pmf.getPersistenceManager();
      const tx = pm.currentTransaction();
      const heard: unknown[] = [];
      const failAfter = (name: string): Promise<never> => (
        tx.afterCommit(() => heard.push(name)),
        Promise.reject(new RangeError())
      );
      throws(() => tx.afterCommit(() => {}), UserError, 'NO_TRANSACTION');
      await assert.rejects(
        pm.transaction(() => failAfter('rolled back')),
        RangeError,
      );
      await pm.transaction(async () => {
        throws(() => tx.afterCommit('mail' as never), UserError, 'INVALID_ARGUMENT');
        tx.afterCommit(async () => heard.push(await balances(pmf)));
        tx.afterCommit(() => Promise.reject(new RangeError()));
        await assert.rejects(
          pm.transaction(() => failAfter('savepoint')),
          RangeError,
        );
        await pm.transaction(() => tx.afterCommit(() => heard.push('inner')));
        addAccount(pm, 'a');
      });
      await pm.transaction(() => {});
      assert.deepEqual([heard, kit.warnings.map(({ code }) => code)], [[{ a: 0 }, 'inner'], ['CALLBACK_FAILED']]);
    },
  );

  define.needing('asyncContext')(
    'two-managers',
    "Changing a scope's object inside pmf.transaction names the two managers",
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      await pmf.scope(async (pm) => {
        const account = await pm.getObjectById(Account, 'a');
        const change = pmf.transaction(() => account.balance++);
        await rejects(change, UserError, 'NO_TRANSACTION', 'two managers', 'pm.transaction');
      });
    },
  );

  define(
    'caller-in-stack',
    'The stack of an error from a commit or a flush shows the code that awaited it',
    async (kit) => {
      const pmf = await withAccounts(kit, 'taken');
      const ways: ((pm: PersistenceManager) => Promise<unknown>)[] = [
        () => pmf.transaction((pm) => addAccount(pm, 'taken')),
        (pm) => pm.transaction(() => addAccount(pm, 'taken')),
        (pm) => (pm.currentTransaction().begin(), addAccount(pm, 'taken'), pm.currentTransaction().commit()),
        (pm) => (pm.currentTransaction().begin(), addAccount(pm, 'taken'), pm.flush()),
      ];
      for (const way of ways) {
        await using pm = pmf.getPersistenceManager();
        const placeOrder = async (): Promise<void> => void (await way(pm));
        assert.match((await rejects(placeOrder(), ConstraintError, 'UNIQUE_VIOLATION')).stack!, /placeOrder/);
      }
      const { pm, tx } = begin(pmf);
      (await pm.getObjectById(Account, 'taken')).balance++;
      await setBalance(pmf, 'taken', 5);
      const pay = async (): Promise<void> => void (await tx.commit());
      assert.match((await rejects(pay(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT')).stack!, /pay/);
    },
  );
});
