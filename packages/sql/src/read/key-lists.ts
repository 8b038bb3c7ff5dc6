import type { Capabilities } from '../adapter/capabilities.js';
import type { SlotMapping } from '../mapping/slots.js';
import type { Column } from '../mapping/tables.js';
import type { Parameters } from './parameters.js';

const MAX_IN_ARRAY = 50_000;
const MAX_IN_LIST = 1024;
const MAX_ALTERNATIVES = 128;

export function flattened(slot: SlotMapping, stored: unknown): unknown[] {
  const values: unknown[] = [];
  slot.flatten(stored, values);
  return values;
}

export function floorPowerOfTwo(count: number): number {
  return 2 ** Math.floor(Math.log2(Math.max(1, count)));
}

/** Splits rows of `width` values into lists that one statement can match. */
export function keyChunks<Row>(capabilities: Capabilities, width: number, rows: readonly Row[]): Row[][] {
  const most = width === 1 ? MAX_IN_LIST : MAX_ALTERNATIVES;
  const size =
    capabilities.keyList === 'array'
      ? MAX_IN_ARRAY
      : Math.min(capabilities.maxListLength, floorPowerOfTwo(Math.min(most, capabilities.maxParameters / width)));
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, i) => rows.slice(i * size, (i + 1) * size));
}

/** The condition that `expressions`, which stand for `columns`, equal one of the rows. */
export function matchesOneOf(
  capabilities: Capabilities,
  parameters: Parameters,
  columns: readonly Column[],
  expressions: readonly string[],
  rows: readonly (readonly unknown[])[],
): string {
  const equals = (row: readonly unknown[]): string =>
    columns.map((column, i) => parameters.equalTo(expressions[i], column, row[i])).join(' AND ');
  if (rows.length === 1) return equals(rows[0]);
  if (capabilities.keyList === 'array') {
    const arrays = columns.map((column, i) =>
      parameters.arrayLike(
        column,
        rows.map((row) => row[i]),
      ),
    );
    return columns.length === 1
      ? `${expressions[0]} = ANY(${arrays[0]})`
      : `(${expressions.join(', ')}) IN (SELECT * FROM unnest(${arrays.join(', ')}))`;
  }
  // Repeating the last row up to a power of two keeps the number of distinct statements small.
  const padded = [...rows];
  const length = Math.min(2 ** Math.ceil(Math.log2(rows.length)), capabilities.maxListLength);
  while (padded.length < length) padded.push(rows[rows.length - 1]);
  if (columns.length > 1) return `(${padded.map((row) => `(${equals(row)})`).join(' OR ')})`;
  const values = padded.map((row) => row[0]);
  return `${expressions[0]} IN (${parameters.listLike(columns[0], values)})`;
}
