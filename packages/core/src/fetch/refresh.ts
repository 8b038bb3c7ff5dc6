import { isCollection, isInRow, type CollectionField, type FieldModel } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { setReference } from '../objects/relations.js';
import { groupBy } from '../primitives/group-by.js';
import { loadCollections, loadRows } from './reads.js';

/** Reads again what is loaded of distinct objects, dropping their unflushed changes. Returns those that are gone. */
export async function refreshObjects(work: UnitOfWork, given: readonly ManagedObject[]): Promise<ManagedObject[]> {
  const objects = given.filter(({ inStore, deleted, state }) => inStore && !deleted && state !== 'hollow');
  const lazyFields = new Set<FieldModel>();
  const collections: Tracker[] = [];
  for (const managed of objects) {
    for (const field of managed.model.fields) {
      if (!field.lazy || !managed.isLoaded(field)) continue;
      if (isCollection(field)) collections.push(managed.collection(field));
      else lazyFields.add(field);
    }
    dropChanges(managed);
  }
  const missing = await loadRows(work, objects, { lazyFields: [...lazyFields], overwrite: true, latest: true });
  for (const [field, trackers] of groupBy<Tracker, CollectionField>(collections, ({ field }) => field)) {
    const owners = trackers.map(({ owner }) => owner).filter(({ gone }) => !gone);
    if (owners.length > 0) await loadCollections(work, field, owners, { latest: true });
  }
  return missing;
}

/** Changes to a relation belong to the side that stores it, so those of a `mappedBy` field stay. */
function dropChanges(managed: ManagedObject): void {
  const { work, change } = managed;
  for (const snapshot of managed.snapshots()) if (snapshot.hasChanged()) managed.dropSnapshot(snapshot.field.index);
  for (const field of managed.model.fields) {
    if (field.kind !== 'ref' || !isInRow(field) || !change?.written[field.index]) continue;
    const before = (change.before[field.index] ?? null) as ManagedObject | null;
    setReference(managed, field, before?.deleted ? null : before);
  }
  for (const tracker of managed.trackers()) tracker.dropChanges();
  managed.change = undefined;
  // What was flushed stays part of the transaction.
  if (!managed.isWritten) managed.apply(work.inDatastoreTransaction ? 'refreshInDatastore' : 'refresh');
  if (
    !managed.trackers().some((tracker) => tracker.dirty) &&
    !managed.model.fields.some((f) => f.kind === 'ref' && f.mappedBy)
  ) {
    work.changes.delete(managed);
  }
}
