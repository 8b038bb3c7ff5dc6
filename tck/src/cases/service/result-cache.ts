import assert from 'node:assert/strict';
import { field, OptimisticConflictError, persistent, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Member, Topic } from '../../models/forum.js';
import { make, store } from '../../objects.js';
import { balanceOf, deposit, holding, openAccounts } from './steps.js';

class Quote {
  price = 0;
}
persistent(Quote, { price: field.int() }, { cacheable: false });

const cache = true;

function ask(pmf: PersistenceManagerFactory, jdoql: string, ...parameters: unknown[]): Promise<unknown[]> {
  return pmf.scope((pm) => pm.newQuery(jdoql).executeWithArray(parameters));
}

/** The codes of the accounts that hold at least so much, read as objects. */
async function rich(pmf: PersistenceManagerFactory, least = 100): Promise<string> {
  const found = await ask(pmf, 'select from Account where balance >= :least order by code', least);
  return (found as Account[]).map(({ code }) => code).join('');
}

async function openForum(kit: Kit): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Forum], { cache });
  const forum = make(Forum, { name: 'News' });
  await store(
    pmf,
    make(Topic, { title: 'Hello', forum, author: make(Member, { name: 'Ada', favoriteForums: new Set([forum]) }) }),
  );
  return pmf;
}

export const resultCache = area('result-cache', (define) => {
  define('shared', 'A query that one manager has run costs another no statement, and both are counted', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    await rich(pmf);
    assert.deepEqual(await kit.statements(async () => assert.equal(await rich(pmf), 'abc')), []);
    assert.deepEqual(pmf.getStatistics().queries, { hits: 1, misses: 1, evictions: 0, size: 1 });
  });

  define('typed', 'A typed query, built anew each time, is found again by its values', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    const count = async (least: number): Promise<number> =>
      (
        await pmf.scope((pm) =>
          pm
            .query(Account)
            .where((each) => each.balance.gt(least))
            .execute(),
        )
      ).length;
    assert.deepEqual([await count(99), await count(100), await count(99)], [3, 0, 3]);
    assert.equal(pmf.getStatistics().queries.hits, 1);
  });

  define('fills-objects', 'The objects that a query found are then in the second-level cache', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    await rich(pmf);
    assert.deepEqual(await kit.statements(() => balanceOf(pmf, 'b')), []);
  });

  define('by-parameters', 'Other parameters get their own answer, however alike they are spelt', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    const codes = (list: string[]): Promise<unknown[]> =>
      ask(pmf, 'select code from Account where :list.contains(code) order by code', list);
    assert.deepEqual([await rich(pmf, 100), await rich(pmf, 101)], ['abc', '']);
    assert.deepEqual([await codes(['a', 'b']), await codes(['a,b']), await codes(["a,1'b"])], [['a', 'b'], [], []]);
  });

  define('by-range', 'Each range of a query, and its count, get their own answer', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    const page = (from: number): Promise<unknown[]> =>
      ask(pmf, 'select code from Account order by code range :a, :b', from, from + 1);
    const count = (): Promise<number> =>
      pmf.scope((pm) => pm.newQuery('select code from Account order by code').count());
    assert.deepEqual([await page(0), await page(1), await count()], [['a'], ['b'], 3]);
    assert.deepEqual(await kit.statements(count), []);
  });

  define('every-write', 'An insert, an update and a delete each outdate the results on their class', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    await rich(pmf);
    await store(pmf, make(Account, { code: 'd', balance: 100 }));
    assert.equal(await rich(pmf), 'abcd');
    await deposit(pmf, 'a', -1);
    assert.equal(await rich(pmf), 'bcd');
    await pmf.transaction(async (pm) => pm.deletePersistent(await pm.getObjectById(Account, 'b')));
    assert.equal(await rich(pmf), 'cd');
  });

  define('delete-by-query', 'Deleting by query outdates results and objects', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    await rich(pmf);
    await pmf.transaction((pm) => pm.newQuery(Account, `code != 'c'`).deletePersistentAll());
    assert.deepEqual([await rich(pmf), await balanceOf(pmf, 'a')], ['c', undefined]);
  });

  define('delete-asks-the-database', 'What a query deletes is never decided by a cached result', async (kit) => {
    const [pmf, outside] = [await openAccounts(kit, { cache }), await kit.open([Account])];
    await pmf.scope((pm) => pm.newQuery(Account, 'balance > 100').execute());
    await deposit(outside, 'a', 1);
    assert.equal(await pmf.transaction((pm) => pm.newQuery(Account, 'balance > 100').deletePersistentAll()), 1);
  });

  define('other-class', 'A commit on a class that the query does not read leaves its result', async (kit) => {
    const pmf = await kit.open([Account, Note], { cache });
    await rich(pmf);
    await store(pmf, new Note());
    assert.deepEqual(await kit.statements(() => rich(pmf)), []);
  });

  define(
    'joined-class',
    'A change to a class that a query only navigates to, or asks in a subquery, outdates it',
    async (kit) => {
      const pmf = await openForum(kit);
      const both = async (): Promise<unknown[]> => [
        await ask(pmf, `select title from Topic where author.name == 'Ada'`),
        await ask(pmf, `select name from Forum where (select count(m) from Member m where m.name == 'Ada') > 0`),
      ];
      assert.deepEqual(await both(), [['Hello'], ['News']]);
      await pmf.transaction(async (pm) => ((await pm.newQuery(Member).execute())[0].name = 'Grace'));
      assert.deepEqual(await both(), [[], []]);
    },
  );

  define(
    'collections',
    'A change to a collection alone, of values or of objects, outdates the queries on it',
    async (kit) => {
      const pmf = await openForum(kit);
      const both = async (): Promise<unknown[]> => [
        await ask(pmf, `select title from Topic where tags.contains('new')`),
        await ask(pmf, 'select name from Member where favoriteForums.isEmpty()'),
      ];
      assert.deepEqual(await both(), [[], []]);
      await pmf.transaction(async (pm) => {
        const [topic] = await pm.newQuery(Topic).fetch('author', 'forum').execute();
        topic.tags.push('new');
        topic.author!.favoriteForums.delete(topic.forum);
      });
      assert.deepEqual(await both(), [['Hello'], ['Ada']]);
    },
  );

  define('own-changes', 'A transaction sees its own changes, and after its rollback no one does', async (kit) => {
    const pmf = await openAccounts(kit, { cache });
    const sum = 'select sum(balance) from Account';
    await ask(pmf, sum);
    const pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    (await pm.getObjectById(Account, 'a')).balance = 0;
    assert.deepEqual(
      [await pm.newQuery(sum).execute(), (await pm.newQuery(Account, 'balance == 0').execute()).length],
      [[200], 1],
    );
    await pm.currentTransaction().rollback();
    assert.deepEqual(
      [await ask(pmf, sum), await pm.newQuery(Account, 'balance == 0').execute(), await balanceOf(pmf, 'a')],
      [[300], [], 100],
    );
  });

  define.needing('concurrentReads')(
    'uncommitted',
    'A result cached between a flush and its commit goes with the commit',
    async (kit) => {
      const pmf = await openAccounts(kit, { cache });
      const pm = await holding(pmf, 'a', 1);
      assert.equal(await rich(pmf), 'abc');
      await pm.currentTransaction().commit();
      assert.equal(await rich(pmf), 'bc');
    },
  );

  define('results-are-copies', 'Changing a result, or a Date in it, changes no later one', async (kit) => {
    const pmf = await openForum(kit);
    for (let round = 0; round < 3; round++) {
      const rows = (await ask(pmf, 'select title, postTime from Topic')) as [string, Date][];
      assert.deepEqual(rows, [['Hello', new Date(0)]]);
      rows[0][0] = 'changed';
      rows.pop()![1].setTime(5);
    }
  });

  define('locked', 'A query in a datastore transaction, and a stream, ask the database', async (kit) => {
    const [pmf, outside] = [await openAccounts(kit, { cache }), await kit.open([Account])];
    const filter = 'balance > 100';
    await pmf.scope(async (pm) => [
      await pm.newQuery(Account, filter).execute(),
      await collect(pm.newQuery(Account, filter).iterate()),
    ]);
    await deposit(outside, 'a', 1);
    assert.equal((await pmf.scope((pm) => collect(pm.newQuery(Account, filter).iterate()))).length, 1);
    assert.equal(
      (await pmf.transaction((pm) => pm.newQuery(Account, filter).execute(), { optimistic: false })).length,
      1,
    );
  });

  define(
    'outside-write',
    'A result that an outside write has outdated fails the version check, and is evicted',
    async (kit) => {
      const [pmf, outside] = [await openAccounts(kit, { cache: { maxObjects: 0 } }), await kit.open([Account])];
      const raise = (): Promise<number> =>
        pmf.transaction(async (pm) => ++(await pm.newQuery(Account, `code == 'a'`).execute())[0].balance);
      await pmf.scope((pm) => pm.newQuery(Account, `code == 'a'`).execute());
      await deposit(outside, 'a', 10);
      await rejects(raise(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
      assert.equal(await raise(), 111);
    },
  );

  define('newer-version-seen', 'A query that reads a newer version evicts the older object', async (kit) => {
    const [pmf, outside] = [await openAccounts(kit, { cache: { maxResults: 0 } }), await kit.open([Account])];
    await balanceOf(pmf, 'a');
    await deposit(outside, 'a', 1);
    await rich(pmf);
    assert.equal(await balanceOf(pmf, 'a'), 101);
  });

  define('evict', 'Evicting an object also forgets the results on its class', async (kit) => {
    const [pmf, outside] = [await openAccounts(kit, { cache }), await kit.open([Account])];
    await rich(pmf, 101);
    await deposit(outside, 'a', 1);
    pmf.getDataStoreCache().evict(pmf.getPersistenceManager().newObjectIdInstance(Account, 'a'));
    assert.equal(await rich(pmf, 101), 'a');
  });

  define('not-cacheable', 'A query that reads a class with cacheable: false always runs', async (kit) => {
    const pmf = await kit.open([Account, Quote], { cache });
    const run = (): Promise<unknown[]> =>
      ask(pmf, 'select from Account where balance > (select max(q.price) from Quote q)');
    await run();
    assert.equal((await kit.statements(run)).length, 1);
  });

  define('bounded', 'The least recently used result makes room', async (kit) => {
    const pmf = await openAccounts(kit, { cache: { maxResults: 2 } });
    for (const least of [1, 2, 1, 3, 1, 2]) await rich(pmf, least);
    assert.deepEqual(pmf.getStatistics().queries, { hits: 2, misses: 4, evictions: 2, size: 2 });
  });
});
