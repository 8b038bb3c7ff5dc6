// Between stored forms and what drivers bind and give.
import { DataStoreError } from '@tsdo/spec';
import { describeValue, scalarToStored, type ScalarKind, type ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { parseInstant } from './instants.js';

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

const DECODERS: Record<ScalarKind, Decode> = {
  string: asText,
  text: asText,
  enum: asText,
  json: asText,
  uuid: (raw) =>
    raw instanceof Uint8Array && raw.length === 16
      ? Buffer.from(raw)
          .toString('hex')
          .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
      : asText(raw).toLowerCase(),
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
    return Number.isNaN(value) ? TRUTHS.get(String(raw).toLowerCase()) : value !== 0;
  },
  bytes: (raw) => (raw instanceof Uint8Array ? raw : undefined),
  date: (raw) => parseInstant(raw as string),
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

/** Turns a raw value, or null, into its stored form. */
export function decoderOf(dialect: Dialect, declared: ScalarType, label: string): (raw: unknown) => unknown {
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
    const message = `The column of ${label} holds ${describeValue(raw)}, which a field.${type.kind}() cannot hold exactly.`;
    throw new DataStoreError(message, { cause });
  };
}

/** Turns a stored form, or null, into what the driver binds. */
export function encoderOf(dialect: Dialect, declared: ScalarType, label: string): (stored: unknown) => unknown {
  const { encode } = dialect.types[sqlTypeOf(declared).kind];
  return encode ? (stored) => (stored === null ? null : encode(stored as never, label)) : (stored) => stored;
}
