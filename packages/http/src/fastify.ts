import type { IncomingMessage, ServerResponse } from 'node:http';
import type { PersistenceManagerFactory } from '@tsdo/spec';
import { noteFailure, serve } from './exchange.js';
import { toHttpError } from './http-error.js';
import { reporterOf, servingOf, type ErrorOptions, type RequestOptions } from './options.js';

/** What this package needs of Fastify's request. */
export interface FastifyRequestLike {
  readonly raw: IncomingMessage;
  readonly method: string;
  readonly url: string;
}

/** What this package needs of Fastify's reply. */
export interface FastifyReplyLike {
  readonly raw: ServerResponse;
  code(status: number): { send(body: unknown): unknown };
}

interface Hooks<Request> {
  addHook(
    name: 'onRequest',
    hook: (request: Request, reply: FastifyReplyLike, done: (error?: unknown) => void) => void,
  ): unknown;
  addHook(
    name: 'onError',
    hook: (request: Request, reply: FastifyReplyLike, error: unknown, done: () => void) => void,
  ): unknown;
}

/** A plugin that makes `pmf.current()` the request's own manager, in the routes of the instance that registers it. */
export function fastifyPlugin<Request extends FastifyRequestLike = FastifyRequestLike>(
  pmf: PersistenceManagerFactory,
  options?: RequestOptions<Request>,
): (instance: object) => Promise<void> {
  const serving = servingOf('fastifyPlugin()', pmf, options);
  async function tsdo(instance: object): Promise<void> {
    const hooks = instance as Hooks<Request>;
    hooks.addHook('onRequest', (request, reply, done) => serve(serving, request, [request.raw, reply.raw], done, done));
    hooks.addHook('onError', (_request, reply, _error, done) => {
      noteFailure(reply.raw);
      done();
    });
  }
  // Otherwise Fastify would keep the hooks to the plugin's own routes.
  return Object.assign(tsdo, { [Symbol.for('skip-override')]: true });
}

/** For `setErrorHandler`. It answers TSDO's errors, and leaves others to the enclosing handler. */
export function fastifyErrors(
  options?: ErrorOptions,
): (error: unknown, request: unknown, reply: FastifyReplyLike) => void {
  const report = reporterOf('fastifyErrors()', options);
  return (error, _request, reply) => {
    const answer = toHttpError(error);
    if (!answer) throw error;
    if (!reply.raw.destroyed) report(error, answer.status);
    reply.code(answer.status).send(answer.body);
  };
}
