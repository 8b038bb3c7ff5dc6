import { UserError } from '@tsdo/spec';
import type { ClassModel, FieldModel } from '@tsdo/spec/spi';

/** Throws if the class is mapped to a view. `refusal` says what cannot be done. */
export function refuseView(model: ClassModel, refusal: string): void {
  if (model.view) throw new UserError(`${refusal}: ${model.name} is a view, and so read-only.`, { code: 'READ_ONLY' });
}

/** Throws if changing the field, or without one the object, would have to write to a view. */
export function checkNotOfView(model: ClassModel, field: FieldModel | undefined): void {
  const storing = model.view || !field || field.kind === 'value' ? model : field.mappedBy?.owner;
  if (storing?.view) refuseView(storing, `${field?.label ?? 'An object'} cannot be changed`);
}
