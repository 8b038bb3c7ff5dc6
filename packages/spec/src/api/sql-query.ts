import type { Class } from '../declaration/declarations.js';
import type { FetchPaths } from './paths.js';
import type { NamedParameters, Query, ResultOf } from './query.js';

type Executing = 'execute' | 'executeWithArray' | 'executeWithMap' | 'executeUnique' | 'explain';
type Controlling = 'ignoreCache' | 'cancel' | 'close' | 'closeAll' | 'getPersistenceManager';

/**
 * A statement in the database's own SQL. Macros such as `{Topic}` and `{Topic.title}` stand for tables and columns, and
 * `:name` or `?` for bound values. Without a class, one column gives values and several give arrays.
 */
export interface SqlQuery<T = unknown> extends Pick<Query<T>, Executing | Controlling>, Disposable, AsyncDisposable {
  /** Makes each row the managed object whose key it holds. It is also what `{this}` stands for. */
  setClass<C extends object>(cls: Class<C>): SqlQuery<C>;
  /** `Object` and `Map` give rows by alias. Another class is filled through its constructor, or else by name. */
  setResultClass<ResultClass extends Class<unknown> | BigIntConstructor>(
    cls: ResultClass,
  ): SqlQuery<ResultOf<ResultClass>>;
  /** Makes it an error to find more than one result. */
  setUnique(unique: boolean): this;
  /** The values for executions that are given none. */
  setParameters(...parameters: unknown[]): this;
  setNamedParameters(parameters: NamedParameters): this;
  /** An execution that takes longer rejects with a `TimeoutError`. 0 means no limit. */
  setTimeout(milliseconds: number): this;
  /** JDO's name for `setTimeout`. */
  setDatastoreReadTimeoutMillis(milliseconds: number): this;
  /** Loads these paths with the objects. */
  fetch<const Paths extends readonly string[]>(...paths: FetchPaths<T, Paths>): this;
  /** Names the classes whose rows the statement changes, in place of those in its macros. `execute` may then write too. */
  setAffects(...classes: Class[]): this;
  /**
   * Runs any statement in the transaction, and returns how many rows it matched. It raises no versions. For the rows of
   * a `returning` clause, use `execute`.
   */
  executeUpdate(...parameters: unknown[]): Promise<number>;
  /** Checks the macros and parameters. Only the database can check the rest. */
  compile(): this;
  /** The results of `execute`, one by one. Unlike those of a JDOQL query they are all read at the first step. */
  iterate(...parameters: unknown[]): AsyncIterableIterator<T>;
  /** The text as it was given. */
  toString(): string;
}
