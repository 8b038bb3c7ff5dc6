// What an adapter provides: a driver, a dialect, an introspector and the capabilities that it detected.
import type { FactoryOptions, IsolationLevel, Warning } from '@tsdo/spec';
import type { OptionRules, ScalarKind, ScalarType } from '@tsdo/spec/spi';
import type { Column } from '../mapping/tables.js';
import type { Capabilities } from './capabilities.js';

export interface Result {
  /** Each row is an array of the driver's raw values. */
  readonly rows: unknown[][];
  /** How many rows a write matched, whether or not it changed them. */
  readonly count: number;
  /** The key that an insert generated, for a database without `returning`. */
  readonly generatedKey?: unknown;
}

export interface Connection {
  /** A statement without `parameters` is run once, and is not worth preparing. */
  execute(sql: string, parameters?: readonly unknown[]): Result | Promise<Result>;
  /** Gives the connection back. A broken one may be in any state, and must not be used again. */
  release(broken: boolean): void;
}

/**
 * `'read'` is for one statement outside a transaction. `'spare'` is for DDL that cannot run in the caller's
 * transaction, and must not wait for the pool, which the caller may have exhausted.
 */
export type Purpose = 'read' | 'transaction' | 'spare';

export interface Driver {
  acquire(purpose: Purpose): Promise<Connection>;
  close(): Promise<void>;
}

/** How one kind of value is stored. Values are in their stored form, and never null. */
export interface TypeMapping {
  /** The type of a new column. */
  sqlType(type: ScalarType): string;
  /** The types of existing columns that can hold the kind, as the introspector names them. */
  readonly fits: RegExp;
  /** Gives what the driver binds. Throws a `ValidationError` naming `label` for what the database cannot hold. */
  encode?(this: void, stored: never, label: string): unknown;
  /** Replaces the standard decoder, which takes numbers, strings, bigints and buffers, and dates as ISO text. */
  decode?(this: void, raw: never): unknown;
  /** Wraps an expression that is selected. */
  read?(expression: string): string;
  /** Wraps a placeholder. */
  bind?(placeholder: string, type: ScalarType): string;
  /** Wraps an expression that is ordered, or compared with another number, if the column's own order is wrong. */
  sortKey?(expression: string): string;
}

/** What went wrong, in terms that are the same on every database. */
export interface Fault {
  readonly kind:
    | 'unique'
    | 'foreign-key'
    | 'not-null'
    | 'check'
    | 'value'
    | 'deadlock'
    | 'serialization'
    | 'timeout'
    | 'connection'
    | 'schema'
    | 'other';
  /** As much as the database tells. */
  readonly constraint?: string;
  readonly table?: string;
  readonly columns?: readonly string[];
}

export interface Dialect {
  readonly types: Readonly<Record<ScalarKind, TypeMapping>>;
  quote(identifier: string): string;
  /** `position` counts from 1. */
  placeholder(position: number): string;
  /** A placeholder for an array of the column's values. Needed for the capabilities that use arrays. */
  arrayPlaceholder?(position: number, column: Column): string;
  /** The statements that start a transaction. Without a level it is read committed. */
  begin(isolation: IsolationLevel | undefined): string[];
  /** Locks the selected rows of one table. Empty if a transaction locks the whole database. */
  lockClause(alias: string): string;
  /** `bind` gives a placeholder. */
  paging(limit: number, offset: number, bind: (value: unknown) => string): string;
  /** One or more terms of ORDER BY. */
  orderBy(expression: string, descending: boolean, nulls: 'first' | 'last' | undefined): string;
  /** What follows the table's name in an insert that names no column. */
  readonly defaultRow: string;
  classify(error: unknown): Fault;
  readonly ddl: DdlDialect;
}

export interface DdlDialect {
  /** What follows the name of a primary key column that the database generates, PRIMARY KEY included. */
  generatedKey(type: ScalarType): string;
  /** A default that gives the present instant. */
  readonly now: string;
  /** A default, which cannot be bound. `value` has been encoded. */
  literal(value: unknown, type: ScalarType): string;
  /** What follows the closing parenthesis of CREATE TABLE. */
  readonly tableOptions: string;
  indexedColumn(column: Column, unique: boolean): string;
  /** Drops tables that may refer to each other. The names are quoted. */
  dropTables(tables: readonly string[]): string[];
  /** Keeps other processes from changing the schema until `unlock`, or until the transaction ends. */
  readonly lock: readonly string[];
  readonly unlock: readonly string[];
}

export interface LiveColumn {
  readonly name: string;
  /** In lower case, without a length. */
  readonly type: string;
  /** The name to cast to, where that differs. */
  readonly castType?: string;
  readonly nullable: boolean;
  /** The most characters. */
  readonly length?: number;
  readonly precision?: number;
  /** The digits after the point of a decimal, or of a time's seconds. */
  readonly scale?: number;
}

export interface LiveTable {
  readonly columns: LiveColumn[];
  /** The primary key is one of them. */
  readonly indexes: { readonly columns: readonly string[]; readonly unique: boolean }[];
}

export type Run = (sql: string, parameters?: readonly unknown[]) => Promise<Result>;

export interface Introspector {
  /** The tables and views that exist, under the names that were asked for. */
  describeTables(run: Run, names: readonly string[]): Promise<Map<string, LiveTable>>;
}

export interface Adapter {
  readonly driver: Driver;
  readonly dialect: Dialect;
  readonly introspector: Introspector;
  readonly capabilities: Capabilities;
}

/** The settings that every driver needs, with their defaults filled in. */
export interface ConnectionSettings {
  readonly maxConnections: number;
  readonly acquireTimeoutMs: number;
  warn(this: void, warning: Warning): void;
}

export interface AdapterDefinition<Options extends FactoryOptions> {
  /** The URL schemes that it takes, without the colon. */
  readonly schemes: readonly string[];
  /** A URL to show when a wrong one is given. */
  readonly exampleUrl: string;
  /** Its own options. */
  readonly options: OptionRules;
  /** Connects, and finds out what the server can do. What it throws becomes a `ConnectionError`. */
  connect(options: Options, settings: ConnectionSettings): Promise<Adapter>;
}
