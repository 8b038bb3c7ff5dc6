import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';
import type { Column, Table } from '../mapping/tables.js';

/** An insert that changes the row which it clashes with. */
export interface Conflict {
  readonly table: Table;
  readonly inserted: readonly Column[];
  /** The columns of the primary key or of a unique index. A clash on any other must stay an error. */
  readonly on: readonly Column[];
  /** The columns that take the proposed values, if one of them differs. */
  readonly update: readonly Column[];
  /** The columns that change only if those do: the version, and the time of the last update. */
  readonly followers?: readonly Follower[];
}

export interface Follower {
  readonly column: Column;
  /** The SQL of its new value, given that of the stored and of the proposed one. */
  next(stored: string, proposed: string): string;
}

/** The rows of a table that a temporary table lists. `on` joins the two by their names. */
export interface ListedRows {
  readonly table: string;
  readonly list: string;
  readonly on: string;
}

/**
 * The SQL for writing rows without reading them. Without it, or without a capability that uses it, the keys and new
 * values are read under a lock and written back in batches.
 */
export interface BulkDialect {
  /**
   * A condition that fails the statement with an error whose message holds `word`, which is a plain identifier.
   * `column` is any column of the row, to keep the database from evaluating the condition ahead of time.
   */
  fail(word: string, column: string): string;
  /** Replaces the standard test of a computed number: the value as a column of `to` holds it, or null if it cannot. */
  exactNumber?(value: string, from: ScalarKind, to: ScalarType): string | undefined;
  /** Wraps a computed value that the database would not convert to the column's type by itself. */
  assignable?(value: string, column: Column): string;
  nextMillisecond(instant: string): string;
  /** Set where an assignment of an UPDATE sees those before it. */
  readonly assignsInOrder?: boolean;

  /** For the capability `upsert`: what follows the rows of an INSERT. */
  onConflict?(conflict: Conflict): string;
  /** Where a failed insert keeps a shared lock on the row that it clashed with: a clause that makes it exclusive. */
  lockOnConflict?(this: void, table: Table, inserted: readonly Column[]): string;

  /** For the capability `temporaryTables`. Their rows must roll back with the transaction. */
  readonly temporaryTables?: {
    /** Makes an empty table with the columns of `select`, unless it is there. Rows are looked up by `key`. */
    create(name: string, select: string, key: readonly string[]): string;
    /** Drops it, or empties it for its next use. */
    discard(name: string): string;
    update(rows: ListedRows, assignments: readonly (readonly [column: string, value: string])[]): string;
    /** Default: a DELETE with IN. */
    delete?(rows: ListedRows): string;
  };
}

/** ON CONFLICT, as several databases have it. `differs` is the condition that two values are not exactly the same. */
export function onConflictClause(
  { table, on, update, followers = [] }: Conflict,
  differs: (stored: string, proposed: string, column: Column) => string,
): string {
  const head = ` ON CONFLICT (${on.map(({ sql }) => sql).join(', ')}) DO`;
  if (update.length === 0) return `${head} NOTHING`;
  const sides = ({ sql }: Column): [string, string] => [`${table.sql}.${sql}`, `excluded.${sql}`];
  const assignments = update.map(({ sql }) => `${sql} = excluded.${sql}`);
  assignments.push(...followers.map((each) => `${each.column.sql} = ${each.next(...sides(each.column))}`));
  const changes = update.map((column) => differs(...sides(column), column));
  return `${head} UPDATE SET ${assignments.join(', ')} WHERE ${changes.join(' OR ')}`;
}

/** UPDATE with a FROM clause, as several databases have it. */
export function updateFrom(
  { table, list, on }: ListedRows,
  assignments: readonly (readonly [column: string, value: string])[],
): string {
  return `UPDATE ${table} SET ${assignments.map((each) => each.join(' = ')).join(', ')} FROM ${list} WHERE ${on}`;
}
