import { NotLoadedError, UserError, type ObjectId, type ObjectState, type PersistenceManager } from '@tsdo/spec';
import {
  fromStored,
  isCollection,
  isInRow,
  isKeyless,
  sameStored,
  toStored,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type StateManager,
  type ValueField,
} from '@tsdo/spec/spi';
import { ListTracker } from '../collections/list-tracker.js';
import { MapTracker } from '../collections/map-tracker.js';
import { SetTracker } from '../collections/set-tracker.js';
import type { Tracker } from '../collections/tracker.js';
import { describeIdentity, type Identity } from '../identity/keys.js';
import { newObjectId } from '../identity/object-id.js';
import type { ComparedValue, UnitOfWork } from './unit-of-work.js';
import type { Key } from '../store/store.js';
import { describeFetch, type FetchPath } from '../state/fetch-path.js';
import { NEVER } from '../state/staleness.js';
import { assign } from './assignment.js';
import { restoreOrphan } from './orphan-restoration.js';
import { isDeletedState, isUnchangedState, transition, type Operation } from '../state/lifecycle.js';
import { checkNotOfView } from './views.js';
import { traitsOf } from './traits.js';
import { UncheckedValue, Snapshot } from '../state/snapshot.js';

/**
 * How a field came to be written. A `forced` one is written even if its value is equal. So is an `unchecked` one, whose
 * value is right whatever others did meanwhile, and which therefore needs no version check. For an `incremented` one
 * the store is sent the amount, and not the value.
 */
export type WriteKind = 'assigned' | 'forced' | 'unchecked' | 'incremented';

/** What happened to the row of a stored object since the last flush. */
export interface RowChange {
  /** The values that the row has, as far as they are known. */
  readonly before: unknown[];
  /** By field index. */
  readonly written: (WriteKind | undefined)[];
  /** By field index: the amount to add to a field that is `incremented`. */
  increments?: unknown[];
  /** The version must be raised even if no column changes. */
  touched: boolean;
}

/** What few objects need, kept apart so that the others are smaller. */
interface RareState {
  /** By field index: the target of a two-way reference that is not loaded, where the other side is. */
  knownLinks?: (ManagedObject | undefined)[];
  /** The many-to-many collections that were loaded with it as an element, or that it was put into. */
  listedBy?: Set<Tracker>;
  /** The deleted object whose key this new one has taken. Until the flush, rows with that key mean that one. */
  supersedes?: ManagedObject;
  /** The lazy fields that were kept when the row was refreshed without them, with no version to vouch for them. */
  staleFields?: Set<FieldModel>;
  id?: ObjectId;
}

const NO_RARE_STATE: Readonly<RareState> = {};
const NO_TRACKERS: readonly Tracker[] = [];

const TRACKERS = { list: ListTracker, set: SetTracker, map: MapTracker };

/** The state behind one persistent object. */
export class ManagedObject implements StateManager {
  readonly work: UnitOfWork;
  readonly object: Record<string, unknown>;
  model: ClassModel;
  /** Undefined while a new object's key is incomplete or not generated yet. */
  key: Key | undefined;
  state: ObjectState = 'hollow';
  /** By field index: a stored form, a `ManagedObject`, a `Tracker`, or `undefined` when not loaded. */
  values: unknown[];
  version: number | undefined = undefined;
  /** Whether the default fetch group is loaded. */
  loaded = false;
  /** Whether the row exists, as of the last flush. */
  inStore = true;
  /** Whether the last attempt to load it found no row, so that a new object may take its key. */
  gone = false;
  /** Whether it is persistent only for as long as it is reachable, which the commit settles. */
  byReachability = false;
  /** Whether it was deleted while hollow, so that its callbacks wait until the flush has loaded it. */
  owesDeleteEvents = false;
  /** When it entered the manager, was last loaded, and was last read, on the clock of `Freshness`. */
  readonly enteredAt: number;
  loadedAt = NEVER;
  readAt = NEVER;
  /** The start of the last transaction that wrote it. */
  writtenAt = NEVER;
  /** The level of the undo log in which its state was last saved. */
  savedIn = 0;
  /** The objects that were read together with it, and that a load for it takes along. */
  batchGroup: ManagedObject[] | undefined = undefined;
  fetchPath: FetchPath | undefined = undefined;
  change: RowChange | undefined = undefined;
  /** The first of the snapshots of the mutable values that the application holds. */
  #snapshot: Snapshot<ManagedObject> | undefined = undefined;
  weakEntry: WeakRef<object> | undefined = undefined;
  memberships = 0;
  /** Its place among the writes of the last flush that had one for it. */
  position = 0;
  #rare: RareState | undefined = undefined;

  constructor(work: UnitOfWork, model: ClassModel, object: object, key: Key | undefined, values: unknown[]) {
    this.work = work;
    this.model = model;
    this.object = object as Record<string, unknown>;
    this.key = key;
    this.values = values;
    this.enteredAt = work.freshness.now;
  }

  get rare(): Readonly<RareState> {
    return this.#rare ?? NO_RARE_STATE;
  }

  changeRare(): RareState {
    return (this.#rare ??= {});
  }

  get deleted(): boolean {
    return isDeletedState(this.state);
  }

  /** Whether a flush of the active transaction has written the object. */
  get isWritten(): boolean {
    return this.work.active && this.writtenAt === this.work.freshness.transactionStart;
  }

  describe(): string {
    return this.key === undefined ? `a new ${this.model.name}` : describeIdentity(this as Identity);
  }

  apply(operation: Operation): void {
    this.state = transition(operation, this.state, this);
  }

  /** Notes that the application read the object, after which no query of this transaction may change it. */
  noteRead(field: FieldModel): void {
    const { work } = this;
    if (!work.active && !work.settings.nontransactionalRead && !work.closed) {
      if (field.primaryKey) return;
      throw new UserError(`${field.label} cannot be read outside a transaction, as nontransactionalRead is off.`, {
        code: 'NO_TRANSACTION',
      });
    }
    this.readAt = work.freshness.now;
    this.noteAccess();
  }

  noteAccess(): void {
    if (this.work.active && !this.weakEntry) this.work.transaction.noteAccess(this);
  }

  notLoaded(field: FieldModel): NotLoadedError {
    const when = this.work.closed ? 'Its manager is closed, so load it before that' : 'Load it first';
    const remedy = `${when}: await pm.retrieve(object, '${field.name}').${describeFetch(this.fetchPath, field)}`;
    return new NotLoadedError(this.model.name, field.name, remedy);
  }

  /** Holds the object strongly again if a stream has had it held weakly. */
  hold(): void {
    if (!this.weakEntry) return;
    this.work.context.strengthen(this);
    if (this.state === 'persistent-clean') this.work.transaction.enlist(this);
    for (const tracker of this.trackers()) tracker.registerWithElements();
  }

  /** Holds the object strongly for as long as the manager is open. */
  pin(): void {
    this.hold();
    this.work.context.pin(this);
  }

  dropBookkeeping(): void {
    if (this.batchGroup) this.batchGroup.length = 0;
    this.batchGroup = undefined;
    for (const tracker of this.trackers()) tracker.unregisterFromElements();
  }

  enlist(): void {
    this.pin();
    this.work.transaction.enlist(this);
  }

  markPending(): void {
    this.enlist();
    this.work.changes.add(this);
  }

  /** Has the commit check the object's version if its values are stale, as a decision was based on them. */
  verifyIfStale(): void {
    if (this.loaded && this.inStore && !this.work.freshness.isFresh(this)) this.work.transaction.verify(this);
  }

  /** An object that was inserted only because it was reachable may not be so any more. */
  noteLostReference(): void {
    if (this.byReachability && this.inStore) this.work.transaction.suspectUnreachable(this);
  }

  /** The application's own copy of a mutable value, which is compared from now on. */
  mutableValue(field: ValueField): unknown {
    this.hold();
    let snapshot = this.snapshotAt(field.index);
    if (!snapshot) {
      const stored = this.values[field.index];
      if (stored instanceof UncheckedValue) return stored.value;
      const value = fromStored(field.type, stored);
      if (value === null) return null;
      // What another program stored may be spelt differently from how this value would be, without being a change.
      const isCanonical = field.type.kind === 'date' || field.type.kind === 'bytes';
      snapshot = this.takeSnapshot(field, value, isCanonical ? stored : storedFormOr(field, value, stored));
    }
    this.work.guard?.afterMutableRead(snapshot);
    return snapshot.value;
  }

  takeSnapshot(field: ValueField, value: unknown, baseline: unknown): Snapshot<ManagedObject> {
    this.dropSnapshot(field.index);
    const snapshot = (this.#snapshot = new Snapshot<ManagedObject>(this, field, value, baseline, this.#snapshot));
    if (typeof value === 'object' && !this.work.closed) this.work.context.startComparing(snapshot);
    return snapshot;
  }

  dropSnapshot(index: number): void {
    const snapshot = this.snapshotAt(index);
    if (!snapshot) return;
    this.work.context.stopComparing(snapshot);
    const before = this.snapshots().find(({ next }) => next === snapshot);
    if (before) before.next = snapshot.next;
    else this.#snapshot = snapshot.next;
  }

  snapshots(): Snapshot<ManagedObject>[] {
    const all = [];
    for (let snapshot = this.#snapshot; snapshot; snapshot = snapshot.next) all.push(snapshot);
    return all;
  }

  snapshotAt(index: number): Snapshot<ManagedObject> | undefined {
    let snapshot = this.#snapshot;
    while (snapshot && snapshot.field.index !== index) snapshot = snapshot.next;
    return snapshot;
  }

  comparedValues(): ComparedValue[] {
    return [...this.snapshots(), ...this.trackers().filter((tracker) => tracker.comparesElements)];
  }

  collection(field: CollectionField): Tracker {
    return (this.values[field.index] ??= new TRACKERS[field.kind](this, field)) as Tracker;
  }

  /** The collections that were loaded or read. */
  trackers(): readonly Tracker[] {
    let trackers: Tracker[] | undefined;
    for (const { index } of traitsOf(this.model).collections) {
      if (this.values[index]) (trackers ??= []).push(this.values[index] as Tracker);
    }
    return trackers ?? NO_TRACKERS;
  }

  /** The target of a reference: null if there is none, `undefined` if that is not known. */
  link(field: FieldModel): ManagedObject | null | undefined {
    const value = this.values[field.index] as ManagedObject | null | undefined;
    return value === undefined ? this.rare.knownLinks?.[field.index] : value;
  }

  /** Throws unless the field may be changed now. */
  checkWritable(field: FieldModel | undefined): void {
    this.work.checkWritable(field?.label ?? this.model.name);
    if (this.deleted && !restoreOrphan(this)) transition('write', this.state, this);
    checkNotOfView(this.model, field);
  }

  /** Saves the object for rollback, makes it dirty, and tells the listeners. Returns whether it was unchanged. */
  #beginChange(): boolean {
    const { work } = this;
    const wasUnchanged = isUnchangedState(this.state);
    if (wasUnchanged) work.events.fire('preDirty', this.object);
    this.save();
    this.apply(work.active ? 'write' : 'writeOutsideTransaction');
    this.markPending();
    return wasUnchanged;
  }

  #endChange(wasUnchanged: boolean): void {
    if (wasUnchanged) this.work.events.fire('postDirty', this.object);
  }

  /** Sets a value or reference that is already checked, without regard to the other side of a relation. */
  write(field: FieldModel, value: unknown, kind: WriteKind = 'assigned'): void {
    const wasUnchanged = this.#beginChange();
    if (this.inStore && isInRow(field)) {
      const { written } = this.rowChange();
      const earlier = written[field.index];
      const isForced = kind !== 'incremented' && (earlier === 'forced' || this.#rare?.staleFields?.delete(field));
      written[field.index] = isForced ? 'forced' : kind === 'unchecked' ? (earlier ?? kind) : kind;
    }
    if (field.kind === 'ref' && field.mappedBy) this.work.changes.noteInverseAssigned(this);
    this.values[field.index] = value;
    this.#endChange(wasUnchanged);
  }

  /** Runs a change to the object. */
  modify(change: () => void): void {
    const wasUnchanged = this.#beginChange();
    change();
    this.#endChange(wasUnchanged);
  }

  rowChange(): RowChange {
    return (this.change ??= {
      before: this.values.slice(),
      written: new Array<undefined>(this.model.fields.length),
      touched: false,
    });
  }

  /** The value that the row has, as far as it is known. */
  storedValue(field: FieldModel): unknown {
    return (this.change?.before ?? this.values)[field.index];
  }

  /** Lets a rollback bring back the present state. Collections keep their own record. */
  save(): void {
    const { context } = this.work;
    const { undoLog } = this.work.transaction;
    if (this.savedIn === undoLog.level) return;
    this.savedIn = undoLog.level;
    const { state, key, version, loaded, inStore, loadedAt, writtenAt } = this;
    const values = this.values.slice();
    const knownLinks = this.rare.knownLinks?.slice();
    const staleFields = this.rare.staleFields && new Set(this.rare.staleFields);
    undoLog.record(() => {
      if (this.state === 'transient') return;
      context.unregister(this);
      Object.assign(this, { state, key, version, loaded, inStore, loadedAt, writtenAt, change: undefined });
      if (this.#rare) Object.assign(this.#rare, { knownLinks, staleFields });
      if (key !== undefined && inStore) context.register(this);
      for (const field of this.model.fields) if (!isCollection(field)) this.reset(field, values[field.index]);
      if (!loaded) for (const tracker of this.trackers()) tracker.unload();
    });
  }

  /** Replaces a value without that being a change. A mutable value that the application holds stays if it is still right. */
  reset({ index }: FieldModel, value: unknown): void {
    const snapshot = this.snapshotAt(index);
    if (snapshot && (!sameStored(this.values[index], value) || snapshot.hasChanged())) this.dropSnapshot(index);
    this.values[index] = value;
  }

  /** Forgets all but the key, and tells the listeners. */
  makeHollow(): void {
    const { work, loaded } = this;
    if (loaded) work.events.fire('preClear', this.object);
    this.clear();
    work.context.noteHollow(this);
    work.transaction.stopVerifying(this);
    if (loaded) work.events.fire('postClear', this.object);
  }

  /** Forgets all but the key. */
  clear(): void {
    // Its values are all there is to it: nothing could load them again.
    if (isKeyless(this.model)) return void (this.state = 'persistent-nontransactional');
    for (const field of this.model.fields) {
      const value = this.values[field.index];
      if (isCollection(field)) (value as Tracker | undefined)?.unload();
      else if (!field.primaryKey) {
        if (field.kind === 'ref' && field.opposites.length > 0 && value !== undefined) {
          (this.changeRare().knownLinks ??= [])[field.index] = (value as ManagedObject | null) ?? undefined;
        }
        this.reset(field, undefined);
      }
    }
    this.state = 'hollow';
    this.loaded = false;
    this.version = undefined;
    this.change = undefined;
    this.#rare?.staleFields?.clear();
  }

  /** Whether a mutable value that the application holds has changed since the last dirty check. */
  changedInPlace(): boolean {
    if (!this.work.flags.requireTrackedSCO) return false;
    return this.snapshots().some((each) => each.hasChanged()) || this.trackers().some((each) => each.hasChanged());
  }

  manager(): PersistenceManager {
    return this.work.manager;
  }

  objectState(): ObjectState {
    const { active, settings } = this.work;
    if (!isUnchangedState(this.state) || !(active || settings.nontransactionalWrite) || !this.changedInPlace())
      return this.state;
    return transition(active ? 'write' : 'writeOutsideTransaction', this.state, this);
  }

  objectId(): ObjectId | null {
    if (this.key === undefined) return null;
    if (this.work.flags.requireCopyObjectId) return newObjectId(this as Identity);
    const rare = this.changeRare();
    if (String(rare.id) !== this.describe()) rare.id = newObjectId(this as Identity);
    return rare.id!;
  }

  objectVersion(): number | Date | null {
    return publicVersion(this);
  }

  isLoaded(field?: FieldModel): boolean {
    if (!field) return this.loaded;
    const value = this.values[field.index];
    return value !== undefined && (!isCollection(field) || (value as Tracker).loaded);
  }

  makeDirty(field?: FieldModel): void {
    this.checkWritable(field);
    for (const each of field ? [field] : this.model.fields) {
      const snapshot = this.snapshotAt(each.index);
      if (snapshot?.hasChanged()) assign(this, each, snapshot.value);
      else if (isCollection(each)) (this.values[each.index] as Tracker | undefined)?.detectChanges();
    }
    if (field && isInRow(field) && !field.primaryKey && this.isLoaded(field)) {
      this.write(field, this.values[field.index], 'forced');
    }
    this.modify(() => this.inStore && (this.rowChange().touched = true));
  }
}

/** A version as `getVersion` gives it. */
export function publicVersion({ model, version }: Pick<ManagedObject, 'model' | 'version'>): number | Date | null {
  if (version === undefined) return null;
  return model.version.strategy === 'timestamp' ? new Date(version) : version;
}

function storedFormOr(field: ValueField, value: unknown, fallback: unknown): unknown {
  try {
    return toStored(field.type, value, field.label);
  } catch {
    return fallback;
  }
}
