import { ServerResponse, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { HttpError } from './http-error.js';

const SENDING = ['writeHead', 'flushHeaders', 'write', 'end'] as const;

type Sending = (typeof SENDING)[number];
type Senders = Record<Sending, (...args: unknown[]) => unknown>;

/**
 * Keeps a response back from its first byte until `decide` has resolved. Then it is sent as it was written, or else the
 * error that `decide` gave is sent in its place. Meanwhile it behaves as one that is being sent, so that wrappers that
 * others put around it keep working. If it cannot be sent after all, `onFailure` is called and the socket destroyed.
 */
export function holdResponse(
  response: ServerResponse,
  decide: (status: number) => Promise<HttpError | undefined>,
  onFailure: (error: unknown) => void,
): void {
  const senders = response as unknown as Senders;
  const original = Object.fromEntries(SENDING.map((name) => [name, senders[name].bind(response)])) as Senders;
  const headersBefore = response.getHeaders();
  const held: [Sending, unknown[]][] = [];
  const emitDrain = drainEmitterOf(response);
  // Node checks the arguments on this one, so that what it refuses is thrown to the handler before anything commits.
  const rehearsal = new ServerResponse({ method: 'GET' } as IncomingMessage) as ServerResponse & Senders;
  let isHolding = true;
  let replacement: HttpError | undefined;

  // Frameworks look at these to tell whether a request has been answered. Node and express-session look at `_header`.
  const pretend = (flag: 'headersSent' | 'writableEnded'): void =>
    void Object.defineProperty(response, flag, { value: true, configurable: true });
  const setHeaderText = (text: string | null): void => void Reflect.set(response, '_header', text);

  function hold(name: Sending, args: unknown[]): void {
    const [chunk] = name === 'write' || name === 'end' ? args : [];
    if (chunk && typeof chunk !== 'string' && typeof chunk !== 'function' && !(chunk instanceof Uint8Array))
      rehearsal.write(chunk);
    // As in Node, these two write the head first, which tells the wrappers that listen for it.
    if (held.length === 0 && (name === 'write' || name === 'flushHeaders')) response.writeHead(response.statusCode);
    if (name === 'writeHead') (rehearsal as Senders).writeHead(...args);
    else if (held.length === 0) rehearsal.writeHead(response.statusCode);
    if (name === 'end') pretend('writableEnded');
    if (held.push([name, args]) > 1) return;
    const status = (response.statusCode = rehearsal.statusCode);
    pretend('headersSent');
    setHeaderText('held');
    decide(status)
      .then((error) => release(status, error))
      .catch((error: Error) => {
        onFailure(error);
        response.destroy(error);
      });
  }

  function release(status: number, error: HttpError | undefined): void {
    for (const flag of ['headersSent', 'writableEnded']) Reflect.deleteProperty(response, flag);
    setHeaderText(null);
    isHolding = false;
    if (error) sendError(response, error, headersBefore, original.end);
    else response.statusCode = status;
    replacement = error;
    let last: unknown;
    for (const [name, args] of held) last = error ? discard(args) : original[name](...args);
    // A held write told its caller to wait.
    emitDrain(held.some(([name]) => name === 'write') && last !== false);
  }

  for (const name of SENDING) {
    senders[name] = (...args) => {
      // A wrapper further in may send the error later, and Node then asks for its head through here.
      const isErrorHead = name === 'writeHead' && args[0] === replacement?.status && !response.headersSent;
      if (isHolding) hold(name, args);
      else if (!replacement || isErrorHead) return original[name](...args);
      else discard(args);
      return name === 'write' ? !isHolding : response;
    };
  }
}

/**
 * A wrapper such as compression moves the listeners for 'drain' to a stream of its own, where the response's events do
 * not reach them. So they are noted until the returned function is called, which tells them all if `isDue`.
 */
function drainEmitterOf(response: ServerResponse): (isDue: boolean) => void {
  const on = response.on.bind(response);
  let listeners: (() => void)[] | undefined = [];
  response.on = (event: string, listener: (...args: never[]) => void) => {
    const untyped: () => void = listener;
    if (event === 'drain') listeners?.push(untyped);
    return on(event, untyped);
  };
  return (isDue) => {
    const own: unknown[] = response.rawListeners('drain');
    const moved = listeners!.filter((listener) => !own.includes(listener));
    listeners = undefined;
    if (!isDue) return;
    response.emit('drain');
    for (const listener of moved) listener.call(response);
  };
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
