import { indexOptionsOf, modelError } from '../declaration/declaration-rules.js';
import type { IndexOptions } from '../declaration/declarations.js';
import {
  isInRow,
  isSubclass,
  ownFields,
  targetOf,
  unconverted,
  type ClassModel,
  type IndexModel,
  type ReferenceField,
  type SearchModel,
} from './model.js';
import { checkIndexable } from './resolve-fields.js';
import { rowFieldNamed } from './resolve-relations.js';

const listOf = (given: string | readonly string[] = []): string[] => [given].flat();

/** The indexes that the class and its own fields declare, the unique groups first. */
export function resolveIndexes(model: ClassModel): IndexModel[] {
  const flagged = (flag: 'unique' | 'index'): string[] =>
    ownFields(model).flatMap((field) => (isInRow(field) && field.options[flag] ? field.name : []));
  const resolve = (
    option: string,
    { fields, expression, where, unique = false, existing }: IndexOptions,
  ): IndexModel => ({
    model,
    fields: listOf(fields).map((name) => rowFieldNamed(model, name, `The option '${option}' of ${model.name}`)),
    expressions: listOf(expression),
    conditions: listOf(where),
    unique,
    existing,
  });
  const { unique = [], indexes = [] } = model.options;
  const resolved = [
    ...[...flagged('unique'), ...unique].map((fields) => resolve('unique', { fields, unique: true })),
    ...[...flagged('index'), ...indexes].map((entry) => resolve('indexes', indexOptionsOf(entry))),
  ];
  resolved.flatMap(({ fields }) => fields).forEach(checkIndexable);
  return resolved;
}

export function resolveSearch(model: ClassModel): SearchModel | undefined {
  if (!model.options.search) return model.parent?.search;
  const usedBy = `The option 'search' of ${model.name}`;
  const fields = [...new Set(listOf(model.options.search))].map((name) => {
    const field = rowFieldNamed(model, name, usedBy);
    if (field.kind === 'value' && ['string', 'text'].includes(unconverted(field.type).kind)) return field;
    throw modelError(`${usedBy} names ${field.label}, which is no field.string() or field.text().`);
  });
  return { model, fields };
}

/** Whether the index is on whole fields, and has no condition. */
export function isPlainIndex({ expressions, conditions }: IndexModel): boolean {
  return expressions.length + conditions.length === 0;
}

/** The indexes that a class needs: those that it declares, within its `uniqueScope`, one-to-one references and its tenant. */
export function indexesOf(model: ClassModel): IndexModel[] {
  const { declaredIndexes, uniqueScope, tenant, parent } = model;
  const scoped = (index: IndexModel): IndexModel => ({
    ...index,
    fields: [...new Set([...uniqueScope.fields, ...index.fields])],
    conditions: [...index.conditions, ...uniqueScope.conditions],
  });
  return [
    ...declaredIndexes.filter(({ unique }) => unique).map(scoped),
    ...ownFields(model).flatMap((field) => (field.kind === 'ref' && !field.mappedBy ? oneToOneIndexes(field) : [])),
    ...declaredIndexes.filter(({ unique }) => !unique),
    ...(tenant && !parent ? [{ model, fields: [tenant], expressions: [], conditions: [], unique: false }] : []),
  ];
}

/** An inherited reference is unique only within each subclass that the other side of a one-to-one relation names. */
function oneToOneIndexes(field: ReferenceField): IndexModel[] {
  const targets = field.opposites.filter(({ kind }) => kind === 'ref').map((opposite) => targetOf(opposite)!);
  const classes = [...new Set(targets.map((target) => (isSubclass(field.owner, target) ? field.owner : target)))];
  return classes
    .filter((model) => !classes.some((other) => other !== model && isSubclass(model, other)))
    .map((model) => ({ model, fields: [field], expressions: [], conditions: [], unique: true, isOneToOne: true }));
}

/** The groups of fields that must be unique among all or some objects of a class: its own, and one-to-one references. */
export function uniqueGroups(model: ClassModel): ClassModel['uniques'] {
  return indexesOf(model)
    .filter(({ unique, expressions }) => unique && expressions.length === 0)
    .map(({ fields }) => fields);
}
