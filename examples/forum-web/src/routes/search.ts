import type { PersistenceManagerFactory } from '@tsdo/spec';
import { Forum } from '../model.js';
import type { Site } from '../site.js';
import { show } from '../views/layout.js';
import { searchPage } from '../views/search.js';

const SEARCHES = [
  {
    title: 'Forums they have posted in',
    variables: 'Topic topic; Reply reply',
    filter: `this == topic.forum
&& (topic.author.name == :name
    || topic.replies.contains(reply) && reply.author.name == :name)`,
  },
  {
    title: 'Those that have over 100 posts and are their favourites',
    variables: 'Topic topic; Reply reply; Member author',
    filter: `this == topic.forum
&& (topic.author == author
    || topic.replies.contains(reply) && reply.author == author)
&& author.name == :name
&& postCount > 100 && author.favoriteForums.contains(this)`,
  },
];

export function addSearchRoutes(site: Site, pmf: PersistenceManagerFactory): void {
  site.get('/search', async (c) => {
    const name = c.req.query('name')?.trim() ?? '';
    const results = [];
    for (const { title, variables, filter } of name ? SEARCHES : []) {
      const query = pmf.current().newQuery(Forum, filter).declareVariables(variables);
      results.push({ title, filter, forums: await query.setOrdering('name ascending').execute({ name }) });
    }
    return show(c, 'Search', searchPage(name, results));
  });
}
