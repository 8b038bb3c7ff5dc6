// `insert` and `update` in place of `save`, which reads before it writes, and `limit` in place of `take`.
import { DataSource, EntitySchema, LessThanOrEqual } from 'typeorm';
import { chunks, orderedSum, rowDigest, sum, threadDigest, type OpenContender } from '../src/comparison/contender.js';
import type { Target } from '../src/harness/scratch.js';

function entities({ database }: Target): EntitySchema[] {
  const id = { type: 'int', primary: true };
  const int = (name: string) => ({ type: 'int', name });
  const time = {
    sqlite: {
      type: 'integer',
      transformer: { to: (date: Date) => date.getTime(), from: (ms: number) => new Date(ms) },
    },
    postgres: { type: 'timestamptz' },
    mysql: { type: 'datetime', precision: 3 },
  }[database];
  const post = { id, authorId: int('author_id'), content: { type: 'text' }, postTime: { name: 'post_time', ...time } };
  const toOne = (target: string, name: string) => ({ type: 'many-to-one', target, joinColumn: { name } });
  const author = toOne('member', 'author_id');
  return [
    { name: 'forum', columns: { id, name: { type: String }, topicCount: int('topic_count') } },
    { name: 'member', columns: { id, name: { type: String }, postCount: int('post_count') } },
    {
      name: 'topic',
      columns: {
        ...post,
        forumId: int('forum_id'),
        title: { type: String },
        views: int('views'),
        replyCount: int('reply_count'),
        pinned: { type: Boolean },
      },
      relations: { author, replies: { type: 'one-to-many', target: 'reply', inverseSide: 'topic' } },
    },
    {
      name: 'reply',
      columns: { ...post, topicId: int('topic_id') },
      relations: { author, topic: toOne('topic', 'topic_id') },
    },
  ].map((options) => new EntitySchema(options));
}

export const open: OpenContender = async (target) => {
  const { url } = target;
  const connection = {
    sqlite: { type: 'better-sqlite3', database: url.slice('sqlite:'.length), enableWAL: true },
    postgres: { type: 'postgres', url },
    mysql: { type: 'mariadb', url, timezone: 'Z' },
  }[target.database];
  const source = await new DataSource({ ...connection, entities: entities(target) }).initialize();
  const topics = source.getRepository('topic');
  const upTo = (lastId: number) => ({ where: { id: LessThanOrEqual(lastId) } });
  const insert = (manager, table: string, rows: object) =>
    manager.createQueryBuilder().insert().into(table).values(rows).updateEntity(false).execute();

  return {
    insert: (threads) =>
      source.transaction(async (manager) => {
        for (const some of chunks(
          threads.map((each) => each.topic),
          500,
        ))
          await insert(manager, 'topic', some);
        for (const some of chunks(
          threads.flatMap((each) => each.replies),
          500,
        ))
          await insert(manager, 'reply', some);
      }),
    load: async (lastId) => sum(await topics.find(upTo(lastId)), rowDigest),
    find: async (id) => rowDigest(await topics.findOneByOrFail({ id })),
    async graph(lastId) {
      const found = await topics.find({ ...upTo(lastId), relations: { author: true, replies: { author: true } } });
      return sum(found, (topic) => rowDigest(topic) + threadDigest(topic));
    },
    update: (lastId, titleOf) =>
      source.transaction(async (manager) => {
        for (const { id } of await manager.find('topic', upTo(lastId)))
          await manager.update('topic', id, { title: titleOf(id) });
      }),
    post: (topic) =>
      source.transaction(async (manager) => {
        const forum = await manager.findOneByOrFail('forum', { id: topic.forumId });
        const author = await manager.findOneByOrFail('member', { id: topic.authorId });
        await insert(manager, 'topic', topic);
        await manager.update('forum', forum.id, { topicCount: forum.topicCount + 1 });
        await manager.update('member', author.id, { postCount: author.postCount + 1 });
      }),
    async query(name) {
      const query = topics.createQueryBuilder('t').innerJoin('t.author', 'a').where('a.name = :name', { name });
      return orderedSum(await query.orderBy('t.postTime', 'DESC').limit(10).getMany(), rowDigest);
    },
    close: () => source.destroy(),
  };
};
