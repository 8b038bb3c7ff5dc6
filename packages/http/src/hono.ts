import type { ServerResponse } from 'node:http';
import type { PersistenceManagerFactory } from '@tsdo/spec';
import { complete, watchResponse } from './exchange.js';
import { INTERNAL_ERROR, SHUTTING_DOWN, toHttpError, type HttpError } from './http-error.js';
import { reporterOf, servingOf, type ErrorOptions, type RequestOptions } from './options.js';

/** What this package needs of Hono's context. */
export interface HonoContextLike {
  readonly req: { readonly raw: Request; readonly method: string; readonly path: string };
  readonly env: unknown;
  readonly error: Error | undefined;
  get res(): Response;
  set res(response: Response | undefined);
}

/**
 * Makes `pmf.current()` the request's own manager in all that follows it. On `@hono/node-server` the manager lasts until
 * the response has been streamed; elsewhere, until the handler returns.
 */
export function honoMiddleware<Context extends HonoContextLike = HonoContextLike>(
  pmf: PersistenceManagerFactory,
  options?: RequestOptions<Context>,
): (context: Context, next: () => Promise<void>) => Promise<void> {
  const { wantsTransaction, managerOptions, report } = servingOf('honoMiddleware()', pmf, options);
  return async (context, next) => {
    const own = managerOptions && (await managerOptions(context));
    const outgoing = outgoingOf(context);
    const { signal, ended } = outgoing ? watchResponse(outgoing) : { signal: context.req.raw.signal, ended: undefined };
    const refuse = (answer: HttpError): void => {
      // Hono would carry the headers of the old response over to the new one.
      context.res = undefined;
      context.res = responseOf(answer);
    };
    if (pmf.isClosed() || signal.aborted) return refuse(SHUTTING_DOWN);
    return new Promise((resolve, reject) => {
      const scope = pmf.scope(
        async (pm) => {
          const transaction = wantsTransaction(context) ? pm.currentTransaction() : undefined;
          transaction?.begin();
          await next();
          const succeeded = !context.error && context.res.status < 400;
          if (transaction && succeeded && (pmf.isClosed() || signal.aborted)) refuse(SHUTTING_DOWN);
          else if (transaction) {
            await complete(transaction, succeeded).catch((error: unknown) => {
              const answer = toHttpError(error) ?? INTERNAL_ERROR;
              if (!signal.aborted) report(error, answer.status);
              refuse(answer);
            });
          }
          if (ended) resolve();
          await ended;
        },
        { ...own, signal },
      );
      scope.then(resolve, reject);
    });
  };
}

/** For `app.onError`. It answers TSDO's errors, and treats others as Hono does. */
export function honoErrors(options?: ErrorOptions): (error: Error, context: HonoContextLike) => Response {
  const report = reporterOf('honoErrors()', options);
  return (error, context) => {
    if ('getResponse' in error) return (error as Error & { getResponse(): Response }).getResponse();
    const answer = toHttpError(error) ?? INTERNAL_ERROR;
    if (!outgoingOf(context)?.destroyed) report(error, answer.status);
    return responseOf(answer);
  };
}

function outgoingOf({ env }: HonoContextLike): ServerResponse | undefined {
  return (env as { outgoing?: ServerResponse } | undefined)?.outgoing;
}

function responseOf({ status, body }: HttpError): Response {
  return Response.json(body, { status });
}
