export interface Result {
  /** Each row is an array of the driver's raw values. */
  readonly rows: unknown[][];
  /** The names of the columns, for a statement that gives rows. */
  readonly columns?: () => string[];
  /** The driver's own type of each column, which `QueryDialect.kindOf` is asked about. */
  readonly types?: () => unknown[];
  /** How many rows a write matched, whether or not it changed them. */
  readonly count: number;
  /** The same for each row of a `Batch`. */
  readonly counts?: readonly number[];
  /** The key that an insert generated, for a database without `returning`. */
  readonly generatedKey?: unknown;
}

/** One use of a connection. Its statements never overlap, and `release` is called exactly once. */
export interface Connection {
  /** A statement without `parameters` is run once, and is not worth preparing. They may be a `Batch`. */
  execute(sql: string, parameters?: readonly unknown[]): Result | Promise<Result>;
  /**
   * Asks the database to stop the running statement, and resolves once the request can no longer hit a later one.
   * It is repeated until the statement ends. If it rejects, or does not help, the connection is released as broken
   * with its statement still running. Without this method a cancelled statement runs to its end.
   */
  cancel?(): Promise<void>;
  /** Whether the connection is known to have died. It tells a COMMIT that was never sent from one that was cut off. */
  isLost?(): boolean;
  /** The driver's error that a lost connection ended with, such as the server's reason for ending it. */
  lossCause?(): unknown;
  /** Gives the connection back. A broken one may be in any state, and must not be used again. */
  release(broken: boolean): void;
}

/**
 * `'read'` is for statements outside a transaction. `'spare'` is for DDL that cannot run in the caller's
 * transaction, and must not wait for the pool, which the caller may have exhausted. `'cursor'` is for reads
 * outside a transaction that share a temporary table, and is asked only of an adapter whose dialect has `cursors`.
 */
export type Purpose = 'read' | 'transaction' | 'spare' | 'cursor';

export interface Driver {
  /** Waits no longer than `acquireTimeoutMs` for a connection that others hold, then throws a `TimeoutError`. */
  acquire(purpose: Purpose): Connection | Promise<Connection>;
  /** How many connections are open and unused, for statistics. */
  idleConnections?(): number;
  /** Called once, after every connection has been released. It leaves nothing that keeps the process alive. */
  close(): Promise<void>;
}
