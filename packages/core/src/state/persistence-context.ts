import type { ClassModel, FieldModel } from '@tsdo/spec/spi';
import { IdentityMap, type Identified } from '../identity/identity-map.js';
import { IntrusiveSet, type Member } from '../primitives/intrusive-set.js';
import type { Key } from '../store/store.js';
import { SLOTS } from './set-slots.js';

/** A value that can change without a setter seeing it, and so is compared with what it was. */
export interface Compared extends Member {
  readonly field: FieldModel;
  hasChanged(): boolean;
}

/** What the context needs of an object. */
export interface Held<Value> extends Identified, Member {
  readonly loaded: boolean;
  comparedValues(): readonly Value[];
  /** Drops the references to other objects that only serve the manager, so that it does not keep those alive. */
  dropBookkeeping(): void;
}

/**
 * The objects of one manager: one for each identity. They are held strongly until the manager closes, except that a
 * stream has those that entered while it was open held weakly once it has passed them.
 */
export class PersistenceContext<Managed extends Held<Value>, Value extends Compared> {
  readonly #identityMap = new IdentityMap<Managed>();
  readonly #loaded = new IntrusiveSet<Managed>(SLOTS.loaded);
  /** The compared values of the strongly held objects. */
  #compared: Map<FieldModel, IntrusiveSet<Value>> | undefined;
  #openStreams = 0;
  /** While a stream is open: the objects that it may have held weakly. */
  #streamed: IntrusiveSet<Managed> | undefined;

  get(model: ClassModel, key: Key): Managed | undefined {
    return this.#identityMap.get(model, key);
  }

  all(): Managed[] {
    return this.#identityMap.all();
  }

  /** The strongly held objects that are not hollow. */
  get loaded(): readonly Managed[] {
    return this.#loaded.members;
  }

  weaklyHeld(): Managed[] {
    return this.#identityMap.weaklyHeld();
  }

  /** Adds an object that stands for a stored row. */
  addStored(managed: Managed): void {
    this.#identityMap.add(managed);
    this.#streamed?.add(managed);
  }

  /** Files an object under its present key. */
  register(managed: Managed): void {
    this.#identityMap.add(managed);
  }

  /** Must come before an object's key changes. */
  unregister(managed: Managed): void {
    this.#identityMap.remove(managed);
  }

  remove(managed: Managed): void {
    this.#identityMap.remove(managed);
    this.#loaded.delete(managed);
    this.#streamed?.delete(managed);
  }

  noteLoaded(managed: Managed): void {
    if (!managed.weakEntry) this.#loaded.add(managed);
  }

  noteHollow(managed: Managed): void {
    this.#loaded.delete(managed);
  }

  startComparing(value: Value): void {
    const byField = (this.#compared ??= new Map<FieldModel, IntrusiveSet<Value>>());
    let values = byField.get(value.field);
    if (!values) byField.set(value.field, (values = new IntrusiveSet(0)));
    values.add(value);
  }

  stopComparing(value: Value): void {
    this.#compared?.get(value.field)?.delete(value);
  }

  /** The values that were changed in place, of the fields that `includes` accepts or else of all. */
  changedValues(includes?: (field: FieldModel) => boolean): Value[] {
    const changed: Value[] = [];
    for (const [field, values] of this.#compared ?? []) {
      if (includes && !includes(field)) continue;
      for (const value of values.members) if (value.hasChanged()) changed.push(value);
    }
    return changed;
  }

  openStream(): void {
    if (this.#openStreams++ === 0) this.#streamed = new IntrusiveSet(SLOTS.streamed);
  }

  closeStream(): void {
    if (--this.#openStreams > 0) return;
    this.#streamed!.clear();
    this.#streamed = undefined;
  }

  /** Holds weakly each streamed object that `prepare` accepts. The others are held strongly from now on. */
  weakenStreamed(prepare: (managed: Managed) => boolean): void {
    const objects = this.#streamed?.members ?? [];
    this.#streamed?.clear();
    for (const managed of objects) {
      if (!prepare(managed) || !this.#identityMap.weaken(managed)) continue;
      for (const value of managed.comparedValues()) this.stopComparing(value);
      this.#loaded.delete(managed);
      managed.dropBookkeeping();
    }
  }

  /** Holds a weakly held object strongly again. An open stream may weaken it once more. */
  strengthen(managed: Managed): void {
    this.addStored(managed);
    if (managed.loaded) this.#loaded.add(managed);
    for (const value of managed.comparedValues()) this.startComparing(value);
  }

  /** Keeps streams from weakening an object that is held strongly. */
  pin(managed: Managed): void {
    this.#streamed?.delete(managed);
  }

  /** Forgets every object. One that outlives the manager then keeps alive only those that its fields lead to. */
  clear(): void {
    for (const managed of this.all()) managed.dropBookkeeping();
    this.#identityMap.clear();
    this.#loaded.clear();
    this.#streamed?.clear();
    this.#compared = undefined;
  }
}
