// An element is held in two forms. The application sees its value or object. A change is recorded in its stored
// form, where an object is its `ManagedObject`, because a new object's key may not be known before it is inserted.
import { ValidationError } from '@tsdo/spec';
import {
  fromStored,
  isMutable,
  mismatch,
  slotToStored,
  stateManagerOf,
  type CollectionField,
  type ObjectType,
  type Slot,
  type ValueType,
} from '@tsdo/spec/spi';

const CLASSES = { list: Array, set: Set, map: Map };

/** The state of a persistent object, as far as an element needs it. */
interface Managed {
  readonly object: object;
}

/** Checks an object that a slot is to hold, and makes it persistent if need be. */
export type PersistTarget = (slot: Slot<ObjectType>, object: unknown) => Managed;

export function holdsObjects(slot: Slot | undefined): slot is Slot<ObjectType> {
  return slot?.type.kind === 'object';
}

export function holdsMutables(slot: Slot | undefined): boolean {
  return slot !== undefined && slot.type.kind !== 'object' && isMutable(slot.type);
}

/** Whether a value has several spellings, of which the collection holds one: '1.50' for '1.5'. */
export function holdsRespelt({ type }: Slot): boolean {
  return ['decimal', 'uuid', 'plainTime', 'plainDateTime'].includes(type.kind);
}

/** The spelling under which a collection would hold a value. */
export function heldSpelling(slot: Slot, value: unknown): unknown {
  try {
    return holdsRespelt(slot) ? slotToStored(slot as Slot<ValueType>, value) : value;
  } catch {
    return value;
  }
}

/** Checks an element, and gives what the collection is to hold for it. */
export function checkElement(slot: Slot, value: unknown, persist: PersistTarget): unknown {
  if (value === null || value === undefined) {
    if (slot.nullable) return null;
    throw new ValidationError(`${slot.label} cannot hold ${String(value)}.`);
  }
  if (holdsObjects(slot)) return persist(slot, value).object;
  const stored = slotToStored(slot as Slot<ValueType>, value);
  return holdsMutables(slot) ? value : stored;
}

/** The checked elements of a collection that the application made. Those of a map are `[key, value]`. */
export function readCollection(field: CollectionField, collection: unknown, persist: PersistTarget): unknown[] {
  const expected = CLASSES[field.kind];
  if (!(collection instanceof expected))
    throw mismatch(field.label, `${field.kind === 'list' ? 'an' : 'a'} ${expected.name}`, collection);
  const { key, element } = field;
  if (!key) return [...(collection as Iterable<unknown>)].map((each) => checkElement(element, each, persist));
  return Array.from(collection as Map<unknown, unknown>, ([k, v]) => [
    checkElement(key, k, persist),
    checkElement(element, v, persist),
  ]);
}

export function elementToStored(slot: Slot, value: unknown): unknown {
  if (holdsMutables(slot)) return slotToStored(slot as Slot<ValueType>, value);
  if (value === undefined || (value === null && !slot.nullable)) {
    throw new ValidationError(`${slot.label} has a hole. Remove an element with splice(), not with delete.`);
  }
  // An object that has left its manager stays itself; writing it is refused.
  return holdsObjects(slot) && value !== null ? (stateManagerOf(value) ?? value) : value;
}

export function elementFromStored(slot: Slot, stored: unknown): unknown {
  if (slot.type.kind !== 'object') return fromStored(slot.type, stored);
  return stored === null ? null : (stored as Managed).object;
}
