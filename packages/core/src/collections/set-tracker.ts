import { sameStored, storedIdentity } from '@tsdo/spec/spi';
import type { CollectionChange } from '../store/store.js';
import { holdsObjects, holdsRespelt } from './elements.js';
import { asView, respelling, showLoaded, viewKind, type Methods, type ViewKind } from './native-views.js';
import { Tracker } from './tracker.js';

const native = Set.prototype;
const { get: sizeOf } = Object.getOwnPropertyDescriptor(native, 'size') as { get: () => number };

const CHANGES: Methods<SetTracker> = {
  add: (tracker, element) => tracker.add(element),
  delete: (tracker, element) => tracker.delete(element),
  clear: (tracker) => tracker.clear(),
};
const VIEW = viewKind(native, CHANGES);
const RESPELLING_VIEW = viewKind(native, { ...CHANGES, has: respelling(native, 'has') });

export class SetTracker extends Tracker<Set<unknown>> {
  /** Since the last flush. While the set is not loaded, either may hold what is no change at all. */
  #added: Set<unknown> | undefined;
  #removed: Set<unknown> | undefined;

  view(): Set<unknown> {
    return asView(this.#viewKind(), this, this.content);
  }

  elements(): unknown[] {
    return Array.from<unknown>(native.values.call(this.content));
  }

  add(value: unknown): Set<unknown> {
    this.owner.checkWritable(this.field);
    const element = this.check(this.field.element, value);
    if (!this.has(element) || (this.mayBeStale && !this.comparesElements))
      this.change(this.managed(element), [], () => this.toggle(element, true, false));
    return this.content;
  }

  /** On a set that is not loaded, true means only that the element may have been there. */
  delete(value: unknown): boolean {
    this.owner.checkWritable(this.field);
    const element = this.#canonical(value);
    const wasThere = this.has(element) || !this.loaded;
    if (element === undefined || (!wasThere && (!this.mayBeStale || this.comparesElements))) return false;
    const [target] = this.managed(element);
    const { mappedBy, dependent } = this.field;
    const isElsewhere = mappedBy?.kind === 'ref' && target?.isLoaded(mappedBy) && target.link(mappedBy) !== this.owner;
    if (isElsewhere || (!wasThere && dependent && !mappedBy)) {
      // Nothing is written, which is right only if no other transaction has put the element here.
      (isElsewhere ? target : this.owner).verifyIfStale();
      return false;
    }
    // Mutable values are told apart by identity, so only a loaded set can hold the one that is meant.
    if (!this.has(element) && this.comparesElements) throw this.notLoaded();
    this.change([], target ? [target] : [], () => this.toggle(element, false, false));
    return wasThere;
  }

  clear(): void {
    if (!this.loaded) {
      if (this.field.opposites.length > 0 || this.field.dependent) throw this.notLoaded();
      return this.change([], [], () => {
        this.fill([]);
        this.loaded = this.replaced = true;
        this.showLoaded();
      });
    }
    const elements = this.elements();
    this.change([], this.relatedObjects(), () => {
      for (const element of elements) this.toggle(element, false, false);
      this.replaced = true;
    });
  }

  override needsLoading(): boolean {
    if (this.loaded || !this.dirty) return false;
    return (!this.field.mappedBy && !this.#isEditable()) || this.#mayHaveOrphans();
  }

  protected newContent(): Set<unknown> {
    return new Set();
  }

  protected fill(elements: readonly unknown[]): void {
    if (sizeOf.call(this.content) > 0) native.clear.call(this.content);
    for (const element of elements) native.add.call(this.content, element);
  }

  protected showLoaded(): void {
    showLoaded(this.#viewKind(), this.content, this.loaded);
  }

  protected exchangeContent(): () => void {
    return () => this.showLoaded();
  }

  protected merge(elements: unknown[]): unknown[] {
    if (this.loaded || !this.dirty) return elements;
    const removed = this.#removed;
    for (const element of this.#mayHaveOrphans() ? elements : [])
      if (removed!.has(element)) for (const target of this.managed(element)) this.owner.work.changes.addOrphan(target);
    return [...(removed ? elements.filter((element) => !removed.has(element)) : elements), ...this.elements()];
  }

  protected diff(): CollectionChange | undefined {
    if (this.#isEditable()) {
      const [added, removed] = [this.#added, this.#removed].map((elements) => this.storedForms([...(elements ?? [])]));
      return added.length + removed.length > 0 ? { kind: 'edit', added, removed } : undefined;
    }
    const elements = this.storedForms(this.elements());
    return sameStored(elements, this.flushed) ? undefined : { kind: 'replace', elements, fresh: false };
  }

  override pendingChange(): CollectionChange | undefined {
    const change = super.pendingChange();
    if (change?.kind !== 'replace' || !this.comparesElements) return change;
    // Two Dates of one instant are two elements here, and one in the store.
    return { ...change, elements: [...new Map(change.elements.map((each) => [storedIdentity(each), each])).values()] };
  }

  protected forgetChanges(): void {
    this.#added = this.#removed = undefined;
  }

  protected override forgetRemoval(object: object): void {
    super.forgetRemoval(object);
    this.#removed?.delete(object);
  }

  protected has(element: unknown): boolean {
    return native.has.call(this.content, element);
  }

  protected toggle(element: unknown, present: boolean, quietly: boolean): void {
    const { content } = this;
    const set = (holds: boolean): void =>
      void (holds ? native.add.call(content, element) : native.delete.call(content, element));
    const wasPresent = this.has(element);
    set(present);
    if (quietly) return;
    this.onRollback(() => set(wasPresent));
    if (present !== wasPresent || (!present && !this.loaded))
      this.noteEdit(present ? [element] : [], present ? [] : [element]);
    if (!this.owner.inStore || (this.loaded && this.field.mappedBy)) return;
    const [same, other] = present
      ? [(this.#added ??= new Set()), this.#removed]
      : [(this.#removed ??= new Set()), this.#added];
    other?.delete(element);
    same.add(element);
  }

  /** Whether dependent objects were removed of which only the store knows if they were elements. */
  #mayHaveOrphans(): boolean {
    return this.field.dependent && this.field.mappedBy?.kind !== 'ref' && !!this.#removed?.size;
  }

  #viewKind(): ViewKind {
    return holdsRespelt(this.field.element) ? RESPELLING_VIEW : VIEW;
  }

  /** Whether the store can find an element by its value. */
  #isEditable(): boolean {
    return !this.comparesElements && !this.field.element.nullable;
  }

  /** What the set would hold for a value, or `undefined` if it cannot hold it. */
  #canonical(value: unknown): unknown {
    const slot = this.field.element;
    if (holdsObjects(slot))
      return this.has(value) || (value instanceof slot.type.model.class && this.managed(value)[0]) ? value : undefined;
    try {
      return this.check(slot, value);
    } catch {
      return this.has(value) ? value : undefined;
    }
  }
}
