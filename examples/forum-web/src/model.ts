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
  description: string;
  topicCount = 0;
  postCount = 0;
  topics = new Set<Topic>();

  constructor(name: string, description: string) {
    this.name = name;
    this.description = description;
  }

  post(author: Member, title: string, content: string): Topic {
    const topic = new Topic(this, author, title, content);
    this.topics.add(topic);
    this.topicCount += 1;
    this.postCount += 1;
    author.postCount += 1;
    return topic;
  }
}

/** Only an edit changes a post, so its version tells whether the text in a form is still the latest. */
export abstract class Post {
  author: Member;
  content: string;
  postTime = new Date();
  editTime: Date | null = null;

  constructor(author: Member, content: string) {
    this.author = author;
    this.content = content;
  }

  edit(content: string): void {
    this.content = content;
    this.editTime = new Date();
  }
}

export class Topic extends Post {
  forum: Forum;
  title: string;
  replies = new Set<Reply>();

  constructor(forum: Forum, author: Member, title: string, content: string) {
    super(author, content);
    this.forum = forum;
    this.title = title;
  }

  reply(author: Member, content: string): Reply {
    const reply = new Reply(this, author, content);
    this.replies.add(reply);
    this.forum.postCount += 1;
    author.postCount += 1;
    return reply;
  }
}

export class Reply extends Post {
  topic: Topic;

  constructor(topic: Topic, author: Member, content: string) {
    super(author, content);
    this.topic = topic;
  }
}

persistent(Member, {
  name: field.string({ length: 50, unique: true }),
  postCount: field.int(),
  favoriteForums: field.set(() => Forum),
});
persistent(Forum, {
  name: field.string({ length: 100, unique: true }),
  description: field.string(),
  topicCount: field.int(),
  postCount: field.int(),
  topics: field.set(() => Topic, { mappedBy: 'forum', dependent: true }),
});
persistent(
  Post,
  {
    author: field.ref(() => Member),
    content: field.text({ lazy: true }),
    postTime: field.date(),
    editTime: field.date({ nullable: true }),
  },
  { abstract: true },
);
persistent(Topic, {
  forum: field.ref(() => Forum),
  title: field.string(),
  replies: field.set(() => Reply, { mappedBy: 'topic', dependent: true }),
});
persistent(Reply, { topic: field.ref(() => Topic) });
