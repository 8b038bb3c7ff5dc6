import type { FetchPaths } from './paths.js';
import type { Page, PageOptions, Query } from './query.js';
import type {
  CollectionExpression,
  Condition,
  Expression,
  ExpressionOf,
  ObjectExpression,
  Ordering,
  Subquery,
} from './typed-query-expressions.js';
import type { Assignments, LockOptions, OnlyFields } from './writes.js';

export type * from './json-expressions.js';
export type * from './typed-query-expressions.js';

/** The second argument of a typed query's callbacks. */
export interface QueryTools {
  /** Holds if all conditions do, and so if there are none. */
  and(...conditions: Expression<boolean | null>[]): Condition;
  /** Holds if some condition does, and so never if there are none. */
  or(...conditions: Expression<boolean | null>[]): Condition;
  not(condition: Expression<boolean | null>): Condition;
  /** A value as an expression, for the left side of an operation. */
  value<Value>(value: Value): ExpressionOf<Value>;
  /**
   * A fragment of the database's own SQL, as a template: `` q.sql<boolean>`${p.name} % ${term}` ``. Expressions become
   * their SQL, and values are bound. `Value` is taken on trust.
   */
  readonly sql: <Value = unknown>(strings: TemplateStringsArray, ...values: unknown[]) => ExpressionOf<Value>;
}

/** Makes one clause of a typed query from its candidate. It is called once, at once. */
export type Clause<T extends object, Made> = (candidate: ObjectExpression<T>, tools: QueryTools) => Made;

type OneOrMore<Item> = Item | readonly Item[];

/** What `select` takes: one expression, or an array or object of them. */
export type Selection = Expression<unknown> | readonly Expression<unknown>[] | Record<string, Expression<unknown>>;

/** The row that a {@link Selection} gives. */
export type Selected<S> =
  S extends Expression<infer Value>
    ? Value
    : { -readonly [K in keyof S]: S[K] extends Expression<infer V> ? V : never };

/**
 * A query over the class `T` that the compiler checks. It is immutable: each clause gives a new query, so one can be
 * the base of several.
 */
export interface TypedQuery<T extends object, Result = T> extends Subquery<Result> {
  /** Keeps the candidates for which this condition holds too. */
  where(condition: Clause<T, Expression<boolean | null> & { readonly '~json'?: never }>): TypedQuery<T, Result>;
  /**
   * Keeps the candidates whose `search` fields hold every word of the text, in any case. Without an ordering, the best
   * match comes first. A text without a word finds nothing.
   */
  search(text: string): TypedQuery<T, Result>;
  /** Adds keys to the ordering. An expression alone is ascending. */
  orderBy(...keys: Clause<T, OneOrMore<Ordering | Expression<unknown>>>[]): TypedQuery<T, Result>;
  /** Keeps the results from position `from` up to, but without, position `to`. */
  range(from: number, to: number): TypedQuery<T, Result>;
  /** Loads these paths with the results. */
  fetch<const Paths extends readonly string[]>(...paths: FetchPaths<T, Paths>): TypedQuery<T, Result>;
  /** Gives values, arrays or objects in the shape of the selection, in place of the candidates. */
  select<const S extends Selection>(selection: Clause<T, S>): TypedQuery<T, Selected<S>>;
  /** Leaves out repeated rows. */
  distinct(): TypedQuery<T, Result>;
  groupBy(...keys: Clause<T, OneOrMore<Expression<unknown>>>[]): TypedQuery<T, Result>;
  /** Keeps the groups for which this condition holds too. */
  having(condition: Clause<T, Expression<boolean | null>>): TypedQuery<T, Result>;
  /** Locks the rows of the objects that it gives until the transaction ends, and reads them afresh. */
  lock(options?: LockOptions): TypedQuery<T, Result>;
  excludeSubclasses(): TypedQuery<T, Result>;
  /** Finds soft-deleted objects too, here and in its variables and subqueries. */
  withDeleted(): TypedQuery<T, Result>;
  /** Turns these filters off, here and in its variables and subqueries. The tenant is never turned off. */
  without(...filters: string[]): TypedQuery<T, Result>;
  /** Runs in memory over these objects, in place of all that are stored. */
  candidates(objects: Iterable<T>): TypedQuery<T, Result>;

  /** The first result of this query, or null, as a value in another. */
  asFirst<Value>(this: Subquery<Value>): ExpressionOf<Value | null>;
  /** This query, which must select one aggregate, as a value in another. */
  asValue<Value>(this: Subquery<Value>): ExpressionOf<Value>;
  /** The results of this query as a collection in another. */
  asCollection<Value>(this: Subquery<Value>): CollectionExpression<Value>;

  execute(): Promise<Result[]>;
  /** Gives the one result, or null. Rejects when there are several. */
  executeUnique(): Promise<Result | null>;
  /** Gives the first result, or null. */
  executeFirst(): Promise<Result | null>;
  /** Gives the results one by one, in bounded memory. */
  iterate(): AsyncIterable<Result>;
  /** Reads one page. It seeks by the ordering, so with an index for that a late page costs what the first does. */
  page(options: PageOptions): Promise<Page<Result>>;
  /** The number of results. */
  count(): Promise<number>;
  /** Deletes the candidates that match, and gives their number. */
  deletePersistentAll(): Promise<number>;
  /** As `delete`, but it removes the rows of a class with soft deletes too. Soft-deleted ones need `withDeleted`. */
  purge(): Promise<number>;
  /** Changes the candidates that match in the database, without loading them. Returns how many matched. */
  update<const Given extends Assignments<T>>(assignments: Clause<T, OnlyFields<T, Given>>): Promise<number>;
  /** Deletes the candidates that match in the database, with their dependent objects. Returns how many matched. */
  delete(): Promise<number>;

  /** The JDOQL query that this one runs, with its parameters set. It can be explained, cancelled or given a time-out. */
  toQuery(): Query<Result>;
  /** The query as JDOQL for `newQuery`. Strings, numbers and booleans are written out; other values are parameters. */
  toString(): string;
}
