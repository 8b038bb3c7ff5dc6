// What the compatibility table is made from. A target whose server is not named in the environment is left out.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { H2_JAR } from '../../packages/oracle/test/stand-in/bridge.js';
import { STAND_IN_URL } from '../../packages/oracle/test/stand-in/address.js';
import { unjudged } from '../../packages/oracle/test/stand-in/unjudged.js';
import { runtimes } from '../runtimes/runtimes.js';
import { mysqlServer, postgres, sqlite } from '../support/databases.js';
import { root } from '../support/root.js';
import { chromium, toolPath } from '../support/tools.js';

const fixed = (url) => async () => ({ url, remove() {} });

function server(adapter, variable, database, tables) {
  const url = process.env[variable];
  return { adapter, packed: true, lacks: !url && `Set ${variable}`, create: () => database.create(url), tables };
}

const onPostgres = (variable) =>
  server(
    '@tsdo/postgres',
    variable,
    postgres,
    'SELECT table_name FROM information_schema.tables WHERE table_schema = current_schema()',
  );
const onMysql = (variable) => server('@tsdo/mysql', variable, mysqlServer, 'SHOW TABLES');
const onSqlite = {
  adapter: '@tsdo/sqlite',
  packed: true,
  create: sqlite.create,
  tables: `SELECT name FROM sqlite_master WHERE name <> 'sqlite_sequence'`,
};
const withFallbacks = (target) => ({ ...target, fallbacks: true });

const NEEDS_TOOLS = 'Run .ci/install-tools';

function inRuntime(name, target) {
  const runtime = runtimes[name];
  return { ...target, runtime, maxSkipped: 0.05, lacks: existsSync(runtime[0]) ? target.lacks : NEEDS_TOOLS };
}

// Waiting for the disk would prove nothing about a driver.
const ownSqlite = (name, driver) =>
  inRuntime(name, { ...onSqlite, options: { driver, pragmas: { synchronous: 'off' } } });

/**
 * `packed` ones run from tarballs outside the checkout. `tables` is a query for what the kit left behind.
 * `maxSkipped` is a share of all cases. `runtime` is a command to use in place of this Node. The slowest come first.
 */
export const targets = {
  chromium: {
    inChromium: true,
    adapter: '@tsdo/pglite',
    lacks: !(chromium && existsSync(toolPath('playwright-core'))) && NEEDS_TOOLS,
    create: fixed('pglite:memory'),
    maxSkipped: 0.05,
  },
  'oracle-stand-in': {
    adapter: join(root, 'packages/oracle/test/stand-in/index.ts'),
    lacks: !existsSync(H2_JAR) && `Install Java and H2, and set H2_JAR if it is not ${H2_JAR}`,
    create: fixed(STAND_IN_URL),
    unjudged,
  },
  pglite: { adapter: join(root, 'packages/pglite/src/index.ts'), create: fixed('pglite:memory') },
  'mysql-8.4': onMysql('MYSQL84_URL'),
  mysql: { ...onMysql('MYSQL_URL'), maxSkipped: 0.05 },
  'mysql-5.7': onMysql('MYSQL57_URL'),
  postgres: { ...onPostgres('POSTGRES_URL'), maxSkipped: 0.05 },
  'postgres-18': onPostgres('POSTGRES18_URL'),
  'postgres-fallbacks': withFallbacks(onPostgres('POSTGRES_URL')),
  'bun-postgres': inRuntime('bun', onPostgres('POSTGRES_URL')),
  'deno-postgres': inRuntime('deno', onPostgres('POSTGRES_URL')),
  'node-22': ownSqlite('node-22', 'node:sqlite'),
  'node-24': ownSqlite('node-24', 'node:sqlite'),
  bun: ownSqlite('bun', 'bun:sqlite'),
  deno: ownSqlite('deno', 'node:sqlite'),
  sqlite: { ...onSqlite, maxSkipped: 0.05 },
  'sqlite-fallbacks': withFallbacks(onSqlite),
  oracle: {
    adapter: join(root, 'packages/oracle/src/index.ts'),
    lacks: !process.env.ORACLE_URL && 'Set ORACLE_URL',
    create: fixed(process.env.ORACLE_URL),
  },
};
