import assert from 'node:assert/strict';
import { QueryError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { make } from '../../objects.js';

async function forums(kit: Kit): Promise<PersistenceManager> {
  const pmf = await kit.open([Forum]);
  await pmf.transaction((pm) => {
    const [ada, bob] = [make(Member, { name: 'Ada' }), make(Member, { name: 'Bob' })];
    const forum = (name: string, postCount: number, ...topics: Partial<Topic>[]): Forum =>
      pm.makePersistent(make(Forum, { name, postCount, topics: new Set(topics.map((topic) => make(Topic, topic))) }));
    const quiet = forum('quiet', 200, { title: 'a', author: ada });
    const busy = forum('busy', 150, {
      title: 'B',
      author: bob,
      replies: [make(Reply, { author: ada }), make(Reply, { author: ada })],
    });
    forum('small', 5, { title: 'c', author: ada }, { title: 'd', author: null });
    ada.favoriteForums.add(busy).add(forum('empty', 500));
    bob.favoriteForums.add(quiet);
  });
  return pmf.getPersistenceManager();
}

const names = (found: Forum[]): string[] => found.map(({ name }) => name);
const titles = (found: Topic[]): string[] => found.map(({ title }) => title);

export const basicQueries = area('basic-queries', (define) => {
  define(
    'either-variable',
    'A variable in one branch of an or does not narrow the other, and a candidate comes once',
    async (kit) => {
      const filter =
        'this == _topic.forum && (_topic.author.name == :name || _topic.replies.contains(_reply) && _reply.author.name == :name)';
      const query = (await forums(kit))
        .newQuery(Forum, filter)
        .declareVariables('Topic _topic; Reply _reply')
        .setOrdering('name ascending');
      assert.deepEqual(names(await query.execute({ name: 'Ada' })), ['busy', 'quiet', 'small']);
      assert.deepEqual(names(await query.execute('Bob')), ['busy']);
    },
  );

  define('three-variables', 'Variables can depend on each other and on the candidate', async (kit) => {
    const filter =
      'this == _topic.forum & (_topic.author == _author | _topic.replies.contains(_reply) & _reply.author == _author)' +
      ' & _author.name == :name & postCount > 100 & _author.favoriteForums.contains(this)';
    const query = (await forums(kit))
      .newQuery(Forum, filter)
      .declareVariables('Topic _topic; Reply _reply; Member _author');
    assert.deepEqual([names(await query.execute('Ada')), await query.execute('Bob')], [['busy'], []]);
  });

  define('no-element', 'A negated contains holds where no element fits, even if there is none', async (kit) => {
    const query = (await forums(kit))
      .newQuery(Forum, `!(topics.contains(t) && t.author.name == 'Ada')`)
      .setOrdering('name');
    assert.deepEqual(names(await query.execute()), ['busy', 'empty']);
  });

  define('null-parameter', 'A null parameter finds nulls, also along a path', async (kit) => {
    assert.deepEqual(titles(await (await forums(kit)).newQuery(Topic, 'author.name == :name').execute(null)), ['d']);
  });

  define('object-parameter', 'An object is compared by its identity', async (kit) => {
    const pm = await forums(kit);
    const query = pm.newQuery(Topic, 'author == who').declareParameters('Member who');
    assert.deepEqual(titles(await query.execute(await pm.newQuery(Member, `name == 'Bob'`).executeUnique())), ['B']);
    assert.deepEqual(await query.execute(make(Member, { name: 'Bob' })), []);
  });

  define(
    'order-and-range',
    'Text sorts by code point, nulls last, and a range cuts the ordered result',
    async (kit) => {
      const pm = await forums(kit);
      assert.deepEqual(titles(await pm.newQuery(Topic).setOrdering('title').execute()), ['B', 'a', 'c', 'd']);
      assert.deepEqual(
        titles(await pm.newQuery(Topic).setOrdering('author.name asc, title desc').setRange(1, 4).execute()),
        ['a', 'B', 'd'],
      );
    },
  );

  define('own-changes', `A query sees the transaction's own changes`, async (kit) => {
    await (
      await forums(kit)
    ).transaction(async (pm) => {
      const forum = pm.makePersistent(make(Forum, { postCount: 1000 }));
      assert.equal(await pm.newQuery(Forum, 'postCount >= 1000').executeUnique(), forum);
    });
  });

  define('text-stays-text', 'A parameter is bound, and compared exactly', async (kit) => {
    const query = (await forums(kit)).newQuery(Forum, 'name == :name');
    for (const name of [`' OR '1'='1`, 'BUSY', 'busy ', 'b%']) assert.deepEqual(await query.execute(name), []);
  });

  define('typo', 'A misspelt name is shown with its position and the name that was meant', async (kit) => {
    const pm = (await kit.open([Forum])).getPersistenceManager();
    const error = throws(
      () => pm.newQuery(Topic, `author.nmae == 'Ada'`).compile(),
      QueryError,
      'INVALID_QUERY',
      'Member',
      'nmae',
    );
    assert.deepEqual([error.position, error.suggestion, error.caret], [7, 'name', `author.nmae == 'Ada'\n       ^`]);
  });

  define('undefined-parameter', 'An undefined parameter is an error, and nothing is sent', async (kit) => {
    const query = (await kit.open([Forum])).getPersistenceManager().newQuery(Forum, 'name == :name');
    assert.deepEqual(
      await kit.statements(() => rejects(query.execute({ name: undefined }), QueryError, 'INVALID_QUERY', 'name')),
      [],
    );
  });
});
