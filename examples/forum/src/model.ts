import { field, persistent } from '@tsdo/spec';

export class Member {
  name: string;
  postCount = 0;
  favoriteForums = new Set<Forum>();

  constructor(name: string) {
    this.name = name;
  }
}

export class Forum {
  name: string;
  topicCount = 0;
  postCount = 0;
  topics = new Set<Topic>();

  constructor(name: string) {
    this.name = name;
  }

  /** Nothing here knows of a database. The topic is stored because the forum reaches it. */
  post(author: Member, title: string, content: string): Topic {
    const topic = new Topic(this, author, title, content);
    this.topics.add(topic);
    this.topicCount += 1;
    this.postCount += 1;
    author.postCount += 1;
    return topic;
  }
}

export class Topic {
  forum: Forum;
  author: Member;
  title: string;
  content: string;
  postTime = new Date();
  replies: Reply[] = [];

  constructor(forum: Forum, author: Member, title: string, content: string) {
    this.forum = forum;
    this.author = author;
    this.title = title;
    this.content = content;
  }

  reply(author: Member, content: string): void {
    this.replies.push(new Reply(this, author, content));
    this.forum.postCount += 1;
    author.postCount += 1;
  }
}

export class Reply {
  topic: Topic;
  author: Member;
  content: string;
  postTime = new Date();

  constructor(topic: Topic, author: Member, content: string) {
    this.topic = topic;
    this.author = author;
    this.content = content;
  }
}

persistent(Member, {
  name: field.string({ length: 50, unique: true }),
  postCount: field.int(),
  favoriteForums: field.set(() => Forum),
});
persistent(Forum, {
  name: field.string({ length: 100, unique: true }),
  topicCount: field.int(),
  postCount: field.int(),
  topics: field.set(() => Topic, { mappedBy: 'forum', dependent: true }),
});
persistent(Topic, {
  forum: field.ref(() => Forum),
  author: field.ref(() => Member),
  title: field.string(),
  content: field.text({ lazy: true }),
  postTime: field.date(),
  replies: field.list(() => Reply, { mappedBy: 'topic', dependent: true }),
});
persistent(Reply, {
  topic: field.ref(() => Topic),
  author: field.ref(() => Member),
  content: field.text(),
  postTime: field.date(),
});
