import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ConnectionEvents, ConnectionSettings, PhysicalConnection, Result, StatementCache } from '@tsdo/sql';
import type mysql from 'mysql2';
import { isOutOfStatements, isReadOnly, outOfStatements } from './faults.js';
import { PATTERN_TEST } from './query-dialect.js';

const PATTERN_FAILED = 1139;
const OWN_TEMPORARY_TABLE = /^CREATE TEMPORARY TABLE (IF NOT EXISTS )?tsdo_/;
/** A rollback warns that it cannot undo the making of a temporary table. */
const NOT_ROLLED_BACK: readonly unknown[] = [1196, 1751, 1752];
/** The server does not acknowledge that a statement is closed, so there are pauses between the tries. */
const RETRY_PAUSES_MS = [0, 20, 100, 400];

/** How values are read. Given with each statement, so that the settings of an existing pool do not matter. */
export const READING = {
  rowsAsArray: true,
  nestTables: false,
  dateStrings: true,
  jsonStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: false,
  decimalNumbers: false,
  typeCast: true,
  namedPlaceholders: false,
} as const;

const UNCAST = { ...READING, typeCast: (_field: unknown, next: () => unknown) => next() };

/** A function that a pool has for casting gives way only to another function. */
export function readingOn({
  config,
}: {
  readonly config: { readonly typeCast?: unknown };
}): typeof READING | typeof UNCAST {
  return typeof config.typeCast === 'function' ? UNCAST : READING;
}

const readsAlike = new WeakMap<mysql.Connection, boolean>();

/** Options slow each statement down, so they are left out where the connection has them already. */
function withReading(connection: mysql.Connection, sql: string): mysql.QueryOptions {
  if (!readsAlike.has(connection)) {
    const config = connection.config as Record<string, unknown>;
    readsAlike.set(
      connection,
      Object.entries(READING).every(([name, value]) => (config[name] ?? false) === value),
    );
  }
  return readsAlike.get(connection) ? (sql as never) : { sql, ...readingOn(connection) };
}

/** Runs a statement. With parameters it is prepared, and stays so until `unprepare`. */
export function send(
  connection: mysql.Connection,
  sql: string,
  parameters?: readonly unknown[],
): Promise<Result & { warnings?: number }> {
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, result: unknown, fields: mysql.FieldPacket[]): void => {
      if (error) return reject(error);
      if (Array.isArray(result))
        return resolve({
          rows: result as unknown[][],
          count: result.length,
          columns: () => fields.map(({ name }) => name),
          types: () => fields.map(({ columnType }) => columnType),
        });
      const { affectedRows, insertId, warningStatus } = result as mysql.ResultSetHeader;
      resolve({ rows: [], count: affectedRows, generatedKey: insertId, warnings: warningStatus });
    };
    if (parameters) connection.execute(withReading(connection, sql), parameters as never[], done);
    else connection.query(withReading(connection, sql), done);
  });
}

export function isLost({ state }: mysql.Connection): boolean {
  return state === 'error' || state === 'disconnected';
}

export function unprepare(connection: mysql.Connection, sql: string): void {
  if (!isLost(connection)) connection.unprepare(withReading(connection, sql) as never);
}

export function socketOf(connection: mysql.Connection): Socket {
  return (connection as unknown as { stream: Socket }).stream;
}

/** Ends a connection without waiting for the server, which may never answer. */
export function drop(connection: mysql.Connection): void {
  connection.destroy();
  socketOf(connection).destroy();
}

/** What lasts as long as a connection does. */
export interface Session {
  readonly connection: mysql.Connection;
  readonly statements: StatementCache<string>;
  /** Stops the statement that it is running. */
  readonly kill: () => Promise<void>;
  /** Closes the prepared statements of all the factory's connections. */
  readonly closeAllStatements: () => void;
  readonly warn: ConnectionSettings['warn'];
}

export class MysqlConnection implements PhysicalConnection {
  readonly cancel: () => Promise<void>;
  readonly close: PhysicalConnection['close'];
  readonly #session: Session;
  readonly #events: ConnectionEvents;
  #madeTemporaryTable = false;

  constructor(session: Session, events: ConnectionEvents, close: PhysicalConnection['close']) {
    this.#session = session;
    this.#events = events;
    this.cancel = session.kill;
    this.close = close;
  }

  execute(sql: string, parameters?: readonly unknown[], tries = 0): Promise<Result> {
    const { connection, statements } = this.#session;
    const isKept = !parameters || statements.get(sql) !== undefined || statements.add(sql, sql);
    const sent = send(connection, sql, parameters).then(
      (result) => {
        if (sql.includes(PATTERN_TEST)) return this.#checkPatterns().then(() => result);
        this.#madeTemporaryTable ||= OWN_TEMPORARY_TABLE.test(sql);
        return result.warnings ? this.#reportWarnings().then(() => result) : result;
      },
      async (error: unknown) => {
        if (isReadOnly(error)) this.#events.readOnly();
        if (!parameters || !isOutOfStatements(error)) throw error;
        // The statement never ran, so it is safe to send again.
        this.#session.closeAllStatements();
        if (tries === RETRY_PAUSES_MS.length) throw outOfStatements(error);
        await sleep(RETRY_PAUSES_MS[tries]);
        return this.execute(sql, parameters, tries + 1);
      },
    );
    return isKept ? sent : sent.finally(() => unprepare(connection, sql));
  }

  isLost(): boolean {
    return isLost(this.#session.connection);
  }

  // Where MariaDB gives up on a pattern it answers "no match", and only warns. The driver drops that warning with rows.
  async #checkPatterns(): Promise<void> {
    const { rows } = await send(this.#session.connection, 'SHOW WARNINGS');
    const [, errno, message] = rows.find(([, code]) => code === PATTERN_FAILED) ?? [];
    if (errno) throw Object.assign(new Error(String(message)), { errno, sqlState: 'HY000' });
  }

  // The statement has run, so a failure here must not make it look as if it had not.
  async #reportWarnings(): Promise<void> {
    const { connection, warn } = this.#session;
    const { rows } = await send(connection, 'SHOW WARNINGS').catch(() => ({ rows: [] }));
    for (const [, , message] of rows.filter(([, code]) => !this.#madeTemporaryTable || !NOT_ROLLED_BACK.includes(code)))
      warn({ code: 'DATABASE_WARNING', message: `The database said: ${String(message)}` });
  }
}
