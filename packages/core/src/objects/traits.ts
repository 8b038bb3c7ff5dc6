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
import { hasValidator } from './validation.js';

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
  /** The fields that have a validator, of their own or on a member or element. */
  readonly validated: readonly FieldModel[];
  /** The dates that every write sets to the present time. */
  readonly updateStamps: readonly ValueField[];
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

/** Whether a new object's date is to be set to the present time. A class often starts such a field at the epoch. */
export function takesPresentTime({ options }: FieldModel, value: unknown): boolean {
  return options.auto !== undefined && (value === undefined || value === null || Number(value) === 0);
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
    validated: fields.filter(hasValidator),
    updateStamps: inRow.filter((field): field is ValueField => field.options.auto === 'update'),
  };
}
