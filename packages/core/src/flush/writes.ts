// Works out what a flush has to write for each object. Nothing here changes an object.
import { ConstraintError, UserError } from '@tsdo/spec';
import {
  placeOfLabels,
  isCollection,
  sameStored,
  toStored,
  unconverted,
  type CollectionField,
  type Slot,
  type ValueField,
} from '@tsdo/spec/spi';
import { holdsObjects } from '../collections/elements.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { ManagedObject, type RowChange } from '../objects/managed-object.js';
import { checkIntact } from '../objects/accessors.js';
import { traitsOf, type RowField } from '../objects/traits.js';
import { NOT_GIVEN, UncheckedValue } from '../state/snapshot.js';
import { isSameValue } from './same-value.js';
import type { CollectionChange } from '../store/store.js';

/** One object's row. Arrays are by field index, and hold references as `ManagedObject`s. */
export interface Write {
  readonly kind: 'insert' | 'update' | 'delete';
  readonly managed: ManagedObject;
  readonly values: unknown[];
  /** What the row holds now, as far as it is known. */
  readonly before: readonly unknown[];
  /** What an update sets, or what an insert leaves to the database. */
  readonly fields: readonly RowField[];
  readonly raisesVersion: boolean;
  /** The version that the row must have. */
  readonly version: number | undefined;
  nextVersion: number | undefined;
}

/** A row to lock and compare before anything is written. */
export interface Check {
  readonly managed: ManagedObject;
  readonly version: number | undefined;
  readonly image: readonly unknown[] | undefined;
}

export interface ElementWrite {
  readonly owner: ManagedObject;
  readonly field: CollectionField;
  readonly change: CollectionChange;
}

/** What the store is to add to some fields of one object. */
export interface Increment {
  readonly managed: ManagedObject;
  readonly fields: readonly ValueField[];
  readonly amounts: readonly unknown[];
  /** Unset if the flush writes the object's row anyway. */
  readonly raisesVersion: boolean;
}

export interface Writes {
  readonly increments: Increment[];
  readonly rows: Write[];
  readonly checks: Check[];
  readonly elements: ElementWrite[];
  /** What the objects have yet to be given: values that were put right since they were refused, and update times. */
  readonly lateValues: { readonly managed: ManagedObject; readonly field: RowField; readonly stored: unknown }[];
  /** The updates that raise a timestamp without checking it, each with the one that was last seen. */
  readonly stamps: { readonly write: Write; readonly seen: number }[];
  /** The objects that are written without a check of their versions. */
  readonly unchecked: ManagedObject[];
}

const NOTHING: readonly never[] = [];
const EMPTIED: CollectionChange = { kind: 'replace', elements: NOTHING, fresh: false };

export function collectWrites(work: UnitOfWork, verified: Iterable<ManagedObject>): Writes {
  const writes: Writes = {
    increments: [],
    rows: [],
    checks: [],
    elements: [],
    lateValues: [],
    stamps: [],
    unchecked: [],
  };
  for (const managed of work.changes.objects) {
    if (managed.deleted) {
      if (managed.inStore) addDelete(writes, managed);
      continue;
    }
    checkIntact(managed);
    const changes = addElementWrites(writes, managed);
    if (managed.inStore) addUpdate(writes, managed, changes);
    else addInsert(writes, managed);
    if (managed.change?.increments) addIncrement(writes, managed, managed.change);
  }
  for (const managed of verified) if (managed.inStore) writes.checks.push(checkOf(managed));
  return writes;
}

function checkOf(managed: ManagedObject): Check {
  const usesImage = managed.model.version.strategy === 'state-image';
  return {
    managed,
    version: managed.version,
    image: usesImage ? (managed.change?.before ?? managed.values).slice() : undefined,
  };
}

function nextVersionOf(managed: ManagedObject): number | undefined {
  const { strategy } = managed.model.version;
  const last = managed.inStore ? managed.version : lastVersionOfKey(managed);
  if (strategy === 'timestamp') return Math.max(Date.now(), last! + 1);
  return strategy === 'number' && last !== undefined ? last + 1 : undefined;
}

/** A row that takes the key of a deleted one goes on from its version, or a reader of the old row would not conflict. */
function lastVersionOfKey({ work, model, key, version, rare }: ManagedObject): number {
  const deleted = key === undefined ? undefined : work.transaction.deletedVersion(model, key);
  return Math.max(version ?? 0, deleted ?? 0, rare.supersedes?.version ?? 0);
}

/** Rows that share their list of fields are batched without a look at it. */
function sharedWithLast(rows: readonly Write[], fields: readonly RowField[]): readonly RowField[] {
  const last = rows.at(-1)?.fields ?? NOTHING;
  return last.length === fields.length && fields.every((field, i) => field === last[i]) ? last : fields;
}

function addInsert({ rows, lateValues }: Writes, managed: ManagedObject): void {
  const values = managed.values.slice();
  let omitted: readonly RowField[] = NOTHING;
  for (const field of traitsOf(managed.model).inserted) {
    if (values[field.index] === NOT_GIVEN) {
      values[field.index] = undefined;
      omitted = [...omitted, field];
      continue;
    }
    const stored = checkedValue(managed, field);
    if (stored === values[field.index]) continue;
    values[field.index] = stored;
    lateValues.push({ managed, field, stored });
  }
  const nextVersion = nextVersionOf(managed);
  rows.push({
    kind: 'insert',
    managed,
    values,
    before: NOTHING,
    fields: sharedWithLast(rows, omitted),
    raisesVersion: false,
    version: undefined,
    nextVersion,
  });
}

function addUpdate(
  { rows, checks, stamps, unchecked, lateValues }: Writes,
  managed: ManagedObject,
  changes: readonly ElementWrite[],
): void {
  const { model, work } = managed;
  const change = withoutIncrements(managed.change);
  const { updateStamps } = traitsOf(model);
  const stampsIncrement = updateStamps.length > 0 && !!managed.change?.written.includes('incremented');
  if (!change && changes.length === 0 && !stampsIncrement) return;
  const { strategy } = model.version;
  const hasVersionColumn = strategy === 'number' || strategy === 'timestamp';
  // Assigning the value that a field has is no change, provided that the row can be shown to have it still.
  const isFresh = work.freshness.isFresh(managed);
  const canCompare = isFresh || (managed.loaded && strategy !== 'none');
  const changed = (model.fields as RowField[]).filter((field) => {
    const { index } = field;
    const written = change?.written[index];
    return (
      written && (written !== 'assigned' || !canCompare || differs(field, change.before[index], managed.values[index]))
    );
  });
  for (const field of changed) checkedValue(managed, field);
  const isChanged = changed.length > 0 || change?.touched === true || stampsIncrement;
  if (!isChanged && changes.length === 0) {
    if (!isFresh) checks.push(checkOf(managed));
    return;
  }
  // Adding to a set or appending to a list is right whatever others did meanwhile, so it needs no check.
  const commutes =
    (!change || isBlind(change, changed, isFresh)) &&
    !work.transaction.verifies(managed) &&
    changes.every(isCommutative);
  const stamped = updateStamps.length > 0 ? updateStamps.filter((field) => !changed.includes(field)) : NOTHING;
  const fields = sharedWithLast(rows, stamped.length > 0 ? [...changed, ...stamped] : changed);
  if (commutes && !managed.isWritten) unchecked.push(managed);
  if (!hasVersionColumn && (fields.length === 0 || strategy === 'state-image')) {
    checks.push(commutes ? { managed, version: undefined, image: undefined } : checkOf(managed));
  }
  if (fields.length === 0 && !hasVersionColumn) return;
  const write: Write = {
    kind: 'update',
    managed,
    values: managed.values.slice(),
    before: change?.before ?? managed.values.slice(),
    fields,
    raisesVersion: hasVersionColumn,
    version: commutes ? undefined : managed.version,
    nextVersion: nextVersionOf(managed),
  };
  for (const field of stamped) lateValues.push({ managed, field, stored: (write.values[field.index] = Date.now()) });
  rows.push(write);
  if (commutes && strategy === 'timestamp') stamps.push({ write, seen: managed.version! });
}

function differs(field: RowField, before: unknown, now: unknown): boolean {
  if (sameStored(before, now)) return false;
  // JSON whose keys are in another order, or that a database has spelt in its own way, is still the same.
  return field.kind === 'ref' || unconverted(field.type).kind !== 'json' || !isSameValue(field, before, now);
}

function withoutIncrements(change: RowChange | undefined): RowChange | undefined {
  if (!change?.increments) return change;
  const written = change.written.map((kind) => (kind === 'incremented' ? undefined : kind));
  return change.touched || written.some(Boolean) ? { ...change, written } : undefined;
}

function addIncrement({ increments, rows }: Writes, managed: ManagedObject, change: RowChange): void {
  const fields = (managed.model.fields as ValueField[]).filter(({ index }) => change.written[index] === 'incremented');
  const amounts = fields.map(({ index }) => change.increments![index]);
  if (fields.length > 0) increments.push({ managed, fields, amounts, raisesVersion: rows.at(-1)?.managed !== managed });
}

/** Whether nothing that is written to the row rests on what was read of it. */
function isBlind({ written, touched }: RowChange, fields: readonly RowField[], isFresh: boolean): boolean {
  if (touched || fields.some(({ index }) => written[index] !== 'unchecked')) return false;
  return isFresh || (fields.length > 0 && written.every((kind) => !kind || kind === 'unchecked'));
}

function isCommutative({ field, change }: ElementWrite): boolean {
  return change.kind === 'append' || (change.kind === 'edit' && field.kind === 'set');
}

function addDelete({ rows, checks, elements }: Writes, managed: ManagedObject): void {
  const { model, version } = managed;
  const before = (managed.change?.before ?? managed.values).slice();
  if (model.version.strategy === 'state-image') checks.push(checkOf(managed));
  for (const field of model.fields)
    if (isCollection(field) && !field.mappedBy) elements.push({ owner: managed, field, change: EMPTIED });
  rows.push({
    kind: 'delete',
    managed,
    values: [],
    before,
    fields: NOTHING,
    raisesVersion: false,
    version,
    nextVersion: undefined,
  });
}

function checkedValue(managed: ManagedObject, field: RowField): unknown {
  let value = managed.values[field.index];
  if (field.kind === 'ref') checkTarget(managed, field, value);
  else if (value instanceof UncheckedValue) value = toStored(field.type, value.value, field.label);
  return value;
}

function checkTarget(owner: ManagedObject, slot: Slot, target: unknown): void {
  if (target === null) return;
  if (!(target instanceof ManagedObject) || target.work !== owner.work) {
    throw new UserError(`${slot.label} of ${owner.describe()} holds an object that has left its manager.`, {
      code: 'INVALID_STATE',
    });
  }
  if (!target.deleted) return;
  throw new ConstraintError(
    `${target.describe()} cannot be deleted: ${slot.label} of ${owner.describe()} refers to it. Remove that reference, or delete both.`,
    { code: 'FOREIGN_KEY_VIOLATION', ...placeOfLabels([slot.label]) },
  );
}

function addElementWrites({ elements }: Writes, owner: ManagedObject): readonly ElementWrite[] {
  const start = elements.length;
  for (const tracker of owner.trackers()) {
    let change = tracker.pendingChange();
    if (!change) continue;
    const { field } = tracker;
    for (const entry of change.kind === 'edit' ? change.added : change.elements) {
      const [key, element] = field.key ? (entry as unknown[]) : [undefined, entry];
      if (holdsObjects(field.key)) checkTarget(owner, field.key, key);
      if (holdsObjects(field.element)) checkTarget(owner, field.element, element);
    }
    if (change.kind === 'edit' && holdsObjects(field.key ?? field.element)) {
      // An object that was never stored has no row to remove.
      change = { ...change, removed: change.removed.filter((each) => each instanceof ManagedObject && each.inStore) };
      if (change.removed.length + change.added.length === 0) continue;
    }
    elements.push({ owner, field, change });
  }
  return elements.length === start ? NOTHING : elements.slice(start);
}
