import type { DdlDialect } from '@tsdo/sql';

export const ddl: DdlDialect = {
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
};
