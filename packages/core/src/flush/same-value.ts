import { millisecondsOf, sameStored, unconverted, type FieldModel } from '@tsdo/spec/spi';
import { ManagedObject } from '../objects/managed-object.js';
import { StoredReference } from '../store/store.js';

/** Whether a column that holds `found` has the value that was read from it, or written to it. */
export function isSameValue(field: FieldModel, expected: unknown, found: unknown): boolean {
  const [seen, stored] = [keyOrValue(expected), keyOrValue(found)];
  if (sameStored(seen, stored)) return true;
  const kind = field.kind === 'value' && unconverted(field.type).kind;
  // A column of milliseconds does not keep the microseconds that a Date brought along from another.
  if (kind === 'date') return typeof seen === 'string' && millisecondsOf(seen) === stored;
  // A database may spell JSON in its own way.
  return (
    kind === 'json' &&
    typeof seen === 'string' &&
    typeof stored === 'string' &&
    withSortedKeys(seen) === withSortedKeys(stored)
  );
}

function withSortedKeys(json: string): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return JSON.stringify(JSON.parse(json), sorted);
}

export function keyOrValue(value: unknown): unknown {
  return value instanceof ManagedObject || value instanceof StoredReference ? value.key : value;
}
