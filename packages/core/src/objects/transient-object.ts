import type { ObjectState, PersistenceManager } from '@tsdo/spec';
import type { ClassModel, FieldModel, StateManager } from '@tsdo/spec/spi';
import { FieldImage, isUnloaded } from './field-image.js';

/** The state behind a transient object that takes part in transactions. It stays a plain object, and is compared. */
export class TransientObject implements StateManager {
  readonly model: ClassModel;
  readonly #manager: PersistenceManager;
  readonly #object: object;
  /** Present while a transaction is active. */
  #image: FieldImage | undefined;
  #marked = false;

  constructor(manager: PersistenceManager, model: ClassModel, object: object) {
    this.#manager = manager;
    this.model = model;
    this.#object = object;
  }

  begin(): void {
    this.#image = new FieldImage(this.model, this.#object);
  }

  /** Gives a function that brings back the present values. */
  savepoint(): () => void {
    const image = new FieldImage(this.model, this.#object);
    return () => image.restore();
  }

  end(rolledBack: boolean): void {
    if (rolledBack) this.#image?.restore();
    this.#image = undefined;
    this.#marked = false;
  }

  manager(): PersistenceManager {
    return this.#manager;
  }

  objectState(): ObjectState {
    return this.#marked || this.#image?.changedFields().length ? 'transient-dirty' : 'transient-clean';
  }

  objectId(): null {
    return null;
  }

  objectVersion(): null {
    return null;
  }

  isLoaded(field?: FieldModel): boolean {
    return !field || !isUnloaded(this.#object, field);
  }

  makeDirty(): void {
    this.#marked = this.#image !== undefined;
  }
}
