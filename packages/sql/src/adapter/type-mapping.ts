import type { ScalarType } from '@tsdo/spec/spi';
import type { Column } from '../mapping/tables.js';
import type { LiveColumn } from './schema-dialect.js';

/** How one kind of value is stored. Values are in their stored form, and never null. */
export interface TypeMapping {
  /** The type of a new column. `column` is there when the type may depend on the rest of its table. */
  sqlType(type: ScalarType, column?: Column): string;
  /** The types of existing columns that can hold the kind, as the introspector names them. */
  readonly fits: RegExp;
  /** Gives what the driver binds. Throws a `ValidationError` naming `label` for what the database cannot hold. */
  encode?(this: void, stored: never, label: string): unknown;
  /**
   * Replaces the standard decoder, which takes numbers, strings, bigints and buffers, and dates as ISO text. It is
   * given what `read` selects and, by an SQL query, what the bare column gives.
   */
  decode?(this: void, raw: never): unknown;
  /**
   * Whether `encode` takes the kind's whole range: for a `date`, the text form of a `StoredInstant`, and for a `bigint`,
   * unsigned values from 2^63. Otherwise it is given whole milliseconds, and such bigints are refused.
   */
  readonly hasFullRange?: boolean;
  /** Wraps an expression that is selected. */
  read?(expression: string): string;
  /** Wraps a placeholder. */
  bind?(placeholder: string, type: ScalarType): string;
  /**
   * Wraps an expression that is ordered, grouped or compared, if the column's own order is wrong. Except for a decimal,
   * it must still read as the value, as DISTINCT selects it.
   */
  sortKey?(this: void, expression: string, type: ScalarType): string;
  /** The condition that two values are equal, where `=` is wrong for them and their sort keys would not serve. */
  equals?(this: void, left: string, right: string, type: ScalarType): string | undefined;
  /** How an existing column that fits differs from one of `sqlType`, beside its length and scale. */
  quirksOf?(live: LiveColumn, column: Column): ColumnQuirks | undefined;
  /** The quirks that a column of `sqlType` has. They hold until the column has been looked at. */
  ownQuirksOf?(type: ScalarType): ColumnQuirks | undefined;
}

/** What it takes to use a column of another type than TSDO would have given it. */
export interface ColumnQuirks {
  /** Replaces the column's type with one of the same kind, which tells the dialect how it is stored. */
  readonly type?: ScalarType;
  /** Wraps the column wherever it is read or compared, so that it looks like one that TSDO made. */
  expression?(this: void, column: string): string;
  /** Changes a stored form that was read. */
  afterRead?(this: void, stored: never): unknown;
  /** Replaces the kind's `encode`. */
  encode?(this: void, stored: never): unknown;
  /** Replaces it only for values that are written. */
  encodeToStore?(this: void, stored: never): unknown;
  /** For a value that the column would change: what it holds, such as `'15 significant digits'`. */
  limit?(this: void, stored: never): string | false;
  /**
   * Whether the stored form that was read from `raw` equals the column's value when it is bound again. One that does
   * not cannot be a key, a position in a stream, or copied.
   */
  isExact?(this: void, raw: never, stored: never): boolean;
  /** Whether the rows that sort after this value are those that compare as greater, so that a stream can resume there. */
  canSeek?(this: void, raw: never, stored: never): boolean;
  /** Whether its values cannot be bound as the elements of an array. */
  readonly avoidsArrays?: boolean;
}
