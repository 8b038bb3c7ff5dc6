import type { PersistenceManagerFactory } from '@tsdo/spec';
import { asMember, problemIn, readForm, required } from '../forms.js';
import { Reply, Topic } from '../model.js';
import { pagingOf } from '../paging.js';
import type { Site } from '../site.js';
import { placeOf } from '../urls.js';
import { show, showRefused } from '../views/layout.js';
import { replyForm, topicPage } from '../views/topics.js';

export function addTopicRoutes(site: Site, pmf: PersistenceManagerFactory): void {
  site.get('/topics/:id', async (c) => {
    const pm = pmf.current();
    const topic = await pm.getObjectById(Topic, c.req.param('id'), { fetch: ['content', 'author', 'forum'] });
    const query = pm.newQuery(Reply, 'topic == :topic');
    const paging = pagingOf(c, await query.count(topic));
    const replies = await query
      .setOrdering('postTime ascending')
      .setRange(...paging.range)
      .fetch('content', 'author')
      .execute(topic);
    return show(c, topic.title, topicPage(topic, replies, paging, c.var.member));
  });

  site.post('/topics/:id/replies', async (c) => {
    const { content } = await readForm(c, 'content');
    try {
      const reply = await asMember(pmf.current(), c.var.member, async (pm, member) => {
        const topic = await pm.getObjectById(Topic, c.req.param('id'), { fetch: ['forum'] });
        return topic.reply(member, required(content, 'some text'));
      });
      return c.redirect(await placeOf(pmf.current(), reply), 303);
    } catch (error) {
      return showRefused(c, problemIn(error), replyForm(c.req.path, content));
    }
  });
}
