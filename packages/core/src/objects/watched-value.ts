import { sameStored, toStored, type ValueField } from '@tsdo/spec/spi';
import type { ManagedObject } from './managed-object.js';

/** A Date, JSON value or the like that the application holds. No setter sees a change in it, so a flush compares it. */
export class WatchedValue {
  readonly owner: ManagedObject;
  readonly field: ValueField;
  readonly value: unknown;
  /** The stored form that `value` had when it was last looked at. */
  baseline: unknown;
  /** The owner's other watched values. */
  next: WatchedValue | undefined;
  rosters = 0;

  constructor(owner: ManagedObject, field: ValueField, value: unknown, baseline: unknown) {
    this.owner = owner;
    this.field = field;
    this.value = value;
    this.baseline = baseline;
    this.next = owner.watched;
  }

  /** A value that has become invalid counts as changed: storing it raises the error. */
  hasChanged(): boolean {
    const { type, label } = this.field;
    if (type.kind === 'date') return (this.value as Date).getTime() !== this.baseline;
    if (type.kind === 'bytes') return Buffer.compare(this.value as Uint8Array, this.baseline as Uint8Array) !== 0;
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
