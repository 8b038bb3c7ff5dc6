import type { ClassModel, CollectionField, ReferenceField, ValueField } from '@tsdo/spec/spi';

/**
 * How the evaluator reaches objects. It does no I/O: what is not loaded reads as null or empty, and the provider,
 * which notes each such read, loads them all and evaluates again.
 */
export interface Objects {
  /** A stored form, an object, or null. */
  read(object: object, field: ValueField | ReferenceField): unknown;
  /** Pairs of a position or key and an element, in the forms that `read` gives. */
  entries(object: object, field: CollectionField): readonly (readonly [unknown, unknown])[];
  extent(model: ClassModel, subclasses: boolean): readonly object[];
  /** The parts of the key of an object or id, if it has one. */
  keyOf(object: object): readonly unknown[] | undefined;
  versionOf(object: object): number | null;
  isInstance(object: object, model: ClassModel): boolean;
  /** Is called for each row, and throws if the query must stop. */
  checkGoOn(): void;
  /** Where the evaluator keeps names for the objects that have no key. */
  readonly unsaved: Map<object, string>;
}
