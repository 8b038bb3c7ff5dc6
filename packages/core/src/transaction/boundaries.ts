// What happens to a manager's objects when a transaction begins, ends or goes back to a savepoint.
import { UserError } from '@tsdo/spec';
import { changedInPlace, recordChanges, revertChanges } from '../objects/dirty-check.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { leaveTransaction, release } from '../objects/operations.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { watchWeaklyHeld } from '../objects/weak-holding.js';

export function beginObjects(work: UnitOfWork): void {
  watchWeaklyHeld(work);
  checkChangesMadeOutside(work);
  if (!work.settings.optimistic) {
    // What was read without a lock may be out of date.
    for (const managed of [...work.context.loaded, ...work.context.weaklyHeld()]) {
      if (managed.state === 'persistent-nontransactional' || managed.state === 'hollow') managed.makeHollow();
    }
  }
  work.transients?.forEach((transient) => transient.begin());
  work.freshness.beginTransaction();
}

// No setter sees a Date change, so this is the first chance to refuse it.
function checkChangesMadeOutside(work: UnitOfWork): void {
  const changed = changedInPlace(work);
  if (changed.length === 0) return;
  if (work.settings.nontransactionalWrite) return recordChanges(changed);
  revertChanges(changed);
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
    managed.byReachability = false;
    if (managed.deleted) releaseAfterOutcome(managed);
    else if (!retain && managed.state !== 'persistent-nontransactional') toClear.push(managed);
    else {
      managed.apply('commitRetaining');
      work.context.noteLoaded(managed);
    }
  }
  work.transients?.forEach((transient) => transient.end(false));
  end(work, toClear);
}

/** `forget` makes the objects hollow whatever `restoreValues` says. */
export function rollBackObjects(work: UnitOfWork, forget: boolean): void {
  const restore = work.settings.restoreValues && !forget;
  const objects = concerned(work);
  const toClear = restore ? [] : objects.filter(({ state }) => state !== 'persistent-nontransactional');
  if (!restore)
    for (const managed of objects) if (managed.state.startsWith('persistent-new')) releaseAfterOutcome(managed);
  undoTo(work, 0);
  for (const managed of objects) {
    if (managed.state !== 'transient') managed.apply('rollbackRestoring');
  }
  work.transients?.forEach((transient) => transient.end(true));
  end(work, toClear);
}

/** Marks the present state of the objects, and returns a function that brings it back. All changes must be flushed. */
export function markObjects(work: UnitOfWork): () => void {
  const position = work.transaction.undoLog.mark();
  const transients = Array.from(work.transients?.values() ?? [], (transient) => transient.savepoint());
  const time = work.freshness.tick();
  return () => {
    undoTo(work, position);
    // The database releases the locks that were taken since.
    for (const managed of work.inDatastoreTransaction ? work.transaction.enlisted : [])
      if (managed.state === 'persistent-clean' && managed.loadedAt >= time) leaveTransaction(managed);
    for (const restore of transients) restore();
  };
}

function concerned({ transaction, context }: UnitOfWork): ManagedObject[] {
  return transaction.enlisted.concat(context.weaklyHeld().filter(({ state }) => state === 'persistent-clean'));
}

function undoTo(work: UnitOfWork, position: number): void {
  revertChanges(changedInPlace(work));
  const conflicted = work.transaction.rollbackTo(position);
  for (const managed of work.transaction.enlisted) if (managed.state === 'transient') releaseAfterOutcome(managed);
  for (const managed of conflicted) work.freshness.markOutdated(managed);
  work.discardChanges();
}

function end(work: UnitOfWork, toClear: readonly ManagedObject[]): void {
  work.endTransaction();
  for (const managed of toClear) {
    if (managed.state === 'transient') continue;
    afterOutcome(managed, () => managed.makeHollow());
    if (managed.loaded) managed.clear();
  }
}

function releaseAfterOutcome(managed: ManagedObject): void {
  afterOutcome(managed, () => release(managed));
}

/** The outcome is decided, so the application's callbacks, converters and frozen objects can no longer change it. */
function afterOutcome(managed: ManagedObject, step: () => void): void {
  try {
    step();
  } catch (cause) {
    const message = `Ending the transaction of ${managed.describe()} failed: ${String(cause)}`;
    managed.work.environment.warn({ code: 'CALLBACK_FAILED', message, cause });
  }
}
