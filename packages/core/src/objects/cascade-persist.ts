// Makes transient objects persistent. An object becomes so as soon as a persistent one refers to it, so persistent
// objects only ever refer to each other. One that is no longer reachable at the next flush is made transient again.
import { UserError, ValidationError } from '@tsdo/spec';
import {
  isCollection,
  mismatch,
  modelOfInstance,
  setStateManager,
  stateManagerOf,
  toStored,
  type ClassModel,
  type FieldModel,
  type ObjectType,
  type RelationField,
  type Slot,
  type ValueField,
} from '@tsdo/spec/spi';
import { readCollection } from '../collections/elements.js';
import { tenantFor } from '../filters/new-objects.js';
import type { UnitOfWork } from './unit-of-work.js';
import { installAccessors } from './accessors.js';
import { ManagedObject } from './managed-object.js';
import { checkKeyIsFree, keyOfNew, registerKey } from './new-keys.js';
import { managedIn, refuseForeign } from './ownership.js';
import { checkDeclared } from './properties.js';
import { restoreOrphan } from './orphan-restoration.js';
import { checkLinkable, linked, noteOwnership, targetsOf } from './relations.js';
import { takesPresentTime } from './traits.js';
import { refuseView } from './views.js';
import { NOT_GIVEN, UncheckedValue } from '../state/snapshot.js';

/** A transient object that was read and checked, and not yet changed in any way. */
interface Candidate {
  readonly managed: ManagedObject;
  /** The application's own values, by field index. */
  readonly given: unknown[];
  /** The checked elements of each collection, by field index. */
  readonly contents: unknown[][];
}

/** The state of an object that `slot` is about to hold, which is made persistent if it is transient. */
export function persistTarget(work: UnitOfWork, slot: Slot<ObjectType>, object: unknown): ManagedObject {
  const known = checkTarget(work, slot, object);
  if (known) return known;
  const managed = cascadePersist(work, object as object, false);
  work.changes.suspectUnreachable(); // The change that brought it here can still be refused.
  return managed;
}

function checkTarget(work: UnitOfWork, slot: Slot<ObjectType>, object: unknown): ManagedObject | undefined {
  const { model } = slot.type;
  if (!(object instanceof model.class)) throw mismatch(slot.label, `an instance of ${model.name}`, object);
  const managed = managedIn(work, object);
  if (managed?.deleted && !restoreOrphan(managed)) {
    throw new UserError(`${slot.label} cannot refer to ${managed.describe()}, which is deleted.`, {
      code: 'INVALID_STATE',
    });
  }
  return managed;
}

/** Makes an object persistent with all the transient objects that it reaches, or throws and changes none. */
export function cascadePersist(work: UnitOfWork, root: object, explicit: boolean): ManagedObject {
  const candidates = new Map<object, Candidate>();
  const reach = (slot: Slot<ObjectType> | undefined, object: unknown): ManagedObject => {
    const known = slot && checkTarget(work, slot, object);
    if (known) return known;
    let candidate = candidates.get(object as object);
    if (!candidate) candidates.set(object as object, (candidate = newCandidate(work, object as object)));
    return candidate.managed;
  };
  const first = reach(undefined, root);
  // The map grows while it is walked: a breadth-first search, which no length of chain can overflow.
  for (const candidate of candidates.values()) readFields(candidate, reach);
  if (explicit) checkKeyIsFree(first, keyOfNew(first));
  for (const { managed } of candidates.values())
    if (managed.model.keyFields.length === 0) managed.key = work.environment.store.nextId(managed.model);

  for (const candidate of candidates.values()) takeOver(candidate);
  first.byReachability = !explicit;
  for (const { managed } of candidates.values()) managed.state = 'persistent-new';
  for (const { managed } of candidates.values()) linkOpposites(managed);
  for (const { managed } of candidates.values()) registerKey(managed);
  for (const object of candidates.keys()) work.events.fire('postCreate', object);
  return first;
}

function newCandidate(work: UnitOfWork, object: object): Candidate {
  const model = modelOfInstance(object);
  refuseForeign(work, object);
  checkPersistable(model, object);
  work.catalog.use(model);
  const managed = new ManagedObject(work, model, object, undefined, new Array(model.fields.length));
  managed.inStore = false;
  return { managed, given: new Array(model.fields.length), contents: new Array<unknown[]>(model.fields.length) };
}

function checkPersistable(model: ClassModel, object: object): void {
  refuseView(model, `A new ${model.name} cannot be stored`);
  const stateManager = stateManagerOf(object);
  const refusal = stateManager?.objectState().startsWith('detached')
    ? `${String(stateManager.objectId())} is a detached copy. Use the object that await pm.attach(copy) gives.`
    : model.abstract
      ? `${model.name} is abstract, so only instances of its subclasses can be stored.`
      : Object.isExtensible(object)
        ? undefined
        : `This ${model.name} is frozen or sealed, so changes to it cannot be tracked.`;
  if (refusal) throw new UserError(refusal, { code: 'INVALID_STATE' });
  checkDeclared(model, object);
}

function readFields(
  { managed, given, contents }: Candidate,
  reach: (slot: Slot<ObjectType>, object: unknown) => ManagedObject,
): void {
  const { model, object, values } = managed;
  const related = (field: RelationField, slot: Slot<ObjectType>, value: unknown): ManagedObject => {
    const target = reach(slot, value);
    if (target.inStore) checkLinkable(managed, field, target, true);
    return target;
  };
  let now: number | undefined;
  for (const field of model.fields) {
    const { index } = field;
    const value = (given[index] =
      field === model.tenant ? tenantFor(managed.work, model, object[field.name]) : object[field.name]);
    if (takesPresentTime(field, value)) [values[index], given[index]] = [(now ??= Date.now()), undefined];
    else if (field.kind === 'value') values[index] = initialValue(field, value);
    else if (field.kind === 'ref')
      values[index] = value === null || value === undefined ? null : related(field, field, value);
    else
      contents[index] =
        value === undefined ? [] : readCollection(field, value, (slot, each) => related(field, slot, each));
  }
}

function initialValue(field: ValueField, value: unknown): unknown {
  if (value === undefined) return field.default ?? (field.generatedByDefault ? NOT_GIVEN : null);
  try {
    return value === null ? null : toStored(field.type, value, field.label);
  } catch (error) {
    if (error instanceof ValidationError) return new UncheckedValue(value);
    throw error;
  }
}

function takeOver({ managed, given, contents }: Candidate): void {
  const { work, model, object } = managed;
  work.removeTransient(object);
  installAccessors(model, object);
  setStateManager(object, managed);
  managed.state = 'transient';
  managed.loaded = true;
  managed.byReachability = true;
  work.freshness.markFresh(managed);
  managed.save();
  for (const field of model.fields) {
    const value = given[field.index];
    if (isCollection(field)) managed.collection(field).start(contents[field.index], value);
    else if (needsSnapshot(managed, field) && value !== undefined)
      managed.takeSnapshot(field, value, managed.values[field.index]);
  }
  managed.markPending();
  work.context.noteLoaded(managed);
}

function needsSnapshot({ values }: ManagedObject, field: FieldModel): field is ValueField {
  const stored = values[field.index];
  return field.kind === 'value' && field.mutable && stored !== null && !(stored instanceof UncheckedValue);
}

function linkOpposites(managed: ManagedObject): void {
  for (const field of managed.model.fields) {
    if (field.kind === 'value' || (field.opposites.length === 0 && !field.dependent)) continue;
    if (field.opposites.length > 0) managed.work.transaction.noteRelationChange(field);
    for (const target of targetsOf(managed, field)) {
      noteOwnership(managed, field, target);
      linked(managed, field, target);
    }
  }
}
