import { modelError } from '../declaration/declaration-rules.js';
import { UserError } from '../errors.js';
import { didYouMean } from '../wording.js';
import type { Shape } from './model.js';

/** A blank instance, made without running the constructor unless the class asks for that. */
export function instantiate(shape: Shape): Record<string, unknown> {
  if (!shape.construct) return Object.create(shape.class.prototype as object) as Record<string, unknown>;
  const instance = shape.construct();
  if (typeof instance !== 'object' || instance === null || Object.getPrototypeOf(instance) !== shape.class.prototype) {
    throw modelError(`The option 'construct' of ${shape.name} must return a new ${shape.name}.`);
  }
  return instance as Record<string, unknown>;
}

/** Refuses a property that would otherwise be dropped without a word. */
export function checkProperties(shape: Shape, instance: object): void {
  for (const name of Object.keys(instance)) {
    if (shape.propertyNames.has(name)) continue;
    const remedy =
      didYouMean(name, shape.propertyNames) || ' Declare it as a field, or as field.transient() to leave it out.';
    throw new UserError(`${shape.name}.${name} is not declared, so it cannot be stored.${remedy}`, {
      code: 'UNDECLARED_PROPERTY',
    });
  }
}
