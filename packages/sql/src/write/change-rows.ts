// Updates and deletes rows by key, and finds those that are missing or have another version.
import { storedIdentity } from '@tsdo/spec/spi';
import { Batch } from '../adapter/batch.js';
import type { Capabilities } from '../adapter/capabilities.js';
import { scalarSlot } from '../mapping/slots.js';
import type { Column, Table } from '../mapping/tables.js';
import { floorPowerOfTwo, matchesOneOf } from '../read/key-lists.js';
import { Parameters, typedPlaceholder } from '../read/parameters.js';
import { lockClause } from '../read/row-locks.js';
import { Selection } from '../read/selection.js';
import type { Context } from '../session/context.js';
import { chunksOf, takeArrays, transposed, type Chunk, type Row } from './chunks.js';

/** A row holds the stored forms for `set`, and then those for `match`. */
export interface RowChange {
  readonly table: Table;
  /** Left out to delete. */
  readonly set?: readonly Column[];
  /** A column to add one to. */
  readonly counts?: Column;
  /** The primary key, and then the version if it is checked. */
  readonly match: readonly Column[];
}

// A CASE is searched for each row, so its cost grows with the square of this.
const MOST_CASES = 128;
// Fewer rows take no more statements one by one than with a lock and a check first.
const FEWEST_FOR_CASE = 3;

/** Gives the positions of the rows that did not match. */
export async function changeRows(context: Context, change: RowChange, rows: readonly Row[]): Promise<number[]> {
  const { capabilities } = context;
  const failed: number[] = [];
  const write = writerFor(capabilities, change, rows.length);
  const perRow = ((change.set?.length ?? 0) + 2) * (change.table.primaryKey.length + 1);
  const most = floorPowerOfTwo(Math.min(MOST_CASES, capabilities.maxListLength));
  const chunks =
    write === oneByOne
      ? [{ start: 0, rows }]
      : chunksOf(capabilities, rows, write === withCase ? { most, perRow } : undefined);
  for (const chunk of chunks as Iterable<Chunk>) {
    const positions = await write(context, change, chunk.rows);
    for (const position of positions) failed.push(chunk.start + position);
  }
  return failed;
}

function writerFor(capabilities: Capabilities, { set }: RowChange, count: number): typeof oneByOne {
  const way = set ? capabilities.batchUpdate : capabilities.batchDelete;
  if (way === 'single' || count === 1) return oneByOne;
  if (way === 'driver') return withDriver;
  // Only what such a statement gives back tells which rows it matched.
  if (way === 'arrays' && capabilities.returning) return !set || takeArrays(set) ? withArrays : oneByOne;
  // Without a lock clause, the check could read an older snapshot than the write.
  return count >= FEWEST_FOR_CASE && capabilities.locking !== 'update' ? withCase : oneByOne;
}

function encoded({ set = [], match }: RowChange, row: Row): unknown[] {
  return row.map((value, i) => (i < set.length ? set[i].encodeToStore(value) : match[i - set.length].encode(value)));
}

function head({ table, set, counts }: RowChange, valueOf: (column: Column, i: number) => string, alias = ''): string {
  const named = alias ? `${table.sql} ${alias}` : table.sql;
  if (!set) return `DELETE FROM ${named}`;
  const assignments = set.map((column, i) => `${column.sql} = ${valueOf(column, i)}`);
  if (counts) assignments.push(`${counts.sql} = ${alias && `${alias}.`}${counts.sql} + 1`);
  return `UPDATE ${named} SET ${assignments.join(', ')}`;
}

function run(
  { execute }: Context,
  { table, set }: RowChange,
  sql: string,
  values: Row,
): ReturnType<Context['execute']> {
  return execute(sql, values, { action: set ? 'store' : 'delete', table });
}

function forOneRow({ dialect }: Context, change: RowChange): string {
  let position = 0;
  const placeholder = ({ type }: Column): string => typedPlaceholder(dialect, ++position, type);
  return `${head(change, placeholder)} WHERE ${change.match.map((column) => `${column.expression()} = ${placeholder(column)}`).join(' AND ')}`;
}

async function withDriver(context: Context, change: RowChange, rows: readonly Row[]): Promise<number[]> {
  const batch = Batch.from(rows, (row) => encoded(change, row));
  const { counts } = await run(context, change, forOneRow(context, change), batch);
  return [...rows.keys()].filter((i) => counts![i] === 0);
}

async function oneByOne(context: Context, change: RowChange, rows: readonly Row[]): Promise<number[]> {
  const sql = forOneRow(context, change);
  const failed = [];
  for (const [i, row] of rows.entries())
    if ((await run(context, change, sql, encoded(change, row))).count === 0) failed.push(i);
  return failed;
}

async function withArrays(context: Context, change: RowChange, rows: readonly Row[]): Promise<number[]> {
  const { set = [], match } = change;
  const columns = [...set, ...match];
  const arrays = columns.map((column, i) => context.dialect.arrayPlaceholder!(i + 1, column));
  const source = `unnest(${arrays.join(', ')}) WITH ORDINALITY d(${columns.map((_, i) => `c${i}`).join(', ')}, n)`;
  const condition = match.map((column, i) => `${column.expression('t')} = d.c${set.length + i}`).join(' AND ');
  const sql = `${head(change, (_, i) => `d.c${i}`, 't')} ${change.set ? 'FROM' : 'USING'} ${source} WHERE ${condition} RETURNING d.n`;
  const result = await run(context, change, sql, transposed(rows.map((row) => encoded(change, row))));
  const matched = new Set(result.rows.map(([ordinal]) => Number(ordinal) - 1));
  return [...rows.keys()].filter((i) => !matched.has(i));
}

async function withCase(context: Context, change: RowChange, rows: readonly Row[]): Promise<number[]> {
  const { capabilities, dialect } = context;
  const { table, set = [], match } = change;
  const key = table.primaryKey;
  const keyOf = (row: Row): Row => row.slice(set.length, set.length + key.length);
  const isOneOf = (parameters: Parameters, some: readonly Row[]): string =>
    matchesOneOf(
      capabilities,
      parameters,
      key,
      key.map((column) => column.expression()),
      some.map(keyOf),
    );

  const selection = new Selection(dialect);
  const readers = match.map((column) => selection.slot(scalarSlot(column), () => column.expression()));
  const locking = new Parameters(dialect);
  const lock = `SELECT ${String(selection)} FROM ${table.sql} t WHERE ${isOneOf(locking, rows)}${lockClause(context, table, 't')}`;
  const present = new Set(
    (await run(context, change, ...locking.statement(lock))).rows.map((row) =>
      storedIdentity(readers.map((read) => read(row))),
    ),
  );
  const isPresent = rows.map((row) => present.has(storedIdentity(row.slice(set.length))));
  const sure = rows.filter((_, i) => isPresent[i]);

  if (sure.length > 0) {
    const parameters = new Parameters(dialect);
    const value = (column: Column, stored: unknown): string =>
      parameters.raw(column.encodeToStore(stored), (position) => typedPlaceholder(dialect, position, column.type));
    const valueOf = (column: Column, i: number): string => {
      if (sure.every((row) => row[i] === sure[0][i])) return value(column, sure[0][i]);
      // The column itself gives the CASE its type, where parameters alone would have none.
      return `CASE ${sure.map((row) => `WHEN ${isOneOf(parameters, [row])} THEN ${value(column, row[i])}`).join(' ')} ELSE ${column.sql} END`;
    };
    await run(context, change, ...parameters.statement(`${head(change, valueOf)} WHERE ${isOneOf(parameters, sure)}`));
  }
  // The database has the last word on the others, as it may compare keys without case.
  const doubtful = [...rows.keys()].filter((i) => !isPresent[i]);
  return (
    await oneByOne(
      context,
      change,
      doubtful.map((i) => rows[i]),
    )
  ).map((position) => doubtful[position]);
}
