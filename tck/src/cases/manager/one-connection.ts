import assert from 'node:assert/strict';
import type { Class, PersistenceManager, PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import type { Kit } from '../../kit.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Reply, Topic } from '../../models/forum.js';
import { all, make, store } from '../../objects.js';
import { Journey, newJourney, Ticket } from './models.js';
import { addAccount, balances, begin, setBalance, storeAccounts } from './steps.js';

/** Whatever waits for a second connection fails when this has passed. */
const PATIENCE_MS = 20_000;

function openWithOne(kit: Kit, ...classes: Class[]): Promise<PersistenceManagerFactory> {
  return kit.open(classes, { pool: { max: 1, acquireTimeoutMs: PATIENCE_MS } });
}

/** Runs `work` in a transaction that holds the pool's one connection. */
function holding(pmf: PersistenceManagerFactory, work: (pm: PersistenceManager) => unknown): Promise<unknown> {
  return pmf.transaction(async (pm) => {
    addAccount(pm, 'held');
    await pm.flush();
    await work(pm);
  });
}

export const oneConnection = area('one-connection', (define) => {
  define(
    'idle-managers',
    'Open managers, and optimistic transactions before their flush, hold no connection',
    async (kit) => {
      const pmf = await storeAccounts(await openWithOne(kit, Account), 'a', 'b', 'c');
      const open = [];
      for (const code of ['a', 'b']) {
        const { pm, tx } = begin(pmf);
        await pm.newQuery(Account).execute();
        (await pm.getObjectById(Account, code)).balance = 1;
        open.push(tx);
      }
      await setBalance(pmf, 'c', 1);
      for (const tx of open) await tx.commit();
      assert.deepEqual(await balances(pmf), { a: 1, b: 1, c: 1 });
    },
  );

  define('ids', 'A transaction that holds the connection gets ids, also the first of a class', async (kit) => {
    const pmf = await openWithOne(kit, Account, Note, Ticket);
    await holding(pmf, (pm) => pm.makePersistentAll([new Note(), new Ticket(), new Note()]));
    assert.equal((await all(pmf, Note)).length, 2);
  });

  define('loads', 'A transaction that holds the connection loads, queries and streams side by side', async (kit) => {
    const pmf = await openWithOne(kit, Account, Topic);
    const id = await store(pmf, make(Topic, { forum: new Forum(), replies: [new Reply(), new Reply()] }));
    await holding(pmf, async (pm) => {
      await Promise.all([pm.getObjectById(Topic, id, { fetch: ['forum.topics'] }), pm.newQuery(Forum).execute()]);
      for await (const reply of pm.getExtent(Reply)) {
        reply.content = 'seen';
        await pm.flush();
      }
    });
    assert.deepEqual(
      (await all(pmf, Reply)).map(({ content }) => content),
      ['seen', 'seen'],
    );
  });

  define('stream-and-write', 'A loop over an extent can run a transaction for each object', async (kit) => {
    const pmf = await storeAccounts(await openWithOne(kit, Account), 'a', 'b');
    for await (const { code } of pmf.getPersistenceManager().getExtent(Account)) await setBalance(pmf, code, 1);
    assert.deepEqual(await balances(pmf), { a: 1, b: 1 });
  });

  define(
    'nested',
    'An inner transaction, and one that afterCompletion begins, need no second connection',
    async (kit) => {
      const pmf = await openWithOne(kit, Account);
      await holding(pmf, async (pm) => {
        await pmf.transaction(() => addAccount(pm, 'inner'));
        pm.currentTransaction().synchronization = {
          afterCompletion: () => pmf.transaction((next) => void addAccount(next, 'after')),
        };
      });
      assert.deepEqual(await balances(pmf), { held: 0, inner: 0, after: 0 });
    },
  );

  define('crowd', 'Many more transactions than connections all end, whether they commit or fail', async (kit) => {
    const pmf = await storeAccounts(await openWithOne(kit, Account, Journey), 'a');
    const outcomes = await Promise.allSettled(
      Array.from({ length: 24 }, (_, i) =>
        pmf.transaction(
          async (pm) => {
            pm.makePersistent(newJourney());
            await pm.flush();
            (await pm.getObjectById(Account, 'a')).balance++;
            if (i % 4 === 2) addAccount(pm, 'a');
          },
          { optimistic: i % 3 === 0 },
        ),
      ),
    );
    assert.deepEqual(
      outcomes.map(({ status }) => status === 'rejected'),
      outcomes.map((_, i) => i % 4 === 2),
    );
    assert.deepEqual([await balances(pmf), (await all(pmf, Journey)).length], [{ a: 18 }, 18]);
  });
});
