import { modelError } from '../declaration/declaration-rules.js';
import { didYouMean } from '../wording.js';
import {
  isCollection,
  isInRow,
  isKeyless,
  isSubclass,
  targetOf,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type ReferenceField,
  type RelationField,
  type ValueField,
} from './model.js';

export function fieldNamed(model: ClassModel, name: string, usedBy: string): FieldModel {
  const field = model.fieldsByName.get(name);
  if (field) return field;
  throw modelError(
    `${usedBy} names '${name}', which is not a stored field of ${model.name}.${didYouMean(name, model.fieldsByName.keys())}`,
  );
}

export function rowFieldNamed(model: ClassModel, name: string, usedBy: string): ValueField | ReferenceField {
  const field = fieldNamed(model, name, usedBy);
  if (isInRow(field) && !field.options.mappedBy) return field;
  throw modelError(`${usedBy} names ${field.label}, which has no column in the table of ${model.name}.`);
}

/** Finds the field that `mappedBy` names, and checks that the two can be the sides of one relation. */
export function resolveMappedBy(field: RelationField): void {
  const { mappedBy, orderBy } = field.options;
  if (mappedBy === undefined) {
    if (orderBy !== undefined) throw modelError(`${field.label} can have 'orderBy' only together with 'mappedBy'.`);
    return;
  }
  const other = fieldNamed(targetOf(field)!, mappedBy, `The mappedBy of ${field.label}`);
  const back = targetOf(other);
  if (other.kind === 'value' || !back || !(isSubclass(field.owner, back) || isSubclass(back, field.owner))) {
    throw modelError(
      `The mappedBy of ${field.label} names ${other.label}, which does not refer to ${field.owner.name}.`,
    );
  }
  if (other.options.mappedBy !== undefined) {
    throw modelError(`${field.label} and ${other.label} both have 'mappedBy'. One side must store the relation.`);
  }
  if (other.kind === 'map' || (field.kind === 'ref' && other.kind !== 'ref')) {
    throw modelError(
      `${field.label} cannot be mapped by the ${other.kind} ${other.label}. Put 'mappedBy' on a set or list.`,
    );
  }
  const stray = (['table', 'column', 'ownerColumn', 'positionColumn'] as const).find((name) => field.options[name]);
  if (stray) throw modelError(`${field.label} is stored by ${other.label}, so it cannot have '${stray}'.`);
  field.mappedBy = other;
  if (orderBy !== undefined && isCollection(field)) field.orderBy = resolveOrder(field, orderBy);
}

/** Refuses a relation that would have to write to a view, or find an object of one that has no key. */
export function checkViewRelation(field: RelationField): void {
  const { label, owner, mappedBy, dependent } = field;
  const types = isCollection(field) ? [field.element.type, field.key?.type] : [field.type];
  const targets = types.flatMap((type) => (type?.kind === 'object' ? type.model : []));
  const keyless = [...targets, ...(isInRow(field) ? [] : [owner])].find(isKeyless);
  if (keyless) throw modelError(`${label} needs the view ${keyless.name} to have a primaryKey.`);
  if (dependent && [owner, ...targets].some(({ view }) => view))
    throw modelError(`${label} cannot be dependent, as the objects of a view are never deleted.`);
  if (owner.view && isCollection(field) && !mappedBy)
    throw modelError(`${label} needs 'mappedBy', as a view has no table for a collection.`);
}

function resolveOrder(field: CollectionField, orderBy: string): CollectionField['orderBy'] {
  const usedBy = `The orderBy of ${field.label}`;
  return orderBy.split(',').map((term) => {
    const parts = /^(\S+)(?:\s+(asc|desc)(?:ending)?)?$/i.exec(term.trim());
    if (!parts) throw modelError(`${usedBy} must look like 'postTime desc, title'.`);
    const sorted = fieldNamed(targetOf(field)!, parts[1], usedBy);
    if (sorted.kind !== 'value' || sorted.type.kind === 'embedded' || sorted.type.kind === 'json') {
      throw modelError(`${usedBy} names ${sorted.label}, whose values have no order.`);
    }
    return { field: sorted, descending: parts[2]?.toLowerCase() === 'desc' };
  });
}
