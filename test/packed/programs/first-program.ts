import { field, getObjectId, persistent } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';

class Forum {
  name = '';
  topicCount = 0;
  topics = new Set<Topic>();
}
class Topic {
  title = '';
  content = '';
  postTime = new Date();
  forum!: Forum;
}
persistent(Forum, {
  name: field.string({ length: 100, unique: true }),
  topicCount: field.int(),
  topics: field.set(() => Topic, { mappedBy: 'forum' }),
});
persistent(Topic, {
  title: field.string(),
  content: field.text(),
  postTime: field.date(),
  forum: field.ref(() => Forum),
});

async function main(): Promise<void> {
  const pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [Forum], schema: 'create' });
  const forumId = String(await pmf.transaction((pm) => getObjectId(pm.makePersistent(new Forum()))));

  await pmf.transaction(async (pm) => {
    const forum = await pm.getObjectById(Forum, forumId);
    const topic = new Topic();
    topic.title = 'Hello';
    forum.topics.add(topic);
    forum.topicCount += 1;
  });

  const [topic] = await pmf.scope((pm) => pm.newQuery(Topic, 'title == :title').fetch('forum').execute('Hello'));
  console.log(topic.title, topic.forum.topicCount, topic.forum instanceof Forum);
  await pmf.close();
}
void main();
