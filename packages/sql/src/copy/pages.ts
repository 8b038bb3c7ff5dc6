import type { Column, Table } from '../mapping/tables.js';
import { Parameters } from '../read/parameters.js';
import { selectList } from '../read/select-list.js';
import { selectRange, whereAll } from '../read/select.js';
import type { Context } from '../session/context.js';

const FIRST_PAGE_ROWS = 16;
const MAX_PAGE_ROWS = 5000;
const PAGE_BYTES = 2 ** 23;
/** A value of these kinds, read and bound again, compares as the column sorts. */
const SEEKABLE = ['int', 'long', 'bigint', 'string', 'text', 'uuid'];

function bytesOf(rows: readonly unknown[][]): number {
  let bytes = 0;
  for (const row of rows)
    for (const value of row) bytes += typeof value === 'string' || value instanceof Uint8Array ? value.length : 8;
  return bytes;
}

/** The condition that the columns, taken in order, come after these values. */
function comesAfter(
  parameters: Parameters,
  [column, ...rest]: readonly Column[],
  [value, ...others]: readonly unknown[],
): string {
  const compared = (operator: string): string => `${column.sql} ${operator} ${parameters.like(column, value)}`;
  return rest.length === 0
    ? compared('>')
    : `${compared('>=')} AND (${compared('>')} OR ${comesAfter(parameters, rest, others)})`;
}

/** Every row of a table as stored forms, in pages whose size follows that of the rows. */
export async function* pagesOf(context: Context, table: Table): AsyncGenerator<unknown[][]> {
  const { columns, primaryKey, foreignKeys } = table;
  // Only a collection's table can lack a key. It is read in order of its owners, and no page ends within one.
  const order = primaryKey.length > 0 ? primaryKey : foreignKeys[0].columns;
  const isUnique = order === primaryKey;
  const seeks = order.every(({ type }) => SEEKABLE.includes(type.kind));
  const keyOf = (row: unknown[]): unknown[] => order.map((column) => row[columns.indexOf(column)]);
  const sameKey = (a: unknown[], b: unknown[]): boolean =>
    String(keyOf(a).map(String)) === String(keyOf(b).map(String));
  let last: unknown[] | undefined;
  for (let [offset, limit] = [0, FIRST_PAGE_ROWS]; ;) {
    const parameters = new Parameters(context.dialect);
    const where = whereAll([seeks && last ? comesAfter(parameters, order, keyOf(last)) : undefined]);
    const sql = `SELECT ${selectList(context.dialect, columns)} FROM ${table.sql}${where} ORDER BY ${order.map((each) => `${table.sql}.${each.sql}`).join(', ')}`;
    const raw = await selectRange(context, parameters, sql, { offset: seeks ? 0 : offset, limit }, table, undefined);
    const rows = raw.map((row) => columns.map(({ decode }, i) => decode(row[i])));
    if (rows.length < limit) return void (yield rows);
    const whole = isUnique ? rows : rows.slice(0, rows.findLastIndex((row) => !sameKey(row, rows.at(-1)!)) + 1);
    if (whole.length === 0) {
      limit *= 2;
      continue;
    }
    yield whole;
    last = whole.at(-1);
    offset += whole.length;
    limit = Math.max(2, Math.min(MAX_PAGE_ROWS, limit * 4, Math.floor((PAGE_BYTES * rows.length) / bytesOf(raw))));
  }
}
