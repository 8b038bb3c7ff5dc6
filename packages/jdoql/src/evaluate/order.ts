// Equality and order of values in memory.
import { compareInstants, storedIdentity } from '@tsdo/spec/spi';
import { familyOf, plainType } from '../check/types.js';
import type { Type } from '../tree.js';
import { compareDecimals, toDecimal } from '../values/decimals.js';
import { compareText } from '../values/text.js';
import type { Objects } from './objects.js';

export type Compare = (a: unknown, b: unknown) => number;

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const differs = a.findIndex((byte, i) => byte !== b[i]);
  return differs < 0 || differs >= b.length ? a.length - b.length : a[differs] - b[differs];
}

let collator: Intl.Collator | undefined;

/** English uses Unicode's own order, which `und` would leave to the process's locale. */
function compareCollated(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en')).compare(a, b) || compareText(a, b);
}

/** For values that are not null. Objects go by their keys, and those without one come last. */
export function comparerFor(declared: Type, objects: Objects): Compare {
  const type = plainType(declared);
  if (type.kind === 'object') {
    const parts = type.model.keyParts.map((part) => comparerFor(part.type, objects));
    return (a, b) => {
      const [x, y] = [objects.keyOf(a as object), objects.keyOf(b as object)];
      if (!x || !y) return Number(!x) - Number(!y);
      return parts.reduce((order, compare, i) => order || compare(x[i], y[i]), 0);
    };
  }
  if (type.kind === 'decimal') return compareDecimals as Compare;
  if (type.kind === 'date') return compareInstants as Compare;
  if (type.kind === 'bytes') return compareBytes as Compare;
  if ('collation' in type && type.collation) return compareCollated as Compare;
  if (familyOf(type) === 'text') return compareText as Compare;
  return (a, b) => ((a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0);
}

/** Gives a primitive that is the same for equal values. */
export function identifierFor(declared: Type, objects: Objects): (value: unknown) => string | null {
  const type = plainType(declared);
  const unsaved = objects.unsaved;
  return (value) => {
    if (value === null) return null;
    if (type.kind === 'decimal') return toDecimal(value as string);
    if (type.kind !== 'object') return String(storedIdentity(value));
    const key = objects.keyOf(value as object);
    if (key) return storedIdentity(key) as string;
    if (!unsaved.has(value as object)) unsaved.set(value as object, `#${unsaved.size}`);
    return unsaved.get(value as object)!;
  };
}
