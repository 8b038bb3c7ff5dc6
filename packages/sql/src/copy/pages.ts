import type { Dialect } from '../adapter/contract.js';
import type { Column, Table } from '../mapping/tables.js';
import { canResumeAt } from '../query/keyset.js';
import { Parameters } from '../read/parameters.js';
import { selectList } from '../read/select-list.js';
import { selectRange, sortable, whereAll } from '../read/select.js';
import type { Context } from '../session/context.js';

const FIRST_PAGE_ROWS = 16;
const MAX_PAGE_ROWS = 5000;
const PAGE_BYTES = 2 ** 23;

function bytesOf(rows: readonly unknown[][]): number {
  let bytes = 0;
  for (const row of rows)
    for (const value of row) bytes += typeof value === 'string' || value instanceof Uint8Array ? value.length : 8;
  return bytes;
}

/** The condition that the columns, taken in order, come after these values. */
function comesAfter(
  dialect: Dialect,
  parameters: Parameters,
  [column, ...rest]: readonly Column[],
  [value, ...others]: readonly unknown[],
): string {
  const compared = (operator: string): string =>
    [column.expression(), parameters.like(column, value)]
      .map((sql) => sortable(dialect, sql, column.type))
      .join(` ${operator} `);
  return rest.length === 0
    ? compared('>')
    : `${compared('>=')} AND (${compared('>')} OR ${comesAfter(dialect, parameters, rest, others)})`;
}

/** Every row of a table as stored forms, in pages whose size follows that of the rows. */
export async function* pagesOf(context: Context, table: Table): AsyncGenerator<unknown[][]> {
  const { columns, primaryKey, foreignKeys } = table;
  // Only a collection's table can lack a key. It is read in order of its owners, and no page ends within one.
  const order = primaryKey.length > 0 ? primaryKey : foreignKeys[0].columns;
  const isUnique = order === primaryKey;
  const { dialect } = context;
  const orderBy = order.map((each) => sortable(dialect, each.expression(table.sql), each.type)).join(', ');
  const keyOf = (row: unknown[]): unknown[] => order.map((column) => row[columns.indexOf(column)]);
  const sameKey = (a: unknown[], b: unknown[]): boolean =>
    String(keyOf(a).map(String)) === String(keyOf(b).map(String));
  let last: unknown[] | undefined;
  for (let [offset, limit] = [0, FIRST_PAGE_ROWS]; ;) {
    const parameters = new Parameters(dialect);
    const where = whereAll([last ? comesAfter(dialect, parameters, order, keyOf(last)) : undefined]);
    const sql = `SELECT ${selectList(dialect, columns)} FROM ${table.sql}${where} ORDER BY ${orderBy}`;
    const raw = await selectRange(context, parameters, sql, { offset, limit }, table, undefined);
    const rows = raw.map((row) => columns.map((column, i) => column.decodeExactly(row[i])));
    if (rows.length < limit) return void (yield rows);
    const whole = isUnique ? rows : rows.slice(0, rows.findLastIndex((row) => !sameKey(row, rows.at(-1)!)) + 1);
    if (whole.length === 0) {
      limit *= 2;
      continue;
    }
    yield whole;
    const [rawKey, key] = [raw, rows].map((each) => keyOf(each[whole.length - 1]));
    const seeks = order.every((column, i) => canResumeAt({ column }, rawKey[i], key[i]));
    [last, offset] = seeks ? [whole.at(-1), 0] : [last, offset + whole.length];
    limit = Math.max(2, Math.min(MAX_PAGE_ROWS, limit * 4, Math.floor((PAGE_BYTES * rows.length) / bytesOf(raw))));
  }
}
