import type { StoredInstant } from '@tsdo/spec/spi';
import { instantText } from '@tsdo/sql';
import { ValidationError } from '@tsdo/spec';
import type { ColumnQuirks, LiveColumn, ScalarKind, ScalarType, TypeMapping } from '@tsdo/sql';
import { MAX_VARCHAR_BYTES } from './binds.js';
import type { Server } from './server.js';

// Oracle stores empty text and empty bytes as NULL, so these stand for them. NUL sorts first, as empty text does.
export const EMPTY_TEXT = '\0';
const EMPTY_BYTES = Buffer.from('tsdo:empty-bytes');

/** A character takes up to four bytes. */
const LONGEST_VARCHAR = MAX_VARCHAR_BYTES / 4;
export const MAX_DIGITS = 38;

const TEXTS = /^n?(varchar2|char|clob)$/;
const INTEGERS = /^number$/;
const TIMES = /^(date|timestamp)$/;
export const TIME_FORMAT = `'YYYY-MM-DD"T"HH24:MI:SS.FF6'`;

/** A column's type, once its live column has shown that it is stored otherwise than TSDO would store it. */
type LiveType = ScalarType & { readonly isLob?: boolean };

const needsLob = ({ kind, length = 0 }: ScalarType): boolean =>
  ['text', 'json', 'bytes'].includes(kind) || length > LONGEST_VARCHAR;

/** Whether the column is a LOB, which cannot be compared, sorted or indexed as other columns are. */
export const isLob = (type: LiveType): boolean => type.isLob ?? needsLob(type);

/** The type as a column of this Oracle type stores it. */
export function storedIn(liveType: string, type: ScalarType): LiveType {
  const isLive = liveType.endsWith('lob');
  return isLive === isLob(type) ? type : { ...type, isLob: isLive };
}

const plain = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });

/** A LOB is sorted as a short value. For a long one Oracle then raises an error, where cutting it would be wrong. */
const comparedAs = (toLob: string, toShort: (lob: string) => string): Partial<TypeMapping> => ({
  sortKey: (expression, type) => (isLob(type) ? toShort(expression) : expression),
  equals: (left, right, type) =>
    isLob(type) ? `DBMS_LOB.COMPARE(${toLob}(${left}), ${toLob}(${right})) = 0` : undefined,
});

function encodeBytes(bytes: Uint8Array, label: string): Buffer {
  if (bytes.length === 0) return EMPTY_BYTES;
  if (!EMPTY_BYTES.equals(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  throw new ValidationError(
    `${label} holds the bytes of '${String(EMPTY_BYTES)}', which stand for no bytes on Oracle.`,
  );
}

function encodeDecimal(text: string, label: string): string {
  if (text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= MAX_DIGITS) return text;
  throw new ValidationError(`${label} has more than ${MAX_DIGITS} significant digits, which Oracle would round.`);
}

/** As `TIME_FORMAT` spells it. Times go to and from the server as text, so that no zone and no driver moves them. */
function fullTime(text: string): string {
  const [day, time = '00:00:00'] = text.split('T');
  return `${day}T${time.slice(0, 8)}.${time.slice(9).padEnd(6, '0')}`;
}

const time = (sqlType: string, fits = TIMES): TypeMapping => ({
  ...plain(sqlType, fits),
  encode: fullTime,
  bind: (placeholder) => `TO_TIMESTAMP(${placeholder}, ${TIME_FORMAT})`,
  // A DATE has no fraction to format.
  read: (expression) => `TO_CHAR(CAST(${expression} AS TIMESTAMP(6)), ${TIME_FORMAT})`,
});

/** A CHAR column pads its values, and a bound VARCHAR2 is compared with the padding. */
function textQuirks({ type }: LiveColumn): ColumnQuirks | undefined {
  if (type !== 'char' && type !== 'nchar') return undefined;
  return {
    expression: (column) => `RTRIM(${column})`,
    limit: (text: string) => text.endsWith(' ') && 'no trailing space',
  };
}

export function typesFor({ isUnicode }: Server): Record<ScalarKind, TypeMapping> {
  const text: TypeMapping = {
    sqlType: (type) => (needsLob(type) ? 'CLOB' : `VARCHAR2(${type.length} CHAR)`),
    fits: TEXTS,
    encode(value: string, label) {
      if (value.includes(EMPTY_TEXT)) {
        throw new ValidationError(
          `${label} holds a NUL character, which stands for empty text on Oracle. Use field.bytes() for such data.`,
        );
      }
      if (!isUnicode && /[^\p{ASCII}]/u.test(value))
        throw new ValidationError(`${label} is not ASCII, and the database's character set is not AL32UTF8.`);
      return value || EMPTY_TEXT;
    },
    decode: (raw: string) => (raw === EMPTY_TEXT ? '' : String(raw)),
    quirksOf: (live, { type }) => ({ ...textQuirks(live), type: storedIn(live.type, type) }),
    ...comparedAs('TO_CLOB', (lob) => `TO_CHAR(${lob})`),
  };
  return {
    string: text,
    enum: text,
    text,
    json: text,
    uuid: plain('VARCHAR2(36 CHAR)', /^n?(varchar2|char)$/),
    int: plain('NUMBER(10)', INTEGERS),
    long: plain('NUMBER(19)', INTEGERS),
    bigint: plain('NUMBER(19)', INTEGERS),
    double: {
      ...plain('BINARY_DOUBLE', /^(binary_double|float|number)$/),
      bind: (placeholder) => `TO_BINARY_DOUBLE(${placeholder})`,
    },
    decimal: {
      sqlType: ({ precision, scale }) => (precision! > MAX_DIGITS ? 'NUMBER' : `NUMBER(${precision}, ${scale})`),
      fits: /^number$/,
      encode: encodeDecimal,
      bind: (placeholder) => `TO_NUMBER(${placeholder})`,
    },
    boolean: { ...plain('NUMBER(1)', /^(number|boolean)$/), encode: (value: boolean) => Number(value) },
    bytes: {
      ...plain('BLOB', /^(blob|raw)$/),
      encode: encodeBytes,
      decode: (raw: Buffer) => (EMPTY_BYTES.equals(raw) ? new Uint8Array() : raw),
      quirksOf: (live, { type }) => ({ type: storedIn(live.type, type) }),
      ...comparedAs('TO_BLOB', (lob) => `CAST(${lob} AS RAW(2000))`),
    },
    // In UTC and without a zone, as a column with one can be neither a key nor unique.
    date: {
      ...time('TIMESTAMP(3)', /^(date|timestamp( with( local)? time zone)?)$/),
      sqlType: ({ precision = 3 }) => `TIMESTAMP(${precision})`,
      hasFullRange: true,
      encode: (instant: StoredInstant) => fullTime(instantText(instant, 'T')),
      quirksOf: ({ type }) =>
        type.endsWith('zone') ? { expression: (column) => `SYS_EXTRACT_UTC(${column})` } : undefined,
    },
    // A DATE has a time of day too, so it stands for a plainDateTime.
    plainDate: time('TIMESTAMP(0)'),
    plainTime: plain('VARCHAR2(15 CHAR)', /^n?varchar2$/),
    plainDateTime: time('TIMESTAMP(6)'),
  };
}
