import { field, persistent } from '@tsdo/spec';

export class Forum {
  name = 'News';
  topics = new Set<Topic>();
}
export class Topic {
  title = 'Hello';
  forum!: Forum;
}
persistent(Forum, { name: field.string(), topics: field.set(() => Topic, { mappedBy: 'forum' }) });
persistent(Topic, { title: field.string(), forum: field.ref(() => Forum) });
