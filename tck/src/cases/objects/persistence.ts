import assert from 'node:assert/strict';
import {
  getObjectId,
  getObjectState,
  getVersion,
  isLoaded,
  NotLoadedError,
  OptimisticConflictError,
  UserError,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { all, make, reread, store } from '../../objects.js';

export const persistence = area('persistence', (define) => {
  define(
    'reachability',
    'An object is stored because a stored one reaches it, without loading the set',
    async (kit) => {
      const pmf = await kit.open([Forum]);
      const id = await store(pmf, make(Forum, { name: 'JDO' }));
      await pmf.transaction(async (pm) => {
        const forum = await pm.getObjectById(id);
        const topic = make(Topic, {
          title: 'Hello',
          author: make(Member, { name: 'Ada' }),
          replies: [make(Reply, { content: 'Hi' })],
        });
        forum.topics.add(topic);
        assert.equal(topic.forum, forum);
        assert.equal(isLoaded(forum, 'topics'), false);
      });
      const [topic] = (await reread(pmf, id, 'topics.author', 'topics.replies')).topics;
      assert.deepEqual(
        [topic.title, topic.author?.name, topic.replies.map(({ content }) => content)],
        ['Hello', 'Ada', ['Hi']],
      );
    },
  );

  define('unreachable', 'An object that is no longer reachable at commit is not stored', async (kit) => {
    const pmf = await kit.open([Note]);
    const dropped = make(Note, { text: 'dropped' });
    await pmf.transaction((pm) => {
      const note = pm.makePersistent(make(Note, { text: 'kept', next: dropped }));
      note.next = null;
    });
    assert.deepEqual(
      (await all(pmf, Note)).map(({ text }) => text),
      ['kept'],
    );
    assert.equal(getObjectState(dropped), 'transient');
  });

  define('change', 'An assignment is stored, and only the changed object is written', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, make(Note, { text: 'a', next: make(Note, { text: 'b' }) }));
    await pmf.scope(async (pm) => {
      pm.currentTransaction().begin();
      const note = await pm.getObjectById(Note, id, { fetch: ['next'] });
      note.text = 'changed';
      assert.equal((await kit.statements(() => pm.currentTransaction().commit())).length, 1);
    });
    const note = await reread(pmf, id, 'next');
    assert.deepEqual([note.text, getVersion(note), getVersion(note.next)], ['changed', 2, 1]);
  });

  define('one-object', 'A manager holds one real instance for each identity', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, make(Note, { text: 'a' }));
    await pmf.scope(async (pm) => {
      const note = await pm.getObjectById(id);
      assert.ok(note instanceof Note);
      assert.deepEqual({ ...note }, { text: 'a', next: null });
      assert.equal(await pm.newQuery(Note).executeUnique(), note);
      assert.deepEqual(
        (await collect(pm.getExtent(Note))).map((each) => each === note),
        [true],
      );
      assert.equal(pm.getReference(Note, String(id)), note);
    });
  });

  define('hollow', 'Reading what is not loaded throws, and retrieve loads it', async (kit) => {
    const pmf = await kit.open([Forum]);
    const id = await store(pmf, make(Topic, { forum: make(Forum, { name: 'JDO' }), tags: ['a'] }));
    await pmf.scope(async (pm) => {
      const topic = await pm.getObjectById(id);
      throws(() => topic.forum.name, NotLoadedError, 'NOT_LOADED', 'Forum.name', 'retrieve');
      throws(() => topic.tags.length, NotLoadedError, 'NOT_LOADED', 'Topic.tags');
      await pm.retrieve(topic, 'forum', 'tags');
      assert.deepEqual([topic.forum.name, [...topic.tags]], ['JDO', ['a']]);
    });
  });

  define(
    'own-tables',
    'A list keeps its order and duplicates, and a set its elements, through changes',
    async (kit) => {
      const pmf = await kit.open([Forum]);
      const [a, b] = [make(Forum, { name: 'a' }), make(Forum, { name: 'b' })];
      const author = make(Member, { favoriteForums: new Set([a, b]) });
      const id = await store(pmf, make(Topic, { forum: a, author, tags: ['x', 'y', 'x', 'z'] }));
      await pmf.transaction(async (pm) => {
        const topic = await pm.getObjectById(Topic, id, { fetch: ['tags', 'author'] });
        topic.tags.splice(1, 1, 'p', 'q');
        topic.author!.favoriteForums.delete(topic.forum);
      });
      await pmf.transaction(async (pm) => (await pm.getObjectById(id)).tags.push('last'));
      const topic = await reread(pmf, id, 'author.favoriteForums');
      assert.deepEqual([...topic.tags], ['x', 'p', 'q', 'x', 'z', 'last']);
      assert.deepEqual(
        [...topic.author!.favoriteForums].map(({ name }) => name),
        ['b'],
      );
    },
  );

  define('two-way', 'Setting a reference moves the object between the sets on the other side', async (kit) => {
    const pmf = await kit.open([Forum]);
    const from = await store(pmf, make(Forum, { topics: new Set([new Topic()]) }));
    const to = await store(pmf, new Forum());
    await pmf.transaction(async (pm) => {
      const [a, b] = await pm.getObjectsById(Forum, [from, to], { fetch: ['topics'] });
      [...a.topics][0].forum = b;
      assert.deepEqual([a.topics.size, b.topics.size], [0, 1]);
    });
    assert.deepEqual([(await reread(pmf, from)).topics.size, (await reread(pmf, to)).topics.size], [0, 1]);
  });

  define('delete', 'A deleted object is gone, with its dependent objects and its collections', async (kit) => {
    const pmf = await kit.open([Forum]);
    const id = await store(pmf, make(Topic, { forum: new Forum(), tags: ['a'], replies: [new Reply(), new Reply()] }));
    await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Topic, id)));
    assert.deepEqual(
      [(await all(pmf, Topic)).length, (await all(pmf, Reply)).length, (await all(pmf, Forum)).length],
      [0, 0, 1],
    );
  });

  define(
    'final-id',
    'A datastore id is final at makePersistent, and its string leads back to the object',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const text = await pmf.transaction(async (pm) => {
        const note = make(Note, { text: 'a' });
        assert.deepEqual(await kit.allStatements(() => pm.makePersistent(note)), []);
        return String(getObjectId(note));
      });
      assert.equal(encodeURIComponent(text), text);
      await pmf.scope(async (pm) =>
        assert.equal((await pm.getObjectById(pm.newObjectIdInstance(Note, text))).text, 'a'),
      );
    },
  );

  define('ids-of-two-factories', 'Two factories on one database never give out the same id', async (kit) => {
    const [a, b] = [await kit.open([Note]), await kit.open([Note])];
    const ids = [await store(a, new Note()), await store(b, new Note()), await store(a, new Note())];
    assert.equal(new Set(ids.map(String)).size, 3);
  });

  define('application-identity', 'An object with a primary key is found by its key', async (kit) => {
    const pmf = await kit.open([Account]);
    await store(pmf, make(Account, { code: 'a/b c', balance: 5 }));
    await pmf.scope(async (pm) => {
      assert.equal((await pm.getObjectById(Account, 'a/b c')).balance, 5);
      assert.equal(await pm.findObjectById(Account, 'A/B C'), null);
    });
  });

  define('conflict', 'The second of two changes to one version is refused, and a retry sees the first', async (kit) => {
    const pmf = await kit.open([Account]);
    const id = await store(pmf, make(Account, { code: 'a' }));
    const concurrent = pmf.getPersistenceManager();
    let runs = 0;
    const deposit = (retries: number): Promise<void> =>
      pmf.transaction(
        async (pm) => {
          (await pm.getObjectById(id)).balance += 1;
          if (++runs <= 2)
            await concurrent.transaction(async () => void ((await concurrent.getObjectById(id)).balance += 10));
        },
        { retries },
      );
    await rejects(deposit(0), OptimisticConflictError, 'OPTIMISTIC_CONFLICT', 'Account');
    await deposit(1);
    assert.deepEqual([runs, (await reread(pmf, id)).balance], [3, 21]);
  });

  define('rollback', 'A rollback undoes flushed changes, in the database and in the objects', async (kit) => {
    const pmf = await kit.open([Forum]);
    const id = await store(pmf, make(Forum, { name: 'before' }));
    await pmf.scope(async (pm) => {
      const forum = await pm.getObjectById(Forum, id, { fetch: ['topics'] });
      const topic = new Topic();
      pm.currentTransaction().begin();
      forum.name = 'after';
      forum.topics.add(topic);
      await pm.flush();
      await pm.currentTransaction().rollback();
      assert.deepEqual([forum.name, forum.topics.size, getObjectState(topic)], ['before', 0, 'transient']);
      await pm.transaction(() => {});
    });
    assert.deepEqual([(await reread(pmf, id)).name, await all(pmf, Topic)], ['before', []]);
  });

  define.needing('asyncContext')(
    'scope',
    'A scope has one manager, and at its end rolls back what is unfinished, with a warning',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const manager = await pmf.scope(async (pm) => {
        pm.currentTransaction().begin();
        pm.makePersistent(new Note());
        await pm.flush();
        assert.equal(pmf.current(), pm);
        return pm;
      });
      assert.deepEqual([manager.isClosed(), kit.warnings.length, await all(pmf, Note)], [true, 1, []]);
      throws(() => pmf.current(), UserError, 'NO_SCOPE');
    },
  );

  define('many', 'Many objects are inserted, changed and deleted in one flush each', async (kit) => {
    const pmf = await kit.open([Account]);
    const codes = Array.from({ length: 1500 }, (_, i) => String(i).padStart(4, '0'));
    await pmf.transaction((pm) => pm.makePersistentAll(codes.map((code) => make(Account, { code }))));
    await pmf.transaction(async (pm) => {
      for (const account of await pm.getObjectsById(Account, codes)) {
        if (Number(account.code) % 2 === 0) account.balance = Number(account.code) + 1;
        else pm.deletePersistent(account);
      }
    });
    const left = await pmf.scope((pm) => collect(pm.getExtent(Account)));
    assert.deepEqual(
      left.map(({ balance }) => balance),
      codes.map(Number).filter((n) => n % 2 === 1),
    );
  });

  define('long-text', 'A text of a million characters is stored whole', async (kit) => {
    const pmf = await kit.open([Forum]);
    const content = `é'😀\\?`.repeat(200_000);
    assert.ok((await reread(pmf, await store(pmf, make(Topic, { forum: new Forum(), content })))).content === content);
  });
});
