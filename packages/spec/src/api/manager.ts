import type { Class } from '../declaration/declarations.js';
import type { FieldName } from '../declaration/field-types.js';
import type { PersistenceManagerFactory } from './factory.js';
import type { SoftDeleteMethods } from './filters.js';
import type { LifecycleListener } from './lifecycle.js';
import type { ObjectId, ObjectKey } from './object-id.js';
import type { FetchPaths } from './paths.js';
import type { QueryMethods } from './query.js';
import type { Transaction, TransactionOptions } from './transaction.js';
import type { LockOptions, WriteMethods } from './writes.js';

/** How to load an object by its key. */
export interface LoadOptions<T, Paths extends readonly string[]> {
  /** Paths to load with it. */
  fetch?: FetchPaths<T, Paths>;
  /** Locks its row until the transaction ends, and reads it afresh. A row that is skipped is not found. */
  lock?: boolean | LockOptions;
}

/** What the elements of a second-class collection must be instances of, such as `String`, `Date` or `Topic`. */
export type ElementType = Class | BigIntConstructor;

/** The arguments after the element type. Null stands for one that is left out. */
type CollectionLimits<Element> = [
  allowNulls?: boolean,
  initialCapacity?: number | null,
  loadFactor?: number | null,
  initialContents?: Iterable<Element> | null,
];

/**
 * One unit of work: it holds one object for each identity, notices what changes, and stores that at commit.
 *
 * A method returns a promise exactly when it may talk to the database. An `…All` method tries every element, and
 * reports those that failed together, in the `failures` of one `UserError`.
 */
export interface PersistenceManager extends QueryMethods, WriteMethods, SoftDeleteMethods, AsyncDisposable {
  /** Any value that the application wants to keep with the manager. */
  userObject: unknown;
  /** The starting value of each new query's `ignoreCache`. */
  ignoreCache: boolean;
  /** True: calls that overlap take turns. False: a call is refused while another is running. */
  multithreaded: boolean;
  /** Whether a new object may take the key of one that was deleted in the same transaction. Default: true. */
  supersedeDeletedInstance: boolean;
  /** True (the default): `getObjectId` makes a new id each time. False: it gives the same one. */
  requireCopyObjectId: boolean;
  /** False: Dates, JSON, bytes and embedded values are not watched, and a change in place needs `makeDirty`. Default: true. */
  requireTrackedSCO: boolean;

  /** The manager's one transaction, whether or not it is active. */
  currentTransaction(): Transaction;
  /** Runs `work` in a transaction of this manager, or in a savepoint if one is active. Overlapping calls take turns. */
  transaction<Result>(
    work: (pm: PersistenceManager) => Result | Promise<Result>,
    options?: TransactionOptions,
  ): Promise<Result>;
  /** Writes the changes made so far, without committing them. */
  flush(): Promise<void>;

  /** Stores the object at commit, with all that it refers to. A datastore identity is final when this returns. */
  makePersistent<T extends object>(object: T): T;
  makePersistentAll<T extends object>(objects: Iterable<T>): T[];
  /** Deletes the object at commit, with its dependent objects. */
  deletePersistent(object: object): void;
  deletePersistentAll(objects: Iterable<object>): void;
  /** Lets go of an unchanged object: it keeps its loaded values and loses its identity. The stored object stays. */
  makeTransient(object: object): void;
  makeTransientAll(objects: Iterable<object>): void;
  /** A persistent object has its version checked at commit even if unchanged. A transient one is restored by rollback. */
  makeTransactional(object: object): Promise<void>;
  makeTransactionalAll(objects: Iterable<object>): Promise<void>;
  /** Takes an unchanged object out of the transaction. */
  makeNontransactional(object: object): void;
  makeNontransactionalAll(objects: Iterable<object>): void;
  /** Makes an unchanged object hollow. */
  evict(object: object): void;
  /** Without an argument: every object that is not in the transaction. */
  evictAll(objects?: Iterable<object>): void;

  /** Loads the paths and gives the object. Without paths, loads every field of the object itself. */
  retrieve<T extends object | null, const Paths extends readonly string[]>(
    object: T,
    ...paths: FetchPaths<NonNullable<T>, Paths>
  ): Promise<T>;
  retrieveAll<T extends object, const Paths extends readonly string[]>(
    objects: Iterable<T>,
    ...paths: FetchPaths<T, Paths>
  ): Promise<T[]>;
  retrieveAll<T extends object>(objects: Iterable<T>, defaultFetchGroupOnly: boolean): Promise<T[]>;
  /** Reads again what is loaded of the object, dropping its changes that are not flushed. */
  refresh(object: object): Promise<void>;
  /** Without an argument: every object in the transaction, or outside a transaction every loaded object. */
  refreshAll(objects?: Iterable<object>): Promise<void>;

  /**
   * A copy of a persistent object that belongs to no manager, and can be changed anywhere. It holds the default fetch
   * group and `paths`; other references hold hollow copies. In a transaction, changes are flushed first.
   */
  detachCopy<T extends object, const Paths extends readonly string[]>(
    object: T,
    ...paths: FetchPaths<T, Paths>
  ): Promise<T>;
  /** An object that several of them reach is copied once. */
  detachCopyAll<T extends object, const Paths extends readonly string[]>(
    objects: Iterable<T>,
    ...paths: FetchPaths<T, Paths>
  ): Promise<T[]>;
  /**
   * Makes the changes of a detached copy, and of the copies that it reaches, to this manager's objects, and gives the
   * object for the copy. New objects that the copies refer to are stored as copies too: nothing that is given changes.
   * Rejects with `OptimisticConflictError`, and attaches nothing, if the copy or a changed one is out of date.
   */
  attach<T extends object>(copy: T): Promise<T>;
  attachAll<T extends object>(copies: Iterable<T>): Promise<T[]>;

  /**
   * The object with this identity, even if this transaction has deleted it. With `validate` false it may be hollow,
   * and may not exist. With true, the store is asked even for a nontransactional object that this transaction has read.
   */
  getObjectById<T extends object, const Paths extends readonly string[] = []>(
    id: ObjectId<T>,
    validateOrOptions?: boolean | LoadOptions<T, Paths>,
  ): Promise<T>;
  /** The object with this key. Rejects with `ObjectNotFoundError` if there is none. */
  getObjectById<T extends object, const Paths extends readonly string[] = []>(
    cls: Class<T>,
    key: ObjectKey,
    options?: LoadOptions<T, Paths>,
  ): Promise<T>;
  /** As `getObjectById`, but gives null if there is no such object. */
  findObjectById<T extends object, const Paths extends readonly string[] = []>(
    id: ObjectId<T>,
    options?: LoadOptions<T, Paths>,
  ): Promise<T | null>;
  findObjectById<T extends object, const Paths extends readonly string[] = []>(
    cls: Class<T>,
    key: ObjectKey,
    options?: LoadOptions<T, Paths>,
  ): Promise<T | null>;
  /** As `getObjectById` for each, in the order given. */
  getObjectsById<T extends object, const Paths extends readonly string[] = []>(
    ids: Iterable<ObjectId<T>>,
    validateOrOptions?: boolean | LoadOptions<T, Paths>,
  ): Promise<T[]>;
  getObjectsById<T extends object, const Paths extends readonly string[] = []>(
    cls: Class<T>,
    keys: Iterable<ObjectKey>,
    options?: LoadOptions<T, Paths>,
  ): Promise<T[]>;
  /** The object with this key, without asking the database. It is hollow unless the manager has it already. */
  getReference<T extends object>(cls: Class<T>, key: ObjectKey): T;
  /** This manager's object for one that belongs to another manager, or is detached. */
  getTransactionalInstance<T extends object>(object: T): Promise<T>;

  /** Null for a transient object, and before a generated key is known. */
  getObjectId<T extends object>(object: T): ObjectId<T> | null;
  /** The same as `getObjectId`, since the key of a stored object cannot change. */
  getTransactionalObjectId<T extends object>(object: T): ObjectId<T> | null;
  /** The class of the ids of `cls`. Its constructor takes a key. Null if `cls` is not persistent. */
  getObjectIdClass<T extends object>(cls: Class<T>): (new (key: ObjectKey) => ObjectId<T>) | null;
  /** The id for a key, or for the string of an id. A string that is not an id of `cls` is a `UserError`. */
  newObjectIdInstance<T extends object>(cls: Class<T>, key: ObjectKey): ObjectId<T>;

  /**
   * A new Date, embedded value or collection for a field, which tells `owner` of each change as it is made. Assign it
   * to the field. An ordinary value does as well, unless `requireTrackedSCO` is off.
   */
  newSCOInstance<T extends object, Name extends FieldName<T>>(
    type: Class,
    owner: T,
    fieldName: Name,
  ): NonNullable<T[Name]>;
  /** As `newSCOInstance`, for an Array or Set that takes only elements of `elementType`, and null only if allowed. */
  newCollectionInstance<T extends object, Name extends FieldName<T>>(
    type: ArrayConstructor | SetConstructor,
    owner: T,
    fieldName: Name,
    elementType?: ElementType,
    ...limits: CollectionLimits<unknown>
  ): NonNullable<T[Name]>;
  /** The same for a Map. */
  newMapInstance<T extends object, Name extends FieldName<T>>(
    type: MapConstructor,
    owner: T,
    fieldName: Name,
    keyType?: ElementType,
    valueType?: ElementType,
    ...limits: CollectionLimits<readonly [unknown, unknown]>
  ): NonNullable<T[Name]>;

  /** Listens to this manager's objects, or only to instances of `classes`. Gives a function that stops it. */
  addLifecycleListener<T extends object>(listener: LifecycleListener<T>, classes?: Iterable<Class<T>>): () => void;
  removeLifecycleListener(listener: LifecycleListener<never>): void;
  getPersistenceManagerFactory(): PersistenceManagerFactory;
  /** `VendorName`, `VersionNumber` and the manager's settings. */
  getProperties(): Record<string, unknown>;
  /**
   * Ends the manager. Its objects keep their ids and loaded fields, and refuse changes. With an active transaction
   * this is a `UserError`; `await using` rolls back instead.
   */
  close(): Promise<void>;
  isClosed(): boolean;
}
