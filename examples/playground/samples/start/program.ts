import { getPersistenceManagerFactory } from '@tsdo/pglite';
import { Forum, Topic } from './model.js';

const pmf = await getPersistenceManagerFactory({ url: 'pglite:memory', classes: [Forum], schema: 'create' });
await pmf.transaction((pm) => pm.makePersistent(new Forum()));

await pmf.transaction(async (pm) => {
  const [forum] = await pm.newQuery(Forum, 'name == :name').execute('News');
  forum.name = 'Announcements'; // stored because it changed
  forum.topics.add(new Topic()); // stored because it is reachable
});

const [topic] = await pmf.scope((pm) => pm.newQuery(Topic).fetch('forum').execute());
console.log(`${topic.title} is in ${topic.forum.name}`);
await pmf.close();
