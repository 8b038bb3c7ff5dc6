// Which strings can be a VARCHAR. The rest are text, which is kept outside the row.
import type { Column, ScalarType } from '@tsdo/sql';

const BYTES_PER_CHARACTER = 4;
/** An index holds 3,072 bytes. */
const LONGEST_VARCHAR = 768;
// All the VARCHARs of a row share 65,535 bytes. Those of up to 255 bytes must also fit InnoDB's half page of 8,126.
// Both budgets leave room for other columns.
const ROW_BUDGET = 48_000;
const PAGE_BUDGET = 4_000;
const ALWAYS_IN_PAGE = 255;
export const INDEX_PREFIX = 191;

export function isLong({ kind, length }: ScalarType): boolean {
  return length === undefined ? ['text', 'json', 'bytes'].includes(kind) : length > LONGEST_VARCHAR;
}

/** A prefix would make different values count as the same, so a unique index takes the whole column. */
export function indexedColumn(column: string, type: ScalarType, unique: boolean): string {
  return !unique && isLong(type) ? `${column}(${INDEX_PREFIX})` : column;
}

/** Earlier columns come first, and a column that must be a VARCHAR is one in any case. */
export function fitsInRow(column: Column): boolean {
  const { table, definition } = column;
  const computed = table.objects.filter(({ kind }) => kind === 'index');
  const keys = [
    table.primaryKey,
    ...[...table.indexes, ...computed, ...table.foreignKeys].map(({ columns }) => columns),
  ];
  if (definition.default !== undefined || keys.some((columns) => columns.includes(column))) return true;
  const sizeOf = ({ type }: Column): number => (isLong(type) ? 0 : (type.length ?? 0) * BYTES_PER_CHARACTER);
  const sizes = table.columns.slice(0, table.columns.indexOf(column) + 1).map(sizeOf);
  const sum = (some: number[]): number => some.reduce((total, size) => total + size, 0);
  const fitsPage =
    sizeOf(column) > ALWAYS_IN_PAGE || sum(sizes.filter((size) => size <= ALWAYS_IN_PAGE)) <= PAGE_BUDGET;
  return fitsPage && sum(sizes) <= ROW_BUDGET;
}
