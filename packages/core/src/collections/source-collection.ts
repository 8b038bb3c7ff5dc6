import type { TrackedCollection } from './tracked-collection.js';

type Destination = TrackedCollection & { source: SourceCollection | undefined };

/**
 * A collection that the application gave to a field. The field tracks a copy of it, but the application may go on
 * changing the original, so until the transaction ends each flush carries those changes over,
 * as does a read of the field.
 */
export class SourceCollection {
  readonly #tracker: Destination;
  readonly #content: object;
  readonly #source: Iterable<unknown>;
  #seen: unknown[];

  constructor(tracker: Destination, content: object, source: Iterable<unknown>) {
    this.#tracker = tracker;
    this.#content = content;
    this.#source = source;
    this.#seen = this.#read();
  }

  /** Cheap enough for each read of the field, and sees nearly every change. */
  detectResize(): void {
    const source = this.#source as { size?: number; length?: number };
    const seen = this.#source instanceof Map ? this.#seen.length / 2 : this.#seen.length;
    if ((source.size ?? source.length) !== seen) this.detectChanges();
  }

  end(): void {
    this.#tracker.source = undefined;
  }

  detectChanges(): void {
    const tracker = this.#tracker;
    if (!tracker.isCurrent(this.#content) || !tracker.loaded || tracker.owner.deleted || !this.#hasChanged()) return;
    const source = this.#source;
    const seen = this.#seen;
    const now = (this.#seen = this.#read());
    const view = tracker.view();
    if (view instanceof Map) {
      const before = new Map<unknown, unknown>();
      for (let i = 0; i < seen.length; i += 2) before.set(seen[i], seen[i + 1]);
      for (const key of before.keys()) if (!(source as Map<unknown, unknown>).has(key)) view.delete(key);
      for (const [key, value] of source as Map<unknown, unknown>)
        if (!before.has(key) || before.get(key) !== value) view.set(key, value);
    } else if (view instanceof Set) {
      const before = new Set(seen);
      for (const element of seen) if (!(source as Set<unknown>).has(element)) view.delete(element);
      for (const element of now) if (!before.has(element)) view.add(element);
    } else {
      const list = view as unknown[];
      const isAppended = now.length > seen.length && seen.every((element, i) => element === now[i]);
      if (!isAppended) list.length = 0;
      for (const element of isAppended ? now.slice(seen.length) : now) list.push(element);
    }
  }

  #hasChanged(): boolean {
    const source = this.#source as { size?: number; length?: number };
    if (this.#seen.length === 0) return (source.size ?? source.length) !== 0;
    let i = 0;
    for (const element of this.#source instanceof Map ? this.#read() : this.#source)
      if (element !== this.#seen[i++]) return true;
    return i !== this.#seen.length;
  }

  #read(): unknown[] {
    return this.#source instanceof Map ? [...this.#source].flat() : [...this.#source];
  }
}
