// The seven workloads. `prepare` runs in the contender's process, and `check` on a bare connection in the parent's.
import assert from 'node:assert/strict';
import type { Scratch } from '../harness/scratch.js';
import { memberDigest, orderedSum, replyDigest, rowDigest, sum, type Contender, type TopicRow } from './contender.js';
import * as data from './data.js';
import { range, TOPICS } from './data.js';

export interface Workload {
  readonly description: string;
  /** Makes the input, and gives the part that is timed. `turn` differs from call to call. */
  prepare(contender: Contender, turn: number): () => number | void | Promise<number | void>;
  /** Throws unless the result and the database are right, and takes away the rows that were added. */
  check(scratch: Scratch, result: unknown, turn: number): Promise<void>;
}

const newThreads = (): ReturnType<typeof data.thread>[] => range(TOPICS + 1, 2000).map(data.thread);
const newTopics = (): TopicRow[] => range(TOPICS + 1, 300).map(data.topicRow);
const soughtIds = range(0, 2000).map((i) => 1 + ((i * 7919) % TOPICS));
const soughtMembers = range(1, data.MEMBERS);
const titleIn = (turn: number) => (id: number) => `Topic ${id}, as edited in turn ${turn}`;

async function topics({ sql }: Scratch, condition: string): Promise<TopicRow[]> {
  return (await sql(`SELECT ${data.TOPIC_COLUMNS} FROM topic WHERE ${condition} ORDER BY id`)).map(data.topicOf);
}

async function replies({ sql }: Scratch, condition: string): Promise<ReturnType<typeof data.replyOf>[]> {
  return (await sql(`SELECT ${data.REPLY_COLUMNS} FROM reply WHERE ${condition} ORDER BY id`)).map(data.replyOf);
}

async function reset({ database, sql }: Scratch): Promise<void> {
  await sql(`DELETE FROM reply WHERE topic_id > ${TOPICS}`);
  await sql(`DELETE FROM topic WHERE id > ${TOPICS}`);
  // Otherwise each contender would wade through the dead rows of those before it.
  if (database === 'postgres') await sql('VACUUM forum, member, topic, reply');
}

async function oneAfterAnother<T>(inputs: readonly T[], run: (input: T) => unknown): Promise<number> {
  let total = 0;
  for (const input of inputs) total += ((await run(input)) as number | undefined) ?? 0;
  return total;
}

export const workloads: Record<string, Workload> = {
  insert: {
    description: '2,000 topics with 4 replies each',
    prepare(contender) {
      const threads = newThreads();
      return () => contender.insert(threads);
    },
    async check(scratch) {
      const threads = newThreads();
      assert.deepEqual(
        await topics(scratch, `id > ${TOPICS}`),
        threads.map(({ topic }) => topic),
      );
      assert.deepEqual(
        await replies(scratch, `topic_id > ${TOPICS}`),
        threads.flatMap((each) => each.replies),
      );
      await reset(scratch);
    },
  },
  load: {
    description: '10,000 topics, reading every field',
    prepare: (contender) => () => contender.load(10_000),
    check: async (scratch, result) => assert.equal(result, sum(await topics(scratch, 'id <= 10000'), rowDigest)),
  },
  find: {
    description: '2,000 topics by id, one at a time',
    prepare: (contender) => () => oneAfterAnother(soughtIds, (id) => contender.find(id)),
    check: async (scratch, result) =>
      assert.equal(result, sum(await topics(scratch, `id IN (${soughtIds.join()})`), rowDigest)),
  },
  graph: {
    description: '200 topics, authors, replies and their authors',
    prepare: (contender) => () => contender.graph(200),
    async check(scratch, result) {
      const members = (await scratch.sql(`SELECT ${data.MEMBER_COLUMNS} FROM member ORDER BY id`)).map(data.memberOf);
      const ofTopics = sum(
        await topics(scratch, 'id <= 200'),
        (t) => rowDigest(t) + memberDigest(members[t.authorId - 1]),
      );
      const ofReplies = sum(await replies(scratch, 'topic_id <= 200'), (r) => replyDigest(r, members[r.authorId - 1]));
      assert.equal(result, ofTopics + ofReplies);
    },
  },
  update: {
    description: 'load 5,000 topics, retitle each, commit',
    prepare: (contender, turn) => () => contender.update(5000, titleIn(turn)),
    async check(scratch, _, turn) {
      const expected = range(1, 5000).map((id) => ({ ...data.topicRow(id), title: titleIn(turn)(id) }));
      assert.deepEqual(await topics(scratch, 'id <= 5001'), [...expected, data.topicRow(5001)]);
      await reset(scratch);
    },
  },
  post: {
    description: '300 transactions of 2 reads, 1 insert and 2 updates',
    prepare(contender) {
      const posts = newTopics();
      return () => oneAfterAnother(posts, (topic) => contender.post(topic));
    },
    async check(scratch) {
      assert.deepEqual(await topics(scratch, `id > ${TOPICS}`), newTopics());
      for (const [table, count, key] of [
        ['forum', 'topic_count', 'forum_id'],
        ['member', 'post_count', 'author_id'],
      ]) {
        const posted = `SELECT count(*) FROM topic t WHERE t.${key} = ${table}.id AND t.id > ${TOPICS}`;
        assert.deepEqual(await scratch.sql(`SELECT id FROM ${table} WHERE ${count} <> (${posted})`), []);
        await scratch.sql(`UPDATE ${table} SET ${count} = 0 WHERE ${count} > 0`);
      }
      await reset(scratch);
    },
  },
  query: {
    description: '1,000 runs of a join, ordered, 10 rows',
    prepare(contender) {
      const names = soughtMembers.map(data.memberName);
      return () => oneAfterAnother(names, (name) => contender.query(name));
    },
    async check(scratch, result) {
      const latest = (id: number): string =>
        `SELECT ${data.TOPIC_COLUMNS} FROM topic WHERE author_id = ${id} ORDER BY post_time DESC LIMIT 10`;
      const digestOf = async (id: number): Promise<number> =>
        orderedSum((await scratch.sql(latest(id))).map(data.topicOf), rowDigest);
      assert.equal(result, await oneAfterAnother(soughtMembers, digestOf));
    },
  },
};
