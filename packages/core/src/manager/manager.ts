import {
  getObjectId,
  UserError,
  type Class,
  type Extent,
  type LifecycleListener,
  type ManagerOptions,
  type ObjectId,
  type ObjectKey,
  type PersistenceManager,
  type PersistenceManagerFactory,
  type Query,
  type SqlQuery,
  type TransactionOptions,
  type TypedQuery,
} from '@tsdo/spec';
import { checkOptions, declarationOf, modelOf, rule, setStateManager, type ClassModel } from '@tsdo/spec/spi';
import { assignValues, create } from '../bulk/field-values.js';
import { findOrCreate } from '../bulk/find-or-create.js';
import { upsert } from '../bulk/upsert.js';
import { increment } from '../objects/increment.js';
import type { Environment } from '../environment/settings.js';
import { checkSameOptions, managerOptions } from '../filters/options.js';
import { changedInPlace } from '../objects/dirty-check.js';
import { withCallerStack } from '../transaction/caller-stack.js';
import { readKey, refuseOtherId } from '../identity/keys.js';
import { newObjectId, objectIdClass } from '../identity/object-id.js';
import { newSecondClassObject } from '../objects/second-class.js';
import { StoredExtent } from '../query/extent.js';
import { newNamedQuery, newQuery } from '../query/new-query.js';
import { ManagedRuns } from '../transaction/managed-run.js';
import { checkTransactionCall } from '../transaction/retries.js';
import type { Scopes, Work } from '../transaction/scopes.js';
import type { ManagerTransaction } from '../transaction/transaction.js';
import { newTypedQuery } from '../typed-query/typed-query.js';
import { elementsOf, forAll, isMany } from '../primitives/bulk.js';
import { Lookups } from './lookups.js';
import {
  deletePersistent,
  evict,
  makeNontransactional,
  makePersistent,
  makeTransient,
  purge,
  restoreDeleted,
  stateOfArgument,
} from '../objects/operations.js';
import { UnitOfWork } from '../objects/unit-of-work.js';

const FLAGS = [
  'ignoreCache',
  'multithreaded',
  'supersedeDeletedInstance',
  'requireCopyObjectId',
  'requireTrackedSCO',
] as const;

/** The public face of a unit of work. */
export class Manager implements PersistenceManager {
  declare ignoreCache: boolean;
  declare multithreaded: boolean;
  declare supersedeDeletedInstance: boolean;
  declare requireCopyObjectId: boolean;
  declare requireTrackedSCO: boolean;
  userObject: unknown = undefined;

  readonly #factory: PersistenceManagerFactory;
  readonly #work: UnitOfWork;
  readonly #transaction: ManagerTransaction;
  readonly #lookups: Lookups;
  readonly #runs: ManagedRuns;

  static {
    for (const name of FLAGS) {
      Object.defineProperty(this.prototype, name, {
        get(this: Manager): boolean {
          return this.#work.flags[name];
        },
        set(this: Manager, value: boolean): void {
          checkOptions('a manager', { [name]: value ?? null }, { [name]: rule.boolean });
          this.#open().flags[name] = value;
        },
      });
    }
  }

  constructor(
    factory: PersistenceManagerFactory,
    environment: Environment,
    scopes: Scopes,
    options: ManagerOptions,
    signal?: AbortSignal,
  ) {
    this.#factory = factory;
    this.#work = new UnitOfWork(this, environment, options, signal);
    this.#lookups = new Lookups(this.#work);
    this.#runs = new ManagedRuns(this.#work, scopes);
    this.#transaction = this.#runs.transaction;
  }

  currentTransaction(): ManagerTransaction {
    this.#open();
    return this.#transaction;
  }

  /** Whether a transaction that starts now is a savepoint of this manager's. */
  get isJoinable(): boolean {
    return this.#transaction.isJoinable;
  }

  /** Which objects it sees. */
  get options(): ManagerOptions {
    return this.#work.filters.options;
  }

  /** Rolls back if need be, even when closed. With a reason, it warns that the transaction was left open. */
  abandon(reason?: string): Promise<void> {
    return this.#transaction.abandon(reason);
  }

  async transaction<Result>(work: Work<Result>, options?: TransactionOptions): Promise<Result> {
    checkTransactionCall(work, options);
    this.#open();
    try {
      return await (options?.independent
        ? this.#factory.transaction(work, { ...options, ...managerOptions(options, this.options) })
        : this.runTransaction(work, options));
    } catch (error) {
      throw withCallerStack(error);
    }
  }

  /** For arguments that are checked. It may throw at once. */
  runTransaction<Result>(work: Work<Result>, options?: TransactionOptions): Promise<Result> {
    checkSameOptions(this.#open().filters.options, options);
    return this.#runs.run(work, options);
  }

  /** Has the store check its tables on this manager's connection, if it holds one: another might wait for it for ever. */
  checkTablesWithin({ root }: ClassModel): Promise<unknown> | undefined {
    const work = this.#work;
    // The tables are checked before any read, even one of nothing.
    return work.session.isOpen ? work.runExclusive(async () => work.session.fetch(root, [], [], true)) : undefined;
  }

  async flush(): Promise<void> {
    try {
      await this.#transaction.flush();
    } catch (error) {
      throw withCallerStack(error);
    }
  }

  makePersistent<T extends object>(object: T): T {
    if (isMany(object)) this.makePersistentAll(object);
    else makePersistent(this.#work, object);
    return object;
  }

  makePersistentAll<T extends object>(objects: Iterable<T>): T[] {
    this.#work.checkActive('makePersistentAll()');
    return forAll('makePersistentAll', objects, (object) => makePersistent(this.#work, object));
  }

  create<T extends object>(cls: Class<T>, values: unknown = {}): T {
    return create(this.#work, cls, values) as T;
  }

  assign<T extends object>(object: T, values: unknown): T {
    assignValues(this.#work, 'assign', object, values);
    return object;
  }

  increment(object: object, field: string, by: unknown = 1): void {
    const managed = stateOfArgument(this.#work, object);
    if (!managed) throw new UserError('increment() takes a persistent object.', { code: 'INVALID_STATE' });
    increment(managed, field, by);
  }

  async upsert(cls: Class, rows: Iterable<unknown>, options?: unknown): Promise<void> {
    try {
      await upsert(this.#open(), cls, rows, options);
    } catch (error) {
      throw withCallerStack(error);
    }
  }

  async findOrCreate<T extends object>(cls: Class<T>, unique: unknown, others: unknown = {}): Promise<T> {
    return (await findOrCreate(this.#work, cls, unique, others)) as T;
  }

  deletePersistent(object: object): void {
    if (isMany(object)) this.deletePersistentAll(object);
    else deletePersistent(this.#work, object);
  }

  deletePersistentAll(objects: Iterable<object>): void {
    this.#work.checkActive('deletePersistentAll()');
    forAll('deletePersistentAll', objects, (object) => deletePersistent(this.#work, object));
  }

  restore(object: object): void {
    restoreDeleted(this.#work, object);
  }

  purge(object: object): void {
    purge(this.#work, object);
  }

  makeTransient(object: object): void {
    makeTransient(this.#work, object);
  }

  makeTransientAll(objects: Iterable<object>): void {
    const work = this.#open();
    forAll('makeTransientAll', objects, (object) => makeTransient(work, object));
  }

  makeTransactional(object: object): Promise<void> {
    return this.#lookups.makeTransactional(object);
  }

  async makeTransactionalAll(objects: Iterable<object>): Promise<void> {
    await this.#lookups.makeTransactionalAll(objects);
  }

  makeNontransactional(object: object): void {
    makeNontransactional(this.#work, object);
  }

  makeNontransactionalAll(objects: Iterable<object>): void {
    const work = this.#open();
    forAll('makeNontransactionalAll', objects, (object) => makeNontransactional(work, object));
  }

  evict(object: object): void {
    evict(this.#work, object);
  }

  evictAll(objects?: Iterable<object>): void {
    const work = this.#open();
    const outside = (): object[] =>
      work.context.all().flatMap(({ state, object }) => (state === 'persistent-nontransactional' ? [object] : []));
    forAll('evictAll', objects === undefined ? outside() : objects, (object) => evict(work, object));
  }

  async retrieve<T extends object | null>(object: T, ...paths: readonly unknown[]): Promise<T> {
    await this.#lookups.retrieve(object, paths);
    return object;
  }

  async retrieveAll<T extends object>(objects: Iterable<T>, ...paths: readonly unknown[]): Promise<T[]> {
    return this.#lookups.retrieveAll(objects, paths);
  }

  refresh(object: object): Promise<void> {
    return this.#lookups.refresh(object);
  }

  refreshAll(objects?: Iterable<object>): Promise<void> {
    return this.#lookups.refreshAll(objects);
  }

  async detachCopy<T extends object>(object: T, ...paths: readonly unknown[]): Promise<T> {
    return (await this.#lookups.detach([object], paths, true))[0] as T;
  }

  async detachCopyAll<T extends object>(objects: Iterable<T>, ...paths: readonly unknown[]): Promise<T[]> {
    return (await this.#lookups.detach(elementsOf('detachCopyAll', objects), paths, false)) as T[];
  }

  async attach<T extends object>(copy: T): Promise<T> {
    return (await this.#lookups.attach([copy], true))[0] as T;
  }

  async attachAll<T extends object>(copies: Iterable<T>): Promise<T[]> {
    return (await this.#lookups.attach(elementsOf('attachAll', copies), false)) as T[];
  }

  getObjectById<T extends object>(...args: unknown[]): Promise<T> {
    return this.#lookups.byId(args, true) as Promise<T>;
  }

  findObjectById<T extends object>(...args: unknown[]): Promise<T | null> {
    return this.#lookups.byId(args, false) as Promise<T | null>;
  }

  getObjectsById<T extends object>(...args: unknown[]): Promise<T[]> {
    return this.#lookups.byIds(args) as Promise<T[]>;
  }

  getReference<T extends object>(cls: Class<T>, key: ObjectKey): T {
    return this.#lookups.reference(readKey(this.#open().catalog.modelOf(cls), key)) as T;
  }

  getTransactionalInstance<T extends object>(object: T): Promise<T> {
    return this.#lookups.counterpart(object) as Promise<T>;
  }

  getObjectId<T extends object>(object: T): ObjectId<T> | null {
    this.#open();
    return getObjectId(object);
  }

  getTransactionalObjectId<T extends object>(object: T): ObjectId<T> | null {
    return this.getObjectId(object);
  }

  getObjectIdClass<T extends object>(cls: Class<T>): (new (key: ObjectKey) => ObjectId<T>) | null {
    this.#open();
    return declarationOf(cls)?.kind === 'persistent' ? objectIdClass(modelOf(cls)) : null;
  }

  newObjectIdInstance<T extends object>(cls: Class<T>, key: ObjectKey): ObjectId<T> {
    const { catalog } = this.#open();
    const model = catalog.modelOf(cls);
    refuseOtherId(model, key, catalog.byName);
    return newObjectId(readKey(model, key));
  }

  newQuery<T>(...args: unknown[]): Query<T> & SqlQuery<T> {
    return newQuery(this.#open(), args) as Query<T> & SqlQuery<T>;
  }

  newNamedQuery<T extends object, Result>(cls: Class<T>, name: string): Query<Result> {
    return newNamedQuery(this.#open(), cls, name) as Query<Result>;
  }

  query<T extends object>(cls: Class<T>): TypedQuery<T> {
    return newTypedQuery(this.#open(), cls);
  }

  getExtent<T extends object>(cls: Class<T>, subclasses = true): Extent<T> {
    const work = this.#open();
    checkOptions('getExtent()', { subclasses }, { subclasses: rule.boolean });
    return new StoredExtent(work, work.catalog.modelOf(cls), subclasses);
  }

  newSCOInstance<Value>(type: unknown, owner: object, fieldName: string): Value {
    return newSecondClassObject(this.#work, [type, owner, fieldName]) as Value;
  }

  newCollectionInstance<Value>(type: unknown, owner: object, fieldName: string, ...rest: unknown[]): Value {
    const [elementType, allowNulls, initialCapacity, loadFactor, initialContents] = rest;
    const specification = { elementType, allowNulls, initialCapacity, loadFactor, initialContents };
    const allowed = { method: 'newCollectionInstance', types: [Array, Set], specification };
    return newSecondClassObject(this.#work, [type, owner, fieldName], allowed) as Value;
  }

  newMapInstance<Value>(type: unknown, owner: object, fieldName: string, ...rest: unknown[]): Value {
    const [keyType, elementType, allowNulls, initialCapacity, loadFactor, initialContents] = rest;
    const specification = { keyType, elementType, allowNulls, initialCapacity, loadFactor, initialContents };
    const allowed = { method: 'newMapInstance', types: [Map], specification };
    return newSecondClassObject(this.#work, [type, owner, fieldName], allowed) as Value;
  }

  addLifecycleListener<T extends object>(listener: LifecycleListener<T>, classes?: Iterable<Class<T>>): () => void {
    return this.#open().events.listeners.add(listener, classes);
  }

  removeLifecycleListener(listener: LifecycleListener<never>): void {
    this.#work.events.listeners.remove(listener);
  }

  getPersistenceManagerFactory(): PersistenceManagerFactory {
    this.#open();
    return this.#factory;
  }

  getProperties(): Record<string, unknown> {
    const work = this.#open();
    return {
      ...this.#factory.getProperties(),
      ...work.settings,
      ...work.flags,
      ...work.filters.options,
    };
  }

  async close(): Promise<void> {
    const work = this.#work;
    if (work.active) {
      throw new UserError(
        'The manager cannot close while its transaction is active. Commit it or roll it back first.',
        {
          code: 'TRANSACTION_ACTIVE',
        },
      );
    }
    if (!work.mutex.idle) return work.mutex.untilIdle().then(() => this.close());
    work.transients?.forEach((_, object) => setStateManager(object, undefined));
    const unstored =
      work.changes.objects.find(({ state }) => state === 'persistent-nontransactional-dirty') ??
      (work.settings.nontransactionalWrite ? changedInPlace(work)[0]?.owner : undefined);
    if (unstored) {
      const message = `A manager was closed before a commit had stored the changes to ${unstored.describe()}.`;
      work.environment.warn({ code: 'UNSTORED_CHANGES', message });
    }
    work.close();
  }

  isClosed(): boolean {
    return this.#work.closed;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#work.active) await this.abandon();
    await this.close();
  }

  #open(): UnitOfWork {
    this.#work.checkOpen();
    return this.#work;
  }
}
