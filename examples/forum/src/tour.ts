import {
  getObjectId,
  OptimisticConflictError,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { Forum, Member, Topic } from './model.js';

/** What a web page would hold: the strings of ids. */
interface Ids {
  forum: string;
  member: string;
}

export async function tour(pmf: PersistenceManagerFactory): Promise<void> {
  const ids = await pmf.transaction(startAfresh);
  await postTopic(pmf, ids);
  await pmf.scope(findForums);
  await postLongTopic(pmf, ids);
  await resolveConflict(pmf, ids);
}

async function startAfresh(pm: PersistenceManager): Promise<Ids> {
  for await (const forum of pm.getExtent(Forum)) pm.deletePersistent(forum);
  for await (const member of pm.getExtent(Member)) pm.deletePersistent(member);

  const [ada, bob] = [new Member('Ada'), new Member('Bob')];
  const [news, databases, gardening] = ['News', 'Databases', 'Gardening'].map((name) => new Forum(name));
  const debate = databases.post(bob, 'Objects or tables?', 'Discuss.');
  for (let round = 1; round <= 60; round++) {
    debate.reply(ada, `Objects, for reason ${round}.`);
    debate.reply(bob, `Tables, for reason ${round}.`);
  }
  gardening.post(bob, 'Tomatoes', 'Mine are still green.');
  ada.favoriteForums = new Set([news, databases, gardening]);
  pm.makePersistent(ada);

  console.log('Stored 2 members, 3 forums, 2 topics and 120 replies with one makePersistent().');
  return { forum: String(getObjectId(news)), member: String(getObjectId(ada)) };
}

async function postTopic(pmf: PersistenceManagerFactory, ids: Ids): Promise<void> {
  console.log('\nPosting a topic, with no save call');
  await pmf.transaction(async (pm) => {
    const forum = await pm.getObjectById(Forum, ids.forum);
    const author = await pm.getObjectById(Member, ids.member);
    forum.post(author, 'Hello', 'Nobody has replied to this.');
  });
  const forum = await pmf.scope((pm) => pm.getObjectById(Forum, ids.forum, { fetch: ['topics.author'] }));
  for (const topic of forum.topics)
    console.log(`  ${forum.name} has ${forum.topicCount} topic: "${topic.title}" by ${topic.author.name}.`);
}

async function findForums(pm: PersistenceManager): Promise<void> {
  const names = (forums: Forum[]): string => forums.map(({ name }) => name).join(', ');

  console.log('\nForums where Ada has posted a topic or a reply');
  const postedIn = pm
    .newQuery(Forum)
    .declareVariables('Topic topic; Reply reply')
    .setFilter(
      `this == topic.forum
        && (topic.author.name == :name || topic.replies.contains(reply) && reply.author.name == :name)`,
    )
    .setOrdering('name ascending');
  console.log(`  ${names(await postedIn.execute({ name: 'Ada' }))}`);

  console.log('\nThose of them that have over 100 posts and are her favourites');
  const busyFavorites = pm
    .newQuery(Forum)
    .declareVariables('Topic topic; Reply reply; Member author')
    .setFilter(
      `this == topic.forum
        && (topic.author == author || topic.replies.contains(reply) && reply.author == author)
        && author.name == :name && postCount > 100 && author.favoriteForums.contains(this)`,
    )
    .setOrdering('name ascending');
  console.log(`  ${names(await busyFavorites.execute({ name: 'Ada' }))}`);
}

async function postLongTopic(pmf: PersistenceManagerFactory, ids: Ids): Promise<void> {
  console.log('\nA long post, and its id as a string and back');
  const content = 'All work. '.repeat(100_000);
  const id = await pmf.transaction(async (pm) => {
    const [forum, author] = await Promise.all([
      pm.getObjectById(Forum, ids.forum),
      pm.getObjectById(Member, ids.member),
    ]);
    return getObjectId(forum.post(author, 'My novel', content));
  });
  const text = String(id);
  await pmf.scope(async (pm) => {
    const topic = await pm.retrieve(await pm.getObjectById(pm.newObjectIdInstance(Topic, text)), 'content');
    console.log(`  Its id string finds "${topic.title}" again.`);
    console.log(
      `  It has ${topic.content.length} characters, ${topic.content === content ? 'all' : 'not all'} as they were posted.`,
    );
  });
}

async function resolveConflict(pmf: PersistenceManagerFactory, ids: Ids): Promise<void> {
  console.log('\nTwo transactions rename one forum');
  const other = pmf.getPersistenceManager();
  const rename = async (pm: PersistenceManager, suffix: string): Promise<string> => {
    const forum = await pm.getObjectById(Forum, ids.forum);
    return (forum.name += suffix);
  };
  /** Each time, another manager gets in between the first read and its commit. */
  const renameUnderConflict = (retries: number, otherSuffix: string): Promise<string> => {
    let attempt = 0;
    return pmf.transaction(
      async (pm) => {
        const name = await rename(pm, '!');
        console.log(`  Attempt ${++attempt} wants "${name}".`);
        if (attempt === 1)
          console.log(
            `  Another manager commits "${await other.transaction(() => rename(other, otherSuffix))}" first.`,
          );
        return name;
      },
      { retries },
    );
  };

  try {
    await renameUnderConflict(0, ' and views');
  } catch (error) {
    if (!(error instanceof OptimisticConflictError)) throw error;
    console.log(`  The commit is refused with an ${error.name}. Once more, with { retries: 3 }:`);
  }
  console.log(`  Committed "${await renameUnderConflict(3, ' daily')}", so no change was lost.`);
  await other.close();
}
