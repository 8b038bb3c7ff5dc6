import type { PersistenceManagerFactory } from '@tsdo/spec';
import { asMember, problemIn, readForm, required } from '../forms.js';
import { Forum, Topic } from '../model.js';
import { pagingOf } from '../paging.js';
import type { Site } from '../site.js';
import { topicUrl } from '../urls.js';
import { forumPage, forumsPage, topicForm } from '../views/forums.js';
import { show, showRefused } from '../views/layout.js';
import { backTo } from './members.js';

export function addForumRoutes(site: Site, pmf: PersistenceManagerFactory): void {
  site.get('/', async (c) => {
    const pm = pmf.current();
    const forums = await pm.newQuery(Forum).setOrdering('name ascending').execute();
    if (c.var.member) await pm.retrieve(c.var.member, 'favoriteForums');
    return show(c, 'Forums', forumsPage(forums, c.var.member));
  });

  site.get('/forums/:id', async (c) => {
    const pm = pmf.current();
    const forum = await pm.getObjectById(Forum, c.req.param('id'));
    const paging = pagingOf(c, forum.topicCount);
    const rows = await pm
      .newQuery(Topic, 'forum == :forum')
      .setResult<[Topic, number]>('this, replies.size()')
      .setOrdering('postTime descending')
      .setRange(...paging.range)
      .execute(forum);
    const replyCounts = new Map(rows);
    await pm.retrieveAll(replyCounts.keys(), 'author');
    return show(c, forum.name, forumPage(forum, replyCounts, paging, c.var.member));
  });

  site.post('/forums/:id/topics', async (c) => {
    const draft = await readForm(c, 'title', 'content');
    try {
      const topic = await asMember(pmf.current(), c.var.member, async (pm, member) => {
        const forum = await pm.getObjectById(Forum, c.req.param('id'));
        return forum.post(member, required(draft.title, 'a title'), required(draft.content, 'some text'));
      });
      return c.redirect(topicUrl(topic), 303);
    } catch (error) {
      return showRefused(c, problemIn(error), topicForm(c.req.path, draft));
    }
  });

  site.post('/forums/:id/favorite', async (c) => {
    const { favorite } = await readForm(c, 'favorite');
    await asMember(pmf.current(), c.var.member, async (pm, member) => {
      const forum = await pm.getObjectById(Forum, c.req.param('id'));
      if (favorite === 'yes') member.favoriteForums.add(forum);
      else member.favoriteForums.delete(forum);
    });
    return backTo(c);
  });
}
