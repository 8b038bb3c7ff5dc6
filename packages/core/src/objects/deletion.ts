import type { ManagedObject } from './managed-object.js';
import { withdraw } from './relations.js';
import { refuseView } from './views.js';

/** Deletes an object and the dependent objects that are loaded. The flush loads and deletes the others. */
export function deleteObject(root: ManagedObject): void {
  const { work } = root;
  refuseView(root.model, `An object cannot be deleted`);
  const doomed = new Set([root]);
  for (const managed of doomed) {
    if (managed.deleted) continue;
    const isReadable = managed.filled;
    managed.owesDeleteEvents = !isReadable;
    if (isReadable) work.fire('preDelete', managed.object);
    if (managed.deleted) continue; // A callback has come round to it.
    managed.save();
    managed.apply('deletePersistent');
    work.markPending(managed);
    work.mayHaveUnreachable = true;
    for (const dependent of dependentsOf(managed)) {
      // One that has just moved to another owner is not this owner's any more; the flush can tell.
      if (dependent.linkedIn === work.flushes) work.noteOrphan(dependent);
      else doomed.add(dependent);
    }
    withdraw(managed);
    if (isReadable) work.fire('postDelete', managed.object);
  }
}

/** Runs the callbacks of an object that was deleted while hollow, now that they can read it. */
export function announceDeletion(managed: ManagedObject): void {
  if (!managed.owesDeleteEvents) return;
  managed.owesDeleteEvents = false;
  managed.work.fire('preDelete', managed.object);
  managed.work.fire('postDelete', managed.object);
}

/** The objects in the dependent fields of an object, as far as they are known. */
export function dependentsOf(managed: ManagedObject): ManagedObject[] {
  return managed.model.fields.flatMap((field) => {
    if (field.kind === 'value' || !field.dependent) return [];
    if (field.kind !== 'ref') return managed.collection(field).relatedObjects();
    return (managed.isLoaded(field) && managed.link(field)) || [];
  });
}
