import type { FunctionDialect } from '@tsdo/jdoql';
import type { DatabaseFeature } from '@tsdo/spec';
import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';
import type { Capabilities } from './capabilities.js';
import type { SearchIndex } from './schema-dialect.js';

/**
 * The SQL that queries need. An adapter spreads `standardQueryDialect` and replaces what its database spells otherwise.
 * Operands are SQL that is safe to embed and may be repeated. Each function gives null when an operand is null.
 */
export interface QueryDialect extends FunctionDialect {
  /** One or more terms of ORDER BY. `nulls` is left out for what is never null. */
  orderBy(expression: string, descending: boolean, nulls: 'first' | 'last' | undefined): string;
  /** Without it, or without `DdlDialect.searchIndex`, a search reads every row. */
  readonly search?: SearchDialect;
  /** What to sort by for the collation `'unicode'`. Without it, that only ignores case. */
  collate?(text: string): string;
  /** A value that compares equal to a boolean column. */
  boolean(value: boolean): string;
  /** A condition as such a value, or null where it is unknown. */
  truthValue(condition: string): string;
  /** The condition that a SELECT gives a row. */
  exists(select: string): string;
  /** Says the type of a placeholder that stands where no column tells it. */
  typed(placeholder: string, type: ScalarType): string;
  /** `operand` is of any kind for min and max. A sum of whole numbers or decimals is exact. */
  aggregate(name: 'sum' | 'min' | 'max', operand: string, kind: ScalarKind, distinct: boolean): string;

  /** Rewrites a portable pattern before it is bound for `matches`. */
  spellPattern?(portable: string): string;
  /** For a database whose large objects cannot be counted, nor mixed with short values in a CASE or a comparison. */
  readonly lobs?: { is(type: ScalarType): boolean; convert(expression: string, type: ScalarType): string };

  /** Whether a subquery in FROM can use the tables of the queries around its own. Otherwise `correlatedResults` are lacking. */
  readonly correlatesDerivedTables?: boolean;
  /** Whether `(a, b) > (x, y)` compares rows, and an index can seek to that. */
  readonly comparesRows?: boolean;
  /**
   * A condition that a hand-made index on `lower(column)` can serve. It must hold if the column, with its ASCII letters
   * and any others in lower case, is among the values.
   */
  isLowerCaseAmong?(column: string, values: readonly string[]): string;
  /** Wraps each constant of a statement after its first few hundred, where preparing it would otherwise be slow. */
  constantAmongMany?(constant: string): string;
  /** Whether there is `COUNT(*) OVER ()`. */
  readonly hasWindowFunctions?: boolean;

  /**
   * A SELECT with the columns c0, c1 and so on, from one bound JSON array of rows. They hold values as `encode` gives
   * them, but bigints as strings and bytes in hexadecimal. Without it, each element of a list takes a placeholder.
   */
  jsonRows?(placeholder: string, types: readonly ScalarType[]): string;
  /**
   * For a database that runs on this thread, where no timer can stop it: a condition that is tested for each row of
   * `column`, and fails the statement with a `TimeoutError` once `performance.now()` has passed `deadline`.
   */
  isInTime?(deadline: string, column: string): string;
  /** A statement whose rows describe how the database would run `select`. Without it, a plan shows only the SQL. */
  explain?(select: string): string;

  /**
   * For a column of an SQL query that no macro names: the kind to read it as, by its entry in `Result.types`. Any
   * integer is `'bigint'`. Without a kind, the column gives the driver's raw values.
   */
  kindOf?(type: never): ScalarKind | undefined;
  /** What ends an SQL query, if the driver must be told to give large integers exactly. */
  readonly exactSuffix?: string;
  /**
   * Set if a SELECT can call functions that write, lock or change settings. An SQL query then joins the active
   * transaction even where that locks the whole database. With locks on rows it always joins.
   */
  readonly hasSideEffects?: boolean;
  /**
   * For a database whose writes meet rows that are newer than the transaction's snapshot: makes an aggregate SELECT see
   * those rows too, in a form that a UNION takes.
   */
  readLatest?(select: string): string;
}

/** The features that need what a dialect leaves out, or a capability. */
export function lackingFrom(dialect: QueryDialect, { paging }: Capabilities): DatabaseFeature[] {
  const has = {
    jsonMembers: !!dialect.json,
    jsonElements: !!dialect.json?.elements,
    timeZones: !!dialect.inZone,
    subqueryRanges: paging !== 'none',
    correlatedResults: dialect.correlatesDerivedTables,
  };
  return (Object.keys(has) as (keyof typeof has)[]).filter((feature) => !has[feature]);
}

/** One search of one table's rows. */
export interface SearchRequest {
  readonly index: SearchIndex;
  /** Whether the transaction may have written rows that it has not committed. */
  readonly hasUncommitted: boolean;
  /** The SQL for a column of the table, by its name. */
  column(this: void, name: string): string;
  /** Binds the text that `spell` makes of the words, which hold only letters, digits and marks. There may be none. */
  bind(this: void, spell: (words: readonly string[]) => string): string;
  /** Adds a subquery in brackets with a LEFT JOIN, and gives its alias. */
  join(this: void, subquery: string, on: (alias: string) => string): string;
}

export interface SearchDialect {
  /** Set if the index shows only committed rows. Without it, `hasUncommitted` is always false. */
  readonly lagsUntilCommit?: boolean;
  /**
   * The condition that the row holds every word in any case, which is false if there are none, and a number that is
   * larger for a better match. Neither is null.
   */
  find(request: SearchRequest): { condition: string; rank: string };
}
