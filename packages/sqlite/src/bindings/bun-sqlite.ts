import type Sqlite from 'better-sqlite3';
import { functionHostOf } from './better-sqlite3.js';
import type { Binding } from './binding.js';

/** The part of bun:sqlite that is used. */
export interface BunSqlite {
  Database: new (
    path: string,
    options: { readonly: true } | { readwrite: true; create: boolean },
  ) => Partial<Pick<Sqlite.Database, 'function' | 'aggregate'>> & {
    readonly inTransaction: boolean;
    prepare(sql: string): {
      readonly columnNames: string[];
      safeIntegers(isOn: boolean): unknown;
      values(values: readonly unknown[]): unknown[][];
      run(values: readonly unknown[]): { changes: number; lastInsertRowid: number | bigint };
      finalize(): void;
    };
    close(): void;
  };
}

export function bunSqliteBinding({ Database }: BunSqlite): Binding {
  return {
    name: 'bun:sqlite',
    open(path, { readonly, fileMustExist }) {
      const database = new Database(path, readonly ? { readonly } : { readwrite: true, create: !fileMustExist });
      return {
        native: database,
        ...functionHostOf(database),
        prepare(sql, exactIntegers) {
          const statement = database.prepare(sql);
          statement.safeIntegers(exactIntegers);
          // The names are asked for later, when the statement may have been finalized.
          let names = statement.columnNames;
          const rows = (values: readonly unknown[]): unknown[][] => {
            const found = statement.values(values);
            if (exactIntegers) names = statement.columnNames;
            return found;
          };
          return {
            reader: names.length > 0 ? { rows, columns: () => names } : undefined,
            run: (values) => statement.run(values),
            finalize: () => statement.finalize(),
          };
        },
        inTransaction: () => database.inTransaction,
        close: () => database.close(),
      };
    },
  };
}
