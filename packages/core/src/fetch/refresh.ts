import { isCollection, isInRow, type CollectionField, type FieldModel } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { setReference } from '../objects/relations.js';
import { groupBy, loadCollections, loadRows } from './reads.js';

/** Reads again what is loaded of distinct objects, dropping their unflushed changes. Gives those that are gone. */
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
  work.session.needsLatest = true;
  try {
    const missing = await loadRows(work, objects, { lazyFields: [...lazyFields], overwrite: true });
    for (const [field, trackers] of groupBy<Tracker, CollectionField>(collections, ({ field }) => field)) {
      await loadCollections(
        work,
        field,
        trackers.map(({ owner }) => owner),
      );
    }
    return missing;
  } finally {
    work.session.needsLatest = false;
  }
}

/** Changes to a relation belong to the side that stores it, so those of a `mappedBy` field stay. */
function dropChanges(managed: ManagedObject): void {
  const { work, change } = managed;
  for (const watched of managed.watchedValues()) if (watched.hasChanged()) managed.unwatch(watched.field.index);
  for (const field of managed.model.fields) {
    if (field.kind !== 'ref' || !isInRow(field) || !change?.written[field.index]) continue;
    const before = (change.before[field.index] ?? null) as ManagedObject | null;
    setReference(managed, field, before?.deleted ? null : before);
  }
  for (const tracker of managed.trackers()) tracker.dropChanges();
  managed.change = undefined;
  // What was flushed stays part of the transaction.
  if (managed.flushedIn !== work.firstEpoch || !work.active)
    managed.apply(work.inDatastoreTransaction ? 'refreshInDatastore' : 'refresh');
  if (
    !managed.trackers().some((tracker) => tracker.dirty) &&
    !managed.model.fields.some((f) => f.kind === 'ref' && f.mappedBy)
  ) {
    work.pending.delete(managed);
  }
}
