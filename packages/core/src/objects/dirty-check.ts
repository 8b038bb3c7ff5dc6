// Finds the changes that no setter saw: those in mutable values, and in collections that were given to a field.
import type { FieldModel } from '@tsdo/spec/spi';
import { Snapshot } from '../state/snapshot.js';
import { assign } from './assignment.js';
import type { ManagedObject } from './managed-object.js';
import type { ComparedValue, UnitOfWork } from './unit-of-work.js';

/** Which fields a dirty check looks at. */
export type FieldFilter = (field: FieldModel) => boolean;

/** The values that were changed in place since the last dirty check. */
export function changedInPlace(work: UnitOfWork, includes?: FieldFilter): ComparedValue[] {
  return work.flags.requireTrackedSCO ? work.context.changedValues(includes) : [];
}

/** Turns the unseen changes to some fields, or to all, into ordinary ones. */
export function dirtyCheck(work: UnitOfWork, includes?: FieldFilter): void {
  for (const [field, sources] of work.transaction.sources)
    if (!includes || includes(field)) for (const source of sources) source.detectChanges();
  recordChanges(changedInPlace(work, includes));
}

/** Turns the unseen changes to one object into ordinary ones. */
export function dirtyCheckObject(managed: ManagedObject): void {
  for (const tracker of managed.trackers()) tracker.source?.detectChanges();
  if (managed.changedInPlace()) recordChanges(managed.comparedValues().filter((value) => value.hasChanged()));
}

export function recordChanges(changed: readonly ComparedValue[]): void {
  for (const value of changed) {
    if (value.owner.deleted) continue;
    if (value instanceof Snapshot) assign(value.owner, value.field, value.value);
    else value.detectChanges();
  }
}

export function revertChanges(changed: readonly ComparedValue[]): void {
  for (const value of changed) {
    if (value instanceof Snapshot) value.owner.dropSnapshot(value.field.index);
    else value.revert();
  }
}
