import assert from 'node:assert/strict';
import { getObjectState, isDirty, isLoaded, makeDirty, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { Account } from '../../models/account.js';
import { make, reread, store } from '../../objects.js';
import { changeJourney, fieldsOf, Journey, JOURNEY_PATHS, newJourney } from './models.js';
import { balances, begin, change, setBalance, storeAccounts, withAccounts } from './steps.js';

export const flags = area('flags', (define) => {
  define('ignore-cache', 'With ignoreCache, queries and extents do not see what is not flushed', async (kit) => {
    const { pm, tx } = begin(await withAccounts(kit, 'a'));
    const count = async (): Promise<number[]> => [
      (await pm.newQuery(Account).execute()).length,
      (await collect(pm.getExtent(Account))).length,
    ];
    pm.makePersistent(make(Account, { code: 'b' }));
    pm.ignoreCache = true;
    assert.deepEqual(await count(), [1, 1]);
    pm.ignoreCache = false;
    assert.deepEqual(await count(), [2, 2]);
    await tx.rollback();
  });

  define('multithreaded', 'Overlapping calls take turns in the order they were made', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    const { pm, tx } = begin(pmf);
    pm.makePersistent(make(Account, { code: 'b' }));
    const [, a, found] = await Promise.all([
      pm.flush(),
      pm.getObjectById(Account, 'a'),
      pm.newQuery(Account).execute(),
      tx.commit(),
    ]);
    assert.deepEqual([found.length, found.includes(a), await balances(pmf)], [2, true, { a: 0, b: 0 }]);
  });

  define('single-threaded', 'With multithreaded off, a call that overlaps another is refused', async (kit) => {
    const pm = (
      await storeAccounts(await kit.open([Account], { multithreaded: false }), 'a', 'b')
    ).getPersistenceManager();
    const first = pm.getObjectById(Account, 'a');
    const overlapping = [pm.getObjectById(Account, 'b'), pm.newQuery(Account).execute(), pm.flush()];
    await Promise.all(overlapping.map((call) => rejects(call, UserError, 'CONCURRENT_USE')));
    await first;
    await Promise.all([
      pm.transaction(() => {}),
      rejects(
        pm.transaction(() => {}),
        UserError,
        'CONCURRENT_USE',
      ),
    ]);
  });

  define(
    'single-threaded-all',
    'With multithreaded off, the elements of one …All call do not count as overlapping',
    async (kit) => {
      const pmf = await storeAccounts(await kit.open([Account], { multithreaded: false }), 'a', 'b');
      await pmf.transaction(async (pm) => {
        const accounts = ['a', 'b'].map((code) => pm.getReference(Account, code));
        await pm.retrieveAll(accounts);
        pm.evictAll(accounts);
        await pm.makeTransactionalAll(accounts);
        pm.evictAll(accounts);
        await pm.attachAll((await pm.detachCopyAll(accounts)).map((copy) => Object.assign(copy, { balance: 1 })));
      });
      assert.deepEqual(await balances(pmf), { a: 1, b: 1 });
    },
  );

  define(
    'supersede',
    'With supersedeDeletedInstance off, a new object cannot take the key of a deleted one',
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      await pmf.transaction(async (pm) => {
        const successor = make(Account, { code: 'a', balance: 2 });
        pm.deletePersistent(await pm.getObjectById(Account, 'a'));
        pm.supersedeDeletedInstance = false;
        throws(() => pm.makePersistent(successor), UserError, 'DUPLICATE_IDENTITY', 'supersedeDeletedInstance');
        pm.supersedeDeletedInstance = true;
        pm.makePersistent(successor);
      });
      assert.deepEqual(await balances(pmf), { a: 2 });
    },
  );

  define('copy-object-id', 'getObjectId gives a new id each time, unless requireCopyObjectId is off', async (kit) => {
    const pm = (await kit.open([Account])).getPersistenceManager();
    const account = pm.getReference(Account, 'a');
    const [first, second] = [pm.getObjectId(account)!, pm.getObjectId(account)];
    assert.ok(first !== second && first.equals(second));
    pm.requireCopyObjectId = false;
    assert.equal(pm.getObjectId(account), pm.getObjectId(account));
  });

  define(
    'untracked-values',
    'With requireTrackedSCO off, a change in place is stored only after makeDirty',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      await change(pmf, id, (journey, pm) => {
        pm.requireTrackedSCO = false;
        journey.start.setTime(9);
        journey.place.city = 'Oslo';
        assert.equal(isDirty(journey), false);
        makeDirty(journey, 'place');
      });
      const stored = await reread(pmf, id);
      assert.deepEqual([+stored.start, stored.place.city], [0, 'Oslo']);
    },
  );

  define('tracked-again', 'requireTrackedSCO holds for the values that were read before it changed', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    for (const [tracked, expected] of [
      [false, 0],
      [true, 9],
    ] as const) {
      await change(pmf, id, (journey, pm) => {
        pm.requireTrackedSCO = !tracked;
        const { start } = journey;
        pm.requireTrackedSCO = tracked;
        start.setTime(9);
      });
      assert.equal(+(await reread(pmf, id)).start, expected);
    }
  });

  define('retain-values', 'After a commit, objects keep their values and go on tracking them', async (kit) => {
    const pmf = await kit.open([Journey]);
    const pm = pmf.getPersistenceManager();
    const journey = await pm.transaction(() => pm.makePersistent(newJourney()));
    assert.deepEqual(fieldsOf(journey), fieldsOf(newJourney()));
    await pm.transaction(() => changeJourney(journey));
    assert.deepEqual(fieldsOf(await reread(pmf, pm.getObjectId(journey)!)), fieldsOf(changeJourney(newJourney())));
  });

  define('no-retain-values', 'With retainValues off, a commit empties objects and their collections', async (kit) => {
    const pm = (await kit.open([Journey], { retainValues: false })).getPersistenceManager();
    const journey = await pm.transaction(() => pm.makePersistent(newJourney()));
    assert.ok((['name', ...JOURNEY_PATHS] as const).every((name) => !isLoaded(journey, name)));
    assert.deepEqual(fieldsOf(await pm.retrieve(journey)), fieldsOf(newJourney()));
  });

  define(
    'no-loading-outside',
    'With nontransactionalRead off, nothing is loaded outside a transaction',
    async (kit) => {
      const pm = (await kit.open([Account], { nontransactionalRead: false })).getPersistenceManager();
      const account = pm.getReference(Account, 'a');
      const loads = [
        () => pm.getObjectById(Account, 'a'),
        () => pm.retrieve(account),
        () => pm.refresh(account),
        () => pm.detachCopy(account),
        () => pm.newQuery(Account).execute(),
        () => collect(pm.getExtent(Account)),
      ];
      for (const load of loads) await rejects(load(), UserError, 'NO_TRANSACTION', 'nontransactionalRead');
    },
  );

  define(
    'no-reading-outside',
    'With nontransactionalRead off, only the key is read outside a transaction',
    async (kit) => {
      const pm = (await withAccounts(kit, 'a')).getPersistenceManager();
      const account = await pm.getObjectById(Account, 'a');
      assert.equal(account.balance, 0);
      pm.currentTransaction().nontransactionalRead = false;
      assert.equal(account.code, 'a');
      throws(() => account.balance, UserError, 'NO_TRANSACTION', 'Account.balance');
      assert.equal(await pm.transaction(() => account.balance), 0);
    },
  );

  define('write-outside', 'With nontransactionalWrite, the next commit stores changes of every kind', async (kit) => {
    const pmf = await kit.open([Journey], { nontransactionalWrite: true });
    const id = await store(pmf, newJourney());
    const pm = pmf.getPersistenceManager();
    changeJourney(await pm.getObjectById(Journey, id, { fetch: JOURNEY_PATHS }));
    await pm.flush();
    assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(newJourney()));
    await pm.transaction(() => {}, { optimistic: false });
    assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(changeJourney(newJourney())));
  });

  define(
    'write-outside-checked',
    'A change made outside a transaction is checked against the version that was read',
    async (kit) => {
      const pmf = await storeAccounts(await kit.open([Account], { nontransactionalWrite: true }), 'a');
      const pm = pmf.getPersistenceManager();
      const account = await pm.getObjectById(Account, 'a');
      account.balance = 1;
      await setBalance(pmf, 'a', 2);
      assert.equal((await pm.getObjectById(Account, 'a')).balance, 1);
      await assert.rejects(
        pm.transaction(() => {}),
        { code: 'OPTIMISTIC_CONFLICT' },
      );
      assert.deepEqual([account.balance, await balances(pmf)], [0, { a: 2 }]);
    },
  );

  define(
    'write-outside-unstored',
    'Closing a manager with changes that no commit stored gives a warning',
    async (kit) => {
      const pmf = await storeAccounts(await kit.open([Account], { nontransactionalWrite: true }), 'a');
      await pmf.scope(async (pm) => {
        const account = Object.assign(await pm.getObjectById(Account, 'a'), { balance: 1 });
        await rejects(pm.detachCopy(account), UserError, 'INVALID_STATE', 'Commit');
      });
      assert.deepEqual([kit.warnings.map(({ code }) => code), await balances(pmf)], [['UNSTORED_CHANGES'], { a: 0 }]);
    },
  );

  define(
    'write-outside-in-place',
    'With nontransactionalWrite, a change in place counts as one that is not stored yet',
    async (kit) => {
      const pmf = await kit.open([Journey], { nontransactionalWrite: true });
      const id = await store(pmf, newJourney());
      await pmf.scope(async (pm) => {
        const journey = await pm.getObjectById(id);
        journey.start.setTime(9);
        assert.equal(getObjectState(journey), 'persistent-nontransactional-dirty');
        await rejects(pm.detachCopy(journey), UserError, 'INVALID_STATE');
      });
      assert.deepEqual(
        kit.warnings.map(({ code }) => code),
        ['UNSTORED_CHANGES'],
      );
    },
  );

  define(
    'in-place-outside',
    'A Date that was changed outside a transaction is refused by begin, and put back',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const pm = pmf.getPersistenceManager();
      const journey = await pm.getObjectById(await store(pmf, newJourney()));
      journey.start.setTime(9);
      await rejects(
        pm.transaction(() => {}),
        UserError,
        'NO_TRANSACTION',
        'Journey.start',
      );
      assert.equal(await pm.transaction(() => +journey.start), 0);
    },
  );

  define('read-only-factory', 'A read-only factory reads, and refuses every change', async (kit) => {
    await withAccounts(kit, 'a');
    const pmf = await kit.open([Account], { readOnly: true, schema: 'validate' });
    for (const optimistic of [true, false]) {
      const { pm, tx } = begin(pmf, { optimistic });
      const account = await pm.getObjectById(Account, 'a');
      throws(() => account.balance++, UserError, 'READ_ONLY', 'Account.balance');
      throws(() => pm.makePersistent(new Account()), UserError, 'READ_ONLY');
      throws(() => pm.deletePersistent(account), UserError, 'READ_ONLY');
      throws(() => (tx.readOnly = false), UserError, 'READ_ONLY', 'factory');
      await rejects(pm.attach(await pm.detachCopy(account)), UserError, 'READ_ONLY');
      await tx.commit();
    }
  });

  define('read-only-transaction', 'A read-only transaction refuses changes, also those made in place', async (kit) => {
    const pmf = await kit.open([Journey]);
    const pm = pmf.getPersistenceManager();
    const journey = await pm.getObjectById(await store(pmf, newJourney()));
    for (const write of [() => (journey.name = 'x'), () => journey.legs.push('x'), () => journey.start.setTime(9)])
      await rejects(pm.transaction<unknown>(write, { readOnly: true }), UserError, 'READ_ONLY', 'transaction');
    await pm.transaction(async () => {
      await rejects(
        pm.transaction(() => (journey.name = 'x'), { readOnly: true }),
        UserError,
        'READ_ONLY',
      );
      journey.name = 'allowed';
    });
    assert.deepEqual(
      [getObjectState(journey), journey.name, +journey.start],
      ['persistent-nontransactional', 'allowed', 0],
    );
  });

  define('wrong-values', 'A flag refuses a value of the wrong kind, and keeps the one it had', async (kit) => {
    const pm = (await kit.open([])).getPersistenceManager();
    const tx = pm.currentTransaction();
    throws(() => (pm.multithreaded = 'no' as never), UserError, 'INVALID_OPTION', 'multithreaded');
    throws(() => (tx.optimistic = undefined as never), UserError, 'INVALID_OPTION', 'optimistic');
    throws(() => (tx.isolation = 'strict' as never), UserError, 'INVALID_OPTION', 'serializable');
    throws(
      () => (tx.synchronization = { afterCompleton() {} } as never),
      UserError,
      'INVALID_OPTION',
      'afterCompletion',
    );
    await rejects(
      pm.transaction(() => {}, { retries: -1 }),
      UserError,
      'INVALID_OPTION',
      'retries',
    );
    assert.deepEqual([pm.multithreaded, tx.optimistic, tx.isolation], [true, true, undefined]);
  });

  define(
    'fixed-while-active',
    'optimistic, restoreValues and isolation cannot change in an active transaction',
    async (kit) => {
      const { tx } = begin(await kit.open([]));
      for (const setting of [{ optimistic: false }, { restoreValues: false }, { isolation: 'serializable' }])
        throws(() => Object.assign(tx, setting), UserError, 'TRANSACTION_ACTIVE', Object.keys(setting)[0]);
      await tx.rollback();
    },
  );
});
