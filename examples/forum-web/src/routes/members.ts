import { ConstraintError, UserError, type PersistenceManagerFactory } from '@tsdo/spec';
import type { MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { readForm, required } from '../forms.js';
import { Member } from '../model.js';
import type { Environment, Site, Visit } from '../site.js';
import { idOf } from '../urls.js';

/** Believes the cookie. A real site would authenticate here. */
export function findMember(pmf: PersistenceManagerFactory): MiddlewareHandler<Environment> {
  return async (c, next) => {
    const id = getCookie(c, 'member');
    try {
      if (id) c.set('member', await pmf.current().findObjectById(Member, id));
    } catch (error) {
      if (!(error instanceof UserError && error.code === 'INVALID_OBJECT_ID')) throw error;
    }
    await next();
  };
}

function memberNamed(pmf: PersistenceManagerFactory, name: string): Promise<Member> {
  return pmf.transaction(
    async (pm) =>
      (await pm.newQuery(Member, 'name == :name').executeUnique(name)) ?? pm.makePersistent(new Member(name)),
  );
}

/** The page that held the form, unless that was itself the answer to a form and cannot be asked for again. */
export function backTo(c: Visit): Response {
  const from = c.req.header('Referer') ?? '';
  const { origin } = new URL(c.req.url);
  const isPage = from.startsWith(`${origin}/`) && !/\/(member|topics|replies|favorite)$/.test(from);
  return c.redirect(isPage ? from : '/', 303);
}

export function addMemberRoutes(site: Site, pmf: PersistenceManagerFactory): void {
  site.post('/member', async (c) => {
    const name = required((await readForm(c, 'name')).name, 'a name').trim();
    const member = await memberNamed(pmf, name).catch((error: unknown) => {
      if (error instanceof ConstraintError) return memberNamed(pmf, name); // Another request has just made it.
      throw error;
    });
    setCookie(c, 'member', idOf(member), { httpOnly: true, sameSite: 'Lax' });
    return backTo(c);
  });

  site.post('/leave', (c) => {
    deleteCookie(c, 'member');
    return backTo(c);
  });
}
