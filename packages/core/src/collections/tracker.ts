import type { NotLoadedError } from '@tsdo/spec';
import { sameStored, type CollectionField, type Slot, type ValueType } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn } from '../objects/ownership.js';
import { checkLinkable, linked, noteOwnership, noteUnlinked, oppositesFor, unlinked } from '../objects/relations.js';
import { netOf, type ElementEdits } from '../state/element-edits.js';
import { NEVER } from '../state/staleness.js';
import type { CollectionChange } from '../store/store.js';
import {
  checkElement,
  elementFromStored,
  elementToStored,
  holdsMutables,
  holdsObjects,
  readCollection,
  type PersistTarget,
} from './elements.js';
import { linkSecondClass } from './second-class-views.js';
import { SourceCollection } from './source-collection.js';
import type { TrackedCollection } from './tracked-collection.js';

/**
 * The state behind one collection field of one object. The application holds a view, which is a real Array, Set or
 * Map that reports its changes here. While the collection is not loaded, its content is only what was added to it.
 */
export abstract class Tracker<Content extends object = object> implements TrackedCollection {
  readonly owner: ManagedObject;
  readonly field: CollectionField;
  loaded = false;
  loadedAt = NEVER;
  /** Whether the stored positions of a list are not its indexes, as when another program counts from 1. */
  hasGaps = false;
  memberships = 0;
  /** The collection that this transaction last gave to the field. */
  source: SourceCollection | undefined = undefined;
  protected content: Content;
  /** The stored forms as of the last flush. Kept once a change needs them, and always if elements are mutable. */
  protected flushed: unknown[] | undefined;
  /** Whether the store's content is to be replaced as a whole. */
  protected replaced = false;
  /** Whether elements can change without the collection being told. */
  readonly comparesElements: boolean;
  #dirty = false;
  /** The objects that were removed since the last flush. */
  #lost: Set<ManagedObject> | undefined;
  /** What was done to a collection with a table of its own since the last flush, with the elements as it holds them. */
  #edits: ElementEdits[] | undefined;
  /** Rises when the content is exchanged, which voids the undo steps of the changes before. */
  #generation = 0;
  #savedIn = 0;

  constructor(owner: ManagedObject, field: CollectionField) {
    this.owner = owner;
    this.field = field;
    this.content = this.newContent();
    this.comparesElements = holdsMutables(field.element) || holdsMutables(field.key);
  }

  abstract view(): object;
  /** The elements, or for a map its entries. */
  abstract elements(): unknown[];
  protected abstract newContent(): Content;
  /** Makes the content exactly these elements, without that being a change. */
  protected abstract fill(elements: readonly unknown[]): void;
  /** Makes the view refuse or allow reads, as `loaded` says. */
  protected abstract showLoaded(): void;
  /** The loaded elements, with the changes made before they were loaded. */
  protected abstract merge(elements: unknown[]): unknown[];
  protected abstract diff(): CollectionChange | undefined;
  /** Forgets the changes since the last flush. */
  protected abstract forgetChanges(): void;
  protected abstract has(object: object): boolean;
  /** Adds or removes an object, unless it is there or gone already. Neither checks it nor tells the other side. */
  protected abstract toggle(object: object, present: boolean, quietly: boolean): void;

  get dirty(): boolean {
    return this.#dirty;
  }

  /** Whether others may have added or removed elements since it was loaded, without that being a conflict. */
  protected get mayBeStale(): boolean {
    const { kind, mappedBy } = this.field;
    const commutes = kind === 'set' || mappedBy !== undefined;
    return this.loaded && !this.replaced && commutes && !this.owner.work.freshness.isFresh(this);
  }

  /** Whether the flush must load the collection before it can write the changes. */
  needsLoading(): boolean {
    return false;
  }

  notLoaded(): NotLoadedError {
    return this.owner.notLoaded(this.field);
  }

  /** Gives a new object's collection its first content. `source` is the application's own collection. */
  start(elements: readonly unknown[], source: unknown): void {
    this.loaded = this.replaced = this.#dirty = true;
    this.owner.work.freshness.markFresh(this);
    this.fill(elements);
    this.#startComparing(source);
    if (this.comparesElements) this.#saveContent();
  }

  /** Takes what the store holds, in stored forms. */
  load(stored: unknown[]): void {
    const { work } = this.owner;
    // What is read after a flush may hold changes that a rollback takes back.
    if (work.transaction.hasChangedRelation(this.field)) work.transaction.undoLog.record(() => this.unload());
    this.#load(stored);
  }

  #load(stored: unknown[]): void {
    this.owner.hold();
    const { key, element } = this.field;
    const elements = stored.map((each) =>
      key
        ? [elementFromStored(key, (each as unknown[])[0]), elementFromStored(element, (each as unknown[])[1])]
        : elementFromStored(element, each),
    );
    if (this.comparesElements) this.flushed = this.storedForms(elements);
    this.fill(this.merge(elements));
    this.#generation++;
    this.loaded = true;
    this.owner.work.freshness.markFresh(this);
    this.showLoaded();
    this.#startComparing(undefined);
  }

  /** Lets a rollback bring back the present content, which is flushed and about to be loaded again. */
  save(): void {
    const { loadedAt, hasGaps } = this;
    const [generation, stored] = [this.#generation, this.storedElements()];
    this.owner.work.transaction.undoLog.record(() => {
      this.#reloadSaved(stored);
      this.#generation = generation;
      Object.assign(this, { loadedAt, hasGaps });
    });
  }

  unload(): void {
    if (this.owner.state === 'transient' && !this.owner.inStore) return;
    this.loaded = false;
    this.#discardChanges();
    this.owner.work.context.stopComparing(this);
    this.showLoaded();
  }

  /** What the setter does. The old view keeps the old elements, as a plain object's collection would. */
  assign(collection: unknown): void {
    if (collection === this.view()) return;
    const { field, owner } = this;
    if (!this.loaded && (field.opposites.length > 0 || field.dependent)) throw this.notLoaded();
    const elements = readCollection(field, collection, this.#persistTarget);
    const before = new Set(this.relatedObjects());
    const after = new Set(this.#related(elements));
    const gained = [...after].filter((target) => !before.has(target));
    const lost = [...before].filter((target) => !after.has(target));
    this.change(gained, lost, () => {
      const { content, loaded } = this;
      this.noteEdit(elements, [...this.elements()]);
      const restore = this.exchangeContent();
      owner.work.transaction.undoLog.record(() => {
        if (this.owner.state === 'transient' || !loaded || !this.loaded) return;
        this.content = content;
        restore();
      });
      this.content = this.newContent();
      this.fill(elements);
      this.loaded = this.replaced = true;
      owner.work.freshness.markFresh(this);
      this.#startComparing(collection);
    });
  }

  /** Retires the view, and gives a function that makes it the present one again. */
  protected abstract exchangeContent(): () => void;

  /** The other side of the relation has gained this collection's owner. */
  include(target: ManagedObject): void {
    if (!this.has(target.object) || (this.mayBeStale && !this.field.mappedBy))
      this.#apply(() => this.toggle(target.object, true, false));
    else this.#verifyIfStale();
  }

  /** The other side of the relation has lost this collection's owner. */
  exclude(target: ManagedObject): void {
    // The link to a deleted object that a filter hides goes when the collection is written anew.
    const { work } = this.owner;
    if (target.deleted && this.loaded && !this.has(target.object) && work.filters.mayHideElements(this.field))
      this.rewrite();
    const isKnownAbsent =
      !this.has(target.object) && ((this.loaded && !this.mayBeStale) || this.field.mappedBy?.kind === 'ref');
    if (isKnownAbsent) return this.#verifyIfStale();
    this.#apply(() => this.toggle(target.object, false, false));
    (this.#lost ??= new Set()).add(target);
    if (!this.owner.deleted) noteUnlinked(this.owner, this.field, target);
  }

  /** The store was found to differ from what was loaded. */
  mirror(target: ManagedObject, present: boolean): void {
    this.toggle(target.object, present, true);
  }

  /** Makes a loaded `mappedBy` collection hold the objects that the store has, besides its changes that are not flushed. */
  reconcile(stored: readonly ManagedObject[]): void {
    const { changes, freshness } = this.owner.work;
    const present = new Set(stored);
    for (const target of this.relatedObjects())
      if (!present.has(target) && !target.deleted && !changes.has(target)) this.mirror(target, false);
    for (const target of stored) this.mirror(target, true);
    freshness.markFresh(this);
  }

  /** Has the next flush write all of the content, as the owner's row is to be inserted again. */
  rewrite(): void {
    if (this.loaded && !this.field.mappedBy) this.#apply(() => (this.replaced = true));
  }

  /** Lets the elements of a many-to-many collection find it when they are deleted. */
  registerWithElements(): void {
    for (const target of this.#manyToManyElements()) (target.changeRare().listedBy ??= new Set()).add(this);
  }

  unregisterFromElements(): void {
    for (const target of this.#manyToManyElements()) target.rare.listedBy?.delete(this);
  }

  /** The elements and keys that can be changed in place, with their types. */
  mutableElements(): [ValueType, unknown][] {
    const { key, element } = this.field;
    const slots = key ? [key, element] : [element];
    return this.elements().flatMap((entry) =>
      slots.flatMap((slot, i): [ValueType, unknown][] =>
        holdsMutables(slot) ? [[slot.type as ValueType, key ? (entry as unknown[])[i] : entry]] : [],
      ),
    );
  }

  /** The persistent objects among the elements that are known. */
  relatedObjects(): ManagedObject[] {
    return this.#related(this.elements());
  }

  /** The persistent objects among the known elements and, for a map, its keys. */
  reachableObjects(): ManagedObject[] {
    const { work } = this.owner;
    const keys = holdsObjects(this.field.key)
      ? this.elements().flatMap((entry) => managedIn(work, (entry as unknown[])[0]) ?? [])
      : [];
    return [...this.relatedObjects(), ...keys];
  }

  hasChanged(): boolean {
    if (!this.comparesElements || !this.loaded || this.#dirty) return false;
    try {
      return !sameStored(this.storedElements(), this.flushed);
    } catch {
      return true;
    }
  }

  /** Notices elements that were changed in place. */
  detectChanges(): void {
    if (this.hasChanged()) this.change([], [], () => {});
  }

  /** Takes back changes to elements that were made in place and not noticed yet. */
  revert(): void {
    if (this.hasChanged()) this.#reloadSaved(this.flushed!);
  }

  /** Prepares for a refresh. The other side of the relation is told, and is read again when next asked for. */
  dropChanges(): void {
    const { owner, field } = this;
    if (field.mappedBy) {
      // What is loaded is merged with the changes again, as when it was first loaded.
      if (this.loaded && this.#dirty) this.keepOnlyAdded();
      return;
    }
    if (this.#dirty) {
      for (const target of this.changedObjects()) {
        owner.work.changes.dropOrphan(target);
        for (const opposite of oppositesFor(owner, field, target))
          target.collection(opposite as CollectionField).forget(owner);
      }
    }
    owner.work.changes.suspectUnreachable();
    this.unload();
  }

  /** Makes the collection not loaded, and without an opinion on one object. Its other changes stay. */
  forget(target: ManagedObject): void {
    if (this.loaded) this.keepOnlyAdded();
    this.toggle(target.object, false, true);
    this.forgetRemoval(target.object);
  }

  /** Mutex a loaded `mappedBy` collection into one that is not loaded, and holds what the store may not have yet. */
  protected keepOnlyAdded(): void {
    const { changes } = this.owner.work;
    this.fill(this.relatedObjects().flatMap((target) => (changes.has(target) ? [target.object] : [])));
    this.loaded = this.replaced = false;
    this.#generation++;
    this.showLoaded();
  }

  /** The objects that may have been added or removed since the last flush. */
  protected changedObjects(): ManagedObject[] {
    return [...new Set([...this.relatedObjects(), ...(this.#lost ?? [])])];
  }

  /** Whether the object is known to be an element. */
  holds(target: ManagedObject): boolean {
    return this.has(target.object);
  }

  /** Whether the object was removed since the last flush. */
  lost(target: ManagedObject): boolean {
    return this.#lost?.has(target) === true && !this.has(target.object);
  }

  protected forgetRemoval(object: object): void {
    for (const target of this.managed(object)) this.#lost?.delete(target);
  }

  /** What the next flush has to write. */
  pendingChange(): CollectionChange | undefined {
    if (!this.#dirty || this.field.mappedBy) return undefined;
    const fresh = !this.owner.inStore;
    if (!fresh && !this.replaced) return this.diff();
    const elements = this.storedElements();
    return fresh && elements.length === 0 ? undefined : { kind: 'replace', elements, fresh };
  }

  storedElements(): unknown[] {
    return this.storedForms(this.elements());
  }

  /** What a collection with a table of its own has gained and lost since the last flush, if it was changed. */
  netEdits(): ElementEdits | undefined {
    if (!this.#dirty || this.field.mappedBy) return undefined;
    if (!this.owner.inStore) return { added: this.storedElements(), removed: [] };
    const edits =
      this.comparesElements && this.flushed
        ? [{ added: this.storedElements(), removed: this.flushed }]
        : (this.#edits ?? []).map(({ added, removed }) => ({
            added: this.storedForms(added),
            removed: this.storedForms(removed),
          }));
    const net = netOf(edits);
    if (this.field.kind !== 'list' || net.added.length + net.removed.length > 0) return net;
    const isReordering = edits.some(({ added, removed }) => !sameStored(added, removed)) && !!this.pendingChange();
    return { ...net, isReordering };
  }

  protected noteEdit(added: readonly unknown[], removed: readonly unknown[]): void {
    if (!this.field.mappedBy && this.owner.inStore) (this.#edits ??= []).push({ added, removed });
  }

  markFlushed(): void {
    if (!this.#dirty) return;
    if (this.loaded) this.#markClean();
    else this.#discardChanges();
  }

  /** The content as a collection that is no longer tracked. */
  plainContent(): object {
    return this.content;
  }

  /** The owner has left its manager. */
  release(): void {
    this.owner.work.context.stopComparing(this);
    this.exchangeContent();
    this.content = this.newContent();
    this.#generation++;
  }

  isCurrent(content: object): boolean {
    return this.content === content;
  }

  protected check(slot: Slot, value: unknown): unknown {
    return checkElement(slot, value, this.#persistTarget);
  }

  protected managed(value: unknown): ManagedObject[] {
    const managed = holdsObjects(this.field.element) && managedIn(this.owner.work, value);
    return managed ? [managed] : [];
  }

  protected storedForms(elements: readonly unknown[]): unknown[] {
    const { key, element } = this.field;
    if (!key) return Array.from(elements, (each) => elementToStored(element, each));
    return (elements as unknown[][]).map(([k, v]) => [elementToStored(key, k), elementToStored(element, v)]);
  }

  /** Runs a change by the application, and tells the objects that it adds and removes. */
  protected change(gained: readonly ManagedObject[], lost: readonly ManagedObject[], mutate: () => void): void {
    const { owner, field } = this;
    owner.checkWritable(field);
    for (const target of gained) checkLinkable(owner, field, target, true);
    for (const target of lost) checkLinkable(owner, field, target, false);
    this.#apply(mutate);
    for (const target of lost) (this.#lost ??= new Set()).add(target);
    for (const target of lost) unlinked(owner, field, target);
    for (const target of gained) noteOwnership(owner, field, target);
    // A map may still hold it under another key.
    if (field.key) for (const target of lost) noteOwnership(owner, field, target);
    for (const target of gained) linked(owner, field, target);
  }

  /** Records how to take back a change to the content. */
  protected onRollback(undo: () => void): void {
    if (!this.loaded) return;
    const generation = this.#generation;
    this.owner.work.transaction.undoLog.record(() => generation === this.#generation && undo());
  }

  /** After this, a rollback unloads the collection instead of undoing its changes one by one. */
  protected voidUndoSteps(): void {
    this.#generation++;
  }

  get #persistTarget(): PersistTarget {
    return (slot, object) => this.owner.work.persistTarget(slot, object);
  }

  #apply(mutate: () => void): void {
    const run = (): void => {
      this.#saveContent();
      this.owner.work.transaction.noteRelationChange(this.field);
      this.#dirty = true;
      mutate();
      if (this.needsLoading()) this.owner.work.changes.expectDeletion(this.owner.model);
    };
    if (this.owner.deleted) run();
    else this.owner.modify(run);
  }

  // The first step of a level is undone last, so it has the final word on the state of the collection.
  #saveContent(): void {
    const { undoLog } = this.owner.work.transaction;
    if (this.#savedIn === undoLog.level) return;
    this.#savedIn = undoLog.level;
    const generation = this.#generation;
    const wasLoaded = this.loaded;
    const stored = this.comparesElements && wasLoaded ? (this.flushed ?? this.storedElements()) : undefined;
    undoLog.record(() => {
      if (!wasLoaded || (generation !== this.#generation && !stored)) return this.unload();
      this.#markClean(false);
      if (stored) this.#reloadSaved(stored);
    });
  }

  #reloadSaved(stored: unknown[]): void {
    if (this.owner.state === 'transient' && !this.owner.inStore) return;
    this.#load(stored);
  }

  #markClean(snapshot = true): void {
    this.#dirty = this.replaced = false;
    this.flushed = this.comparesElements && snapshot ? this.storedElements() : undefined;
    this.#lost = this.#edits = undefined;
    this.forgetChanges();
  }

  #discardChanges(): void {
    this.fill([]);
    this.#generation++;
    this.#markClean(false);
  }

  #startComparing(source: unknown): void {
    const { work } = this.owner;
    if (this.comparesElements) work.context.startComparing(this);
    if (source === undefined || linkSecondClass(source as object, this)) return;
    this.source = new SourceCollection(this, this.content, source as Iterable<unknown>);
    work.transaction.addSource(this.field, this.source);
  }

  /** A stored list that seems to need no change may have been changed by another transaction. */
  #verifyIfStale(): void {
    if (!this.field.mappedBy && !this.owner.work.freshness.isFresh(this)) this.owner.verifyIfStale();
  }

  #manyToManyElements(): readonly ManagedObject[] {
    return this.field.opposites.some(({ kind }) => kind !== 'ref') ? this.relatedObjects() : [];
  }

  #related(elements: readonly unknown[]): ManagedObject[] {
    const related: ManagedObject[] = [];
    if (!holdsObjects(this.field.element)) return related;
    for (const each of elements) {
      const managed = managedIn(this.owner.work, this.field.key ? (each as unknown[])[1] : each);
      if (managed) related.push(managed);
    }
    return related;
  }
}
