export interface Result {
  /** Each row is an array of the driver's raw values. */
  readonly rows: unknown[][];
  /** The names of the columns, for a statement that gives rows. */
  readonly columns?: () => string[];
  /** How many rows a write matched, whether or not it changed them. */
  readonly count: number;
  /** The same for each row of a `Batch`. */
  readonly counts?: readonly number[];
  /** The key that an insert generated, for a database without `returning`. */
  readonly generatedKey?: unknown;
}

export interface Connection {
  /** A statement without `parameters` is run once, and is not worth preparing. They may be a `Batch`. */
  execute(sql: string, parameters?: readonly unknown[]): Result | Promise<Result>;
  /** Gives the connection back. A broken one may be in any state, and must not be used again. */
  release(broken: boolean): void;
}

/**
 * `'read'` is for one statement outside a transaction. `'spare'` is for DDL that cannot run in the caller's
 * transaction, and must not wait for the pool, which the caller may have exhausted.
 */
export type Purpose = 'read' | 'transaction' | 'spare';

export interface Driver {
  acquire(purpose: Purpose): Promise<Connection>;
  close(): Promise<void>;
}
