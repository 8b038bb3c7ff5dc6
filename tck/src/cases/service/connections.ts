import assert from 'node:assert/strict';
import { ConstraintError, TimeoutError, UserError, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { make, store } from '../../objects.js';
import { balanceOf, deposit, holding, openAccounts, until } from './steps.js';

const one = { max: 1 };
const poolOf = (pmf: PersistenceManagerFactory): { inUse: number; waiting: number } => {
  const { inUse, waiting } = pmf.getStatistics().pool;
  return { inUse, waiting };
};
const UNUSED = { inUse: 0, waiting: 0 };

export const connections = area('connections', (define) => {
  define(
    'pool-of-one',
    'With one connection, a transaction can flush, query, stream, nest and make ids',
    async (kit) => {
      const pmf = await kit.open([Account, Note], { pool: one });
      await pmf.transaction(async (pm) => {
        pm.makePersistent(make(Account, { code: 'a' }));
        await pm.flush();
        await pmf.transaction(() => pm.makePersistent(new Note()));
        for (const account of await collect(pm.getExtent(Account)))
          account.balance += (await pm.newQuery(Note).execute()).length;
      });
      assert.equal(await balanceOf(pmf, 'a'), 1);
    },
  );

  define(
    'more-than-connections',
    'Many more transactions than connections all complete, and none is lost',
    async (kit) => {
      const pmf = await openAccounts(kit, { pool: { max: 2, acquireTimeoutMs: 100_000 } });
      await Promise.all(
        Array.from({ length: 24 }, (_, i) =>
          pmf.transaction(async (pm) => (await pm.getObjectById(Account, 'abc'[i % 3])).balance++, {
            optimistic: i % 2 === 0,
            retries: 100,
          }),
        ),
      );
      for (const code of 'abc') assert.equal(await balanceOf(pmf, code), 108);
      assert.deepEqual(poolOf(pmf), UNUSED);
    },
  );

  define(
    'held-from-flush',
    'An optimistic transaction holds a connection only from its flush to its end',
    async (kit) => {
      const pmf = await openAccounts(kit);
      await pmf.transaction(async (pm) => {
        (await pm.getObjectById(Account, 'a')).balance++;
        assert.equal(poolOf(pmf).inUse, 0);
        await pm.flush();
        assert.equal(poolOf(pmf).inUse, 1);
      });
      assert.deepEqual(poolOf(pmf), UNUSED);
    },
  );

  define('exhausted', 'An exhausted pool is a TimeoutError, and works again afterwards', async (kit) => {
    const pmf = await openAccounts(kit, { pool: { max: 1, acquireTimeoutMs: 30 } });
    const pm = await holding(pmf, 'a', 1);
    await rejects(store(pmf, make(Account, { code: 'd' })), TimeoutError, 'TIMEOUT', '30 ms', 'pool');
    assert.equal(pmf.getStatistics().pool.timeouts, 1);
    await pm.currentTransaction().commit();
    assert.equal(await deposit(pmf, 'a', 1), 2);
  });

  define('in-order', 'Those who wait for a connection get one in the order they came', async (kit) => {
    const pmf = await openAccounts(kit, { pool: one });
    const pm = await holding(pmf, 'a', 0);
    const next = (): Promise<number> =>
      pmf.transaction(async (own) => (await own.getObjectById(Account, 'a')).balance++, { optimistic: false });
    const turns = [next(), next(), next()];
    await until(() => poolOf(pmf).waiting === 3);
    await pm.currentTransaction().commit();
    assert.deepEqual(await Promise.all(turns), [0, 1, 2]);
  });

  define('returned-after-failure', 'A refused write and a thrown error both give the connection back', async (kit) => {
    const pmf = await openAccounts(kit, { pool: one });
    await rejects(store(pmf, make(Account, { code: 'a' })), ConstraintError, 'UNIQUE_VIOLATION');
    const thrown = new Error('The application gave up.');
    const failing = pmf.transaction(async (pm) => {
      (await pm.getObjectById(Account, 'a')).balance = 0;
      await pm.flush();
      throw thrown;
    });
    await assert.rejects(failing, (error) => error === thrown);
    assert.deepEqual([poolOf(pmf), await balanceOf(pmf, 'a')], [UNUSED, 100]);
  });

  define('swallowed-error', 'A commit after a swallowed statement error does not pass for a success', async (kit) => {
    const pmf = await openAccounts(kit);
    const pm = await holding(pmf, 'a', 1);
    pm.makePersistent(make(Account, { code: 'b' }));
    await rejects(pm.flush(), ConstraintError, 'UNIQUE_VIOLATION');
    await rejects(pm.currentTransaction().commit(), UserError, 'ROLLBACK_ONLY', 'unique');
    assert.equal(await balanceOf(pmf, 'a'), 100);
  });

  define('no-dirty-read', `No manager sees another's flushed change, whether it waits or not`, async (kit) => {
    const pmf = await openAccounts(kit);
    const pm = await holding(pmf, 'a', 1);
    const reading = balanceOf(pmf, 'a');
    await (kit.has('concurrentReads') ? reading : until(() => poolOf(pmf).waiting === 1));
    await pm.currentTransaction().rollback();
    assert.equal(await reading, 100);
  });

  define(
    'abort-rolls-back',
    `A scope's signal rolls back and frees the connection while its function is still stuck`,
    async (kit) => {
      const pmf = await openAccounts(kit, { pool: one });
      const abort = new AbortController();
      let wake!: () => void;
      const scope = pmf.scope(
        async (pm) => {
          pm.currentTransaction().begin();
          (await pm.getObjectById(Account, 'a')).balance = 1;
          await pm.flush();
          await new Promise<void>((resolve) => ((wake = resolve), abort.abort()));
          await pm.currentTransaction().commit();
        },
        { signal: abort.signal },
      );
      await until(() => abort.signal.aborted);
      assert.equal(await balanceOf(pmf, 'a'), 100);
      wake();
      await rejects(scope, UserError, 'CLOSED');
      assert.deepEqual(kit.warnings, []);
    },
  );

  define.needing('asyncContext')(
    'abort-inner',
    'The signal also ends a transaction inside the scope, which then rejects',
    async (kit) => {
      const pmf = await openAccounts(kit);
      const abort = new AbortController();
      const inner = (): Promise<void> =>
        pmf.transaction(async (pm) => {
          (await pm.getObjectById(Account, 'a')).balance = 1;
          await pm.flush();
          abort.abort();
          await until(() => poolOf(pmf).inUse === 0);
        });
      await assert.rejects(pmf.scope(inner, { signal: abort.signal }), (error) => error === abort.signal.reason);
      assert.equal(await balanceOf(pmf, 'a'), 100);
    },
  );

  define('abort-then-record', 'A transaction that starts after the abort is not ended by it', async (kit) => {
    const pmf = await openAccounts(kit);
    const abort = new AbortController();
    await pmf.scope(() => (abort.abort(), deposit(pmf, 'a', 1)), { signal: abort.signal });
    assert.equal(await balanceOf(pmf, 'a'), 101);
  });

  define.needing('asyncContext')(
    'abort-waiting',
    'A manager that gives up waiting for the pool loses the pool no connection',
    async (kit) => {
      const pmf = await openAccounts(kit, { pool: one });
      const pm = await holding(pmf, 'a', 1);
      const abort = new AbortController();
      const waiting = pmf.scope(() => store(pmf, make(Account, { code: 'd' })), { signal: abort.signal });
      await until(() => poolOf(pmf).waiting === 1);
      abort.abort();
      await assert.rejects(waiting, (error) => error === abort.signal.reason);
      await pm.currentTransaction().commit();
      assert.deepEqual([await deposit(pmf, 'a', 1), await balanceOf(pmf, 'd')], [2, undefined]);
    },
  );

  define(
    'close-while-waiting',
    'Closing the factory ends open transactions, and those that wait for them',
    async (kit) => {
      const pmf = await openAccounts(kit, { pool: one });
      const pm = await holding(pmf, 'a', 1);
      const late = pmf.getPersistenceManager();
      late.currentTransaction().begin();
      const waiting = late.getObjectById(Account, 'b', { lock: true }).catch(() => {});
      await until(() => poolOf(pmf).waiting === 1);
      const [held, queued] = [pm.currentTransaction(), late.currentTransaction()];
      await Promise.all([pmf.close(), waiting]);
      assert.deepEqual([held.isActive(), queued.isActive()], [false, false]);
      assert.deepEqual(poolOf(pmf), UNUSED);
    },
  );

  define('prepared-bounded', 'A connection keeps no more prepared statements than it is told', async (kit) => {
    const pmf = await openAccounts(kit, { pool: one, preparedStatements: 2 });
    for (let round = 0; round < 2; round++) {
      for (const operator of ['<', '<=', '==', '>=', '>']) {
        const found = await pmf.scope((pm) => pm.newQuery(Account, `balance ${operator} :n`).execute(100));
        assert.equal(found.length, operator.includes('=') ? 3 : 0);
      }
    }
    assert.ok(pmf.getStatistics().statements.size <= 2 * pmf.getStatistics().pool.idle);
  });

  define('prepared-off', 'Everything works with no prepared statement kept', async (kit) => {
    const pmf = await openAccounts(kit, { preparedStatements: false });
    for (const expected of [101, 102]) assert.equal(await deposit(pmf, 'a', 1), expected);
    assert.deepEqual(pmf.getStatistics().statements, { hits: 0, misses: 0, evictions: 0, size: 0 });
  });

  define('bad-input', 'Wrong options are refused by name, and a password is never shown', async (kit) => {
    await rejects(kit.open([Account], { pool: { max: 0 } }), UserError, 'INVALID_OPTION', 'max');
    await rejects(kit.open([Account], { preparedStatements: -1 }), UserError, 'INVALID_OPTION', 'preparedStatements');
    for (const replicas of ['other://ada:s3cret@127.0.0.1/db', ['other://ada:s3cret@127.0.0.1/db']]) {
      const { message } = await rejects(
        kit.open([Account], { replicas } as never),
        UserError,
        'INVALID_OPTION',
        'replicas',
      );
      assert.ok(!message.includes('s3cret'));
    }
    const scope = (await kit.open([Account])).scope(() => {}, { signal: true as never });
    await rejects(scope, UserError, 'INVALID_OPTION', 'AbortSignal');
  });
});
