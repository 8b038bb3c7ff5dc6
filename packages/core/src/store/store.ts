import type { IsolationLevel, LockWait, Statistics, SessionSettings } from '@tsdo/spec';
import type { ClassModel, CollectionField, FieldModel, ReferenceField, ValueField } from '@tsdo/spec/spi';
import type { StoreAdministration } from './administration.js';
import type { Eventually } from '../primitives/eventually.js';
import type { BulkSession } from './bulk-session.js';
import type { QuerySession } from './query-session.js';
import type { NativeSession } from './native-session.js';

/** The stored form of the one part of a key, or an array of them when `keyParts` has several. */
export type Key = NonNullable<unknown>;

/** Whether a read locks its rows. A `LockWait` locks them without waiting for other transactions. */
export type Lock = boolean | LockWait;

/** A reference as it is read from a store. It is a bare key unless a class in it has subclasses. */
export class StoredReference {
  readonly model: ClassModel;
  readonly key: Key;
  /** The references in its key whose classes have subclasses, innermost first. */
  readonly inKey: readonly StoredReference[];

  constructor(model: ClassModel, key: Key, inKey: readonly StoredReference[] = []) {
    this.inKey = inKey;
    this.model = model;
    this.key = key;
  }
}

/** One object as it was read. The reader takes over `values`. */
export interface StoredObject {
  readonly model: ClassModel;
  readonly key: Key;
  readonly version: number | undefined;
  /** Stored forms by field index, `undefined` where not read. A reference is a `Key` or a `StoredReference`. */
  readonly values: unknown[];
}

/** One element of a collection as it was read. An element or key that is an object is a `StoredObject`. */
export interface StoredElement {
  readonly owner: Key;
  readonly key: unknown;
  readonly element: unknown;
  /** Where it stands in a list that has its own table. */
  readonly position?: number;
}

/** Narrows a read or a write to the rows of one tenant. */
export interface TenantMatch {
  readonly field: ValueField | ReferenceField;
  /** A stored form or a key. */
  readonly stored: Key;
}

/** The tenant that the owners of a collection must have, and that of its elements. */
export interface ElementTenants {
  readonly owner?: TenantMatch;
  readonly element?: TenantMatch;
}

/** One object to write. Arrays hold stored forms by field index, with references as keys. */
export interface RowWrite {
  /** Undefined for an insert whose key the store generates. */
  readonly key: Key | undefined;
  readonly values: readonly unknown[];
  /** The version that the row must have. */
  readonly version?: number;
  /** The version to write. Without it, an update that raises the version adds one to the row's. */
  readonly nextVersion?: number;
}

/** Changes the same fields of objects of one class. Its rows all have a `version`, or none has; so for `nextVersion`. */
export interface UpdateBatch {
  readonly model: ClassModel;
  readonly fields: readonly FieldModel[];
  readonly raisesVersion: boolean;
  /** A row of another tenant counts as missing. */
  readonly tenant?: TenantMatch;
  readonly rows: readonly RowWrite[];
}

/** What changed in one collection that has its own table. Elements and keys are stored forms, objects their keys. */
export type CollectionChange =
  /** `fresh`: the owner was just inserted, so there is nothing to remove. Map elements are `[key, value]`. */
  | { readonly kind: 'replace'; readonly elements: readonly unknown[]; readonly fresh: boolean }
  /** Sets and maps. `removed` holds elements or map keys. An added one may be there already. */
  | { readonly kind: 'edit'; readonly removed: readonly unknown[]; readonly added: readonly unknown[] }
  /** Lists: goes after whatever is last in the store. */
  | { readonly kind: 'append'; readonly elements: readonly unknown[] }
  /** Lists: `kept` elements follow the removed ones, and move. */
  | {
      readonly kind: 'splice';
      readonly start: number;
      readonly removed: number;
      readonly kept: number;
      readonly elements: readonly unknown[];
    };

export interface CollectionWrite {
  readonly owner: Key;
  readonly change: CollectionChange;
}

/** One manager's use of a store. Its calls never overlap. */
export interface StoreSession {
  /** Sends nothing: the store's own transaction starts with the first write or lock, or when `isolation` needs it. */
  begin(isolation: IsolationLevel | undefined): void;
  commit(): Eventually<void>;
  rollback(): Promise<void>;
  /** Savepoints are numbered from 0, innermost last. */
  setSavepoint(depth: number): Promise<void>;
  rollbackToSavepoint(depth: number): Promise<void>;
  releaseSavepoint(depth: number): Promise<void>;
  /** The error after which the store's transaction can only roll back, if there was one. */
  readonly failure: unknown;
  /** Whether the store's own transaction has started. */
  readonly isOpen: boolean;
  /** While true, reads see all that has been committed, as no cache and no lagging copy of the store is asked. */
  needsLatest: boolean;
  /** Gives back what unfinished streams hold. No transaction is active. */
  close?(): void;
  /** Runs the writes of one flush. */
  flush(writes: () => Promise<void>): Promise<void>;

  /** The default fetch group and `lazyFields` of the objects that exist, in any order. */
  fetch(
    root: ClassModel,
    keys: readonly Key[],
    lazyFields: readonly FieldModel[],
    lock: Lock,
    tenant?: TenantMatch,
  ): Eventually<StoredObject[]>;
  /** The elements of a collection for several owners, each owner's in order. */
  fetchElements(
    field: CollectionField,
    owners: readonly Key[],
    lock: boolean,
    tenants?: ElementTenants,
  ): Promise<StoredElement[]>;
  readonly queries: QuerySession;
  readonly native: NativeSession;
  readonly bulk?: BulkSession;

  /**
   * Inserts in order, and gives the keys if the rows have none. The store fills in each field that is generated by
   * default and `undefined`; these are the same in all the rows.
   */
  insert(model: ClassModel, rows: readonly RowWrite[]): Eventually<Key[]>;
  /** Gives the positions of the rows that were missing or failed their check. */
  update(batch: UpdateBatch): Eventually<number[]>;
  /** Gives positions as `update` does. The objects' own collections have been emptied. */
  delete(model: ClassModel, rows: readonly RowWrite[], tenant?: TenantMatch): Eventually<number[]>;
  /** The half of collection changes that only removes rows. It runs before objects are deleted. */
  removeElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void>;
  /** The other half. It runs after objects are inserted, and after each owner was written and so locked. */
  addElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void>;
}

/** What the store does by itself when objects are written. */
export interface SideEffects {
  /** Whether writing an object of the class runs code that may change any row. */
  hasTriggers(model: ClassModel): boolean;
  /** Whether another write may delete an object of the class. */
  mayBeDeleted(model: ClassModel): boolean;
  /** Whether a row may hold other values than those that were written to it. */
  rewritesRows(model: ClassModel): boolean;
}

/** All that the object runtime asks of a database. */
export interface Store {
  readonly capabilities: Readonly<Record<string, unknown>>;
  /** JDO's names of the optional features that depend on the store. */
  readonly supportedOptions: readonly string[];
  /** Tells the store of classes. It checks their tables before its next statement. */
  addClasses(models: readonly ClassModel[]): void;
  /** Checks now the tables that are not checked yet. */
  prepare(): Promise<void>;
  /**
   * Whether deleting an object and inserting it again with the same key and values leaves the store as it was, which
   * a column that is not mapped or a foreign key that cascades would prevent. Without this method, it is taken not to.
   */
  canReinsert?(model: ClassModel): boolean;
  /** Undefined if the store is not known to have any. */
  sideEffects?(): SideEffects | undefined;
  /** The next datastore id. It never waits. */
  nextId(model: ClassModel): number;
  /** Once `signal` aborts, the session stops its statement, and can only roll back. */
  openSession(signal?: AbortSignal, settings?: SessionSettings): StoreSession;
  statistics(): Omit<Statistics, 'objects' | 'queries'>;
  readonly manager: StoreAdministration;
  /** Gives `finishing` and running statements a moment to end, and then stops them. */
  close(finishing?: Promise<unknown>): Promise<void>;
}
