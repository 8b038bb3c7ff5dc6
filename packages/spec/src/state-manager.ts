import type { ObjectState } from './api/lifecycle.js';
import type { PersistenceManager } from './api/manager.js';
import type { ObjectId } from './api/object-id.js';
import type { ClassModel, FieldModel } from './model/model.js';

/** What an implementation attaches to each object that it manages or has detached. The object helpers ask it. */
export interface StateManager {
  readonly model: ClassModel;
  manager(): PersistenceManager | null;
  objectState(): ObjectState;
  objectId(): ObjectId | null;
  objectVersion(): number | Date | null;
  /** Without a field: whether the default fetch group is loaded. */
  isLoaded(field?: FieldModel): boolean;
  makeDirty(field?: FieldModel): void;
}

/** A subclass adds its private fields to the object that it is given. */
export class ReturnsItsArgument {
  constructor(object: object) {
    return object;
  }
}

/** Adds a private field to any object: invisible to the user, and faster than a WeakMap. */
class Stamp extends ReturnsItsArgument {
  #stateManager: StateManager | undefined;

  static get(this: void, object: object): StateManager | undefined {
    return #stateManager in object ? object.#stateManager : undefined;
  }

  static set(this: void, object: object, stateManager: StateManager | undefined): void {
    (#stateManager in object ? object : new Stamp(object)).#stateManager = stateManager;
  }
}

// Shared through a global, so that two copies of this package see the same objects as managed.
const stamp = ((globalThis as Record<symbol, typeof Stamp | undefined>)[Symbol.for('tsdo.stateManagers.v1')] ??= Stamp);

export const stateManagerOf: (object: object) => StateManager | undefined = stamp.get;
export const setStateManager: (object: object, stateManager: StateManager | undefined) => void = stamp.set;
