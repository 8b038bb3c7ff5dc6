import assert from 'node:assert/strict';
import { field, isLoaded, ObjectNotFoundError, persistent, UserError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { make, store } from '../../objects.js';

class Page {
  body = '';
}
persistent(Page, { body: field.text({ lazy: true }) });

const times = <T>(count: number, makeOne: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => makeOne(i));

/** Each topic has an author of its own, two tags and three replies. */
async function forums(kit: Kit, forumCount: number, topicsEach: number): Promise<PersistenceManager> {
  const pmf = await kit.open([Forum]);
  await pmf.transaction((pm) => {
    const members = times(forumCount * topicsEach, (i) => make(Member, { name: `m${i}` }));
    let [topics, next] = [0, 0];
    const author = (): Member => members[(next += 7) % members.length];
    const topic = (): Topic =>
      make(Topic, {
        author: members[topics++],
        tags: ['a', 'b'],
        replies: times(3, () => make(Reply, { author: author() })),
      });
    pm.makePersistentAll(times(forumCount, () => make(Forum, { topics: new Set(times(topicsEach, topic)) })));
  });
  return pmf.getPersistenceManager();
}

async function assertAtMost(kit: Kit, most: number, work: () => unknown): Promise<void> {
  const { length } = await kit.statements(work);
  assert.ok(length <= most, `It took ${length} statements, and should take at most ${most}.`);
}

export const loading = area('loading', (define) => {
  define(
    'nested-loops',
    'Walking 20 forums, 600 topics, all replies and their authors in plain loops takes at most 15 statements',
    async (kit) => {
      const pm = await forums(kit, 20, 30);
      let seen = 0;
      await assertAtMost(kit, 15, async () => {
        for (const forum of await pm.newQuery(Forum).execute()) {
          for (const topic of (await pm.retrieve(forum, 'topics')).topics) {
            await pm.retrieve(topic.author);
            for (const reply of (await pm.retrieve(topic, 'replies')).replies)
              if ((await pm.retrieve(reply.author))?.name) seen++;
          }
        }
      });
      assert.equal(seen, 1800);
    },
  );

  define(
    'loop-over-references',
    'A loop that retrieves a reference of each of 1,000 objects takes a handful of statements',
    async (kit) => {
      const pm = await forums(kit, 1, 1000);
      const names = new Set();
      await assertAtMost(kit, 5, async () => {
        for (const topic of await pm.newQuery(Topic).execute()) names.add((await pm.retrieve(topic.author))?.name);
      });
      assert.equal(names.size, 1000);
    },
  );

  define(
    'loop-over-lazy-fields',
    'A loop that retrieves a lazy field of each of 1,000 objects takes a handful of statements',
    async (kit) => {
      const pmf = await kit.open([Page]);
      await pmf.transaction((pm) => pm.makePersistentAll(times(1000, (i) => make(Page, { body: String(i) }))));
      const pm = pmf.getPersistenceManager();
      await assertAtMost(kit, 4, async () => {
        for (const [i, page] of (await pm.newQuery(Page).execute()).entries())
          assert.equal((await pm.retrieve(page, 'body')).body, String(i));
      });
    },
  );

  define('loop-over-extent', 'Loading inside a loop over an extent is batched too', async (kit) => {
    const pm = await forums(kit, 2, 150);
    await assertAtMost(kit, 5, async () => {
      for await (const topic of pm.getExtent(Topic))
        assert.equal((await pm.retrieve(topic, 'tags', 'author')).tags.length, 2);
    });
  });

  define('bounded', 'A load for one object does not load the same for all of a large result', async (kit) => {
    const pmf = await kit.open([Page]);
    await pmf.transaction((pm) => pm.makePersistentAll(times(3000, () => new Page())));
    const pm = pmf.getPersistenceManager();
    const pages = await pm.newQuery(Page).execute();
    await pm.retrieve(pages[0]);
    assert.ok(pages.filter((page) => isLoaded(page, 'body')).length <= 1000);
  });

  define('one-tick-by-id', 'Objects that are asked for by id in one tick share a statement', async (kit) => {
    const pmf = await kit.open([Account]);
    const codes = times(50, String);
    await pmf.transaction((pm) => pm.makePersistentAll(codes.map((code) => make(Account, { code }))));
    const pm = pmf.getPersistenceManager();
    await assertAtMost(kit, 1, async () => {
      const found = await Promise.all([...codes, 'none', '0'].map((code) => pm.findObjectById(Account, code)));
      assert.deepEqual(
        found.map((account) => account?.code),
        [...codes, undefined, '0'],
      );
    });
  });

  define('one-tick-paths', 'Paths that are retrieved in one tick take a statement for each level', async (kit) => {
    const pm = await forums(kit, 3, 100);
    const topics = await pm.newQuery(Topic).execute();
    await assertAtMost(kit, 2, () => Promise.all(topics.map((topic) => pm.retrieve(topic, 'replies.author'))));
    assert.ok(topics.every(({ replies }) => replies.every(({ author }) => author?.name)));
  });

  define('two-collections', 'Fetching two collections does not multiply their elements', async (kit) => {
    const topics = await (await forums(kit, 1, 5)).newQuery(Topic).setRange(0, 2).fetch('tags', 'replies').execute();
    assert.deepEqual(
      topics.map(({ tags, replies }) => [tags.length, replies.length]),
      [
        [2, 3],
        [2, 3],
      ],
    );
  });

  define('loaded-once', 'Retrieving what is loaded sends nothing', async (kit) => {
    const pm = await forums(kit, 1, 2);
    const [forum] = await pm.newQuery(Forum).fetch('topics.replies').execute();
    await assertAtMost(kit, 0, () => pm.retrieve(forum, 'topics.replies.topic.forum'));
  });

  define(
    'missing-in-batch',
    'One missing object fails its own load, and not those that share its statement',
    async (kit) => {
      const pmf = await kit.open([Account]);
      await store(pmf, make(Account, { code: 'here', balance: 1 }));
      const pm = pmf.getPersistenceManager();
      const [found, missing] = ['here', 'gone'].map((code) => pm.retrieve(pm.getReference(Account, code)));
      await rejects(missing, ObjectNotFoundError, 'OBJECT_NOT_FOUND', 'gone');
      assert.equal((await found).balance, 1);
    },
  );

  define('hundred-thousand-keys', '100,000 keys are split to fit the database', async (kit) => {
    const pmf = await kit.open([Account]);
    await pmf.transaction((pm) => pm.makePersistentAll(['0', '99999'].map((code) => make(Account, { code }))));
    const pm = pmf.getPersistenceManager();
    const found = await Promise.all(times(100_000, (i) => pm.findObjectById(Account, String(i))));
    assert.deepEqual(
      [found.flatMap((account) => account?.code ?? []), await pm.getObjectsById(Account, [])],
      [['0', '99999'], []],
    );
  });

  define('keeps-changes', 'Loading a hollow object keeps what was assigned to it', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, make(Note, { text: 'old', next: new Note() }));
    await pmf.transaction(async (pm) => {
      const note = Object.assign(pm.getReference(Note, id), { text: 'new' });
      await pm.retrieve(note);
      assert.deepEqual([note.text, note.next !== null], ['new', true]);
    });
  });

  define('bad-path', 'A fetch path that names no field is refused with the name that was meant', async (kit) => {
    const pm = (await kit.open([Forum])).getPersistenceManager();
    const misspelt: string = 'topics.auther';
    await rejects(
      pm.getObjectById(Forum, 1, { fetch: [misspelt] }),
      UserError,
      'INVALID_ARGUMENT',
      'Topic',
      `'author'`,
    );
  });
});
