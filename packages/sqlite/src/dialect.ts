import type { Dialect, Fault, ScalarKind, TypeMapping } from '@tsdo/sql';

// SQLite goes by a column's affinity, which it takes from words in the declared type.
const NOT_NUMERIC = /char|clob|text|^$|^any$|uuid|json|enum|string/;
const INTEGERS = /int|numeric|decimal|number|^$|^any$/;
const TIMES = /char|clob|text|date|time|^$|^any$/;

const text = (fits: RegExp): TypeMapping => ({ sqlType: () => 'TEXT', fits });
const integer: TypeMapping = { sqlType: () => 'INTEGER', fits: INTEGERS };
const varchar: TypeMapping = { sqlType: ({ length }) => `VARCHAR(${length})`, fits: NOT_NUMERIC };

const types: Record<ScalarKind, TypeMapping> = {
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

const FAULTS: [RegExp, Fault['kind']][] = [
  [/^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|ROWID)/, 'unique'],
  [/^SQLITE_CONSTRAINT_FOREIGNKEY/, 'foreign-key'],
  [/^SQLITE_CONSTRAINT_NOTNULL/, 'not-null'],
  [/^SQLITE_(CONSTRAINT_DATATYPE|TOOBIG|MISMATCH)/, 'value'],
  [/^SQLITE_CONSTRAINT/, 'check'],
  [/^SQLITE_(BUSY|LOCKED)/, 'timeout'],
  [/^SQLITE_(CANTOPEN|NOTADB)/, 'connection'],
  [/^SQLITE_ERROR .*(no such (table|column)|has no column)/, 'schema'],
];

function classify(error: unknown): Fault {
  const { code, message } = error as NodeJS.ErrnoException;
  const kind = FAULTS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? 'other';
  const names = /^(?:UNIQUE|NOT NULL) constraint failed: (.*)/.exec(message)?.[1].split(', ');
  return { kind, columns: names?.map((name) => name.slice(name.indexOf('.') + 1)) };
}

export const dialect: Dialect = {
  types,
  quote: (identifier) => `"${identifier.replaceAll('"', '""')}"`,
  placeholder: () => '?',
  // The write lock is taken at once: a transaction that has read cannot always get it later.
  begin: () => ['BEGIN IMMEDIATE'],
  lockClause: () => '',
  paging: (limit, offset, bind) => ` LIMIT ${bind(limit)}${offset > 0 ? ` OFFSET ${bind(offset)}` : ''}`,
  orderBy: (expression, descending, nulls) =>
    `${expression}${descending ? ' DESC' : ''}${nulls ? ` NULLS ${nulls.toUpperCase()}` : ''}`,
  defaultRow: 'DEFAULT VALUES',
  classify,
  ddl: {
    generatedKey: () => 'INTEGER PRIMARY KEY AUTOINCREMENT',
    now: `(strftime('%Y-%m-%dT%H:%M:%fZ', 'now'))`,
    literal(value) {
      if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
      return typeof value === 'string' ? `'${value.replaceAll(`'`, `''`)}'` : String(value);
    },
    tableOptions: '',
    indexedColumn: ({ sql }) => sql,
    dropTables: (tables) => ['PRAGMA defer_foreign_keys = true', ...tables.map((table) => `DROP TABLE ${table}`)],
    lock: [],
    unlock: [],
  },
};
