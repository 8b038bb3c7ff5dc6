// Prepared queries wherever Drizzle can prepare, multi-row inserts, and one CASE statement for many updates.
import { desc, eq, inArray, lte, sql } from 'drizzle-orm';
import { chunks, orderedSum, rowDigest, sum, type OpenContender } from '../src/comparison/contender.js';
import { authorIds, graphDigest } from '../src/contenders/plain-rows.js';
import type { Target } from '../src/harness/scratch.js';

/** Drizzle's three dialects have the same methods under different types. */
async function connect({ database, url }: Target) {
  const casing = 'snake_case';
  if (database === 'sqlite') {
    const { sqliteTable: table, integer, text } = await import('drizzle-orm/sqlite-core');
    const db = (await import('drizzle-orm/better-sqlite3')).drizzle(url.slice('sqlite:'.length), { casing });
    const [boolean, time] = [() => integer({ mode: 'boolean' }), () => integer({ mode: 'timestamp_ms' })];
    return { db, table, integer, text, boolean, time, close: () => db.$client.close() };
  }
  // One connection, so that statements prepared on `db` are part of its transactions.
  if (database === 'postgres') {
    const { pgTable: table, integer, text, boolean, timestamp } = await import('drizzle-orm/pg-core');
    const client = new (await import('pg')).default.Client(url);
    await client.connect();
    const db = (await import('drizzle-orm/node-postgres')).drizzle(client, { casing });
    return {
      db,
      table,
      integer,
      text,
      boolean,
      time: () => timestamp({ withTimezone: true }),
      close: () => client.end(),
    };
  }
  const { mysqlTable: table, int: integer, text, boolean, datetime } = await import('drizzle-orm/mysql-core');
  const client = await (await import('mysql2/promise')).createConnection(url);
  const db = (await import('drizzle-orm/mysql2')).drizzle(client, { casing });
  return { db, table, integer, text, boolean, time: () => datetime({ fsp: 3 }), close: () => client.end() };
}

export const open: OpenContender = async (target) => {
  const { db, table, integer, text, boolean, time, close } = await connect(target);
  const isSqlite = target.database === 'sqlite';
  const topicColumns = () => ({
    id: integer(),
    forumId: integer(),
    authorId: integer(),
    title: text(),
    content: text(),
    views: integer(),
    replyCount: integer(),
    pinned: boolean(),
    postTime: time(),
  });
  const replyColumns = () => ({
    id: integer(),
    topicId: integer(),
    authorId: integer(),
    content: text(),
    postTime: time(),
  });
  const forum = table('forum', { id: integer(), name: text(), topicCount: integer() });
  const member = table('member', { id: integer(), name: text(), postCount: integer() });
  const topic = table('topic', topicColumns());
  const reply = table('reply', replyColumns());

  const [id, value] = [sql.placeholder('id'), sql.placeholder('value')];
  const placeholders = (columns: object) =>
    Object.fromEntries(Object.keys(columns).map((name) => [name, sql.placeholder(name)]));
  const topicFields = Object.fromEntries(Object.keys(topicColumns()).map((name) => [name, topic[name]]));
  const upTo = db.select().from(topic).where(lte(topic.id, id)).prepare('upTo');
  const byId = db.select().from(topic).where(eq(topic.id, id)).prepare('byId');
  const repliesUpTo = db.select().from(reply).where(lte(reply.topicId, id)).prepare('repliesUpTo');
  const forumById = db.select().from(forum).where(eq(forum.id, id)).prepare('forumById');
  const memberById = db.select().from(member).where(eq(member.id, id)).prepare('memberById');
  const latest = db
    .select(topicFields)
    .from(topic)
    .innerJoin(member, eq(member.id, topic.authorId))
    .where(eq(member.name, value))
    .orderBy(desc(topic.postTime))
    .limit(10)
    .prepare('latest');
  const addTopic = db.insert(topic).values(placeholders(topicColumns())).prepare('addTopic');
  const addReply = db.insert(reply).values(placeholders(replyColumns())).prepare('addReply');
  const retitle = db.update(topic).set({ title: value }).where(eq(topic.id, id)).prepare('retitle');
  const countTopics = db.update(forum).set({ topicCount: value }).where(eq(forum.id, id)).prepare('countTopics');
  const countPosts = db.update(member).set({ postCount: value }).where(eq(member.id, id)).prepare('countPosts');

  const rows = (query, values) => (isSqlite ? query.all(values) : query.execute(values));
  /** On SQLite a transaction is synchronous. */
  const transaction = (synchronous: () => void, asynchronous: () => Promise<void>) =>
    db.transaction(isSqlite ? synchronous : asynchronous);

  return {
    insert: (threads) =>
      transaction(
        () => {
          for (const thread of threads) {
            addTopic.run(thread.topic);
            for (const each of thread.replies) addReply.run(each);
          }
        },
        async () => {
          for (const some of chunks(
            threads.map((each) => each.topic),
            1000,
          ))
            await db.insert(topic).values(some);
          for (const some of chunks(
            threads.flatMap((each) => each.replies),
            1000,
          ))
            await db.insert(reply).values(some);
        },
      ),
    load: async (id) => sum(await rows(upTo, { id }), rowDigest),
    find: async (id) => rowDigest((await rows(byId, { id }))[0]),
    async graph(id) {
      const [topics, replies] = [await rows(upTo, { id }), await rows(repliesUpTo, { id })];
      return graphDigest(
        topics,
        replies,
        await db
          .select()
          .from(member)
          .where(inArray(member.id, authorIds(topics, replies))),
      );
    },
    update: (lastId, titleOf) =>
      transaction(
        () => {
          for (const { id } of upTo.all({ id: lastId })) retitle.run({ id, value: titleOf(id) });
        },
        async () => {
          const all: number[] = (await upTo.execute({ id: lastId })).map((each) => each.id);
          for (const ids of chunks(all, 250)) {
            const cases = sql.join(
              ids.map((id) => sql`when ${id} then ${titleOf(id)}`),
              sql.raw(' '),
            );
            await db
              .update(topic)
              .set({ title: sql`case ${topic.id} ${cases} end` })
              .where(inArray(topic.id, ids));
          }
        },
      ),
    post: (row) =>
      transaction(
        () => {
          const [{ topicCount }, { postCount }] = [
            forumById.get({ id: row.forumId }),
            memberById.get({ id: row.authorId }),
          ];
          addTopic.run(row);
          countTopics.run({ id: row.forumId, value: topicCount + 1 });
          countPosts.run({ id: row.authorId, value: postCount + 1 });
        },
        async () => {
          const [{ topicCount }] = await forumById.execute({ id: row.forumId });
          const [{ postCount }] = await memberById.execute({ id: row.authorId });
          await addTopic.execute(row);
          await countTopics.execute({ id: row.forumId, value: topicCount + 1 });
          await countPosts.execute({ id: row.authorId, value: postCount + 1 });
        },
      ),
    query: async (value) => orderedSum(await rows(latest, { value }), rowDigest),
    close,
  };
};
