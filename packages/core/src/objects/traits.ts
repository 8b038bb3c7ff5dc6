import {
  isCollection,
  isGeneratedUuid,
  isInRow,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type ReferenceField,
  type ValueField,
} from '@tsdo/spec/spi';

export type RowField = ValueField | ReferenceField;

/** The fields of a class by what must be done with them, so that no loop over objects has to pick them out. */
export interface Traits {
  readonly collections: readonly CollectionField[];
  /** The references that are stored in the row. */
  readonly references: readonly ReferenceField[];
  /** What an insert takes from the object. */
  readonly inserted: readonly RowField[];
  readonly generatedUuids: readonly ValueField[];
  /** The fields, other than the key, to read back after a write. */
  readonly generatedValues: readonly FieldModel[];
}

const known = new WeakMap<ClassModel, Traits>();
// Objects come in runs of one class.
let last: [ClassModel, Traits] | undefined;

export function traitsOf(model: ClassModel): Traits {
  if (last?.[0] === model) return last[1];
  let traits = known.get(model);
  if (!traits) known.set(model, (traits = findTraits(model)));
  last = [model, traits];
  return traits;
}

/** Whether the store, rather than the flush, gives the field its value. */
export function isStoreGenerated(field: FieldModel): boolean {
  return field.kind === 'value' && field.generated && !isGeneratedUuid(field);
}

function findTraits({ fields, version }: ClassModel): Traits {
  const inRow = fields.filter(isInRow);
  return {
    collections: fields.filter(isCollection),
    references: inRow.filter((field) => field.kind === 'ref'),
    inserted: inRow.filter((field) => !isStoreGenerated(field) && field !== version.field),
    generatedUuids: fields.filter((field): field is ValueField => isGeneratedUuid(field)),
    generatedValues: fields.filter((field) => isStoreGenerated(field) && !field.primaryKey),
  };
}
