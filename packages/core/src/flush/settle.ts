// Before a flush can be planned, the objects must agree on what is to be stored and deleted. That may need loading.
import { randomUUID } from 'node:crypto';
import { isCollection, uniqueGroups, withSuperclasses, type FieldModel, type ReferenceField } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import { storedTarget } from '../fetch/arrival.js';
import { groupBy, readRows } from '../fetch/reads.js';
import { fieldsTask, loadPaths, type LoadTask } from '../fetch/path-loader.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { announceDeletion, deleteObject, dependentsOf } from '../objects/deletion.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { checkKeyIsFree, keyOfNew, registerKey } from '../objects/new-keys.js';
import { traitsOf } from '../objects/traits.js';
import { holds, settleRemovals, withdraw } from '../objects/relations.js';
import { deleteUnreachable, heldBy } from './unreachable.js';

/** Makes changes that no setter saw into ordinary ones. */
export function absorbAll(work: UnitOfWork): void {
  for (const source of work.sources) source.absorb();
  work.absorbChanges();
}

/** Leaves nothing to settle when it calls `plan`, which it does without yielding in between. */
export async function settle<Plan>(work: UnitOfWork, forCommit: boolean, plan: () => Plan): Promise<Plan> {
  const prepared = new Set<ManagedObject>();
  const announced = new Set<ManagedObject>();
  for (;;) {
    absorbAll(work);
    if (work.unsettledClaims.length > 0) await settleClaims(work);
    settleRemovals(work);
    const deleted = work.pending.members.filter((managed) => managed.deleted && !prepared.has(managed));
    const tasks = loadsNeeded(work, deleted);
    if (tasks.length > 0) {
      await loadPaths(work, tasks);
      continue;
    }
    for (const managed of deleted) {
      prepared.add(managed);
      announceDeletion(managed);
      for (const dependent of dependentsOf(managed)) work.noteOrphan(dependent);
      if (work.hasProvisionalRows) for (const held of heldBy(managed)) work.noteLoosened(held);
      withdraw(managed);
    }
    if (deleted.length > 0) continue;
    releaseUnreachable(work);
    if (forCommit && work.loosened) {
      await deleteUnreachable(work);
      continue;
    }
    if (deleteOrphans(work) || announceStores(work, announced)) continue;
    const created = work.pending.members.filter((managed) => !managed.inStore && !managed.deleted);
    created.forEach(generateUuids);
    created.forEach(fileUnderKey);
    return plan();
  }
}

/** What must be known of a deleted object: what it refers to, what it owns, and which collections link to it. */
function mattersForDelete(field: FieldModel): boolean {
  if (field.kind === 'value') return false;
  if (field.kind === 'ref') return true;
  return field.dependent || (field.mappedBy !== undefined && field.mappedBy.kind !== 'ref');
}

function loadsNeeded(work: UnitOfWork, deleted: readonly ManagedObject[]): LoadTask[] {
  const tasks: LoadTask[] = [];
  for (const managed of deleted) {
    if (!managed.inStore) continue;
    const fields = managed.model.fields.filter((field) => mattersForDelete(field) && !managed.isLoaded(field));
    // The class of a hollow object may turn out to be a subclass, so its fields are looked at again once it is loaded.
    if (!managed.filled || fields.length > 0) tasks.push(fieldsTask([managed], fields));
    for (const field of managed.model.fields) {
      if (!isCollection(field) || field.mappedBy?.kind !== 'list' || !managed.isLoaded(field)) continue;
      const owners = managed
        .collection(field)
        .relatedObjects()
        .filter((owner) => owner.inStore && !owner.isLoaded(field.mappedBy));
      if (owners.length > 0) tasks.push(fieldsTask(owners, [field.mappedBy]));
    }
  }
  for (const { target, opposite } of work.unsettledRemovals) {
    // One that another transaction has deleted needs no removing.
    if (target.inStore && !target.isLoaded(opposite))
      tasks.push({ ...fieldsTask([target], [opposite]), onMissing() {} });
  }
  for (const managed of work.pending.members) {
    if (!managed.inStore || managed.deleted) continue;
    const fields = managed
      .trackers()
      .filter((tracker) => tracker.needsLoading())
      .map(({ field }) => field);
    if (fields.length > 0 || (!managed.filled && needsOldValues(managed))) tasks.push(fieldsTask([managed], fields));
  }
  return tasks;
}

/** Whether a hollow object that was changed must be read before it can be written. */
function needsOldValues(managed: ManagedObject): boolean {
  const { work, model, object } = managed;
  if (!hasOwnChanges(managed)) return false;
  // A timestamp is certain to rise only if the last one is known, and a callback may read any field.
  if (model.version.strategy === 'timestamp' || work.hears('preStore', object)) return true;
  // Another row of the flush may take a unique value that this one gives up, or be deleted once this one lets go of it.
  return work.pending.size > 1 && (changesUnique(managed) || mayLeaveDeleted(managed));
}

function mayLeaveDeleted({ work, model, change }: ManagedObject): boolean {
  return traitsOf(model).references.some(
    ({ index, type }) => change?.written[index] && work.pendingRoots.get(type.model.root),
  );
}

function changesUnique({ model, change }: ManagedObject): boolean {
  return withSuperclasses(model).some((each) =>
    uniqueGroups(each).some((group) => group.some(({ index }) => change?.written[index])),
  );
}

/** Loads the stored holders of one-to-one targets that were claimed by others, which makes them let go. */
async function settleClaims(work: UnitOfWork): Promise<void> {
  for (const [field, claims] of groupBy(work.unsettledClaims.splice(0), ({ opposite }) => opposite)) {
    const targets = new Set(claims.map(({ target }) => target));
    const rows = await readRows(
      work,
      field.owner.root,
      [...targets].map(({ key }) => key!),
      [field],
      work.locksReads,
    );
    [...targets].forEach((owner, i) => {
      const stored = rows[i]?.values[field.index];
      if (stored === undefined || stored === null) return;
      const target = storedTarget(work, field as ReferenceField, stored);
      work.unsettledRemovals.push({ owner, field, target, opposite: field.mappedBy! });
    });
  }
}

function releaseUnreachable(work: UnitOfWork): void {
  if (!work.mayHaveUnreachable) return;
  const mayGo = ({ provisional, inStore }: ManagedObject): boolean => provisional && !inStore;
  const unreached = new Set(work.pending.members.filter((managed) => mayGo(managed) && !managed.deleted));
  const reached =
    unreached.size === 0 ? [] : work.pending.members.filter((managed) => !mayGo(managed) && !managed.deleted);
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
    if (work.hasProvisionalRows) for (const held of heldBy(managed)) work.noteLoosened(held);
    work.release(managed);
  }
  work.mayHaveUnreachable = false;
}

/** Deletes the dependent objects that lost their owner and found no other. */
function deleteOrphans(work: UnitOfWork): boolean {
  if (work.orphans.size === 0) return false;
  const { orphans } = work;
  work.orphans = new Map();
  const owned = new Set(work.pending.members.flatMap((managed) => (managed.deleted ? [] : dependentsOf(managed))));
  for (const [orphan, keyField] of orphans) {
    if (orphan.deleted || orphan.state === 'transient' || owned.has(orphan)) continue;
    const owner = keyField && orphan.link(keyField);
    const isBack = owner && !owner.deleted && keyField.opposites.some((field) => holds(owner, field, orphan));
    if (!isBack) deleteObject(orphan);
  }
  return true;
}

/** Whether a flush writes the object, rather than only the other side of its relations. */
function hasOwnChanges(managed: ManagedObject): boolean {
  if (!managed.inStore || managed.change) return true;
  return managed.trackers().some(({ dirty, field }) => dirty && !field.mappedBy);
}

/** Gives whether a callback ran, which may have changed anything. */
function announceStores(work: UnitOfWork, announced: Set<ManagedObject>): boolean {
  let heard = false;
  for (const managed of work.pending.members) {
    if (managed.deleted || !work.hears('preStore', managed.object)) continue;
    if (announced.has(managed) || !work.pending.has(managed) || !hasOwnChanges(managed)) continue;
    announced.add(managed);
    work.fire('preStore', managed.object);
    heard = true;
  }
  return heard;
}

function generateUuids({ model, values }: ManagedObject): void {
  for (const { index } of traitsOf(model).generatedUuids) values[index] = randomUUID();
}

function fileUnderKey(managed: ManagedObject): void {
  if (managed.model.keyFields.length === 0) return;
  const key = keyOfNew(managed, true);
  if (key !== undefined && managed.work.identityMap.get(managed.model, key) === managed) return;
  checkKeyIsFree(managed, key);
  registerKey(managed, key);
}
