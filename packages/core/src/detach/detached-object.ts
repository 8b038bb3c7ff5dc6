import type { ObjectId, ObjectState } from '@tsdo/spec';
import { stateManagerOf, type ClassModel, type FieldModel, type StateManager } from '@tsdo/spec/spi';
import { storedImage } from '../flush/checks.js';
import { describeIdentity } from '../identity/keys.js';
import { newObjectId } from '../identity/object-id.js';
import { FieldImage, isUnloaded } from '../objects/field-image.js';
import { publicVersion, type ManagedObject } from '../objects/managed-object.js';
import type { Key } from '../store/store.js';

/** The state behind a detached copy. The copy is a plain object that is compared, and keeps no manager alive. */
export class DetachedObject implements StateManager {
  readonly model: ClassModel;
  readonly key: Key;
  readonly object: Record<string, unknown>;
  /** False for a copy that only stands for the target of a reference. */
  readonly loaded: boolean;
  readonly version: number | undefined;
  /** For a class that is versioned by state image: the stored forms that were copied, by field index. */
  readonly row: readonly unknown[] | undefined;
  /** Whether it shows changes of a transaction that was rolled back, and so a version that never was. */
  rolledBack = false;
  readonly #image: FieldImage;
  /** What `makeDirty` was called for. `undefined` stands for the whole object. */
  readonly marked = new Set<FieldModel | undefined>();

  /** The fields of `object` must be set. */
  constructor(original: ManagedObject, object: Record<string, unknown>, loaded: boolean) {
    const { model } = original;
    this.model = model;
    this.key = original.key!;
    this.object = object;
    this.loaded = loaded;
    this.version = loaded ? original.version : undefined;
    this.row =
      loaded && model.version.strategy === 'state-image'
        ? storedImage(original).map((value, i) => (this.isLoaded(model.fields[i]) ? value : undefined))
        : undefined;
    this.#image = new FieldImage(model, object);
  }

  static of(object: unknown): DetachedObject | undefined {
    const stateManager = typeof object === 'object' && object !== null ? stateManagerOf(object) : undefined;
    return stateManager instanceof DetachedObject ? stateManager : undefined;
  }

  describe(): string {
    return describeIdentity(this);
  }

  changedFields(): FieldModel[] {
    return this.#image.changedFields();
  }

  /** The elements that a list or set had when it was copied. Nothing if it was not copied. */
  elementsBefore(field: FieldModel): unknown[] | undefined {
    return this.#image.elements(field);
  }

  manager(): null {
    return null;
  }

  objectState(): ObjectState {
    return this.marked.size > 0 || this.changedFields().length > 0 ? 'detached-dirty' : 'detached-clean';
  }

  objectId(): ObjectId {
    return newObjectId(this);
  }

  objectVersion(): number | Date | null {
    return publicVersion(this);
  }

  isLoaded(field?: FieldModel): boolean {
    return field ? !isUnloaded(this.object, field) : this.loaded;
  }

  makeDirty(field?: FieldModel): void {
    this.marked.add(field);
  }
}
