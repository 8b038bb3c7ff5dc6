import { areBytesEqual } from '@tsdo/spec/platform';
import { millisecondsOf, sameStored, toStored, type StoredInstant, type ValueField } from '@tsdo/spec/spi';

/** A mutable value that the application holds, with what it was. No setter sees a change in it, so it is compared. */
export class Snapshot<Owner> {
  readonly owner: Owner;
  readonly field: ValueField;
  readonly value: unknown;
  /** The stored form that `value` had at the last dirty check. */
  readonly baseline: unknown;
  /** The owner's next snapshot. */
  next: Snapshot<Owner> | undefined;
  memberships = 0;

  constructor(owner: Owner, field: ValueField, value: unknown, baseline: unknown, next: Snapshot<Owner> | undefined) {
    this.owner = owner;
    this.field = field;
    this.value = value;
    this.baseline = baseline;
    this.next = next;
  }

  /** A value that has become invalid counts as changed: storing it raises the error. */
  hasChanged(): boolean {
    const { type, label } = this.field;
    if (type.kind === 'date') return (this.value as Date).getTime() !== millisecondsOf(this.baseline as StoredInstant);
    if (type.kind === 'bytes') return !areBytesEqual(this.value as Uint8Array, this.baseline as Uint8Array);
    try {
      return !sameStored(toStored(type, this.value, label), this.baseline);
    } catch {
      return true;
    }
  }
}

/** Wraps a value of a new object that is not valid yet. It may be put right before the flush. */
export class UncheckedValue {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** Stands in a new object for a value that the application left to the database. */
export const NOT_GIVEN = new UncheckedValue(undefined);
