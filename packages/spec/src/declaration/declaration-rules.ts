import { UserError } from '../errors.js';
import { checkOptions, rule, type OptionRule, type OptionRules } from '../option-rules.js';
import { describeValue } from '../wording.js';
import type { ClassOptions, DeclaredOptions, FieldDeclaration, IndexOptions } from './declarations.js';
import type { StandardSchema } from './standard-schema.js';

const TEXTS_BY_NAME: OptionRule = {
  expected: 'an object whose values are strings that are not empty',
  accepts: (value) => rule.object.accepts(value) && rule.arrayOf(rule.name).accepts(Object.values(value as object)),
};

const STANDARD_SCHEMA: OptionRule = {
  expected: 'a Standard Schema, such as one of zod or valibot',
  accepts: (value) => typeof (value as Partial<StandardSchema> | null)?.['~standard']?.validate === 'function',
};

const COLUMN = {
  hidden: rule.boolean,
  nullable: rule.boolean,
  column: rule.name,
  unique: rule.boolean,
  index: rule.boolean,
  lazy: rule.boolean,
  renamedFrom: rule.name,
};
const VALUE = {
  ...COLUMN,
  default: rule.any,
  validate: STANDARD_SCHEMA,
  generated: rule.either(rule.boolean, rule.oneOf('by-default')),
  defaultSql: rule.either(rule.name, TEXTS_BY_NAME),
  columnType: rule.either(rule.name, TEXTS_BY_NAME),
};
const TEXT = { ...VALUE, collation: rule.oneOf('unicode') };
const COLLECTION = {
  dependent: rule.boolean,
  table: rule.name,
  ownerColumn: rule.names,
  column: rule.names,
  lazy: rule.oneOf(true),
  hidden: rule.boolean,
  renamedFrom: rule.name,
};
const TWO_WAY = { ...COLLECTION, mappedBy: rule.name, orderBy: rule.name };

const FIELD_OPTIONS: Record<Exclude<FieldDeclaration['kind'], 'converted'>, OptionRules> = {
  string: { ...TEXT, length: rule.integer(1, 10 * 2 ** 20) },
  text: TEXT,
  uuid: VALUE,
  enum: { ...VALUE, storedAs: rule.oneOf('native') },
  int: VALUE,
  long: VALUE,
  double: VALUE,
  bigint: { ...VALUE, unsigned: rule.boolean },
  decimal: { ...VALUE, precision: rule.integer(1, 65), scale: rule.integer(0, 30) },
  boolean: VALUE,
  bytes: VALUE,
  json: { ...VALUE, storedAs: rule.oneOf('jsonb') },
  date: { ...VALUE, storedAs: rule.oneOf('epoch-ms'), precision: rule.oneOf(6), auto: rule.oneOf('create', 'update') },
  plainDate: VALUE,
  plainTime: VALUE,
  plainDateTime: VALUE,
  embedded: { ...COLUMN, columns: TEXTS_BY_NAME, validate: STANDARD_SCHEMA },
  ref: { ...COLUMN, column: rule.names, mappedBy: rule.name, dependent: rule.boolean },
  list: { ...TWO_WAY, positionColumn: rule.name },
  set: TWO_WAY,
  map: { ...COLLECTION, keyColumn: rule.names },
  transient: {},
};

const CLASS_OPTIONS: OptionRules = {
  name: rule.name,
  table: rule.name,
  schema: rule.name,
  primaryKey: rule.names,
  version: rule.either(rule.oneOf(false), rule.object),
  inheritance: rule.oneOf('single-table', 'joined'),
  abstract: rule.boolean,
  indexes: rule.arrayOf(rule.either(rule.names, rule.object)),
  unique: rule.arrayOf(rule.names),
  checks: TEXTS_BY_NAME,
  search: rule.names,
  tenant: rule.name,
  softDelete: rule.name,
  filters: TEXTS_BY_NAME,
  fetchGroups: rule.object,
  cacheable: rule.boolean,
  view: rule.either(rule.either(rule.boolean, { ...rule.name, expected: 'a SELECT' }), TEXTS_BY_NAME),
  queries: TEXTS_BY_NAME,
  renamedFrom: rule.name,
  construct: rule.function,
  extends: rule.function,
};

const VERSION_OPTIONS: OptionRules = {
  strategy: rule.oneOf('number', 'timestamp', 'state-image'),
  column: rule.name,
  field: rule.name,
};

const INDEX_OPTIONS: OptionRules = {
  fields: rule.names,
  expression: { ...rule.names, expected: 'a JDOQL expression, or an array of them' },
  where: { ...rule.name, expected: 'a JDOQL condition' },
  unique: rule.boolean,
  existing: rule.name,
};

const TABLE_OPTIONS = ['version', 'inheritance', 'indexes', 'unique', 'checks'] as const;

export function modelError(message: string, cause?: unknown): UserError {
  return new UserError(message, { code: 'INVALID_MODEL', cause });
}

export function checkClassOptions(name: string, kind: 'persistent' | 'embeddable', options: ClassOptions): void {
  const rules = kind === 'persistent' ? CLASS_OPTIONS : { construct: rule.function, extends: rule.function };
  checkOptions(`the class ${name}`, options, rules, 'INVALID_MODEL');
  if (options.version) checkOptions(`the version of ${name}`, options.version, VERSION_OPTIONS, 'INVALID_MODEL');
  const forTables = options.view && TABLE_OPTIONS.find((option) => options[option]);
  if (forTables) throw modelError(`${name} is a view, so it cannot have the option '${forTables}'.`);
  for (const index of (options.indexes ?? []).map(indexOptionsOf)) {
    checkOptions(`an index of ${name}`, index, INDEX_OPTIONS, 'INVALID_MODEL');
    if (!index.fields && !index.expression) throw modelError(`An index of ${name} needs 'fields' or an 'expression'.`);
  }
  for (const [group, paths] of Object.entries(options.fetchGroups ?? {})) {
    if (!rule.arrayOf(rule.name).accepts(paths)) {
      throw modelError(`The fetch group '${group}' of ${name} must be an array of paths.`);
    }
  }
}

/** The long form of an entry of the option `indexes`. */
export function indexOptionsOf(entry: string | readonly string[] | IndexOptions): IndexOptions {
  return rule.object.accepts(entry) ? (entry as IndexOptions) : { fields: entry as IndexOptions['fields'] };
}

/** Checks all that can be checked without looking at other classes, which may not be defined yet. */
export function checkField(label: string, declaration: FieldDeclaration): void {
  const kind = (declaration as Partial<FieldDeclaration> | null | undefined)?.kind;
  if (kind === undefined || !(kind === 'converted' || Object.hasOwn(FIELD_OPTIONS, kind))) {
    throw modelError(`${label} must be declared by a call such as field.string(), not ${describeValue(declaration)}.`);
  }
  if (declaration.kind === 'converted') {
    const { inner, converter, options } = declaration;
    checkField(label, inner);
    if (typeof converter?.toStore !== 'function' || typeof converter.fromStore !== 'function') {
      throw modelError(`The converter of ${label} needs the functions toStore and fromStore.`);
    }
    checkField(label, { ...inner, options });
    return;
  }
  checkOptions(label, declaration.options, FIELD_OPTIONS[declaration.kind], 'INVALID_MODEL');
  if (declaration.options.defaultSql && declaration.options.default !== undefined)
    throw modelError(`${label} has both 'default' and 'defaultSql'. Keep one of them.`);
  if (declaration.kind === 'enum') {
    const { values } = declaration;
    if (!rule.arrayOf(rule.string).accepts(values) || !values?.length) {
      throw modelError(`${label} needs its values as an array of strings, such as field.enum(['open', 'closed']).`);
    }
  } else if (declaration.kind === 'decimal') {
    const { precision, scale } = declaration.options;
    if (precision === undefined || scale === undefined || scale > precision) {
      throw modelError(
        `${label} needs a precision and a scale no larger than it, such as { precision: 10, scale: 2 }.`,
      );
    }
  } else if (declaration.kind === 'date' && declaration.options.precision && declaration.options.storedAs) {
    throw modelError(`${label} is stored as milliseconds, so it cannot have a precision.`);
  } else if ('elements' in declaration) {
    checkArray(label, declaration.elements!, declaration.options);
  } else if ('target' in declaration) {
    if (typeof declaration.target !== 'function' || /^class\b/.test(String(declaration.target))) {
      throw modelError(`${label} needs a function that returns the class, such as () => Topic.`);
    }
  } else if ('element' in declaration) {
    checkField(label, declaration.element);
    if (declaration.kind === 'map') checkField(label, declaration.key!);
  }
}

const NOT_IN_ARRAYS = ['json', 'bytes', 'converted', 'embedded', 'ref', 'list', 'set', 'map', 'transient'];
const ELEMENT_OPTIONS = ['nullable', 'length', 'precision', 'scale', 'unsigned'];

function checkArray(label: string, element: FieldDeclaration, options: DeclaredOptions): void {
  checkOptions(label, options, VALUE, 'INVALID_MODEL');
  checkField(`The element of ${label}`, element);
  if (NOT_IN_ARRAYS.includes(element.kind))
    throw modelError(`${label} cannot be an array of field.${element.kind}(). Use field.list() or field.json().`);
  const stray = Object.keys(element.options).find((name) => !ELEMENT_OPTIONS.includes(name));
  if (stray) throw modelError(`The element of ${label} cannot have the option '${stray}'.`);
}
