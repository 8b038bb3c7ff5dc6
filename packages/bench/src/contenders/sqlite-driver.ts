// Cached single-row statements, and rows as arrays.
import Sqlite from 'better-sqlite3';
import { orderedSum, rowDigest, sum, type OpenContender, type TopicRow } from '../comparison/contender.js';
import { MEMBER_COLUMNS, memberOf, REPLY_COLUMNS, replyOf, TOPIC_COLUMNS, topicOf } from '../comparison/data.js';
import { authorIds, graphDigest, held, replyValues, selects, topicValues } from './plain-rows.js';

export const open: OpenContender = ({ url }) => {
  const db = new Sqlite(url.slice('sqlite:'.length));
  const reader = (sql: string): Sqlite.Statement<[unknown], unknown[]> => db.prepare<[unknown], unknown[]>(sql).raw();
  const sql = selects('post_time', '?');
  const [upTo, byId, latest, replies, forum, member] = [
    sql.upTo,
    sql.byId,
    sql.latest,
    sql.replies,
    sql.forum,
    sql.member,
  ].map(reader);
  const members = reader(`SELECT ${MEMBER_COLUMNS} FROM member WHERE id IN (SELECT value FROM json_each(?))`);
  const addTopic = db.prepare(`INSERT INTO topic (${TOPIC_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const addReply = db.prepare(`INSERT INTO reply (${REPLY_COLUMNS}) VALUES (?, ?, ?, ?, ?)`);
  const retitle = db.prepare('UPDATE topic SET title = ? WHERE id = ?');
  const countTopics = db.prepare('UPDATE forum SET topic_count = ? WHERE id = ?');
  const countPosts = db.prepare('UPDATE member SET post_count = ? WHERE id = ?');
  const transaction = db.transaction((work: () => void) => work());
  const topicsUpTo = (lastId: number): TopicRow[] => upTo.all(lastId).map(topicOf);

  return {
    insert: (threads) =>
      transaction(() => {
        for (const { topic, replies } of threads) {
          addTopic.run(topicValues(topic, topic.postTime.getTime()));
          for (const reply of replies) addReply.run(replyValues(reply, reply.postTime.getTime()));
        }
      }),
    load: (lastId) => sum(topicsUpTo(lastId), rowDigest),
    find: (id) => rowDigest(topicOf(byId.get(id)!)),
    graph(lastId) {
      const [topics, answers] = [topicsUpTo(lastId), replies.all(lastId).map(replyOf)];
      return graphDigest(topics, answers, members.all(JSON.stringify(authorIds(topics, answers))).map(memberOf));
    },
    update: (lastId, titleOf) =>
      transaction(() => {
        for (const { id } of topicsUpTo(lastId)) retitle.run(titleOf(id), id);
      }),
    post: (topic) =>
      transaction(() => {
        const [topicCount, postCount] = [forum.get(topic.forumId)![2], member.get(topic.authorId)![2]] as number[];
        addTopic.run(topicValues(topic, topic.postTime.getTime()));
        countTopics.run(topicCount + 1, topic.forumId);
        countPosts.run(postCount + 1, topic.authorId);
      }),
    query: (name) => orderedSum(latest.all(name).map(topicOf), rowDigest),
    hold: (lastId) => held(topicsUpTo(lastId)),
    close: () => db.close(),
  };
};
