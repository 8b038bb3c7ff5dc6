import { after, attempt, type Eventually, type Signal } from '@tsdo/core';
import {
  CommitUnknownError,
  ConnectionError,
  QueryError,
  UserError,
  type IsolationLevel,
  type Observation,
  type Outcome,
  type SessionSettings,
} from '@tsdo/spec';
import type { Result } from '../adapter/contract.js';
import type { Database } from './database.js';
import type { Caller, Execute, PooledConnection, Send } from './pooled-connection.js';
import type { Watch } from './monitor.js';
import type { DataSource } from './data-source.js';
import { readFrom, type Replica, type Replicas } from './replicas.js';
import { nativeSavepoints, replayedSavepoints, type Savepoints } from './savepoints.js';
import { LocalSettings } from './session-settings.js';

/** One manager's use of connections. It holds one only from the first statement that needs a transaction to its end. */
export class LogicalConnection implements Caller {
  /** The error after which the transaction can only roll back. */
  failure: unknown = undefined;
  /** While true, no replica is asked. */
  needsLatest = false;
  readonly #database: Database;
  readonly #signal: Signal | undefined;
  readonly #settings: LocalSettings | undefined;
  /** Unset once the primary has been written to or has stood in, as a replica could then take the manager back in time. */
  #replicas: Replicas | undefined;
  #replica: Replica | undefined;
  #connection: PooledConnection | undefined;
  #isActive = false;
  #isolation: IsolationLevel | undefined;
  #readsNeedTransaction = false;
  /** For each savepoint: whether the database knows it, or it stands for the start of the database's transaction. */
  #savepoints: boolean[] = [];
  /** Sets and undoes the savepoints of the database's open transaction. */
  #marks: Savepoints | undefined;
  #transaction: Watch | undefined;
  #flush: Watch | undefined;

  /** Once `signal` aborts, the running statement is stopped, and all that is left to do is to roll back. */
  constructor(database: Database, signal: Signal | undefined, settings?: SessionSettings) {
    this.#database = database;
    this.#settings = settings && new LocalSettings(database, settings);
    this.#replicas = database.replicas;
    this.#signal = signal;
  }

  /** Whether the database has a transaction open for this manager. */
  get isOpen(): boolean {
    return this.#connection !== undefined;
  }

  get observation(): Observation | undefined {
    return (this.#flush ?? this.#transaction)?.observation;
  }

  begin(isolation: IsolationLevel | undefined): void {
    this.#isActive = true;
    this.#isolation = isolation;
    this.#readsNeedTransaction = isolation !== undefined && isolation !== 'read-committed';
    this.#transaction = this.#database.monitor.transaction({ kind: 'transaction', isolation });
  }

  readonly read: Send = (sql, parameters, subject, given) => {
    if (this.#connection || this.#readsNeedTransaction) return this.write(sql, parameters, subject, given);
    const signal = this.#withOwnSignal(given);
    const settings = this.#settings;
    const read = (source: DataSource): Eventually<Result> =>
      settings
        ? after(this.beginOn(source, undefined, signal), (connection) =>
            settings.runAlone(connection, [sql, parameters, subject, signal]),
          )
        : source.read(sql, parameters, subject, this, signal);
    return this.#replicas && !this.#isActive && !this.needsLatest
      ? this.#readFromReplica(read)
      : read(this.#database.pool);
  };

  /** Runs a statement in the transaction, which it starts if need be. */
  readonly write: Send = (sql, parameters, subject, given) => {
    const signal = this.#withOwnSignal(given);
    this.#checkUsable(signal);
    this.#replicas = undefined;
    return after(this.#connection ?? this.#open(signal), (connection) =>
      attempt(
        () => (this.#connection = connection).run(sql, parameters, subject, signal),
        (result) => (this.#marks?.note?.([sql, parameters, subject], result), result),
        (error) => this.#fail(error),
      ),
    );
  };

  get execute(): Execute {
    return async (...statement) => this.write(...statement);
  }

  /** Runs the statements of one flush. */
  flush(writes: () => Promise<void>): Promise<void> {
    const watch = (this.#flush = this.#database.monitor.watch({ kind: 'flush' }, this.observation));
    if (!watch) return writes();
    const finish = (outcome: Outcome): void => {
      this.#flush = undefined;
      watch.finish(outcome);
    };
    return writes().then(
      () => finish({}),
      (error: unknown) => {
        finish({ error });
        this.failure ??= error;
        throw error;
      },
    );
  }

  /** Commits. If that fails, `rollback` must be called. */
  commit(): Eventually<void> {
    const connection = this.#connection;
    const finish = (): void => {
      this.#end();
      connection?.release();
      this.#report({ status: 'committed' });
    };
    if (!connection) return finish();
    try {
      this.#checkUsable(this.#signal);
      connection.checkAlive();
    } catch (error) {
      this.#fail(error);
    }
    return attempt(
      () => this.#settings?.commit(connection) ?? connection.run('COMMIT'),
      finish,
      (error) => this.#fail(commitFailure(error, connection)),
    );
  }

  async rollback(): Promise<void> {
    const error = this.failure;
    const connection = this.#end();
    if (connection) await this.#database.rollBack(connection);
    this.#report({ status: error instanceof CommitUnknownError ? 'unknown' : 'rolled-back', error });
  }

  async setSavepoint(depth: number): Promise<void> {
    this.#savepoints[depth] = this.isOpen;
    if (this.isOpen) await this.#marks!.set(depth, this.execute);
  }

  async rollbackToSavepoint(depth: number): Promise<void> {
    const connection = this.#connection;
    if (this.#savepoints[depth]) {
      try {
        await this.#marks!.rollBackTo(depth, connection!.execute);
      } catch (error) {
        throw (this.failure ??= error);
      }
    } else if (connection) {
      this.#connection = undefined;
      await this.#database.rollBack(connection);
    }
    this.#savepoints.length = depth + 1;
    this.failure = undefined;
  }

  async releaseSavepoint(depth: number): Promise<void> {
    const first = this.#savepoints.indexOf(true, depth);
    if (first >= 0) await this.#marks!.release(first, this.execute);
    this.#savepoints.length = depth;
  }

  /** Takes a connection and begins a transaction on it that has this manager's settings. The caller must end it. */
  beginOn(
    source: DataSource,
    isolation: IsolationLevel | undefined,
    signal: Signal | undefined,
  ): Eventually<PooledConnection> {
    const settings = this.#settings;
    const begun = source.begin(this.#database.dialect.begin(isolation), this, signal);
    return settings ? after(begun, (connection) => settings.applyTo(connection, signal)) : begun;
  }

  #open(signal: Signal | undefined): Eventually<PooledConnection> {
    const { capabilities, dialect } = this.#database;
    const isolation = this.#isolation;
    const settings = this.#settings;
    this.#marks = capabilities.savepoints
      ? nativeSavepoints(dialect)
      : replayedSavepoints(dialect.begin(isolation), settings?.statement);
    return this.beginOn(this.#database.pool, isolation, signal);
  }

  // A manager stays with one replica, as another may be further behind.
  async #readFromReplica(read: (source: DataSource) => Eventually<Result>): Promise<Result> {
    const replica = (this.#replica ??= this.#replicas!.choose());
    const result = replica && (await readFrom(replica, read));
    if (result) return result;
    this.#replicas = undefined;
    return read(this.#database.pool);
  }

  #withOwnSignal(given: Signal | undefined): Signal | undefined {
    return given && this.#signal ? either(given, this.#signal) : (given ?? this.#signal);
  }

  // After some errors the database has rolled back by itself, and a further statement would commit on its own.
  #checkUsable(signal: Signal | undefined): void {
    signal?.throwIfAborted();
    if (this.failure === undefined) return;
    const message = `The transaction can only roll back, after this error: ${(this.failure as Error).message}`;
    throw new UserError(message, { code: 'ROLLBACK_ONLY', cause: this.failure });
  }

  #fail(error: unknown): never {
    // The database refused the statement without running it.
    if (error instanceof QueryError) throw error;
    throw (this.failure = error);
  }

  #end(): PooledConnection | undefined {
    const connection = this.#connection;
    this.#connection = this.#marks = this.failure = undefined;
    this.#isActive = this.#readsNeedTransaction = false;
    this.#savepoints = [];
    return connection;
  }

  #report(outcome: Outcome): void {
    this.#transaction?.finish(outcome);
    this.#transaction = undefined;
  }
}

function commitFailure(cause: unknown, connection: PooledConnection): unknown {
  const wasClosed = cause instanceof UserError && cause.code === 'CLOSED';
  if (!(cause instanceof ConnectionError || wasClosed || connection.isLost)) return cause;
  const message =
    'The connection broke during COMMIT, so the transaction may or may not be stored. Look before running it again.';
  return new CommitUnknownError(message, { cause });
}

function either(a: Signal, b: Signal): Signal {
  return {
    get aborted() {
      return a.aborted || b.aborted;
    },
    get reason() {
      return a.aborted ? a.reason : b.reason;
    },
    throwIfAborted: () => [a, b].forEach((each) => each.throwIfAborted()),
    addEventListener: (event, listener) => [a, b].forEach((each) => each.addEventListener(event, listener)),
    removeEventListener: (event, listener) => [a, b].forEach((each) => each.removeEventListener(event, listener)),
  };
}
