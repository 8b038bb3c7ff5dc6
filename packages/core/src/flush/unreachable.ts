// An object that is persistent only because it was reached may have been inserted by an early flush, and then let go.
// The commit deletes it again, so that what is stored does not depend on when a query happened to flush.
import { isCollection, isSubclass, type RelationField } from '@tsdo/spec/spi';
import { fieldsTask, loadPaths, type LoadTask } from '../fetch/path-loader.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { deleteObject } from '../objects/deletion.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { oppositesFor } from '../objects/relations.js';

/** Deletes those of the objects that lost a link, and of what they hold, that nothing else holds. */
export async function deleteUnreachable(work: UnitOfWork): Promise<void> {
  const suspects = new Set([...work.loosened!].filter(isProvisional));
  work.loosened = undefined;
  for (const suspect of suspects) for (const held of heldBy(suspect)) if (isProvisional(held)) suspects.add(held);
  if (suspects.size === 0) return;
  // Only an object that this transaction changed can store a link to a new one.
  const changed = (): ManagedObject[] =>
    work.enlisted.members.filter(
      (managed) => !managed.deleted && (managed.flushedIn === work.firstEpoch || work.pending.has(managed)),
    );
  await loadPaths(work, loadsToTell(changed(), suspects));
  const reached = changed().filter((managed) => !suspects.has(managed));
  const shown = [...suspects].filter((suspect) => mirrorsOf(suspect).some((other) => !suspects.has(other)));
  for (const suspect of shown) if (suspects.delete(suspect)) reached.push(suspect);
  for (const managed of reached) for (const held of heldBy(managed)) if (suspects.delete(held)) reached.push(held);
  for (const suspect of suspects) deleteObject(suspect);
}

function isProvisional({ provisional, deleted, state }: ManagedObject): boolean {
  return provisional && !deleted && state !== 'transient';
}

function relationsOf({ model }: ManagedObject): RelationField[] {
  return model.fields.filter((field) => field.kind !== 'value');
}

function targetsOf(managed: ManagedObject, field: RelationField): ManagedObject[] {
  if (isCollection(field)) return managed.values[field.index] ? managed.collection(field).reachableObjects() : [];
  const target = managed.link(field);
  return target ? [target] : [];
}

/** The objects that an object is known to hold. */
export function heldBy(managed: ManagedObject): ManagedObject[] {
  return relationsOf(managed).flatMap((field) => targetsOf(managed, field));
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
