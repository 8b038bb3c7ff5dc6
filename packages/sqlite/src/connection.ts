import { Batch, type ConnectionSettings, type Result, type StatementCache } from '@tsdo/sql';
import Sqlite from 'better-sqlite3';
import { addFunctions } from './functions.js';
import { RowCollector } from './row-collector.js';
import { EXACT_INTEGERS } from './types.js';

const MAX_ARGUMENTS = 10_000;
/** Collecting pays only for a statement that gives many rows, and the last run is the best guess of that. */
const MIN_COLLECTED = 32;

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

  constructor(path: string, options: Sqlite.Options, settings: ConnectionSettings) {
    // SQLite's own wait for a lock would block the process, which may be the one that holds the lock.
    this.database = new Sqlite(path, { ...options, timeout: 0 });
    this.#statements = settings.statementCache();
    addFunctions(this.database);
    this.#collector = new RowCollector(this.database);
  }

  /** Ends a transaction that was left open. */
  reset(): void {
    if (this.database.open && this.database.inTransaction) this.database.exec('ROLLBACK');
  }

  close(): void {
    this.#statements.clear();
    this.database.close();
  }

  run(sql: string, parameters: readonly unknown[] = []): Result {
    const { statement, read } = this.#statements.get(sql) ?? this.#prepare(sql);
    if (parameters instanceof Batch) {
      const counts = parameters.map((row) => statement.run(...row).changes);
      return { rows: [], count: counts.reduce((sum, count) => sum + count, 0), counts };
    }
    // The driver reads arguments faster than an array, but the stack has no room for a long list.
    const values = parameters.length < MAX_ARGUMENTS ? parameters : [parameters];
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
    const readPlainly: Prepared['read'] = (values) => statement.all(...values) as unknown[][];
    const collect = !isExact && this.#collector.reader(statement);
    if (!collect) return readPlainly;
    let lastCount = Infinity;
    return (values) => {
      const rows = (lastCount < MIN_COLLECTED ? readPlainly : collect)(values);
      lastCount = rows.length;
      return rows;
    };
  }
}
