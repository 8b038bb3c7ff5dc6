// Before a flush can be planned, the objects must agree on what is to be stored and deleted. That may need loading.
import { randomUuid } from '@tsdo/spec/platform';
import type { ReferenceField } from '@tsdo/spec/spi';
import { storedTarget } from '../fetch/hydrator.js';
import { fieldsTask, loadPaths, type LoadTask } from '../fetch/path-loader.js';
import { readRows } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import { dirtyCheck, dirtyCheckObject, type FieldFilter } from '../objects/dirty-check.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { checkKeyIsFree, keyOfNew, registerKey } from '../objects/new-keys.js';
import { resolveRemovals } from '../objects/relations.js';
import { traitsOf } from '../objects/traits.js';
import { NOT_GIVEN } from '../state/snapshot.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { Eventually } from '../primitives/eventually.js';
import { groupBy } from '../primitives/group-by.js';
import { DeleteCascade } from './delete-cascade.js';
import { followSoftChanges } from './soft-delete-cascade.js';
import { PendingValidation } from './pending-validation.js';
import { deleteUnreachable, releaseUnreachable } from './unreachable.js';
import { uniquesOf } from './uniques.js';

export interface FlushOptions {
  /** It is the commit's flush, after which the application changes nothing. */
  readonly isFinal?: boolean;
  /** The fields to dirty-check on objects that are not pending anyway. Without it, all are checked. */
  readonly checks?: FieldFilter;
}

/** Cascades and validates the changes, and then calls `plan` without yielding in between. */
export function preFlush<Plan>(work: UnitOfWork, options: FlushOptions, plan: () => Plan): Promise<Plan> {
  const notified = new Set<ManagedObject>();
  const validation = new PendingValidation();
  return cascadeChanges(work, options, () => {
    if (firePreStore(work, notified)) return AGAIN;
    const validating = validation.check(work.changes.objects);
    if (validating) return validating.then(() => AGAIN);
    // An object that is inserted again after a flush deleted it keeps its key and its generated values.
    const created = work.changes.objects.filter((each) => !each.inStore && !each.deleted && !each.isWritten);
    created.forEach(generateUuids);
    created.forEach(fileUnderKey);
    return plan();
  });
}

/** Says that the objects may have changed, so the cascade must look again. */
const AGAIN = Symbol('again');

/** Follows the changes until nothing more comes of them, and then calls `finish` without yielding in between. */
export async function cascadeChanges<Result>(
  work: UnitOfWork,
  { isFinal = false, checks }: FlushOptions,
  finish: () => Result | Eventually<typeof AGAIN>,
): Promise<Result> {
  const { changes, transaction } = work;
  const cascade = new DeleteCascade(work, isFinal);
  for (;;) {
    dirtyCheck(work, checks);
    if (checks) changes.objects.forEach(dirtyCheckObject);
    if (changes.unresolvedHolders.length > 0) await resolveHolders(work);
    resolveRemovals(work);
    const tasks = loadsNeeded(work);
    if (tasks.length > 0) await loadPaths(work, tasks);
    else if (changes.softChanges.length > 0) await followSoftChanges(work);
    else if (cascade.hasDeletions) await cascade.followDeletions();
    else {
      releaseUnreachable(work);
      const suspects = isFinal && transaction.takeMaybeUnreachable();
      if (suspects) await deleteUnreachable(work, suspects);
      else if (changes.orphans.size > 0) await cascade.deleteOrphans();
      else {
        const result = finish();
        if (result instanceof Promise) await result;
        else if (result !== AGAIN) return result;
      }
    }
  }
}

function loadsNeeded(work: UnitOfWork): LoadTask[] {
  const tasks: LoadTask[] = [];
  for (const { target, opposite } of work.changes.unresolvedRemovals) {
    // One that another transaction has deleted needs no removing.
    if (target.inStore && !target.isLoaded(opposite))
      tasks.push({ ...fieldsTask([target], [opposite]), onMissing() {} });
  }
  for (const managed of work.changes.objects) {
    if (!managed.inStore || managed.deleted) continue;
    const fields = managed
      .trackers()
      .filter((tracker) => tracker.needsLoading())
      .map(({ field }) => field);
    if (fields.length > 0 || (!managed.loaded && needsOldValues(managed))) tasks.push(fieldsTask([managed], fields));
  }
  return tasks;
}

/** Whether a hollow object that was changed must be read before it can be written. */
function needsOldValues(managed: ManagedObject): boolean {
  const { work, model, object } = managed;
  if (!hasOwnChanges(managed)) return false;
  // A timestamp is certain to rise only if the last one is known, and a callback may read any field.
  if (model.version.strategy === 'timestamp' || work.events.hasListener('preStore', object)) return true;
  // Another row of the flush may take a unique value that this one gives up, or be deleted once this one lets go of it.
  return work.changes.size > 1 && (changesUnique(managed) || mayLeaveDeleted(managed));
}

function mayLeaveDeleted({ work, model, change }: ManagedObject): boolean {
  return traitsOf(model).references.some(
    ({ index, type }) => change?.written[index] && work.changes.roots.get(type.model.root),
  );
}

function changesUnique({ model, change }: ManagedObject): boolean {
  return uniquesOf(model).some(({ fields }) => fields.some(({ index }) => change?.written[index]));
}

/** Finds the stored holders of one-to-one targets that have another holder now or are deleted, to unlink them. */
async function resolveHolders(work: UnitOfWork): Promise<void> {
  for (const [field, holders] of groupBy(work.changes.takeUnresolvedHolders(), ({ opposite }) => opposite)) {
    const targets = new Set(holders.map(({ target }) => target));
    const rows = await readRows(
      work,
      field.owner.root,
      [...targets].map(({ key }) => key!),
      { lazyFields: [field], lock: work.locksReads, exemptions: TENANT_ONLY },
    );
    [...targets].forEach((owner, i) => {
      const stored = rows[i]?.values[field.index];
      if (stored === undefined || stored === null) return;
      const target = storedTarget(work, field as ReferenceField, stored);
      work.changes.addUnresolvedRemoval({ owner, field, target, opposite: field.mappedBy! });
    });
  }
}

/** Whether a flush writes the object, rather than only the other side of its relations. */
function hasOwnChanges(managed: ManagedObject): boolean {
  if (!managed.inStore || managed.change) return true;
  return managed.trackers().some(({ dirty, field }) => dirty && !field.mappedBy);
}

/** Returns whether a callback ran, which may have changed anything. */
function firePreStore(work: UnitOfWork, notified: Set<ManagedObject>): boolean {
  let hasFired = false;
  for (const managed of work.changes.objects) {
    if (managed.deleted || !work.events.hasListener('preStore', managed.object)) continue;
    if (notified.has(managed) || !work.changes.has(managed) || !hasOwnChanges(managed)) continue;
    notified.add(managed);
    work.events.fire('preStore', managed.object);
    hasFired = true;
  }
  return hasFired;
}

function generateUuids({ model, values }: ManagedObject): void {
  for (const { index, generated } of traitsOf(model).generatedUuids)
    if (generated || values[index] === NOT_GIVEN) values[index] = randomUuid();
}

function fileUnderKey(managed: ManagedObject): void {
  if (managed.model.keyFields.length === 0) return;
  const key = keyOfNew(managed, true);
  if (key !== undefined && managed.work.context.get(managed.model, key) === managed) return;
  checkKeyIsFree(managed, key);
  registerKey(managed, key);
}
