// A value's stored form is what the layers pass between them. It is canonical and never changed: an instant is a
// `StoredInstant`, JSON is its text, an embedded value is an array of its members, and other kinds are themselves.
import { DataStoreError, PersistenceError, ValidationError } from '../errors.js';
import { describeValue } from '../wording.js';
import { dateOf, dateOfIsoText, type StoredInstant } from './instants.js';
import { inexactNumberIn } from './json-text.js';
import {
  unconverted,
  type ConvertedType,
  type EmbeddedType,
  type ScalarType,
  type Slot,
  type ValueType,
} from './model.js';
import { mismatch, scalarToStored } from './scalars.js';
import { checkProperties, instantiate } from './shape.js';

/** Whether values of this type differ from their stored form, and so may be changed in place. */
export function isMutable({ kind }: ValueType): boolean {
  return kind === 'date' || kind === 'json' || kind === 'bytes' || kind === 'embedded' || kind === 'converted';
}

export function missingValue(label: string): ValidationError {
  return new ValidationError(`${label} has no value. Give it one, or declare it with { nullable: true }.`);
}

/** Checks the value of a slot, null included, and gives its stored form. */
export function slotToStored(slot: Slot<ValueType>, value: unknown, label = slot.label): unknown {
  const stored = value === null || value === undefined ? null : toStored(slot.type, value, label);
  if (stored === null && !slot.nullable) throw missingValue(label);
  return stored;
}

/** Checks a value that is not null, and gives its stored form. A converter may turn it into null. */
export function toStored(type: ValueType, value: unknown, label: string): unknown {
  if (type.kind === 'embedded') return embeddedToStored(type, value, label);
  if (type.kind !== 'converted') return scalarToStored(type, value, label);
  let converted: unknown;
  try {
    converted = type.converter.toStore(value);
  } catch (cause) {
    if (cause instanceof PersistenceError) throw cause;
    throw new ValidationError(`The converter of ${label} refused the value: ${String(cause)}`, { cause });
  }
  return converted === null ? null : toStored(type.inner, converted, label);
}

/** The stored form of a slot's option `default`. For a converted value it is given in the kind that is stored. */
export function storedDefault({ type, options, label }: Slot<ValueType>): unknown {
  if (options.default === undefined || options.default === null) return undefined;
  return toStored(unconverted(type), options.default, `The default of ${label}`);
}

function embeddedToStored(type: EmbeddedType, value: unknown, label: string): unknown[] {
  // An instance of a subclass would come back as the declared class.
  if (Object.getPrototypeOf(value) !== type.class.prototype)
    throw mismatch(label, `an instance of ${type.name}`, value);
  checkProperties(type, value as object);
  return type.members.map((member) => {
    const own = (value as Record<string, unknown>)[member.name];
    return (
      (own === undefined ? storedDefault(member) : undefined) ?? slotToStored(member, own, `${label}.${member.name}`)
    );
  });
}

/** A value of the user's own, made from a stored form. */
export function fromStored(type: ValueType, stored: unknown): unknown {
  if (stored === null) return null;
  switch (type.kind) {
    case 'date':
      return dateOf(stored as StoredInstant);
    case 'json':
      return revived(type, parsedJson(type, stored as string));
    case 'bytes':
      return new Uint8Array(stored as Uint8Array);
    case 'converted':
      return convertedFromStored(type, stored);
    case 'embedded': {
      const instance = instantiate(type);
      type.members.forEach((member, index) => {
        instance[member.name] = fromStored(member.type, (stored as unknown[])[index]);
      });
      return instance;
    }
    default:
      return stored;
  }
}

/** Gives back the elements of a `field.array()` that JSON holds as strings. */
function revived({ elements }: ScalarType, parsed: unknown): unknown {
  if (!Array.isArray(parsed) || (elements?.kind !== 'date' && elements?.kind !== 'bigint')) return parsed;
  return parsed.map((each: string | null) =>
    each === null ? null : elements.kind === 'date' ? dateOfIsoText(each) : BigInt(each),
  );
}

/** A column of text may hold anything. */
function parsedJson({ label = 'a JSON field' }: ScalarType, text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new DataStoreError(
      `The column of ${label} holds ${describeValue(text)}, which is not JSON. Declare the field with field.text() and the column's own type as its 'columnType'.`,
      { cause },
    );
  }
  // The rounded number would be written back with the next change to any other part of the value.
  const inexact = inexactNumberIn(text);
  if (inexact === undefined) return value;
  throw new DataStoreError(
    `The column of ${label} holds the number ${inexact.slice(0, 80)}, which JavaScript would round. Declare the field ` +
      `with field.text() and the column's own type as its 'columnType', or with field.array() of bigint or decimal if the column is an array.`,
  );
}

function convertedFromStored({ converter, inner, label }: ConvertedType, stored: unknown): unknown {
  try {
    return converter.fromStore(fromStored(inner, stored));
  } catch (cause) {
    if (cause instanceof PersistenceError) throw cause;
    throw new DataStoreError(`The converter of ${label} refused the stored value: ${String(cause)}`, { cause });
  }
}

export function sameStored(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (a instanceof Uint8Array) {
    if (!(b instanceof Uint8Array) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
    return true;
  }
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((each, i) => sameStored(each, b[i]));
}

/** A primitive that is equal for equal stored forms of one type, for use as the key of a `Map`. */
export function storedIdentity(stored: unknown): unknown {
  if (typeof stored !== 'object' || stored === null) return stored;
  if (stored instanceof Uint8Array) return stored.join();
  return JSON.stringify((stored as unknown[]).map((part) => (part === null ? null : String(storedIdentity(part)))));
}
