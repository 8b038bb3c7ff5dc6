// All that TSDO takes from its runtime, in the form for Node and for runtimes with Node's API: Bun, Deno and Workers.
// Export conditions choose platform/web.ts everywhere else. Applications do not need this module.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setMaxListeners } from 'node:events';
import type { AsyncContext } from './platform/standard.js';

export * from './platform/standard.js';

const bufferOver = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

// Loading it takes several milliseconds, and most programs never need it.
const nodeCrypto = (): typeof import('node:crypto') => process.getBuiltinModule('node:crypto');

/** The same bytes, of the class that drivers expect. */
export const toDriverBytes: (bytes: Uint8Array) => Uint8Array = bufferOver;
export const toHex = (bytes: Uint8Array): string => bufferOver(bytes).toString('hex');
export const fromHex = (hex: string): Uint8Array => Buffer.from(hex, 'hex');
export const toBase64 = (bytes: Uint8Array): string => bufferOver(bytes).toString('base64');
export const toBase64Url = (bytes: Uint8Array): string => bufferOver(bytes).toString('base64url');
/** Takes either alphabet, and never throws. To refuse malformed text, encode the result and compare. */
export const fromBase64 = (text: string): Uint8Array => Buffer.from(text, 'base64');
export const toUtf8 = (text: string): Uint8Array => Buffer.from(text);
export const fromUtf8 = (bytes: Uint8Array): string => bufferOver(bytes).toString();
export const utf8Length = (text: string): number => Buffer.byteLength(text);
export const areBytesEqual = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

export const sha256Hex = (text: string): string => nodeCrypto().createHash('sha256').update(text).digest('hex');
export const randomUuid = (): string => nodeCrypto().randomUUID();

/** Resolves in a later task, after I/O has had its turn. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

const RESOLVED = Promise.resolve();

/** Resolves when the promise jobs that are queued now, and those that they queue, have run. */
export const endOfTick = (): Promise<void> =>
  new Promise((resolve) => void RESOLVED.then(() => process.nextTick(resolve)));

/** `undefined` in a runtime that has none. */
export const createAsyncContext = <Value>(): AsyncContext<Value> | undefined => new AsyncLocalStorage<Value>();

export const emitWarning = (message: string, code: string): void =>
  process.emitWarning(message, { type: 'TsdoWarning', code });

/** Node takes more than ten listeners for a leak. */
export const allowManyListeners = (signal: AbortSignal): void => setMaxListeners(0, signal);
