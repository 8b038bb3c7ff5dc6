// Between stored forms and what drivers bind and give.
import { DataStoreError, ValidationError } from '@tsdo/spec';
import { toHex } from '@tsdo/spec/platform';
import {
  describeValue,
  millisecondsOf,
  scalarToStored,
  type ScalarKind,
  type ScalarType,
  type StoredInstant,
} from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { parseFineInstant } from './instants.js';

/** Gives `undefined`, or throws, for what is not a value of the kind. */
type Decode = (raw: unknown, type: ScalarType) => unknown;

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const TRUTHS = new Map(Object.entries({ t: true, true: true, f: false, false: false }));

const asText = (raw: unknown): string =>
  typeof raw === 'string' ? raw : raw instanceof Uint8Array ? UTF8.decode(raw) : String(raw);
const canonical = (text: string, type: ScalarType): unknown => scalarToStored(type, text, '');

/** A column of bits gives its number as bytes. */
function asNumber(raw: unknown): number {
  if (typeof raw === 'number') return raw;
  if (raw instanceof Uint8Array) return raw.reduce((number, byte) => number * 256 + byte, 0);
  return raw === '' ? NaN : Number(raw);
}

const asInteger: Decode = (raw) => {
  const value = asNumber(raw);
  return Number.isSafeInteger(value) ? value : undefined;
};

/** A database that keeps a decimal as a double means the 15 digits that every double holds. */
function decimalText(raw: unknown): string {
  if (typeof raw !== 'number') return String(raw);
  const maximumSignificantDigits = Number.isSafeInteger(raw) ? 16 : 15;
  if (Number(raw.toPrecision(maximumSignificantDigits)) === raw && !String(raw).includes('e')) return String(raw);
  return raw.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits });
}

/** A column of text may hold something else, which must not be changed as if it were a UUID. */
const lowerCaseUuid = (text: string): unknown =>
  text.toLowerCase() === text ? text : canonical(text, { kind: 'uuid' });

const DECODERS: Record<ScalarKind, Decode> = {
  string: asText,
  text: asText,
  enum: asText,
  json: asText,
  uuid: (raw) =>
    raw instanceof Uint8Array && raw.length === 16
      ? toHex(raw).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
      : lowerCaseUuid(asText(raw)),
  int: asInteger,
  long: asInteger,
  double: (raw) => (Number.isNaN(asNumber(raw)) && raw !== 'NaN' ? undefined : asNumber(raw)),
  bigint: (raw) => {
    if (typeof raw === 'string') return raw === '' ? undefined : BigInt(raw.replace(/\.0*$/, ''));
    return typeof raw === 'bigint' || Number.isSafeInteger(raw) ? BigInt(raw as number) : undefined;
  },
  decimal: (raw, type) => canonical(decimalText(raw), type),
  boolean: (raw) => {
    const value = asNumber(raw);
    return Number.isNaN(value) ? TRUTHS.get(String(raw).toLowerCase()) : [false, true][value];
  },
  bytes: (raw) => (raw instanceof Uint8Array ? raw : undefined),
  date: (raw) => parseFineInstant(raw as string),
  plainDate: (raw, type) => canonical((raw as string).replace(/[T ]00:00:00(\.0+)?$/, ''), type),
  plainTime: (raw, type) => canonical(raw as string, type),
  plainDateTime: (raw, type) => canonical((raw as string).replace(' ', 'T'), type),
};

/** The kinds whose standard decoders give a string, or a safe integer, as it is. */
export const AS_IS: Partial<Record<ScalarKind, 'text' | 'integer'>> = {
  string: 'text',
  text: 'text',
  enum: 'text',
  json: 'text',
  int: 'integer',
  long: 'integer',
};

/** The type as the database sees it. */
export function sqlTypeOf(type: ScalarType): ScalarType {
  return type.storedAs === 'epoch-ms' ? { kind: 'long' } : type;
}

const WIDER_KINDS: Partial<Record<ScalarKind, string>> = {
  boolean: 'field.int()',
  int: 'field.bigint() or field.decimal()',
  long: 'field.bigint() or field.decimal()',
  bigint: 'field.decimal()',
};

/** `place` is the column as `table.column`, if the value comes from one. */
export function inexactValue(
  { kind }: ScalarType,
  label: string,
  raw: unknown,
  place?: string,
  cause?: unknown,
): Error {
  const isNumber = raw !== '' && !Number.isNaN(Number(raw));
  const wider = (isNumber && WIDER_KINDS[kind]) || `field.text() and the column's own type as its 'columnType'`;
  return new DataStoreError(
    `The column of ${label} holds ${describeValue(raw)}, which a field.${kind}() cannot hold exactly.` +
      (place ? ` Correct the value with an UPDATE of ${place}, or declare the field with ${wider}.` : ''),
    { cause },
  );
}

/** Turns a raw value, or null, into its stored form. */
export function decoderOf(
  dialect: Dialect,
  declared: ScalarType,
  label: string,
  place?: string,
): (raw: unknown) => unknown {
  const type = sqlTypeOf(declared);
  const decode = (dialect.types[type.kind].decode ?? DECODERS[type.kind]) as Decode;
  return (raw) => {
    if (raw === null) return null;
    let cause: unknown;
    try {
      const stored = decode(raw, type);
      if (stored !== undefined) return stored;
    } catch (error) {
      cause = error;
    }
    throw inexactValue(type, label, raw, place, cause);
  };
}

/** Turns a stored form, or null, into what the driver binds. */
export function encoderOf(dialect: Dialect, declared: ScalarType, label: string): (stored: unknown) => unknown {
  const type = sqlTypeOf(declared);
  const { encode, hasFullRange } = dialect.types[type.kind];
  const narrow = hasFullRange ? undefined : narrowerOf(type);
  if (!encode && !narrow) return (stored) => stored;
  return (stored) => {
    if (stored === null) return null;
    const value = narrow ? narrow(stored as never, label) : stored;
    return encode ? encode(value as never, label) : value;
  };
}

/** For a dialect that takes only a part of the kind's range. */
function narrowerOf({
  kind,
  precision,
  unsigned,
}: ScalarType): ((stored: never, label: string) => unknown) | undefined {
  if (kind !== 'date') return unsigned ? signed : undefined;
  return precision ? wholeMilliseconds : millisecondsOf;
}

function wholeMilliseconds(instant: StoredInstant, label: string): number {
  if (typeof instant === 'number') return instant;
  throw new ValidationError(`${label} has microseconds, which this database's adapter cannot store. Round it.`);
}

function signed(value: bigint, label: string): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  throw new ValidationError(
    `${label} is ${value}, but this database's integers end at 2^63 - 1. Declare it with field.decimal({ precision: 20, scale: 0 }).`,
  );
}
