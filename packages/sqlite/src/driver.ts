import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { UserError, type FactoryOptions } from '@tsdo/spec';
import { Semaphore, type Connection, type ConnectionSettings, type Driver, type Purpose } from '@tsdo/sql';
import type Sqlite from 'better-sqlite3';
import type { DriverName } from './bindings/binding.js';
import { chooseBinding } from './bindings/choose.js';
import { SqliteConnection } from './connection.js';
import { ConnectionHandle } from './handle.js';

type Pragmas = Readonly<Record<string, string | number | boolean>>;

export interface DriverOptions<Database = Sqlite.Database> {
  /** Default: better-sqlite3 on Node if it is installed and works, and otherwise the runtime's own. */
  driver?: DriverName;
  /** Set on each connection, over the defaults `journal_mode: 'wal'` and `foreign_keys: true`. */
  pragmas?: Pragmas;
  /** Every driver takes `fileMustExist`. The others are for `better-sqlite3`. */
  driverOptions?: Pick<Sqlite.Options, 'fileMustExist' | 'nativeBinding' | 'verbose'>;
  /** Is given the driver's own object for each connection as it opens, to load an extension or add a function. */
  onConnect?: (database: Database) => void;
}

const pathIn = (url: string): string => url.replace(/^sqlite:(\/\/)?/i, '');

/** Whether the database's file is missing, and opening it for writing would make it. */
export function wouldCreateFile({ url, driverOptions }: FactoryOptions & DriverOptions): boolean {
  const path = pathIn(url);
  return path !== ':memory:' && !driverOptions?.fileMustExist && !existsSync(path) && existsSync(`${dirname(path)}/`);
}

/** The factories of one process that have the same file open write in the order they asked. */
const writeLocks = new Map<string, { semaphore: Semaphore; users: number }>();

/**
 * SQLite has one writer at a time, so transactions take turns on one connection. Meanwhile a second one serves the
 * reads that need no transaction, and sees only what is committed. Where there can be no second, those reads take turns too.
 */
export class SqliteDriver implements Driver {
  readonly #writer: SqliteConnection;
  readonly #reader: SqliteConnection | undefined;
  readonly #file: string | undefined;
  readonly #scratch: string | undefined;
  readonly #semaphore: Semaphore;
  readonly #timeoutMs: number;
  #isWriting = false;

  private constructor(
    [writer, reader]: SqliteConnection[],
    file: string | undefined,
    scratch: string | undefined,
    timeoutMs: number,
  ) {
    this.#writer = writer;
    this.#reader = reader;
    this.#file = file;
    this.#scratch = scratch;
    this.#timeoutMs = timeoutMs;
    const shared = (file && writeLocks.get(file)) || { semaphore: new Semaphore(1), users: 0 };
    shared.users++;
    if (file) writeLocks.set(file, shared);
    this.#semaphore = shared.semaphore;
  }

  static async open(
    { url, readOnly = false, driver, pragmas, driverOptions, onConnect }: FactoryOptions & DriverOptions,
    settings: ConnectionSettings,
  ): Promise<SqliteDriver> {
    const named = pathIn(url);
    if (named.trim() === '')
      throw invalidOption(
        `The option 'url' names no file. It should look like 'sqlite:forum.db' or 'sqlite::memory:'.`,
      );
    const isTransient = named === ':memory:';
    const statements = pragmaStatements({
      ...(isTransient ? { synchronous: 'off' } : {}),
      ...(readOnly && !isTransient ? {} : { journal_mode: 'wal' }),
      foreign_keys: true,
      ...pragmas,
    });
    if (!isTransient && driverOptions?.fileMustExist && !existsSync(named))
      throw new Error('unable to open database file, as it does not exist');
    const binding = await chooseBinding(driver, driverOptions);
    const mayShare = settings.maxConnections > 1 && pragmas?.journal_mode === undefined;
    const scratch = isTransient && mayShare ? makeScratchFolder() : undefined;
    // Some drivers would take a relative path that starts with `file:` for a URI.
    const path = scratch ? join(scratch, 'memory.db') : isTransient ? named : resolve(named.trim());
    const options = {
      ...driverOptions,
      ...(isTransient ? { fileMustExist: false } : { readonly: readOnly }),
      allowsExtensions: onConnect !== undefined,
    };
    const connections: SqliteConnection[] = [];
    try {
      while (connections.length < (path === ':memory:' ? 1 : 2)) {
        const connection = new SqliteConnection(binding, path, options, settings);
        connections.push(connection);
        onConnect?.(connection.database.native as Sqlite.Database);
        const handle = new ConnectionHandle(() => connection, settings.acquireTimeoutMs);
        // The read opens every file that the connection will need.
        for (const sql of [...statements, 'SELECT 1 FROM sqlite_master LIMIT 0']) await handle.execute(sql);
      }
      const file = isTransient ? undefined : realpathSync(path);
      return new SqliteDriver(connections, file, scratch, settings.acquireTimeoutMs);
    } catch (error) {
      for (const connection of connections) connection.close();
      throw error;
    } finally {
      removeScratchFolder(scratch);
    }
  }

  acquire(purpose: Purpose): Connection | Promise<Connection> {
    const reader = this.#reader;
    if (purpose === 'cursor' && reader) return new ConnectionHandle(() => reader, this.#timeoutMs);
    return purpose === 'read' && reader
      ? new ConnectionHandle(this.#forReading, this.#timeoutMs)
      : this.#acquireWriter();
  }

  idleConnections(): number {
    return (this.#reader ? 1 : 0) + (this.#isWriting ? 0 : 1);
  }

  async close(): Promise<void> {
    this.#reader?.close();
    this.#writer.close();
    removeScratchFolder(this.#scratch);
    if (this.#file && --writeLocks.get(this.#file)!.users === 0) writeLocks.delete(this.#file);
  }

  // Each commit makes SQLite drop the pages that the other connection has cached, so that one is used only when need be.
  readonly #forReading = (): SqliteConnection => (this.#isWriting ? this.#reader! : this.#writer);

  async #acquireWriter(): Promise<Connection> {
    await this.#semaphore.acquire(this.#timeoutMs, 'another transaction to end, as SQLite runs one at a time');
    this.#isWriting = true;
    return new ConnectionHandle(
      () => this.#writer,
      this.#timeoutMs,
      () => {
        try {
          this.#writer.reset();
        } finally {
          this.#isWriting = false;
          this.#semaphore.release();
        }
      },
    );
  }
}

/**
 * SQLite's own in-memory databases cannot be read during a write. So `:memory:` is a file that is never synced, and is
 * unlinked as soon as it is open. Gives `undefined` where no file can be made.
 */
function makeScratchFolder(): string | undefined {
  try {
    return mkdtempSync(join(tmpdir(), 'tsdo-memory-'));
  } catch {
    return undefined;
  }
}

function removeScratchFolder(folder: string | undefined): void {
  try {
    if (folder) rmSync(folder, { recursive: true, force: true });
  } catch {
    // Windows keeps a file until it is closed, and then this is called again.
  }
}

function invalidOption(message: string): UserError {
  return new UserError(message, { code: 'INVALID_OPTION' });
}

function pragmaStatements(pragmas: Pragmas): string[] {
  return Object.entries(pragmas).map(([name, value]) => {
    if (/^\w+$/.test(name) && /^-?\w+$/.test(String(value))) return `PRAGMA ${name} = ${value}`;
    throw invalidOption(`The pragma '${name}' must be a plain name, with a word, number or boolean as its value.`);
  });
}
