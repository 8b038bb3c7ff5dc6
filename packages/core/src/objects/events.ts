import { UserError, type Class, type LifecycleListener } from '@tsdo/spec';
import { checkOptions, describeValue, rule } from '@tsdo/spec/spi';

export type LifecycleEvent = keyof LifecycleListener;

/** Each event, with the method of a persistent class that hears it. */
export const CALLBACKS: Record<LifecycleEvent, string | undefined> = {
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

/** The listeners of a factory or a manager. */
export class Listeners {
  #entries: readonly { listener: LifecycleListener; classes: Class[] | undefined }[] = [];

  add(listener: LifecycleListener<never>, classes: Iterable<Class> | undefined): () => void {
    if (!rule.object.accepts(listener)) {
      throw new UserError(`A lifecycle listener must be an object, not ${describeValue(listener)}.`);
    }
    // A misspelt event would never fire. Other members are the listener's own business.
    const eventLike = Object.entries(listener).filter(([name]) => /^(pre|post)[A-Z]/.test(name));
    checkOptions('a lifecycle listener', Object.fromEntries(eventLike), EVENT_RULES);
    const entry = { listener, classes: classes ? [...classes] : undefined };
    this.#entries = [...this.#entries, entry];
    return () => (this.#entries = this.#entries.filter((each) => each !== entry));
  }

  remove(listener: LifecycleListener<never>): void {
    this.#entries = this.#entries.filter((entry) => entry.listener !== listener);
  }

  hear(event: LifecycleEvent): boolean {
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
