import type Sqlite from 'better-sqlite3';
import type { Binding, BoundStatement, FunctionHost } from './binding.js';
import { RowCollector } from './row-collector.js';

const MAX_ARGUMENTS = 10_000;
/** Collecting pays only for a statement that gives many rows, and the last run is the best guess of that. */
const MIN_COLLECTED = 32;

/** The library reads arguments faster than an array, but the stack has no room for a long list. */
const argumentsOf = (values: readonly unknown[]): readonly unknown[] =>
  values.length < MAX_ARGUMENTS ? values : [values];

export function betterSqlite3Binding(Database: typeof Sqlite): Binding {
  return {
    name: 'better-sqlite3',
    open(path, { readonly = false, fileMustExist = false, nativeBinding, verbose }) {
      const database = new Database(path, { readonly, fileMustExist, nativeBinding, verbose });
      const collector = new RowCollector(database);
      return {
        native: database,
        ...functionHostOf(database),
        prepare(sql, exactIntegers) {
          const statement = database.prepare(sql);
          return {
            reader: statement.reader ? readerOf(statement, exactIntegers, collector) : undefined,
            run: (values) => statement.run(...argumentsOf(values)),
          };
        },
        inTransaction: () => database.open && database.inTransaction,
        close: () => void database.close(),
      };
    },
  };
}

/** Also serves bun:sqlite, which has the same two methods in its later versions. */
export function functionHostOf(database: Partial<Pick<Sqlite.Database, 'function' | 'aggregate'>>): FunctionHost {
  return {
    addFunction: (name, apply, { deterministic } = { deterministic: true }) =>
      void database.function?.(name, { deterministic, safeIntegers: true, varargs: true }, apply),
    addAggregate: (name, step, result) =>
      void database.aggregate?.<unknown>(name, { deterministic: true, safeIntegers: true, start: null, step, result }),
  };
}

function readerOf(statement: Sqlite.Statement, isExact: boolean, collector: RowCollector): BoundStatement['reader'] {
  statement.raw().safeIntegers(isExact);
  const collect = !isExact && collector.reader(statement);
  let lastCount = Infinity;
  return {
    rows(values) {
      const given = argumentsOf(values);
      const rows = collect && lastCount >= MIN_COLLECTED ? collect(given) : (statement.all(...given) as unknown[][]);
      lastCount = rows.length;
      return rows;
    },
    columns: () => statement.columns().map(({ name }) => name),
  };
}
