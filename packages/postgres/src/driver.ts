import { createHash } from 'node:crypto';
import { DataStoreError } from '@tsdo/spec';
import { Gate, type Connection, type ConnectionSettings, type Driver, type Purpose, type Result } from '@tsdo/sql';
import pg from 'pg';

export interface DriverOptions {
  /** Passed on to `pg`, for settings such as `ssl`. */
  driverOptions?: pg.PoolConfig;
  /** A pool to take connections from instead. The factory does not close it. */
  existingPool?: pg.Pool;
  /** Turn this off behind a pooler, such as PgBouncer, that gives each transaction another session. Default: true. */
  preparedStatements?: boolean;
}

const MOST_PREPARED = 200;
const CONNECT_TIMEOUT_MS = 10_000;
const STALE_PLAN = '0A000';

// Every value comes as text, whatever parsers the application has set for its own use of pg.
const RAW_TEXT = { getTypeParser: () => (text: string) => text } as unknown as pg.CustomTypesConfig;

const preparedNames = new WeakMap<pg.ClientBase, Map<string, string>>();
const ignore = (): void => {};

export class PostgresDriver implements Driver {
  readonly #config: pg.PoolConfig;
  readonly #pool: pg.Pool;
  readonly #ownsPool: boolean;
  readonly #prepares: boolean;
  readonly #gate: Gate;
  readonly #timeoutMs: number;

  constructor(
    { url, driverOptions, existingPool, preparedStatements = true }: DriverOptions & { url: string },
    settings: ConnectionSettings,
  ) {
    this.#config = {
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      allowExitOnIdle: true,
      ...driverOptions,
      connectionString: url,
      max: settings.maxConnections,
    };
    this.#pool = existingPool ?? new pg.Pool(this.#config);
    this.#ownsPool = !existingPool;
    this.#prepares = preparedStatements;
    this.#gate = new Gate(settings.maxConnections);
    this.#timeoutMs = settings.acquireTimeoutMs;
    if (existingPool) return;
    this.#pool.on('error', (cause) =>
      settings.warn({ code: 'IDLE_CONNECTION_LOST', message: `An idle connection was lost: ${cause.message}`, cause }),
    );
  }

  async acquire(purpose: Purpose): Promise<Connection> {
    if (purpose === 'spare') {
      const client = new pg.Client(this.#config).on('error', ignore);
      await client.connect();
      return this.#connection(client, () => void client.end().catch(ignore));
    }
    await this.#gate.enter(this.#timeoutMs, 'a free connection');
    try {
      const client = await this.#pool.connect();
      // Without a listener, a connection that dies between two statements would end the process.
      client.on('error', ignore);
      return this.#connection(client, (broken) => {
        if (!broken) client.off('error', ignore);
        client.release(broken);
        this.#gate.leave();
      });
    } catch (error) {
      this.#gate.leave();
      throw error;
    }
  }

  async close(): Promise<void> {
    if (this.#ownsPool) await this.#pool.end();
  }

  #connection(client: pg.ClientBase, release: (broken: boolean) => void): Connection {
    let hasStalePlans = false;
    return {
      execute: async (text, values): Promise<Result> => {
        const name = values && this.#prepares ? nameOf(client, text) : undefined;
        try {
          const { rows, rowCount, command, fields } = await client.query({
            name,
            text,
            values: values as unknown[],
            rowMode: 'array',
            types: RAW_TEXT,
          });
          if (text === 'COMMIT' && command === 'ROLLBACK')
            throw new DataStoreError('The database rolled the transaction back, as one of its statements had failed.');
          return { rows, count: rowCount ?? 0, columns: () => fields.map((field) => field.name) };
        } catch (error) {
          hasStalePlans ||= (error as pg.DatabaseError).code === STALE_PLAN;
          throw error;
        }
      },
      release: (broken) => release(broken || hasStalePlans),
    };
  }
}

/** Named by its text, so that factories that share a pool agree. Past the limit, statements are not prepared. */
function nameOf(client: pg.ClientBase, text: string): string | undefined {
  let names = preparedNames.get(client);
  if (!names) preparedNames.set(client, (names = new Map<string, string>()));
  if (!names.has(text) && names.size < MOST_PREPARED)
    names.set(text, `tsdo_${createHash('sha256').update(text).digest('base64url')}`);
  return names.get(text);
}
