import { UserError } from '@tsdo/spec';
import type mysql from 'mysql2';
import { send } from './connection.js';
import { describeServer, type Server } from './server.js';

const FOUND_ROWS = 2;
const NO_ROW_LIMIT = '18446744073709551615';

/** What each session is set to, so that no default of the server changes an answer or what is stored. */
const SETTINGS = {
  autocommit: '1',
  completion_type: '0',
  time_zone: `'+00:00'`,
  // Refuses what the server would otherwise cut or round.
  sql_mode: `'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION,NO_AUTO_VALUE_ON_ZERO'`,
  sql_select_limit: NO_ROW_LIMIT,
  sql_auto_is_null: '0',
  div_precision_increment: '4',
  foreign_key_checks: '1',
  unique_checks: '1',
};

/** The session variables that TSDO changes. Servers know the isolation level under one name or the other. */
const VARIABLES = [
  'character_set_client',
  'character_set_results',
  'collation_connection',
  ...Object.keys(SETTINGS),
  'transaction_isolation',
  'tx_isolation',
  'wsrep_sync_wait',
];

/** A server, and how its sessions are prepared. */
export interface SessionSettings {
  readonly server: Server;
  readonly setUp: readonly string[];
  /** For a borrowed connection: `save` goes before `setUp`, and `restore` undoes it. */
  readonly save: string;
  readonly restore: string;
}

/** Asks the server what it is. The session is left as it was. */
export async function sessionSettingsFor(connection: mysql.Connection): Promise<SessionSettings> {
  await send(connection, `SET @tsdo_row_limit = @@SESSION.sql_select_limit, sql_select_limit = ${NO_ROW_LIMIT}`);
  const names = [...VARIABLES, 'wsrep_on'].map((name) => `'${name}'`).join(', ');
  const { rows } = await send(connection, `SHOW SESSION VARIABLES WHERE Variable_name IN (${names})`);
  await send(connection, 'SET sql_select_limit = @tsdo_row_limit');
  const variables = new Map(rows as [string, string][]);
  checkUsable(connection, variables);
  const server = await describeServer(connection.promise());
  const known = VARIABLES.filter((name) => variables.has(name));
  const assignments = Object.entries(SETTINGS).flatMap(([name, value]) =>
    variables.has(name) ? `${name} = ${value}` : [],
  );
  // On Galera, a read must first wait for what other nodes have committed.
  if (variables.get('wsrep_on') === 'ON') assignments.push('wsrep_sync_wait = @@wsrep_sync_wait | 1');
  return {
    server,
    setUp: [
      `SET NAMES utf8mb4 COLLATE ${server.collation}, ${assignments.join(', ')}`,
      'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
    ],
    save: `SET ${known.map((name) => `@tsdo_${name} = @@SESSION.${name}`).join(', ')}`,
    restore: `SET ${known.map((name) => `@@SESSION.${name} = @tsdo_${name}`).join(', ')}`,
  };
}

function checkUsable(connection: mysql.Connection, variables: ReadonlyMap<string, string>): void {
  const { clientFlags } = connection.config as { clientFlags?: number };
  const lacking =
    (variables.get('character_set_client') !== 'utf8mb4' && `charset: 'utf8mb4'`) ||
    (!(clientFlags! & FOUND_ROWS) && 'the flag FOUND_ROWS, which mysql2 sets by default');
  if (lacking) throw new UserError(`The connections of mysql2 must have ${lacking}.`, { code: 'INVALID_OPTION' });
}
