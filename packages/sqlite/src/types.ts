import type { ScalarKind, TypeMapping } from '@tsdo/sql';

// SQLite goes by a column's affinity, which it takes from words in the declared type.
const NOT_NUMERIC = /char|clob|text|^$|^any$|uuid|json|enum|string/;
const INTEGERS = /int|numeric|decimal|number|^$|^any$/;
const TIMES = /char|clob|text|date|time|^$|^any$/;

const text = (fits: RegExp): TypeMapping => ({ sqlType: () => 'TEXT', fits });
const integer: TypeMapping = { sqlType: () => 'INTEGER', fits: INTEGERS };
const varchar: TypeMapping = { sqlType: ({ length }) => `VARCHAR(${length})`, fits: NOT_NUMERIC };

export const types: Record<ScalarKind, TypeMapping> = {
  string: varchar,
  enum: varchar,
  text: text(NOT_NUMERIC),
  uuid: text(NOT_NUMERIC),
  json: text(NOT_NUMERIC),
  int: integer,
  long: integer,
  bigint: { ...integer, read: (expression) => `CAST(${expression} AS TEXT)` },
  double: { sqlType: () => 'REAL', fits: /real|floa|doub|numeric|decimal|number|^$|^any$/ },
  decimal: {
    ...text(/char|text|numeric|decimal|number|money|^$|^any$/),
    sortKey: (expression) => `tsdo_decimal_key(${expression})`,
  },
  boolean: {
    sqlType: () => 'INTEGER',
    fits: /int|bool|bit|numeric|^$|^any$/,
    encode: (value: boolean) => Number(value),
  },
  bytes: { sqlType: () => 'BLOB', fits: /blob|binary|^$|^any$/ },
  date: { ...text(TIMES), encode: (instant: number) => new Date(instant).toISOString() },
  plainDate: text(TIMES),
  plainTime: text(TIMES),
  plainDateTime: text(TIMES),
};
