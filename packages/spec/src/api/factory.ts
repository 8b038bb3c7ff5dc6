import type { Class } from '../declaration/declarations.js';
import type { CacheOptions, DataStoreCache } from './cache.js';
import type { ManagerOptions } from './filters.js';
import type { LifecycleListener } from './lifecycle.js';
import type { PersistenceManager } from './manager.js';
import type { Observer, Statistics } from './monitoring.js';
import type { StoreManager } from './store-manager.js';
import type { IsolationLevel, TransactionOptions } from './transaction.js';

/** One statement that was sent, whether or not it succeeded. */
export interface StatementEvent {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  readonly durationMs: number;
}

/** Something that is worth a look but stops nothing. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly cause?: unknown;
}

/** The options that every adapter takes. An unknown option is an error. */
export interface FactoryOptions {
  /** Such as `sqlite:forum.db`, `postgres://user@host/database` or `mysql://user@host/database`. */
  url: string;
  /** Related classes and subclasses are found from these. Others are added on first use. */
  classes?: Iterable<Class>;
  /** `'validate'` (the default) compares the tables with the model, `'create'` adds what is missing, `'none'` does not look. */
  schema?: 'create' | 'validate' | 'none';
  /** Put before the name of every table, so that several applications can share one database. */
  tablePrefix?: string;
  /** Defaults: 10 connections, and 30 seconds of waiting for one before a `TimeoutError`. */
  pool?: { max?: number; acquireTimeoutMs?: number };
  /**
   * How many prepared statements each connection keeps, or false for none. Default: 200, or none where a pooler such
   * as PgBouncer is found.
   */
  preparedStatements?: boolean | number;
  /** The URLs of read-only copies. They serve the reads outside transactions of managers that have not written. */
  replicas?: readonly string[];
  /** Default: true. This and the next six are the starting values of each manager's and transaction's property. */
  optimistic?: boolean;
  /** Default: true. */
  retainValues?: boolean;
  /** Default: true. */
  restoreValues?: boolean;
  /** Default: true. */
  nontransactionalRead?: boolean;
  /** Default: false. */
  nontransactionalWrite?: boolean;
  /** Default: false. */
  ignoreCache?: boolean;
  /** Default: true. */
  multithreaded?: boolean;
  /** Refuses every change to objects and tables. Default: false. */
  readOnly?: boolean;
  isolation?: IsolationLevel;
  /** Turns on the second-level cache and the cache of query results. Default: false. */
  cache?: boolean | CacheOptions;
  /** Overrides what the adapter detected. */
  capabilities?: Readonly<Record<string, unknown>>;
  onStatement?: (event: StatementEvent) => void;
  /** Warns of each statement that takes this long. */
  slowStatementMs?: number;
  /** Warns of each transaction that is still open after this long. */
  longTransactionMs?: number;
  /** Is told of transactions, flushes and statements, as `@tsdo/opentelemetry` needs. */
  observer?: Observer;
  /** Default: `process.emitWarning`. */
  onWarning?: (warning: Warning) => void;
}

/** The settings of one `scope(fn)`. */
export interface ScopeOptions extends ManagerOptions {
  /**
   * When it aborts, the scope's managers end at once: a running statement is stopped, an open transaction is rolled
   * back, and its connection returns to the pool. A COMMIT that has been sent is never stopped.
   */
  signal?: AbortSignal;
}

/** One database transaction around all the work of a factory. */
export interface Sandbox extends AsyncDisposable {
  /** Undoes all that was committed in it. Transactions that are still active are rolled back with a warning. */
  close(): Promise<void>;
}

/** What an adapter exports as `getPersistenceManagerFactory`. */
export type FactoryProvider = (options: FactoryOptions) => Promise<PersistenceManagerFactory>;

/** One database, with its pool of connections. Make one for the life of the program. */
export interface PersistenceManagerFactory extends AsyncDisposable {
  /** What the database and its driver can do. */
  readonly capabilities: Readonly<Record<string, unknown>>;

  /** A new manager. It costs next to nothing, and holds no connection until it must. */
  getPersistenceManager(options?: ManagerOptions): PersistenceManager;
  /**
   * Runs `work` in a transaction of a new manager: commits when it returns, rolls back when it throws, and closes the
   * manager. Inside another transaction of this factory it is a savepoint of that one.
   */
  transaction<Result>(
    work: (pm: PersistenceManager) => Result | Promise<Result>,
    options?: TransactionOptions,
  ): Promise<Result>;
  /**
   * Gives `work`, and all that it awaits, one manager through `current()`. At the end, an unfinished transaction is
   * rolled back with a warning and the manager is closed.
   */
  scope<Result>(work: (pm: PersistenceManager) => Result | Promise<Result>, options?: ScopeOptions): Promise<Result>;
  /** The manager of the enclosing `scope` or `transaction`. Throws outside one. */
  current(): PersistenceManager;
  /**
   * For tests. Until the sandbox is closed, every manager works inside one database transaction, which is then rolled
   * back. Later managers see what earlier ones committed.
   */
  sandbox(): Promise<Sandbox>;

  getStoreManager(): StoreManager;
  getDataStoreCache(): DataStoreCache;
  /** The state of the pools, and the hit counts of the caches. */
  getStatistics(): Statistics;
  /** JDO's names of the optional features that this factory has, such as `javax.jdo.option.List`. */
  supportedOptions(): string[];
  /** `VendorName`, `VersionNumber` and the factory's settings. Never a password. */
  getProperties(): Record<string, unknown>;
  /** Listens to the objects of every manager, or only to instances of `classes`. Gives a function that stops it. */
  addLifecycleListener<T extends object>(listener: LifecycleListener<T>, classes?: Iterable<Class<T>>): () => void;
  removeLifecycleListener(listener: LifecycleListener<never>): void;
  /**
   * Closes every manager and connection. Transactions that are still active are rolled back with a warning, and
   * statements that are still running after two seconds are stopped.
   */
  close(): Promise<void>;
  isClosed(): boolean;
}
