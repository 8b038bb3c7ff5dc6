// The collections that a manager's factory methods make. One holds its own elements until it is assigned to its
// field. From then on it stands for the field's collection, for as long as the field keeps that.
import { stateManagerOf, type FieldModel } from '@tsdo/spec/spi';
import type { TrackedCollection } from './tracked-collection.js';

/** The field that a second-class object was made for. */
export interface Owner {
  readonly object: object;
  readonly field: FieldModel;
  /** Runs a change and makes the field dirty, or throws first if the object may not change. */
  change<Result>(mutate: () => Result): Result;
}

/** Each throws for a value that the collection does not take. */
interface Checks {
  readonly element: (value: unknown) => void;
  readonly key: ((value: unknown) => void) | undefined;
}

type Method = (...args: unknown[]) => unknown;

const NOTHING = (): [] => [];
const EVERY = (args: unknown[]): unknown[] => args;

/** The methods that change a collection, each with which of its arguments are new elements. */
const MUTATORS = new Map<PropertyKey, (args: unknown[]) => unknown[]>([
  ['add', (args) => [args[0]]],
  ['set', (args) => [args[1]]],
  ['fill', (args) => [args[0]]],
  ['splice', (args) => args.slice(2)],
  ['push', EVERY],
  ['unshift', EVERY],
  ...['delete', 'clear', 'pop', 'shift', 'sort', 'reverse', 'copyWithin'].map((name) => [name, NOTHING] as const),
]);

const links = new WeakMap<object, Link>();

class Link {
  readonly owner: Owner;
  readonly checks: Checks;
  /** The field's collection, once this one has been assigned. */
  view: object | undefined;

  constructor(owner: Owner, checks: Checks) {
    this.owner = owner;
    this.checks = checks;
  }

  /** Calls a method for `self`, whose own elements are in `own`. */
  call(self: object, own: object, name: PropertyKey, args: unknown[]): unknown {
    const invoke = (target: object, from: object): unknown => {
      const result = (Reflect.get(from, name) as Method).apply(target, args);
      return result === target ? self : result;
    };
    const native = Object.getPrototypeOf(own) as object;
    const added = MUTATORS.get(name);
    if (name === 'set') this.checks.key!(args[0]);
    for (const element of added?.(args) ?? []) this.checks.element(element);
    if (!this.view) return added ? this.owner.change(() => invoke(own, native)) : invoke(own, native);
    const result = invoke(this.view, this.view);
    // Deep comparison and `structuredClone` look inside a Set or Map, past its methods.
    if (added && !Array.isArray(own)) invoke(own, native);
    return result;
  }
}

/** Makes `source` stand for the tracker's collection, if it was made for that field. Gives whether it was. */
export function linkSecondClass(source: object, tracker: TrackedCollection): boolean {
  const link = links.get(source);
  if (link?.owner.field !== tracker.field || stateManagerOf(link.owner.object) !== (tracker.owner as object))
    return false;
  link.view = tracker.view();
  return true;
}

export function trackedCollection(owner: Owner, checks: Checks, contents: Iterable<unknown>): object {
  const link = new Link(owner, checks);
  const { kind } = owner.field;
  const own =
    kind === 'map'
      ? new Map(contents as Iterable<[unknown, unknown]>)
      : kind === 'set'
        ? new Set(contents)
        : [...contents];
  for (const element of own.values()) checks.element(element);
  if (own instanceof Map) for (const key of own.keys()) checks.key!(key);
  const collection = Array.isArray(own) ? trackedList(link, own) : trackedNative(link, own);
  links.set(collection, link);
  return collection;
}

function trackedNative(link: Link, own: Set<unknown> | Map<unknown, unknown>): object {
  const prototype = Object.getPrototypeOf(own) as object;
  for (const name of Reflect.ownKeys(prototype)) {
    if (name === 'constructor' || typeof Object.getOwnPropertyDescriptor(prototype, name)!.value !== 'function')
      continue;
    const value: Method = (...args) => link.call(own, own, name, args);
    Object.defineProperty(own, name, { value, writable: true, configurable: true });
  }
  const size = (): unknown => (link.view ? Reflect.get(link.view, 'size') : Reflect.get(prototype, 'size', own));
  return Object.defineProperty(own, 'size', { get: size });
}

function trackedList(link: Link, own: unknown[]): object {
  const target = (): object => link.view ?? own;
  const change = (mutate: () => boolean): boolean => (link.view ? mutate() : link.owner.change(mutate));
  const list: object = new Proxy(own, {
    get: (_, name): unknown =>
      MUTATORS.has(name) && name in own
        ? (...args: unknown[]) => link.call(list, own, name, args)
        : Reflect.get(target(), name),
    set(_, name, value): boolean {
      if (name !== 'length') link.checks.element(value);
      return change(() => Reflect.set(target(), name, value));
    },
    deleteProperty: (_, name) => change(() => Reflect.deleteProperty(target(), name)),
    has: (_, name) => Reflect.has(target(), name),
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(target(), name),
  });
  return list;
}
