import type { Class } from '../declaration/declarations.js';
import type { Extent } from './extent.js';
import type { Jdoql } from './jdoql.js';
import type { PersistenceManager } from './manager.js';
import type { FetchPaths } from './paths.js';
import type { SqlQuery } from './sql-query.js';
import type { TypedQuery } from './typed-query.js';
import type { LockOptions } from './writes.js';

export { jdoql, SQL, type Jdoql, type JdoqlTemplate } from './jdoql.js';

/** The values of parameters by their names. */
export type NamedParameters = ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>;

/** How a query would be run. Printing it gives the statement and the plan. */
export interface QueryPlan {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  /** What the database says of the statement, in its own words. */
  readonly plan: string;
  toString(): string;
}

/** Which page to read. Without a cursor it is the first. */
export interface PageOptions {
  /** The most results that the page holds. */
  readonly size: number;
  /** The `next` of the page before. */
  readonly after?: string | null;
  /** The `previous` of the page after. */
  readonly before?: string | null;
}

/** Some results in the query's order. The cursors are safe in a URL, and null where there is no such page. */
export interface Page<T> {
  readonly items: T[];
  readonly next: string | null;
  readonly previous: string | null;
}

/** What each row becomes for a result class. */
export type ResultOf<ResultClass> = ResultClass extends ObjectConstructor
  ? Record<string, unknown>
  : ResultClass extends MapConstructor
    ? Map<string, unknown>
    : ResultClass extends ArrayConstructor
      ? unknown[]
      : ResultClass extends StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor
        ? ReturnType<ResultClass>
        : ResultClass extends Class<infer Instance>
          ? Instance
          : never;

/**
 * A JDOQL query. Each setter returns the query, and replaces the same clause of a single string. It can be executed any
 * number of times. Where a method takes parameters, one plain object gives them by name, and other arguments by position.
 */
export interface Query<T = unknown> extends Disposable, AsyncDisposable {
  /** When true, the query does not flush first, and so does not see changes that are not flushed yet. */
  ignoreCache: boolean;

  setClass<C extends object>(cls: Class<C>): Query<C>;
  /** An extent is queried in the database, and any other iterable in memory. */
  setCandidates<C extends object>(candidates: Extent<C> | Iterable<C>): unknown extends T ? Query<C> : this;
  /** A condition such as `'author.name == :name && views > 100'`. */
  setFilter(filter: Jdoql): this;
  /** Such as `'String name, int limit'`. Parameters written as `:name` need no declaration. */
  declareParameters(parameters: string): this;
  /** Such as `'Topic t; Reply r'`. Variables that `contains` binds need no declaration. */
  declareVariables(variables: string): this;
  /** Java's `import` statements, or an object of the classes and constants that the query names: `{ Summary, Status }`. */
  declareImports(imports: string | Readonly<Record<string, unknown>>): this;
  /** Such as `'postTime descending nulls last, title'`. */
  setOrdering(ordering: Jdoql): this;
  /** Keeps the results from position `from` up to, but without, position `to`. */
  setRange(from: number, to: number): this;
  /** The same as text, such as `':from, :to'`. */
  setRange(range: Jdoql): this;
  /** Such as `'distinct author.name, count(this) as topics'`. One expression gives values, and several give arrays. */
  setResult<Result = unknown>(result: Jdoql): Query<Result>;
  /** `Object` and `Map` give rows by alias. Another class is filled through its constructor, or else by name. */
  setResultClass<ResultClass extends Class<unknown> | BigIntConstructor>(
    cls: ResultClass,
  ): Query<ResultOf<ResultClass>>;
  /** Such as `'author having count(this) > 1'`. */
  setGrouping(grouping: Jdoql): this;
  /** Makes it an error to find more than one result. */
  setUnique(unique: boolean): this;
  /**
   * Lets this query use the result of another as a variable, declared such as `'double average'`. `candidates` is a
   * collection of this query for it to range over, and `parameters` gives its parameters as expressions of this query.
   */
  addSubquery(subquery: Query, variable: string, candidates?: string | null, ...parameters: string[]): this;
  addSubquery(
    subquery: Query,
    variable: string,
    candidates: string | null,
    parameters: Readonly<Record<string, string>>,
  ): this;
  /** The values for executions that are given none. */
  setParameters(...parameters: unknown[]): this;
  setNamedParameters(parameters: NamedParameters): this;
  /** An execution, or a page of a stream, that takes longer rejects with a `TimeoutError`. 0 means no limit. */
  setTimeout(milliseconds: number): this;
  /** JDO's name for `setTimeout`. */
  setDatastoreReadTimeoutMillis(milliseconds: number): this;
  /** Finds soft-deleted objects too, as candidates, variables and in subqueries. */
  withDeleted(): this;
  /** Turns these filters off for the whole query. The tenant is never turned off. */
  without(...filters: string[]): this;
  /** Loads these paths with the results. */
  fetch<const Paths extends readonly string[]>(...paths: FetchPaths<T, Paths>): this;
  /** Locks the rows of the objects that it gives until the transaction ends, and reads them afresh. */
  lock(options?: LockOptions): this;

  /** Checks the query without running it. Throws a `QueryError` that shows the position of a fault. */
  compile(): this;
  execute(...parameters: unknown[]): Promise<T[]>;
  executeWithArray(parameters: Iterable<unknown>): Promise<T[]>;
  executeWithMap(parameters: NamedParameters): Promise<T[]>;
  /** Gives the one result, or null. Rejects when there are several. */
  executeUnique(...parameters: unknown[]): Promise<T | null>;
  /** Streams the results a page at a time. No connection is held between pages. */
  iterate(...parameters: unknown[]): AsyncIterableIterator<T>;
  /** Reads one page. It seeks by the ordering, so with an index for that a late page costs what the first does. */
  page(options: PageOptions, ...parameters: unknown[]): Promise<Page<T>>;
  /** How many results `execute` would give, without loading them. */
  count(...parameters: unknown[]): Promise<number>;
  /** Deletes the candidates that match as `pm.deletePersistent` does, and gives their number. */
  deletePersistentAll(...parameters: unknown[]): Promise<number>;
  /** Runs an `update` or a `delete` in the database, without loading its objects. Returns how many matched. */
  executeUpdate(...parameters: unknown[]): Promise<number>;
  /** The statement that `execute` would send, with the database's plan for it. */
  explain(...parameters: unknown[]): Promise<QueryPlan>;
  /** The same for the first statement that `page` would send. */
  explainPage(options: PageOptions, ...parameters: unknown[]): Promise<QueryPlan>;
  /** Makes the executions and streams that are running reject with the code `QUERY_CANCELLED`. */
  cancel(): void;
  /** Ends one stream, or all of them. The query can be executed again. */
  close(result?: unknown): void;
  closeAll(): void;
  getPersistenceManager(): PersistenceManager;
  /** The query as JDOQL in a single string. */
  toString(): string;
}

/** The methods of a manager that make queries. */
export interface QueryMethods {
  /** A statement in the database's own SQL, such as `'select {this.*} from {Topic} where {Topic.views} > :n'`. */
  newQuery<T = unknown>(language: 'sql' | 'SQL' | 'javax.jdo.query.SQL', text: string): SqlQuery<T>;
  /** A JDOQL query over a class or extent. */
  newQuery<T extends object>(candidates: Class<T> | Extent<T>, filter?: Jdoql): Query<T>;
  /** A query over objects in memory, or over an extent. */
  newQuery<T extends object>(cls: Class<T>, candidates: Iterable<T> | Extent<T>, filter?: Jdoql): Query<T>;
  /** A copy of another query, which may be another manager's, without its candidates. */
  newQuery<T>(query: Query<T>): Query<T>;
  newQuery<T = unknown>(language: 'jdoql' | 'javax.jdo.query.JDOQL', query: Jdoql | Query<T>): Query<T>;
  /** A query from a single string, such as `'select title from Topic where views > :n'`, or an empty one. */
  newQuery<T = unknown>(query?: Jdoql): Query<T>;
  /** A query from the option `queries` of a class: a single string, whose `from` may be left out, or a filter. */
  newNamedQuery<T extends object, Result = T>(cls: Class<T>, name: string): Query<Result>;
  /** A query over a class that the compiler checks: `pm.query(Topic).where((t) => t.views.gt(100))`. */
  query<T extends object>(cls: Class<T>): TypedQuery<T>;
  /** All stored objects of a class and, unless `subclasses` is false, of its subclasses. */
  getExtent<T extends object>(cls: Class<T>, subclasses?: boolean): Extent<T>;
}
