// Copies of field values. A copy shares nothing with its source that could be changed in place.
import {
  fromStored,
  instantiate,
  isCollection,
  isMutable,
  toStored,
  type ClassModel,
  type FieldModel,
  type Slot,
} from '@tsdo/spec/spi';

/** Gives the object that a copy holds in place of one that its source holds. */
export type Counterpart = (object: object) => object;

/** What does not fit the field is passed on as it is, for the field's setter to refuse. */
export function copyField(field: FieldModel, value: unknown, counterpart: Counterpart): unknown {
  if (!isCollection(field)) return copySlot(field, value, counterpart);
  const element = (each: unknown): unknown => copySlot(field.element, each, counterpart);
  if (field.kind === 'list') return Array.isArray(value) ? Array.from(value, element) : value;
  if (field.kind === 'set') return value instanceof Set ? new Set(Array.from(value, element)) : value;
  if (!(value instanceof Map)) return value;
  return new Map(Array.from(value, ([key, each]) => [copySlot(field.key!, key, counterpart), element(each)]));
}

export function copySlot({ type, label }: Slot, value: unknown, counterpart: Counterpart): unknown {
  if (value === null || value === undefined) return value;
  if (type.kind === 'object') return value instanceof type.model.class ? counterpart(value) : value;
  return isMutable(type) ? fromStored(type, toStored(type, value, label)) : value;
}

/** The objects that a field of a plain object holds. */
export function objectsIn(field: FieldModel, value: unknown): object[] {
  const objects: object[] = [];
  const holdsObjects = isCollection(field)
    ? field.element.type.kind === 'object' || field.key?.type.kind === 'object'
    : field.kind === 'ref';
  if (holdsObjects) copyField(field, value, (object) => (objects.push(object), object));
  return objects;
}

/** A new instance with the `field.transient()` properties of `source`, and none of its stored fields yet. */
export function blankCopy(model: ClassModel, source: Record<string, unknown>): Record<string, unknown> {
  const copy = instantiate(model);
  for (const name of model.propertyNames) {
    if (!model.fieldsByName.has(name) && Object.hasOwn(source, name)) copy[name] = source[name];
  }
  return copy;
}
