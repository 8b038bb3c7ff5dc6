import { UserError, type Class, type LifecycleListener } from '@tsdo/spec';
import { checkOptions, describeValue, rule, type OptionRules } from '@tsdo/spec/spi';
import { elementsOf } from '../primitives/bulk.js';

export type LifecycleEvent = keyof LifecycleListener;

/** Each event, with the method of a persistent class that is called for it. */
const CALLBACKS: Record<LifecycleEvent, string | undefined> = {
  postCreate: undefined,
  postLoad: 'jdoPostLoad',
  preStore: 'jdoPreStore',
  postStore: undefined,
  preClear: 'jdoPreClear',
  postClear: undefined,
  preDelete: 'jdoPreDelete',
  postDelete: undefined,
  preDirty: undefined,
  postDirty: undefined,
  preDetach: 'jdoPreDetach',
  postDetach: 'jdoPostDetach',
  preAttach: 'jdoPreAttach',
  postAttach: 'jdoPostAttach',
};

const EVENT_RULES = Object.fromEntries(Object.keys(CALLBACKS).map((event) => [event, rule.function]));

/** A misspelt event would never fire, so it is refused. Members whose names are not `eventLike` are left alone. */
export function checkListener(subject: string, listener: unknown, eventLike: RegExp, events: OptionRules): void {
  if (!rule.object.accepts(listener)) {
    const names = Object.keys(events).slice(0, 2).join(' or ');
    throw new UserError(
      `Expected ${subject}, an object with methods such as ${names}, not ${describeValue(listener)}.`,
    );
  }
  const members = Object.entries(listener as object).filter(([name]) => eventLike.test(name));
  checkOptions(subject, Object.fromEntries(members), events);
}

/** The listeners of a factory or a manager. */
export class Listeners {
  #entries: readonly { listener: LifecycleListener; classes: Class[] | undefined }[] = [];

  add(listener: LifecycleListener<never>, classes: Iterable<Class> | undefined): () => void {
    checkListener('a lifecycle listener', listener, /^(pre|post)[A-Z]/, EVENT_RULES);
    const entry = { listener, classes: classes ? elementsOf('addLifecycleListener', classes) : undefined };
    const stray = entry.classes?.findIndex((cls) => typeof cls !== 'function') ?? -1;
    if (stray >= 0)
      throw new UserError(`A listener is limited to classes, not to ${describeValue(entry.classes![stray])}.`);
    this.#entries = [...this.#entries, entry];
    return () => (this.#entries = this.#entries.filter((each) => each !== entry));
  }

  remove(listener: LifecycleListener<never>): void {
    this.#entries = this.#entries.filter((entry) => entry.listener !== listener);
  }

  want(event: LifecycleEvent): boolean {
    return this.#entries.length > 0 && this.#entries.some(({ listener }) => listener[event] !== undefined);
  }

  notify(event: LifecycleEvent, object: object, other: object | undefined): void {
    for (const { listener, classes } of this.#entries) {
      if (!listener[event] || (classes && !classes.some((cls) => object instanceof cls))) continue;
      refusePromise(event, listener[event](object, other!));
    }
  }
}

export function hasCallback(event: LifecycleEvent, object: object): boolean {
  const name = CALLBACKS[event];
  return name !== undefined && name in object;
}

export function runCallback(event: LifecycleEvent, object: object, other: object | undefined): void {
  const name = CALLBACKS[event];
  const callback = name && (object as Record<string, unknown>)[name];
  if (typeof callback === 'function') refusePromise(name!, callback.call(object, other));
}

function refusePromise(name: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => {});
  throw new UserError(
    `${name} returned a promise, but it must be synchronous. Asynchronous work goes in the transaction's synchronization.`,
  );
}
