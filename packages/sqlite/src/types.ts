import type { ScalarKind, TypeMapping } from '@tsdo/sql';
import {
  booleanQuirks,
  comparableInstant,
  dateTimeQuirks,
  decimalQuirks,
  doubleQuirks,
  instantQuirks,
  integerQuirks,
  microsecondInstants,
  parseComparableInstant,
  textQuirks,
  timeQuirks,
  verbatim,
} from './existing-columns.js';

// SQLite goes by a column's affinity, which it takes from words in the declared type.
const NOT_NUMERIC = /char|clob|text|^$|^any$|uuid|json|enum|string/;
const INTEGERS = /int|bool|bit|numeric|decimal|number|year|^$|^any$/;
const TIMES = /char|clob|text|date|time|^$|^any$/;

// Each kind has a declared type of its own, so that a migration can tell what a column holds.
const text = (sqlType: string): TypeMapping => ({ sqlType: () => sqlType, fits: NOT_NUMERIC, quirksOf: textQuirks });
const time = (sqlType: string): TypeMapping => ({ sqlType: () => sqlType, fits: TIMES, quirksOf: () => verbatim });
const integer = (sqlType: string): TypeMapping => ({ sqlType: () => sqlType, fits: INTEGERS, quirksOf: integerQuirks });
const varchar: TypeMapping = { ...text(''), sqlType: ({ length }) => `VARCHAR(${length})` };

export const types: Record<ScalarKind, TypeMapping> = {
  string: varchar,
  enum: varchar,
  text: text('TEXT'),
  uuid: text('UUID TEXT'),
  json: text('JSON TEXT'),
  int: integer('INT'),
  // Some programs keep epoch milliseconds in a column that they declare as a time.
  long: { ...integer('INTEGER'), fits: new RegExp(`${INTEGERS.source}|^(datetime|timestamp)$`) },
  bigint: { ...integer('BIGINT'), read: (expression) => `CAST(${expression} AS TEXT)` },
  double: { sqlType: () => 'REAL', fits: /real|floa|doub|numeric|decimal|number|^$|^any$/, quirksOf: doubleQuirks },
  decimal: {
    sqlType: ({ precision, scale }) => `DECIMAL TEXT(${precision}, ${scale})`,
    fits: /char|text|numeric|decimal|number|money|^$|^any$/,
    // A numeric column keeps whole numbers as integers, which the driver would round.
    read: (expression) =>
      /^(\w+\.)?"[^"]*"$/.test(expression)
        ? `iif(typeof(${expression}) = 'integer', CAST(${expression} AS TEXT), ${expression})`
        : expression,
    sortKey: (expression) => `tsdo_decimal_key(${expression})`,
    quirksOf: decimalQuirks,
  },
  boolean: {
    ...integer('BOOLEAN'),
    fits: /int|bool|bit|numeric|^$|^any$/,
    encode: (value: boolean) => Number(value),
    quirksOf: booleanQuirks,
  },
  bytes: { sqlType: () => 'BLOB', fits: /blob|binary|^$|^any$/ },
  date: {
    sqlType: ({ precision }) => `INSTANT TEXT${precision ? `(${precision})` : ''}`,
    fits: TIMES,
    hasFullRange: true,
    encode: comparableInstant,
    decode: parseComparableInstant,
    ownQuirksOf: ({ precision }) => (precision ? microsecondInstants : undefined),
    quirksOf: instantQuirks,
  },
  plainDate: time('DATE TEXT'),
  plainTime: { ...time('TIME TEXT'), quirksOf: timeQuirks },
  plainDateTime: { ...time('DATETIME TEXT'), quirksOf: dateTimeQuirks },
};

/** Ends a statement whose integers are to be read as bigints. TSDO's own select those that are large as text. */
export const EXACT_INTEGERS = ' /* exact integers */';
