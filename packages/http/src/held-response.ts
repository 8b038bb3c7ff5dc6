import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { HttpError } from './http-error.js';

const SENDING = ['writeHead', 'flushHeaders', 'write', 'end'] as const;

type Sending = (typeof SENDING)[number];
type Senders = Record<Sending, (...args: unknown[]) => unknown>;

/**
 * Keeps a response back from its first byte until `decide` has resolved. Then it is sent as it was written, or else the
 * error that `decide` gave is sent in its place. Wrappers that others put around the response keep working.
 */
export function holdResponse(
  response: ServerResponse,
  decide: (status: number) => Promise<HttpError | undefined>,
): void {
  const senders = response as unknown as Senders;
  const original = Object.fromEntries(SENDING.map((name) => [name, senders[name].bind(response)])) as Senders;
  const headersBefore = response.getHeaders();
  const held: [Sending, unknown[]][] = [];
  let state: 'holding' | 'passing' | 'replaced' = 'holding';

  // Frameworks look at these to tell whether a request has been answered.
  const pretend = (flag: 'headersSent' | 'writableEnded'): void =>
    void Object.defineProperty(response, flag, { value: true, configurable: true });

  function release(status: number, error: HttpError | undefined): void {
    for (const flag of ['headersSent', 'writableEnded']) Reflect.deleteProperty(response, flag);
    state = 'passing';
    if (error) {
      sendError(response, error, headersBefore, original.end);
      state = 'replaced';
    } else response.statusCode = status;
    let last: unknown;
    for (const [name, args] of held) last = error ? discard(args) : original[name](...args);
    // A held write told its caller to wait.
    if (held.some(([name]) => name === 'write') && last !== false) response.emit('drain');
  }

  for (const name of SENDING) {
    senders[name] = (...args) => {
      if (state === 'passing') return original[name](...args);
      if (state === 'replaced') discard(args);
      else {
        if (held.push([name, args]) === 1) {
          const status = name === 'writeHead' ? Number(args[0]) : response.statusCode;
          pretend('headersSent');
          decide(status)
            .then((error) => release(status, error))
            .catch((error: Error) => response.destroy(error));
        }
        if (name === 'end') pretend('writableEnded');
      }
      return name === 'write' ? state === 'replaced' : response;
    };
  }
}

/** Answers with an error as JSON, and with no other headers than `kept`. */
export function sendError(
  response: ServerResponse,
  { status, body }: HttpError,
  kept: OutgoingHttpHeaders,
  end: (text: string) => unknown = (text) => response.end(text),
): void {
  const text = JSON.stringify(body);
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  const headers = {
    ...kept,
    'content-type': 'application/json; charset=utf-8',
    'content-length': Buffer.byteLength(text),
  };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  response.statusCode = status;
  end(text);
}

function discard(args: readonly unknown[]): void {
  const callback = args.at(-1);
  if (typeof callback === 'function') process.nextTick(callback);
}
