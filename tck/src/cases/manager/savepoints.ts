import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import {
  ConstraintError,
  getObjectState,
  OptimisticConflictError,
  UserError,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { Account } from '../../models/account.js';
import { reread, store } from '../../objects.js';
import { changeJourney, fieldsOf, Journey, JOURNEY_PATHS, newJourney } from './models.js';
import { addAccount, balances, begin, setBalance, withAccounts } from './steps.js';

async function addAndFail(pm: PersistenceManager, code: string): Promise<never> {
  addAccount(pm, code);
  await pm.flush();
  throw new RangeError(code);
}

export const savepoints = area('savepoints', (define) => {
  define('partial', 'Rolling back to a savepoint undoes what followed it, and keeps what came before', async (kit) => {
    const pmf = await withAccounts(kit, 'a', 'b');
    const { pm, tx } = begin(pmf);
    const [a, b] = await pm.getObjectsById(Account, ['a', 'b']);
    const early = addAccount(pm, 'early');
    a.balance = 1;
    const savepoint = await tx.setSavepoint();
    const late = addAccount(pm, 'late');
    a.balance = 2;
    pm.deletePersistentAll([b, early]);
    await pm.flush();
    await tx.rollbackToSavepoint(savepoint);
    const states = ['persistent-dirty', 'persistent-nontransactional', 'persistent-new', 'transient'];
    assert.deepEqual([a.balance, [a, b, early, late].map(getObjectState)], [1, states]);
    early.balance = b.balance = a.balance = 3;
    await tx.commit();
    assert.deepEqual(await balances(pmf), { a: 3, b: 3, early: 3 });
  });

  define('every-kind', 'A savepoint holds changes made in place before it, and undoes those after it', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const { pm, tx } = begin(pmf, { restoreValues: false });
    const journey = changeJourney(await pm.getObjectById(Journey, id, { fetch: JOURNEY_PATHS }));
    const savepoint = await tx.setSavepoint();
    for (const flushes of [false, true]) {
      changeJourney(journey).start.setTime(1);
      journey.days[0].setTime(1);
      if (flushes) await pm.flush();
      await tx.rollbackToSavepoint(savepoint);
      assert.deepEqual(fieldsOf(journey), fieldsOf(changeJourney(newJourney())));
    }
    await tx.commit();
    assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(journey));
  });

  define('at-the-start', 'A savepoint that is set before anything was written holds too', async (kit) => {
    const pmf = await kit.open([Account]);
    const { pm, tx } = begin(pmf);
    await tx.setSavepoint('start');
    await assert.rejects(addAndFail(pm, 'a'), RangeError);
    await tx.rollbackToSavepoint('start');
    addAccount(pm, 'b');
    await tx.commit();
    assert.deepEqual(await balances(pmf), { b: 0 });
  });

  define('names', 'A name is any text and means its latest savepoint, and later savepoints go with it', async (kit) => {
    const pmf = await kit.open([Account]);
    const { pm, tx } = begin(pmf);
    const name = `it's; "odd"`;
    for (const [code, each] of [
      ['a', name],
      ['b', name],
      ['c', 'last'],
    ]) {
      addAccount(pm, code);
      assert.equal(await tx.setSavepoint(each), each);
    }
    await tx.rollbackToSavepoint(name);
    await rejects(tx.rollbackToSavepoint('last'), UserError, 'INVALID_ARGUMENT', `'last'`);
    await tx.commit();
    assert.deepEqual(await balances(pmf), { a: 0, b: 0 });
    await rejects(tx.setSavepoint(), UserError, 'NO_TRANSACTION');
  });

  define('release', 'A released savepoint keeps its changes, which an outer savepoint still undoes', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    const { pm, tx } = begin(pmf);
    const account = Object.assign(await pm.getObjectById(Account, 'a'), { balance: 1 });
    const [outer, inner] = [await tx.setSavepoint(), await tx.setSavepoint()];
    account.balance = 2;
    await pm.flush();
    await tx.releaseSavepoint(inner);
    await rejects(tx.rollbackToSavepoint(inner), UserError, 'INVALID_ARGUMENT');
    assert.equal(account.balance, 2);
    await tx.rollbackToSavepoint(outer);
    await tx.commit();
    assert.deepEqual([account.balance, await balances(pmf)], [1, { a: 1 }]);
  });

  define.needing('asyncContext')(
    'nested',
    'pmf.transaction inside another has its manager, and its failure undoes only itself',
    async (kit) => {
      const pmf = await kit.open([Account]);
      await pmf.transaction(async (pm) => {
        addAccount(pm, 'outer');
        await pmf.transaction(async (inner) => {
          assert.equal(inner, pm);
          addAccount(inner, 'middle');
          await assert.rejects(
            pmf.transaction(() => addAndFail(pm, 'innermost')),
            RangeError,
          );
        });
      });
      assert.deepEqual(await balances(pmf), { outer: 0, middle: 0 });
    },
  );

  define('nested-with-outer', 'What an inner transaction did is undone when the outer one fails', async (kit) => {
    const pmf = await kit.open([Account]);
    const outer = pmf.transaction(async (pm) => {
      await pmf.transaction(() => addAccount(pm, 'inner'));
      await addAndFail(pm, 'outer');
    });
    await assert.rejects(outer, RangeError);
    assert.deepEqual(await balances(pmf), {});
  });

  define(
    'nested-constraint',
    'The database refuses an inner transaction at its end, and the outer one goes on',
    async (kit) => {
      const pmf = await withAccounts(kit, 'taken');
      await pmf.transaction(async (pm) => {
        addAccount(pm, 'before');
        await rejects(
          pm.transaction(() => addAccount(pm, 'taken')),
          ConstraintError,
          'UNIQUE_VIOLATION',
        );
        (await pm.getObjectById(Account, 'taken')).balance = 1;
      });
      assert.deepEqual(await balances(pmf), { before: 0, taken: 1 });
    },
  );

  define(
    'nested-conflict',
    'After a conflict in an inner transaction, the outer one reads the object afresh',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      const { pm, tx } = begin(pmf);
      const account = await pm.getObjectById(Account, 'a');
      await setBalance(pmf, 'a', 10);
      await rejects(
        pm.transaction(() => account.balance++),
        OptimisticConflictError,
        'OPTIMISTIC_CONFLICT',
      );
      (await pm.retrieve(account)).balance++;
      await tx.commit();
      assert.deepEqual(await balances(pmf), { a: 11 });
    },
  );

  define(
    'nested-by-manager',
    "A manager's transactions nest to any depth, and take turns side by side",
    async (kit) => {
      const pmf = await kit.open([Account]);
      await pmf.scope((pm) => {
        const addDeeply = (code: string): Promise<void> =>
          pm.transaction(async () => {
            await setImmediate();
            await Promise.allSettled([
              pm.transaction(() => addAndFail(pm, `${code} undone`)),
              pm.transaction(() => pm.transaction(() => addAccount(pm, code))),
            ]);
            if (code === 'a') throw new RangeError(code);
          });
        return Promise.allSettled([addDeeply('a'), addDeeply('b')]);
      });
      assert.deepEqual(await balances(pmf), { b: 0 });
    },
  );

  define.needing('asyncContext')(
    'nested-side-by-side',
    'Inner transactions that start together take turns, and fail alone',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const addSlowly = async (pm: PersistenceManager, code: string): Promise<void> =>
        void (addAccount(pm, code), await setImmediate());
      await pmf.transaction((pm) =>
        Promise.allSettled([
          pmf.transaction(() => addSlowly(pm, 'a')),
          pmf.transaction(() => addAndFail(pm, 'b')),
          pmf.transaction(() => addSlowly(pm, 'c')),
        ]),
      );
      assert.deepEqual(await balances(pmf), { a: 0, c: 0 });
    },
  );

  define.needing('asyncContext')(
    'nested-left-running',
    'An inner transaction that is not awaited ends before the outer one does',
    async (kit) => {
      const pmf = await kit.open([Account]);
      let inner: Promise<unknown> | undefined;
      await pmf.transaction(async (pm) => {
        inner = assert.rejects(
          pmf.transaction(() => addAndFail(pm, 'half done')),
          RangeError,
        );
        await pm.flush();
      });
      await inner;
      const failing = pmf.transaction((pm) =>
        Promise.all([pmf.transaction(() => addAndFail(pm, 'a')), pmf.transaction(() => addAccount(pm, 'queued'))]),
      );
      await assert.rejects(failing, RangeError);
      assert.deepEqual(await balances(pmf), {});
    },
  );

  define.needing('asyncContext')(
    'nested-options',
    'An inner transaction that asks for locks or a level that it cannot get says so',
    async (kit) => {
      const pmf = await kit.open([]);
      await pmf.transaction(async () => {
        await pmf.transaction(() => {}, { optimistic: true, isolation: 'read-committed' });
        assert.deepEqual(kit.warnings, []);
        await pmf.transaction(() => {}, { optimistic: false });
        await pmf.transaction(() => {}, { isolation: 'serializable' });
      });
      assert.deepEqual(
        kit.warnings.map(({ code }) => code),
        ['IGNORED_OPTION', 'IGNORED_OPTION'],
      );
    },
  );
});
