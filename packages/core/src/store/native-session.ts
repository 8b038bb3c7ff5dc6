import type { QueryPlan } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import type { Signal } from './query-session.js';
import type { Key, StoredObject } from './store.js';

/** A query in the store's own language. */
export interface NativeQuery {
  readonly text: string;
  readonly model: ClassModel | undefined;
  /** Whether the rows are to become objects of `model`. */
  readonly givesObjects: boolean;
  /** Whether it may be any statement. Otherwise it only reads, unless it says that it returns the rows that it writes. */
  readonly writes: boolean;
}

export interface NativeRequest extends NativeQuery {
  /** The application's values, but a `StoredReference` for an object and an array for a Set. */
  readonly parameters: ReadonlyMap<string, unknown>;
  /** Whether a transaction is active, and whether it locks the objects that it reads. */
  readonly inTransaction: boolean;
  readonly lock: boolean;
  readonly signal: Signal;
}

/**
 * Objects, the keys of objects that are yet to be read, or the application's values. `locked` says that the query's own
 * text has locked the rows.
 */
export type NativeResult =
  | { readonly objects: StoredObject[]; readonly locked?: boolean }
  | { readonly keys: Key[]; readonly locked?: boolean }
  | { readonly names: string[]; readonly rows: unknown[][] };

/** What can be told of a query without the database. */
export interface NativeDescription {
  /** The names of its parameters, in their order. */
  readonly parameters: readonly string[];
  readonly writes: boolean;
  /** The classes that it names. */
  readonly models: readonly ClassModel[];
}

export interface NativeWrite {
  readonly count: number;
  /** The rows that it returned. */
  result(): NativeResult;
  /** Whether it names the column of a version, and so may have raised one. */
  readonly namesVersion: boolean;
}

/** A result that is read a page at a time. */
export interface NativeStream {
  /** Returns `undefined` after the last page. */
  read(signal: Signal): Promise<NativeResult | undefined>;
  /** It never rejects. */
  close(): Promise<void>;
}

/** The part of a store session that runs them. */
export interface NativeSession {
  /** The names of its parameters, in their order. */
  compile(query: NativeQuery): readonly string[];
  /** Is asked instead of `compile`. A store that has `prepareWrite` needs it. */
  describe?(query: NativeQuery): NativeDescription;
  run(request: NativeRequest): Promise<NativeResult>;
  /** Without it, the whole result is one page. */
  stream?(request: NativeRequest): Promise<NativeStream>;
  /** Checks a write, and returns a function that runs it. It changes only the hierarchies of `roots`. */
  prepareWrite?(request: NativeRequest, roots: readonly ClassModel[] | 'all'): Promise<() => Promise<NativeWrite>>;
  explain(request: NativeRequest): Promise<Omit<QueryPlan, 'toString'>>;
}
