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
import type { UnitOfWork } from '../manager/unit-of-work.js';
import type { Key } from '../store.js';
import { isDeletedState, isUnchangedState, transition, type Operation } from './lifecycle.js';
import { checkNotOfView } from './views.js';
import { traitsOf } from './traits.js';
import { UncheckedValue, WatchedValue } from './watched-value.js';

/** What happened to the row of a stored object since the last flush. */
export interface RowChange {
  /** The values that the row has, as far as they are known. */
  readonly before: unknown[];
  /** By field index: true when assigned, `'forced'` when it must be written even if equal. */
  readonly written: (true | 'forced' | undefined)[];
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
  /** The flush before which one of its `mappedBy` references was last assigned. */
  inverseAssignedIn?: number;
  id?: ObjectId;
}

const NO_RARE_STATE: Readonly<RareState> = {};
const NO_TRACKERS: readonly Tracker[] = [];

/** The value of `loadedIn` for an object that is known to be out of date. */
export const STALE = -1;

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
  filled = false;
  /** Whether the row exists, as of the last flush. */
  inStore = true;
  /** Whether the last attempt to load it found no row, so that a new object may take its key. */
  gone = false;
  /** Whether it is persistent only for as long as it is reachable, which the commit settles. */
  provisional = false;
  /** Whether it was deleted while hollow, so that its callbacks wait until the flush has loaded it. */
  owesDeleteEvents = false;
  /** The epochs in which it was last loaded, and last read. */
  loadedIn = 0;
  readIn = 0;
  /** The journal level in which its state was last saved. */
  savedIn = 0;
  /** The first epoch of the last transaction that wrote it. */
  flushedIn = 0;
  /** The flush before which it was last put into a reference or collection. */
  linkedIn = 0;
  /** The objects that arrived with it. */
  cohort: ManagedObject[] | undefined = undefined;
  change: RowChange | undefined = undefined;
  /** The first of the mutable values that the application holds. */
  watched: WatchedValue | undefined = undefined;
  weakEntry: WeakRef<ManagedObject> | undefined = undefined;
  rosters = 0;
  /** Its place among the writes of the last flush that had one for it. */
  position = 0;
  #rare: RareState | undefined = undefined;

  constructor(work: UnitOfWork, model: ClassModel, object: object, key: Key | undefined, values: unknown[]) {
    this.work = work;
    this.model = model;
    this.object = object as Record<string, unknown>;
    this.key = key;
    this.values = values;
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

  describe(): string {
    return this.key === undefined ? `a new ${this.model.name}` : describeIdentity(this as Identity);
  }

  apply(operation: Operation): void {
    this.state = transition(operation, this.state, this);
  }

  /** Notes that the application read the object in this epoch, after which no query may change it. */
  noteRead(field: FieldModel): void {
    const { work } = this;
    if (!work.active && !work.settings.nontransactionalRead && !work.closed) {
      if (field.primaryKey) return;
      throw new UserError(`${field.label} cannot be read outside a transaction, as nontransactionalRead is off.`, {
        code: 'NO_TRANSACTION',
      });
    }
    this.readIn = work.epoch;
  }

  notLoaded(field: FieldModel): NotLoadedError {
    const remedy = this.work.closed
      ? `Its manager is closed, so load it before that: await pm.retrieve(object, '${field.name}').`
      : undefined;
    return new NotLoadedError(this.model.name, field.name, remedy);
  }

  /** The application's own copy of a mutable value, watched from now on. */
  handOut(field: ValueField): unknown {
    const watched = this.watchedAt(field.index);
    if (watched) return watched.value;
    const stored = this.values[field.index];
    if (stored instanceof UncheckedValue) return stored.value;
    const value = fromStored(field.type, stored);
    if (value === null) return null;
    // What another program stored may be spelt differently from how this value would be, without being a change.
    const isCanonical = field.type.kind === 'date' || field.type.kind === 'bytes';
    this.watch(field, value, isCanonical ? stored : storedFormOr(field, value, stored));
    return value;
  }

  watch(field: ValueField, value: unknown, baseline: unknown): void {
    this.unwatch(field.index);
    const watched = (this.watched = new WatchedValue(this, field, value, baseline));
    if (typeof value === 'object' && !this.weakEntry) this.work.watched.add(watched);
  }

  unwatch(index: number): void {
    const watched = this.watchedAt(index);
    if (!watched) return;
    this.work.watched.delete(watched);
    const before = this.watchedValues().find(({ next }) => next === watched);
    if (before) before.next = watched.next;
    else this.watched = watched.next;
  }

  watchedValues(): WatchedValue[] {
    const all = [];
    for (let watched = this.watched; watched; watched = watched.next) all.push(watched);
    return all;
  }

  watchedAt(index: number): WatchedValue | undefined {
    let { watched } = this;
    while (watched && watched.field.index !== index) watched = watched.next;
    return watched;
  }

  collection(field: CollectionField): Tracker {
    return (this.values[field.index] ??= new TRACKERS[field.kind](this, field)) as Tracker;
  }

  /** The collections that were loaded or handed out. */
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
    if (this.deleted) transition('write', this.state, this);
    checkNotOfView(this.model, field);
  }

  /** Saves the object for rollback, makes it dirty, and tells the listeners. Gives what `#endChange` takes. */
  #beginChange(): boolean {
    const { work } = this;
    const wasUnchanged = isUnchangedState(this.state);
    if (wasUnchanged) work.fire('preDirty', this.object);
    this.save();
    this.apply(work.active ? 'write' : 'writeOutsideTransaction');
    work.markPending(this);
    return wasUnchanged;
  }

  #endChange(wasUnchanged: boolean): void {
    if (wasUnchanged) this.work.fire('postDirty', this.object);
  }

  /** Sets a value or reference that is already checked, without regard to the other side of a relation. */
  write(field: FieldModel, value: unknown, how: true | 'forced' = true): void {
    const wasUnchanged = this.#beginChange();
    if (this.inStore && isInRow(field)) {
      const { written } = this.rowChange();
      if (written[field.index] !== 'forced') written[field.index] = how;
    }
    if (field.kind === 'ref' && field.mappedBy) this.changeRare().inverseAssignedIn = this.work.flushes;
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
    const { journal, identityMap } = this.work;
    if (this.savedIn === journal.level) return;
    this.savedIn = journal.level;
    const { state, key, version, filled, inStore, loadedIn, flushedIn } = this;
    const values = this.values.slice();
    const knownLinks = this.rare.knownLinks?.slice();
    journal.record(() => {
      if (this.state === 'transient') return;
      identityMap.remove(this);
      Object.assign(this, { state, key, version, filled, inStore, loadedIn, flushedIn, change: undefined });
      if (this.#rare) this.#rare.knownLinks = knownLinks;
      if (key !== undefined && inStore) identityMap.add(this);
      for (const field of this.model.fields) if (!isCollection(field)) this.reset(field, values[field.index]);
      if (!filled) for (const tracker of this.trackers()) tracker.unload();
    });
  }

  /** Replaces a value without that being a change. A mutable value that was handed out stays if it is still right. */
  reset({ index }: FieldModel, value: unknown): void {
    const watched = this.watchedAt(index);
    if (watched && (!sameStored(this.values[index], value) || watched.hasChanged())) this.unwatch(index);
    this.values[index] = value;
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
    this.filled = false;
    this.version = undefined;
    this.change = undefined;
  }

  /** Whether a value that was handed out differs from what the object last saw of it. */
  changedInPlace(): boolean {
    if (!this.work.requireTrackedSCO) return false;
    return this.watchedValues().some((each) => each.hasChanged()) || this.trackers().some((each) => each.hasChanged());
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
    if (this.work.requireCopyObjectId) return newObjectId(this as Identity);
    const rare = this.changeRare();
    if (String(rare.id) !== this.describe()) rare.id = newObjectId(this as Identity);
    return rare.id!;
  }

  objectVersion(): number | Date | null {
    return publicVersion(this);
  }

  isLoaded(field?: FieldModel): boolean {
    if (!field) return this.filled;
    const value = this.values[field.index];
    return value !== undefined && (!isCollection(field) || (value as Tracker).loaded);
  }

  makeDirty(field?: FieldModel): void {
    this.checkWritable(field);
    for (const each of field ? [field] : this.model.fields) {
      const watched = this.watchedAt(each.index);
      if (watched?.hasChanged()) this.work.assign(this, each, watched.value);
      else if (isCollection(each)) (this.values[each.index] as Tracker | undefined)?.absorb();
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
