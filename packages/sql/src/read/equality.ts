import type { ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { sqlTypeOf } from '../mapping/codecs.js';
import { sortable } from './select.js';

/** The condition that two values of a query are equal. */
export function areEqual(dialect: Dialect, left: string, right: string, type: ScalarType): string {
  const own = dialect.types[sqlTypeOf(type).kind].equals?.(left, right, type);
  return own ?? `${sortable(dialect, left, type)} = ${sortable(dialect, right, type)}`;
}
