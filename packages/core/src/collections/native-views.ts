// A tracked Set or Map is a real one with the usual prototype, so deep equality and `structuredClone` treat it as any
// other. Its own, hidden properties stand in for the methods that change it.
import { INSPECT } from '@tsdo/spec/platform';
import { ReturnsItsArgument } from '@tsdo/spec/spi';
import { PRINTS_ITSELF } from '../primitives/self-printing.js';
import { heldSpelling } from './elements.js';
import type { TrackedCollection } from './tracked-collection.js';

/** Gives a view its tracker in a private field. A WeakMap would be slower, and burden the garbage collector. */
class View extends ReturnsItsArgument {
  readonly #tracker: TrackedCollection;

  constructor(content: object, tracker: TrackedCollection) {
    super(content);
    this.#tracker = tracker;
  }

  static trackerOf(content: object): TrackedCollection | undefined {
    return #tracker in content ? content.#tracker : undefined;
  }
}

type Method<T> = (tracker: T, ...args: unknown[]) => unknown;
export type Methods<T> = Record<string, Method<T>>;

export interface ViewKind {
  readonly methods: [string, PropertyDescriptor][];
  readonly loaded: object;
  readonly unloaded: object;
}

export function viewKind<T extends TrackedCollection>(prototype: object, methods: Methods<T>): ViewKind {
  const native = prototype as Record<string, (...args: unknown[]) => unknown>;
  const descriptors = Object.entries(methods).map(([name, method]): [string, PropertyDescriptor] => {
    function value(this: object, ...args: unknown[]): unknown {
      const tracker = View.trackerOf(this)!;
      if (tracker.isCurrent(this)) return method(tracker as T, ...args);
      if (Object.getPrototypeOf(this) === unloaded) throw tracker.notLoaded();
      return native[name].apply(this, args);
    }
    return [name, { value, writable: true, configurable: true }];
  });

  function refuse(this: object): never {
    throw View.trackerOf(this)!.notLoaded();
  }
  const unloaded = Object.create(prototype, {
    size: { get: refuse },
    toJSON: { value: refuse },
    [INSPECT]: { value: () => '<not loaded>' },
    $$typeof: { value: PRINTS_ITSELF },
    toAsymmetricMatcher: { value: () => '<not loaded>' },
  }) as object;
  for (const name of Reflect.ownKeys(prototype)) {
    const isMethod = typeof Object.getOwnPropertyDescriptor(prototype, name)!.value === 'function';
    if (isMethod && name !== 'constructor') Object.defineProperty(unloaded, name, { value: refuse });
  }
  return { methods: descriptors, loaded: prototype, unloaded };
}

/** A method that looks for an element or key under the spelling that it was given when it went in. */
export function respelling(prototype: object, name: string): Method<TrackedCollection> {
  const find = (prototype as Record<string, (value: unknown) => unknown>)[name];
  return (tracker, value) => {
    if (!tracker.loaded) throw tracker.notLoaded();
    return find.call(tracker.view(), heldSpelling(tracker.field.key ?? tracker.field.element, value));
  };
}

/** Makes a tracker's content its view, if it is not that yet. */
export function asView<Content extends object>(kind: ViewKind, tracker: TrackedCollection, content: Content): Content {
  if (View.trackerOf(content)) return content;
  new View(content, tracker);
  for (const [name, descriptor] of kind.methods) Object.defineProperty(content, name, descriptor);
  showLoaded(kind, content, tracker.loaded);
  return content;
}

export function showLoaded(kind: ViewKind, content: object, loaded: boolean): void {
  const prototype = loaded ? kind.loaded : kind.unloaded;
  if (View.trackerOf(content) && Object.getPrototypeOf(content) !== prototype)
    Object.setPrototypeOf(content, prototype);
}
