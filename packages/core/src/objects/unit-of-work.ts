import { UserError, type ManagerOptions, type PersistenceManager } from '@tsdo/spec';
import type { ObjectType, Slot } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import type { Catalog } from '../environment/catalog.js';
import { Events } from '../environment/events.js';
import type { Environment, ManagerFlags, TransactionSettings } from '../environment/settings.js';
import { FilteringSession } from '../filters/filtering-session.js';
import { ManagerFilters } from '../filters/manager-filters.js';
import { Mutex } from '../primitives/mutex.js';
import { ChangeSet } from '../state/change-set.js';
import { PersistenceContext } from '../state/persistence-context.js';
import type { Snapshot } from '../state/snapshot.js';
import { Freshness, NEVER } from '../state/staleness.js';
import { TransactionState } from '../state/transaction-state.js';

import { persistTarget } from './cascade-persist.js';
import type { ManagedObject } from './managed-object.js';
import type { TransientObject } from './transient-object.js';

/** A mutable value, or a collection of them, that a dirty check compares. */
export type ComparedValue = Snapshot<ManagedObject> | Tracker;

/** Is told, in the caller's asynchronous context, of what the application is about to do in the active transaction. */
export interface ChangeGuard {
  beforeChange(label: string): void;
  /** The application has been given a value that it can change without any setter seeing it. */
  afterMutableRead(snapshot: Snapshot<ManagedObject>): void;
}

/** Brings together the three owners of one manager's state, and checks what the manager may do at present. */
export class UnitOfWork {
  readonly manager: PersistenceManager;
  readonly environment: Environment;
  readonly catalog: Catalog;
  readonly filters: ManagerFilters;
  readonly session: FilteringSession;
  readonly settings: TransactionSettings;
  readonly flags: ManagerFlags;
  readonly events: Events;
  readonly freshness = new Freshness();
  readonly context = new PersistenceContext<ManagedObject, ComparedValue>();
  /** Held by whatever talks to the store. */
  readonly mutex = new Mutex();

  #transaction: TransactionState<ManagedObject> | undefined = undefined;
  #changes: ChangeSet<ManagedObject> | undefined = undefined;
  #transients: Map<object, TransientObject> | undefined = undefined;
  #guard: ChangeGuard | undefined = undefined;
  #closed = false;

  constructor(manager: PersistenceManager, environment: Environment, options: ManagerOptions, signal?: AbortSignal) {
    this.manager = manager;
    this.environment = environment;
    this.catalog = environment.catalog;
    this.filters = new ManagerFilters(this.catalog, options);
    this.session = new FilteringSession(environment.store.openSession(signal, options.sessionSettings), this.filters);
    this.settings = { ...environment.transactionDefaults };
    this.flags = { ...environment.managerDefaults };
    this.events = new Events(environment.listeners, this);
  }

  /** The state of the active transaction, or else of the next. */
  get transaction(): TransactionState<ManagedObject> {
    return (this.#transaction ??= new TransactionState());
  }

  get changes(): ChangeSet<ManagedObject> {
    return (this.#changes ??= new ChangeSet());
  }

  /** The transient objects that take part in transactions, if there are any. */
  get transients(): ReadonlyMap<object, TransientObject> | undefined {
    return this.#transients;
  }

  get guard(): ChangeGuard | undefined {
    return this.#guard;
  }

  get closed(): boolean {
    return this.#closed || this.environment.closed;
  }

  get active(): boolean {
    return this.freshness.transactionStart !== NEVER;
  }

  get inDatastoreTransaction(): boolean {
    return this.active && !this.settings.optimistic;
  }

  get locksReads(): boolean {
    return this.active && (this.settings.serializeRead ?? (!this.settings.optimistic && !this.environment.readOnly));
  }

  /** Whether a change that is made now would be stored. */
  get acceptsChanges(): boolean {
    return !this.settings.readOnly && (this.active || this.settings.nontransactionalWrite);
  }

  setGuard(guard: ChangeGuard): void {
    this.#guard = guard;
  }

  addTransient(object: object, transient: TransientObject): void {
    (this.#transients ??= new Map()).set(object, transient);
  }

  removeTransient(object: object): void {
    this.#transients?.delete(object);
  }

  /** Starts a new change set, as all that the old one held has been written or rolled back. */
  discardChanges(): void {
    this.#changes?.discard();
    this.#changes = undefined;
  }

  endTransaction(): void {
    this.#transaction?.discard();
    this.#transaction = undefined;
    this.freshness.endTransaction();
  }

  close(): void {
    this.#closed = true;
    this.#transients = this.#transaction = this.#changes = undefined;
    this.context.clear();
    this.session.close();
  }

  listenerFailed(error: unknown): void {
    if (this.active) this.transaction.fail(error);
  }

  /** Collections and setters cascade through this method, as importing the cascade would close a cycle at run time. */
  persistTarget(slot: Slot<ObjectType>, object: unknown): ManagedObject {
    return persistTarget(this, slot, object);
  }

  /** Runs a task that talks to the store, after those that were started before it. */
  async runExclusive<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.startExclusive(task);
  }

  /** `runExclusive` for a caller that can take an error at once, which spares it three promises. */
  startExclusive<Result>(task: () => Promise<Result>): Promise<Result> {
    this.checkOpen();
    this.checkNotBusy();
    return this.mutex.run(task);
  }

  /** Must come before each read from the store. */
  beginRead(): void {
    this.checkReadable();
    this.freshness.beginRead();
  }

  checkOpen(): void {
    if (this.closed) throw new UserError('This manager is closed. Get a new one from the factory.', { code: 'CLOSED' });
  }

  checkNotBusy(): void {
    if (!this.flags.multithreaded && !this.mutex.idle) throw concurrentUse();
  }

  checkActive(action: string): void {
    this.checkOpen();
    if (this.active && !this.transaction.isEnding) return;
    const current = this.environment.currentManager();
    const remedy =
      current && current !== this.manager && !current.isClosed() && current.currentTransaction().isActive()
        ? 'There are two managers here, and the active transaction belongs to the other: pmf.transaction(…) makes a ' +
          "manager of its own. Load the object again in that one, or use this manager's own pm.transaction(…)."
        : 'Do it inside pmf.transaction(…), or after begin().';
    throw new UserError(`${action} needs an active transaction. ${remedy}`, { code: 'NO_TRANSACTION' });
  }

  checkReadable(): void {
    if (this.settings.nontransactionalRead) this.checkOpen();
    else this.checkActive('With nontransactionalRead off, loading');
  }

  /** Must come before each change that the application makes. */
  checkWritable(label: string): void {
    if (this.closed) {
      const message = `${label} cannot be changed: its manager is closed. To edit outside a manager, use pm.detachCopy().`;
      throw new UserError(message, { code: 'CLOSED' });
    }
    if (this.settings.readOnly) {
      const what = this.environment.readOnly ? 'factory' : 'transaction';
      throw new UserError(`${label} cannot be changed: the ${what} is read-only.`, { code: 'READ_ONLY' });
    }
    const { active } = this;
    if (active ? this.transaction.isEnding : !this.settings.nontransactionalWrite)
      this.checkActive(`Changing ${label}`);
    if (active) this.#guard?.beforeChange(label);
  }

  /** Throws if an earlier error has left the transaction able only to roll back. */
  checkNotFailed(): void {
    const cause = this.transaction.failure ?? this.session.failure;
    if (cause === undefined) return;
    const reason = cause instanceof Error ? cause.message : 'a callback failed.';
    throw new UserError(`The transaction can only roll back, after this error: ${reason}`, {
      code: 'ROLLBACK_ONLY',
      cause,
    });
  }
}

export function concurrentUse(): UserError {
  return new UserError('Another call of this manager is still running, and multithreaded is off. Await it first.', {
    code: 'CONCURRENT_USE',
  });
}
