import type { LockWait } from '@tsdo/spec';
import type { Capabilities } from '../adapter/capabilities.js';
import type { Dialect } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Send } from './pooled-connection.js';

/** Runs a task within a savepoint, and goes back to that if it fails. */
export type Undoable = (task: () => Promise<unknown>) => Promise<void>;

/** What it takes to write SQL. */
export interface SqlContext {
  readonly dialect: Dialect;
  readonly capabilities: Capabilities;
  readonly mapping: Mapping;
  /** Set if the transaction may have written rows that the database's full-text index does not show yet. */
  readonly isAheadOfSearch?: boolean;
}

/** What it takes to write SQL and run it. */
export interface Context extends SqlContext {
  readonly execute: Send;
  /** Set if a read without a lock may show rows as they were when the transaction began. */
  readonly hasSnapshot?: boolean;
  /** What a lock does about rows that another transaction has locked. Default: it waits. */
  readonly lockWait?: LockWait;
}
