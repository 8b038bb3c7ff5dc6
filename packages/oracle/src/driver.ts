import { randomUUID } from 'node:crypto';
import { Semaphore, type Connection, type ConnectionSettings, type Driver, type Purpose } from '@tsdo/sql';
import oracledb from 'oracledb';
import { OracleConnection } from './connection.js';

// Text compares by its bytes, times are in UTC, and DDL waits a little for a table that is in use.
const SESSION_SETUP =
  `ALTER SESSION SET TIME_ZONE = '+00:00' NLS_SORT = BINARY NLS_COMP = BINARY NLS_NUMERIC_CHARACTERS = '.,' ` +
  `NLS_CALENDAR = 'GREGORIAN' DDL_LOCK_TIMEOUT = 15`;

const ignore = (): void => {};

function setUp(session: oracledb.Connection, _tag: string, done: (error?: oracledb.DBError) => void): void {
  session.execute(SESSION_SETUP).then(() => done(), done);
}

export class OracleDriver implements Driver {
  readonly #attributes: oracledb.PoolAttributes;
  readonly #pool: oracledb.Pool;
  readonly #semaphore: Semaphore;
  readonly #timeoutMs: number;
  readonly #closing = new Set<Promise<void>>();

  private constructor(attributes: oracledb.PoolAttributes, pool: oracledb.Pool, settings: ConnectionSettings) {
    this.#attributes = attributes;
    this.#pool = pool;
    this.#semaphore = new Semaphore(settings.maxConnections);
    this.#timeoutMs = settings.acquireTimeoutMs;
  }

  static async open(attributes: oracledb.PoolAttributes, settings: ConnectionSettings): Promise<OracleDriver> {
    const pool = await oracledb.createPool({
      ...attributes,
      // Without a name of its own it would become the application's default pool.
      poolAlias: `tsdo-${randomUUID()}`,
      poolMin: Math.min(attributes.poolMin ?? 0, settings.maxConnections),
      poolMax: settings.maxConnections,
      // The semaphore lets no more requests through than there are connections.
      queueMax: -1,
      sessionCallback: setUp,
    });
    return new OracleDriver(attributes, pool, settings);
  }

  async acquire(purpose: Purpose): Promise<Connection> {
    if (purpose === 'spare') {
      const session = await oracledb.getConnection({ ...this.#attributes, poolAlias: undefined });
      await session.execute(SESSION_SETUP).catch(async (error: unknown) => {
        await session.close().catch(ignore);
        throw error;
      });
      return new OracleConnection(session, purpose, () => this.#close(session, false));
    }
    await this.#semaphore.acquire(this.#timeoutMs, 'a free connection');
    const session = await this.#pool.getConnection().catch((error: unknown) => {
      this.#semaphore.release();
      throw error;
    });
    return new OracleConnection(session, purpose, (broken) => this.#close(session, broken, this.#semaphore));
  }

  idleConnections(): number {
    return this.#pool.connectionsOpen - this.#pool.connectionsInUse;
  }

  async close(): Promise<void> {
    await Promise.all(this.#closing);
    await this.#pool.close(0);
  }

  #close(session: oracledb.Connection, drop: boolean, semaphore?: Semaphore): void {
    // Closing waits for the running statement, which a broken connection may still have.
    const stopped = drop ? session.break().catch(ignore) : Promise.resolve();
    const closing = stopped
      .then(() => session.close({ drop }))
      .catch(ignore)
      .finally(() => {
        this.#closing.delete(closing);
        semaphore?.release();
      });
    this.#closing.add(closing);
  }
}
