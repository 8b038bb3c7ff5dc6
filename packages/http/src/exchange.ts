// One request and its response on Node's own server, which Express and Fastify build on.
import { AsyncResource } from 'node:async_hooks';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { UserError, type ManagerOptions, type Transaction } from '@tsdo/spec';
import { holdResponse, sendError } from './held-response.js';
import { INTERNAL_ERROR, SHUTTING_DOWN, toHttpError, type HttpError } from './http-error.js';
import type { Report, Serving } from './options.js';

const failed = new WeakSet<object>();

/** Makes the request's transaction roll back, whatever status is sent. */
export function noteFailure(response: object): void {
  failed.add(response);
}

/** `ended` resolves when the response has been sent or the client has gone. In the second case `signal` aborts. */
export function watchResponse(response: ServerResponse): { signal: AbortSignal; ended: Promise<void> } {
  const abort = new AbortController();
  const ended = new Promise<void>((resolve) => {
    const onClose = (): void => {
      if (!response.writableEnded)
        abort.abort(new UserError('The client went away, so its request has been ended.', { code: 'CLOSED' }));
      resolve();
    };
    if (response.destroyed) onClose();
    else response.once('finish', resolve).once('close', onClose);
  });
  return { signal: abort.signal, ended };
}

/** Commits or rolls back, unless the handler has ended the transaction itself. */
export async function complete(transaction: Transaction, succeeded: boolean): Promise<void> {
  if (transaction.isActive()) await (succeeded ? transaction.commit() : transaction.rollback());
}

/** Runs `handle` with a manager that lasts until the response has ended. What it throws is answered. So is an error in finding the request's tenant, unless `passOn` takes it. */
export function serve<Request>(
  { factory, wantsTransaction, managerOptions, report }: Serving<Request>,
  request: Request,
  [incoming, response]: readonly [IncomingMessage, ServerResponse],
  handle: () => unknown,
  passOn?: (error: unknown) => void,
): void {
  if (factory.isClosed()) return sendError(response, SHUTTING_DOWN, response.getHeaders());
  const { signal, ended } = watchResponse(response);
  const fail = (error: unknown): void => {
    // What a handler throws after its client has left is most likely the effect of that.
    if (!signal.aborted) answerError(response, error, toHttpError(error) ?? INTERNAL_ERROR, report);
  };
  const run = (options?: ManagerOptions): Promise<void> =>
    factory
      .scope(
        (pm) => {
          keepScope(incoming);
          if (wantsTransaction(request)) {
            const transaction = pm.currentTransaction();
            transaction.begin();
            const decide = async (status: number): Promise<HttpError | undefined> => {
              const succeeded = status < 400 && !failed.has(response);
              // Closing the factory has rolled the transaction back, which the handler may not have noticed.
              if (succeeded && factory.isClosed()) return SHUTTING_DOWN;
              return complete(transaction, succeeded).then(() => undefined, refusal);
            };
            // Bound to the scope, so that the commit waits for an inner transaction even if that one sends the answer.
            holdResponse(response, AsyncResource.bind(decide), (error) => report(error, INTERNAL_ERROR.status));
          }
          new Promise((resolve) => resolve(handle())).catch(fail);
          return ended;
        },
        { ...options, signal },
      )
      .catch(fail);
  void (managerOptions
    ? managerOptions(request).then(run, (error) => (passOn && error instanceof Error ? passOn : fail)(error))
    : run());

  function refusal(error: unknown): HttpError {
    const answer = toHttpError(error) ?? INTERNAL_ERROR;
    if (!signal.aborted) report(error, answer.status);
    return answer;
  }
}

/** Sends the answer if that is still possible. A response that has begun is cut off, so that it cannot pass for whole. */
export function answerError(response: ServerResponse, error: unknown, answer: HttpError, report: Report): void {
  noteFailure(response);
  report(error, answer.status);
  if (!response.headersSent) {
    const kept = Object.entries(response.getHeaders()).filter(([name]) => !/^(content-|etag$|location$)/.test(name));
    sendError(response, answer, Object.fromEntries(kept));
  } else if (!response.writableEnded) response.destroy();
}

// The events of a request's body come from its socket, which knows nothing of the scope.
function keepScope(incoming: IncomingMessage): void {
  const resource = new AsyncResource('tsdo.request');
  const emit = incoming.emit.bind(incoming) as (...args: unknown[]) => boolean;
  incoming.emit = (...args: unknown[]) => resource.runInAsyncScope(emit, undefined, ...args);
}
