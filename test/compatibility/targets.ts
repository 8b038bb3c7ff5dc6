// What the compatibility table is made from. A target whose server is not named in the environment is left out.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { H2_JAR } from '../../packages/oracle/test/stand-in/bridge.js';
import { STAND_IN_URL } from '../../packages/oracle/test/stand-in/address.js';
import { unjudged } from '../../packages/oracle/test/stand-in/unjudged.js';
import { mysqlServer, postgres, sqlite } from '../support/databases.js';
import { root } from '../support/root.js';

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

/**
 * `packed` ones run from tarballs outside the checkout. `tables` is a query for what the kit left behind.
 * `maxSkipped` is a share of all cases. The slowest come first.
 */
export const targets = {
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
  sqlite: { ...onSqlite, maxSkipped: 0.05 },
  'sqlite-fallbacks': withFallbacks(onSqlite),
  oracle: {
    adapter: join(root, 'packages/oracle/src/index.ts'),
    lacks: !process.env.ORACLE_URL && 'Set ORACLE_URL',
    create: fixed(process.env.ORACLE_URL),
  },
};
