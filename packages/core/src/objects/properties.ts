// The properties of instances, as far as they do not depend on a manager.
import { NotLoadedError } from '@tsdo/spec';
import { checkProperties, type ClassModel, type FieldModel } from '@tsdo/spec/spi';

/** Refuses an undeclared property. Returns whether the object has just its fields, in order, as most do. */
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

export function defineValue(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Gives an unmanaged object a field that refuses to be read until it is assigned. */
export function defineUnloaded(object: object, model: ClassModel, { name }: FieldModel, remedy: string): void {
  Object.defineProperty(object, name, {
    get(): never {
      throw new NotLoadedError(model.name, name, remedy);
    },
    set(this: object, value: unknown): void {
      defineValue(this, name, value);
    },
    enumerable: false,
    configurable: true,
  });
}
