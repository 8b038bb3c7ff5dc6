// Updates and deletes rows by key, and finds those that are missing or have another version.
import { storedIdentity } from '@tsdo/spec/spi';
import { scalarSlot } from '../mapping/slots.js';
import type { Column, Table } from '../mapping/tables.js';
import { matchesOneOf } from '../read/key-lists.js';
import { Parameters, typedPlaceholder } from '../read/parameters.js';
import { Selection } from '../read/selection.js';
import type { Context } from '../session/context.js';
import { chunksOf, transposed, type Chunk, type Row } from './chunks.js';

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
  const byArrays = capabilities.batchUpdate === 'arrays' && rows.length > 1;
  const byCase = capabilities.batchUpdate === 'case' && rows.length >= FEWEST_FOR_CASE;
  const perRow = ((change.set?.length ?? 0) + 2) * (change.table.primaryKey.length + 1);
  const chunks =
    byArrays || byCase
      ? chunksOf(capabilities, rows, byCase ? { most: MOST_CASES, perRow } : undefined)
      : [{ start: 0, rows }];
  for (const chunk of chunks as Iterable<Chunk>) {
    const positions = await (byArrays ? withArrays : byCase ? withCase : oneByOne)(context, change, chunk.rows);
    for (const position of positions) failed.push(chunk.start + position);
  }
  return failed;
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

async function oneByOne(context: Context, change: RowChange, rows: readonly Row[]): Promise<number[]> {
  let position = 0;
  const placeholder = ({ type }: Column): string => typedPlaceholder(context.dialect, ++position, type);
  const sql = `${head(change, placeholder)} WHERE ${change.match.map((column) => `${column.sql} = ${placeholder(column)}`).join(' AND ')}`;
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
  const condition = match.map((column, i) => `t.${column.sql} = d.c${set.length + i}`).join(' AND ');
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
      key.map(({ sql }) => sql),
      some.map(keyOf),
    );

  const selection = new Selection(dialect);
  const readers = match.map((column) => selection.slot(scalarSlot(column), ({ sql }) => sql));
  const locking = new Parameters(dialect);
  const lock = `SELECT ${String(selection)} FROM ${table.sql} t WHERE ${isOneOf(locking, rows)}${dialect.lockClause('t')}`;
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
