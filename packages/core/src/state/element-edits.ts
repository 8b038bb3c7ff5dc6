import { storedIdentity } from '@tsdo/spec/spi';

/** The elements that a collection gained and lost, in stored forms. Those of a map are `[key, value]`. */
export interface ElementEdits {
  readonly added: readonly unknown[];
  readonly removed: readonly unknown[];
  /** A list has the same elements in another order. */
  readonly isReordering?: boolean;
}

/** What is left of several edits when each addition cancels a removal of an equal element. */
export function netOf(edits: readonly ElementEdits[]): ElementEdits {
  const objectIds = new Map<unknown, string>();
  const plain = (stored: unknown): unknown => {
    if (Array.isArray(stored)) return stored.map(plain);
    if (typeof stored !== 'object' || stored === null || stored instanceof Uint8Array) return stored;
    return objectIds.get(stored) ?? objectIds.set(stored, `object ${objectIds.size}`).get(stored);
  };
  const balances = new Map<unknown, { element: unknown; count: number }>();
  const count = (element: unknown, by: number): void => {
    const id = storedIdentity(plain(element));
    (balances.get(id) ?? balances.set(id, { element, count: 0 }).get(id)!).count += by;
  };
  for (const { added, removed } of edits) {
    for (const element of removed) count(element, -1);
    for (const element of added) count(element, 1);
  }
  const repeated = (sign: number): unknown[] =>
    [...balances.values()].flatMap(({ element, count }) => new Array<unknown>(Math.max(0, sign * count)).fill(element));
  return { added: repeated(1), removed: repeated(-1) };
}
