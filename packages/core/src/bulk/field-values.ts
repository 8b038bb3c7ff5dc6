// Plain objects of fields, as create, assign and upsert take them.
import { UserError } from '@tsdo/spec';
import {
  checkProperties,
  describeValue,
  instantiate,
  modelOfInstance,
  toStored,
  type ClassModel,
} from '@tsdo/spec/spi';
import { makePersistent, stateOfArgument } from '../objects/operations.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { Validation } from '../objects/validation.js';

export type Values = Readonly<Record<string, unknown>>;

export function checkValues(method: string, model: ClassModel, values: unknown): Values {
  if (typeof values !== 'object' || values === null || Symbol.iterator in values)
    throw new UserError(`${method}() takes an object with fields of ${model.name}, not ${describeValue(values)}.`);
  checkProperties(model, values);
  return values as Values;
}

/** A transient object with the values that its class starts with. */
export function newObject(model: ClassModel): Record<string, unknown> {
  if (model.construct) return instantiate(model);
  try {
    return new (model.class as new () => Record<string, unknown>)();
  } catch (cause) {
    const message = `The constructor of ${model.name} failed without arguments: ${String(cause)}. Give the class the option 'construct'.`;
    throw new UserError(message, { code: 'INVALID_MODEL', cause });
  }
}

export function assignValues(work: UnitOfWork, method: string, object: object, given: unknown): void {
  const model = stateOfArgument(work, object)?.model ?? modelOfInstance(object);
  const entries = Object.entries(checkValues(method, model, given)).filter(([, value]) => value !== undefined);
  // A bad value must not leave the object half changed.
  const validation = new Validation();
  for (const [name, value] of entries) {
    const field = model.fieldsByName.get(name);
    if (field?.kind !== 'value' || value === null) continue;
    validation.runOnField(
      field,
      validation.attempt(() => toStored(field.type, value, field.label)),
    );
  }
  validation.throwIfInvalid();
  for (const [name, value] of entries) (object as Record<string, unknown>)[name] = value;
}

export function create(work: UnitOfWork, cls: unknown, values: unknown): object {
  work.checkActive('create()');
  const object = newObject(work.catalog.modelOf(cls));
  assignValues(work, 'create', object, values);
  makePersistent(work, object);
  return object;
}
