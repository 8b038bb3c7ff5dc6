import { modelError } from '../declaration/declaration-rules.js';
import type { ClassDeclaration, ClassOptions } from '../declaration/declarations.js';
import { allDeclarations, declarationOf, parentDeclarationOf } from '../declaration/registry.js';
import { UserError } from '../errors.js';
import { describeValue } from '../wording.js';
import { ownFilters, resolveSoftDelete, resolveTenant, uniqueScopeOf } from './filters.js';
import { isPlainIndex, resolveIndexes, resolveSearch } from './indexes.js';
import { isCollection, ownFields, targetOf, type ClassModel } from './model.js';
import { resolveField, type ModelLookup } from './resolve-fields.js';
import { resolveKeyFields, resolveKeyParts, resolveVersion } from './resolve-identity.js';
import { checkViewRelation, resolveMappedBy } from './resolve-relations.js';

type Draft = { -readonly [K in keyof ClassModel]: ClassModel[K] };

const resolved = new WeakMap<object, ClassModel>();

/** The model of a persistent class. The first call resolves it together with the classes that it refers to. */
export function modelOf(cls: unknown): ClassModel {
  const known = resolved.get(cls as object);
  if (known) return known;
  const declaration = declarationOf(cls);
  if (declaration?.kind === 'persistent') return resolve(declaration);
  const message =
    typeof cls !== 'function'
      ? `Expected a persistent class, not ${describeValue(cls)}.`
      : declaration
        ? `${declaration.name} is embeddable, so it is stored only inside another object.`
        : `${cls.name} is not a persistent class. Declare it with persistent(${cls.name}, { … }).`;
  throw new UserError(message, { code: 'NOT_PERSISTENT_CLASS' });
}

/** The model of an object's class. */
export function modelOfInstance(object: unknown): ClassModel {
  const cls = typeof object === 'object' && object !== null ? classOf(object) : undefined;
  if (cls !== undefined && cls !== Object) return modelOf(cls);
  throw new UserError(`Expected an instance of a persistent class, not ${describeValue(object)}.`, {
    code: 'NOT_PERSISTENT_CLASS',
  });
}

function classOf(object: object): unknown {
  return (Object.getPrototypeOf(object) as { constructor?: unknown } | null)?.constructor;
}

/** The classes given, with all that they refer to, their superclasses and their declared subclasses. */
export function relatedModels(start: Iterable<ClassModel>): Set<ClassModel> {
  const subclasses = new Map<unknown, ClassDeclaration[]>();
  for (const declaration of allDeclarations()) {
    const parent = declaration.kind === 'persistent' && parentDeclarationOf(declaration.class);
    if (parent) subclasses.set(parent.class, [...(subclasses.get(parent.class) ?? []), declaration]);
  }
  const found = new Set(start);
  for (const model of found) {
    if (model.parent) found.add(model.parent);
    for (const subclass of subclasses.get(model.class) ?? []) found.add(modelOf(subclass.class));
    for (const each of classesInView(model)) found.add(each);
    for (const field of model.fields) {
      const target = targetOf(field);
      if (target) found.add(target);
      if (isCollection(field) && field.key?.type.kind === 'object') found.add(field.key.type.model);
    }
  }
  return found;
}

/** The classes that a view's macros name, where only one class has that name. */
function classesInView({ view }: ClassModel): ClassModel[] {
  const texts = [...(view?.definitions.values() ?? [])];
  const names = new Set(texts.flatMap((text) => text.match(/(?<=\{)[^.{}]+/g) ?? []));
  return [...names].flatMap((name) => {
    const named = allDeclarations().filter((each) => each.name === name && each.kind === 'persistent');
    return named.length === 1 ? modelOf(named[0].class) : [];
  });
}

// Nothing is published until every class of the group is sound, so a faulty model fails the same way each time.
function resolve(first: ClassDeclaration): ClassModel {
  const drafts = new Map<ClassDeclaration, Draft>();
  const lookup: ModelLookup = (declaration) => {
    let model = resolved.get(declaration.class) ?? drafts.get(declaration);
    if (!model) {
      const parent = parentDeclarationOf(declaration.class);
      if (parent?.kind === 'embeddable')
        throw modelError(`${declaration.name} cannot extend the embeddable ${parent.name}.`);
      drafts.set(declaration, (model = draft(declaration, parent && lookup(parent))));
    }
    return model;
  };
  const result = lookup(first);
  // The map grows while it is walked, and holds each parent before its subclasses.
  for (const [declaration, model] of drafts) addFields(model, declaration, lookup);
  const relations = [...drafts.values()].flatMap(ownFields).filter((field) => field.kind !== 'value');
  relations.forEach(resolveMappedBy);
  for (const model of drafts.values()) addConstraints(model);
  relations.forEach(checkViewRelation);

  for (const field of relations) {
    if (!field.mappedBy) continue;
    field.opposites.push(field.mappedBy);
    field.mappedBy.opposites.push(field);
  }
  for (const model of drafts.values()) {
    model.parent?.subclasses.push(model);
    model.filters.push(...ownFilters(model));
    resolved.set(model.class, model);
  }
  return result;
}

function draft({ class: cls, name, options }: ClassDeclaration, parent: ClassModel | undefined): Draft {
  if (parent) {
    const { root } = parent;
    if (options.view || root.view) throw modelError(`${name} cannot extend ${parent.name}: a view has no inheritance.`);
    const inheritance = root.options.inheritance ?? 'single-table';
    const stray =
      (['primaryKey', 'version', 'tenant', 'softDelete'] as const).find((option) => options[option] !== undefined) ??
      ((options.inheritance ?? inheritance) !== inheritance && 'inheritance');
    if (stray) throw modelError(`${name} cannot set '${stray}': its root class, ${root.name}, decides that.`);
    if ((options.table || (options.schema ?? root.schema) !== root.schema) && inheritance !== 'joined') {
      throw modelError(
        `${name} shares the table of ${root.name}. For a table of its own, give ${root.name} inheritance: 'joined'.`,
      );
    }
    if (parent.construct && !options.construct && !options.abstract) {
      throw modelError(`${name} needs the option 'construct', as its superclass ${parent.name} has it.`);
    }
  }
  const { construct, abstract = false } = options;
  const model = { class: cls, name, options, parent, construct, abstract, subclasses: [] } as unknown as Draft;
  model.root = parent?.root ?? model;
  model.filters = parent?.filters ?? [];
  model.view = resolveView(options.view);
  model.cacheable = options.cacheable ?? parent?.cacheable ?? !model.view;
  model.queries = new Map([...(parent?.queries ?? []), ...Object.entries(options.queries ?? {})]);
  model.schema = options.schema ?? parent?.schema;
  model.renamedFrom = options.renamedFrom;
  return model;
}

function resolveView(view: ClassOptions['view']): ClassModel['view'] {
  if (!view) return undefined;
  const definitions = view === true ? {} : typeof view === 'string' ? { default: view } : view;
  return { definitions: new Map(Object.entries(definitions)) };
}

function addFields(model: Draft, declaration: ClassDeclaration, lookup: ModelLookup): void {
  const fields = [...(model.parent?.fields ?? [])];
  const propertyNames = new Set(model.parent?.propertyNames);
  for (const [name, field] of Object.entries(declaration.fields)) {
    if (propertyNames.has(name)) {
      throw modelError(`${model.name}.${name} is inherited. A subclass declares only its own fields.`);
    }
    propertyNames.add(name);
    if (field.kind !== 'transient') fields.push(resolveField(model, name, fields.length, field, lookup));
  }
  model.fields = fields;
  model.fieldsByName = new Map(fields.map((field) => [field.name, field]));
  model.propertyNames = propertyNames;
}

function addConstraints(model: Draft): void {
  const { parent } = model;
  model.keyFields = parent?.keyFields ?? resolveKeyFields(model);
  model.keyParts = parent?.keyParts ?? resolveKeyParts(model);
  model.version = parent?.version ?? resolveVersion(model);
  model.search = resolveSearch(model);
  model.tenant = parent ? parent.tenant : resolveTenant(model);
  model.softDelete = parent ? parent.softDelete : resolveSoftDelete(model);
  model.uniqueScope = uniqueScopeOf(model);
  model.declaredIndexes = resolveIndexes(model);
  const plain = model.declaredIndexes.filter(isPlainIndex);
  model.uniques = plain.filter(({ unique }) => unique).map(({ fields }) => fields);
  model.indexes = plain.filter(({ unique }) => !unique).map(({ fields }) => fields);
}
