import type { IncomingMessage, ServerResponse } from 'node:http';
import type { PersistenceManagerFactory } from '@tsdo/spec';
import { answerError, noteFailure, serve } from './exchange.js';
import { toHttpError } from './http-error.js';
import { reporterOf, servingOf, type ErrorOptions, type RequestOptions } from './options.js';

type Next = (error?: unknown) => void;

/** Makes `pmf.current()` the request's own manager in all that follows it. */
export function expressMiddleware<Request extends IncomingMessage = IncomingMessage>(
  pmf: PersistenceManagerFactory,
  options?: RequestOptions<Request>,
): (request: Request, response: ServerResponse, next: Next) => void {
  const serving = servingOf('expressMiddleware()', pmf, options);
  return (request, response, next) => serve(serving, request, [request, response], () => next(), next);
}

/**
 * Answers TSDO's errors, and passes others on. Put it before other error handlers: it is how the request's transaction
 * learns that something was thrown.
 */
export function expressErrors(
  options?: ErrorOptions,
): (error: unknown, request: IncomingMessage, response: ServerResponse, next: Next) => void {
  const report = reporterOf('expressErrors()', options);
  return (error, _request, response, next) => {
    noteFailure(response);
    const answer = toHttpError(error);
    if (!answer) next(error);
    else if (!response.destroyed) answerError(response, error, answer, report);
  };
}
