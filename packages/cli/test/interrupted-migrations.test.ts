// The command is killed while the server runs one of its statements.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { describe, expect, it, vi } from 'vitest';
import { databases, mysqlServer, postgres } from '../../../test/support/databases.js';
import { root } from '../../../test/support/root.js';
import { hasTools } from '../../../test/support/tools.js';
import { workspace } from './workspace.js';

const LOADER = pathToFileURL(join(root, 'node_modules/tsx/dist/loader.mjs')).href;
const PATIENCE = { timeout: 120_000, interval: 20 };

/** Starts `migrate up` in a process, and kills that once `find` gives the server's session. */
async function killedUp({ cwd, url }, find) {
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(root, 'test/support/tsconfig.sources.json') };
  const args = ['--import', LOADER, join(root, 'packages/cli/src/main.ts'), 'migrate', 'up', '--url', url];
  const child = spawn(process.execPath, args, { cwd, env, stdio: 'ignore' });
  try {
    return await vi.waitUntil(find, PATIENCE);
  } finally {
    child.kill('SIGKILL');
    await once(child, 'exit');
  }
}

describe.runIf(hasTools && databases.includes(mysqlServer))(
  'on MySQL, a killed migration',
  { timeout: 180_000 },
  () => {
    const running = (sql, state) => async () =>
      (await sql(`SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND state LIKE '${state}'`))[0];

    async function withScript(statement) {
      const own = await workspace(mysqlServer);
      await own.sql(`CREATE TABLE a (n int); CREATE TABLE b (n int); INSERT INTO a VALUES (1);
      CREATE PROCEDURE p() INSERT INTO b VALUES (SLEEP(1) + 5)`);
      await own.write(
        'migrations/1.sql',
        `SET @n = 2; INSERT INTO b VALUES (1);\n${statement};\nINSERT INTO b VALUES (@n);`,
      );
      return own;
    }

    it('resumes after DDL that the server went on to finish', async () => {
      const own = await withScript('CREATE TABLE c AS SELECT SLEEP(1) AS n');
      await killedUp(own, running(own.sql, 'User sleep'));
      await own.tsdo('migrate', 'up');
      expect(await own.sql('SELECT n FROM b UNION ALL SELECT n FROM c')).toEqual([{ n: 1 }, { n: 2 }, { n: 0 }]);
    });

    it.each([
      ['took effect', 'ALTER TABLE a ADD m int'],
      ['did not', 'DO 0'],
    ])('resumes at an ALTER TABLE that %s', async (_, meanwhile) => {
      const own = await withScript('ALTER TABLE a ADD m int');
      const reader = await mysql.createConnection(own.url);
      await reader.query('BEGIN');
      await reader.query('SELECT * FROM a');
      const { id } = await killedUp(own, running(own.sql, '%metadata lock'));
      // Whether the server finishes the statement is a race, so each outcome is brought about here.
      await own.sql(`KILL ${id}`).catch(() => {});
      await reader.end();
      await own.sql(meanwhile);
      await own.tsdo('migrate', 'up');
      expect(await own.sql('SELECT b.n, m FROM a, b ORDER BY 1')).toEqual([1, 2].map((n) => ({ n, m: null })));
    });

    it('asks about a statement whose outcome cannot be told', async () => {
      const own = await withScript('CALL p()');
      await killedUp(own, running(own.sql, 'User sleep'));
      expect(await own.fails(1, 'migrate', 'up')).toMatch(/1\.sql:2: .*may or may not.*--interrupted skip/);
      await own.tsdo('migrate', 'up', '--interrupted', 'skip');
      expect(await own.sql('SELECT n FROM b ORDER BY n')).toEqual([{ n: 1 }, { n: 2 }]);
    });
  },
);

describe.runIf(hasTools && databases.includes(postgres))(
  'on PostgreSQL, a killed index build',
  { timeout: 180_000 },
  () => {
    it.each([
      ['finished', false],
      ['abandoned', true],
    ])('that the server %s is resumed', async (_, isTerminated) => {
      const own = await workspace(postgres);
      await own.sql('CREATE TABLE a (n int)');
      await own.write('migrations/1.sql', '-- tsdo:no-transaction\nCREATE INDEX CONCURRENTLY ON a (n);');
      const writer = new pg.Client(own.url);
      await writer.connect();
      await writer.query('BEGIN; INSERT INTO a VALUES (1)');
      const waiting = `SELECT pid FROM pg_stat_progress_create_index WHERE relid = 'a'::regclass AND phase LIKE 'waiting%'`;
      const { pid } = await killedUp(own, async () => (await own.sql(waiting))[0]);
      if (isTerminated) await own.sql(`SELECT pg_terminate_backend(${pid})`);
      await writer.end();
      await own.tsdo('migrate', 'up');
      expect(await own.sql(`SELECT indisvalid FROM pg_index WHERE indrelid = 'a'::regclass`)).toEqual([
        { indisvalid: true },
      ]);
    });
  },
);
