import { storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import type { Key } from '../store.js';

type Entry = ManagedObject | WeakRef<ManagedObject>;

type WeakEntries = Map<WeakRef<ManagedObject>, { root: ClassModel; id: unknown }>;

const MIN_SWEEP = 4096;

/** One object for each identity. Objects are held strongly, except those that a stream has passed. */
export class IdentityMap {
  #byRoot = new Map<ClassModel, Map<unknown, Entry>>();
  #weak: WeakEntries | undefined;
  #sweepAt = MIN_SWEEP;

  get(model: ClassModel, key: Key): ManagedObject | undefined {
    const entry = this.#byRoot.get(model.root)?.get(storedIdentity(key));
    return this.#weak && entry instanceof WeakRef ? entry.deref() : (entry as ManagedObject | undefined);
  }

  /** Adds the object, or holds it strongly again. */
  add(managed: ManagedObject): void {
    const { root } = managed.model;
    let entries = this.#byRoot.get(root);
    if (!entries) this.#byRoot.set(root, (entries = new Map<unknown, Entry>()));
    this.#forgetWeak(managed);
    entries.set(storedIdentity(managed.key), managed);
  }

  /** Does nothing if another object has taken over the identity. */
  remove(managed: ManagedObject): void {
    if (managed.key === undefined || this.get(managed.model, managed.key) !== managed) return;
    this.#forgetWeak(managed);
    this.#byRoot.get(managed.model.root)!.delete(storedIdentity(managed.key));
  }

  /** Keeps the object only for as long as the application does. */
  weaken(managed: ManagedObject): void {
    const { root } = managed.model;
    const id = storedIdentity(managed.key);
    const entries = this.#byRoot.get(root);
    if (entries?.get(id) !== managed) return;
    managed.weakEntry = new WeakRef(managed);
    entries.set(id, managed.weakEntry);
    this.#weak ??= new Map();
    this.#weak.set(managed.weakEntry, { root, id });
    if (this.#weak.size > this.#sweepAt) this.#sweep(this.#weak);
  }

  *all(): Generator<ManagedObject> {
    for (const entries of this.#byRoot.values()) {
      for (const entry of entries.values()) {
        const managed = entry instanceof WeakRef ? entry.deref() : entry;
        if (managed) yield managed;
      }
    }
  }

  weaklyHeld(): ManagedObject[] {
    if (!this.#weak) return [];
    return Array.from(this.#weak.keys(), (entry) => entry.deref()).filter((managed) => managed !== undefined);
  }

  clear(): void {
    this.#byRoot = new Map();
    this.#weak = undefined;
  }

  #forgetWeak(managed: ManagedObject): void {
    if (!managed.weakEntry) return;
    this.#weak?.delete(managed.weakEntry);
    managed.weakEntry = undefined;
  }

  #sweep(weak: WeakEntries): void {
    for (const [entry, { root, id }] of weak) {
      if (entry.deref()) continue;
      weak.delete(entry);
      const entries = this.#byRoot.get(root)!;
      if (entries.get(id) === entry) entries.delete(id);
    }
    this.#sweepAt = Math.max(MIN_SWEEP, weak.size * 2);
  }
}
