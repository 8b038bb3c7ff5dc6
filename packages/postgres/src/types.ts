import { ValidationError } from '@tsdo/spec';
import { fromHex, toDriverBytes, utf8Length } from '@tsdo/spec/platform';
import { storedInstant, type StoredInstant } from '@tsdo/spec/spi';
import {
  instantText,
  padded,
  parseFineInstant,
  singlePrecision,
  type Column,
  type ColumnQuirks,
  type ScalarKind,
  type ScalarType,
  type TypeMapping,
} from '@tsdo/sql';
import { jsonArrayQuirks } from './json-arrays.js';
import { arrayType, enumTypeName, UNICODE_COLLATION, withElements } from './native-types.js';

// Beside the types of text, those that have no kind of their own and are read and written in their text form.
const TEXTS =
  /^(varchar|text|bpchar|citext|name|char|enum|xml|inet|cidr|macaddr8?|interval|timetz|money|bit|varbit|tsvector|tsquery|ltree|hstore|vector|[a-z\d]+range|point|line|lseg|box|path|polygon|circle)$/;
const INTEGERS = /^(int[248]|numeric|oid)$/;
const NUMBERS = ['int', 'long', 'bigint', 'double', 'decimal'];

function withoutNul(text: string, label: string): string {
  if (!text.includes('\0')) return text;
  throw new ValidationError(
    `${label} holds a NUL character, which PostgreSQL cannot store in text. Use field.bytes() for such data.`,
  );
}

/** Reads what `extract(epoch …)` gives. Before PostgreSQL 14 that is a double, which may be spelt `1e-06`. */
function instantOfSeconds(seconds: string): StoredInstant {
  const [whole, fraction = ''] = (seconds.includes('e') ? Number(seconds).toFixed(6) : seconds).split('.');
  const microseconds = Number(fraction.padEnd(6, '0')) * (whole.startsWith('-') ? -1 : 1);
  const milliseconds = Math.floor(microseconds / 1000);
  const rest = microseconds - milliseconds * 1000;
  const instant = Number(whole) * 1000 + milliseconds + 0;
  return rest === 0 ? instant : storedInstant(instant, String(rest).padStart(3, '0'));
}

const cutAt = (bytes: number): ColumnQuirks => ({
  limit: (text: string) => utf8Length(text) > bytes && `at most ${bytes} bytes`,
});
const TEXT_QUIRKS = new Map<string, ColumnQuirks>([
  ['bpchar', padded],
  ['name', cutAt(63)],
  ['char', cutAt(1)],
  // The elements of an array of boxes are parted by semicolons, which the driver does not know.
  ['box', { avoidsArrays: true }],
]);

const text = (sqlType: TypeMapping['sqlType']): TypeMapping => ({
  sqlType,
  fits: TEXTS,
  encode: withoutNul,
  quirksOf: ({ type }) => TEXT_QUIRKS.get(type),
});
const plain = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });
/** Without the cast, a parameter takes the type of what it is compared with, which may be too narrow for it. */
const number = (sqlType: string, fits: RegExp): TypeMapping => ({
  ...plain(sqlType, fits),
  bind: (placeholder) => `${placeholder}::${sqlType}`,
});
/** JSON spells days and times in ISO form whatever the session's DateStyle is. */
const iso = (sqlType: string, fits: RegExp): TypeMapping => ({
  ...plain(sqlType, fits),
  read: (expression) => `(to_json(${expression}) #>> '{}')`,
});

// The collation "C" orders by code point, whatever the database's locale is.
const collated = ({ collation }: ScalarType): string => `COLLATE "${collation ? UNICODE_COLLATION : 'C'}"`;
const varchar = text((type) => `varchar(${type.length}) ${collated(type)}`);
const bits = new DataView(new ArrayBuffer(8));

export const types: Record<ScalarKind, TypeMapping> = {
  string: varchar,
  enum: text((type, column) => (type.storedAs && column && enumTypeName(column)) ?? varchar.sqlType(type)),
  text: text((type) => `text ${collated(type)}`),
  uuid: {
    ...plain('uuid', /^(uuid|varchar|text|bpchar)$/),
    quirksOf: ({ type }) => (type === 'uuid' ? undefined : { isExact: (raw: string, uuid: string) => raw === uuid }),
  },
  json: {
    // Unlike jsonb, json keeps the order of keys.
    sqlType: ({ elements, storedAs }) => (elements ? arrayType(elements) : (storedAs ?? 'json')),
    fits: /^(jsonb?|text|varchar|_\w+)$/,
    quirksOf: (live, { type }) => (live.type.startsWith('_') ? withElements(type, jsonArrayQuirks(live)) : undefined),
    ownQuirksOf: (type) => type.elements && withElements(type, jsonArrayQuirks(type)),
  },
  int: number('integer', INTEGERS),
  long: number('bigint', INTEGERS),
  bigint: number('bigint', INTEGERS),
  double: {
    ...number('double precision', /^float[48]$/),
    // As text it would be rounded on a server that has extra_float_digits at 0.
    read: (expression) => `('x' || encode(float8send(${expression}), 'hex'))`,
    decode(raw: string) {
      if (raw[0] !== 'x') return Number(raw);
      bits.setUint32(0, parseInt(raw.slice(1, 9), 16));
      bits.setUint32(4, parseInt(raw.slice(9), 16));
      return bits.getFloat64(0);
    },
    quirksOf: ({ type }) => (type === 'float4' ? singlePrecision : undefined),
  },
  decimal: { ...number('numeric', /^numeric$/), sqlType: ({ precision, scale }) => `numeric(${precision}, ${scale})` },
  boolean: { ...plain('boolean', /^bool$/), decode: (raw: string) => raw === 't' || (raw === 'f' ? false : undefined) },
  bytes: {
    ...plain('bytea', /^bytea$/),
    encode: toDriverBytes,
    read: (expression) => `(E'\\\\x' || encode(${expression}, 'hex'))`,
    decode: (raw: string) => (raw.startsWith('\\x') ? fromHex(raw.slice(2)) : undefined),
  },
  date: {
    sqlType: ({ precision = 3 }) => `timestamptz(${precision})`,
    fits: /^timestamp(tz)?$/,
    hasFullRange: true,
    encode: (instant: StoredInstant) => `${instantText(instant, 'T')}Z`,
    read: (expression) => `extract(epoch from ${expression})`,
    decode: (raw: string) => (Number.isFinite(Number(raw)) ? instantOfSeconds(raw) : parseFineInstant(raw)),
    // A version is compared with what was read, and that is whole milliseconds.
    quirksOf: ({ scale = 6 }, { definition }) =>
      definition.isVersion && scale > 3
        ? { expression: (column) => `date_trunc('milliseconds', ${column})` }
        : undefined,
  },
  plainDate: iso('date', /^date$/),
  plainTime: plain('time(6)', /^time$/),
  plainDateTime: iso('timestamp(6)', /^timestamp$/),
};

/** For a server without ICU, where a column cannot have the collation `'unicode'`, and only queries sort by it. */
export const typesWithoutIcu: typeof types = {
  ...types,
  string: text((type) => varchar.sqlType({ ...type, collation: undefined })),
  text: text(() => types.text.sqlType({ kind: 'text' })),
};

/** Without a length, since a cast to one cuts a value where an assignment refuses it. */
export function castType(type: ScalarType): string {
  return types[type.kind].sqlType({ ...type, elements: undefined }).replace(/\(.*| COLLATE.*/, '');
}

/** An array is of the type that each of its values would have on its own, so that a batch changes no answer. */
export function arrayPlaceholder(position: number, { live, type, sql, table }: Column): string {
  if (NUMBERS.includes(type.kind)) return `$${position}::${castType(type)}[]`;
  if (live?.castType) return `$${position}::${live.castType}[]`;
  return `COALESCE($${position}, ARRAY(SELECT ${sql} FROM ${table.sql} WHERE false))`;
}

const KINDS_BY_OID: Readonly<Record<number, ScalarKind>> = {
  16: 'boolean',
  17: 'bytes',
  20: 'bigint',
  21: 'bigint',
  23: 'bigint',
  114: 'json',
  700: 'double',
  701: 'double',
  1114: 'plainDateTime',
  1184: 'date',
  1700: 'decimal',
  3802: 'json',
};

export const kindOf = (oid: number): ScalarKind | undefined => KINDS_BY_OID[oid];
