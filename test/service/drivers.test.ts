// What each adapter does with its driver: prepared statements, existing pools and options.
import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { ConstraintError, TimeoutError } from '@tsdo/spec';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';
import { root } from '../support/root.js';
import { onSources, run } from '../support/run.js';
import { scratchDatabase } from '../support/scratch.js';
import { account, Account, accountsOn, balanceOf, deposit, failureOf, holding, until } from './accounts.js';

const pool = { max: 1 };

async function runDistinctQueries(pmf, count) {
  for (let i = 1; i <= count; i++)
    await pmf.scope((pm) => pm.newQuery(Account, `balance > ${new Array(i).fill(':n').join(' + ')}`).execute(1));
}

describe.each([sqlite, postgres, mysqlServer].filter((each) => databases.includes(each)))('on $name', (database) => {
  const scratch = scratchDatabase(database);

  it('a statement that runs again is not prepared again', async () => {
    const pmf = await accountsOn(scratch).open({ pool });
    await balanceOf(pmf);
    const before = pmf.getStatistics().statements;
    await balanceOf(pmf, 'b');
    expect(pmf.getStatistics().statements).toEqual({ ...before, hits: before.hits + 1 });
  });

  it.each([true, false])('prepared statements survive a schema change (optimistic: %s)', async (optimistic) => {
    const { open, table } = accountsOn(scratch);
    const pmf = await open({ pool });
    await deposit(pmf, 1, { optimistic });
    await scratch.sql(`ALTER TABLE ${table} ADD COLUMN note varchar(10)`);
    if (database === postgres)
      await scratch.sql(`ALTER TABLE ${table} ALTER balance TYPE bigint, ALTER code TYPE text`);
    if (database === mysqlServer) await scratch.sql(`ALTER TABLE ${table} MODIFY balance bigint NOT NULL`);
    expect(await deposit(pmf, 1, { optimistic })).toBe(102);
  });

  it('a process exits once its factory is closed, whatever was left open', async () => {
    const adapter = `@tsdo/${scratch.url.match(/^\w+/)[0].replace('postgresql', 'postgres')}`;
    const printed = await run(process.execPath, onSources('test/service/left-open.ts', adapter, scratch.url), {
      cwd: root,
    });
    expect(printed).toBe('closed\n');
  });
});

describe.runIf(databases.includes(postgres))('pg', () => {
  const scratch = scratchDatabase(postgres);

  function newPool(options = {}) {
    const existingPool = new pg.Pool({ connectionString: scratch.url, max: 1, ...options });
    onTestFinished(() => existingPool.end());
    return existingPool;
  }

  it('an existing pool is used, keeps its own parsers, and outlives the factory', async () => {
    const existingPool = newPool({ types: { getTypeParser: () => (text) => `parsed ${text}` } });
    const pmf = await accountsOn(scratch).open({ existingPool });
    expect([await deposit(pmf, 1), existingPool.totalCount]).toEqual([101, 1]);
    await pmf.close();
    expect((await existingPool.query('SELECT 1 AS one')).rows).toEqual([{ one: 'parsed 1' }]);
    expect(existingPool.listenerCount('error')).toBe(0);
  });

  it('an existing pool that the application has exhausted is a TimeoutError', async () => {
    const existingPool = newPool();
    const { open } = accountsOn(scratch);
    await open({ existingPool });
    const pmf = await open({ existingPool, pool: { acquireTimeoutMs: 50 } });
    const client = await existingPool.connect();
    expect(await failureOf(balanceOf(pmf))).toBeInstanceOf(TimeoutError);
    client.release();
    await vi.waitFor(async () => expect(await balanceOf(pmf)).toBe(100), 60_000);
  });

  it('the server keeps no more statements than the limit, nor those of factories that have closed', async () => {
    const existingPool = newPool();
    const { open } = accountsOn(scratch);
    for (let round = 0; round < 3; round++) {
      const pmf = await open({ existingPool, preparedStatements: 4 });
      await runDistinctQueries(pmf, 10);
      await pmf.close();
    }
    expect((await existingPool.query('SELECT name FROM pg_prepared_statements')).rowCount).toBe(4);
  });

  it('a statement that the session has lost is prepared again', async () => {
    const existingPool = newPool();
    const pmf = await accountsOn(scratch).open({ existingPool });
    await deposit(pmf, 1);
    await existingPool.query('DEALLOCATE ALL');
    expect(await deposit(pmf, 1)).toBe(102);
  });

  it('driverOptions reach pg, and fill in what the URL leaves out', async () => {
    const url = new URL(scratch.url);
    const driverOptions = { user: url.username, application_name: `app${process.pid}` };
    url.username = '';
    await accountsOn(scratch).open({ url: url.href, driverOptions });
    const sessions = await scratch.sql(
      `SELECT DISTINCT usename FROM pg_stat_activity WHERE application_name = 'app${process.pid}'`,
    );
    expect(sessions).toEqual([{ usename: driverOptions.user }]);
  });

  it.each([{ maxUses: 1 }, { maxLifetimeSeconds: 0.001 }, { idleTimeoutMillis: 1 }])(
    'the limit %j of driverOptions ends connections',
    async (driverOptions) => {
      const pmf = await accountsOn(scratch).open({ driverOptions });
      await balanceOf(pmf);
      await until(() => pmf.getStatistics().pool.idle === 0);
      expect([await deposit(pmf, 1), pmf.getStatistics().pool.inUse]).toEqual([101, 0]);
    },
  );

  it('onConnect of driverOptions prepares each connection, and its failure loses the pool no place', async () => {
    let failures = 0;
    const onConnect = (client) => client.query(failures-- > 0 ? 'nonsense' : `SET app.name = 'ready'`);
    const pmf = await accountsOn(scratch).open({ pool, driverOptions: { onConnect, maxUses: 1 } });
    const name = () => pmf.scope((pm) => pm.newQuery('sql', `select current_setting('app.name')`).executeUnique());
    await name();
    failures = 1;
    await expect(name()).rejects.toThrow('nonsense');
    expect(await name()).toBe('ready');
  });

  it(`pg's global parsers are left alone`, async () => {
    await deposit(await accountsOn(scratch).open(), 1);
    expect(await scratch.sql(`SELECT 1 AS a, 1::bigint AS b, true AS c, 'epoch'::timestamptz AS d`)).toEqual([
      { a: 1, b: '1', c: true, d: new Date(0) },
    ]);
  });

  it('an error that COMMIT raises rejects the commit as what it is', async () => {
    const { open, table, warnings } = accountsOn(scratch);
    const pmf = await open({ pool });
    await deposit(pmf, 1);
    await scratch.sql(`ALTER TABLE ${table} ADD UNIQUE (balance) DEFERRABLE INITIALLY DEFERRED`);
    const transaction = await holding(pmf, 100);
    expect(await failureOf(transaction.commit())).toBeInstanceOf(ConstraintError);
    expect([await balanceOf(pmf), warnings]).toEqual([101, []]);
  });
});

describe.runIf(databases.includes(mysqlServer))('mysql2', () => {
  const scratch = scratchDatabase(mysqlServer);
  const SETTINGS = 'SELECT @@time_zone, @@sql_mode, @@autocommit, @@collation_connection, @@character_set_results, 1.5';

  function newPool(options = {}) {
    const existingPool = mysql.createPool({ uri: scratch.url, connectionLimit: 1, ...options });
    onTestFinished(() => existingPool.end());
    return existingPool;
  }

  it('an existing pool is used whatever its settings, gets them back, and outlives the factory', async () => {
    const existingPool = newPool({
      decimalNumbers: true,
      nestTables: true,
      namedPlaceholders: true,
      typeCast: () => 'cast',
    });
    const settings = async () => (await existingPool.query({ sql: SETTINGS, typeCast: (_, next) => next() }))[0];
    await existingPool.query(`SET time_zone = '+05:00', sql_mode = 'ANSI'`);
    const before = await settings();
    const pmf = await accountsOn(scratch).open({ existingPool });
    expect(await deposit(pmf, 1)).toBe(101);
    await pmf.close();
    expect(await settings()).toEqual(before);
  });

  it('an existing pool that the application has exhausted is a TimeoutError', async () => {
    const existingPool = newPool();
    const { open } = accountsOn(scratch);
    await open();
    const pmf = await vi.waitFor(
      () => open({ existingPool: existingPool.pool, pool: { acquireTimeoutMs: 500 } }),
      60_000,
    );
    const connection = await existingPool.getConnection();
    expect(await failureOf(balanceOf(pmf))).toBeInstanceOf(TimeoutError);
    connection.release();
    await vi.waitFor(async () => expect(await balanceOf(pmf)).toBe(100), 60_000);
  });

  it.each([
    [{ charset: 'latin1' }, /utf8mb4/],
    [{ flags: ['-FOUND_ROWS'] }, /FOUND_ROWS/],
  ])('a pool with %j, which would bend data, is refused', async (options, message) => {
    await expect(accountsOn(scratch).open({ existingPool: newPool(options) })).rejects.toThrow(message);
  });

  it.each([4, 0])(
    'with a limit of %i, the server closes a statement for each that it prepares',
    async (preparedStatements) => {
      const existingPool = newPool();
      async function counts() {
        const [rows] = await existingPool.query(
          `SHOW SESSION STATUS WHERE Variable_name IN ('Com_stmt_prepare', 'Com_stmt_close')`,
        );
        return rows.map(({ Value }) => Number(Value));
      }
      const pmf = await accountsOn(scratch).open({ existingPool, preparedStatements });
      await runDistinctQueries(pmf, 10);
      const before = await counts();
      await runDistinctQueries(pmf, 10);
      expect(await counts()).toEqual(before.map((count) => count + 10));
    },
  );

  it('driverOptions reach mysql2', async () => {
    const url = new URL(scratch.url);
    const driverOptions = { database: url.pathname.slice(1) };
    url.pathname = '';
    expect(await balanceOf(await accountsOn(scratch).open({ url: url.href, driverOptions }))).toBe(100);
  });
});

describe('better-sqlite3', () => {
  const scratch = scratchDatabase(sqlite);
  const memory = { ...sqlite, url: 'sqlite::memory:' };

  it('driverOptions and onConnect reach it', async () => {
    const { open, table } = accountsOn(scratch);
    const onConnect = (database) => database.function('is_allowed', (code) => Number(code !== 'x'));
    const pmf = await open({ onConnect });
    await scratch.sql(
      `CREATE TRIGGER t BEFORE INSERT ON ${table} WHEN NOT is_allowed(new.code) BEGIN SELECT RAISE(ABORT, 'No x.'); END`,
    );
    await expect(pmf.transaction((pm) => pm.makePersistent(account('x')))).rejects.toThrow('No x.');
    await expect(open({ url: `${scratch.url}.missing`, driverOptions: { fileMustExist: true } })).rejects.toThrow(
      /Cannot connect/,
    );
  });

  it('a transaction that SQLite has rolled back by itself stores nothing more', async () => {
    const { open, table } = accountsOn(scratch);
    const pmf = await open();
    await scratch.sql(`CREATE TRIGGER u BEFORE INSERT ON ${table} BEGIN SELECT RAISE(ROLLBACK, 'No more.'); END`);
    const failing = pmf.transaction(async (pm) => {
      (await pm.getObjectById(Account, 'a')).balance = 1;
      await pmf.transaction(() => pm.makePersistent(account('x'))).catch(() => {});
      (await pm.getObjectById(Account, 'b')).balance = 2;
    });
    await expect(failing).rejects.toThrow(/can only roll back/);
    expect([await balanceOf(pmf, 'a'), await balanceOf(pmf, 'b'), await deposit(pmf, 1)]).toEqual([100, 100, 101]);
  });

  it(':memory: is read while a transaction writes, is private to its factory, and leaves no file', async () => {
    const folder = scratch.url.replace(/^sqlite:|\/[^/]*$/g, '');
    const files = readdirSync(folder);
    vi.stubEnv('TMPDIR', folder);
    onTestFinished(() => vi.unstubAllEnvs());
    const { open } = accountsOn(memory);
    const [pmf, other] = [await open(), await open()];
    const transaction = await holding(pmf, 1);
    expect([await balanceOf(pmf), await balanceOf(other), readdirSync(tmpdir())]).toEqual([100, undefined, files]);
    await transaction.commit();
    expect(await balanceOf(pmf)).toBe(1);
  });

  it(':memory: with a pool of one is in memory alone, and its readers wait their turn', async () => {
    const pmf = await accountsOn(memory).open({ pool });
    const transaction = await holding(pmf, 1);
    const reading = balanceOf(pmf);
    await vi.waitUntil(() => pmf.getStatistics().pool.waiting === 1, 60_000);
    await transaction.rollback();
    expect([await reading, pmf.capabilities.locking]).toEqual([100, 'exclusive']);
  });
});
