import type { PersistenceManager } from '@tsdo/spec';
import { Forum, Member, type Post } from './model.js';

const QUESTIONS = [
  'When is an index not used?',
  'Storing money without rounding it',
  'Do you keep dates in UTC?',
  'One table for a class hierarchy, or several?',
  'How large should a connection pool be?',
  'Paging by offset is getting slow',
  'Is SQLite enough for production?',
  'Renaming a column without downtime',
  'What does serializable really promise?',
  'Two people edited the same row',
  'Natural keys or generated ones?',
  'Finding the query that runs a thousand times',
];
const ANSWERS = [
  'Measure it first. The plan often says something that nobody expected.',
  'We did the simplest thing, and three years later it still holds.',
  'It depends on how often it changes. How many writes do you have in a day?',
  'Try it on a copy of the real data. Ten rows hide every problem.',
  'That matches what I saw. Thank you, both.',
];
const MINUTES_BETWEEN_POSTS = 47;

/** Enough for a second page of topics, a second page of replies, and a forum with over 100 posts. */
export function addSampleData(pm: PersistenceManager): void {
  const members = ['Ada', 'Bob', 'Chen', 'Dara'].map((name) => new Member(name));
  const [ada, bob, chen, dara] = members;
  const news = new Forum('News', 'What is new on this site, and how it works.');
  const databases = new Forum('Databases', 'Tables, transactions, indexes and other matters of taste.');
  const gardening = new Forum('Gardening', 'For when the build is running.');

  const posts: Post[] = [];
  for (const [index, title] of QUESTIONS.entries()) {
    const topic = databases.post(members[index % 4], title, 'I have read three answers, and they all differ.');
    posts.push(topic);
    for (let turn = 1; turn <= 3 + ((index * 5) % 11); turn++) {
      posts.push(topic.reply(members[(index + turn) % 4], ANSWERS[(index + turn) % ANSWERS.length]));
    }
  }
  const tomatoes = gardening.post(bob, 'Tomatoes', 'Mine are still green. Is it too late for this year?');
  const welcome = news.post(
    ada,
    'Welcome',
    'Every forum, topic and member here is a plain object.\n\nThe panel shows the statements that each page cost. Try editing one post in two tabs.',
  );
  posts.push(
    tomatoes,
    tomatoes.reply(dara, 'Put them in a paper bag with an apple.'),
    welcome,
    welcome.reply(chen, 'So where is the call to save?'),
    welcome.reply(ada, 'There is none. What changed in a transaction is stored when it commits.'),
  );
  for (const [index, post] of posts.entries()) {
    post.postTime = new Date(Date.now() - (posts.length - index) * MINUTES_BETWEEN_POSTS * 60_000);
  }

  ada.favoriteForums = new Set([news, databases]);
  bob.favoriteForums.add(gardening);
  pm.makePersistentAll(members);
}
