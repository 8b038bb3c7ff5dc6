import type { Dialect } from '@tsdo/sql';
import { bindName, RETURNED } from './binds.js';
import { ddlFor } from './ddl.js';
import { classify } from './faults.js';
import { quote } from './names.js';
import { queryDialectFor } from './query-dialect.js';
import { scriptDialectFor } from './script-dialect.js';
import type { Server } from './server.js';
import { typesFor } from './types.js';

export function dialectFor(server: Server): Dialect {
  const types = typesFor(server);
  return {
    types,
    quote,
    reservedColumnNames: /^rowid$/i,
    quotedText: /[Nn]?[Qq]'(?:\[[^]*?\]|\{[^]*?\}|\([^]*?\)|<[^]*?>|(\S)[^]*?\1)'/y,
    placeholder: (position) => `:${bindName(position)}`,
    begin: (isolation = 'read-committed') =>
      isolation.startsWith('read-') ? [] : ['SET TRANSACTION ISOLATION LEVEL SERIALIZABLE'],
    keepsSavepoints: true,
    lockClause: (alias, key) => ` FOR UPDATE OF ${alias}.${key}`,
    defaultRow: (key) => `(${key}) VALUES (DEFAULT)`,
    returning: (expression) => ` RETURNING ${expression} INTO :${RETURNED}`,
    generatedKeyQuery: ({ table }, selected, rowid) => [
      `SELECT ${selected} FROM ${table.sql} WHERE ROWID = :${bindName(1)}`,
      [rowid],
    ],
    classify,
    ddl: ddlFor(server, types),
    query: queryDialectFor(server, types),
    script: scriptDialectFor(server),
  };
}
