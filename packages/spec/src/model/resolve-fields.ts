import { modelError } from '../declaration/declaration-rules.js';
import type { Class, ClassDeclaration, FieldDeclaration, ScalarKind } from '../declaration/declarations.js';
import { declarationOf, parentDeclarationOf } from '../declaration/registry.js';
import { describeValue, didYouMean } from '../wording.js';
import {
  isGeneratedByDefault,
  unconverted,
  type ClassModel,
  type EmbeddedType,
  type FieldModel,
  type ScalarType,
  type Slot,
  type ValueType,
} from './model.js';
import { codePointLength } from './scalars.js';
import { isMutable, storedDefault } from './stored-values.js';

const DEFAULT_LENGTH = 255;

/** Gives the model of a related class, which may not be complete yet. */
export type ModelLookup = (declaration: ClassDeclaration) => ClassModel;

export function resolveField(
  owner: ClassModel,
  name: string,
  index: number,
  declaration: FieldDeclaration,
  lookup: ModelLookup,
): FieldModel {
  const { options } = declaration;
  const label = `${owner.name}.${name}`;
  const primaryKey = [owner.options.primaryKey].flat().includes(name);
  // An object of a view without a key cannot be found again, so it is loaded whole.
  const lazy = options.lazy === true && !primaryKey && !(owner.view && !owner.options.primaryKey);
  const base = { name, label, index, owner, options, primaryKey, lazy, renamedFrom: options.renamedFrom };
  const relation = { dependent: options.dependent === true, mappedBy: undefined, opposites: [] };

  if ('element' in declaration) {
    const element = resolveSlot(label, declaration.element, lookup);
    const key = declaration.key && resolveSlot(label, declaration.key, lookup);
    if (element.type.kind !== 'object' && (options.dependent || options.mappedBy)) {
      throw modelError(`${label} holds values, so it cannot have '${options.mappedBy ? 'mappedBy' : 'dependent'}'.`);
    }
    for (const part of [element, key])
      if (part)
        refuseOptions(part, ['generated', 'lazy', 'default', 'defaultSql', 'auto', 'hidden'], 'An element or key');
    if (key?.nullable) throw modelError(`The keys of ${label} cannot be nullable.`);
    return { ...base, ...relation, kind: declaration.kind, lazy: true, element, key, orderBy: [] };
  }
  const { type, nullable } = resolveSlot(label, declaration, lookup);
  if (type.kind === 'object') return { ...base, ...relation, kind: 'ref', type, nullable };
  if (
    options.auto &&
    (type.kind !== 'date' || primaryKey || options.generated || options.default || options.defaultSql)
  )
    throw modelError(`${label} has the option 'auto', so it must be a plain field.date() with no default, and no key.`);
  return {
    ...base,
    kind: 'value',
    type,
    nullable,
    mutable: isMutable(type),
    generated: options.generated === true,
    generatedByDefault: isGeneratedByDefault(options),
    showsVersion: !!owner.options.version && owner.options.version.field === name,
    default: storedDefault({ label, type, nullable, options }),
  };
}

function resolveSlot(label: string, declaration: FieldDeclaration, lookup: ModelLookup): Slot {
  const { options } = declaration;
  const type =
    declaration.kind === 'ref'
      ? { kind: 'object' as const, model: lookup(targetDeclaration(label, declaration.target, 'persistent')) }
      : resolveValueType(label, declaration, []);
  return checkedSlot({ label, type, nullable: options.nullable === true, options });
}

function checkedSlot<Checked extends Slot>(slot: Checked): Checked {
  const { label, type, options } = slot;
  if (type.kind === 'object') return slot;
  if (options.unique || options.index) checkIndexable(slot);
  const paths = memberPaths(type);
  const stray = Object.keys(options.columns ?? {}).find((path) => !paths.includes(path));
  if (stray !== undefined)
    throw modelError(
      `The option 'columns' of ${label} names '${stray}', which is not a member.${didYouMean(stray, paths)}`,
    );
  return slot;
}

/** Not every database can compare JSON. */
export function checkIndexable({ label, type }: Slot): void {
  const inner = type.kind === 'object' ? type : unconverted(type);
  if (inner.kind === 'json') throw modelError(`${label} holds JSON, so it cannot be unique or indexed.`);
  if (inner.kind === 'embedded') inner.members.forEach(checkIndexable);
}

function memberPaths(type: ValueType): string[] {
  const inner = unconverted(type);
  if (inner.kind !== 'embedded') return [];
  return inner.members.flatMap(({ name, type: own }) => [name, ...memberPaths(own).map((path) => `${name}.${path}`)]);
}

function refuseOptions({ label, options }: Slot, names: readonly (keyof Slot['options'])[], what: string): void {
  const stray = names.find((name) => options[name] !== undefined && options[name] !== false);
  if (stray) throw modelError(`${what} of ${label} cannot have the option '${stray}'.`);
}

function resolveValueType(label: string, declaration: FieldDeclaration, enclosing: ClassDeclaration[]): ValueType {
  switch (declaration.kind) {
    case 'ref':
    case 'list':
    case 'set':
    case 'map':
    case 'transient':
      throw modelError(
        `${label} cannot hold a field.${declaration.kind}() here. Only a persistent class can have one.`,
      );
    case 'converted':
      return {
        kind: 'converted',
        inner: resolveValueType(label, withColumnType(declaration.inner, declaration.options), enclosing),
        converter: declaration.converter,
        label,
      };
    case 'embedded':
      return resolveEmbedded(label, targetDeclaration(label, declaration.target, 'embeddable'), enclosing);
    default: {
      const { storedAs, collation, columnType: stated } = declaration.options;
      const columnType = typeof stated === 'string' ? { default: stated } : stated;
      const storage = Object.entries({ storedAs, collation, columnType }).filter(([, value]) => value !== undefined);
      return { ...resolveScalar(label, declaration), ...Object.fromEntries(storage) };
    }
  }
}

/** The options of a converted field are given beside its kind, or to it. */
function withColumnType(inner: FieldDeclaration, { columnType }: FieldDeclaration['options']): FieldDeclaration {
  return { ...inner, options: { ...inner.options, columnType } };
}

function resolveScalar(label: string, declaration: FieldDeclaration & { kind: ScalarKind }): ScalarType {
  const { length, precision, scale } = declaration.options;
  switch (declaration.kind) {
    case 'string':
      return { kind: 'string', length: length ?? DEFAULT_LENGTH };
    case 'bigint':
      return declaration.options.unsigned ? { kind: 'bigint', unsigned: true } : { kind: 'bigint' };
    case 'json': {
      const element = declaration.elements as typeof declaration | undefined;
      if (!element) return { kind: 'json', label };
      const nullable = element.options.nullable === true;
      return { kind: 'json', label, elements: { ...resolveScalar(label, element), nullable } };
    }
    case 'enum': {
      // Room for values that are added later.
      const longest = Math.max(DEFAULT_LENGTH, ...declaration.values!.map(codePointLength));
      return { kind: 'enum', values: declaration.values, length: longest };
    }
    default:
      return { kind: declaration.kind, precision, scale };
  }
}

function resolveEmbedded(label: string, declaration: ClassDeclaration, enclosing: ClassDeclaration[]): EmbeddedType {
  if (enclosing.includes(declaration)) throw modelError(`${label} embeds ${declaration.name} in itself.`);
  let fields: ClassDeclaration['fields'] = {};
  for (let each: ClassDeclaration | undefined = declaration; each; each = parentDeclarationOf(each.class)) {
    fields = { ...each.fields, ...fields };
  }
  const members = Object.entries(fields)
    .filter(([, member]) => member.kind !== 'transient')
    .map(([name, member]) =>
      checkedSlot({
        name,
        label: `${label}.${name}`,
        type: resolveValueType(`${label}.${name}`, member, [...enclosing, declaration]),
        nullable: member.options.nullable === true,
        options: member.options,
      }),
    );
  for (const member of members)
    refuseOptions(
      { ...member, label },
      ['generated', 'lazy', 'defaultSql', 'auto', 'hidden'],
      `The member '${member.name}'`,
    );
  if (members.length === 0) throw modelError(`${label} embeds ${declaration.name}, which has no stored field.`);
  return {
    kind: 'embedded',
    class: declaration.class,
    name: declaration.name,
    construct: declaration.options.construct,
    propertyNames: new Set(Object.keys(fields)),
    members,
  };
}

function targetDeclaration(label: string, target: () => Class, kind: ClassDeclaration['kind']): ClassDeclaration {
  let cls: unknown;
  try {
    cls = target();
  } catch (cause) {
    throw modelError(`The class of ${label} cannot be found: ${String(cause)}`, cause);
  }
  const declaration = declarationOf(cls);
  if (declaration?.kind === kind) return declaration;
  const name = typeof cls === 'function' ? cls.name : describeValue(cls);
  const remedy = declaration?.kind === 'embeddable' ? ` Use field.embedded(() => ${name}).` : '';
  throw modelError(`${label} refers to ${name}, which is not declared with ${kind}().${remedy}`);
}
