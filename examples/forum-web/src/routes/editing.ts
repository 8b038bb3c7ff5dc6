// An edit spans two requests and holds no lock between them. The form carries the version that it showed.
import { getVersion, type PersistenceManagerFactory } from '@tsdo/spec';
import { asMember, problemIn, readForm, Refusal, required } from '../forms.js';
import { Post } from '../model.js';
import type { Site } from '../site.js';
import { placeOf } from '../urls.js';
import { conflictPage, editForm, editPage } from '../views/editing.js';
import { show, showRefused } from '../views/layout.js';

const versionOf = (post: Post): string => String(getVersion(post));

export function addEditingRoutes(site: Site, pmf: PersistenceManagerFactory): void {
  site.get('/posts/:id/edit', async (c) => {
    const post = await pmf.current().getObjectById(Post, c.req.param('id'), { fetch: ['content'] });
    return show(c, 'Edit', editPage(editForm(c.req.path, { content: post.content, version: versionOf(post) })));
  });

  site.post('/posts/:id/edit', async (c) => {
    const draft = await readForm(c, 'content', 'version');
    try {
      // An edit that commits between this read and this commit fails the commit, and the next try sees its version.
      const { post, isStored } = await asMember(pmf.current(), c.var.member, async (pm, member) => {
        const post = await pm.getObjectById(Post, c.req.param('id'), { fetch: ['content'] });
        if (post.author !== member) throw new Refusal('Only its author can edit a post.');
        if (versionOf(post) !== draft.version) return { post, isStored: false };
        post.edit(required(draft.content, 'some text'));
        return { post, isStored: true };
      });
      if (isStored) return c.redirect(await placeOf(pmf.current(), post), 303);
      const form = editForm(c.req.path, { content: draft.content, version: versionOf(post) });
      return show(c, 'Edit', conflictPage(post, form), 409);
    } catch (error) {
      return showRefused(c, problemIn(error), editForm(c.req.path, draft));
    }
  });
}
