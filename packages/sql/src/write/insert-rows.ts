import { DataStoreError } from '@tsdo/spec';
import { Batch } from '../adapter/batch.js';
import type { Column, Table } from '../mapping/tables.js';
import { typedPlaceholder } from '../read/parameters.js';
import type { Context } from '../session/context.js';
import { chunksOf, takeArrays, transposed, type Row } from './chunks.js';

const MOST_ROWS = 512;

function valuesSql({ dialect }: Context, table: Table, columns: readonly Column[], count: number): string {
  if (columns.length === 0) return `INSERT INTO ${table.sql} ${dialect.defaultRow(table.primaryKey[0].sql)}`;
  let position = 0;
  const rows = Array.from(
    { length: count },
    () => `(${columns.map(({ type }) => typedPlaceholder(dialect, ++position, type)).join(', ')})`,
  );
  return `${into(table, columns)} VALUES ${rows.join(', ')}`;
}

function into(table: Table, columns: readonly Column[]): string {
  return `INSERT INTO ${table.sql} (${columns.map(({ sql }) => sql).join(', ')})`;
}

/** Inserts rows of encoded values, in their order. */
export async function insertRows(
  context: Context,
  table: Table,
  columns: readonly Column[],
  rows: readonly Row[],
): Promise<void> {
  const { capabilities, dialect, execute } = context;
  const subject = { action: 'store', table } as const;
  if (capabilities.batchInsert === 'single' || rows.length === 1) {
    const sql = valuesSql(context, table, columns, 1);
    for (const row of rows) await execute(sql, row, subject);
  } else if (capabilities.batchInsert === 'driver') {
    const sql = valuesSql(context, table, columns, 1);
    for (const chunk of chunksOf(capabilities, rows)) await execute(sql, Batch.from(chunk.rows), subject);
  } else if (capabilities.batchInsert === 'arrays' && takeArrays(columns)) {
    const sql = `${into(table, columns)} SELECT * FROM unnest(${columns.map((column, i) => dialect.arrayPlaceholder!(i + 1, column)).join(', ')})`;
    for (const chunk of chunksOf(capabilities, rows)) await execute(sql, transposed(chunk.rows), subject);
  } else {
    for (const chunk of chunksOf(capabilities, rows, { most: MOST_ROWS, perRow: columns.length })) {
      await execute(valuesSql(context, table, columns, chunk.rows.length), chunk.rows.flat(), subject);
    }
  }
}

/** Inserts one row at a time, as no database promises which row of a batch got which key. Gives the keys. */
export async function insertRowsForKeys(
  context: Context,
  table: Table,
  columns: readonly Column[],
  rows: readonly Row[],
): Promise<unknown[]> {
  const { capabilities, dialect, execute } = context;
  const [key] = table.primaryKey;
  const selected = dialect.types[key.type.kind].read?.(key.sql) ?? key.sql;
  const returning = capabilities.returning ? (dialect.returning?.(selected) ?? ` RETURNING ${selected}`) : '';
  const subject = { action: 'store', table } as const;
  const sql = `${valuesSql(context, table, columns, 1)}${returning}`;
  const keys = [];
  for (const row of rows) {
    const result = await execute(sql, row, subject);
    const question = returning ? undefined : dialect.generatedKeyQuery?.(key, selected, result.generatedKey);
    const { rows: answer } = question ? await execute(...question, subject) : result;
    const raw = returning || question ? answer[0]?.[0] : result.generatedKey;
    if (raw === null || raw === undefined)
      throw new DataStoreError(`The database did not tell which key it generated for ${key.definition.label}.`);
    keys.push(key.decode(raw));
  }
  return keys;
}
