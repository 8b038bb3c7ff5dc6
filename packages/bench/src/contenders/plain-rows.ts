// What the three hand-written contenders share: their statements, and joining flat rows into a graph.
import {
  memberDigest,
  replyDigest,
  rowDigest,
  sum,
  type Held,
  type MemberValues,
  type ReplyRow,
  type TopicRow,
} from '../comparison/contender.js';

/** The arguments are a database's spelling of the time column, and of a statement's one parameter. */
export function selects(
  time: string,
  parameter: string,
): Record<'upTo' | 'byId' | 'latest' | 'replies' | 'forum' | 'member', string> {
  const topics = `SELECT t.id, forum_id, author_id, title, content, views, reply_count, pinned, ${time} FROM topic t`;
  return {
    upTo: `${topics} WHERE id <= ${parameter}`,
    byId: `${topics} WHERE id = ${parameter}`,
    latest: `${topics} JOIN member m ON m.id = author_id WHERE m.name = ${parameter} ORDER BY post_time DESC LIMIT 10`,
    replies: `SELECT id, topic_id, author_id, content, ${time} FROM reply WHERE topic_id <= ${parameter}`,
    forum: `SELECT id, name, topic_count FROM forum WHERE id = ${parameter}`,
    member: `SELECT id, name, post_count FROM member WHERE id = ${parameter}`,
  };
}

export function authorIds(topics: readonly TopicRow[], replies: readonly ReplyRow[]): number[] {
  return [...new Set([...topics, ...replies].map(({ authorId }) => authorId))];
}

export function graphDigest(
  topics: readonly TopicRow[],
  replies: readonly ReplyRow[],
  members: readonly MemberValues[],
): number {
  const byId = new Map(members.map((member) => [member.id, member]));
  const repliesOf = new Map(topics.map(({ id }) => [id, [] as ReplyRow[]]));
  for (const reply of replies) repliesOf.get(reply.topicId)!.push(reply);
  const ofReply = (reply: ReplyRow): number => replyDigest(reply, byId.get(reply.authorId)!);
  return sum(
    topics,
    (topic) => rowDigest(topic) + memberDigest(byId.get(topic.authorId)!) + sum(repliesOf.get(topic.id)!, ofReply),
  );
}

export function held(topics: TopicRow[]): Held {
  return { release: () => topics.splice(0) };
}

export function topicValues(topic: TopicRow, time: unknown): unknown[] {
  const { id, forumId, authorId, title, content, views, replyCount, pinned } = topic;
  return [id, forumId, authorId, title, content, views, replyCount, pinned ? 1 : 0, time];
}

export function replyValues({ id, topicId, authorId, content }: ReplyRow, time: unknown): unknown[] {
  return [id, topicId, authorId, content, time];
}
