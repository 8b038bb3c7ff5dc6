import { NotLoadedError, UserError } from '@tsdo/spec';
import { sameStored, toStored, type FieldModel, type ReferenceField, type ValueField } from '@tsdo/spec/spi';
import type { ManagedObject } from './managed-object.js';
import { checkKeyChange, registerKey } from './new-keys.js';
import { checkLinkable, setReference } from './relations.js';

/** What the setter of a persistent field does. A missing value is refused only by the flush, as it may be temporary. */
export function assign(managed: ManagedObject, field: FieldModel, value: unknown): void {
  managed.checkWritable(field);
  if (field.kind === 'value') assignValue(managed, field, value);
  else if (field.kind === 'ref') assignReference(managed, field, value);
  else managed.collection(field).assign(value);
}

function assignValue(managed: ManagedObject, field: ValueField, value: unknown): void {
  const stored = value === null || value === undefined ? null : toStored(field.type, value, field.label);
  if (field.primaryKey || field.generated || field.showsVersion) {
    // Assigning what is there already, as `Object.assign` from a form does, changes nothing.
    if (sameStored(stored, managed.values[field.index])) return;
    if (field.generated || field.showsVersion) {
      const why = field.generated ? 'the database generates it' : 'it shows the version';
      throw new UserError(`${field.label} cannot be assigned: ${why}.`, { code: 'INVALID_STATE' });
    }
    checkKeyChange(managed, field);
  }
  managed.write(field, stored);
  if (field.mutable) {
    if (stored === null) managed.dropSnapshot(field.index);
    else managed.takeSnapshot(field, value, stored);
  }
  if (field.primaryKey) registerKey(managed);
}

function assignReference(managed: ManagedObject, field: ReferenceField, value: unknown): void {
  const previous = managed.link(field);
  // Whatever the reference holds now has to be changed or deleted too, so it must be known.
  if (!managed.isLoaded(field) && (field.mappedBy || field.dependent))
    throw new NotLoadedError(managed.model.name, field.name);
  if (field.primaryKey) {
    if ((previous?.object ?? null) === (value ?? null)) return;
    checkKeyChange(managed, field);
  }
  const target = value === null || value === undefined ? null : managed.work.persistTarget(field, value);
  if (target) checkLinkable(managed, field, target, true);
  setReference(managed, field, target);
}
