import type { Capabilities } from '../adapter/capabilities.js';
import type { Column } from '../mapping/tables.js';
import { floorPowerOfTwo } from '../read/key-lists.js';

export type Row = readonly unknown[];

/** A run of rows, and where it starts among all. */
export interface Chunk {
  readonly start: number;
  readonly rows: readonly Row[];
}

const MAX_IN_ARRAYS = 10_000;

function bytesOf(row: Row): number {
  let bytes = 0;
  for (const value of row)
    bytes += typeof value === 'string' ? value.length * 3 : value instanceof Uint8Array ? value.length * 2 : 16;
  return bytes;
}

/**
 * Splits rows of encoded values into statements. `placeholders` gives the most rows for a statement that has a
 * placeholder for each value; its sizes are powers of two, which keeps the number of distinct statements small.
 */
export function* chunksOf(
  capabilities: Capabilities,
  rows: readonly Row[],
  placeholders?: { most: number; perRow: number },
): Generator<Chunk> {
  const most = placeholders
    ? Math.min(placeholders.most, capabilities.maxParameters / placeholders.perRow)
    : MAX_IN_ARRAYS;
  for (let start = 0; start < rows.length;) {
    let size = 0;
    for (let bytes = 0; start + size < rows.length && size + 1 <= most && bytes < capabilities.maxBatchBytes; size++) {
      bytes += bytesOf(rows[start + size]);
      if (size > 0 && bytes > capabilities.maxBatchBytes) break;
    }
    size = placeholders && size > 8 ? floorPowerOfTwo(size) : Math.max(1, size);
    yield { start, rows: rows.slice(start, start + size) };
    start += size;
  }
}

export function takeArrays(columns: readonly Column[]): boolean {
  return !columns.some(({ quirks }) => quirks?.avoidsArrays);
}

/** One array for each column. */
export function transposed(rows: readonly Row[]): unknown[][] {
  return rows[0].map((_, i) => rows.map((row) => row[i]));
}

/** The values of all rows, one after another. `flat` takes several times as long. */
export function joined(rows: readonly Row[]): unknown[] {
  const values: unknown[] = [];
  for (const row of rows) for (const value of row) values.push(value);
  return values;
}
