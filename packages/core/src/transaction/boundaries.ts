// What happens to a manager's objects when a transaction begins, ends or goes back to a savepoint.
import { UserError } from '@tsdo/spec';
import { leaveTransaction } from '../manager/operations.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { STALE, type ManagedObject } from '../objects/managed-object.js';

export function beginObjects(work: UnitOfWork): void {
  settleChangesMadeOutside(work);
  if (!work.settings.optimistic) {
    // What was read without a lock may be out of date.
    for (const managed of [...work.filled.members, ...work.identityMap.weaklyHeld()]) {
      if (managed.state === 'persistent-nontransactional' || managed.state === 'hollow') work.clear(managed);
    }
  }
  for (const transient of work.transients.values()) transient.begin();
  work.firstEpoch = ++work.epoch;
  work.active = true;
}

// No setter sees a Date change, so this is the first chance to refuse it.
function settleChangesMadeOutside(work: UnitOfWork): void {
  const changed = work.changedInPlace();
  if (changed.length === 0) return;
  if (work.settings.nontransactionalWrite) return work.absorbChanges(changed);
  work.revertChanges(changed);
  throw new UserError(
    `${changed[0].field.label} of ${changed[0].owner.describe()} was changed in place outside a transaction. ` +
      `The change has been taken back; make it after begin().`,
    { code: 'NO_TRANSACTION' },
  );
}

export function commitObjects(work: UnitOfWork): void {
  const retain = work.settings.retainValues;
  const toClear: ManagedObject[] = [];
  for (const managed of concerned(work)) {
    managed.provisional = false;
    if (managed.deleted) release(managed);
    else if (!retain && managed.state !== 'persistent-nontransactional') toClear.push(managed);
    else {
      managed.apply('commitRetaining');
      work.noteFilled(managed);
    }
  }
  for (const transient of work.transients.values()) transient.end(false);
  end(work, toClear);
}

/** `forget` makes the objects hollow whatever `restoreValues` says. */
export function rollBackObjects(work: UnitOfWork, forget: boolean): void {
  const restore = work.settings.restoreValues && !forget;
  const objects = concerned(work);
  const toClear = restore ? [] : objects.filter(({ state }) => state !== 'persistent-nontransactional');
  if (!restore) for (const managed of objects) if (managed.state.startsWith('persistent-new')) release(managed);
  undoTo(work, 0);
  for (const managed of objects) {
    if (managed.state !== 'transient') managed.apply('rollbackRestoring');
  }
  for (const transient of work.transients.values()) transient.end(true);
  end(work, toClear);
}

/** Marks the present state of the objects, and gives a function that brings it back. All changes must be flushed. */
export function markObjects(work: UnitOfWork): () => void {
  const position = work.journal.mark();
  const transients = [...work.transients.values()].map((transient) => transient.savepoint());
  const epoch = ++work.epoch;
  return () => {
    undoTo(work, position);
    // The database lets go of the locks that were taken since.
    for (const managed of work.inDatastoreTransaction ? work.enlisted.members : [])
      if (managed.state === 'persistent-clean' && managed.loadedIn >= epoch) leaveTransaction(managed);
    for (const restore of transients) restore();
  };
}

function concerned(work: UnitOfWork): ManagedObject[] {
  return work.enlisted.members.concat(
    work.identityMap.weaklyHeld().filter(({ state }) => state === 'persistent-clean'),
  );
}

function undoTo(work: UnitOfWork, position: number): void {
  work.revertChanges();
  work.journal.rollbackTo(position);
  for (const managed of work.enlisted.members) if (managed.state === 'transient') release(managed);
  for (const managed of work.conflicted) managed.loadedIn = STALE;
  work.conflicted.clear();
  work.endFlush();
  work.orphans.clear();
  work.unsettledRemovals = [];
  work.unsettledClaims = [];
  work.failure = undefined;
}

function end(work: UnitOfWork, toClear: readonly ManagedObject[]): void {
  work.journal.clear();
  work.enlisted.clear();
  // Clearing makes a new table even for an empty set.
  for (const set of [work.toVerify, work.changedRelations]) if (set.size > 0) set.clear();
  for (const source of work.sources) source.end();
  work.sources = [];
  work.attached = work.loosened = undefined;
  work.hasProvisionalRows = false;
  work.active = work.ending = false;
  work.failure = undefined;
  work.epoch++;
  for (const managed of toClear) {
    if (managed.state === 'transient') continue;
    afterOutcome(managed, () => work.clear(managed));
    if (managed.filled) managed.clear();
  }
}

function release(managed: ManagedObject): void {
  afterOutcome(managed, () => managed.work.release(managed));
}

/** The outcome is settled, so the application's callbacks, converters and frozen objects can no longer change it. */
function afterOutcome(managed: ManagedObject, step: () => void): void {
  try {
    step();
  } catch (cause) {
    const message = `Ending the transaction of ${managed.describe()} failed: ${String(cause)}`;
    managed.work.environment.warn({ code: 'CALLBACK_FAILED', message, cause });
  }
}
