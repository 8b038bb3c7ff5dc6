import { getPersistenceManagerFactory } from '@tsdo/pglite';
import { Author, Post } from './model.js';

const pmf = await getPersistenceManagerFactory({ url: 'pglite:memory', classes: [Author], schema: 'create' });
await pmf.transaction((pm) => {
  for (const name of ['Ada', 'Grace', 'Edsger']) {
    const author = pm.makePersistent(Object.assign(new Author(), { name }));
    author.posts.add(Object.assign(new Post(), { title: `${name} says hello` }));
  }
});

await pmf.scope(async (pm) => {
  for (const author of await pm.newQuery(Author).setOrdering('name ascending').execute()) {
    // One statement serves the whole loop. Remove this line to see what reading unloaded posts does.
    await pm.retrieve(author, 'posts');
    for (const post of author.posts) console.log(post.title);
  }
});
await pmf.close();
