import { DataStoreError } from '@tsdo/spec';
import { Batch, type ConnectionSettings, type Result, type StatementCache } from '@tsdo/sql';
import type { Binding, BoundDatabase, BoundStatement, OpenOptions } from './bindings/binding.js';
import { addFunctions, addMathFunctions } from './functions.js';
import { QUOTED_TEXT } from './literals.js';
import { EXACT_INTEGERS } from './types.js';

const NOT_CODE = new RegExp(`${QUOTED_TEXT.source}|--.*|/\\*[^]*?\\*/`, 'g');

/** One open database, with its prepared statements. */
export class SqliteConnection {
  readonly database: BoundDatabase;
  readonly #binding: Binding;
  readonly #statements: StatementCache<BoundStatement>;

  constructor(binding: Binding, path: string, options: OpenOptions, settings: ConnectionSettings) {
    this.#binding = binding;
    this.database = binding.open(path, options);
    this.#statements = settings.statementCache((statement) => statement.finalize?.());
    // SQLite's own wait for a lock would block the process, which may be the one that holds the lock.
    this.#runOnce('PRAGMA busy_timeout = 0');
    addFunctions(this.database);
    if (!this.#has('ENABLE_MATH_FUNCTIONS')) addMathFunctions(this.database);
  }

  /** Ends a transaction that was left open. */
  reset(): void {
    const isOpen = this.database.inTransaction();
    try {
      if (isOpen !== false) this.#runOnce('ROLLBACK');
    } catch (error) {
      if (isOpen) throw error;
    }
  }

  close(): void {
    this.#statements.clear();
    this.database.close();
  }

  run(sql: string, parameters: readonly unknown[] = []): Result {
    const cached = this.#statements.get(sql);
    if (cached) return execute(cached, parameters);
    const statement = this.#prepare(sql);
    // A pragma takes effect when it is prepared.
    const isKept = !/^\s*pragma/i.test(sql) && this.#statements.add(sql, statement);
    return isKept ? execute(statement, parameters) : executeOnce(statement, parameters);
  }

  #runOnce(sql: string): Result {
    return executeOnce(this.#prepare(sql), []);
  }

  #has(compileOption: string): boolean {
    return this.#runOnce('PRAGMA compile_options').rows.some(([option]) => option === compileOption);
  }

  #prepare(sql: string): BoundStatement {
    // Some libraries would run the first and drop the rest.
    if (hasSecondStatement(sql)) throw new RangeError('The supplied SQL string contains more than one statement');
    try {
      return this.database.prepare(sql, sql.endsWith(EXACT_INTEGERS));
    } catch (cause) {
      const lacked = /^no such (function: tsdo_\w+|module: \w+)/.exec((cause as Error).message)?.[1].replace(':', '');
      if (!lacked) throw cause;
      throw new DataStoreError(
        `The statement needs the ${lacked}, which this version of ${this.#binding.name} does not provide. ` +
          `Upgrade the runtime, or use better-sqlite3 on Node.`,
        { cause },
      );
    }
  }
}

function hasSecondStatement(sql: string): boolean {
  if (!sql.includes(';')) return false;
  const code = sql.replace(NOT_CODE, ' ');
  return (/^\s*CREATE\s+(TEMP\w*\s+)?TRIGGER\b/i.test(code) ? /;\s*END\s*;\s*[^\s;]/i : /[^\s;]\s*;[\s;]*[^\s;]/).test(
    code,
  );
}

function execute(statement: BoundStatement, parameters: readonly unknown[]): Result {
  if (parameters instanceof Batch) {
    const counts = parameters.map((row) => statement.run(row).changes);
    return { rows: [], count: counts.reduce((sum, count) => sum + count, 0), counts };
  }
  if (statement.reader) {
    const rows = statement.reader.rows(parameters);
    return { rows, count: rows.length, columns: statement.reader.columns };
  }
  const { changes, lastInsertRowid } = statement.run(parameters);
  return { rows: [], count: changes, generatedKey: lastInsertRowid };
}

function executeOnce(statement: BoundStatement, parameters: readonly unknown[]): Result {
  try {
    return execute(statement, parameters);
  } finally {
    statement.finalize?.();
  }
}
