// A flush before the commit deletes the dependent objects that have no owner then, so that queries do not find them.
// The application may still give one to another owner. It is then inserted again, so that what is stored does not
// depend on when a query happened to flush.
import { UserError } from '@tsdo/spec';
import { unconverted, type FieldModel } from '@tsdo/spec/spi';
import type { ManagedObject } from './managed-object.js';
import { dependentsOf, linked, targetsOf } from './relations.js';
import { traitsOf } from './traits.js';

/** The fields to load before a flush deletes an object that may be restored. Bytes can be too many to hold. */
export function fieldsToRestore({ model }: ManagedObject): FieldModel[] {
  return model.fields.filter((field) =>
    field.kind === 'value' ? field.lazy && unconverted(field.type).kind !== 'bytes' : field.lazy && !field.mappedBy,
  );
}

/** Undoes the deletion of an object, with its dependents, if a flush deleted it. Returns false if the application did. */
export function restoreOrphan(root: ManagedObject): boolean {
  const { transaction, changes } = root.work;
  const deletion = transaction.deletionByFlush(root);
  if (!deletion) return false;
  const restored = new Set([root]);
  for (const managed of restored) {
    checkRestorable(root, managed);
    for (const [, each] of dependentsOf(managed))
      if (each.deleted && transaction.deletionByFlush(each)) restored.add(each);
  }
  for (const managed of restored) {
    managed.save();
    managed.state = managed.state === 'persistent-new-deleted' ? 'persistent-new' : 'persistent-dirty';
    managed.markPending();
    if (!managed.inStore) for (const tracker of managed.trackers()) tracker.rewrite();
  }
  for (const managed of restored) {
    for (const [, dependent] of dependentsOf(managed)) changes.dropOrphan(dependent);
    for (const field of managed.model.fields) {
      if (field.kind === 'value' || (managed === root && field === deletion.keyField)) continue;
      for (const target of targetsOf(managed, field)) {
        if (!target.deleted) linked(managed, field, target);
        else if (field.kind !== 'ref' && field.opposites.length > 0) managed.collection(field).exclude(target);
      }
    }
  }
  // It has no owner yet, so the next flush deletes it again unless it gains one.
  changes.addOrphan(root, deletion.keyField);
  return true;
}

function checkRestorable(root: ManagedObject, managed: ManagedObject): void {
  const { work, model, key } = managed;
  const isInStoredList = (field: FieldModel): boolean =>
    field.kind !== 'value' && field.mappedBy?.kind === 'list' && targetsOf(managed, field).length > 0;
  const isExact =
    (key === undefined || work.context.get(model, key) === managed) &&
    !model.fields.some(isInStoredList) &&
    (!managed.isWritten ||
      (work.environment.store.canReinsert?.(model) &&
        traitsOf(model).generatedValues.length === 0 &&
        model.fields.every((field) => (field.kind !== 'value' && field.mappedBy) || managed.isLoaded(field))));
  if (isExact) return;
  throw new UserError(
    `${root.describe()} is deleted, as it had no owner when a query or flush ran, and ${managed.describe()} cannot be ` +
      `stored again exactly as it was. Give it to its new owner before that query or flush.`,
    { code: 'INVALID_STATE' },
  );
}
