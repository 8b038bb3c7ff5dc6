// JDO's second-class objects: values and collections that tell their owner of each change as it is made.
import { makeDirty, UserError, ValidationError } from '@tsdo/spec';
import {
  checkOptions,
  describeValue,
  didYouMean,
  isCollection,
  mismatch,
  modelOfInstance,
  rule,
  type EmbeddedType,
  type FieldModel,
  type Slot,
} from '@tsdo/spec/spi';
import { trackedCollection, type Owner } from '../collections/second-class-views.js';
import { DATE_SETTERS } from '../state/change-observers.js';
import { stateOfArgument } from './operations.js';
import type { UnitOfWork } from './unit-of-work.js';
import { managedIn } from './ownership.js';

/** What `newCollectionInstance` and `newMapInstance` take after the field's name. */
export interface CollectionSpecification {
  readonly keyType?: unknown;
  readonly elementType?: unknown;
  readonly allowNulls?: unknown;
  readonly initialCapacity?: unknown;
  readonly loadFactor?: unknown;
  readonly initialContents?: unknown;
}

type Constructor = new () => object;

const COLLECTION_TYPES = { list: Array, set: Set, map: Map };
const RULES = {
  keyType: rule.function,
  elementType: rule.function,
  allowNulls: rule.boolean,
  // JavaScript's collections size themselves, so these two are only checked.
  initialCapacity: rule.integer(0),
  loadFactor: { expected: 'a number above 0', accepts: (value: unknown) => typeof value === 'number' && value > 0 },
  initialContents: {
    expected: 'an iterable',
    accepts: (value: unknown) => typeof value === 'object' && Symbol.iterator in value!,
  },
};

/** `allowed` holds the types that the method makes, if not all. */
export function newSecondClassObject(
  work: UnitOfWork,
  [type, object, fieldName]: readonly [unknown, object, string],
  allowed?: { method: string; types: readonly unknown[]; specification: CollectionSpecification },
): object {
  stateOfArgument(work, object);
  const field = fieldNamed(object, fieldName);
  const expected = typeOf(field);
  if (allowed && !allowed.types.includes(type)) {
    const names = allowed.types.map((each) => (each as Constructor).name).join(' or ');
    throw new UserError(`${allowed.method}() makes an instance of ${names}, not of ${nameOf(type)}.`);
  }
  if (type !== expected) {
    const holds = expected ? `an instance of ${expected.name}` : 'no Date, embedded value or collection';
    throw new UserError(`${field.label} holds ${holds}, so it has no second-class object of ${nameOf(type)}.`);
  }
  const owner: Owner = {
    object,
    field,
    change(mutate) {
      managedIn(work, object)?.checkWritable(field);
      const result = mutate();
      makeDirty(object as Record<string, unknown>, field.name);
      return result;
    },
  };
  if (isCollection(field)) return newCollection(owner, field.element, field.key, allowed?.specification ?? {});
  return field.type.kind === 'embedded' ? newEmbedded(owner, field.type) : newDate(owner);
}

function nameOf(type: unknown): string {
  return typeof type === 'function' ? type.name : describeValue(type);
}

function fieldNamed(object: object, name: string): FieldModel {
  const model = modelOfInstance(object);
  const field = model.fieldsByName.get(name);
  if (field) return field;
  const hint = didYouMean(String(name), model.fieldsByName.keys());
  throw new UserError(`${model.name} has no stored field '${String(name)}'.${hint}`);
}

function typeOf(field: FieldModel): { name: string } | undefined {
  if (isCollection(field)) return COLLECTION_TYPES[field.kind];
  return field.type.kind === 'embedded' ? field.type.class : field.type.kind === 'date' ? Date : undefined;
}

function newDate(owner: Owner): Date {
  const date = new Date();
  for (const name of DATE_SETTERS) {
    const setter = (Date.prototype as unknown as Record<string, (...args: unknown[]) => number>)[name];
    const value = (...args: unknown[]): number => owner.change(() => setter.apply(date, args));
    Object.defineProperty(date, name, { value, writable: true, configurable: true });
  }
  return date;
}

function newEmbedded(owner: Owner, type: EmbeddedType): object {
  const instance = (type.construct?.() ?? new (type.class as Constructor)()) as Record<string, unknown>;
  for (const { name } of type.members) {
    let value = instance[name];
    Object.defineProperty(instance, name, {
      get: () => value,
      set: (next: unknown) => void owner.change(() => (value = next)),
      enumerable: true,
      configurable: true,
    });
  }
  return instance;
}

function newCollection(owner: Owner, element: Slot, key: Slot | undefined, given: CollectionSpecification): object {
  // JDO passes null for what is left out.
  const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  checkOptions('a second-class collection', stated, RULES, 'INVALID_ARGUMENT');
  const { keyType, elementType, allowNulls = true, initialContents = [] } = stated as CollectionSpecification;
  const checker =
    ({ label }: Slot, type = Object as unknown) =>
    (value: unknown): void => {
      if (value === null || value === undefined) {
        if (!allowNulls) throw new ValidationError(`${label} cannot hold ${String(value)}.`);
      } else if (type !== Object && !(Object(value) instanceof (type as Constructor))) {
        throw mismatch(label, `an instance of ${nameOf(type)}`, value);
      }
    };
  const checks = { element: checker(element, elementType), key: key && checker(key, keyType) };
  return trackedCollection(owner, checks, initialContents as Iterable<unknown>);
}
