import type { ObjectState } from './api/lifecycle.js';
import type { PersistenceManager } from './api/manager.js';
import type { ObjectId } from './api/object-id.js';
import type { FieldName } from './declaration/field-types.js';
import { UserError } from './errors.js';
import type { FieldModel } from './model/model.js';
import { modelOfInstance } from './model/resolve.js';
import { stateManagerOf, type StateManager } from './state-manager.js';
import { didYouMean } from './wording.js';

type Trait = 'persistent' | 'transactional' | 'dirty' | 'new' | 'deleted' | 'detached';

const TRAITS: Record<ObjectState, readonly Trait[]> = {
  transient: [],
  'transient-clean': ['transactional'],
  'transient-dirty': ['transactional', 'dirty'],
  'persistent-new': ['persistent', 'transactional', 'dirty', 'new'],
  'persistent-clean': ['persistent', 'transactional'],
  'persistent-dirty': ['persistent', 'transactional', 'dirty'],
  hollow: ['persistent'],
  'persistent-nontransactional': ['persistent'],
  'persistent-nontransactional-dirty': ['persistent', 'dirty'],
  'persistent-new-deleted': ['persistent', 'transactional', 'dirty', 'new', 'deleted'],
  'persistent-deleted': ['persistent', 'transactional', 'dirty', 'deleted'],
  'detached-clean': ['detached'],
  'detached-dirty': ['detached', 'dirty'],
};

function find(object: unknown): StateManager | undefined {
  return typeof object === 'object' && object !== null ? stateManagerOf(object) : undefined;
}

function has(object: unknown, trait: Trait): boolean {
  return TRAITS[getObjectState(object)].includes(trait);
}

function storedField(object: object, name: string): FieldModel | undefined {
  // Another copy of this package may have resolved the model that the object is managed by.
  const model = find(object)?.model ?? modelOfInstance(object);
  if (model.propertyNames.has(name)) return model.fieldsByName.get(name);
  throw new UserError(`${model.name} has no field '${name}'.${didYouMean(name, model.propertyNames)}`);
}

/** Where an object is in its lifecycle. Anything that TSDO does not manage is `'transient'`. */
export function getObjectState(object: unknown): ObjectState {
  return find(object)?.objectState() ?? 'transient';
}

/** The identity of a persistent or detached object. Null for others, and before a generated key is known. */
export function getObjectId<T>(object: T): ObjectId<T & object> | null {
  return (find(object)?.objectId() ?? null) as ObjectId<T & object> | null;
}

/** The version as last read or written. Null when it is not known, or the class has no version column. */
export function getVersion(object: unknown): number | Date | null {
  return find(object)?.objectVersion() ?? null;
}

/** The manager of a persistent or transactional object, else null. */
export function getPersistenceManager(object: unknown): PersistenceManager | null {
  return find(object)?.manager() ?? null;
}

/** Whether the object stands for a stored one in some manager, or will after the commit. */
export function isPersistent(object: unknown): boolean {
  return has(object, 'persistent');
}

/** Whether the object takes part in its manager's transactions. */
export function isTransactional(object: unknown): boolean {
  return has(object, 'transactional');
}

/** Whether the object was made persistent, changed or deleted since the last commit, or changed since it was detached. */
export function isDirty(object: unknown): boolean {
  return has(object, 'dirty');
}

/** Whether the object was made persistent in the current transaction. */
export function isNew(object: unknown): boolean {
  return has(object, 'new');
}

/** Whether the object was deleted in the current transaction. */
export function isDeleted(object: unknown): boolean {
  return has(object, 'deleted');
}

/** Whether the object is a copy made by `detachCopy`. */
export function isDetached(object: unknown): boolean {
  return has(object, 'detached');
}

/** Whether a field can be read without loading it. Without a field: whether the default fetch group can. */
export function isLoaded<T extends object>(object: T, field?: FieldName<T>): boolean {
  if (field === undefined) return find(object)?.isLoaded() ?? true;
  const stored = storedField(object, field);
  if (!stored) return true;
  // An object that left its manager keeps an accessor for each field that was not loaded then.
  return find(object)?.isLoaded(stored) ?? !Object.getOwnPropertyDescriptor(object, field)?.get;
}

/** Marks a field, or the whole object, as changed: the next flush writes it and raises its version. */
export function makeDirty<T extends object>(object: T, field?: FieldName<T>): void {
  find(object)?.makeDirty(field === undefined ? undefined : storedField(object, field));
}
