// A flush cascades, plans, and then writes. The caller holds the manager's mutex.
import { UserError } from '@tsdo/spec';
import { loadRows } from '../fetch/reads.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { checkIntact } from '../objects/accessors.js';
import { traitsOf } from '../objects/traits.js';
import { execute } from './execute.js';
import { showSums } from './increments.js';
import { pendingUpdates } from './net-changes.js';
import type { Step } from './order.js';
import { planFlush } from './plan.js';
import { preFlush, type FlushOptions } from './pre-flush.js';
import { rereadWritten } from './side-effects.js';
import { reloadHolders } from './soft-delete-cascade.js';
import type { Write, Writes } from './writes.js';

const MAX_ROUNDS = 1000;

/** Writes until nothing is left, as callbacks and overlapping calls may change objects meanwhile. */
export async function flush(work: UnitOfWork, options: FlushOptions = {}): Promise<void> {
  work.checkNotFailed();
  await flushUntilDone(work, options);
}

/** The last flush. When it resolves, the transaction takes no more changes. */
export function flushForCommit(work: UnitOfWork): Promise<void> {
  for (const managed of work.transaction.accessed) if (managed.loaded && !managed.deleted) checkIntact(managed);
  return flushUntilDone(work, { isFinal: true });
}

/** A row that this transaction has written is locked, so a check that was made then still holds. */
function objectsToVerify({ transaction }: UnitOfWork): ManagedObject[] {
  return [...transaction.toVerify].filter((managed) => !managed.isWritten || transaction.wasWrittenUnchecked(managed));
}

async function flushUntilDone(work: UnitOfWork, options: FlushOptions): Promise<void> {
  for (let round = 0; round === 0 || work.changes.size > 0; round++) {
    // An error up to the end of planning has sent and changed nothing, so the application may put it right and go on.
    const [writes, steps] = await preFlush(work, options, (): [Writes, Step[]] => {
      const [planned, ordered] = planFlush(work, options.isFinal && round === 0 ? objectsToVerify(work) : []);
      if (!options.isFinal) work.transaction.noteFlushed(pendingUpdates(work));
      markFlushed(work, planned);
      return [planned, ordered];
    });
    try {
      if (writes.rows.length + writes.checks.length + writes.elements.length + writes.increments.length > 0)
        await work.session.flush(() => execute(work, writes, steps));
      if (writes.increments.length > 0) await showSums(work, writes.increments);
      const rereading = rereadWritten(work, writes.rows);
      if (rereading) await rereading;
      const incomplete = forgetGeneratedValues(writes.rows);
      if (incomplete.length > 0) await loadRows(work, incomplete, { lock: false });
      if (work.catalog.hasFilters) await reloadHolders(work, writes.rows);
      firePostStore(work, writes);
      if (round + 1 === MAX_ROUNDS && work.changes.size > 0) throw endlessChanges(work);
    } catch (error) {
      work.transaction.fail(error);
      throw error;
    }
  }
  if (!options.isFinal) return;
  work.checkNotFailed();
  work.transaction.beginEnding();
}

function endlessChanges({ changes }: UnitOfWork): UserError {
  const message = `After ${MAX_ROUNDS} rounds of writing, ${changes.objects[0].describe()} has changed again. Look for a postStore listener or a timer that keeps changing objects.`;
  return new UserError(message, { code: 'INVALID_STATE' });
}

// Done before the first statement, so that a change made while the statements run belongs to the next flush.
function markFlushed(work: UnitOfWork, { rows, elements, increments, lateValues, unchecked }: Writes): void {
  const { transaction } = work;
  const { transactionStart } = work.freshness;
  for (const managed of work.changes.objects) {
    managed.save();
    for (const tracker of managed.trackers()) tracker.markFlushed();
    managed.change = undefined;
    if (managed.byReachability) transaction.noteRowByReachability();
  }
  for (const { kind, managed, nextVersion } of rows) {
    const { version } = managed.model;
    managed.inStore = kind !== 'delete';
    managed.writtenAt = transactionStart;
    if (kind === 'delete') {
      // Only the application can give a new object the same key.
      if (managed.model.keyFields.length > 0 && managed.version !== undefined)
        transaction.noteDeletedVersion(managed.model, managed.key!, managed.version);
      continue;
    }
    managed.version = nextVersion;
    if (version.field) managed.reset(version.field, nextVersion);
  }
  for (const { managed, field, stored } of lateValues) managed.reset(field, stored);
  for (const { owner } of elements) owner.writtenAt = transactionStart;
  for (const { managed } of increments) {
    if (!managed.isWritten) transaction.noteWrittenUnchecked(managed);
    managed.writtenAt = transactionStart;
  }
  for (const managed of unchecked) transaction.noteWrittenUnchecked(managed);
  work.discardChanges();
}

/** Returns the objects that must be read again for what the store generated. */
function forgetGeneratedValues(rows: readonly Write[]): ManagedObject[] {
  const objects: ManagedObject[] = [];
  for (const { kind, managed } of rows) {
    const { generatedValues } = traitsOf(managed.model);
    if (generatedValues.length === 0 || kind === 'delete' || !managed.loaded) continue;
    for (const field of generatedValues) managed.reset(field, undefined);
    objects.push(managed);
  }
  return objects;
}

function firePostStore(work: UnitOfWork, { rows, elements, increments }: Writes): void {
  if (!work.events.hasAnyListener('postStore')) return;
  const stored = new Set([
    ...[...rows, ...increments].map(({ managed }) => managed),
    ...elements.map(({ owner }) => owner),
  ]);
  for (const managed of stored) if (!managed.deleted) work.events.fire('postStore', managed.object);
}
