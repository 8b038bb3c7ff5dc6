// Writes the dumps of a new format, once, when that format is introduced. It needs both servers, and their dump tools:
//
//   npx tsx --tsconfig tsconfig.json test/formats/write.ts format-2
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getObjectId } from '@tsdo/spec';
import { mysqlServer, postgres, sqlite } from '../support/databases.js';
import { run } from '../support/run.js';
import { contents } from './contents.js';
import { folderOf, tsdo } from './dumps.js';

async function dumpSqlite({ sql }) {
  const statements = ['PRAGMA foreign_keys = OFF'];
  const parts = await sql(`SELECT type, name, sql FROM sqlite_master WHERE sql NOT NULL ORDER BY type DESC, name`);
  statements.push(...parts.filter(({ name }) => name !== 'sqlite_sequence').map((part) => part.sql));
  for (const { name } of parts.filter(({ type, name }) => type === 'table' && name !== 'sqlite_sequence')) {
    const columns = await sql(`SELECT name FROM pragma_table_info('${name}')`);
    const values = columns.map((column) => `quote("${column.name}")`).join(` || ', ' || `);
    for (const { row } of await sql(`SELECT ${values} AS row FROM "${name}"`)) {
      statements.push(`INSERT INTO "${name}" VALUES (${row})`);
    }
  }
  return statements.map((statement) => `${statement};\n`).join('');
}

// Without the schema's name and psql's own commands, so that the driver can load it into any schema.
async function dumpPostgres({ sql }) {
  const [{ name }] = await sql('SELECT current_schema() AS name');
  const options = ['--inserts', '--no-owner', '--no-privileges', '--schema', name];
  return (await run('pg_dump', [...options, process.env.POSTGRES_URL]))
    .split('\n')
    .filter((line) => !/^($|--|\\|SET |CREATE SCHEMA |SELECT pg_catalog\.set_config)/.test(line))
    .join('\n')
    .replaceAll(`${name}.`, '');
}

async function dumpMariadb({ url }) {
  const { hostname, port, username, password, pathname } = new URL(url);
  const options = ['--no-defaults', '--compact', '--hex-blob', '--default-character-set=utf8mb4'];
  const address = ['--protocol=tcp', `--host=${hostname}`, `--port=${port || 3306}`, `--user=${username}`];
  const dump = await run('mariadb-dump', [...options, ...address, pathname.slice(1)], {
    env: { MYSQL_PWD: decodeURIComponent(password) },
  });
  return `SET foreign_key_checks = 0;\n${dump.replace(/^\/\*.*\n/gm, '')}`;
}

async function store(database, url) {
  const objects = contents();
  delete objects.ticket.number;
  const classes = Object.values(objects).map((object) => object.constructor);
  await using pmf = await database.getPersistenceManagerFactory({ url, classes });
  await pmf.transaction((pm) => pm.makePersistentAll(Object.values(objects)));
  return Object.fromEntries(Object.entries(objects).map(([name, object]) => [name, String(getObjectId(object))]));
}

const [format] = process.argv.slice(2);
if (!/^format-\d+$/.test(format)) throw new Error('Name the format, as in format-2.');

for (const [database, dump] of [
  [sqlite, dumpSqlite],
  [postgres, dumpPostgres],
  [mysqlServer, dumpMariadb],
]) {
  const folder = folderOf(format, database);
  if (existsSync(folder)) throw new Error(`${folder} exists, and a dump is never written again.`);
  mkdirSync(folder, { recursive: true });
  const scratch = await database.create();
  try {
    for (const [title, env] of [['first tables', { FIRST_MIGRATION: 'yes' }], ['rename caption']]) {
      await tsdo(scratch.url, folder, ['migrate', 'new', title], env);
      await tsdo(scratch.url, folder, ['migrate', 'up']);
    }
    writeFileSync(join(folder, 'ids.json'), `${JSON.stringify(await store(database, scratch.url), null, 2)}\n`);
    writeFileSync(join(folder, 'dump.sql'), await dump(scratch));
  } finally {
    await scratch.remove();
  }
}
