import { storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import type { Key } from '../store/store.js';

/** What the identity map needs of an object. */
export interface Identified {
  readonly model: ClassModel;
  readonly key: Key | undefined;
  /** Set while the map holds the object weakly. */
  weakEntry: WeakRef<object> | undefined;
}

type Entry<Managed extends object> = Managed | WeakRef<Managed>;

type WeakEntries = Map<WeakRef<object>, { root: ClassModel; id: unknown }>;

const MIN_SWEEP = 4096;

/**
 * The objects of one hierarchy. Rows mostly come in the order of their keys and are then only read. A key above
 * all others is known to be new without a look, so such objects are hashed only when one of them is sought.
 */
class Hierarchy<Managed extends Identified> {
  #entries: Map<unknown, Entry<Managed>> | undefined = undefined;
  #unhashed: Managed[] = [];
  #highest = -Infinity;

  get entries(): Map<unknown, Entry<Managed>> {
    const entries = (this.#entries ??= new Map<unknown, Entry<Managed>>());
    if (this.#unhashed.length === 0) return entries;
    for (const managed of this.#unhashed) entries.set(managed.key, managed);
    this.#unhashed = [];
    return entries;
  }

  get(key: Key): Entry<Managed> | undefined {
    return typeof key === 'number' && key > this.#highest ? undefined : this.entries.get(storedIdentity(key));
  }

  values(): Entry<Managed>[] {
    return this.#entries ? [...this.#entries.values(), ...this.#unhashed] : this.#unhashed;
  }

  add(managed: Managed): void {
    const { key } = managed;
    if (typeof key === 'number' && key > this.#highest) {
      this.#highest = key;
      this.#unhashed.push(managed);
    } else this.entries.set(storedIdentity(key), managed);
  }
}

/**
 * One object for each identity. Objects are held strongly, except those that a stream has passed. An object must be
 * removed before its key changes.
 */
export class IdentityMap<Managed extends Identified> {
  #byRoot: Map<ClassModel, Hierarchy<Managed>> | undefined;
  #weak: WeakEntries | undefined;
  #sweepAt = MIN_SWEEP;

  get(model: ClassModel, key: Key): Managed | undefined {
    const entry = this.#byRoot?.get(model.root)?.get(key);
    return this.#weak && entry instanceof WeakRef ? entry.deref() : (entry as Managed | undefined);
  }

  /** Adds the object, or holds it strongly again. */
  add(managed: Managed): void {
    this.#forgetWeak(managed);
    this.#hierarchyOf(managed.model.root).add(managed);
  }

  /** Does nothing if another object has taken over the identity. */
  remove(managed: Managed): void {
    if (managed.key === undefined || this.get(managed.model, managed.key) !== managed) return;
    this.#forgetWeak(managed);
    this.#hierarchyOf(managed.model.root).entries.delete(storedIdentity(managed.key));
  }

  /** Keeps the object only for as long as the application does. Returns false if it is not in the map. */
  weaken(managed: Managed): boolean {
    const { root } = managed.model;
    const id = storedIdentity(managed.key);
    const { entries } = this.#hierarchyOf(root);
    if (entries.get(id) !== managed) return false;
    const entry = (managed.weakEntry = new WeakRef(managed));
    entries.set(id, entry);
    this.#weak ??= new Map();
    this.#weak.set(entry, { root, id });
    if (this.#weak.size > this.#sweepAt) this.#sweep(this.#weak);
    return true;
  }

  all(): Managed[] {
    const all: Managed[] = [];
    for (const hierarchy of this.#byRoot?.values() ?? []) {
      for (const entry of hierarchy.values()) {
        const managed = this.#weak && entry instanceof WeakRef ? entry.deref() : (entry as Managed);
        if (managed) all.push(managed);
      }
    }
    return all;
  }

  weaklyHeld(): Managed[] {
    if (!this.#weak) return [];
    return Array.from(this.#weak.keys(), (entry) => entry.deref() as Managed | undefined).filter(
      (managed) => managed !== undefined,
    );
  }

  clear(): void {
    this.#byRoot = this.#weak = undefined;
  }

  #hierarchyOf(root: ClassModel): Hierarchy<Managed> {
    const byRoot = (this.#byRoot ??= new Map<ClassModel, Hierarchy<Managed>>());
    let hierarchy = byRoot.get(root);
    if (!hierarchy) byRoot.set(root, (hierarchy = new Hierarchy()));
    return hierarchy;
  }

  #forgetWeak(managed: Managed): void {
    if (!managed.weakEntry) return;
    this.#weak?.delete(managed.weakEntry);
    managed.weakEntry = undefined;
  }

  #sweep(weak: WeakEntries): void {
    for (const [entry, { root, id }] of weak) {
      if (entry.deref()) continue;
      weak.delete(entry);
      const { entries } = this.#hierarchyOf(root);
      if (entries.get(id) === entry) entries.delete(id);
    }
    this.#sweepAt = Math.max(MIN_SWEEP, weak.size * 2);
  }
}
