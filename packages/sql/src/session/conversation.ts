import { CommitUnknownError, ConnectionError, UserError, type IsolationLevel } from '@tsdo/spec';
import type { Result } from '../adapter/contract.js';
import type { Database, Execute, Lease } from './database.js';
import type { Subject } from './faults.js';

/** One manager's use of connections. It holds one only from the first statement that needs a transaction to its end. */
export class Conversation {
  /** The error after which the transaction can only roll back. */
  failure: unknown = undefined;
  readonly #database: Database;
  #lease: Lease | undefined;
  #isolation: IsolationLevel | undefined;
  #readsNeedTransaction = false;
  /** For each savepoint: whether the database knows it, or it stands for the start of the database's transaction. */
  #savepoints: boolean[] = [];

  constructor(database: Database) {
    this.#database = database;
  }

  /** Whether the database has a transaction open for this manager. */
  get isOpen(): boolean {
    return this.#lease !== undefined;
  }

  begin(isolation: IsolationLevel | undefined): void {
    this.#isolation = isolation;
    this.#readsNeedTransaction = isolation !== undefined && isolation !== 'read-committed';
  }

  readonly read: Execute = (sql, parameters, subject) => {
    if (this.#lease || this.#readsNeedTransaction) return this.write(sql, parameters, subject);
    return this.#database.withConnection('read', (execute) => execute(sql, parameters, subject));
  };

  /** Runs a statement in the transaction, which it starts if need be. */
  readonly write = async (sql: string, parameters?: readonly unknown[], subject?: Subject): Promise<Result> => {
    // After some errors the database has rolled back by itself, and a further statement would commit on its own.
    if (this.failure !== undefined) {
      const message = `The transaction can only roll back, after this error: ${(this.failure as Error).message}`;
      throw new UserError(message, { code: 'ROLLBACK_ONLY', cause: this.failure });
    }
    const lease = (this.#lease ??= await this.#database.begin(this.#isolation));
    try {
      return await lease.execute(sql, parameters, subject);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  };

  /** If it rejects, `rollback` must follow. */
  async commit(): Promise<void> {
    try {
      if (this.#lease) await this.write('COMMIT');
    } catch (cause) {
      if (!(cause instanceof ConnectionError)) throw cause;
      const message =
        'The connection broke during COMMIT, so the transaction may or may not be stored. Look before running it again.';
      throw new CommitUnknownError(message, { cause });
    }
    this.#end()?.release();
  }

  async rollback(): Promise<void> {
    const lease = this.#end();
    if (lease) await this.#database.rollBack(lease);
  }

  async setSavepoint(depth: number): Promise<void> {
    this.#savepoints[depth] = this.isOpen;
    if (this.isOpen) await this.write(`SAVEPOINT tsdo_${depth}`);
  }

  async rollbackToSavepoint(depth: number): Promise<void> {
    const lease = this.#lease;
    if (this.#savepoints[depth]) {
      try {
        await lease!.execute(`ROLLBACK TO SAVEPOINT tsdo_${depth}`);
      } catch (error) {
        throw (this.failure ??= error);
      }
    } else if (lease) {
      this.#lease = undefined;
      await this.#database.rollBack(lease);
    }
    this.#savepoints.length = depth + 1;
    this.failure = undefined;
  }

  async releaseSavepoint(depth: number): Promise<void> {
    const first = this.#savepoints.indexOf(true, depth);
    if (first >= 0) await this.write(`RELEASE SAVEPOINT tsdo_${first}`);
    this.#savepoints.length = depth;
  }

  #end(): Lease | undefined {
    const lease = this.#lease;
    this.#lease = this.failure = undefined;
    this.#readsNeedTransaction = false;
    this.#savepoints = [];
    return lease;
  }
}
