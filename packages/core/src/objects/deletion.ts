import type { RelationField } from '@tsdo/spec/spi';
import type { ManagedObject } from './managed-object.js';
import { dependentsOf, removeFromOpposites } from './relations.js';
import { refuseView } from './views.js';

/** Deletes an object and the dependent objects that are loaded. Returns all of them. The flush deletes the others. */
export function deleteObject(root: ManagedObject): ReadonlySet<ManagedObject> {
  const { work } = root;
  refuseView(root.model, `An object cannot be deleted`);
  const doomed = new Set([root]);
  for (const managed of doomed) {
    if (managed.deleted) continue;
    const isReadable = managed.loaded;
    managed.owesDeleteEvents = !isReadable;
    if (isReadable) work.events.fire('preDelete', managed.object);
    if (managed.deleted) continue; // A callback has come round to it.
    managed.save();
    managed.apply('deletePersistent');
    managed.enlist();
    work.changes.addDeletion(managed);
    work.transaction.makeDeletionFinal(managed);
    for (const dependent of doomedDependents(managed)) doomed.add(dependent);
    removeFromOpposites(managed);
    if (isReadable) work.events.fire('postDelete', managed.object);
  }
  return doomed;
}

/**
 * The known dependents that certainly go with a deleted owner. Those that may have another are left to the flush.
 * `isReloaded` says that the flush has read the owner's stale collections again.
 */
export function doomedDependents(owner: ManagedObject, isReloaded = false): ManagedObject[] {
  const { transaction, changes, freshness } = owner.work;
  const mayBeElsewhere = (field: RelationField, dependent: ManagedObject): boolean =>
    field.kind !== 'ref' && owner.isLoaded(field) && !freshness.mayCascadeTo(owner, owner.collection(field), dependent);
  const doomed: ManagedObject[] = [];
  for (const [field, dependent] of dependentsOf(owner)) {
    if (dependent.deleted) continue;
    if (!dependent.inStore || transaction.ownerships.of(dependent).some((each) => each.owner !== owner))
      changes.addOrphan(dependent);
    else if (isReloaded || !mayBeElsewhere(field, dependent)) doomed.push(dependent);
  }
  return doomed;
}

/** Runs the callbacks of an object that was deleted while hollow, now that they can read it. */
export function fireDeferredDeleteEvents(managed: ManagedObject): void {
  if (!managed.owesDeleteEvents) return;
  managed.owesDeleteEvents = false;
  managed.work.events.fire('preDelete', managed.object);
  managed.work.events.fire('postDelete', managed.object);
}
