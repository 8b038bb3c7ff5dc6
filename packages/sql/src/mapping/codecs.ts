// Between stored forms and what drivers bind and give.
import { DataStoreError, ValidationError } from '@tsdo/spec';
import { codePointLength, describeValue, scalarToStored, type ScalarKind, type ScalarType } from '@tsdo/spec/spi';
import type { Dialect, LiveColumn } from '../adapter/contract.js';

/** Gives `undefined` for what is not a value of the kind. */
type Decode = (raw: unknown, type: ScalarType) => unknown;

const asText: Decode = (raw) => (typeof raw === 'string' ? raw : String(raw));
const asInteger: Decode = (raw) => {
  const value = raw === '' ? NaN : Number(raw);
  return Number.isSafeInteger(value) ? value : undefined;
};
const canonical = (text: string, type: ScalarType): unknown => scalarToStored(type, text, '');

const DECODERS: Record<ScalarKind, Decode> = {
  string: asText,
  text: asText,
  enum: asText,
  json: asText,
  uuid: (raw) => String(raw).toLowerCase(),
  int: asInteger,
  long: asInteger,
  double: (raw) => (Number.isNaN(Number(raw)) && raw !== 'NaN' ? undefined : Number(raw)),
  bigint: (raw) => BigInt(raw as string),
  decimal: (raw, type) => canonical(String(raw), type),
  boolean: (raw) => (raw instanceof Uint8Array ? raw[0] !== 0 : Number(raw) !== 0),
  bytes: (raw) => (raw instanceof Uint8Array ? raw : undefined),
  date: (raw) => {
    const text = (raw as string).replace(' ', 'T');
    const instant = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
    return Number.isNaN(instant) ? undefined : instant;
  },
  plainDate: (raw, type) => canonical(raw as string, type),
  plainTime: (raw, type) => canonical(raw as string, type),
  plainDateTime: (raw, type) => canonical((raw as string).replace(' ', 'T'), type),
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

/** A check for an existing column that holds less than its field could, and would cut or round the rest. */
export function narrowColumnCheck(
  type: ScalarType,
  live: LiveColumn,
  label: string,
): ((stored: unknown) => void) | undefined {
  const { length = Infinity, scale = Infinity } = live;
  const refuse = (limit: string): never => {
    throw new ValidationError(`${label} does not fit its column ${live.name}, which holds ${limit}.`);
  };
  if (['string', 'text', 'enum', 'json'].includes(type.kind) && length < (type.length ?? Infinity)) {
    return (text) =>
      (text as string).length > length &&
      codePointLength(text as string) > length &&
      refuse(`at most ${length} characters`);
  }
  const seconds = `${scale} digits of a second's fraction`;
  if (type.kind === 'date' && scale < 3)
    return (instant) => (instant as number) % 10 ** (3 - scale) !== 0 && refuse(seconds);
  if ((type.kind === 'plainTime' || type.kind === 'plainDateTime') && scale < 6) {
    return (text) => ((text as string).split('.')[1]?.length ?? 0) > scale && refuse(seconds);
  }
  return undefined;
}
