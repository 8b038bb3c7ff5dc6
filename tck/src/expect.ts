import assert from 'node:assert/strict';
import { PersistenceError, type ErrorCode } from '@tsdo/spec';

type ErrorClass<E> = abstract new (...args: never[]) => E;

function check<E extends PersistenceError>(
  error: unknown,
  expected: ErrorClass<E>,
  code: ErrorCode,
  mentions: string[],
): E {
  assert.ok(
    error instanceof PersistenceError && error instanceof expected,
    `Expected a ${expected.name}, but got: ${error instanceof Error ? error.stack : String(error)}`,
  );
  assert.equal(error.code, code, `Expected the code ${code}, but got ${error.code}: ${error.message}`);
  for (const text of mentions)
    assert.ok(error.message.includes(text), `The message should mention '${text}': ${error.message}`);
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
  assert.fail(`Expected a ${expected.name} (${code}), but nothing was thrown.`);
}

/** The same for a promise. */
export function rejects<E extends PersistenceError>(
  work: Promise<unknown>,
  expected: ErrorClass<E>,
  code: ErrorCode,
  ...mentions: string[]
): Promise<E> {
  return work.then(
    () => assert.fail(`Expected a ${expected.name} (${code}), but the promise resolved.`),
    (error: unknown) => check(error, expected, code, mentions),
  );
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
