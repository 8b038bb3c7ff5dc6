// One connection, prepared statements, multi-row VALUES, updates joined to json_table, and rows as arrays.
import mysql from 'mysql2/promise';
import { chunks, orderedSum, rowDigest, sum, type OpenContender, type TopicRow } from '../comparison/contender.js';
import { memberOf, REPLY_COLUMNS, replyOf, TOPIC_COLUMNS, topicOf } from '../comparison/data.js';
import { authorIds, graphDigest, held, replyValues, selects, topicValues } from './plain-rows.js';

const SQL = {
  ...selects("timestampdiff(MICROSECOND, '1970-01-01', post_time) DIV 1000", '?'),
  members: `SELECT m.id, name, post_count FROM json_table(?, '$[*]' COLUMNS (id INT PATH '$')) k JOIN member m ON m.id = k.id`,
  retitle: `UPDATE json_table(?, '$[*]' COLUMNS (id INT PATH '$[0]', title VARCHAR(255) PATH '$[1]')) n
    JOIN topic t ON t.id = n.id SET t.title = n.title`,
  countTopics: 'UPDATE forum SET topic_count = ? WHERE id = ?',
  countPosts: 'UPDATE member SET post_count = ? WHERE id = ?',
};

export const open: OpenContender = async ({ url }) => {
  const connection = await mysql.createConnection({ uri: url, rowsAsArray: true, timezone: 'Z', trace: false });
  const run = async (sql: string, values: unknown[]): Promise<unknown[][]> =>
    (await connection.execute(sql, values as never[]))[0] as unknown[][];
  const topicsUpTo = async (lastId: number): Promise<TopicRow[]> => (await run(SQL.upTo, [lastId])).map(topicOf);
  async function insert(table: string, columns: string, rows: unknown[][]): Promise<void> {
    const marks = `(${rows[0].map(() => '?').join()})`;
    for (const some of chunks(rows, 1000))
      await run(`INSERT INTO ${table} (${columns}) VALUES ${some.map(() => marks).join()}`, some.flat());
  }
  async function transaction(work: () => Promise<unknown>): Promise<void> {
    await connection.query('BEGIN');
    await work();
    await connection.query('COMMIT');
  }

  return {
    insert: (threads) =>
      transaction(async () => {
        const replies = threads.flatMap((each) => each.replies);
        await insert(
          'topic',
          TOPIC_COLUMNS,
          threads.map(({ topic }) => topicValues(topic, topic.postTime)),
        );
        await insert(
          'reply',
          REPLY_COLUMNS,
          replies.map((reply) => replyValues(reply, reply.postTime)),
        );
      }),
    load: async (lastId) => sum(await topicsUpTo(lastId), rowDigest),
    find: async (id) => rowDigest(topicOf((await run(SQL.byId, [id]))[0])),
    async graph(lastId) {
      const [topics, replies] = [await topicsUpTo(lastId), (await run(SQL.replies, [lastId])).map(replyOf)];
      const members = await run(SQL.members, [JSON.stringify(authorIds(topics, replies))]);
      return graphDigest(topics, replies, members.map(memberOf));
    },
    update: (lastId, titleOf) =>
      transaction(async () => {
        await run(SQL.retitle, [JSON.stringify((await topicsUpTo(lastId)).map(({ id }) => [id, titleOf(id)]))]);
      }),
    post: (topic) =>
      transaction(async () => {
        const [[[, , topicCount]], [[, , postCount]]] = [
          await run(SQL.forum, [topic.forumId]),
          await run(SQL.member, [topic.authorId]),
        ];
        await insert('topic', TOPIC_COLUMNS, [topicValues(topic, topic.postTime)]);
        await run(SQL.countTopics, [(topicCount as number) + 1, topic.forumId]);
        await run(SQL.countPosts, [(postCount as number) + 1, topic.authorId]);
      }),
    query: async (name) => orderedSum((await run(SQL.latest, [name])).map(topicOf), rowDigest),
    hold: async (lastId) => held(await topicsUpTo(lastId)),
    close: () => connection.end(),
  };
};
