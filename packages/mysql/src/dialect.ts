import type { Dialect } from '@tsdo/sql';
import { bulkDialectFor, cursors } from './bulk-dialect.js';
import { ddlFor } from './ddl.js';
import { classify } from './faults.js';
import { quote } from './literals.js';
import { queryDialectFor } from './query-dialect.js';
import { script } from './script-dialect.js';
import type { Server } from './server.js';
import { typesFor } from './types.js';

export function dialectFor(server: Server): Dialect {
  const types = typesFor(server);
  return {
    types,
    quote,
    quotedText: /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy,
    comment: /#.*/y,
    placeholder: () => '?',
    begin(isolation = 'read-committed') {
      const level = (isolation === 'snapshot' ? 'repeatable-read' : isolation).replace('-', ' ').toUpperCase();
      return isolation === 'read-committed' ? ['BEGIN'] : [`SET TRANSACTION ISOLATION LEVEL ${level}`, 'BEGIN'];
    },
    lockClause: (alias) => (server.locksOneTable ? ` FOR UPDATE OF ${alias}` : ' FOR UPDATE'),
    locksScannedRows: true,
    // A number would be bound as a double, which MySQL 8 refuses here.
    rowCount: (count, bind) => bind(String(count)),
    defaultRow: () => '() VALUES ()',
    returnsRowsInOrder: true,
    classify,
    ddl: ddlFor(server, types),
    query: queryDialectFor(server),
    script,
    bulk: bulkDialectFor(server),
    cursors,
  };
}
