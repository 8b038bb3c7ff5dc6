// What the adapter asks of a library that binds SQLite to JavaScript. The option `driver` names one of them.
import type Sqlite from 'better-sqlite3';

export const DRIVER_NAMES = ['better-sqlite3', 'node:sqlite', 'bun:sqlite'] as const;

export type DriverName = (typeof DRIVER_NAMES)[number];

export interface Binding {
  readonly name: DriverName;
  open(path: string, options: OpenOptions): BoundDatabase;
}

export interface OpenOptions extends Pick<Sqlite.Options, 'readonly' | 'fileMustExist' | 'nativeBinding' | 'verbose'> {
  readonly allowsExtensions: boolean;
}

/** An error of SQLite has the name of its extended result code as `code`, such as `SQLITE_CONSTRAINT_UNIQUE`. */
export interface BoundDatabase extends FunctionHost {
  /** The library's own object. */
  readonly native: unknown;
  /** With `exactIntegers`, the statement gives integers as bigints. Otherwise it rounds those that are large. */
  prepare(sql: string, exactIntegers: boolean): BoundStatement;
  /** `undefined` if the library cannot tell. */
  inTransaction(): boolean | undefined;
  close(): void;
}

/** A library that has no such functions ignores the call. A statement that uses one is then refused. */
export interface FunctionHost {
  /** `apply` takes any number of arguments, and gets integers as bigints. What it throws fails the statement. */
  addFunction(name: string, apply: (...values: never[]) => unknown, options?: { deterministic: boolean }): void;
  /** An aggregate of one argument, whose total starts as null. */
  addAggregate(
    name: string,
    step: (total: unknown, next: unknown) => unknown,
    result: (total: unknown) => unknown,
  ): void;
}

export interface BoundStatement {
  /** Absent if the statement gives no rows. */
  readonly reader?: {
    rows(values: readonly unknown[]): unknown[][];
    columns(this: void): string[];
  };
  run(values: readonly unknown[]): { changes: number; lastInsertRowid: number | bigint };
  finalize?(): void;
}
