// The public API with its defaults: change tracking and version checks on, no cache, a new manager for each operation.
import type { FactoryOptions, PersistenceManager } from '@tsdo/spec';
import { orderedSum, sum, threadDigest, topicDigest, type Contender, type TopicRow } from '../comparison/contender.js';
import { adapterOf, type Target } from '../harness/scratch.js';
import { declareForum, Forum, Member, Reply, Topic } from './forum-model.js';

const digest = (topic: Topic): number => topicDigest(topic, topic.forum.id, topic.author.id);
const upTo = (pm: PersistenceManager, lastId: number, ...paths: ('author' | 'replies.author')[]): Promise<Topic[]> =>
  pm
    .newQuery(Topic, 'id <= :lastId')
    .fetch(...paths)
    .execute(lastId);

function newTopic(row: TopicRow, forum: Forum, author: Member): Topic {
  const topic = new Topic();
  topic.id = row.id;
  topic.forum = forum;
  topic.author = author;
  topic.title = row.title;
  topic.content = row.content;
  topic.views = row.views;
  topic.replyCount = row.replyCount;
  topic.pinned = row.pinned;
  topic.postTime = row.postTime;
  return topic;
}

export async function open({ database, url }: Target, onStatement?: FactoryOptions['onStatement']): Promise<Contender> {
  declareForum(database);
  const pmf = await (await adapterOf(database)).getPersistenceManagerFactory({ url, classes: [Topic], onStatement });

  async function reading(read: (pm: PersistenceManager) => Promise<number>): Promise<number> {
    const pm = pmf.getPersistenceManager();
    try {
      return await read(pm);
    } finally {
      await pm.close();
    }
  }

  return {
    insert: (threads) =>
      pmf.transaction((pm) => {
        for (const { topic: row, replies } of threads) {
          const topic = newTopic(row, pm.getReference(Forum, row.forumId), pm.getReference(Member, row.authorId));
          for (const { id, authorId, content, postTime } of replies) {
            const reply = new Reply();
            reply.id = id;
            reply.topic = topic;
            reply.author = pm.getReference(Member, authorId);
            reply.content = content;
            reply.postTime = postTime;
            topic.replies.add(reply);
          }
          pm.makePersistent(topic);
        }
      }),
    load: (lastId) => reading(async (pm) => sum(await upTo(pm, lastId), digest)),
    find: (id) => reading(async (pm) => digest(await pm.getObjectById(Topic, id))),
    graph: (lastId) =>
      reading(async (pm) =>
        sum(await upTo(pm, lastId, 'author', 'replies.author'), (topic) => digest(topic) + threadDigest(topic)),
      ),
    update: (lastId, titleOf) =>
      pmf.transaction(async (pm) => {
        for (const topic of await upTo(pm, lastId)) topic.title = titleOf(topic.id);
      }),
    post: (row) =>
      pmf.transaction(async (pm) => {
        const forum = await pm.getObjectById(Forum, row.forumId);
        const author = await pm.getObjectById(Member, row.authorId);
        pm.makePersistent(newTopic(row, forum, author));
        forum.topicCount += 1;
        author.postCount += 1;
      }),
    query: (name) =>
      reading(async (pm) => {
        const query = pm.newQuery(Topic, 'author.name == :name').setOrdering('postTime descending').setRange(0, 10);
        return orderedSum(await query.execute(name), digest);
      }),
    async hold(lastId) {
      const pm = pmf.getPersistenceManager();
      const topics = await upTo(pm, lastId);
      sum(topics, digest);
      const first = topics.find(({ id }) => id === 1)!;
      return { commitOne: (title) => pm.transaction(() => void (first.title = title)), release: () => pm.close() };
    },
    close: () => pmf.close(),
  };
}
