import { Gate, type Connection, type ConnectionSettings, type Driver, type Purpose, type Result } from '@tsdo/sql';
import mysql from 'mysql2/promise';
import { describeServer, sessionSetup, type Server } from './server.js';

export interface DriverOptions {
  /** Passed on to `mysql2`, for settings such as `ssl`. Those that decide how values are read cannot be changed. */
  driverOptions?: mysql.PoolOptions;
}

// DDL waits for every transaction that has used a table, and one of them may be the caller's own.
const DDL_WAIT_SECONDS = 15;

const READING: mysql.PoolOptions = {
  charset: 'utf8mb4',
  rowsAsArray: true,
  dateStrings: true,
  jsonStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: false,
  decimalNumbers: false,
  typeCast: true,
  namedPlaceholders: false,
};

export class MysqlDriver implements Driver {
  readonly server: Server;
  readonly #config: mysql.PoolOptions;
  readonly #pool: mysql.Pool;
  readonly #gate: Gate;
  readonly #timeoutMs: number;
  readonly #setUp = new WeakSet<object>();

  private constructor(config: mysql.PoolOptions, pool: mysql.Pool, server: Server, settings: ConnectionSettings) {
    this.#config = config;
    this.#pool = pool;
    this.server = server;
    this.#gate = new Gate(settings.maxConnections);
    this.#timeoutMs = settings.acquireTimeoutMs;
  }

  static async open(
    { url, driverOptions }: DriverOptions & { url: string },
    settings: ConnectionSettings,
  ): Promise<MysqlDriver> {
    const config = { maxPreparedStatements: 200, ...driverOptions, ...READING, uri: url };
    const pool = mysql.createPool({ ...config, connectionLimit: settings.maxConnections });
    try {
      const connection = await pool.getConnection();
      return new MysqlDriver(
        config,
        pool,
        await describeServer(connection).finally(() => connection.release()),
        settings,
      );
    } catch (error) {
      await pool.end().catch(() => {});
      throw error;
    }
  }

  async acquire(purpose: Purpose): Promise<Connection> {
    if (purpose === 'spare') {
      const spare = await mysql.createConnection(this.#config);
      spare.on('error', () => {});
      const setup = [...sessionSetup(this.server), `SET lock_wait_timeout = ${DDL_WAIT_SECONDS}`];
      return ready(spare, setup, () => void spare.end().catch(() => spare.destroy()));
    }
    await this.#gate.enter(this.#timeoutMs, 'a free connection');
    const pooled = await this.#pool.getConnection().catch((error: unknown) => {
      this.#gate.leave();
      throw error;
    });
    const isNew = !this.#setUp.has(pooled.connection);
    this.#setUp.add(pooled.connection);
    return ready(pooled, isNew ? sessionSetup(this.server) : [], (broken) => {
      if (broken) pooled.destroy();
      else pooled.release();
      this.#gate.leave();
    });
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

async function ready(
  connection: mysql.Connection,
  setup: readonly string[],
  release: (broken: boolean) => void,
): Promise<Connection> {
  try {
    for (const sql of setup) await connection.query(sql);
  } catch (error) {
    release(true);
    throw error;
  }
  return {
    async execute(sql, parameters): Promise<Result> {
      const [result, fields] = await (parameters
        ? connection.execute(sql, parameters as never[])
        : connection.query(sql));
      if (Array.isArray(result))
        return {
          rows: result as unknown as unknown[][],
          count: result.length,
          columns: () => fields.map(({ name }) => name),
        };
      const { affectedRows, insertId } = result as mysql.ResultSetHeader;
      return { rows: [], count: affectedRows, generatedKey: insertId };
    },
    release,
  };
}
