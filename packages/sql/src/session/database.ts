import {
  ConnectionError,
  PersistenceError,
  UserError,
  type IsolationLevel,
  type StatementEvent,
  type Warning,
} from '@tsdo/spec';
import type { Capabilities } from '../adapter/capabilities.js';
import type {
  Adapter,
  Connection,
  Dialect,
  Driver,
  Introspector,
  Purpose,
  Result,
  ServerInfo,
} from '../adapter/contract.js';
import type { Table } from '../mapping/tables.js';
import { errorFor, type Subject } from './faults.js';

export type Execute = (sql: string, parameters?: readonly unknown[], subject?: Subject) => Promise<Result>;

/** A connection that reports its statements, and gives TSDO's errors instead of the driver's. */
export interface Lease {
  readonly execute: Execute;
  release(broken?: boolean): void;
}

/** An adapter, with what every use of it goes through. */
export class Database {
  readonly dialect: Dialect;
  readonly introspector: Introspector;
  readonly capabilities: Capabilities;
  readonly server: ServerInfo;
  /** Without its password. */
  readonly url: string;
  readonly warn: (warning: Warning) => void;
  /** The tables that errors can be explained by. */
  tables: readonly Table[] = [];
  readonly #driver: Driver;
  readonly #onStatement: ((event: StatementEvent) => void) | undefined;
  #closed = false;

  constructor(
    adapter: Adapter & ServerInfo,
    url: string,
    onStatement: ((event: StatementEvent) => void) | undefined,
    warn: (warning: Warning) => void,
  ) {
    this.#driver = adapter.driver;
    this.dialect = adapter.dialect;
    this.introspector = adapter.introspector;
    this.capabilities = adapter.capabilities;
    const { name, product, version, isolationLevels } = adapter;
    this.server = { name, product, version, isolationLevels };
    this.url = url;
    this.#onStatement = onStatement;
    this.warn = warn;
  }

  async acquire(purpose: Purpose): Promise<Lease> {
    if (this.#closed) throw new UserError('This factory is closed.', { code: 'CLOSED' });
    let connection: Connection;
    try {
      connection = await this.#driver.acquire(purpose);
    } catch (cause) {
      throw cause instanceof PersistenceError ? cause : errorFor({ kind: 'connection' }, cause, undefined, []);
    }
    let isLost = false;
    return {
      execute: async (sql, parameters, subject) => {
        const start = this.#onStatement ? performance.now() : 0;
        try {
          return await connection.execute(sql, parameters);
        } catch (cause) {
          const error =
            cause instanceof PersistenceError
              ? cause
              : errorFor(this.dialect.classify(cause), cause, subject, this.tables);
          isLost ||= error instanceof ConnectionError;
          throw error;
        } finally {
          if (this.#onStatement)
            this.#report({ sql, parameters: parameters ?? [], durationMs: performance.now() - start });
        }
      },
      release: (broken = false) => connection.release(broken || isLost),
    };
  }

  async withConnection<T>(purpose: Purpose, task: (execute: Execute) => Promise<T>): Promise<T> {
    const lease = await this.acquire(purpose);
    try {
      return await task(lease.execute);
    } finally {
      lease.release();
    }
  }

  /** A connection with a transaction begun on it. */
  async begin(isolation: IsolationLevel | undefined): Promise<Lease> {
    const lease = await this.acquire('transaction');
    try {
      for (const sql of this.dialect.begin(isolation)) await lease.execute(sql);
      return lease;
    } catch (error) {
      lease.release(true);
      throw error;
    }
  }

  /** Rolls back and gives the connection back. If the rollback fails, dropping the connection has the same effect. */
  async rollBack(lease: Lease): Promise<void> {
    await lease.execute('ROLLBACK').then(
      () => lease.release(),
      () => lease.release(true),
    );
  }

  /** Runs a task in a transaction of its own. */
  async inTransaction<T>(task: (execute: Execute) => Promise<T>): Promise<T> {
    const lease = await this.begin(undefined);
    try {
      const result = await task(lease.execute);
      await lease.execute('COMMIT');
      lease.release();
      return result;
    } catch (error) {
      await this.rollBack(lease);
      throw error;
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#driver.close();
  }

  // The statement has run, so a listener that fails must not make it look as if it had not.
  #report(event: StatementEvent): void {
    try {
      this.#onStatement!(event);
    } catch (cause) {
      this.warn({ code: 'CALLBACK_FAILED', message: `onStatement failed: ${String(cause)}`, cause });
    }
  }
}
