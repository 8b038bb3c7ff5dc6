import { setTimeout as sleep } from 'node:timers/promises';
import { Batch, type Connection, type ConnectionSettings, type Result, type StatementCache } from '@tsdo/sql';
import Sqlite from 'better-sqlite3';
import { addFunctions } from './functions.js';
import { RowCollector } from './row-collector.js';
import { EXACT_INTEGERS } from './types.js';

const LONGEST_PAUSE_MS = 25;
const MOST_ARGUMENTS = 10_000;

interface Prepared {
  readonly statement: Sqlite.Statement;
  /** For a statement that gives rows. */
  readonly read: ((values: readonly unknown[]) => unknown[][]) | undefined;
}

/** One open database, with its prepared statements. */
export class SqliteConnection {
  readonly database: Sqlite.Database;
  readonly #statements: StatementCache<Prepared>;
  readonly #collector: RowCollector;
  readonly #timeoutMs: number;

  constructor(path: string, options: Sqlite.Options, settings: ConnectionSettings) {
    // SQLite's own wait for a lock would block the process, which may be the one that holds the lock.
    this.database = new Sqlite(path, { ...options, timeout: 0 });
    this.#statements = settings.statementCache();
    this.#timeoutMs = settings.acquireTimeoutMs;
    addFunctions(this.database);
    this.#collector = new RowCollector(this.database);
  }

  /** One use of it. A statement runs on this thread, so only its wait for a lock can be cancelled. */
  lend(release: () => void): Connection {
    let waiting: { isCancelled: boolean } | undefined;
    return {
      execute: (sql, parameters) => {
        try {
          return this.#run(sql, parameters);
        } catch (error) {
          // A batch runs in a transaction, which has its lock, and part of it may be done.
          if (!isBusy(error) || parameters instanceof Batch) throw error;
          return this.#retry(sql, parameters, (waiting = { isCancelled: false }));
        }
      },
      cancel: async () => void (waiting && (waiting.isCancelled = true)),
      release,
    };
  }

  /** Ends a transaction that was left open. */
  reset(): void {
    if (this.database.open && this.database.inTransaction) this.database.exec('ROLLBACK');
  }

  close(): void {
    this.#statements.clear();
    this.database.close();
  }

  async #retry(
    sql: string,
    parameters: readonly unknown[] | undefined,
    wait: { isCancelled: boolean },
  ): Promise<Result> {
    const deadline = performance.now() + this.#timeoutMs;
    for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      await sleep(pause * (0.5 + Math.random()));
      if (wait.isCancelled) throw new Error('The wait for a lock was cancelled.');
      try {
        return this.#run(sql, parameters);
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) throw error;
      }
    }
  }

  #run(sql: string, parameters: readonly unknown[] = []): Result {
    const { statement, read } = this.#statements.get(sql) ?? this.#prepare(sql);
    if (parameters instanceof Batch) {
      const counts = parameters.map((row) => statement.run(...row).changes);
      return { rows: [], count: counts.reduce((sum, count) => sum + count, 0), counts };
    }
    // The driver reads arguments faster than an array, but the stack has no room for a long list.
    const values = parameters.length < MOST_ARGUMENTS ? parameters : [parameters];
    if (read) {
      const rows = read(values);
      return { rows, count: rows.length, columns: () => statement.columns().map(({ name }) => name) };
    }
    const { changes, lastInsertRowid } = statement.run(...values);
    return { rows: [], count: changes, generatedKey: lastInsertRowid };
  }

  #prepare(sql: string): Prepared {
    const statement = this.database.prepare(sql);
    const read = statement.reader ? this.#readerOf(statement) : undefined;
    // A pragma takes effect when it is prepared.
    if (!/^\s*pragma/i.test(sql)) this.#statements.add(sql, { statement, read });
    return { statement, read };
  }

  #readerOf(statement: Sqlite.Statement): Prepared['read'] {
    const isExact = statement.source.endsWith(EXACT_INTEGERS);
    statement.raw().safeIntegers(isExact);
    return (!isExact && this.#collector.reader(statement)) || ((values) => statement.all(...values) as unknown[][]);
  }
}

function isBusy(error: unknown): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');
}
