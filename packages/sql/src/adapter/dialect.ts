import type { IsolationLevel } from '@tsdo/spec';
import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';
import type { Column } from '../mapping/tables.js';
import type { QueryDialect } from './query-dialect.js';
import type { DdlDialect } from './schema-dialect.js';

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
  sortKey?(this: void, expression: string): string;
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
  /** Locks the selected rows of one table, of which `key` is a column. Used under `locking: 'clause'`. */
  lockClause(alias: string, key: string): string;
  /** What to bind for a limit or an offset, if not the number. */
  rowCount?(count: number): unknown;
  /** What follows the table's name in an insert that has only the generated `key` to fill. */
  defaultRow(key: string): string;
  /** What ends an insert that gives back `expression` as its one row. Default: a RETURNING clause. */
  returning?(expression: string): string;
  /**
   * Without `returning`: a query for the key that an insert just generated, where `generatedKey` is not that key.
   * `selected` is the column as a select list names it.
   */
  generatedKeyQuery?(key: Column, selected: string, generatedKey: unknown): [sql: string, parameters: unknown[]];
  classify(error: unknown): Fault;
  readonly ddl: DdlDialect;
  readonly query: QueryDialect;
}
