// No setter sees a property being added or deleted, so they are looked for.
import { UserError } from '@tsdo/spec';
import { checkProperties, type ClassModel, type FieldModel } from '@tsdo/spec/spi';
import { installAccessors } from './accessors.js';
import type { ManagedObject } from './managed-object.js';

/** Refuses an undeclared property. Gives whether the object has just its fields, in order, as most do. */
export function checkDeclared(model: ClassModel, object: object): boolean {
  const { fields } = model;
  const names = Object.keys(object);
  for (let i = 0; i < names.length; i++) {
    if (names[i] === fields[i]?.name) continue;
    checkProperties(model, object);
    return false;
  }
  return names.length === fields.length;
}

/** Refuses also a field whose accessor was deleted, as no later write to it was seen. */
export function checkIntact({ model, object }: ManagedObject): void {
  const isCut = ({ name }: FieldModel): boolean => !Object.getOwnPropertyDescriptor(object, name)?.get;
  // A field that is deleted and assigned again goes to the end, so only the last can do that and keep the order.
  const cut = (checkDeclared(model, object) ? model.fields.slice(-1) : model.fields).find(isCut);
  if (!cut) return;
  installAccessors(model, object);
  throw new UserError(`The property ${cut.label} was deleted, which cannot be stored. Assign null to it instead.`, {
    code: 'INVALID_STATE',
  });
}
