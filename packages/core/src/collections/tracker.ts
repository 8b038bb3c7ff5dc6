import type { NotLoadedError } from '@tsdo/spec';
import { sameStored, type CollectionField, type Slot } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn } from '../objects/ownership.js';
import { checkLinkable, linked, oppositesFor, unlinked } from '../objects/relations.js';
import type { CollectionChange } from '../store.js';
import {
  checkElement,
  elementFromStored,
  elementToStored,
  holdsMutables,
  holdsObjects,
  readCollection,
  type Admit,
} from './elements.js';
import { linkSecondClass } from './second-class-views.js';
import { SourceCollection } from './source-collection.js';

/**
 * The state behind one collection field of one object. The application holds a view, which is a real Array, Set or
 * Map that reports its changes here. While the collection is not loaded, its content is only what was added to it.
 */
export abstract class Tracker<Content extends object = object> {
  readonly owner: ManagedObject;
  readonly field: CollectionField;
  loaded = false;
  loadedIn = 0;
  /** Whether the stored positions of a list are not its indexes, as when another program counts from 1. */
  hasGaps = false;
  rosters = 0;
  /** The collection that this transaction last gave to the field. */
  source: SourceCollection | undefined = undefined;
  protected content: Content;
  /** The stored forms as of the last flush. Kept once a change needs them, and always if elements are mutable. */
  protected flushed: unknown[] | undefined;
  /** Whether the store's content is to be replaced as a whole. */
  protected replaced = false;
  /** Whether elements can change without the collection hearing of it. */
  readonly comparesElements: boolean;
  #dirty = false;
  /** The objects that were removed since the last flush. */
  #lost: Set<ManagedObject> | undefined;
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

  /** Whether it was loaded before this transaction, so that others may have changed it since. */
  protected get mayBeStale(): boolean {
    return this.loaded && !this.replaced && this.field.kind === 'set' && !this.owner.work.isCurrent(this.loadedIn);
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
    this.loadedIn = this.owner.work.epoch;
    this.fill(elements);
    this.#watch(source);
    if (this.comparesElements) this.#saveContent();
  }

  /** Takes what the store holds, in stored forms. */
  load(stored: unknown[]): void {
    const { work } = this.owner;
    // What is read after a flush may hold changes that a rollback takes back.
    if (work.changedRelations.has(this.field.mappedBy ?? this.field)) work.journal.record(() => this.unload());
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
    this.loadedIn = work.epoch;
    this.showLoaded();
    this.#watch(undefined);
  }

  unload(): void {
    if (this.owner.state === 'transient' && !this.owner.inStore) return;
    this.loaded = false;
    this.#discardChanges();
    this.owner.work.watched.delete(this);
    this.showLoaded();
  }

  /** What the setter does. The old view keeps the old elements, as a plain object's collection would. */
  assign(collection: unknown): void {
    if (collection === this.view()) return;
    const { field, owner } = this;
    if (!this.loaded && (field.opposites.length > 0 || field.dependent)) throw this.notLoaded();
    const elements = readCollection(field, collection, this.#admit);
    const before = new Set(this.relatedObjects());
    const after = new Set(this.#related(elements));
    const gained = [...after].filter((target) => !before.has(target));
    const lost = [...before].filter((target) => !after.has(target));
    this.change(gained, lost, () => {
      const { content, loaded } = this;
      const restore = this.exchangeContent();
      owner.work.journal.record(() => {
        if (this.owner.state === 'transient' || !loaded || !this.loaded) return;
        this.content = content;
        restore();
      });
      this.content = this.newContent();
      this.fill(elements);
      this.loaded = this.replaced = true;
      this.loadedIn = owner.work.epoch;
      this.#watch(collection);
    });
  }

  /** Retires the view, and gives a function that makes it the present one again. */
  protected abstract exchangeContent(): () => void;

  /** The other side of the relation has gained this collection's owner. */
  include(target: ManagedObject): void {
    if (!this.has(target.object) || (this.mayBeStale && !this.field.mappedBy))
      this.#apply(() => this.toggle(target.object, true, false));
  }

  /** The other side of the relation has lost this collection's owner. */
  exclude(target: ManagedObject): void {
    const isKnownAbsent =
      !this.has(target.object) && ((this.loaded && !this.mayBeStale) || this.field.mappedBy?.kind === 'ref');
    if (isKnownAbsent) return;
    this.#apply(() => this.toggle(target.object, false, false));
    (this.#lost ??= new Set()).add(target);
    if (!this.owner.deleted) this.owner.work.noteUnlinked(this.owner, this.field, target);
  }

  /** The store was found to differ from what was loaded. */
  mirror(target: ManagedObject, present: boolean): void {
    this.toggle(target.object, present, true);
  }

  /** The persistent objects among the elements that are known. */
  relatedObjects(): ManagedObject[] {
    return this.#related(this.elements());
  }

  /** Those, and the objects among the keys of a map. */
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
      return !sameStored(this.storedForms(this.elements()), this.flushed);
    } catch {
      return true;
    }
  }

  /** Notices elements that were changed in place. */
  absorb(): void {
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
        owner.work.orphans.delete(target);
        for (const opposite of oppositesFor(owner, field, target))
          target.collection(opposite as CollectionField).forget(owner);
      }
    }
    owner.work.mayHaveUnreachable = true;
    this.unload();
  }

  /** Makes the collection not loaded, and without an opinion on one object. Its other changes stay. */
  forget(target: ManagedObject): void {
    if (this.loaded) this.keepOnlyAdded();
    this.toggle(target.object, false, true);
    this.forgetRemoval(target.object);
  }

  /** Turns a loaded `mappedBy` collection into one that is not loaded, and holds what the store may not have yet. */
  protected keepOnlyAdded(): void {
    const { pending } = this.owner.work;
    this.fill(this.relatedObjects().flatMap((target) => (pending.has(target) ? [target.object] : [])));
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
    const elements = this.storedForms(this.elements());
    return fresh && elements.length === 0 ? undefined : { kind: 'replace', elements, fresh };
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
    this.owner.work.watched.delete(this);
    this.exchangeContent();
    this.content = this.newContent();
    this.#generation++;
  }

  /** Whether the view of this content still belongs to the field. */
  isCurrent(content: object): boolean {
    return this.content === content;
  }

  protected check(slot: Slot, value: unknown): unknown {
    return checkElement(slot, value, this.#admit);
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
    for (const target of gained) linked(owner, field, target);
  }

  /** Records how to take back a change to the content. */
  protected onRollback(undo: () => void): void {
    if (!this.loaded) return;
    const generation = this.#generation;
    this.owner.work.journal.record(() => generation === this.#generation && undo());
  }

  /** After this, a rollback unloads the collection instead of undoing its changes one by one. */
  protected voidUndoSteps(): void {
    this.#generation++;
  }

  get #admit(): Admit {
    return (slot, object) => this.owner.work.admit(slot, object);
  }

  #apply(mutate: () => void): void {
    const run = (): void => {
      this.#saveContent();
      this.owner.work.changedRelations.add(this.field.mappedBy ?? this.field);
      this.#dirty = true;
      mutate();
      if (this.needsLoading()) this.owner.work.pendingRoots.set(this.owner.model.root, true);
    };
    if (this.owner.deleted) run();
    else this.owner.modify(run);
  }

  // The first step of a level is undone last, so it has the final word on the state of the collection.
  #saveContent(): void {
    const { journal } = this.owner.work;
    if (this.#savedIn === journal.level) return;
    this.#savedIn = journal.level;
    const generation = this.#generation;
    const wasLoaded = this.loaded;
    const stored = this.comparesElements && wasLoaded ? (this.flushed ?? this.storedForms(this.elements())) : undefined;
    journal.record(() => {
      if (!wasLoaded || (generation !== this.#generation && !stored)) return this.unload();
      this.#markClean(false);
      if (stored) this.#reloadSaved(stored);
    });
  }

  #reloadSaved(stored: unknown[]): void {
    if (this.owner.state === 'transient' && !this.owner.inStore) return;
    const { changedRelations } = this.owner.work;
    const wasChanged = changedRelations.delete(this.field);
    this.load(stored);
    if (wasChanged) changedRelations.add(this.field);
  }

  #markClean(snapshot = true): void {
    this.#dirty = this.replaced = false;
    this.flushed = this.comparesElements && snapshot ? this.storedForms(this.elements()) : undefined;
    this.#lost = undefined;
    this.forgetChanges();
  }

  #discardChanges(): void {
    this.fill([]);
    this.#generation++;
    this.#markClean(false);
  }

  #watch(source: unknown): void {
    const { work } = this.owner;
    if (this.comparesElements) work.watched.add(this);
    if (source === undefined || linkSecondClass(source as object, this)) return;
    work.sources.push((this.source = new SourceCollection(this, this.content, source as Iterable<unknown>)));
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
