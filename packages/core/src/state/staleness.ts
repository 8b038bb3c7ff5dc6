// The one rule for whether a loaded value is still good. A value is fresh if it was loaded in the active transaction,
// or outside a transaction by the latest read. A stale value stays readable. The next lookup or query that finds its
// object refreshes it, unless the application has read or changed that object since the transaction began.
import type { ObjectState } from '@tsdo/spec';
import { isCollection, type ClassModel, type FieldModel, type Slot } from '@tsdo/spec/spi';
import { isUnchangedState } from './lifecycle.js';

/** The load time of an object that has never been loaded. */
export const NEVER = 0;
/** The load time of an object that is known to be out of date. */
export const OUTDATED = -1;

export interface LoadedValue {
  loadedAt: number;
}

export interface LoadedObject extends LoadedValue {
  readonly model: ClassModel;
  readonly state: ObjectState;
  /** Whether the default fetch group is loaded. */
  readonly loaded: boolean;
  readonly inStore: boolean;
  readonly readAt: number;
  changedInPlace(): boolean;
}

export interface LoadedCollection extends LoadedValue {
  readonly field: FieldModel;
  readonly dirty: boolean;
}

/** Whether every change to the field raises the version of its owner, so that an equal version proves it unchanged. */
export function isVersioned({ version }: ClassModel, field?: FieldModel): boolean {
  const isInverse = field !== undefined && field.kind !== 'value' && field.mappedBy !== undefined;
  return (
    !isInverse &&
    !(field && hidesElements(field)) &&
    (version.strategy === 'number' || version.strategy === 'timestamp')
  );
}

/** Whether a filter can take an element out of the collection by a change to that element alone. */
export function hidesElements(field: FieldModel): boolean {
  const hides = (type: Slot['type'] | undefined): boolean =>
    type?.kind === 'object' && type.model.filters.some(({ kind }) => kind !== 'tenant');
  return isCollection(field) && (hides(field.element.type) || hides(field.key?.type));
}

/** One manager's logical clock, and the judgements that rest on it. */
export class Freshness {
  #now = 1;
  #transactionStart = NEVER;

  /** Rises when a transaction begins or ends, and with each read from the store outside one. */
  get now(): number {
    return this.#now;
  }

  /** When the active transaction began, which also identifies it. `NEVER` if none is active. */
  get transactionStart(): number {
    return this.#transactionStart;
  }

  /** Returns a time that is later than all before it. Outside a transaction, that makes every loaded value stale. */
  tick(): number {
    return ++this.#now;
  }

  beginTransaction(): void {
    this.#transactionStart = this.tick();
  }

  endTransaction(): void {
    this.#transactionStart = NEVER;
    this.tick();
  }

  beginRead(): void {
    if (this.#transactionStart === NEVER) this.tick();
  }

  /** Whether a time lies in the active transaction, or outside one is that of the latest read. */
  isCurrent(time: number): boolean {
    return time >= (this.#transactionStart || this.#now);
  }

  markFresh(value: LoadedValue): void {
    value.loadedAt = this.#now;
  }

  /** The next read replaces the object's values, even if the application has seen them in this transaction. */
  markOutdated(object: LoadedValue): void {
    object.loadedAt = OUTDATED;
  }

  isFresh({ loadedAt }: LoadedValue): boolean {
    return this.isCurrent(loadedAt);
  }

  /** Whether the object's row can be used without a read, stale or not. */
  isUsable({ loaded, loadedAt }: LoadedObject): boolean {
    return loaded && loadedAt !== OUTDATED;
  }

  /** Whether newer values may replace the object's. What the application has seen in this transaction must not move. */
  mayRefresh(object: LoadedObject): boolean {
    if (this.isFresh(object) || (this.isCurrent(object.readAt) && object.loadedAt !== OUTDATED)) return false;
    return object.state === 'persistent-nontransactional' && !object.changedInPlace();
  }

  /** Whether a read under a lock may replace the object's values. Only changes that are not committed prevent it. */
  mayRefreshUnderLock(object: LoadedObject): boolean {
    return isUnchangedState(object.state) && !object.changedInPlace();
  }

  /** Whether a load must read the object's row. With `refreshes`, a stale row is read as well as a missing one. */
  needsRow(object: LoadedObject, refreshes: boolean): boolean {
    if (!object.inStore) return false;
    return !object.loaded || ((refreshes || object.loadedAt === OUTDATED) && this.mayRefresh(object));
  }

  /** Whether a load must read again a collection that is loaded. */
  needsCollection(owner: LoadedObject, collection: LoadedCollection, refreshes: boolean): boolean {
    if (collection.dirty || !this.isUnconfirmed(owner, collection)) return false;
    return collection.loadedAt < owner.loadedAt || (refreshes && !this.isCurrent(owner.readAt));
  }

  /** Whether others may have changed a loaded collection without any version check being able to tell. */
  isUnconfirmed(owner: LoadedObject, collection: LoadedCollection): boolean {
    return isCollection(collection.field) && !isVersioned(owner.model, collection.field) && !this.isFresh(collection);
  }

  /**
   * Whether an object that a stale collection holds can be deleted with the owner before the collection is read again.
   * It may have moved to another owner, so its version check must be able to tell, and not be bound to fail.
   */
  mayCascadeTo(owner: LoadedObject, collection: LoadedCollection, element: LoadedObject): boolean {
    if (!this.isUnconfirmed(owner, collection) || this.isFresh(element)) return true;
    return this.isUsable(element) && isVersioned(element.model) && collection.loadedAt >= owner.loadedAt;
  }
}
