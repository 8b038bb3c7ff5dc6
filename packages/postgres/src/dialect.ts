import type { Dialect, Run } from '@tsdo/sql';
import { bulk, cursors } from './bulk-dialect.js';
import { ddl, quote } from './ddl.js';
import { classify } from './faults.js';
import { detectQueryDialect, query } from './query-dialect.js';
import { searchIndexIn } from './search.js';
import { arrayPlaceholder, types, typesWithoutIcu } from './types.js';
import { script } from './script-dialect.js';

export const dialect: Dialect = {
  types,
  quote,
  reservedColumnNames: /^([xc]min|[xc]max|ctid|tableoid)$/,
  quotedText: /e'(?:[^'\\]|\\.|'')*'|\$([a-z_]\w*|)\$.*?\$\1\$/isy,
  placeholder: (position) => `$${position}`,
  arrayPlaceholder,
  begin: (isolation = 'read-committed') => [
    `BEGIN ISOLATION LEVEL ${(isolation === 'snapshot' ? 'repeatable-read' : isolation).replace('-', ' ').toUpperCase()}`,
  ],
  localSettings: (settings) => [
    `SELECT ${settings.map((_, i) => `set_config($${2 * i + 1}, $${2 * i + 2}, true)`).join(', ')}`,
    settings.flat(),
  ],
  // The weaker lock still lets others add rows that refer to these.
  lockClause: (alias) => ` FOR NO KEY UPDATE OF ${alias}`,
  defaultRow: () => 'DEFAULT VALUES',
  generatedKeyQuery: ({ table, name, live }) => [
    'SELECT currval(pg_get_serial_sequence($1, $2))',
    [table.sql, live?.name ?? name],
  ],
  returnsRowsInOrder: true,
  classify,
  ddl,
  query,
  script,
  bulk,
  cursors,
};

/** The dialect for what this server has. */
export async function detectDialect(run: Run): Promise<Dialect> {
  const detected = await detectQueryDialect(run);
  if (detected === query) return dialect;
  return {
    ...dialect,
    query: detected,
    types: typesWithoutIcu,
    ddl: { ...ddl, searchIndex: searchIndexIn('default') },
  };
}
