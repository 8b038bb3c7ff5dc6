import type { Class } from '../declaration/declarations.js';
import type { Extent } from './extent.js';
import type { PersistenceManager } from './manager.js';
import type { FetchPaths } from './paths.js';

/** A JDOQL query. Each setter returns the query. It can be executed any number of times. */
export interface Query<T = unknown> extends Disposable, AsyncDisposable {
  /** When true, the query does not flush first, and so does not see changes that are not flushed yet. */
  ignoreCache: boolean;

  setClass<C extends object>(cls: Class<C>): Query<C>;
  setCandidates<C extends object>(candidates: Extent<C>): Query<C>;
  /** A condition such as `'author.name == :name && views > 100'`. */
  setFilter(filter: string): this;
  /** Such as `'String name, int limit'`. Parameters written as `:name` need no declaration. */
  declareParameters(parameters: string): this;
  /** Such as `'Topic t; Reply r'`. A variable that `contains` binds needs no declaration. */
  declareVariables(variables: string): this;
  /** Such as `'postTime descending, title'`. */
  setOrdering(ordering: string): this;
  /** Keeps the results from position `from` up to, but without, position `to`. */
  setRange(from: number, to: number): this;
  /** The same as text, such as `':from, :to'`. */
  setRange(range: string): this;
  /** Loads these paths with the results. */
  fetch<const Paths extends readonly string[]>(...paths: FetchPaths<T, Paths>): this;

  /** Checks the query without running it. Throws a `QueryError` that shows the position of a fault. */
  compile(): this;
  /** Runs the query. One plain object gives the parameters by name; other arguments give them by position. */
  execute(...parameters: unknown[]): Promise<T[]>;
  executeWithArray(parameters: readonly unknown[]): Promise<T[]>;
  executeWithMap(parameters: ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>): Promise<T[]>;
  /** Gives the one result, or null. Rejects when there are several. */
  executeUnique(...parameters: unknown[]): Promise<T | null>;
  getPersistenceManager(): PersistenceManager;
}

/** The methods of a manager that make queries. */
export interface QueryMethods {
  /** A JDOQL query over a class or extent. */
  newQuery<T extends object>(candidates: Class<T> | Extent<T>, filter?: string): Query<T>;
  newQuery(): Query;
  /** All stored objects of a class and, unless `subclasses` is false, of its subclasses. */
  getExtent<T extends object>(cls: Class<T>, subclasses?: boolean): Extent<T>;
}
