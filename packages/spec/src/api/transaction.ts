import type { ObjectChange } from './changes.js';
import type { ManagerOptions } from './filters.js';
import type { PersistenceManager } from './manager.js';

/** A database that lacks a level uses the next stronger one. */
export type IsolationLevel = 'read-uncommitted' | 'read-committed' | 'repeatable-read' | 'snapshot' | 'serializable';

/** Is told when a transaction ends. */
export interface Synchronization {
  /** Runs before the last flush of a commit, and may still change objects. If it throws, the commit fails. */
  beforeCompletion?(): void | Promise<void>;
  /** Runs after the transaction has ended. What it throws goes to `onWarning`. */
  afterCompletion?(status: 'committed' | 'rolled-back' | 'unknown'): void | Promise<void>;
}

/**
 * The settings of one run of `transaction(fn)`. Inside another transaction, that one's settings hold. The tenant and
 * the filters that are left out are those of the enclosing scope or transaction.
 */
export interface TransactionOptions extends ManagerOptions {
  optimistic?: boolean;
  isolation?: IsolationLevel;
  /** Refuses every change to objects. This one holds inside another transaction too. */
  readOnly?: boolean;
  /** How often to run the function again after a conflict or deadlock. Default: 0. */
  retries?: number;
  /** Runs in a manager and a transaction of its own, whatever encloses the call. It commits even if that rolls back. */
  independent?: boolean;
}

/** The transaction of one manager. It can be begun again after it has ended. */
export interface Transaction {
  /**
   * True: no lock or connection is held before the first flush, and versions detect conflicts. False: objects are
   * locked as they are read. It cannot change while the transaction is active.
   */
  optimistic: boolean;
  /** Whether objects keep their values after a commit, or become hollow. */
  retainValues: boolean;
  /** Whether a rollback restores the objects, or makes them hollow. It cannot change while the transaction is active. */
  restoreValues: boolean;
  /** Whether objects can be loaded and read outside a transaction. */
  nontransactionalRead: boolean;
  /** Whether objects can be changed outside a transaction. The next commit stores the changes. */
  nontransactionalWrite: boolean;
  /** Default: read committed. It cannot change while the transaction is active. */
  isolation: IsolationLevel | undefined;
  /** Whether reads lock their objects. Default: they do in a transaction that is not optimistic. */
  serializeRead: boolean | undefined;
  /** Whether changes to objects are refused. It cannot be turned off if the factory is read-only. */
  readOnly: boolean;
  /** Once true, `commit()` rolls back and rejects. A conflict or a failed statement sets it too. */
  rollbackOnly: boolean;
  synchronization: Synchronization | undefined;

  /** Starts the transaction. BEGIN is sent with the first statement that needs it. */
  begin(): void;
  /** Stores every change. If it rejects, the transaction has been rolled back, in the database and in the objects. */
  commit(): Promise<void>;
  /** Undoes every change, in the database and in the objects. */
  rollback(): Promise<void>;
  /**
   * Calls `callback` once the active transaction has committed. Any number can be added, and they are awaited in order.
   * One that is added after a savepoint is dropped by a rollback to it. What it throws goes to `onWarning`.
   */
  afterCommit(callback: () => unknown): void;
  /** The net change since the transaction began: one entry for each object, however often it was flushed. */
  getChanges(): ObjectChange[];
  isActive(): boolean;
  getPersistenceManager(): PersistenceManager;

  /** Flushes, and marks a point to roll back to. Gives its name. */
  setSavepoint(name?: string): Promise<string>;
  /** Undoes what followed the savepoint, in the database and in the objects. The savepoint stays. */
  rollbackToSavepoint(name: string): Promise<void>;
  /** Forgets the savepoint and those after it. Their changes stay. */
  releaseSavepoint(name: string): Promise<void>;
}
