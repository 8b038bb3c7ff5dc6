import { calculateDecimal, type Numeric } from '@tsdo/jdoql';
import { UserError } from '@tsdo/spec';
import { didYouMean, mismatch, type FieldModel, type ScalarType, type ValueField } from '@tsdo/spec/spi';
import { exactValue } from '../store/exact-value.js';
import type { ManagedObject } from './managed-object.js';

const NUMBERS = ['int', 'long', 'bigint', 'double', 'decimal'];

export function increment(managed: ManagedObject, name: string, by: unknown): void {
  const { model } = managed;
  const field = model.fieldsByName.get(name);
  if (!field)
    throw new UserError(
      `${model.name} has no field '${String(name)}'.${didYouMean(String(name), model.fieldsByName.keys())}`,
    );
  if (
    field.kind !== 'value' ||
    !NUMBERS.includes(field.type.kind) ||
    field.primaryKey ||
    field.generated ||
    field.showsVersion
  )
    throw new UserError(
      `${field.label} cannot be incremented: only a number can that is no key, version or generated value.`,
    );
  managed.checkWritable(field);
  const isNumber =
    typeof by === 'string' ? /^[+-]?\d{1,99}(\.\d{1,99})?$/.test(by) : typeof by === 'bigint' || Number.isFinite(by);
  if (!isNumber) throw mismatch(`The amount for ${field.label}`, 'a number', by);
  const amount = add(field, null, by);
  const { index } = field;
  const held = managed.values[index];
  const sum = held === undefined ? undefined : add(field, held, amount);
  const written = managed.change?.written[index];
  // A value that this transaction gave the field is its own to write.
  if (!managed.inStore || (written && written !== 'incremented')) return managed.write(field, sum, written);
  const total = add(field, written ? managed.change!.increments![index] : null, amount);
  managed.write(field, sum, 'incremented');
  (managed.change!.increments ??= [])[index] = total;
}

/** A value that was read from the store, plus what the object has yet to add to it. */
export function withIncrement({ change }: ManagedObject, field: FieldModel, stored: unknown): unknown {
  if (stored === undefined || change?.written[field.index] !== 'incremented') return stored;
  return add(field as ValueField, stored, change.increments![field.index]);
}

/** Null counts as zero. */
function add({ type, label }: ValueField, a: unknown, b: unknown): unknown {
  const sum = type.kind === 'double' ? Number(a) + Number(b) : calculateDecimal('+', (a ?? 0) as Numeric, b as Numeric);
  return exactValue({ type: type as ScalarType, nullable: false, label }, sum);
}
