import { PersistenceError } from '@tsdo/spec';

const extended = new WeakSet<Error>();

/**
 * Adds the callers that await the running function to an error's stack. An error of the store is made where no frame
 * of the application is left, and the engine cannot trace the way back through the manager's mutex.
 */
export function withCallerStack(error: unknown): unknown {
  if (!(error instanceof PersistenceError) || extended.has(error)) return error;
  extended.add(error);
  const known = error.stack ?? '';
  const frames = (new Error().stack ?? '').split('\n').slice(2);
  error.stack = [known, ...frames.filter((frame) => !known.includes(frame))].join('\n');
  return error;
}
