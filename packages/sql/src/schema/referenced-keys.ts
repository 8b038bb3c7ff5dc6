// A reference to a table that others made must go by that table's key column, not by the type that TSDO would give it.
import { isWidening } from '../adapter/column-shapes.js';
import type { LiveColumn } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Table } from '../mapping/tables.js';

type Found = ReadonlyMap<Table, { readonly columns: ReadonlyMap<Column, LiveColumn> }>;

/** Whether the field asks for more room than someone else's column has. */
export function outgrows({ type, definition }: Column, { holds, isUnbounded }: LiveColumn): boolean {
  const statesWidth = type.kind === 'string' ? definition.statesLength : type.kind !== 'enum';
  const holdsAll = isUnbounded && type.kind !== 'string' && type.kind !== 'decimal';
  return !!holds && !holdsAll && !!statesWidth && isWidening(holds, type) && !isWidening(type, holds);
}

/** Sets `Column.referenced`. */
export function noteReferencedKeys({ tables, dialect }: Mapping, found: Found): void {
  const keysBehind = (column: Column): Column[] =>
    column.table.foreignKeys.flatMap(({ columns, target }) => target.primaryKey[columns.indexOf(column)] ?? []);
  const referencedBy = (column: Column, seen: readonly Column[]): LiveColumn | undefined => {
    const key = keysBehind(column).find((each) => !seen.includes(each));
    if (!key) return undefined;
    const live = key.table.isForeign ? found.get(key.table)?.columns.get(key) : undefined;
    const further = referencedBy(key, [...seen, key]);
    if (!live) return further;
    return further || (dialect.types[key.type.kind].fits.test(live.type) && !outgrows(key, live)) ? live : undefined;
  };
  for (const { columns } of tables.flatMap(({ foreignKeys }) => foreignKeys))
    for (const column of columns) column.referenced = referencedBy(column, [column]);
}
