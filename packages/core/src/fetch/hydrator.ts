// Mutex what a store has read into managed objects.
import {
  isCollection,
  isInRow,
  isSubclass,
  sameStored,
  setStateManager,
  type ClassModel,
  type FieldModel,
  type ReferenceField,
} from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import { splitKey } from '../identity/keys.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { changeClass, newInstance } from '../objects/accessors.js';
import { EMPTY_PATH, FetchPaths, type FetchPath } from '../state/fetch-path.js';
import { withIncrement } from '../objects/increment.js';
import { ManagedObject } from '../objects/managed-object.js';
import { confirmLink, mirrorLoaded, resolveRemovals } from '../objects/relations.js';
import { hidesElements } from '../state/staleness.js';
import { StoredReference, type Key, type Lock, type StoredObject } from '../store/store.js';

/** The most objects that a load for one of them takes along. */
const MAX_BATCH_GROUP = 1000;

/** The group that is being filled for each hierarchy. There are too few for a Map to pay. */
type BatchGroups = ManagedObject[][];

export interface HydrationOptions {
  /** The rows are locked, so every unchanged object takes their values. */
  readonly lock?: Lock;
  /** Every object takes the values of its row, whatever its state. Its changes must have been dropped. */
  readonly overwrite?: boolean;
  /** The rows are read back after this transaction's own write. Collections stay loaded, and no object is announced anew. */
  readonly isReadBack?: boolean;
}

/** The manager's object with this identity. It is made, hollow, if there is none. */
export function objectFor(work: UnitOfWork, model: ClassModel, key: Key): ManagedObject {
  const known = work.context.get(model, key);
  if (known) {
    if (!known.loaded && known.model !== model && isSubclass(model, known.model)) changeClass(known, model);
    return known;
  }
  const values = new Array<unknown>(model.fields.length);
  if (model.keyFields.length > 0) {
    const pieces = splitKey(model, key);
    for (let i = 0; i < pieces.length; i++) {
      const field = model.keyFields[i];
      values[field.index] = field.kind === 'ref' ? objectFor(work, field.type.model, pieces[i]) : pieces[i];
    }
  }
  return create(work, model, key, values);
}

/** The object that a stored key stands for. */
function holderOf(managed: ManagedObject): ManagedObject {
  return !managed.inStore && managed.rare.supersedes?.inStore ? managed.rare.supersedes : managed;
}

/** The object that a stored reference, which is not null, stands for. */
export function storedTarget(work: UnitOfWork, field: ReferenceField, stored: unknown): ManagedObject {
  const isExact = stored instanceof StoredReference;
  if (isExact) for (const { model, key } of stored.inKey) objectFor(work, model, key);
  return holderOf(objectFor(work, isExact ? stored.model : field.type.model, isExact ? stored.key : (stored as Key)));
}

function create(work: UnitOfWork, model: ClassModel, key: Key, values: unknown[]): ManagedObject {
  const managed = new ManagedObject(work, model, newInstance(model), key, values);
  setStateManager(managed.object, managed);
  work.context.addStored(managed);
  return managed;
}

/** Makes the objects of one read. They, and the hollow objects that they refer to, form batch-fetch groups by class. */
export class Hydrator {
  readonly paths = new FetchPaths();
  readonly #work: UnitOfWork;
  readonly #options: HydrationOptions;
  readonly #loadedGroups: BatchGroups = [];
  readonly #hollowGroups: BatchGroups = [];
  /** The objects that have a postLoad callback or listener. */
  readonly #toNotify: ManagedObject[] = [];
  /** The last class found to have no postLoad callback or listener. */
  #lastUnobserved: ClassModel | undefined = undefined;

  constructor(work: UnitOfWork, options: HydrationOptions) {
    this.#work = work;
    this.#options = options;
  }

  /** The objects for all the rows of one read. */
  static of(work: UnitOfWork, rows: readonly StoredObject[], options: HydrationOptions): ManagedObject[] {
    const hydrator = new Hydrator(work, options);
    const objects = rows.map((row) => hydrator.hydrate(row));
    hydrator.finish();
    return objects;
  }

  /** The object for a row that a query or lookup has found. */
  hydrate(row: StoredObject): ManagedObject {
    return this.hydrateAt(EMPTY_PATH, row);
  }

  /** The object for a row that was reached by `path`. `known` is the object that the row was read for, if any. */
  hydrateAt(
    path: FetchPath | undefined,
    row: StoredObject,
    known = this.#work.context.get(row.model, row.key),
  ): ManagedObject {
    known &&= holderOf(known);
    const managed = known ?? create(this.#work, row.model, row.key, row.values);
    if (known && !known.inStore) return known;
    if (path === EMPTY_PATH || !managed.loaded) managed.fetchPath = path;
    if (!known) this.#hydrateNew(managed, row);
    else if (this.#replacesValues(known, row)) this.#refresh(known, row);
    else this.#addLazyFields(known, row);
    joinGroup(this.#loadedGroups, managed);
    return managed;
  }

  /** Runs the callbacks, which may look at any of the objects. */
  finish(): void {
    resolveRemovals(this.#work);
    for (const managed of this.#toNotify) this.#work.events.fire('postLoad', managed.object);
  }

  #replacesValues(known: ManagedObject, { model }: StoredObject): boolean {
    const { freshness, transaction } = this.#work;
    if (this.#options.overwrite || !known.loaded || model.view || freshness.mayRefresh(known)) return true;
    // An object whose version the commit is to check must keep the one that was seen.
    return !!this.#options.lock && freshness.mayRefreshUnderLock(known) && !transaction.verifies(known);
  }

  #hydrateNew(managed: ManagedObject, row: StoredObject): void {
    const { values } = row;
    for (const field of row.model.fields) {
      if (field.kind !== 'ref' || values[field.index] === undefined) continue;
      const target = (values[field.index] = this.#target(managed, field, values[field.index]));
      if (target && field.opposites.length > 0 && !field.mappedBy) mirrorLoaded(managed, field, target, true);
    }
    this.#markLoaded(managed, row);
  }

  #refresh(managed: ManagedObject, row: StoredObject): void {
    const work = this.#work;
    if (managed.loaded && !managed.weakEntry && work.transaction.wasWrittenDirectly(row.model)) managed.save();
    if (managed.model !== row.model) changeClass(managed, row.model);
    if (!managed.loaded && !sameStored(managed.key, row.key)) respell(managed, row.key);
    const isSameVersion = managed.loaded && row.version !== undefined && row.version === managed.version;
    // Without a version, nothing shows that what the row lacks has changed. It stays, unless a lock promises better.
    const { lock, overwrite } = this.#options;
    const keepsLazy =
      managed.loaded && row.version === undefined && !overwrite && !row.model.view && (!lock || work.locksReads);
    for (const field of row.model.fields) {
      const { index } = field;
      const held = managed.values[index];
      if (isCollection(field)) {
        const tracker = held as Tracker | undefined;
        if (!tracker?.loaded || tracker.dirty || field.mappedBy || this.#options.isReadBack) continue;
        if (isSameVersion && hidesElements(field)) continue;
        if (isSameVersion) work.freshness.markFresh(tracker);
        else if (!keepsLazy || (lock && !work.freshness.isFresh(tracker))) tracker.unload();
        continue;
      }
      let value = row.values[index];
      if (field.kind === 'ref' && value !== undefined) value = this.#target(managed, field, value);
      if (value === undefined && keepsLazy && (!lock || work.freshness.isFresh(managed))) {
        if (held !== undefined) (managed.changeRare().staleFields ??= new Set()).add(field);
        continue;
      }
      managed.rare.staleFields?.delete(field);
      if (managed.change) managed.change.before[index] = value;
      if (managed.change?.written[index] === 'incremented') managed.reset(field, withIncrement(managed, field, value));
      const isChanged = isInRow(field)
        ? managed.change?.written[index]
        : work.changes.hasInverseAssigned(managed) && held !== undefined;
      if (isChanged || (value === undefined && isSameVersion) || (field.primaryKey && held !== undefined)) continue;
      const previous = field.kind === 'ref' ? managed.link(field) : undefined;
      if (field !== row.model.version.field) managed.reset(field, value);
      if (field.kind === 'ref' && value !== undefined)
        this.#relink(managed, field, previous, value as ManagedObject | null);
    }
    this.#markLoaded(managed, row);
  }

  #addLazyFields(managed: ManagedObject, row: StoredObject): void {
    if (managed.model !== row.model) return;
    for (const field of row.model.fields) {
      let value = row.values[field.index];
      if (value === undefined || (managed.values[field.index] !== undefined && !dropIfStale(managed, field))) continue;
      if (field.kind === 'ref') {
        value = this.#target(managed, field, value);
        this.#relink(managed, field, managed.link(field), value as ManagedObject | null);
      }
      managed.values[field.index] = withIncrement(managed, field, value);
      if (managed.change) managed.change.before[field.index] = value;
    }
  }

  #relink(
    owner: ManagedObject,
    field: ReferenceField,
    from: ManagedObject | null | undefined,
    to: ManagedObject | null,
  ): void {
    if (owner.rare.knownLinks) owner.rare.knownLinks[field.index] = undefined;
    if (field.mappedBy || from === to || owner.deleted) return;
    if (from) mirrorLoaded(owner, field, from, false);
    if (to) mirrorLoaded(owner, field, to, true);
  }

  #target(owner: ManagedObject, field: ReferenceField, stored: unknown): ManagedObject | null {
    const work = this.#work;
    // What is read after a flush may hold changes that a rollback takes back.
    if (field.mappedBy && work.transaction.hasChangedRelation(field)) {
      owner.enlist();
      work.transaction.undoLog.record(() => owner.state !== 'transient' && owner.clear());
    }
    if (stored === null) return null;
    const target = storedTarget(work, field, stored);
    if (field.mappedBy && !confirmLink(target, field.mappedBy, owner)) return null;
    if (target.loaded) return target;
    target.fetchPath = this.paths.extend(owner.fetchPath, field);
    joinGroup(this.#hollowGroups, target);
    return target;
  }

  #markLoaded(managed: ManagedObject, { model, version }: StoredObject): void {
    const work = this.#work;
    managed.version = version;
    if (model.version.field) managed.reset(model.version.field, version);
    const isAnnounced = this.#options.isReadBack && managed.loaded;
    managed.loaded = true;
    managed.gone = false;
    work.freshness.markFresh(managed);
    managed.noteAccess();
    managed.apply(work.inDatastoreTransaction ? 'loadInDatastore' : 'load');
    if (managed.state === 'persistent-clean' && !managed.weakEntry) work.transaction.enlist(managed);
    work.context.noteLoaded(managed);
    if (isAnnounced || model === this.#lastUnobserved) return;
    if (work.events.hasListener('postLoad', managed.object)) this.#toNotify.push(managed);
    else if (!model.construct) this.#lastUnobserved = model;
  }
}

/** An existing schema may find a row by another spelling of its key. The object takes the one that the row has. */
function respell(managed: ManagedObject, key: Key): void {
  const { work, model } = managed;
  work.context.unregister(managed);
  managed.key = key;
  for (const field of model.keyFields) managed.reset(field, undefined);
  if (!work.context.get(model, key)) work.context.register(managed);
}

/** Makes room for a newer value of a lazy field that was kept while stale. Returns whether it did. */
function dropIfStale(managed: ManagedObject, field: FieldModel): boolean {
  if (!managed.rare.staleFields?.delete(field) || managed.snapshotAt(field.index)?.hasChanged()) return false;
  managed.dropSnapshot(field.index);
  return true;
}

function joinGroup(groups: BatchGroups, managed: ManagedObject): void {
  const { root } = managed.model;
  let at = 0;
  while (at < groups.length && groups[at][0].model.root !== root) at++;
  const group = at < groups.length ? groups[at] : undefined;
  if (group && managed.batchGroup === group) return;
  if (group && group.length < MAX_BATCH_GROUP) (managed.batchGroup = group).push(managed);
  else managed.batchGroup = groups[at] = [managed];
}
