// Brings a manager's objects into line with a write that went straight to the store, and lets a rollback take that back.
import {
  isCollection,
  isInRow,
  targetOf,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type RelationField,
} from '@tsdo/spec/spi';
import { Hydrator } from '../fetch/hydrator.js';
import { loadCollections, readRows } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import { sameImage, storedImage } from '../flush/checks.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { release } from '../objects/operations.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { groupBy } from '../primitives/group-by.js';
import type { StoredObject } from '../store/store.js';

/** What a write did, as far as the manager's objects go. */
export interface Written {
  /** The root classes of the rows that it may have written. */
  readonly roots: ReadonlySet<ClassModel>;
  /** Whether what a collection or a `mappedBy` reference holds may have changed. */
  affects(this: void, field: RelationField): boolean;
  /** The objects whose rows may have changed or gone. */
  readonly changed: readonly ManagedObject[];
  readonly deleted?: readonly ManagedObject[];
  /** Whether another transaction had changed the object since this one read it. `row` is as the write left it. */
  wasOvertaken(this: void, managed: ManagedObject, row: StoredObject): boolean;
}

/** Whether a row is as the manager last saw it. */
export function isAsSeen(managed: ManagedObject, row: StoredObject | undefined): boolean {
  if (!row || row.version !== managed.version) return false;
  if (managed.model.version.strategy !== 'state-image') return true;
  const seen = storedImage(managed).map((value, i) => (row.values[i] === undefined ? undefined : value));
  return sameImage(managed.model, seen, row.values);
}

/** Lets rows that the write may insert take the keys of objects that this transaction has deleted. */
export function freeKeys(work: UnitOfWork, deleted: readonly ManagedObject[]): void {
  const { context } = work;
  for (const managed of deleted) {
    context.unregister(managed);
    work.transaction.undoLog.record(() => {
      const successor = context.get(managed.model, managed.key!);
      if (successor && successor !== managed) release(successor);
      context.register(managed);
    });
  }
}

export async function showWritten(work: UnitOfWork, written: Written): Promise<void> {
  const { changed, deleted = [] } = written;
  forgetLaterLoadsOnRollback(work, written.roots);
  // A change to any field may hide an object from the collections that hold it, or show it.
  const isAffected = (field: RelationField): boolean =>
    written.affects(field) ||
    (isCollection(field) &&
      written.roots.has(targetOf(field)?.root as ClassModel) &&
      work.filters.mayHideOwn(targetOf(field)!));
  const relations = new Set(
    [...work.catalog.byName.values()].flatMap(({ fields }) => fields.filter(isOutsideRow).filter(isAffected)),
  );
  for (const field of relations) work.transaction.noteRelationChange(field);
  const holders = relations.size > 0 ? work.context.all().filter(({ inStore }) => inStore) : [];
  const owners = [...relations].map((field) => [field, holders.filter((each) => holdsLoaded(each, field))] as const);
  // All is saved first, as refreshing one object changes the other sides of its relations.
  for (const [field, some] of owners)
    for (const owner of some) (isCollection(field) ? owner.collection(field) : owner).save();

  deleted.forEach(markDeleted);
  await refresh(
    work,
    changed.filter((managed) => managed.loaded && !managed.deleted),
    written,
  );
  for (const [field, some] of owners) {
    const left = some.filter((owner) => !owner.deleted);
    if (left.length === 0) continue;
    await (isCollection(field)
      ? loadCollections(work, field, left, { isReadBack: true })
      : reloadInverse(work, field, left));
  }
}

function isOutsideRow(field: FieldModel): field is RelationField {
  return !isInRow(field);
}

function holdsLoaded(managed: ManagedObject, field: RelationField): boolean {
  return managed.model.fields[field.index] === field && managed.isLoaded(field);
}

/** What is first loaded from now on may hold values that were never committed, with nothing older to go back to. */
function forgetLaterLoadsOnRollback(work: UnitOfWork, roots: ReadonlySet<ClassModel>): void {
  const { undoLog } = work.transaction;
  const time = work.freshness.tick();
  for (const root of roots) work.transaction.noteWrittenDirectly(root);
  undoLog.record(() => {
    for (const managed of work.context.all()) {
      const { model, loaded, loadedAt } = managed;
      if (!loaded || loadedAt < time || !(roots.has(model.root) || model.view)) continue;
      managed.clear();
      work.context.noteHollow(managed);
      work.transaction.stopVerifying(managed);
    }
  });
  // In a new level objects are saved again, and so are restored before that step looks at them.
  undoLog.mark();
}

function markDeleted(managed: ManagedObject): void {
  const { work, model, key, version } = managed;
  managed.save();
  managed.apply('deletePersistent');
  managed.enlist();
  managed.inStore = false;
  managed.writtenAt = work.freshness.transactionStart;
  if (model.keyFields.length > 0 && version !== undefined) work.transaction.noteDeletedVersion(model, key!, version);
}

async function refresh(work: UnitOfWork, objects: readonly ManagedObject[], { wasOvertaken }: Written): Promise<void> {
  for (const [root, group] of groupBy(objects, ({ model }) => model.root)) {
    const lazyFields = new Set(
      group.flatMap((managed) =>
        managed.model.fields.filter((field) => field.lazy && !isCollection(field) && managed.isLoaded(field)),
      ),
    );
    const keys = group.map(({ key }) => key!);
    const rows = await readRows(work, root, keys, {
      lazyFields: [...lazyFields],
      lock: work.locksReads,
      exemptions: TENANT_ONLY,
    });
    const hydrator = new Hydrator(work, { overwrite: true, isReadBack: true });
    group.forEach((managed, i) => {
      const row = rows[i];
      if (managed.state === 'transient' || managed.deleted) return;
      if (!row) return markDeleted(managed);
      // An assignment may rest on what was read before the other transaction's change, and must then conflict.
      const isBehind =
        managed.change !== undefined || (!work.freshness.mayRefresh(managed) && wasOvertaken(managed, row));
      if (isBehind && root.version.strategy === 'state-image') return;
      managed.save();
      hydrator.hydrateAt(managed.fetchPath, isBehind ? { ...row, version: managed.version } : row, managed);
    });
    hydrator.finish();
  }
}

async function reloadInverse(
  work: UnitOfWork,
  field: Exclude<RelationField, CollectionField>,
  owners: readonly ManagedObject[],
): Promise<void> {
  const keys = owners.map(({ key }) => key!);
  const rows = await readRows(work, field.owner.root, keys, {
    lazyFields: [field],
    lock: work.locksReads,
    exemptions: TENANT_ONLY,
  });
  const hydrator = new Hydrator(work, { isReadBack: true });
  owners.forEach((owner, i) => {
    const row = rows[i];
    if (!row || work.changes.hasInverseAssigned(owner)) return;
    owner.reset(field, undefined);
    hydrator.hydrateAt(owner.fetchPath, row, owner);
  });
  hydrator.finish();
}
