import type { ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { sortable } from './select.js';

/** A native enum sorts by the order of its declaration, and a collated column by its collation. This does neither. */
export function byCodePoint({ query }: Dialect, expression: string, { kind, storedAs, collation }: ScalarType): string {
  return storedAs === 'native' || collation ? query.convert(expression, kind, 'text') : expression;
}

/** The expression in a form that sorts as its field does. Values that differ may tie, so it does not serve for equality. */
export function orderKey(dialect: Dialect, expression: string, type: ScalarType): string {
  if (type.collation) return dialect.query.collate?.(expression) ?? dialect.query.changeCase(expression, 'lower');
  return sortable(dialect, byCodePoint(dialect, expression, type), type);
}
