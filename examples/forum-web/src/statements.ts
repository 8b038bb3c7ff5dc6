// Collects the statements that each request causes, for the panel beside the page.
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import type { StatementEvent } from '@tsdo/spec';
import type { MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';

export type Statement = Pick<StatementEvent, 'sql' | 'durationMs'>;

export interface Cost {
  page: Statement[];
  /** Those of the form whose redirect led to this page. */
  form: Statement[];
}

const WAITING_FORMS = 100;
const current = new AsyncLocalStorage<Cost>();
const ofForms = new Map<string, Statement[]>();

export function recordStatement({ sql, durationMs }: StatementEvent): void {
  current.getStore()?.page.push({ sql, durationMs });
}

export function costSoFar(): Cost {
  return current.getStore() ?? { page: [], form: [] };
}

export const collectStatements: MiddlewareHandler = async (c, next) => {
  const ticket = getCookie(c, 'form') ?? '';
  const cost: Cost = { page: [], form: ofForms.get(ticket) ?? [] };
  ofForms.delete(ticket);
  await current.run(cost, next);

  if (c.res.status === 303) setCookie(c, 'form', keep(cost.page), { httpOnly: true, sameSite: 'Lax' });
  else if (ticket) deleteCookie(c, 'form');
};

function keep(statements: Statement[]): string {
  const ticket = randomUUID();
  ofForms.set(ticket, statements);
  if (ofForms.size > WAITING_FORMS) ofForms.delete(ofForms.keys().next().value!);
  return ticket;
}
