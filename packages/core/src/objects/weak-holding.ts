// A stream runs in bounded memory because the objects that it has passed are held weakly. No change may be lost by
// that, so an object is held weakly only if each way of changing it makes the manager hold it strongly again.
import type { ValueType } from '@tsdo/spec/spi';
import { attachListener, reportChanges } from '../state/change-observers.js';
import { isUnchangedState } from '../state/lifecycle.js';
import { isIntact } from './accessors.js';
import type { ManagedObject } from './managed-object.js';
import type { UnitOfWork } from './unit-of-work.js';

/** Holds weakly the unchanged objects that have entered the manager, or been used again, since the last page. */
export function weakenStreamed(work: UnitOfWork): void {
  const { transaction, changes, active, acceptsChanges } = work;
  work.context.weakenStreamed((managed) => {
    if (!isUnchangedState(managed.state) || changes.has(managed) || transaction.verifies(managed)) return false;
    if (managed.changedInPlace() || (active && managed.loaded && !isIntact(managed))) return false;
    const values = mutableValuesOf(managed);
    const listener = (): void => void (managed.work.closed || managed.pin());
    for (const [, value] of values) attachListener(value, listener);
    if (acceptsChanges && !allReportChanges(values)) return false;
    transaction.delist(managed);
    return true;
  });
}

/** Must be called when changes become possible, since objects that were streamed before may not report theirs. */
export function watchWeaklyHeld(work: UnitOfWork): void {
  for (const managed of work.context.weaklyHeld())
    if (managed.changedInPlace() || !allReportChanges(mutableValuesOf(managed))) managed.hold();
}

function mutableValuesOf(managed: ManagedObject): [ValueType, unknown][] {
  if (!managed.work.flags.requireTrackedSCO) return [];
  return managed
    .comparedValues()
    .flatMap((each): [ValueType, unknown][] =>
      'value' in each ? [[each.field.type, each.value]] : each.mutableElements(),
    );
}

function allReportChanges(values: readonly [ValueType, unknown][]): boolean {
  return values.every(([type, value]) => reportChanges(type, value));
}
