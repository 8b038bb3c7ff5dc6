import { UserError } from '@tsdo/spec';
import { declarationOf, describeValue } from '@tsdo/spec/spi';

export interface Failure {
  readonly object: unknown;
  readonly error: unknown;
}

/** A copy, so that an operation may change the collection that it was given. */
export function elementsOf<T>(method: string, elements: Iterable<T>): T[] {
  if (typeof elements === 'object' && elements !== null && Symbol.iterator in elements) return [...elements];
  throw new UserError(`${method}() takes an array or another iterable, not ${describeValue(elements)}.`);
}

/** The first draft of JDO has no `…All` names, and takes a collection where one object can stand. */
export function isMany(given: unknown): given is Iterable<object> {
  return typeof given === 'object' && given !== null && Symbol.iterator in given && !declarationOf(given.constructor);
}

/** Gives the results of the elements that succeed, and adds the others to `failures`. Nulls are passed over, as in JDO. */
export function tryEach<T, Result>(
  elements: readonly T[],
  failures: Failure[],
  operation: (element: T) => Result,
): Result[] {
  const results: Result[] = [];
  for (const object of elements) {
    try {
      if (object !== null) results.push(operation(object));
    } catch (error) {
      failures.push({ object, error });
    }
  }
  return results;
}

export function reportFailures(method: string, failures: readonly Failure[], total: number): void {
  if (failures.length === 0) return;
  const shown = failures
    .slice(0, 5)
    .map(({ error }) => `\n- ${error instanceof Error ? error.message : String(error)}`);
  throw new UserError(`${method}() failed for ${failures.length} of ${total} objects:${shown.join('')}`, {
    code: 'SEVERAL_FAILURES',
    cause: failures[0].error,
    failures,
  });
}

/** Tries every element, and reports those that fail together. */
export function forAll<T>(method: string, given: Iterable<T>, operation: (element: T) => unknown): T[] {
  const elements = elementsOf(method, given);
  const failures: Failure[] = [];
  tryEach(elements, failures, operation);
  reportFailures(method, failures, elements.length);
  return elements;
}

/** As `forAll`. The operations all start in one tick, so their loads share statements. */
export async function forAllAtOnce<T>(
  method: string,
  given: Iterable<T>,
  operation: (element: T) => Promise<unknown>,
): Promise<T[]> {
  const elements = elementsOf(method, given);
  const failures: Failure[] = [];
  await Promise.all(
    tryEach(elements, failures, (object) =>
      operation(object).catch((error: unknown) => failures.push({ object, error })),
    ),
  );
  // A fault of the connection or the manager is not about any one element.
  const [first] = failures;
  if (
    failures.length > 1 &&
    failures.length === elements.length &&
    failures.every(({ error }) => error === first.error)
  )
    throw first.error;
  reportFailures(method, failures, elements.length);
  return elements;
}
