import { promisify } from 'node:util';
import type { FactoryOptions } from '@tsdo/spec';
import {
  ConnectionPool,
  detectWith,
  type ConnectionEvents,
  type ConnectionSettings,
  type Connector,
  type Driver,
  type PhysicalConnection,
  type Purpose,
} from '@tsdo/sql';
import mysql from 'mysql2';
import type { Pool as PromisePool } from 'mysql2/promise';
import { configFrom, type Config } from './config.js';
import { drop, MysqlConnection, send, socketOf, unprepare, type Session } from './connection.js';
import type { Server } from './server.js';
import { sessionSettingsFor, type SessionSettings } from './session-settings.js';

export interface DriverOptions {
  /** Passed on to `mysql2`, for settings such as `ssl`. Those that decide how values are read cannot be changed. */
  driverOptions?: mysql.PoolOptions;
  /**
   * A pool to take connections from instead, at most `pool.max` at a time. The factory does not close it, and puts each
   * connection's settings back after use. DDL and cancelling still connect to `url`.
   */
  existingPool?: mysql.Pool | PromisePool;
}

// DDL waits for every transaction that has used a table, and one of them may be the caller's own.
const DDL_WAIT_SECONDS = 15;
const IDLE_TIMEOUT_MS = 60_000;
/** Behind a load balancer, a second connection may reach another server, where a thread id means someone else. */
const WHICH_SERVER = `SELECT CONCAT_WS(' ', @@hostname, @@port, @@server_id) LIMIT 1`;

const ignore = (): void => {};

/** Opens connections, or borrows them from the application's pool. */
class MysqlConnector implements Connector {
  readonly borrows: boolean;
  /** Found out on the first connection. */
  sessionSettings: SessionSettings | undefined;
  readonly #config: Config;
  readonly #existingPool: mysql.Pool | undefined;
  readonly #settings: ConnectionSettings;
  readonly #sessions = new Map<mysql.Connection, Session & { readonly forget: () => void }>();

  constructor(config: Config, existingPool: DriverOptions['existingPool'], settings: ConnectionSettings) {
    this.borrows = existingPool !== undefined;
    this.#config = config;
    this.#existingPool = (existingPool as PromisePool | undefined)?.pool ?? (existingPool as mysql.Pool | undefined);
    this.#settings = settings;
  }

  async connect(purpose: Purpose, events: ConnectionEvents): Promise<PhysicalConnection> {
    const pool = purpose === 'spare' ? undefined : this.#existingPool;
    const pooled = pool && (await promisify(pool.getConnection.bind(pool))());
    const connection = pooled ?? (await this.#newConnection());
    try {
      const { save, setUp, restore } = (this.sessionSettings ??= await sessionSettingsFor(connection));
      for (const sql of pooled ? [save, ...setUp] : setUp) await send(connection, sql);
      if (purpose === 'spare') await send(connection, `SET lock_wait_timeout = ${DDL_WAIT_SECONDS}`);
      const session = this.#sessions.get(connection) ?? (await this.#newSession(connection));
      if (!pooled) connection.on('error', (cause: Error) => events.lost(cause));
      return new MysqlConnection(session, events, (broken) => {
        if (pooled && !broken)
          return send(pooled, restore).then(
            () => pooled.release(),
            () => drop(pooled),
          );
        this.#sessions.get(connection)?.forget();
        if (broken) return drop(connection);
        // The server may never answer, so nothing waits for the end.
        connection.end(ignore);
        socketOf(connection).unref();
      });
    } catch (error) {
      drop(connection);
      throw error;
    }
  }

  close(): void {
    for (const { forget } of this.#sessions.values()) forget();
  }

  async #newConnection(options = this.#config.connection): Promise<mysql.Connection> {
    // Copied, as mysql2 writes what it reads from the URI into its options.
    const connection = mysql.createConnection({ ...options }).on('error', ignore);
    // For an IP address mysql2 gives Node no name, and the certificate would be checked against 'localhost'.
    Object.assign(socketOf(connection), { _host: connection.config.host });
    try {
      await promisify(connection.connect.bind(connection))();
      return connection;
    } catch (error) {
      drop(connection);
      const lacksTls = (error as mysql.QueryError).code === 'HANDSHAKE_NO_SSL_SUPPORT';
      if (lacksTls && this.#config.isTlsOptional) return this.#newConnection({ ...options, ssl: undefined });
      throw error;
    }
  }

  async #newSession(connection: mysql.Connection): Promise<Session> {
    const [[server]] = (await send(connection, WHICH_SERVER)).rows;
    const statements = this.#settings.statementCache<string>((sql) => unprepare(connection, sql));
    const forget = (): void => {
      socketOf(connection).off('close', forget);
      this.#sessions.delete(connection);
      statements.clear();
    };
    const session = {
      connection,
      statements,
      forget,
      kill: () => this.#kill(server, connection.threadId),
      closeAllStatements: () => this.#sessions.forEach((each) => each.statements.clear()),
      warn: this.#settings.warn,
    };
    // mysql2's pool listens for the first error only, and a second would end the process.
    if (!connection.listeners('error').includes(ignore)) connection.on('error', ignore);
    socketOf(connection).on('close', forget);
    this.#sessions.set(connection, session);
    return session;
  }

  async #kill(server: unknown, threadId: number): Promise<void> {
    const connection = await this.#newConnection();
    socketOf(connection).unref();
    try {
      if ((await send(connection, WHICH_SERVER)).rows[0][0] !== server) throw new Error('Reached another server.');
      await send(connection, `KILL QUERY ${threadId}`);
      await promisify(connection.end.bind(connection))();
    } catch (error) {
      drop(connection);
      throw error;
    }
  }
}

export function openDriver(
  { url, driverOptions, existingPool }: FactoryOptions & DriverOptions,
  settings: ConnectionSettings,
): Promise<{ driver: Driver; server: Server }> {
  const config = configFrom(url, driverOptions, settings.warn);
  const connector = new MysqlConnector(config, existingPool, settings);
  const { maxIdle, idleTimeout = IDLE_TIMEOUT_MS } = config.connection;
  const driver = new ConnectionPool(connector, settings, { maxIdle, idleTimeoutMs: idleTimeout });
  return detectWith(driver, async () => ({ driver, server: connector.sessionSettings!.server }));
}
