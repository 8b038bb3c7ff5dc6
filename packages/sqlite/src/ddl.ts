import { standardObjects, type DdlDialect } from '@tsdo/sql';
import { convert } from './convert.js';
import { literal, quote } from './literals.js';
import { computedIndex, forChecks } from './portable-schema.js';
import { rebuildTable } from './rebuild.js';
import { searchIndex } from './search.js';

const now = `(strftime('%Y-%m-%dT%H:%M:%fZ', 'now'))`;

export const ddl: DdlDialect = {
  computedIndex,
  check: standardObjects(quote).check,
  forChecks,
  generatedKey: () => 'INTEGER PRIMARY KEY AUTOINCREMENT',
  now,
  currentTimestamp: ({ kind }) => (kind === 'date' ? now : `(strftime('%Y-%m-%dT%H:%M:%S', 'now'))`),
  literal,
  tableOptions: '',
  indexedColumn: (column) => column,
  dropTables: (tables) => ['PRAGMA defer_foreign_keys = true', ...tables.map((table) => `DROP TABLE ${table}`)],
  rebuildTable,
  searchIndex,
  typeKey: 'sqlite',
  convert,
  // With foreign keys on, dropping a table that is being rebuilt would delete its children.
  uncheckedKeys: {
    off: 'PRAGMA foreign_keys = false',
    on: 'PRAGMA foreign_keys = true',
    violations: 'PRAGMA foreign_key_check',
  },
  lock: [],
  unlock: [],
};
