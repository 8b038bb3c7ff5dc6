import { ValidationError } from '@tsdo/spec';
import type { ScalarKind, ScalarType, TypeMapping } from '@tsdo/sql';

const TEXTS = /^(varchar|text|bpchar|citext|name|enum)$/;
const INTEGERS = /^(int[248]|numeric)$/;

function withoutNul(text: string, label: string): string {
  if (!text.includes('\0')) return text;
  throw new ValidationError(
    `${label} holds a NUL character, which PostgreSQL cannot store in text. Use field.bytes() for such data.`,
  );
}

// The collation "C" orders by code point, whatever the database's locale is.
const varchar: TypeMapping = {
  sqlType: ({ length }) => `varchar(${length}) COLLATE "C"`,
  fits: TEXTS,
  encode: withoutNul,
};
const plain = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });
/** Without the cast, a parameter takes the type of what it is compared with, which may be too narrow for it. */
const number = (sqlType: string, fits: RegExp): TypeMapping => ({
  ...plain(sqlType, fits),
  bind: (placeholder) => `${placeholder}::${sqlType}`,
});
/** Formatted by the statement, so that no setting of the session matters. */
const formatted = (sqlType: string, fits: RegExp, format: string): TypeMapping => ({
  ...plain(sqlType, fits),
  read: (expression) => `to_char(${expression}, '${format}')`,
});

export const types: Record<ScalarKind, TypeMapping> = {
  string: varchar,
  enum: varchar,
  text: { ...plain('text COLLATE "C"', TEXTS), encode: withoutNul },
  uuid: plain('uuid', /^(uuid|varchar|text|bpchar)$/),
  // Unlike jsonb, json keeps the order of keys.
  json: plain('json', /^(jsonb?|text|varchar)$/),
  int: number('integer', INTEGERS),
  long: number('bigint', INTEGERS),
  bigint: number('bigint', INTEGERS),
  double: number('double precision', /^float[48]$/),
  decimal: { ...number('numeric', /^numeric$/), sqlType: ({ precision, scale }) => `numeric(${precision}, ${scale})` },
  boolean: { ...plain('boolean', /^bool$/), decode: (raw: string) => raw === 't' },
  bytes: {
    ...plain('bytea', /^bytea$/),
    encode: (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    read: (expression) => `encode(${expression}, 'hex')`,
    decode: (hex: string) => Buffer.from(hex, 'hex'),
  },
  date: {
    ...plain('timestamptz(3)', /^timestamp(tz)?$/),
    encode: (instant: number) => new Date(instant).toISOString(),
    read: (expression) => `floor(extract(epoch from ${expression})::numeric * 1000)`,
    decode: (raw: string) => (Number.isFinite(Number(raw)) ? Number(raw) : undefined),
  },
  plainDate: formatted('date', /^date$/, 'YYYY-MM-DD'),
  plainTime: plain('time(6)', /^time$/),
  plainDateTime: formatted('timestamp(6)', /^timestamp$/, 'YYYY-MM-DD"T"HH24:MI:SS.US'),
};

/** Without a length, since a cast to one cuts a value where an assignment refuses it. */
export function castType(type: ScalarType): string {
  return types[type.kind].sqlType(type).replace(/\(.*| COLLATE.*/, '');
}
