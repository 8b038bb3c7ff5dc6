// A query is checked against the shapes of its arguments, so each parameter has the type of the value that it is given.
import { isPersistent, QueryError } from '@tsdo/spec';
import {
  declarationOf,
  describeValue,
  modelOf,
  stateManagerOf,
  withSuperclasses,
  isSubclass,
  type ClassModel,
} from '@tsdo/spec/spi';

/** What one execution is given. */
export interface Arguments {
  /** By the names of the parameters. `compile()` has none. */
  readonly values: ReadonlyMap<string, unknown> | undefined;
  /** Classes and constants by the names that the query uses for them. */
  readonly imports: ReadonlyMap<string, unknown>;
  /** The class of an ObjectId, or nothing for any other object. */
  classOfId(this: void, value: object): ClassModel | undefined;
}

/** A parameter or constant, or something that is read from one. */
export interface Argument {
  /** As it is written, such as `:range.from`. */
  readonly text: string;
  /** For messages, such as `parameter 'name'`. */
  readonly label: string;
  read(this: void, given: Arguments): unknown;
}

/** As much of a value as the checker needs. */
export interface Shape {
  readonly kind:
    | 'undefined'
    | 'null'
    | 'boolean'
    | 'long'
    | 'double'
    | 'bigint'
    | 'text'
    | 'date'
    | 'bytes'
    | 'persistent'
    | 'detached'
    | 'transient'
    | 'id'
    | 'collection'
    | 'map'
    | 'other';
  readonly model?: ClassModel;
  /** For a collection: what all its elements that are not null have in common. */
  readonly element?: Shape;
  readonly hasNull?: boolean;
}

const PRIMITIVE_KINDS = { undefined: 'undefined', boolean: 'boolean', bigint: 'bigint', string: 'text' } as const;
const NUMBER_KINDS = ['long', 'bigint', 'double'];

/** With `deep`, it looks at the elements of a collection. */
export function shapeOf(value: unknown, given: Arguments, deep = true): Shape {
  if (value === null) return { kind: 'null' };
  if (typeof value === 'number') return { kind: Number.isSafeInteger(value) ? 'long' : 'double' };
  if (typeof value !== 'object') return { kind: PRIMITIVE_KINDS[typeof value as 'string'] ?? 'other' };
  if (value instanceof Date) return { kind: 'date' };
  if (value instanceof Uint8Array) return { kind: 'bytes' };
  const cls = (Object.getPrototypeOf(value) as object | null)?.constructor;
  if (declarationOf(cls)?.kind === 'persistent') {
    const kind = isPersistent(value) ? 'persistent' : stateManagerOf(value)?.objectId() ? 'detached' : 'transient';
    return { kind, model: modelOf(cls) };
  }
  const model = given.classOfId(value);
  if (model) return { kind: 'id', model };
  if (value instanceof Map) return { kind: 'map' };
  if (!deep || !(Symbol.iterator in value)) return { kind: 'other' };
  let element: Shape = { kind: 'null' };
  let hasNull = false;
  for (const each of value as Iterable<unknown>) {
    if (each === null) hasNull = true;
    else element = commonShape(element, shapeOf(each, given, false));
  }
  return { kind: 'collection', element, hasNull };
}

function commonShape(a: Shape, b: Shape): Shape {
  if (a.kind === 'null' || b.kind === 'undefined') return b;
  if (a.kind === 'undefined' || (a.kind === b.kind && a.model === b.model)) return a;
  if (a.model && a.model.root === b.model?.root) {
    const model = withSuperclasses(a.model).findLast((each) => isSubclass(b.model!, each));
    return { kind: a.kind === 'id' || b.kind === 'id' ? 'id' : 'persistent', model };
  }
  const [x, y] = [NUMBER_KINDS.indexOf(a.kind), NUMBER_KINDS.indexOf(b.kind)];
  return x < 0 || y < 0 ? { kind: 'other' } : x > y ? a : b;
}

export function sameShape(a: Shape, b: Shape): boolean {
  return (
    a.kind === b.kind &&
    a.model === b.model &&
    a.hasNull === b.hasNull &&
    (!a.element || sameShape(a.element, b.element!))
  );
}

export function parameterArgument(name: string, label?: string): Argument {
  label ??= /^\$\d+$/.test(name) ? `value number ${name.slice(1)}` : `parameter '${name}'`;
  return { text: `:${name}`, label, read: ({ values }) => (values ? values.get(name) : null) };
}

/** What `step` gives for the value of another argument. `written` is how the query spells the step. */
export function derivedArgument(owner: Argument, written: string, step: (value: never) => unknown): Argument {
  return {
    text: `${owner.text}${written}`,
    label: owner.label.replace(/'?$/, (quote) => `${written}${quote}`),
    read: (given) => step(owner.read(given) as never),
  };
}

/** The names that a query may read from an object or class. What every object or function inherits is not among them. */
export function propertyNames(holder: object): string[] {
  const names = [];
  const isUsersOwn = (link: unknown): link is object =>
    !!link && link !== Object.prototype && link !== Function.prototype;
  for (let link: unknown = holder; isUsersOwn(link); link = Object.getPrototypeOf(link)) {
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(link)))
      if (property.enumerable || property.get !== undefined) names.push(name);
  }
  return names;
}

export function undefinedArgument({ label }: Argument, value: unknown): QueryError {
  const what = value === undefined ? 'is undefined' : `is ${describeValue(value)} that holds undefined`;
  return new QueryError(`The ${label} ${what}. Pass null to look for nulls.`);
}
