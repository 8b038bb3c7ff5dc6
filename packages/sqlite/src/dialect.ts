import type { Dialect, Run } from '@tsdo/sql';
import { bulk, cursors } from './bulk-dialect.js';
import { ddl } from './ddl.js';
import { classify } from './faults.js';
import { quote } from './literals.js';
import { query, queryWithWholeText } from './query-dialect.js';
import { script } from './script-dialect.js';
import { types } from './types.js';

export const dialect: Dialect = {
  types,
  quote,
  quotedText: /\[[^\]]*\]/y,
  placeholder: () => '?',
  // The write lock is taken at once: a transaction that has read cannot always get it later.
  begin: () => ['BEGIN IMMEDIATE'],
  lockClause: () => '',
  // SQLite plans a statement anew each time that a bare parameter of its LIMIT is bound.
  rowCount: (count, bind) => `+${bind(count)}`,
  defaultRow: () => 'DEFAULT VALUES',
  classify,
  ddl,
  query,
  script,
  bulk,
  cursors,
};

/** The dialect for a driver, which may pass a function only the text before a NUL. */
export async function detectDialect(run: Run): Promise<Dialect> {
  const cutsText = await run('SELECT tsdo_length(char(0))').then(
    ({ rows }) => rows[0][0] === 0,
    () => false,
  );
  return cutsText ? { ...dialect, query: queryWithWholeText } : dialect;
}
