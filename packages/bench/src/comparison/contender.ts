// What each library does in the comparison. A read gives a digest of every field, which is checked against the database.
import type { Target } from '../harness/scratch.js';

export interface TopicValues {
  id: number;
  title: string;
  content: string;
  views: number;
  replyCount: number;
  pinned: boolean;
  postTime: Date;
}

export interface ReplyValues {
  id: number;
  content: string;
  postTime: Date;
}

export interface MemberValues {
  id: number;
  name: string;
  postCount: number;
}

export type TopicRow = TopicValues & { forumId: number; authorId: number };
export type ReplyRow = ReplyValues & { topicId: number; authorId: number };

export interface Thread {
  readonly topic: TopicRow;
  readonly replies: readonly ReplyRow[];
}

/** Topics that are loaded and were read, in a manager that is still open. */
export interface Held {
  /** Changes one of them and commits. */
  commitOne?(title: string): Promise<void>;
  release(): unknown;
}

type MaybeLater<T> = T | Promise<T>;

export interface Contender {
  /** Stores the topics and their replies in one transaction. */
  insert(threads: readonly Thread[]): MaybeLater<void>;
  /** Reads the topics up to this id. */
  load(lastId: number): MaybeLater<number>;
  find(id: number): MaybeLater<number>;
  /** Reads the topics up to this id, with their authors, their replies and the replies' authors. */
  graph(lastId: number): MaybeLater<number>;
  /** In one transaction, loads the topics up to this id and gives each its own new title. */
  update(lastId: number, titleOf: (id: number) => string): MaybeLater<void>;
  /** In one transaction, reads the topic's forum and author, stores the topic, and raises a count in both. */
  post(topic: TopicRow): MaybeLater<void>;
  /** Reads the ten latest topics of the member with this name. */
  query(name: string): MaybeLater<number>;
  hold?(lastId: number): MaybeLater<Held>;
  close(): unknown;
}

export type OpenContender = (target: Target) => MaybeLater<Contender>;

const textDigest = (text: string): number => text.length + text.charCodeAt(text.length - 1);
const timeDigest = (time: Date): number => time.getTime() % 1_000_003;

export function topicDigest(topic: TopicValues, forumId: number, authorId: number): number {
  const numbers = topic.id + forumId * 3 + authorId * 5 + topic.views * 7 + topic.replyCount * 11;
  const texts = textDigest(topic.title) + textDigest(topic.content);
  return numbers + texts + (topic.pinned ? 13 : 0) + timeDigest(topic.postTime);
}

export function rowDigest(topic: TopicRow): number {
  return topicDigest(topic, topic.forumId, topic.authorId);
}

export function memberDigest(member: MemberValues): number {
  return member.id + textDigest(member.name) + member.postCount * 3;
}

export function replyDigest(reply: ReplyValues, author: MemberValues): number {
  return reply.id + textDigest(reply.content) + timeDigest(reply.postTime) + memberDigest(author);
}

/** The digest of what `graph` adds to a topic. */
export function threadDigest(topic: {
  author: MemberValues;
  replies: Iterable<ReplyValues & { author: MemberValues }>;
}): number {
  return memberDigest(topic.author) + sum(topic.replies, (reply) => replyDigest(reply, reply.author));
}

export function sum<T>(items: Iterable<T>, digest: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += digest(item);
  return total;
}

/** A digest that depends on the order too. */
export function orderedSum<T>(items: readonly T[], digest: (item: T) => number): number {
  return items.reduce((total, item, i) => total + digest(item) * (i + 1), 0);
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
