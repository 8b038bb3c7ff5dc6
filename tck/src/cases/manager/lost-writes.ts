import assert from 'node:assert/strict';
import { getObjectId, getVersion, NotLoadedError, OptimisticConflictError, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { make, store } from '../../objects.js';
import { COUNTERS, Journey, newJourney } from './models.js';
import { balances, begin, change, setBalance, withAccounts } from './steps.js';

export const lostWrites = area('lost-writes', (define) => {
  for (const strategy of ['number', 'timestamp'] as const) {
    define(
      `key-reused-${strategy}`,
      `An object that takes the key of a deleted one goes on from its version (${strategy})`,
      async (kit) => {
        const Counter = COUNTERS[strategy];
        const pmf = await kit.open([Counter]);
        for (const flushes of [false, true]) {
          const id = await store(pmf, make(Counter, { name: String(flushes) }));
          const { pm, tx } = begin(pmf);
          const old = await pm.getObjectById(id);
          const replacement = await change(pmf, id, async (counter, own) => {
            own.deletePersistent(counter);
            if (flushes) await own.flush();
            return own.makePersistent(make(Counter, { name: counter.name, count: 7 }));
          });
          assert.ok(getVersion(replacement)! > getVersion(old)!);
          old.count++;
          await rejects(tx.commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
        }
      },
    );
  }

  define('verified-after-add', 'makeTransactional checks an object whose set was added to and flushed', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    for (const isChanged of [false, true]) {
      const { pm, tx } = begin(pmf);
      const journey = await pm.getObjectById(id);
      if (isChanged) await change(pmf, id, (own) => (own.name = 'other'));
      journey.tags.add(String(isChanged));
      await pm.newQuery(Journey).execute();
      await pm.makeTransactional(journey);
      await (isChanged ? rejects(tx.commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT') : tx.commit());
    }
  });

  define(
    'deleted-property',
    'A deleted or undeclared property is refused however many objects are loaded',
    async (kit) => {
      const pmf = await withAccounts(kit, ...Array.from({ length: 1500 }, (_, i) => String(i)));
      await using pm = pmf.getPersistenceManager();
      const [first] = await pm.newQuery(Account).execute();
      const reassign = (): unknown => (Reflect.deleteProperty(first, 'balance'), (first.balance = 7));
      await rejects(pm.transaction(reassign), UserError, 'INVALID_STATE', 'Account.balance', 'deleted');
      const withLast = (damage: (account: Account) => unknown): Promise<unknown> =>
        pmf.transaction(async (own) => damage((await own.newQuery(Account).execute()).at(-1)!));
      await rejects(
        withLast((account) => Reflect.deleteProperty(account, 'balance')),
        UserError,
        'INVALID_STATE',
      );
      await rejects(
        withLast((account) => Object.assign(account, { balanse: 1 })),
        UserError,
        'UNDECLARED_PROPERTY',
      );
      const streaming = pmf.transaction(async (own) => {
        for await (const account of own.getExtent(Account))
          if (account.code === '0') Object.assign(account, { balanse: 1 });
      });
      await rejects(streaming, UserError, 'UNDECLARED_PROPERTY');
      const plain = new Account();
      Reflect.deleteProperty(plain, 'balance');
      assert.deepEqual({ ...Object.assign(plain, { balance: 7 }) }, { code: '', balance: 7 });
    },
  );

  define(
    'ambiguous-key',
    'Text that is the id string of one stored object and the key of another is refused',
    async (kit) => {
      const pmf = await withAccounts(kit, 'ada', 'Account~ada', 'Account~bob', 'cy');
      await pmf.scope(async (pm) => {
        await rejects(pm.getObjectById(Account, 'Account~ada'), UserError, 'INVALID_OBJECT_ID', 'ambiguous', 'code:');
        await rejects(pm.getObjectsById(Account, ['cy', 'Account~ada']), UserError, 'INVALID_OBJECT_ID');
        const literal = await pm.getObjectById(Account, { code: 'Account~ada' });
        const found = await pm.getObjectsById(Account, [
          'ada',
          String(getObjectId(literal)),
          'Account~bob',
          'Account~cy',
        ]);
        assert.deepEqual(
          found.map(({ code }) => code),
          ['ada', 'Account~ada', 'Account~bob', 'cy'],
        );
      });
    },
  );

  define.needing('concurrentWrites', 'javax.jdo.query.SQL')(
    'sql-for-update',
    "An SQL query that locks gives the rows' present values",
    async (kit) => {
      const pmf = await withAccounts(kit, 'a');
      for (const list of ['{this.*}', '{this.code}']) {
        const { pm, tx } = begin(pmf);
        const account = await pm.getObjectById(Account, 'a');
        await setBalance(pmf, 'a', 10);
        await pm.newQuery('sql', `select ${list} from {this} for update`).setClass(Account).execute();
        account.balance--;
        await tx.commit();
        assert.deepEqual(await balances(pmf), { a: 9 });
      }
    },
  );

  define(
    'unlink-many',
    'Elements that leave a mappedBy list from the other side are gone at once, and come back in order',
    async (kit) => {
      const pmf = await kit.open([Topic]);
      const forum = new Forum();
      const newTopic = (count: number): Topic =>
        make(Topic, { forum, replies: Array.from({ length: count }, (_, i) => make(Reply, { content: String(i) })) });
      const { pm, tx } = begin(pmf);
      const [from, to] = pm.makePersistentAll([newTopic(6), newTopic(0)]);
      await tx.commit();
      tx.begin();
      const { replies } = from;
      const before = [...replies];
      const contents = (): string => replies.map(({ content }) => content).join('');
      for (const i of [4, 0, 2]) before[i].topic = to;
      assert.equal(contents(), '135');
      before[5].topic = to;
      before[0].topic = from;
      const seen = [];
      for (const reply of replies) {
        seen.push(reply.content);
        before[3].topic = to;
      }
      assert.deepEqual([seen.join(''), to.replies.length], ['10', 4]);
      before[1].topic = before[0].topic = to;
      await tx.rollback();
      assert.deepEqual([contents(), to.replies.length], ['012345', 0]);
    },
  );

  define('fetch-path-named', 'NotLoadedError names the fetch path that would have loaded the field', async (kit) => {
    const pmf = await kit.open([Topic]);
    const replies = [make(Reply, { author: make(Member, { name: 'Ada' }) })];
    const id = await store(pmf, make(Topic, { forum: new Forum(), replies }));
    const topic = await pmf.scope((pm) => pm.getObjectById(id, { fetch: ['replies'] }));
    throws(() => topic.forum.name, NotLoadedError, 'NOT_LOADED', `path 'forum'`, 'Topic');
    throws(() => topic.tags.length, NotLoadedError, 'NOT_LOADED', `path 'tags'`);
    throws(() => topic.replies[0].author!.name, NotLoadedError, 'NOT_LOADED', `path 'replies.author'`);
    throws(
      () => topic.replies[0].author!.favoriteForums.size,
      NotLoadedError,
      'NOT_LOADED',
      `'replies.author.favoriteForums'`,
    );
  });
});
