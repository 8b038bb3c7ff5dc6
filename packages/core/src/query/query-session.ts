import type { CheckedQuery } from '@tsdo/jdoql';
import type { ClassModel } from '@tsdo/spec/spi';
import type { Key, StoredObject } from '../store.js';

/** A page of an extent, in key order. */
export interface ExtentPage {
  readonly model: ClassModel;
  readonly subclasses: boolean;
  readonly after: Key | undefined;
  /** How many objects the earlier pages had, for a view that has no key to go by. */
  readonly passed: number;
  readonly size: number;
}

/** The part of a store session that runs queries. */
export interface QuerySession {
  fetchPage(page: ExtentPage, lock: boolean): Promise<StoredObject[]>;
  /** `parameters` holds the stored form of each use of a parameter, by its `slot`. */
  query(query: CheckedQuery, parameters: readonly unknown[], lock: boolean): Promise<StoredObject[]>;
}
