import { field, persistent } from '@tsdo/spec';

export class Member {
  name = '';
  postCount = 0;
  favoriteForums = new Set<Forum>();
}

export class Forum {
  name = '';
  postCount = 0;
  topics = new Set<Topic>();
}

export class Topic {
  title = '';
  content = '';
  postTime = new Date(0);
  tags: string[] = [];
  forum!: Forum;
  author: Member | null = null;
  replies: Reply[] = [];
}

export class Reply {
  content = '';
  topic!: Topic;
  author: Member | null = null;
}

persistent(Member, {
  name: field.string({ length: 20, unique: true }),
  postCount: field.int(),
  favoriteForums: field.set(() => Forum),
});
persistent(Forum, {
  name: field.string(),
  postCount: field.int(),
  topics: field.set(() => Topic, { mappedBy: 'forum' }),
});
persistent(Topic, {
  title: field.string(),
  content: field.text(),
  postTime: field.date(),
  tags: field.list(field.string()),
  forum: field.ref(() => Forum),
  author: field.ref(() => Member, { nullable: true }),
  replies: field.list(() => Reply, { mappedBy: 'topic', dependent: true }),
});
persistent(Reply, {
  content: field.text(),
  topic: field.ref(() => Topic),
  author: field.ref(() => Member, { nullable: true }),
});
