import { sameStored } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import type { CollectionChange } from '../store.js';
import { holdsObjects } from './elements.js';
import { listView, showListLoaded } from './list-view.js';
import { Tracker } from './tracker.js';

export class ListTracker extends Tracker<unknown[]> {
  #view: unknown[] | undefined;
  /** How many of the elements are flushed, while all changes since were appends. */
  #flushedLength = 0;
  /** How often each object occurs. Made when first needed. */
  #counts: Map<unknown, number> | undefined;

  view(): unknown[] {
    if (!this.#view) {
      this.#view = listView(this, this.content);
      this.showLoaded();
    }
    return this.#view;
  }

  elements(): unknown[] {
    return this.content;
  }

  /** Every change by the application comes to this. `checked` is for elements that the list holds already. */
  splice(start: number, count: number, values: readonly unknown[], checked = false): unknown[] {
    const { field, content } = this;
    this.owner.checkWritable(field);
    const isAppend = start === content.length && count === 0;
    const lengthBefore = content.length;
    let elements = checked ? values : values.map((value) => this.check(field.element, value));
    // Adopting an object that refers to the owner has put it at the end of this list already.
    const adopted = content.length > lengthBefore ? content.slice(lengthBefore) : [];
    if (adopted.length > 0) this.change([], [], () => this.#splice(lengthBefore, adopted.length, []));
    if (field.mappedBy) {
      const given = new Set(elements);
      if (isAppend) elements = [...given].filter((element) => !this.has(element));
      const others = adopted.filter((element) => !given.has(element));
      if (others.length > 0) this.change([], [], () => this.#splice(content.length, 0, others));
    }
    const removed = content.slice(start, start + count);
    const { gained, lost } = this.#membershipChange(removed, elements);
    this.change(gained, lost, () => this.#splice(start, count, elements));
    return removed;
  }

  protected newContent(): unknown[] {
    return [];
  }

  protected fill(elements: readonly unknown[]): void {
    const { content } = this;
    content.length = 0;
    for (const element of this.field.mappedBy ? new Set(elements) : elements) content.push(element);
    this.#counts = undefined;
  }

  protected showLoaded(): void {
    if (this.#view) showListLoaded(this.content, this.loaded);
  }

  protected exchangeContent(): () => void {
    const view = this.#view;
    this.#view = this.#counts = undefined;
    return () => {
      this.#view = view;
      this.#counts = undefined;
    };
  }

  protected merge(elements: unknown[]): unknown[] {
    this.#flushedLength = elements.length;
    return this.loaded ? elements : [...elements, ...this.content];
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
    const { content } = this;
    if (present && !this.has(object)) this.#splice(content.length, 0, [object], quietly);
    while (!present && this.has(object)) this.#splice(content.indexOf(object), 1, [], quietly);
  }

  #splice(start: number, count: number, elements: readonly unknown[], quietly = false): void {
    const { content, field } = this;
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
    const { length } = elements;
    this.onRollback(() => {
      spliceInto(content, start, length, removed);
      this.#counts = undefined;
    });
  }

  #occurrences(): Map<unknown, number> {
    if (!this.#counts) {
      this.#counts = new Map();
      for (const element of this.content) this.#counts.set(element, (this.#counts.get(element) ?? 0) + 1);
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

/** `splice` without a spread, which would overflow the stack for a long list. */
function spliceInto(array: unknown[], start: number, count: number, elements: readonly unknown[]): unknown[] {
  if (elements.length <= 1000) return array.splice(start, count, ...elements);
  const tail = array.splice(start);
  const removed = tail.splice(0, count);
  for (const element of elements) array.push(element);
  for (const element of tail) array.push(element);
  return removed;
}
