import { ValidationError } from '@tsdo/spec';
import type { StoredInstant } from '@tsdo/spec/spi';
import {
  instantText,
  padded,
  singlePrecision,
  type ColumnQuirks,
  type LiveColumn,
  type ScalarKind,
  type TypeMapping,
} from '@tsdo/sql';
import { literal, STRING, unescaped } from './literals.js';
import { fitsInRow, isLong } from './row-size.js';
import type { Server } from './server.js';

const TEXTS = /char$|text$|^enum$|^set$|^inet[46]$/;
const INTEGERS = /(?<!po)int$|^decimal$/;
/** What a statement takes beside its one large value. */
const PACKET_MARGIN = 2 ** 14;

/** The default `max_sort_length` of 1,024 bytes has room for this many characters under any collation of one level. */
const SORTED_CHARACTERS = 250;

const plain = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });

const binaryUuid: ColumnQuirks = { encode: (uuid: string) => Buffer.from(uuid.replaceAll('-', ''), 'hex') };
/** The server would take 1 to 99 for years of this century or the last. */
const year: ColumnQuirks = { limit: (value: number) => value > 0 && value < 100 && 'the years 1901 to 2155' };
/** An ENUM or SET would take another spelling or order, or a number, and store its own values for that. */
function listed({ type, sqlType }: LiveColumn): ColumnQuirks {
  const values = sqlType.match(new RegExp(STRING, 'g'))!.map(unescaped);
  const holds = (text: string): boolean =>
    type === 'enum' ? values.includes(text) : values.filter((value) => text.split(',').includes(value)).join() === text;
  return {
    limit: (text: string) => !holds(text) && `only '${values.join("', '")}'${type === 'set' ? ', in that order' : ''}`,
    // It sorts by its position in the list, but compares as text.
    canSeek: () => false,
  };
}
/** The server sorts by only the first `max_sort_length` bytes of a value's weights, but compares all of it. */
const sortedByPrefix: ColumnQuirks = { canSeek: (_, text: string) => text.length < SORTED_CHARACTERS };
/** A value is compared as a double, which is not what a column with a scale rounded it to. */
const neverSeeks: ColumnQuirks = { canSeek: () => false };
/** A column of fixed length would fill up shorter values with zeros. */
const exactly = (length: number): ColumnQuirks => ({
  limit: (bytes: Uint8Array) => bytes.length !== length && `exactly ${length} bytes`,
});
/** A version is compared with what was read, and that is whole milliseconds. */
const fineVersion: ColumnQuirks = {
  expression: (column) => `(${column} - INTERVAL (MICROSECOND(${column}) % 1000) MICROSECOND)`,
};
const integer = (sqlType: string): TypeMapping => ({
  ...plain(sqlType, /(?<!po)int$|^decimal$|^year$|^bit$/),
  quirksOf: ({ type }) => (type === 'year' ? year : undefined),
});

/** For a server whose every collation ignores trailing spaces. The plain comparison lets an index serve. */
const UNPADDED: Partial<TypeMapping> = {
  sortKey: (text) => `CAST(${text} AS BINARY)`,
  equals: (left, right) => `(${left} = ${right} AND CHAR_LENGTH(${left}) = CHAR_LENGTH(${right}))`,
};

export function typesFor({ maxPacketBytes, padsText }: Server): Record<ScalarKind, TypeMapping> {
  // The server would drop the connection instead of refusing the value.
  const fitting = <Value extends string | Uint8Array>(value: Value, label: string): Value => {
    if (value.length * 3 < maxPacketBytes - PACKET_MARGIN || Buffer.byteLength(value) < maxPacketBytes - PACKET_MARGIN)
      return value;
    throw new ValidationError(
      `${label} is too large for the server's max_allowed_packet of ${maxPacketBytes} bytes. Raise that setting.`,
    );
  };
  const varchar: TypeMapping = {
    sqlType: (type, column) =>
      isLong(type) || (column && !fitsInRow(column)) ? 'LONGTEXT' : `VARCHAR(${type.length})`,
    fits: TEXTS,
    encode: fitting,
    quirksOf: (live) =>
      live.type === 'enum' || live.type === 'set'
        ? listed(live)
        : { ...sortedByPrefix, ...(live.type === 'char' && padded) },
    ownQuirksOf: () => sortedByPrefix,
    ...(padsText ? UNPADDED : {}),
  };
  const types: Record<ScalarKind, TypeMapping> = {
    string: varchar,
    enum: {
      ...varchar,
      // An ENUM drops the spaces at the end of its values.
      sqlType: (type, column) =>
        type.storedAs && !type.values!.some((value) => value.endsWith(' '))
          ? `ENUM(${type.values!.map(literal).join(', ')})`
          : varchar.sqlType(type, column),
    },
    text: varchar,
    uuid: {
      ...plain('CHAR(36)', /char$|^uuid$|binary$/),
      quirksOf({ type, length, sqlType }) {
        if (type.endsWith('binary') && length === 16) return binaryUuid;
        return /_ci$/.test(sqlType) ? undefined : { isExact: (raw: unknown, uuid: string) => String(raw) === uuid };
      },
    },
    // The JSON type of MySQL would reorder keys.
    json: { ...varchar, fits: /char$|text$|^json$/ },
    int: integer('INT'),
    long: integer('BIGINT'),
    // Without the casts, these would be compared as doubles.
    bigint: {
      sqlType: ({ unsigned }) => `BIGINT${unsigned ? ' UNSIGNED' : ''}`,
      fits: INTEGERS,
      hasFullRange: true,
      encode: (value: bigint) => String(value),
      bind: (placeholder, { unsigned }) => `CAST(${placeholder} AS ${unsigned ? 'DECIMAL(20)' : 'SIGNED'})`,
      quirksOf: ({ type, holds }, column) =>
        (type === 'decimal' || holds?.unsigned) && !column.type.unsigned
          ? { isExact: (_, value: bigint) => BigInt.asIntN(64, value) === value }
          : undefined,
    },
    decimal: {
      sqlType: ({ precision, scale }) => `DECIMAL(${precision}, ${scale})`,
      fits: /^(decimal|bigint)$/,
      bind: (placeholder, { precision = 65, scale = 30 }) => `CAST(${placeholder} AS DECIMAL(${precision}, ${scale}))`,
    },
    double: {
      ...plain('DOUBLE', /^(double|float)$/),
      quirksOf({ type, scale }) {
        const quirks = type === 'float' ? singlePrecision : undefined;
        if (scale === undefined) return quirks;
        const limit = (value: number): string | false =>
          Number(value.toFixed(scale)) !== value
            ? `${scale} digits after the point`
            : !!quirks && quirks.limit!(value as never);
        return { ...quirks, ...neverSeeks, limit };
      },
    },
    boolean: { ...plain('BOOLEAN', /(?<!po)int$|^bit$/), encode: (value: boolean) => Number(value) },
    bytes: {
      sqlType: (type) => (isLong(type) ? 'LONGBLOB' : `VARBINARY(${type.length})`),
      fits: /blob$|binary$|^bit$/,
      // Beside a BIT column, MySQL 8 would read a bare parameter as the digits of a number.
      bind: (placeholder) => `CAST(${placeholder} AS BINARY)`,
      encode: (bytes: Uint8Array, label) => fitting(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), label),
      quirksOf: ({ type, length, precision }) =>
        type === 'binary' ? exactly(length!) : type === 'bit' ? exactly(Math.ceil(precision! / 8)) : undefined,
    },
    date: {
      sqlType: ({ precision = 3 }) => `DATETIME(${precision})`,
      fits: /^(datetime|timestamp)$/,
      hasFullRange: true,
      encode: (instant: StoredInstant) => instantText(instant, ' '),
      // The server spells it several times faster than the driver would.
      read: (expression) => `CAST(${expression} AS CHAR)`,
      quirksOf: ({ scale = 0 }, { definition }) => (definition.isVersion && scale > 3 ? fineVersion : undefined),
    },
    plainDate: plain('DATE', /^date$/),
    plainTime: plain('TIME(6)', /^time$/),
    plainDateTime: {
      ...plain('DATETIME(6)', /^(datetime|timestamp)$/),
      encode: (text: string) => text.replace('T', ' '),
    },
  };
  return Object.fromEntries(Object.entries(types).map(([kind, each]) => [kind, likeItsKey(each)])) as typeof types;
}

/** The columns of a foreign key must have the size, the sign and the collation of those that they refer to. */
function likeItsKey(mapping: TypeMapping): TypeMapping {
  return { ...mapping, sqlType: (type, column) => column?.referenced?.sqlType ?? mapping.sqlType(type, column) };
}

/** By the protocol's numbers for TIMESTAMP, BIGINT, DATETIME, JSON and DECIMAL. The driver reads the others well. */
const KINDS_BY_CODE: Readonly<Record<number, ScalarKind>> = {
  7: 'date',
  8: 'bigint',
  12: 'date',
  245: 'json',
  246: 'decimal',
};

export const kindOf = (code: number): ScalarKind | undefined => KINDS_BY_CODE[code];
