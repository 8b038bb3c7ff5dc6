// An object that is persistent only because it was reached may have been inserted by an early flush, and then let go.
// The commit deletes it again, so that what is stored does not depend on when a query happened to flush.
import { isCollection, isSubclass, type RelationField } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import { fieldsTask, loadPaths, type LoadTask } from '../fetch/path-loader.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { deleteObject } from '../objects/deletion.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { release } from '../objects/operations.js';
import { oppositesFor, targetsOf } from '../objects/relations.js';

/** Makes the new objects that nothing reaches any more transient again. */
export function releaseUnreachable(work: UnitOfWork): void {
  if (!work.changes.mayHaveUnreachable) return;
  const mayGo = ({ byReachability, inStore }: ManagedObject): boolean => byReachability && !inStore;
  const unreached = new Set(work.changes.objects.filter((managed) => mayGo(managed) && !managed.deleted));
  const reached =
    unreached.size === 0 ? [] : work.changes.objects.filter((managed) => !mayGo(managed) && !managed.deleted);
  for (let i = 0; i < reached.length && unreached.size > 0; i++) {
    const { model, values } = reached[i];
    for (const field of model.fields) {
      const value = values[field.index];
      if (!value || field.kind === 'value') continue;
      if (field.kind === 'ref') {
        if (unreached.delete(value as ManagedObject)) reached.push(value as ManagedObject);
      } else if ((value as Tracker).dirty) {
        for (const target of (value as Tracker).reachableObjects()) if (unreached.delete(target)) reached.push(target);
      }
    }
  }
  for (const managed of unreached) {
    suspectHeld(managed);
    release(managed);
  }
  work.changes.confirmReachable();
}

/** What an object holds may be unreachable once that object is deleted or transient. */
export function suspectHeld(managed: ManagedObject): void {
  if (managed.work.transaction.hasRowsByReachability) for (const held of heldBy(managed)) held.noteLostReference();
}

/** Deletes those of the objects that lost a reference, and of what they hold, that nothing else holds. */
export async function deleteUnreachable(work: UnitOfWork, unlinked: Iterable<ManagedObject>): Promise<void> {
  const suspects = new Set([...unlinked].filter(isByReachability));
  for (const suspect of suspects) for (const held of heldBy(suspect)) if (isByReachability(held)) suspects.add(held);
  if (suspects.size === 0) return;
  // Only an object that this transaction changed can store a link to a new one.
  const changed = (): ManagedObject[] =>
    work.transaction.enlisted.filter((managed) => !managed.deleted && (managed.isWritten || work.changes.has(managed)));
  await loadPaths(work, loadsToTell(changed(), suspects));
  const reached = changed().filter((managed) => !suspects.has(managed));
  const shown = [...suspects].filter((suspect) => mirrorsOf(suspect).some((other) => !suspects.has(other)));
  for (const suspect of shown) if (suspects.delete(suspect)) reached.push(suspect);
  for (const managed of reached) for (const held of heldBy(managed)) if (suspects.delete(held)) reached.push(held);
  for (const suspect of suspects) deleteObject(suspect);
}

function isByReachability({ byReachability, deleted, state }: ManagedObject): boolean {
  return byReachability && !deleted && state !== 'transient';
}

function relationsOf({ model }: ManagedObject): RelationField[] {
  return model.fields.filter((field) => field.kind !== 'value');
}

/** The objects that an object is known to hold. */
function heldBy(managed: ManagedObject): ManagedObject[] {
  return relationsOf(managed).flatMap((field) =>
    isCollection(field) && managed.values[field.index]
      ? managed.collection(field).reachableObjects()
      : targetsOf(managed, field),
  );
}

/** The objects that hold one on the other side of its own relations, whether or not that side is loaded. */
function mirrorsOf(managed: ManagedObject): ManagedObject[] {
  return relationsOf(managed).flatMap((field) =>
    targetsOf(managed, field).filter((target) => !target.deleted && oppositesFor(managed, field, target).length > 0),
  );
}

/** The fields that may hold a suspect and are not loaded. */
function loadsToTell(changed: readonly ManagedObject[], suspects: ReadonlySet<ManagedObject>): LoadTask[] {
  const classes = [...new Set(Array.from(suspects, ({ model }) => model))];
  const mayHold = (managed: ManagedObject, field: RelationField): boolean => {
    if (suspects.has(managed)) return true;
    if (field.mappedBy || (isCollection(field) && !managed.values[field.index])) return false;
    const types = isCollection(field) ? [field.element.type, field.key?.type] : [field.type];
    return types.some((type) => type?.kind === 'object' && classes.some((model) => isSubclass(model, type.model)));
  };
  return changed.flatMap((managed) => {
    const fields = relationsOf(managed).filter((field) => !managed.isLoaded(field) && mayHold(managed, field));
    return fields.length === 0 ? [] : fieldsTask([managed], fields);
  });
}
