import type { Class } from '../declaration/declarations.js';
import type { FieldName } from '../declaration/field-types.js';
import type { Expression } from './typed-query-expressions.js';

/** Values for some fields of a class. `undefined` is the same as leaving the field out. */
export type FieldValues<T> = { readonly [K in keyof T as K & FieldName<T>]?: T[K] | undefined };

/** What an update sets: for each field a value or an expression, or for an embedded value some of its members. */
export type Assignments<T> = { readonly [K in keyof T as K & FieldName<T>]?: Assigned<T[K]> | undefined };

type Assigned<P> = P | Expression<P | null> | Members<NonNullable<P>>;
type Members<P> = P extends Date | Iterable<unknown> ? never : P extends object ? Assignments<P> : never;

/** Makes it a compile error that `Given` has a name which is no field of `T`. */
export type OnlyFields<T, Given> = Given & Record<Exclude<keyof Given, FieldName<T>>, never>;

export interface UpsertOptions<T> {
  /** The fields that identify a row: the key, or a unique field or group. Default: the key. */
  on?: readonly FieldName<T>[];
  /** The fields that a stored object takes from its row. Default: all that the row gives. `[]` only inserts. */
  update?: readonly FieldName<T>[];
}

/** `'skip'` leaves out the rows that another transaction has locked. `'never'` rejects with a `TimeoutError`. */
export type LockWait = 'skip' | 'never';

export interface LockOptions {
  /** Default: wait for the other transaction to end. */
  wait?: LockWait;
}

/** The methods of a manager that store plain values, or write without reading first. */
export interface WriteMethods {
  /** Calls the constructor without arguments, assigns the values, and makes the object persistent. */
  create<T extends object>(cls: Class<T>, values?: FieldValues<NoInfer<T>>): T;
  /** Assigns each value that is not `undefined`, and returns the object. An unknown name is refused before any is set. */
  assign<T extends object>(object: T, values: FieldValues<NoInfer<T>>): T;
  /**
   * Adds to a numeric field in the database itself, at the next flush. Transactions that only increment an object do
   * not conflict. The object need not be loaded.
   */
  increment<T extends object>(object: T, field: NumericName<T>, by?: number | bigint | string): void;
  /**
   * Inserts each row, or updates the object that has the same values for `on`, atomically. Fields that a row leaves
   * out get what `create` would give them. No lifecycle event fires.
   */
  upsert<T extends object>(
    cls: Class<T>,
    rows: Iterable<FieldValues<NoInfer<T>>>,
    options?: UpsertOptions<NoInfer<T>>,
  ): Promise<void>;
  /**
   * The object with these values for its key or a unique group. If there is none, it is inserted as by `upsert`, with
   * `others` too. Calls that race all get the same one.
   */
  findOrCreate<T extends object>(
    cls: Class<T>,
    unique: FieldValues<NoInfer<T>>,
    others?: FieldValues<NoInfer<T>>,
  ): Promise<T>;
}

/** A decimal is a string to the compiler. */
type NumericName<T> = {
  [K in FieldName<T>]: NonNullable<T[K & keyof T]> extends number | bigint | string ? K : never;
}[FieldName<T>];
