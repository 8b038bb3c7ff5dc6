import type { ScalarType } from '@tsdo/spec/spi';
import type { Column } from '../mapping/tables.js';
import type { Result } from './driver.js';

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
