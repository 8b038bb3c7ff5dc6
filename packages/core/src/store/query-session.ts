import type { CheckedQuery } from '@tsdo/jdoql';
import type { QueryPlan } from '@tsdo/spec';
import type { Eventually } from '../primitives/eventually.js';
import type { Lock } from './store.js';

/** What a store uses of an AbortSignal. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(event: 'abort', listener: () => void): void;
  removeEventListener(event: 'abort', listener: () => void): void;
}

/** One run of a query. The answer depends only on this, and on the stored objects of the classes in `query.reads`. */
export interface QueryRequest {
  /** The same object for as long as the query's text and the shapes of its arguments are the same. */
  readonly query: CheckedQuery;
  /** For each of the query's `uses`: a stored form or key, or an array of them. */
  readonly parameters: readonly unknown[];
  /** `'page'` is for a stream, and `'cursor'` for `page()`. */
  readonly purpose: 'ordered' | 'unordered' | 'page' | 'cursor';
  /** The rows that are wanted. The query's own range is worked into it. */
  readonly range?: { readonly offset: number; readonly limit: number };
  /** A position that an earlier page gave. The rows are those that come after it. */
  readonly after?: readonly unknown[];
  /** For a cursor: whether the ordering is turned round. */
  readonly backward?: boolean;
  readonly lock: Lock;
  /** The answer must come from the database, and not from a cache. */
  readonly fresh?: boolean;
  readonly signal?: Signal;
  /** When the signal will abort at the latest, by `performance.now()`. It is for a store that keeps this thread busy. */
  readonly deadline?: number;
}

export interface QueryRows {
  /** `StoredObject`s if the query gives its candidates. Otherwise arrays of stored forms, with objects as their keys. */
  readonly rows: unknown[];
  /** For a page: where its last row stands in the ordering, if the store can go on from there. */
  readonly last?: readonly unknown[];
  /** For a cursor: the same for each row. */
  readonly positions?: readonly (readonly unknown[] | undefined)[];
}

/** The part of a store session that runs queries. */
export interface QuerySession {
  run(request: QueryRequest): Eventually<QueryRows>;
  /** How many rows there are, whatever the range. */
  count(request: QueryRequest): Promise<number>;
  explain(request: QueryRequest): Promise<Omit<QueryPlan, 'toString'>>;
}
