import { PersistenceError, type ErrorCode } from '@tsdo/spec';
import { describeError, Mismatch } from './failure.js';

type ErrorClass<E> = abstract new (...args: never[]) => E;

function check<E extends PersistenceError>(
  error: unknown,
  expected: ErrorClass<E>,
  code: ErrorCode,
  mentions: string[],
): E {
  if (!(error instanceof PersistenceError && error instanceof expected) || error.code !== code)
    throw new Mismatch(`a ${expected.name} (${code})`, describeError(error), error);
  for (const text of mentions)
    if (!error.message.includes(text)) throw new Mismatch(`a message that mentions '${text}'`, error.message);
  return error;
}

/** Asserts that `work` throws this error at once, with a message that holds each of `mentions`. */
export function throws<E extends PersistenceError>(
  work: () => unknown,
  expected: ErrorClass<E>,
  code: ErrorCode,
  ...mentions: string[]
): E {
  try {
    work();
  } catch (error) {
    return check(error, expected, code, mentions);
  }
  throw new Mismatch(`a ${expected.name} (${code})`, 'nothing was thrown');
}

/** The same for a promise. */
export function rejects<E extends PersistenceError>(
  work: Promise<unknown>,
  expected: ErrorClass<E>,
  code: ErrorCode,
  ...mentions: string[]
): Promise<E> {
  return work.then(
    () => Promise.reject(new Mismatch(`a ${expected.name} (${code})`, 'the promise resolved')),
    (error: unknown) => check(error, expected, code, mentions),
  );
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
