// One connection, named statements, arrays for batches, rows as arrays, and times as epoch milliseconds.
import pg from 'pg';
import { orderedSum, rowDigest, sum, type OpenContender, type TopicRow } from '../comparison/contender.js';
import { MEMBER_COLUMNS, memberOf, REPLY_COLUMNS, replyOf, TOPIC_COLUMNS, topicOf } from '../comparison/data.js';
import { authorIds, graphDigest, held, replyValues, selects, topicValues } from './plain-rows.js';

const unnest = (types: string): string =>
  `unnest(${types
    .split(' ')
    .map((type, i) => `$${i + 1}::${type}[]`)
    .join(', ')})`;
const columnsOf = (rows: unknown[][]): unknown[][] => rows[0].map((_, i) => rows.map((row) => row[i]));

const SQL = {
  ...selects("date_part('epoch', post_time) * 1000 + 0.5", '$1'),
  members: `SELECT ${MEMBER_COLUMNS} FROM member WHERE id = ANY($1)`,
  addTopic: `INSERT INTO topic (${TOPIC_COLUMNS}) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)`,
  addTopics: `INSERT INTO topic (${TOPIC_COLUMNS}) SELECT * FROM ${unnest('int int int text text int int bool timestamptz')}`,
  addReplies: `INSERT INTO reply (${REPLY_COLUMNS}) SELECT * FROM ${unnest('int int int text timestamptz')}`,
  retitle: `UPDATE topic SET title = n.title FROM ${unnest('int text')} n (id, title) WHERE topic.id = n.id`,
  countTopics: 'UPDATE forum SET topic_count = $1 WHERE id = $2',
  countPosts: 'UPDATE member SET post_count = $1 WHERE id = $2',
};

export const open: OpenContender = async ({ url }) => {
  const client = new pg.Client(url);
  await client.connect();
  const run = async (name: keyof typeof SQL, ...values: unknown[]): Promise<unknown[][]> =>
    (await client.query({ name, text: SQL[name], values, rowMode: 'array' })).rows;
  const topicsUpTo = async (lastId: number): Promise<TopicRow[]> => (await run('upTo', lastId)).map(topicOf);
  async function transaction(work: () => Promise<unknown>): Promise<void> {
    await client.query('BEGIN');
    await work();
    await client.query('COMMIT');
  }

  return {
    insert: (threads) =>
      transaction(async () => {
        const replies = threads.flatMap((each) => each.replies);
        await run(
          'addTopics',
          ...columnsOf(threads.map(({ topic }) => topicValues(topic, topic.postTime.toISOString()))),
        );
        await run('addReplies', ...columnsOf(replies.map((reply) => replyValues(reply, reply.postTime.toISOString()))));
      }),
    load: async (lastId) => sum(await topicsUpTo(lastId), rowDigest),
    find: async (id) => rowDigest(topicOf((await run('byId', id))[0])),
    async graph(lastId) {
      const [topics, replies] = [await topicsUpTo(lastId), (await run('replies', lastId)).map(replyOf)];
      return graphDigest(topics, replies, (await run('members', authorIds(topics, replies))).map(memberOf));
    },
    update: (lastId, titleOf) =>
      transaction(async () => {
        const ids = (await topicsUpTo(lastId)).map(({ id }) => id);
        await run(
          'retitle',
          ids,
          ids.map((id) => titleOf(id)),
        );
      }),
    post: (topic) =>
      transaction(async () => {
        const [[[, , topicCount]], [[, , postCount]]] = [
          await run('forum', topic.forumId),
          await run('member', topic.authorId),
        ];
        await run('addTopic', ...topicValues(topic, topic.postTime.toISOString()));
        await run('countTopics', (topicCount as number) + 1, topic.forumId);
        await run('countPosts', (postCount as number) + 1, topic.authorId);
      }),
    query: async (name) => orderedSum((await run('latest', name)).map(topicOf), rowDigest),
    hold: async (lastId) => held(await topicsUpTo(lastId)),
    close: () => client.end(),
  };
};
