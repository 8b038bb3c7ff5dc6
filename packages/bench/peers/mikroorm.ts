// Its unit of work, with a fork for each operation and version checks on, as in TSDO.
import { EntitySchema, MikroORM } from '@mikro-orm/core';
import { orderedSum, sum, threadDigest, topicDigest, type OpenContender } from '../src/comparison/contender.js';

const common = {
  id: { type: 'integer', primary: true, autoincrement: false },
  version: { type: 'integer', version: true },
};
const [int, string] = [{ type: 'integer' }, { type: 'string' }];
const toOne = (entity: string) => ({ kind: 'm:1', entity });
const post = {
  ...common,
  author: toOne('Member'),
  content: { type: 'text' },
  postTime: { type: 'datetime', length: 3 },
};
const replies = { kind: '1:m', entity: 'Reply', mappedBy: 'topic' };
const entities = Object.entries({
  Forum: { ...common, name: string, topicCount: int },
  Member: { ...common, name: string, postCount: int },
  Topic: {
    ...post,
    forum: toOne('Forum'),
    title: string,
    views: int,
    replyCount: int,
    pinned: { type: 'boolean' },
    replies,
  },
  Reply: { ...post, topic: toOne('Topic') },
}).map(([name, properties]) => new EntitySchema({ name, properties: structuredClone(properties) }));

const digest = (topic): number => topicDigest(topic, topic.forum.id, topic.author.id);
const upTo = (lastId: number) => ({ id: { $lte: lastId } });

export const open: OpenContender = async ({ database, url }) => {
  const { defineConfig } = await import(
    `@mikro-orm/${{ sqlite: 'better-sqlite', postgres: 'postgresql', mysql: 'mysql' }[database]}`
  );
  const connection = database === 'sqlite' ? { dbName: url.slice('sqlite:'.length) } : { clientUrl: url };
  const orm = await MikroORM.init(defineConfig({ ...connection, entities, forceUtcTimezone: true }));
  const fork = () => orm.em.fork();

  return {
    async insert(threads) {
      const em = fork();
      for (const thread of threads) {
        const { forumId, authorId, ...values } = thread.topic;
        const topic = em.create('Topic', { ...values, forum: forumId, author: authorId });
        for (const { id, authorId, content, postTime } of thread.replies)
          em.create('Reply', { id, topic, author: authorId, content, postTime });
      }
      await em.flush();
    },
    load: async (lastId) => sum(await fork().find('Topic', upTo(lastId)), digest),
    find: async (id) => digest(await fork().findOneOrFail('Topic', id)),
    async graph(lastId) {
      const topics = await fork().find('Topic', upTo(lastId), {
        populate: ['author', 'replies.author'],
        strategy: 'select-in',
      });
      return sum(topics, (topic) => digest(topic) + threadDigest(topic));
    },
    async update(lastId, titleOf) {
      const em = fork();
      for (const topic of await em.find('Topic', upTo(lastId))) topic.title = titleOf(topic.id);
      await em.flush();
    },
    async post({ forumId, authorId, ...values }) {
      const em = fork();
      const [forum, author] = [await em.findOneOrFail('Forum', forumId), await em.findOneOrFail('Member', authorId)];
      em.create('Topic', { ...values, forum, author });
      forum.topicCount += 1;
      author.postCount += 1;
      await em.flush();
    },
    query: async (name) =>
      orderedSum(
        await fork().find('Topic', { author: { name } }, { orderBy: { postTime: 'desc' }, limit: 10 }),
        digest,
      ),
    async hold(lastId) {
      const em = fork();
      const topics = await em.find('Topic', upTo(lastId));
      sum(topics, digest);
      const first = topics.find(({ id }) => id === 1);
      return { commitOne: (title) => ((first.title = title), em.flush()), release: () => em.clear() };
    },
    close: () => orm.close(),
  };
};
