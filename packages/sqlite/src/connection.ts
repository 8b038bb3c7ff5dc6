import { setTimeout as sleep } from 'node:timers/promises';
import type { Result } from '@tsdo/sql';
import Sqlite from 'better-sqlite3';
import { addFunctions } from './functions.js';

const MOST_STATEMENTS = 500;
const LONGEST_PAUSE_MS = 25;

/** One open database, with its prepared statements. */
export class SqliteConnection {
  readonly #database: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();
  readonly #timeoutMs: number;

  constructor(path: string, readonly: boolean, timeoutMs: number) {
    // SQLite's own wait for a lock would block the process, which may be the one that holds the lock.
    this.#database = new Sqlite(path, { readonly, timeout: 0 });
    this.#timeoutMs = timeoutMs;
    addFunctions(this.#database);
  }

  execute(sql: string, parameters?: readonly unknown[]): Result | Promise<Result> {
    try {
      return this.#run(sql, parameters);
    } catch (error) {
      if (!isBusy(error)) throw error;
      return this.#retry(sql, parameters);
    }
  }

  /** Ends a transaction that was left open. */
  reset(): void {
    if (this.#database.open && this.#database.inTransaction) this.#database.exec('ROLLBACK');
  }

  close(): void {
    this.#database.close();
  }

  async #retry(sql: string, parameters: readonly unknown[] | undefined): Promise<Result> {
    const deadline = performance.now() + this.#timeoutMs;
    for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      await sleep(pause * (0.5 + Math.random()));
      try {
        return this.#run(sql, parameters);
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) throw error;
      }
    }
  }

  #run(sql: string, parameters: readonly unknown[] = []): Result {
    const statement = this.#prepared(sql);
    if (statement.reader) {
      const rows = statement.all(parameters) as unknown[][];
      return { rows, count: rows.length, columns: () => statement.columns().map(({ name }) => name) };
    }
    const { changes, lastInsertRowid } = statement.run(parameters);
    return { rows: [], count: changes, generatedKey: lastInsertRowid };
  }

  #prepared(sql: string): Sqlite.Statement {
    let statement = this.#statements.get(sql);
    if (statement) return statement;
    statement = this.#database.prepare(sql);
    if (statement.reader) statement.raw();
    // A pragma takes effect when it is prepared.
    if (sql.startsWith('PRAGMA')) return statement;
    if (this.#statements.size >= MOST_STATEMENTS) this.#statements.delete(this.#statements.keys().next().value!);
    this.#statements.set(sql, statement);
    return statement;
  }
}

function isBusy(error: unknown): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');
}
