import { promisify } from 'node:util';
import { SchemaError, UserError, type FactoryOptions } from '@tsdo/spec';
import {
  ConnectionPool,
  detectWith,
  type ConnectionEvents,
  type ConnectionSettings,
  type Connector,
  type Driver,
  type PhysicalConnection,
  type Purpose,
  type Run,
} from '@tsdo/sql';
import pg from 'pg';
import { configFrom, inSchema, type Config } from './config.js';
import { PostgresConnection, socketOf, type Client } from './connection.js';
import { quote } from './ddl.js';
import { PreparedNames } from './prepared-names.js';

export interface DriverOptions {
  /** Passed on to `pg`, for settings such as `ssl`. What the URL says comes first. */
  driverOptions?: pg.PoolConfig;
  /** A pool to take connections from instead, at most `pool.max` at a time. The factory does not close it. */
  existingPool?: pg.Pool;
}

const NO_TLS = 'The server does not support SSL connections';
const UNTRUSTED = /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY|GET_ISSUER)/;

const ignore = (): void => {};

/** The options of pg's pool that prepare a new connection. */
interface Hooks {
  onConnect?: (client: pg.Client) => unknown;
  verify?: (client: pg.Client, done: (error?: Error) => void) => void;
}

/** Opens connections, or borrows them from the application's pool. */
class PostgresConnector implements Connector {
  readonly borrows: boolean;
  config: pg.PoolConfig;
  /** Unknown until the first connection shows whether a pooler stands in between. */
  hasPooler: boolean | undefined;
  readonly #isTlsOptional: boolean;
  readonly #existingPool: pg.Pool | undefined;
  readonly #prepares: boolean | undefined;
  readonly #settings: ConnectionSettings;
  readonly #names = new Map<pg.Client, PreparedNames>();

  constructor(config: Config, options: FactoryOptions & DriverOptions, settings: ConnectionSettings) {
    const { existingPool, preparedStatements } = options;
    this.borrows = existingPool !== undefined;
    this.config = existingPool?.options ?? config.client;
    this.hasPooler = config.isBehindPooler || undefined;
    this.#isTlsOptional = config.isTlsOptional && !existingPool;
    this.#existingPool = existingPool?.on('remove', this.#forget).on('error', this.#onIdleError);
    this.#prepares = preparedStatements === undefined ? undefined : Boolean(preparedStatements);
    this.#settings = settings;
  }

  async connect(purpose: Purpose, events: ConnectionEvents): Promise<PhysicalConnection> {
    const pooled = purpose === 'spare' ? undefined : await this.#existingPool?.connect();
    const client = (pooled ?? (await this.#newClient())) as Client;
    const connection = new PostgresConnection(client, {
      events,
      warn: this.#settings.warn,
      letsProcessExit: Boolean(this.config.allowExitOnIdle),
      close: (broken) => (pooled ? pooled.release(broken) : this.#end(client)),
    });
    try {
      // A pooler such as PgBouncer makes up a process id, and may give each transaction another session.
      this.hasPooler ??= Number((await connection.execute('SELECT pg_backend_pid()')).rows[0][0]) !== client.processID;
    } catch (error) {
      connection.close(true);
      throw error;
    }
    if (purpose !== 'spare' && (this.#prepares ?? !this.hasPooler)) {
      if (!this.#names.has(client)) this.#names.set(client, new PreparedNames(client, this.#settings));
      connection.names = this.#names.get(client);
    }
    return connection;
  }

  close(): void {
    for (const client of this.#names.keys()) this.#forget(client);
    this.#existingPool?.off('remove', this.#forget).off('error', this.#onIdleError);
  }

  async #newClient(config: pg.PoolConfig = this.config): Promise<pg.Client> {
    const { Client = pg.Client, onConnect, verify } = config as Hooks & { Client?: typeof pg.Client };
    const client = new Client(config).on('error', ignore);
    try {
      await client.connect();
      await onConnect?.(client);
      if (verify) await promisify(verify)(client);
      return client;
    } catch (thrown) {
      this.#end(client);
      const error = thrown as NodeJS.ErrnoException;
      if (this.#isTlsOptional && config.ssl && error.message === NO_TLS)
        return this.#newClient({ ...config, ssl: false });
      if (UNTRUSTED.test(error.code ?? ''))
        error.message += `. Name the server's CA with ?sslrootcert=FILE, or trust any with ?sslmode=no-verify.`;
      throw error;
    }
  }

  // The server may never answer, so nothing waits for the end.
  #end(client: pg.Client): void {
    this.#forget(client);
    client.end().catch(ignore);
    socketOf(client)?.unref?.();
  }

  readonly #forget = (client: pg.Client): void => {
    this.#names.get(client)?.clear();
    this.#names.delete(client);
  };

  readonly #onIdleError = (cause: Error): void =>
    this.#settings.warn({
      code: 'IDLE_CONNECTION_LOST',
      message: `An idle connection of the existing pool was lost: ${cause.message}`,
      cause,
    });
}

export async function openDriver(
  options: FactoryOptions & DriverOptions,
  settings: ConnectionSettings,
): Promise<Driver> {
  const config = configFrom(options.url, options.driverOptions, settings.warn);
  const connector = new PostgresConnector(config, options, settings);
  const { idleTimeoutMillis, min, maxUses, maxLifetimeSeconds } = config.client;
  const pool = new ConnectionPool(connector, settings, {
    idleTimeoutMs: idleTimeoutMillis || undefined,
    minIdle: min,
    maxUses: maxUses || undefined,
    maxLifetimeMs: maxLifetimeSeconds ? maxLifetimeSeconds * 1000 : undefined,
  });
  const { schema } = config;
  if (schema !== undefined && (await detectWith(pool, (run) => mustEnter(schema, run, connector, options)))) {
    connector.config = inSchema(connector.config, schema);
    pool.retireAll();
  }
  return pool;
}

/**
 * Whether sessions must be told to use the schema, which is made if need be. Where it is theirs already nothing is
 * sent, so `?schema=public` also works behind a pooler.
 */
async function mustEnter(
  schema: string,
  run: Run,
  { borrows, hasPooler }: PostgresConnector,
  options: FactoryOptions,
): Promise<boolean> {
  const find = async (): Promise<unknown[] | undefined> =>
    (await run('SELECT nspname = current_schema() FROM pg_namespace WHERE nspname = $1', [schema])).rows[0];
  const found = await find();
  if (found?.[0] === 't') return false;
  if (borrows || hasPooler) {
    throw new UserError(
      `The URL names the schema '${schema}', which cannot be set on the connections of ${borrows ? 'an existing pool' : 'a pooler'}. ` +
        `Make it their default: ALTER ROLE … SET search_path = ${quote(schema)}`,
      { code: 'INVALID_OPTION' },
    );
  }
  if (found) return true;
  const create = `CREATE SCHEMA ${quote(schema)}`;
  const missing = `The URL names the schema '${schema}', which does not exist. Make it with: ${create}`;
  if (options.schema !== 'create' || options.readOnly) throw new SchemaError(missing);
  await run(create).catch(async (cause: unknown) => {
    // Another process may have made it meanwhile.
    if (!(await find())) throw new SchemaError(missing, { cause });
  });
  return true;
}
