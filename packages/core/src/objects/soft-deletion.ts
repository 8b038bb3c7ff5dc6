// A soft delete and a restore are changes to one field, which also take the object out of collections or put it back.
import { UserError } from '@tsdo/spec';
import { targetOf, withSubclasses, type ClassModel, type FieldModel, type RelationField } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import { ManagedObject } from './managed-object.js';
import { dependentsOf, oppositesFor, targetsOf } from './relations.js';

/** How far the time of a delete may run ahead of the clock. */
const MAX_LEAD_MS = 3;

let lastTime = 0;

/** Whether a soft delete of its owner goes on to the objects in a field. */
export function cascades(field: FieldModel): field is RelationField {
  return field.kind !== 'value' && field.dependent && targetOf(field)?.softDelete !== undefined;
}

/** An owner's time is later than those before it, so that it tells which dependent objects went with that owner. */
export function deletionTime(model: ClassModel): number {
  const now = Date.now();
  const isOwner = withSubclasses(model).some(({ fields }) => fields.some(cascades));
  const time = isOwner ? Math.min(Math.max(now, lastTime + 1), now + MAX_LEAD_MS) : now;
  lastTime = Math.max(lastTime, time);
  return time;
}

/** The stored form of the time of its soft delete, null if there was none, and `undefined` if that is not known. */
export function deletedAt({ model, values }: ManagedObject): unknown {
  return model.softDelete ? values[model.softDelete.index] : null;
}

/** Soft-deletes an object and the dependent objects that are certainly its own. The flush follows the others. */
export function softDelete(root: ManagedObject, time: unknown = deletionTime(root.model)): void {
  const { events, freshness } = root.work;
  const doomed = new Set([root]);
  for (const managed of doomed) {
    if (managed.deleted || (deletedAt(managed) ?? null) !== null) continue;
    const isReadable = managed.loaded;
    managed.owesDeleteEvents = !isReadable;
    if (isReadable) events.fire('preDelete', managed.object);
    mark(managed, time);
    for (const [field, dependent] of dependentsOf(managed)) {
      const isOwn = field.kind === 'ref' || freshness.mayCascadeTo(managed, managed.collection(field), dependent);
      if (isOwn && dependent.loaded && dependent.model.softDelete) doomed.add(dependent);
    }
    if (isReadable) events.fire('postDelete', managed.object);
  }
}

/** Does nothing for an object that is not soft-deleted. */
export function restore(managed: ManagedObject): void {
  const { name, softDelete: field } = managed.model;
  if (!field) throw new UserError(`A ${name} cannot be restored, as its class has no option 'softDelete'.`);
  managed.checkWritable(field);
  if (deletedAt(managed) !== null) mark(managed, null);
}

function mark(managed: ManagedObject, time: unknown): void {
  const { work, model } = managed;
  const field = model.softDelete!;
  work.changes.addSoftChange({ managed, from: deletedAt(managed), to: time });
  managed.write(field, time);
  managed.dropSnapshot(field.index);
  if (work.filters.options.withDeleted) return;
  for (const tracker of holdersOf(managed)) {
    const isOrphan = work.changes.orphans.has(managed);
    if (time === null) tracker.include(managed);
    else tracker.exclude(managed);
    if (!isOrphan) work.changes.dropOrphan(managed);
  }
}

/** The `mappedBy` collections that show the object. Those that store their elements are read again after the flush. */
function holdersOf(managed: ManagedObject): Set<Tracker> {
  const mirroring = (field: RelationField): Tracker[] =>
    targetsOf(managed, field).flatMap((target) =>
      oppositesFor(managed, field, target).flatMap((opposite) =>
        opposite.kind !== 'ref' && opposite.mappedBy && !target.deleted ? target.collection(opposite) : [],
      ),
    );
  const listing = [...(managed.rare.listedBy ?? [])].filter(
    (tracker) => tracker.field.mappedBy && tracker.holds(managed),
  );
  return new Set([
    ...managed.model.fields.flatMap((field) => (field.kind === 'value' ? [] : mirroring(field))),
    ...listing,
  ]);
}

/** An object that was taken from its owner and then soft-deleted keeps the references that its row cannot do without. */
export function keepRequiredReferences(managed: ManagedObject): void {
  for (const field of managed.model.fields) {
    if (field.kind !== 'ref' || field.nullable || field.mappedBy || managed.values[field.index] !== null) continue;
    const stored = managed.storedValue(field);
    if (stored instanceof ManagedObject) managed.write(field, stored);
  }
}
