import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';

const LARGEST_FORM_MB = 4;

// Another site can point a name of its own at 127.0.0.1, and would then be this site's origin.
const loopbackOnly: MiddlewareHandler = (c, next) => {
  if (['127.0.0.1', 'localhost'].includes(new URL(c.req.url).hostname)) return next();
  throw new HTTPException(403, { message: 'This forum answers only as localhost or 127.0.0.1.' });
};

const sameOriginPosts: MiddlewareHandler = (c, next) => {
  if (['GET', 'HEAD'].includes(c.req.method) || c.req.header('Origin') === new URL(c.req.url).origin) return next();
  throw new HTTPException(403, { message: 'This forum takes posts only from its own pages.' });
};

/** What every request must pass before it can reach the database. */
export const guards: MiddlewareHandler[] = [
  secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: [`'none'`],
      styleSrc: [`'self'`],
      imgSrc: ['data:'],
      formAction: [`'self'`],
      frameAncestors: [`'none'`],
    },
    // Under the default, no-referrer, a browser hides the origin of the site's own forms too.
    referrerPolicy: 'same-origin',
    strictTransportSecurity: false,
  }),
  loopbackOnly,
  sameOriginPosts,
  bodyLimit({
    maxSize: LARGEST_FORM_MB * 2 ** 20,
    onError() {
      throw new HTTPException(413, { message: `A form can hold up to ${LARGEST_FORM_MB} MB.` });
    },
  }),
];
