import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { UserError, type PersistenceManagerFactory } from '@tsdo/spec';
import { describeValue } from '@tsdo/spec/spi';
import { serve } from './exchange.js';
import { servingOf, type RequestOptions } from './options.js';

/** A listener for `http.createServer`, in which `pmf.current()` is the request's own manager. It answers errors too. */
export function nodeHandler(
  pmf: PersistenceManagerFactory,
  handler: (request: IncomingMessage, response: ServerResponse) => unknown,
  options?: RequestOptions<IncomingMessage>,
): RequestListener {
  const serving = servingOf('nodeHandler()', pmf, options);
  if (typeof handler !== 'function')
    throw new UserError(`nodeHandler() takes a function that handles a request, not ${describeValue(handler)}.`);
  return (request, response) => serve(serving, request, [request, response], () => handler(request, response));
}
