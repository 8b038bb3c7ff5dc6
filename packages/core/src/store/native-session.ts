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

/** The part of a store session that runs them. None of them writes. */
export interface NativeSession {
  /** Checks the query as far as it can without the database. Gives the names of its parameters, in their order. */
  compile(query: NativeQuery): readonly string[];
  run(request: NativeRequest): Promise<NativeResult>;
  explain(request: NativeRequest): Promise<Omit<QueryPlan, 'toString'>>;
}
