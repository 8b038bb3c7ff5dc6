import { realpathSync } from 'node:fs';
import { UserError, type FactoryOptions } from '@tsdo/spec';
import { Gate, type Connection, type ConnectionSettings, type Driver, type Purpose } from '@tsdo/sql';
import { SqliteConnection } from './connection.js';

type Pragmas = Readonly<Record<string, string | number | boolean>>;

/** The factories of one process that have the same file open write in the order they asked. */
const writeGates = new Map<string, { gate: Gate; users: number }>();

/**
 * SQLite has one writer at a time, so transactions take turns on one connection. A second one serves the reads that
 * need no transaction, and sees only what is committed. A database in memory cannot have a second, so there they wait.
 */
export class SqliteDriver implements Driver {
  readonly #writer: SqliteConnection;
  readonly #reader: SqliteConnection | undefined;
  readonly #file: string | undefined;
  readonly #gate: Gate;
  readonly #timeoutMs: number;

  private constructor([writer, reader]: SqliteConnection[], file: string | undefined, timeoutMs: number) {
    this.#writer = writer;
    this.#reader = reader;
    this.#file = file;
    this.#timeoutMs = timeoutMs;
    const shared = (file && writeGates.get(file)) || { gate: new Gate(1), users: 0 };
    shared.users++;
    if (file) writeGates.set(file, shared);
    this.#gate = shared.gate;
  }

  static async open(
    { url, readOnly = false, pragmas }: FactoryOptions & { pragmas?: Pragmas },
    settings: ConnectionSettings,
  ): Promise<SqliteDriver> {
    const path = url.replace(/^sqlite:(\/\/)?/i, '');
    if (path.trim() === '')
      throw invalidOption(
        `The option 'url' names no file. It should look like 'sqlite:forum.db' or 'sqlite::memory:'.`,
      );
    const inMemory = path === ':memory:';
    const statements = pragmaStatements({
      ...(readOnly ? {} : { journal_mode: 'wal' }),
      foreign_keys: true,
      ...pragmas,
    });
    const connections: SqliteConnection[] = [];
    try {
      while (connections.length < (inMemory ? 1 : 2)) {
        const connection = new SqliteConnection(path, readOnly && !inMemory, settings.acquireTimeoutMs);
        connections.push(connection);
        for (const sql of statements) await connection.execute(sql);
      }
      return new SqliteDriver(connections, inMemory ? undefined : realpathSync(path), settings.acquireTimeoutMs);
    } catch (error) {
      for (const connection of connections) connection.close();
      throw error;
    }
  }

  async acquire(purpose: Purpose): Promise<Connection> {
    const reader = this.#reader;
    if (purpose === 'read' && reader)
      return { execute: (sql, parameters) => reader.execute(sql, parameters), release() {} };
    await this.#gate.enter(this.#timeoutMs, 'another transaction to end, as SQLite runs one at a time');
    return {
      execute: (sql, parameters) => this.#writer.execute(sql, parameters),
      release: () => {
        try {
          this.#writer.reset();
        } finally {
          this.#gate.leave();
        }
      },
    };
  }

  close(): Promise<void> {
    this.#reader?.close();
    this.#writer.close();
    if (this.#file && --writeGates.get(this.#file)!.users === 0) writeGates.delete(this.#file);
    return Promise.resolve();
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
