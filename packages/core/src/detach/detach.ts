// Copies objects out of their manager. What a copy holds depends on the fetch plan alone, never on what is loaded.
import { UserError } from '@tsdo/spec';
import { fromStored, isCollection, setStateManager, targetOf, type ClassModel, type FieldModel } from '@tsdo/spec/spi';
import type { FetchPlan } from '../fetch/fetch-plan.js';
import { flushBeforeReading } from '../flush/auto-flush.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { dirtyCheckObject } from '../objects/dirty-check.js';
import { defineUnloaded, defineValue } from '../objects/properties.js';
import { transition } from '../state/lifecycle.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn } from '../objects/ownership.js';
import { DetachedObject } from './detached-object.js';
import { blankCopy, copyField, objectsIn } from './field-copies.js';

const REMEDY = 'It was not copied. Name it among the paths of pm.detachCopy(object, ...paths).';

/** The objects to copy, each with the fields beside its default fetch group. */
type ObjectsToCopy = Map<ManagedObject, Set<FieldModel>>;

/** Copies objects that are loaded as far as their plans go. An object that several of them reach is copied once. */
export async function detach(
  work: UnitOfWork,
  roots: readonly (readonly [ManagedObject, FetchPlan])[],
): Promise<object[]> {
  let selection = select(work, roots);
  for (const { object } of selection.keys()) work.events.fire('preDetach', object);
  if (work.active) {
    // A copy must have the key and the version that its object will have after the commit.
    const classes = new Set<ClassModel>();
    for (const [{ model }, fields] of selection) {
      classes.add(model.root);
      for (const field of fields) classes.add((targetOf(field) ?? model).root);
    }
    await work.runExclusive(async () => {
      for (const managed of selection.keys()) dirtyCheckObject(managed);
      await flushBeforeReading(work, { reads: classes, fields: new Set() });
    });
    selection = select(work, roots);
  }
  const copies = copyAll(work, selection);
  for (const managed of selection.keys()) work.events.fire('postDetach', copies.get(managed)!, managed.object);
  return roots.map(([managed]) => copies.get(managed)!);
}

function select(work: UnitOfWork, roots: readonly (readonly [ManagedObject, FetchPlan])[]): ObjectsToCopy {
  const selection: ObjectsToCopy = new Map();
  const seen = new Map<FetchPlan, Set<ManagedObject>>();
  const queue = [...roots];
  for (const [managed, plan] of queue) {
    const visited = seen.get(plan) ?? new Set();
    if (visited.has(managed)) continue;
    seen.set(plan, visited.add(managed));
    transition(work.active ? 'detachCopy' : 'detachCopyOutsideTransaction', managed.state, managed);
    const fields = selection.get(managed) ?? new Set();
    selection.set(managed, fields);
    for (const [field, next] of plan) {
      if (managed.model.fields[field.index] !== field || !managed.isLoaded(field)) continue;
      fields.add(field);
      if (field.kind === 'value') continue;
      for (const object of objectsIn(field, heldBy(managed, field))) queue.push([stateOf(work, object), next]);
    }
  }
  return selection;
}

function heldBy(managed: ManagedObject, field: FieldModel): unknown {
  return isCollection(field) ? managed.collection(field).plainContent() : (managed.link(field)?.object ?? null);
}

function stateOf(work: UnitOfWork, object: object): ManagedObject {
  const managed = managedIn(work, object);
  if (managed) return managed;
  throw new UserError(`detachCopy() reached a ${object.constructor.name} that has left its manager.`, {
    code: 'INVALID_STATE',
  });
}

function copyAll(work: UnitOfWork, selection: ObjectsToCopy): Map<ManagedObject, object> {
  const copies = new Map<ManagedObject, Record<string, unknown>>();
  const copyOf = (managed: ManagedObject): object => {
    if (!copies.has(managed)) copies.set(managed, blankCopy(managed.model, managed.object));
    return copies.get(managed)!;
  };
  for (const managed of selection.keys()) copyOf(managed);
  // The map grows by the targets of references that no path follows. Their copies are hollow.
  for (const [managed, copy] of copies) {
    const named = selection.get(managed);
    for (const field of managed.model.fields) {
      const isWanted = field.primaryKey || (named && (!field.lazy || named.has(field)));
      if (!isWanted || !managed.isLoaded(field)) defineUnloaded(copy, managed.model, field, REMEDY);
      else if (field.kind === 'value')
        defineValue(copy, field.name, fromStored(field.type, managed.values[field.index]));
      else if (field.kind === 'ref') defineValue(copy, field.name, managed.link(field) && copyOf(managed.link(field)!));
      else {
        const content = copyField(field, heldBy(managed, field), (object) => copyOf(stateOf(work, object)));
        defineValue(copy, field.name, content);
      }
    }
    const detached = new DetachedObject(managed, copy, named !== undefined && managed.loaded);
    setStateManager(copy, detached);
    if (managed.isWritten && detached.loaded)
      work.transaction.undoLog.afterRollback(() => (detached.rolledBack ||= managed.version !== detached.version));
  }
  return copies;
}
