// The methods of collections: fields, parameters, and subqueries that give many values.
import { nearestName, type CollectionField } from '@tsdo/spec/spi';
import { queryError, type Place } from '../syntax/syntax.js';
import type { Expression, ExpressionOf, Range, Rows, Source, Variable } from '../tree.js';
import { derivedArgument, type Argument } from './arguments.js';
import { parameter } from './constants.js';
import { arraySize, memberAt } from './json.js';
import { checkArity } from './methods.js';
import { typeOfShape, type Names } from './names.js';
import { checkHasEquality, compare, expect, isNull, unify } from './operators.js';
import {
  allOf,
  BOOLEAN,
  describe,
  familyOf,
  isInteger,
  JSON_MEMBER,
  literal,
  LONG,
  not,
  NULL,
  operation,
  plainType,
  TEXT,
} from './types.js';
import { typedAs } from './untyped.js';

export type Collection =
  | { readonly kind: 'stored'; readonly owner: Expression; readonly field: CollectionField }
  | {
      readonly kind: 'selected';
      readonly rows: Rows;
      readonly value: Expression;
      readonly distinct: boolean;
      /** The subquery as a whole, to select from. It throws if that cannot be done. */
      readonly select: () => ExpressionOf<'select'>;
      /** Whether its range leaves at most one result, so that it can stand for a value too. */
      readonly isSingle?: boolean;
    }
  | { readonly kind: 'json'; readonly value: Expression }
  /** A null collection acts as an empty one. */
  | { readonly kind: 'given'; readonly value: Expression };

/** What a piece of a query can stand for. */
export type Term = Expression | Collection;

type Sort = 'set' | 'list' | 'map';
type Action = 'contains' | 'containsKey' | 'containsValue' | 'get' | 'isEmpty' | 'size';

const ELEMENTS = {
  contains: 'contains',
  includes: 'contains',
  has: 'contains',
  isEmpty: 'isEmpty',
  size: 'size',
} as const;
const ACTIONS: Record<Sort, Readonly<Record<string, Action>>> = {
  set: ELEMENTS,
  list: { ...ELEMENTS, get: 'get' },
  map: {
    containsKey: 'containsKey',
    has: 'containsKey',
    containsValue: 'containsValue',
    get: 'get',
    isEmpty: 'isEmpty',
    size: 'size',
  },
};

export const BINDING_METHODS: readonly string[] = ['contains', 'includes', 'has', 'containsKey', 'containsValue'];

export function isExpression(term: Term): term is Expression {
  return 'type' in term;
}

/** The term as a collection, if it is one. Null and JSON count as one where `method` is a collection's. */
export function asCollection(term: Term, method: string): Collection | undefined {
  if (!isExpression(term)) return term;
  const { type } = term;
  if (type.kind === 'json') return Object.hasOwn(ACTIONS.list, method) ? { kind: 'json', value: term } : undefined;
  const isOne =
    type.kind === 'opaque'
      ? type.shape.kind !== 'other'
      : type.kind === 'null' && Object.hasOwn({ ...ACTIONS.list, ...ACTIONS.map }, method);
  return isOne ? { kind: 'given', value: term } : undefined;
}

export function describeCollection(collection: Collection): string {
  if (collection.kind === 'stored') return `${collection.field.label} (a ${collection.field.kind})`;
  return collection.kind === 'selected'
    ? 'a subquery without an aggregate or a range of one'
    : describe(collection.value);
}

function actionOf(collection: Collection, name: string, at: Place): Action {
  const type = collection.kind === 'given' || collection.kind === 'json' ? collection.value.type : undefined;
  const sort =
    collection.kind === 'stored'
      ? collection.field.kind
      : !type
        ? 'set'
        : type.kind === 'opaque' && type.shape.kind === 'map'
          ? 'map'
          : 'list';
  const actions = type?.kind === 'null' ? { ...ACTIONS.map, ...ACTIONS.list } : ACTIONS[sort];
  if (Object.hasOwn(actions, name)) return actions[name];
  const suggestion =
    name === 'length' ? 'size' : name === 'contains' ? 'containsKey' : nearestName(name, Object.keys(actions));
  throw queryError(`There is no method '${name}' for ${describeCollection(collection)}.`, at, suggestion);
}

const NOTHING: Argument = { text: 'null', label: 'empty list', read: () => [] };

/** What `collection.method(variable)` lets a variable range over. */
export function sourceOf(collection: Collection, method: string, names: Names, at: Place): Source | undefined {
  const action = actionOf(collection, method, at);
  if (collection.kind === 'selected') return undefined;
  if (collection.kind === 'stored') {
    const { owner, field } = collection;
    return { kind: 'field', owner, field, slot: action === 'containsKey' ? field.key! : field.element };
  }
  const { value } = collection;
  if (collection.kind === 'json') return { kind: 'json', array: value };
  if (value.kind !== 'parameter') return { kind: 'list', use: { argument: NOTHING, type: NULL, form: 'list', at } };
  let { argument } = value.use;
  if (action === 'containsKey')
    argument = derivedArgument(argument, '.keys()', (map: Map<unknown, unknown>) => [...map.keys()]);
  if (action === 'containsValue')
    argument = derivedArgument(argument, '.values()', (map: Map<unknown, unknown>) => [...map.values()]);
  const { element, hasNull } = names.shapeOf(argument);
  return { kind: 'list', use: { argument, type: typeOfShape(element!), form: 'list', hasNull, at: value.use.at } };
}

export function elementTypeOf(source: Source): Variable['type'] {
  if (source.kind === 'json') return JSON_MEMBER;
  if (source.kind === 'results') return source.select.type;
  return source.kind === 'field'
    ? source.slot.type
    : source.kind === 'list'
      ? source.use.type
      : { kind: 'object', model: source.model };
}

export function variableOf(variable: Variable): Expression {
  return { kind: 'variable', variable, type: variable.type };
}

/** The range that the test gives its operand, if that is a variable which can hold the elements as they are. */
function binding(operand: Expression, source: Source): Range | undefined {
  if (operand.kind !== 'variable') return undefined;
  const { variable } = operand;
  const [own, element] = [variable.type, elementTypeOf(source)].map(plainType);
  const isSame =
    own.kind === 'object' || (isInteger(own) && isInteger(element)) || familyOf(own) === 'text'
      ? familyOf(own) === familyOf(element)
      : own.kind === element.kind;
  return isSame || element.kind === 'null' ? { variable, source } : undefined;
}

function inList(source: Source & { kind: 'list' }, given: Expression, at: Place): Expression {
  const { use } = source;
  if (given.type.kind === 'null' || use.type.kind === 'null') {
    const binds = binding(given, source);
    if (binds) return { kind: 'in', operand: given, use, binds, type: BOOLEAN };
    return use.hasNull ? isNull(given) : literal(false, BOOLEAN);
  }
  const [element, operand] = unify(parameter(use), given, at, true);
  if (element.kind !== 'parameter' || familyOf(element.type) === 'embedded')
    throw queryError(`The ${use.argument.label} cannot be searched for ${describe(given)}.`, at);
  checkHasEquality(operand, at);
  const binds = binding(operand, { kind: 'list', use: element.use });
  return { kind: 'in', operand, use: element.use, binds, type: BOOLEAN };
}

function rowsOf(collection: Collection, source: Source | undefined): [Rows, Expression] {
  if (collection.kind === 'selected') return [collection.rows, collection.value];
  return rowsOver(source!);
}

/** A row for each value of a source, and that value. */
export function rowsOver(source: Source): [Rows, Expression] {
  const variable = { name: '', type: elementTypeOf(source) };
  return [{ ranges: [{ variable, source }], condition: undefined }, variableOf(variable)];
}

function lookUp(collection: Collection, given: Expression, names: Names, at: Place): Expression {
  if (collection.kind === 'json') return memberAt(collection.value, given, at);
  if (collection.kind === 'stored') {
    const { owner, field } = collection;
    const slot = field.key && variableOf({ name: '', type: field.key.type });
    const key = slot ? unify(slot, given, at, true)[1] : expect(given, LONG, 'a position', at);
    if (slot && (familyOf(key.type) !== familyOf(slot.type) || ['embedded', 'json'].includes(familyOf(key.type))))
      throw queryError(`get() cannot look for ${describe(given)} in ${field.label}.`, at);
    return { kind: 'lookup', operand: owner, field, key, type: field.element.type };
  }
  const { value } = collection as Collection & { kind: 'given' };
  if (value.kind !== 'parameter' || given.type.kind === 'null') return literal(null, NULL);
  if (given.kind !== 'literal') throw queryError('On a parameter, get() takes a literal.', at);
  const { stored } = given;
  const read = (held: Iterable<unknown>): unknown =>
    (held instanceof Map ? held.get(stored) : [...held][stored as number]) ?? null;
  if (typeof stored !== 'number' && names.shapeOf(value.use.argument).kind !== 'map')
    expect(given, LONG, 'a position', at);
  return names.valueOf(derivedArgument(value.use.argument, `.get(${typeof stored} ${String(stored)})`, read), at);
}

function sizeOfGiven(value: Expression, names: Names, at: Place): Expression {
  if (value.kind !== 'parameter') return literal(0, LONG);
  return names.valueOf(
    derivedArgument(value.use.argument, '.size()', (held: Iterable<unknown>) => [...held].length),
    at,
  );
}

export function callOnCollection(
  collection: Collection,
  name: string,
  args: Expression[],
  names: Names,
  at: Place,
): Expression {
  const action = actionOf(collection, name, at);
  const count = action === 'isEmpty' || action === 'size' ? 0 : 1;
  checkArity(name, count, count, args.length, at);
  const [given] = args;
  if (action === 'get') return lookUp(collection, given, names, at);
  if ((collection.kind === 'given' || collection.kind === 'json') && !given) {
    const size = collection.kind === 'json' ? arraySize(collection.value) : sizeOfGiven(collection.value, names, at);
    return action === 'size' ? size : compare('==', size, literal(0, LONG), at);
  }
  const source = sourceOf(collection, name, names, at);
  if (collection.kind === 'given') return inList(source as Source & { kind: 'list' }, given, at);
  const [rows, element] = rowsOf(collection, source);
  if (action === 'isEmpty') return not({ kind: 'exists', rows, type: BOOLEAN });
  if (action === 'size') {
    const distinct = collection.kind === 'selected' && collection.distinct;
    const value: ExpressionOf<'aggregate'> = {
      kind: 'aggregate',
      name: 'count',
      distinct,
      operand: distinct ? element : literal(1, LONG),
      type: LONG,
    };
    return { kind: 'subquery', rows, value, type: LONG };
  }
  const condition = allOf([rows.condition, compare('==', element, given, at)]);
  const found: Expression = {
    kind: 'exists',
    rows: { ...rows, condition },
    binds: source && binding(given, source),
    type: BOOLEAN,
  };
  // A member may as well hold a string.
  const isMember = collection.kind === 'json' && collection.value.type === JSON_MEMBER;
  if (!isMember || name !== 'includes' || familyOf(given.type) !== 'text') return found;
  return operation('orElse', BOOLEAN, operation('includes', BOOLEAN, typedAs(collection.value, TEXT), given), found);
}
