import { hasCallback, Listeners, runCallback, type LifecycleEvent } from './listeners.js';

/** Fires one manager's lifecycle events: at the object itself, then the factory's listeners, then the manager's. */
export class Events {
  readonly listeners = new Listeners();
  readonly #factoryListeners: Listeners;
  readonly #owner: { listenerFailed(error: unknown): void };
  #firing: { event: LifecycleEvent; object: object }[] | undefined;

  constructor(factoryListeners: Listeners, owner: { listenerFailed(error: unknown): void }) {
    this.#factoryListeners = factoryListeners;
    this.#owner = owner;
  }

  /** Whether the object has a callback for the event, or a listener wants it. */
  hasListener(event: LifecycleEvent, object: object): boolean {
    return hasCallback(event, object) || this.hasAnyListener(event);
  }

  hasAnyListener(event: LifecycleEvent): boolean {
    return this.#factoryListeners.want(event) || this.listeners.want(event);
  }

  fire(event: LifecycleEvent, object: object, other?: object): void {
    if (!this.hasListener(event, object)) return;
    const firing = (this.#firing ??= []);
    // A callback that causes its own event again, as one that changes the object in preDirty does, is not called again.
    if (firing.some((each) => each.event === event && each.object === object)) return;
    firing.push({ event, object });
    try {
      runCallback(event, object, other);
      this.#factoryListeners.notify(event, object, other);
      this.listeners.notify(event, object, other);
    } catch (error) {
      this.#owner.listenerFailed(error);
      throw error;
    } finally {
      firing.pop();
    }
  }
}
