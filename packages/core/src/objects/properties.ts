import { checkProperties, type ClassModel } from '@tsdo/spec/spi';

/** Refuses an undeclared property. Most objects have just their fields, in order, which is quick to see. */
export function checkDeclared(model: ClassModel, object: object): void {
  const { fields } = model;
  const names = Object.keys(object);
  for (let i = 0; i < names.length; i++) if (names[i] !== fields[i]?.name) return checkProperties(model, object);
}
