import { field, persistent } from '@tsdo/spec';
import type { DatabaseName } from '../harness/scratch.js';

export class Forum {
  id = 0;
  name = '';
  topicCount = 0;
}

export class Member {
  id = 0;
  name = '';
  postCount = 0;
}

export class Topic {
  id = 0;
  forum!: Forum;
  author!: Member;
  title = '';
  content = '';
  views = 0;
  replyCount = 0;
  pinned = false;
  postTime!: Date;
  replies = new Set<Reply>();
}

export class Reply {
  id = 0;
  topic!: Topic;
  author!: Member;
  content = '';
  postTime!: Date;
}

/** Maps the classes to the comparison's tables. */
export function declareForum(database: DatabaseName): void {
  const options = {
    primaryKey: ['id'],
    version: { strategy: 'number', column: 'version' },
  } as const;
  const postTime = field.date(database === 'sqlite' ? { storedAs: 'epoch-ms' } : {});
  persistent(Forum, { id: field.int(), name: field.string(), topicCount: field.int() }, options);
  persistent(Member, { id: field.int(), name: field.string({ unique: true }), postCount: field.int() }, options);
  persistent(
    Topic,
    {
      id: field.int(),
      forum: field.ref(() => Forum),
      author: field.ref(() => Member),
      title: field.string(),
      content: field.text(),
      views: field.int(),
      replyCount: field.int(),
      pinned: field.boolean(),
      postTime,
      replies: field.set(() => Reply, { mappedBy: 'topic' }),
    },
    options,
  );
  persistent(
    Reply,
    {
      id: field.int(),
      topic: field.ref(() => Topic),
      author: field.ref(() => Member),
      content: field.text(),
      postTime,
    },
    options,
  );
}
