// Each page is a statement of its own that starts after the last row, so no connection is held in between.
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn } from '../objects/ownership.js';
import type { Execution } from './execution.js';
import type { Page } from './page-iterator.js';
import { ORDERED_PAGE_SIZE, PAGE_SIZE } from './page-sizes.js';
import type { CancellationToken } from './cancellation.js';

/** A function that reads the next page. It is called with the manager's mutex held. */
export function pageReader(work: UnitOfWork, execution: Execution): (run: CancellationToken) => Promise<Page<unknown>> {
  const { query, range, options } = execution;
  const size = options.candidates
    ? Infinity
    : query.isOrdered || !query.givesCandidates
      ? ORDERED_PAGE_SIZE
      : PAGE_SIZE;
  let { offset, limit: left } = range ?? { offset: 0, limit: Infinity };
  let after: readonly unknown[] | undefined;
  let newAtStart: Set<ManagedObject> | undefined;
  // A change to what is ordered by can move an object ahead of the stream.
  const given = query.isOrdered && query.givesCandidates ? new WeakSet<object>() : undefined;

  const isFresh = (object: unknown): boolean => {
    const managed = managedIn(work, object);
    // A loop that makes an object for each one that it meets must come to an end.
    if (managed?.state === 'persistent-new' && !newAtStart!.has(managed)) return false;
    return !given?.has(object as object) && (given?.add(object as object), true);
  };

  return async (run) => {
    if (!newAtStart) await execution.begin(run);
    newAtStart ??= new Set(work.transaction.enlisted.filter(({ state }) => state === 'persistent-new'));
    const limit = Math.min(size, left);
    const { rows, read, last } = await execution.find(run, { purpose: 'page', range: { offset, limit }, after });
    offset = last ? 0 : offset + read;
    after = last ?? after;
    left -= read;
    return {
      items: execution.results(query.givesCandidates ? rows.filter(isFresh) : rows),
      isLast: read < limit || left === 0,
      hides: (item) => execution.hides(item),
    };
  };
}
