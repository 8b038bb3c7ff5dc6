import type { ScalarKind, TypeMapping } from '@tsdo/sql';

// SQLite goes by a column's affinity, which it takes from words in the declared type.
const NOT_NUMERIC = /char|clob|text|^$|^any$|uuid|json|enum|string/;
const INTEGERS = /int|numeric|decimal|number|^$|^any$/;
const TIMES = /char|clob|text|date|time|^$|^any$/;

// Each kind has a declared type of its own, so that a migration can tell what a column holds.
const text = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });
const integer: TypeMapping = { sqlType: () => 'INTEGER', fits: INTEGERS };
const varchar: TypeMapping = { sqlType: ({ length }) => `VARCHAR(${length})`, fits: NOT_NUMERIC };

export const types: Record<ScalarKind, TypeMapping> = {
  string: varchar,
  enum: varchar,
  text: text('TEXT', NOT_NUMERIC),
  uuid: text('UUID TEXT', NOT_NUMERIC),
  json: text('JSON TEXT', NOT_NUMERIC),
  int: { ...integer, sqlType: () => 'INT' },
  long: integer,
  bigint: { ...integer, sqlType: () => 'BIGINT', read: (expression) => `CAST(${expression} AS TEXT)` },
  double: { sqlType: () => 'REAL', fits: /real|floa|doub|numeric|decimal|number|^$|^any$/ },
  decimal: {
    sqlType: ({ precision, scale }) => `DECIMAL TEXT(${precision}, ${scale})`,
    fits: /char|text|numeric|decimal|number|money|^$|^any$/,
    sortKey: (expression) => `tsdo_decimal_key(${expression})`,
  },
  boolean: {
    sqlType: () => 'BOOLEAN',
    fits: /int|bool|bit|numeric|^$|^any$/,
    encode: (value: boolean) => Number(value),
  },
  bytes: { sqlType: () => 'BLOB', fits: /blob|binary|^$|^any$/ },
  date: { ...text('INSTANT TEXT', TIMES), encode: (instant: number) => new Date(instant).toISOString() },
  plainDate: text('DATE TEXT', TIMES),
  plainTime: text('TIME TEXT', TIMES),
  plainDateTime: text('DATETIME TEXT', TIMES),
};
