import { UserError } from '@tsdo/spec';
import {
  instantiate,
  isCollection,
  setStateManager,
  stateManagerOf,
  type ClassModel,
  type FieldModel,
} from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import { assign } from './assignment.js';
import type { ManagedObject } from './managed-object.js';
import { installPresentation } from './presentation.js';
import { checkDeclared, defineUnloaded, defineValue } from './properties.js';
import { UncheckedValue } from '../state/snapshot.js';

// One descriptor for each field, shared by all instances, keeps the objects of a class in one fast shape.
const descriptorsByModel = new WeakMap<ClassModel, PropertyDescriptor[]>();

function descriptorsOf(model: ClassModel): PropertyDescriptor[] {
  let descriptors = descriptorsByModel.get(model);
  if (!descriptors) {
    installPresentation(model);
    installFallbackSetters(model);
    descriptors = model.fields.map((field) => ({
      get: getterOf(field),
      set(this: object, value: unknown): void {
        const managed = (stateManagerOf(this) as ManagedObject | undefined) ?? refuseStandIn(field);
        assign(managed, field, value);
      },
      enumerable: true,
      configurable: true,
    }));
    descriptorsByModel.set(model, descriptors);
  }
  return descriptors;
}

function refuseStandIn({ label }: FieldModel): never {
  throw new UserError(
    `${label} was reached through a Proxy or a clone of a managed object. Use the object itself, or toPlain(object).`,
  );
}

function getterOf(field: FieldModel): (this: object) => unknown {
  const { index } = field;
  const reading = (object: object): ManagedObject => {
    const managed = (stateManagerOf(object) as ManagedObject | undefined) ?? refuseStandIn(field);
    if (managed.readAt !== managed.work.freshness.now) managed.noteRead(field);
    return managed;
  };
  if (isCollection(field)) {
    return function () {
      const managed = reading(this);
      managed.hold();
      const tracker = managed.collection(field);
      tracker.source?.detectResize();
      return tracker.view();
    };
  }
  const isReference = field.kind === 'ref';
  const isMutable = field.kind === 'value' && field.mutable;
  return function () {
    const managed = reading(this);
    const value = managed.values[index];
    if (value === undefined) throw managed.notLoaded(field);
    if (isMutable) return managed.mutableValue(field);
    if (typeof value !== 'object' || value === null) return value;
    return isReference ? (value as ManagedObject).object : (value as UncheckedValue).value;
  };
}

/** An instance for an object that comes from the store. Its state manager must be set before it is read. */
export function newInstance(model: ClassModel): Record<string, unknown> {
  const object = instantiate(model);
  if (model.construct) installAccessors(model, object);
  else defineAccessors(model, object);
  return object;
}

function defineAccessors(model: ClassModel, object: object): void {
  const descriptors = descriptorsOf(model);
  const { fields } = model;
  for (let i = 0; i < fields.length; i++) Object.defineProperty(object, fields[i].name, descriptors[i]);
}

/** Replaces the fields of an instance by accessors. */
export function installAccessors(model: ClassModel, object: Record<string, unknown>): void {
  // Deleting in reverse order undoes the object's shape step by step; redefining in place would make it a dictionary.
  const names = Object.keys(object);
  for (let i = names.length - 1; i >= 0; i--)
    if (names[i] === model.fields[i]?.name || model.fieldsByName.has(names[i])) delete object[names[i]];
  defineAccessors(model, object);
}

/** Mutex a hollow object into an instance of the class that its row turned out to have. */
export function changeClass(managed: ManagedObject, model: ClassModel): void {
  for (const field of managed.model.fields) {
    if (model.fields[field.index] === field) continue;
    delete managed.object[field.name];
    managed.reset(field, undefined);
  }
  Object.setPrototypeOf(managed.object, model.class.prototype as object);
  managed.model = model;
  defineAccessors(model, managed.object);
}

/** Whether the object has no undeclared property, and none of its accessors was deleted. */
export function isIntact({ model, object }: ManagedObject): boolean {
  try {
    return !deletedField(model, object);
  } catch {
    return false;
  }
}

/** Throws unless the object is intact. No setter sees a property being added or deleted. */
export function checkIntact({ model, object }: ManagedObject): void {
  const field = deletedField(model, object);
  if (field) refuseDeleted(model, object, field);
}

function deletedField(model: ClassModel, object: object): FieldModel | undefined {
  const isDeleted = ({ name }: FieldModel): boolean => !Object.getOwnPropertyDescriptor(object, name)?.get;
  if (!checkDeclared(model, object)) return model.fields.find(isDeleted);
  // A field that is deleted and defined again goes to the end, so only the last can do that and keep the order.
  const last = model.fields.at(-1);
  return last && isDeleted(last) ? last : undefined;
}

function refuseDeleted(model: ClassModel, object: Record<string, unknown>, { label }: FieldModel): never {
  installAccessors(model, object);
  throw new UserError(`The property ${label} was deleted, which cannot be stored. Assign null to it instead.`, {
    code: 'INVALID_STATE',
  });
}

/** An assignment to a property that was deleted goes to the prototype, where these setters refuse it. */
function installFallbackSetters(model: ClassModel): void {
  const prototype = model.class.prototype as object;
  for (const field of model.fields) {
    if (field.name in prototype || !Object.isExtensible(prototype)) continue;
    function set(this: Record<string, unknown>, value: unknown): void {
      const stateManager = stateManagerOf(this);
      if (stateManager && 'work' in stateManager) refuseDeleted(stateManager.model, this, field);
      defineValue(this, field.name, value);
    }
    Object.defineProperty(prototype, field.name, { set, configurable: true });
  }
}

/** Makes the object a plain one again, with the values that are loaded. */
export function removeAccessors(managed: ManagedObject): void {
  const { object, model } = managed;
  for (const field of model.fields) {
    const value = managed.values[field.index];
    if (!managed.isLoaded(field)) {
      defineUnloaded(object, model, field, 'It was not loaded when the object left its manager.');
    } else if (field.kind === 'value') {
      defineValue(
        object,
        field.name,
        field.mutable || value instanceof UncheckedValue ? managed.mutableValue(field) : value,
      );
    } else {
      const held = field.kind === 'ref' ? (value as ManagedObject | null)?.object : (value as Tracker).plainContent();
      defineValue(object, field.name, held ?? null);
    }
    managed.dropSnapshot(field.index);
    if (isCollection(field)) (value as Tracker | undefined)?.release();
  }
  setStateManager(object, undefined);
}
