import { readFileSync } from 'node:fs';
import { honoMiddleware, toHttpError } from '@tsdo/http';
import type { PersistenceManagerFactory } from '@tsdo/spec';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { Refusal } from './forms.js';
import { guards } from './guards.js';
import { addEditingRoutes } from './routes/editing.js';
import { addForumRoutes } from './routes/forums.js';
import { addMemberRoutes, findMember } from './routes/members.js';
import { addSearchRoutes } from './routes/search.js';
import { addTopicRoutes } from './routes/topics.js';
import type { Site, Visit } from './site.js';
import { collectStatements } from './statements.js';
import { showProblem } from './views/layout.js';

const STYLE = readFileSync(new URL('../style.css', import.meta.url), 'utf8');

function showError(error: Error, c: Visit): Promise<Response> {
  if (error instanceof HTTPException) return showProblem(c, error.message, error.status);
  if (error instanceof Refusal) return showProblem(c, error.message, 422);
  const answer = toHttpError(error);
  if (!answer || answer.status >= 500) console.error(error);
  return showProblem(c, answer?.body.message ?? 'Something went wrong.', answer?.status ?? 500);
}

export function createApp(pmf: PersistenceManagerFactory): Site {
  const site: Site = new Hono();
  site.use(...guards);
  site.get('/style.css', (c) => c.body(STYLE, 200, { 'Content-Type': 'text/css; charset=utf-8' }));

  // From here on, pmf.current() is the request's own manager, which is closed however the request ends.
  site.use(collectStatements, honoMiddleware(pmf), findMember(pmf));
  addMemberRoutes(site, pmf);
  addForumRoutes(site, pmf);
  addTopicRoutes(site, pmf);
  addEditingRoutes(site, pmf);
  addSearchRoutes(site, pmf);

  site.notFound((c) => showProblem(c, 'There is no such page.', 404));
  site.onError(showError);
  return site;
}
