import { sameStored } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import type { CollectionChange } from '../store/store.js';
import { holdsObjects } from './elements.js';
import { listView, showListLoaded } from './list-view.js';
import { Tracker } from './tracker.js';

/** Objects that the other side of the relation has removed, and that are still in the array until it is next read. */
interface DeferredRemoval {
  readonly objects: Set<unknown>;
  /** Once they are out of the array: where each of them stood, in order. */
  removed?: [position: number, element: unknown][];
}

export class ListTracker extends Tracker<unknown[]> {
  #view: unknown[] | undefined;
  /** How many of the elements are flushed, while all changes since were appends. */
  #flushedLength = 0;
  /** How often each object occurs. Made when first needed. */
  #counts: Map<unknown, number> | undefined;
  /** Removing one element moves all that follow it, so a run of removals is made in one pass. */
  #deferred: DeferredRemoval | undefined;

  view(): unknown[] {
    this.#applyDeferred();
    if (!this.#view) {
      this.#view = listView(this, this.content);
      this.showLoaded();
    }
    return this.#view;
  }

  elements(): unknown[] {
    this.#applyDeferred();
    return this.content;
  }

  /** Every change by the application comes to this. `checked` is for elements that the list holds already. */
  splice(start: number, count: number, values: readonly unknown[], checked = false): unknown[] {
    const { field } = this;
    const content = this.elements();
    this.owner.checkWritable(field);
    const isAppend = start === content.length && count === 0;
    const lengthBefore = content.length;
    let elements = checked ? values : values.map((value) => this.check(field.element, value));
    // A new object that refers to the owner was put at the end of this list when it became persistent.
    const joined = content.length > lengthBefore ? content.slice(lengthBefore) : [];
    if (joined.length > 0) this.change([], [], () => this.#splice(lengthBefore, joined.length, []));
    // Another transaction may have removed an element that is added again.
    const readded = isAppend && this.mayBeStale ? elements.filter((element) => this.has(element)) : [];
    if (field.mappedBy) {
      const given = new Set(elements);
      if (isAppend) elements = [...given].filter((element) => !this.has(element));
      const others = joined.filter((element) => !given.has(element));
      if (others.length > 0) this.change([], [], () => this.#splice(content.length, 0, others));
    }
    const removed = content.slice(start, start + count);
    const { gained, lost } = this.#membershipChange(removed, elements);
    for (const element of readded) gained.push(...this.managed(element));
    this.change(gained, lost, () => this.#splice(start, count, elements));
    return removed;
  }

  override plainContent(): object {
    return this.elements();
  }

  protected newContent(): unknown[] {
    return [];
  }

  protected fill(elements: readonly unknown[]): void {
    const { content } = this;
    content.length = 0;
    this.#deferred = undefined;
    for (const element of this.field.mappedBy ? new Set(elements) : elements) content.push(element);
    this.#counts = undefined;
  }

  protected showLoaded(): void {
    if (this.#view) showListLoaded(this.content, this.loaded);
  }

  protected exchangeContent(): () => void {
    this.#applyDeferred();
    const view = this.#view;
    this.#view = this.#counts = undefined;
    return () => {
      this.#view = view;
      this.#counts = undefined;
    };
  }

  protected merge(elements: unknown[]): unknown[] {
    this.#flushedLength = elements.length;
    return this.loaded ? elements : [...elements, ...this.elements()];
  }

  protected diff(): CollectionChange | undefined {
    const { flushed, content } = this;
    if (!flushed) {
      const elements = this.storedForms(content.slice(this.#flushedLength));
      return elements.length > 0 ? { kind: 'append', elements } : undefined;
    }
    const now = this.storedForms(content);
    const shorter = Math.min(now.length, flushed.length);
    let start = 0;
    while (start < shorter && sameStored(now[start], flushed[start])) start++;
    if (start === flushed.length)
      return start === now.length ? undefined : { kind: 'append', elements: now.slice(start) };
    // Positions can be trusted only when a version proves that nobody else has changed the list.
    if (this.owner.version === undefined || this.hasGaps) return { kind: 'replace', elements: now, fresh: false };
    let kept = 0;
    while (kept < shorter - start && sameStored(now[now.length - 1 - kept], flushed[flushed.length - 1 - kept])) kept++;
    return {
      kind: 'splice',
      start,
      removed: flushed.length - start - kept,
      kept,
      elements: now.slice(start, now.length - kept),
    };
  }

  override markFlushed(): void {
    this.#applyDeferred();
    // An assignment by index may have left an object in two places, which a relation cannot have.
    if (this.dirty && this.field.mappedBy && this.#counts && this.#counts.size < this.content.length) {
      this.#splice(0, this.content.length, [...new Set(this.content)]);
    }
    super.markFlushed();
  }

  protected forgetChanges(): void {
    this.#flushedLength = this.content.length;
  }

  protected has(object: unknown): boolean {
    return this.#occurrences().has(object);
  }

  protected toggle(object: object, present: boolean, quietly: boolean): void {
    if (present === this.has(object)) return;
    if (present) this.#splice(this.elements().length, 0, [object], quietly);
    else if (this.field.mappedBy && !quietly) this.#deferRemoval(object);
    else while (this.has(object)) this.#splice(this.elements().indexOf(object), 1, [], quietly);
  }

  #deferRemoval(object: object): void {
    this.#occurrences().delete(object);
    if (this.#deferred) return void this.#deferred.objects.add(object);
    const { content } = this;
    const deferred: DeferredRemoval = (this.#deferred = { objects: new Set([object]) });
    this.onRollback(() => {
      if (deferred.removed) putBack(content, deferred.removed);
      this.#deferred = this.#counts = undefined;
    });
  }

  #applyDeferred(): void {
    if (!this.#deferred) return;
    this.#deferred.removed = takeOut(this.content, this.#deferred.objects);
    this.#deferred = undefined;
  }

  #splice(start: number, count: number, elements: readonly unknown[], quietly = false): void {
    const { field } = this;
    const content = this.elements();
    if (start < this.#flushedLength && !field.mappedBy && this.owner.inStore && !this.replaced) {
      this.flushed ??= this.storedForms(content.slice(0, this.#flushedLength));
    }
    const removed = spliceInto(content, start, count, elements);
    if (this.#counts) {
      for (const element of elements) this.#counts.set(element, (this.#counts.get(element) ?? 0) + 1);
      for (const element of removed) {
        const left = this.#counts.get(element)! - 1;
        if (left > 0) this.#counts.set(element, left);
        else this.#counts.delete(element);
      }
    }
    if (quietly) {
      // The steps recorded so far speak of positions that have just moved.
      this.voidUndoSteps();
      return;
    }
    this.noteEdit(elements, removed);
    const { length } = elements;
    this.onRollback(() => {
      spliceInto(content, start, length, removed);
      this.#counts = undefined;
    });
  }

  #occurrences(): Map<unknown, number> {
    if (!this.#counts) {
      this.#counts = new Map();
      for (const element of this.elements()) this.#counts.set(element, (this.#counts.get(element) ?? 0) + 1);
    }
    return this.#counts;
  }

  #membershipChange(
    removed: readonly unknown[],
    added: readonly unknown[],
  ): { gained: ManagedObject[]; lost: ManagedObject[] } {
    const change = { gained: [] as ManagedObject[], lost: [] as ManagedObject[] };
    if (!holdsObjects(this.field.element)) return change;
    const deltas = new Map<unknown, number>();
    for (const element of removed) deltas.set(element, (deltas.get(element) ?? 0) - 1);
    for (const element of added) deltas.set(element, (deltas.get(element) ?? 0) + 1);
    const counts = this.#occurrences();
    for (const [element, delta] of deltas) {
      const before = counts.get(element) ?? 0;
      if (before === 0 && delta > 0) change.gained.push(...this.managed(element));
      else if (before > 0 && before + delta === 0) change.lost.push(...this.managed(element));
    }
    return change;
  }
}

/** Removes objects from an array, and returns where each of them stood. */
function takeOut(array: unknown[], objects: ReadonlySet<unknown>): [number, unknown][] {
  const removed: [number, unknown][] = [];
  const [only] = objects;
  if (objects.size === 1) {
    // The engine's own search and move are much faster than a loop.
    for (let at = array.indexOf(only); at >= 0; at = array.indexOf(only, at))
      removed.push([at + removed.length, array.splice(at, 1)[0]]);
    return removed;
  }
  array.forEach((element, i) =>
    objects.has(element) ? removed.push([i, element]) : (array[i - removed.length] = element),
  );
  array.length -= removed.length;
  return removed;
}

/** The reverse of `takeOut`. */
function putBack(array: unknown[], removed: readonly [number, unknown][]): void {
  if (removed.length === 1) return void array.splice(removed[0][0], 0, removed[0][1]);
  const kept = array.splice(0).values();
  for (const [position, element] of removed) {
    while (array.length < position) array.push(kept.next().value);
    array.push(element);
  }
  for (const element of kept) array.push(element);
}

/** `splice` without a spread, which would overflow the stack for a long list. */
function spliceInto(array: unknown[], start: number, count: number, elements: readonly unknown[]): unknown[] {
  if (elements.length <= 1000) return array.splice(start, count, ...elements);
  const tail = array.splice(start);
  const removed = tail.splice(0, count);
  for (const element of elements) array.push(element);
  for (const element of tail) array.push(element);
  return removed;
}
