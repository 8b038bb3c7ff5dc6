// Only a Proxy can see an assignment by index, or refuse to tell its length. It wraps the tracker's own array.
import { ValidationError } from '@tsdo/spec';
import { INSPECT } from '@tsdo/spec/platform';
import { PRINTS_ITSELF } from '../primitives/self-printing.js';
import type { TrackedCollection } from './tracked-collection.js';

interface TrackedList extends TrackedCollection {
  /** The list's own array, brought up to date. */
  elements(): unknown[];
  splice(start: number, count: number, values: readonly unknown[], checked?: boolean): unknown[];
}

type Mutator = (list: TrackedList, view: unknown[], args: unknown[]) => unknown;

/** Runs a method that moves elements around on a copy, and makes the result one change. */
const rearranging =
  (name: 'sort' | 'reverse' | 'fill' | 'copyWithin'): Mutator =>
  (list, view, args) => {
    const copy = list.elements().slice();
    (copy[name] as (...given: unknown[]) => unknown)(...args);
    list.splice(0, copy.length, copy, name !== 'fill');
    return view;
  };

const MUTATORS = new Map<string | symbol, Mutator>(
  Object.entries<Mutator>({
    // On a list that is not loaded the new length is not known.
    push: (list, _, args) => (list.splice(list.elements().length, 0, args), list.loaded ? list.elements().length : NaN),
    unshift: (list, _, args) => (list.splice(0, 0, args), list.elements().length),
    pop: (list) => list.splice(Math.max(0, list.elements().length - 1), 1, [])[0],
    shift: (list) => list.splice(0, 1, [])[0],
    splice: (list, _, args) => {
      const { length } = list.elements();
      const relative = Math.trunc(Number(args[0])) || 0;
      const start = relative < 0 ? Math.max(0, length + relative) : Math.min(relative, length);
      const count = args.length === 1 ? length : Math.max(0, Math.trunc(Number(args[1])) || 0);
      return list.splice(start, Math.min(count, length - start), args.slice(2));
    },
    sort: rearranging('sort'),
    reverse: rearranging('reverse'),
    fill: rearranging('fill'),
    copyWithin: rearranging('copyWithin'),
  }),
);

/** Whether reading the property tells nothing of the elements, as with what `await` and test libraries ask of any object. */
function isHarmless(name: string | symbol): boolean {
  if (typeof name === 'symbol') return name === Symbol.toStringTag || name === INSPECT;
  return name === 'constructor' || !(name in Array.prototype || indexOf(name) !== undefined);
}

const showNotLoaded = (): string => '<not loaded>';

/** What a list that is not loaded gives a test runner's printer. */
const PRINTING = new Map<string | symbol, unknown>([
  ['$$typeof', PRINTS_ITSELF],
  ['toAsymmetricMatcher', showNotLoaded],
  ['toString', showNotLoaded],
]);

/** Marks the array of a view. The mark stays on a view that has been retired, so that it never looks empty. */
export function showListLoaded(content: unknown[], loaded: boolean): void {
  if (loaded) Reflect.deleteProperty(content, INSPECT);
  else Object.defineProperty(content, INSPECT, { value: showNotLoaded, configurable: true });
}

class ListHandler implements ProxyHandler<unknown[]> {
  readonly #list: TrackedList;

  constructor(list: TrackedList) {
    this.#list = list;
  }

  get(content: unknown[], name: string | symbol, view: unknown[]): unknown {
    const list = this.#list;
    const mutator = list.isCurrent(content) ? MUTATORS.get(name) : undefined;
    if (this.#isReadable(content)) list.elements();
    else if (PRINTING.has(name)) return PRINTING.get(name);
    else if (mutator ? name !== 'push' : !isHarmless(name)) throw list.notLoaded();
    if (mutator) return (...args: unknown[]) => mutator(list, view, args);
    if (name === Symbol.iterator) return () => (list.field.mappedBy ? upToDate(list, content) : content.values());
    return Reflect.get(content, name);
  }

  set(content: unknown[], name: string | symbol, value: unknown): boolean {
    this.#prepareRead(content);
    const list = this.#list;
    const position = name === 'length' ? Number(value) : indexOf(name);
    if (!list.isCurrent(content) || position === undefined) return Reflect.set(content, name, value);
    if (!(Number.isInteger(position) && position >= 0 && position <= content.length)) {
      throw new ValidationError(
        `${list.field.label} has ${content.length} elements, and cannot have a hole after them.`,
      );
    }
    if (name === 'length') list.splice(position, content.length - position, []);
    else list.splice(position, position < content.length ? 1 : 0, [value]);
    return true;
  }

  defineProperty(content: unknown[], name: string | symbol, descriptor: PropertyDescriptor): boolean {
    const isElement = indexOf(name) !== undefined && 'value' in descriptor;
    return isElement ? this.set(content, name, descriptor.value) : Reflect.defineProperty(content, name, descriptor);
  }

  // `Array.prototype.splice.call(view, …)` deletes the last elements before it shortens the list.
  deleteProperty(content: unknown[], name: string | symbol): boolean {
    this.#prepareRead(content);
    const index = indexOf(name);
    if (!this.#list.isCurrent(content) || index === undefined) return Reflect.deleteProperty(content, name);
    if (index < content.length - 1) {
      throw new ValidationError(
        `${this.#list.field.label} cannot have a hole. Remove an element with splice(), not with delete.`,
      );
    }
    if (index < content.length) this.#list.splice(index, 1, []);
    return true;
  }

  getOwnPropertyDescriptor(content: unknown[], name: string | symbol): PropertyDescriptor | undefined {
    this.#list.elements();
    return Reflect.getOwnPropertyDescriptor(content, name);
  }

  has(content: unknown[], name: string | symbol): boolean {
    if (indexOf(name) !== undefined) this.#prepareRead(content);
    return Reflect.has(content, name);
  }

  ownKeys(content: unknown[]): (string | symbol)[] {
    this.#prepareRead(content);
    return Reflect.ownKeys(content);
  }

  #prepareRead(content: unknown[]): void {
    if (!this.#isReadable(content)) throw this.#list.notLoaded();
    this.#list.elements();
  }

  #isReadable(content: unknown[]): boolean {
    return this.#list.isCurrent(content) ? this.#list.loaded : !Object.hasOwn(content, INSPECT);
  }
}

/** The other side of a relation may remove elements during a loop, which the array shows only once it is asked for. */
function upToDate(list: TrackedList, content: unknown[]): IterableIterator<unknown> {
  const iterator = content.values();
  const next = iterator.next.bind(iterator);
  return Object.assign(iterator, { next: () => (list.elements(), next()) });
}

function indexOf(name: string | symbol): number | undefined {
  return typeof name === 'string' && /^(0|[1-9]\d*)$/.test(name) ? Number(name) : undefined;
}

export function listView(list: TrackedList, content: unknown[]): unknown[] {
  return new Proxy(content, new ListHandler(list));
}
