import { ValidationError } from '@tsdo/spec';
import { sameStored, storedIdentity } from '@tsdo/spec/spi';
import type { CollectionChange } from '../store/store.js';
import { elementToStored, heldSpelling, holdsMutables, holdsObjects, holdsRespelt } from './elements.js';
import { asView, respelling, showLoaded, viewKind, type Methods, type ViewKind } from './native-views.js';
import { Tracker } from './tracker.js';

const native = Map.prototype;

const CHANGES: Methods<MapTracker> = {
  set: (tracker, key, value) => tracker.set(key, value),
  delete: (tracker, key) => tracker.delete(heldSpelling(tracker.field.key!, key)),
  clear: (tracker) => tracker.clear(),
};
const VIEW = viewKind(native, CHANGES);
const RESPELLING_VIEW = viewKind(native, {
  ...CHANGES,
  has: respelling(native, 'has'),
  get: respelling(native, 'get'),
});

export class MapTracker extends Tracker<Map<unknown, unknown>> {
  /** The keys that were set or deleted since the last flush. */
  #touched: Set<unknown> | undefined;

  view(): Map<unknown, unknown> {
    return asView(this.#viewKind(), this, this.content);
  }

  elements(): unknown[] {
    return [...native.entries.call(this.content)];
  }

  set(key: unknown, value: unknown): Map<unknown, unknown> {
    this.#checkChangeable();
    const checkedKey = this.check(this.field.key!, key);
    const checkedValue = this.check(this.field.element, value);
    this.change(this.managed(checkedValue), this.managed(this.content.get(checkedKey)), () =>
      this.#put(checkedKey, checkedValue),
    );
    return this.content;
  }

  delete(key: unknown): boolean {
    this.#checkChangeable();
    if (!this.content.has(key)) return false;
    this.change([], this.managed(this.content.get(key)), () => this.#put(key, undefined));
    return true;
  }

  clear(): void {
    this.#checkChangeable();
    this.change([], this.relatedObjects(), () => {
      for (const key of [...this.content.keys()]) this.#put(key, undefined);
      this.replaced = true;
    });
  }

  override pendingChange(): CollectionChange | undefined {
    const change = super.pendingChange();
    if (change?.kind === 'replace' && holdsMutables(this.field.key)) {
      const keys = new Set(change.elements.map((entry) => storedIdentity((entry as unknown[])[0])));
      if (keys.size < change.elements.length)
        throw new ValidationError(`${this.field.label} has two keys of the same value.`);
    }
    return change;
  }

  protected newContent(): Map<unknown, unknown> {
    return new Map();
  }

  protected fill(entries: readonly unknown[]): void {
    native.clear.call(this.content);
    for (const [key, value] of entries as unknown[][]) native.set.call(this.content, key, value);
  }

  protected showLoaded(): void {
    showLoaded(this.#viewKind(), this.content, this.loaded);
  }

  protected exchangeContent(): () => void {
    return () => this.showLoaded();
  }

  protected merge(entries: unknown[]): unknown[] {
    return entries;
  }

  protected diff(): CollectionChange | undefined {
    if (this.comparesElements) {
      const elements = this.storedForms(this.elements());
      return sameStored(elements, this.flushed) ? undefined : { kind: 'replace', elements, fresh: false };
    }
    const { content } = this;
    const keys = [...(this.#touched ?? [])];
    const added = this.storedForms(keys.filter((key) => content.has(key)).map((key) => [key, content.get(key)]));
    const removed = keys.filter((key) => !content.has(key)).map((key) => elementToStored(this.field.key!, key));
    return keys.length > 0 ? { kind: 'edit', added, removed } : undefined;
  }

  protected forgetChanges(): void {
    this.#touched = undefined;
  }

  // A map is never one side of a two-way relation, so nothing mirrors into it.
  protected has(): boolean {
    return false;
  }

  protected toggle(): void {}

  #viewKind(): ViewKind {
    return holdsRespelt(this.field.key!) ? RESPELLING_VIEW : VIEW;
  }

  #checkChangeable(): void {
    this.owner.checkWritable(this.field);
    if (!this.loaded) throw this.notLoaded();
  }

  /** `undefined` deletes the key. */
  #put(key: unknown, value: unknown): void {
    const { content } = this;
    const put = (held: unknown): void =>
      void (held === undefined ? native.delete.call(content, key) : native.set.call(content, key, held));
    const previous = content.get(key);
    put(value);
    this.onRollback(() => put(previous));
    this.noteEdit(value === undefined ? [] : [[key, value]], previous === undefined ? [] : [[key, previous]]);
    (this.#touched ??= new Set()).add(key);
    if (value === undefined && holdsObjects(this.field.key)) this.owner.work.changes.suspectUnreachable();
  }
}
