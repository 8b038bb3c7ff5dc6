import {
  fromStored,
  isCollection,
  isMutable,
  sameStored,
  toStored,
  type ClassModel,
  type FieldModel,
  type Slot,
} from '@tsdo/spec/spi';
import { defineValue } from './properties.js';

/** A value as it was: the value itself, and its stored form if it can be changed in place. */
interface Held {
  readonly value: unknown;
  readonly stored?: unknown;
}

/** The fields of a plain object at one moment, to tell later what changed and to put it back. */
export class FieldImage {
  readonly #model: ClassModel;
  readonly #object: Record<string, unknown>;
  /** By field index. A collection's first entry is the collection; for a map, keys and values alternate after it. */
  readonly #held: (Held[] | undefined)[];

  constructor(model: ClassModel, object: object) {
    this.#model = model;
    this.#object = object as Record<string, unknown>;
    this.#held = model.fields.map((field) => this.#capture(field));
  }

  changedFields(): FieldModel[] {
    return this.#model.fields.filter((field) => {
      const skip = isCollection(field) ? 1 : 0;
      const before = this.#held[field.index]?.slice(skip);
      const now = this.#capture(field)?.slice(skip);
      return before?.length !== now?.length || before?.some((held, i) => !sameHeld(held, now![i]));
    });
  }

  /** The elements that a list or set had. Nothing if it was not loaded. */
  elements(field: FieldModel): unknown[] | undefined {
    return this.#held[field.index]?.slice(1).map(({ value }) => value);
  }

  restore(): void {
    for (const field of this.changedFields()) {
      const held = this.#held[field.index];
      if (!held) continue;
      const values = held.map((each, i) => revive(slotAt(field, i), each));
      const [value, ...content] = values;
      defineValue(this.#object, field.name, value);
      if (isCollection(field)) refill(value, content);
    }
  }

  #capture(field: FieldModel): Held[] | undefined {
    if (isUnloaded(this.#object, field)) return undefined;
    const value = this.#object[field.name];
    const isIterable = value instanceof Set || value instanceof Map || Array.isArray(value);
    const content = isCollection(field) && isIterable ? [...(value as Iterable<unknown>)] : [];
    return [value, ...(value instanceof Map ? content.flat() : content)].map((each, i) => hold(slotAt(field, i), each));
  }
}

/** Whether a field of a plain object refuses to be read. */
export function isUnloaded(object: object, { name }: FieldModel): boolean {
  return Object.getOwnPropertyDescriptor(object, name)?.get !== undefined;
}

function slotAt(field: FieldModel, position: number): Slot | undefined {
  if (!isCollection(field)) return field;
  return position === 0 ? undefined : (position % 2 === 1 && field.key) || field.element;
}

function hold(slot: Slot | undefined, value: unknown): Held {
  if (!slot || slot.type.kind === 'object' || !isMutable(slot.type) || value === null || value === undefined)
    return { value };
  try {
    return { value, stored: toStored(slot.type, value, slot.label) };
  } catch {
    return { value };
  }
}

function sameHeld(a: Held, b: Held): boolean {
  return a.stored === undefined && b.stored === undefined
    ? Object.is(a.value, b.value)
    : sameStored(a.stored, b.stored);
}

function revive(slot: Slot | undefined, held: Held): unknown {
  if (!slot || slot.type.kind === 'object' || sameHeld(held, hold(slot, held.value))) return held.value;
  return held.stored === undefined ? held.value : fromStored(slot.type, held.stored);
}

function refill(collection: unknown, content: unknown[]): void {
  if (Array.isArray(collection)) {
    collection.length = 0;
    for (const element of content) collection.push(element);
  } else if (collection instanceof Set) {
    collection.clear();
    for (const element of content) collection.add(element);
  } else if (collection instanceof Map) {
    collection.clear();
    for (let i = 0; i < content.length; i += 2) collection.set(content[i], content[i + 1]);
  }
}
