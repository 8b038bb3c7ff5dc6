import type { Dialect } from '../adapter/contract.js';
import type { Column } from '../mapping/tables.js';

/** Selects columns of one table in the form that their `decode` takes. */
export function selectList(dialect: Dialect, columns: readonly Column[]): string {
  return columns
    .map((column) => dialect.types[column.type.kind].read?.(column.expression()) ?? column.expression())
    .join(', ');
}
