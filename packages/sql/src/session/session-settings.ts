import type { Signal } from '@tsdo/core';
import { UserError, type SessionSettings } from '@tsdo/spec';
import type { Result } from '../adapter/contract.js';
import type { Database } from './database.js';
import type { Execute, PooledConnection } from './pooled-connection.js';

/**
 * A manager's settings. They are made inside each transaction and end with it, so neither the pool nor a pooler such as
 * PgBouncer can pass them on to a connection's next user.
 */
export class LocalSettings {
  readonly statement: [sql: string, parameters: unknown[]];
  readonly #reset: [sql: string, parameters: unknown[]];
  readonly #database: Database;

  constructor(database: Database, settings: SessionSettings) {
    const { dialect, server } = database;
    if (!dialect.localSettings) {
      const message = `${server.product} cannot keep settings for one transaction, as the option 'sessionSettings' needs. The option 'tenant' works on every database.`;
      throw new UserError(message, { code: 'INVALID_OPTION' });
    }
    const entries = Object.entries(settings);
    this.statement = dialect.localSettings(entries.map(([name, value]) => [name, String(value)]));
    this.#reset = dialect.localSettings(entries.map(([name]) => [name, null]));
    this.#database = database;
  }

  /** Makes the settings in a transaction that has just begun. If that fails, the connection is given back. */
  applyTo(connection: PooledConnection, signal: Signal | undefined): Promise<PooledConnection> {
    return this.#orRollBack(connection, async () => {
      await connection.execute(...this.statement, undefined, signal);
      return connection;
    });
  }

  /** Runs one statement on a connection that has the settings, commits, and gives the connection back. */
  runAlone(connection: PooledConnection, statement: Parameters<Execute>): Promise<Result> {
    return this.#orRollBack(connection, async () => {
      const result = await connection.execute(...statement);
      await this.commit(connection);
      connection.release();
      return result;
    });
  }

  async commit(connection: PooledConnection): Promise<Result> {
    // In a sandbox the transaction is only a savepoint, which the settings would outlive.
    if (this.#database.isSandboxed) await connection.execute(...this.#reset);
    return connection.execute('COMMIT');
  }

  async #orRollBack<T>(connection: PooledConnection, task: () => Promise<T>): Promise<T> {
    try {
      return await task();
    } catch (error) {
      await this.#database.rollBack(connection);
      throw error;
    }
  }
}
