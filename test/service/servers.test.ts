// Servers that are set up otherwise than by default: with TLS, with limits, or read-only.
import { readFileSync } from 'node:fs';
import { ConnectionError, DataStoreError, SchemaError, TimeoutError } from '@tsdo/spec';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { account, Account, accountsOn, balanceOf, deposit, failureOf, until } from './accounts.js';
import { firstPort, ownServer } from './own-servers.js';

const withQuery = (url, query) => `${url}${url.includes('?') ? '&' : '?'}${query}`;
const sqlValue = (pmf, sql) => pmf.scope((pm) => pm.newQuery('sql', sql).executeUnique());

/** Opens a factory with these URL parameters, and tells whether the server sees it use TLS. */
function tlsTester(server, isEncrypted) {
  return async (query, { host = '127.0.0.1', ...options } = {}) => {
    const warnings = [];
    const url = withQuery(server.url.replace('127.0.0.1', host), query.replace(/\w+\.(pem|key)/g, server.file));
    await using pmf = await server.getPersistenceManagerFactory({
      url,
      onWarning: (warning) => warnings.push(warning),
      ...options,
    });
    expect(warnings).toEqual([]);
    return Boolean(await sqlValue(pmf, isEncrypted));
  };
}

function itTreatsTlsAlike(server, usesTls) {
  const ca = (file = 'ca.pem') => ({ driverOptions: { ssl: { ca: readFileSync(server.file(file)) } } });

  it.each([
    '',
    'ssl=false',
    'ssl=0',
    'sslmode=disable',
    'ssl-mode=DISABLED',
    'useSSL=false&verifyServerCertificate=false',
  ])('?%s does not use TLS', async (query) => expect(await usesTls(query)).toBe(false));

  it.each([
    'sslmode=prefer',
    'ssl-mode=PREFERRED',
    'sslmode=no-verify',
    'ssl=no-verify',
    'tls=skip-verify',
    'sslmode=require&sslaccept=accept_invalid_certs',
    'useSSL=true&verifyServerCertificate=false',
    'sslmode=require&sslrootcert=ca.pem',
    'sslmode=verify-full&sslrootcert=ca.pem',
    'ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.pem',
    'sslaccept=strict&sslcert=ca.pem',
    'sslrootcert=ca.pem',
  ])('?%s uses TLS', async (query) => expect(await usesTls(query)).toBe(true));

  it.each([
    'ssl=true',
    'sslmode=verify-ca',
    'sslmode=verify-full',
    'sslaccept=strict',
    'useSSL=true&verifyServerCertificate=true',
    'sslmode=require&sslrootcert=other.pem',
    'sslmode=prefer&sslrootcert=other.pem',
  ])('?%s refuses a certificate that it cannot trust', (query) =>
    expect(usesTls(query)).rejects.toThrow(/certificate/),
  );

  it.each(['sslmode=verify-full', 'sslmode=require', 'ssl=true'])(
    '?%s keeps the CA of driverOptions',
    async (query) => {
      expect(await usesTls(query, ca())).toBe(true);
      await expect(usesTls(query, ca('other.pem'))).rejects.toThrow(/certificate/);
    },
  );

  it('verify-full checks the name of the host, and verify-ca does not', async () => {
    const byName = { host: 'localhost', ...ca() };
    await expect(usesTls('sslmode=verify-full', byName)).rejects.toThrow(/altnames|cert's CN/);
    expect(await usesTls('sslmode=verify-ca', byName)).toBe(true);
  });
}

function itNeedsTlsOnlyIfTold(usesTls) {
  it.each(['ssl-mode=REQUIRED', 'sslmode=require', 'sslaccept=strict', 'useSSL=true', 'requireSSL=true', 'ssl=true'])(
    '?%s refuses a server without TLS',
    (query) => expect(usesTls(query)).rejects.toThrow(ConnectionError),
  );
  it('?sslmode=prefer goes on without', async () => expect(await usesTls('sslmode=prefer')).toBe(false));
}

function itLeavesReadOnlyServers(server, setReadOnly, url = () => server.url) {
  it('a write that a read-only server refuses retires every connection to it', async () => {
    const pmf = await accountsOn(server).open({ url: url() });
    await Promise.all([balanceOf(pmf), balanceOf(pmf), balanceOf(pmf)]);
    expect(pmf.getStatistics().pool.idle).toBe(3);
    await setReadOnly(true);
    const error = await failureOf(deposit(pmf, 1));
    const { idle } = pmf.getStatistics().pool;
    await setReadOnly(false);
    expect([error.constructor, idle, await deposit(pmf, 1)]).toEqual([DataStoreError, 0, 101]);
  });
}

describe.runIf(firstPort)('on a PostgreSQL of its own', () => {
  const server = ownServer('postgres');
  const usesTls = tlsTester(server, 'select ssl from pg_stat_ssl where pid = pg_backend_pid()');
  const tablesIn = async (schema) =>
    (await server.sql(`SELECT 1 FROM pg_tables WHERE schemaname = '${schema}'`)).length;

  itNeedsTlsOnlyIfTold(usesTls);

  itLeavesReadOnlyServers(server, async (isOn) => {
    await server.sql(`ALTER SYSTEM SET default_transaction_read_only = ${isOn}`);
    await server.sql('SELECT pg_reload_conf()');
    const shown = () => server.sql('SHOW default_transaction_read_only');
    await until(async () => ((await shown())[0].default_transaction_read_only === 'on') === isOn);
  });

  it.each(['app', 'My "odd\\ schema'])('?schema=%s holds the tables, and is made by schema: create', async (schema) => {
    const url = withQuery(server.url, `schema=${encodeURIComponent(schema)}`);
    await expect(server.getPersistenceManagerFactory({ url })).rejects.toThrow(SchemaError);
    const { open, warnings } = accountsOn({ ...server, url });
    await open();
    expect([await balanceOf(await open({ schema: 'validate' })), warnings]).toEqual([100, []]);
    expect(await tablesIn(schema)).toBeGreaterThan(1);
  });

  it('?schema is refused where it cannot be set, unless it is the default there', async () => {
    const url = server.url.split('?')[0];
    const existingPool = new pg.Pool({ connectionString: url });
    onTestFinished(() => existingPool.end());
    const open = (query, options = {}) => server.getPersistenceManagerFactory({ url: `${url}?${query}`, ...options });
    await expect(open('schema=other', { existingPool })).rejects.toThrow(/existing pool.*search_path/);
    await expect(open('schema=other&pgbouncer=true')).rejects.toThrow(/pooler.*search_path/);
    await (await open('schema=public&pgbouncer=true', { existingPool })).close();
  });

  it('other parameters reach the session', async () => {
    const query = 'application_name=a%20b&statement_timeout=9000&currentSchema=x,y&connect_timeout=20';
    await using pmf = await server.getPersistenceManagerFactory({ url: withQuery(server.url, query) });
    const settings = ['application_name', 'statement_timeout', 'search_path'].map(
      (name) => `current_setting('${name}')`,
    );
    expect(await sqlValue(pmf, `select ${settings.join()}`)).toEqual(['a b', '9s', 'x,y']);
  });

  describe('with TLS', () => {
    beforeAll(() => server.restartWithTls());
    itTreatsTlsAlike(server, usesTls);

    it('?sslmode=require verifies the certificate, as pg does, unless told otherwise', async () => {
      await expect(usesTls('sslmode=require')).rejects.toThrow(/certificate.*sslrootcert.*no-verify/);
      expect(await usesTls('sslmode=require&uselibpqcompat=true')).toBe(true);
      expect(await usesTls('sslmode=require', { driverOptions: { ssl: { rejectUnauthorized: false } } })).toBe(true);
    });
  });
});

describe.runIf(firstPort)('on a MariaDB of its own', () => {
  const server = ownServer('mariadb');
  const usesTls = tlsTester(
    server,
    `select length(variable_value) from information_schema.session_status where variable_name = 'SSL_CIPHER'`,
  );

  async function setGlobal(name, value) {
    await server.sql(`SET GLOBAL ${name} = ${value}`);
    onTestFinished(() => server.sql(`SET GLOBAL ${name} = DEFAULT`));
  }

  async function runDistinctQueries(pmf, count) {
    for (let i = 1; i <= count; i++) {
      const filter = `balance > ${new Array(i).fill(':n').join(' + ')}`;
      expect(await pmf.scope((pm) => pm.newQuery(Account, filter).execute(1))).toHaveLength(2);
    }
  }

  // read_only does not bind root.
  beforeAll(() =>
    server.sql(`CREATE USER app@localhost; GRANT ALL ON ${new URL(server.url).pathname.slice(1)}.* TO app@localhost`),
  );
  itNeedsTlsOnlyIfTold(usesTls);
  itLeavesReadOnlyServers(
    server,
    (isOn) => server.sql(`SET GLOBAL read_only = ${isOn}`),
    () => server.url.replace('root@', 'app@'),
  );

  it.each([
    ['sql_select_limit', 0],
    ['sql_select_limit', 1],
    ['completion_type', `'RELEASE'`],
    ['completion_type', `'CHAIN'`],
    ['sql_auto_is_null', 1],
  ])('a global %s = %s changes nothing', async (name, value) => {
    await setGlobal(name, value);
    const existingPool = mysql.createPool({ uri: server.url, connectionLimit: 1 });
    onTestFinished(() => existingPool.end());
    const setting = async () => (await existingPool.query(`SELECT @@${name}, CONNECTION_ID() LIMIT 1`))[0];
    const before = await setting();
    const { open, warnings } = accountsOn(server);
    const [pmf, other] = [await open({ pool: { max: 1 } }), await open({ existingPool })];
    const session = await sqlValue(pmf, 'select connection_id()');
    for (const each of [pmf, other]) await deposit(each, 1);
    expect(await sqlValue(pmf, 'select connection_id(), @@in_transaction')).toEqual([session, 0]);
    for (const each of [pmf, other]) expect(await each.scope((pm) => pm.newQuery(Account).execute())).toHaveLength(2);
    expect([await setting(), warnings]).toEqual([before, []]);
  });

  it('a factory makes room when its own statements use up max_prepared_stmt_count', async () => {
    const pmf = await accountsOn(server).open();
    await setGlobal('max_prepared_stmt_count', 8);
    await Promise.all([runDistinctQueries(pmf, 12), runDistinctQueries(pmf, 12)]);
    await pmf.transaction(async (pm) => {
      pm.makePersistent(account('c'));
      await pm.flush();
      for (const code of 'abc') (await pm.getObjectById(Account, code)).balance++;
    });
    expect(await balanceOf(pmf, 'c')).toBe(101);
  });

  it('when others use it up, statements and new factories fail with the cause, and later work again', async () => {
    const { open } = accountsOn(server);
    const pmf = await open();
    await setGlobal('max_prepared_stmt_count', 0);
    await expect(balanceOf(pmf)).rejects.toThrow(/other clients.*max_prepared_stmt_count/);
    await expect(open({ schema: 'none' })).rejects.toThrow(/other clients.*max_prepared_stmt_count/);
    await server.sql('SET GLOBAL max_prepared_stmt_count = DEFAULT');
    expect([await balanceOf(pmf), (await open()).capabilities]).toEqual([100, pmf.capabilities]);
  });

  it('the schema is not changed when max_statement_time ends the wait for its lock', async () => {
    const holder = await mysql.createConnection(server.url);
    onTestFinished(() => holder.end());
    await holder.query(`DO GET_LOCK(CONCAT('tsdo ', DATABASE()), 0)`);
    await setGlobal('max_statement_time', 2);
    const { open, table } = accountsOn(server);
    await expect(open()).rejects.toThrow(TimeoutError);
    expect(await server.sql(`SHOW TABLES LIKE '${table}'`)).toEqual([]);
  });

  it('?schema names the database, where the path does not', async () => {
    const { pathname, host } = new URL(server.url);
    const url = `mysql://${host}?user=root&schema=${pathname.slice(1)}`;
    await using pmf = await server.getPersistenceManagerFactory({ url });
    expect(await sqlValue(pmf, 'select database()')).toBe(pathname.slice(1));
  });

  describe('with TLS', () => {
    beforeAll(() => server.restartWithTls());
    itTreatsTlsAlike(server, usesTls);

    it.each(['ssl-mode=REQUIRED', 'sslmode=require', 'useSSL=true', 'ssl={"rejectUnauthorized":false}'])(
      '?%s encrypts without verifying, as MySQL’s client does',
      async (query) => expect(await usesTls(query)).toBe(true),
    );

    it('a client certificate is presented', async () => {
      await server.sql(`CREATE USER certified@localhost REQUIRE X509; GRANT ALL ON *.* TO certified@localhost`);
      const query = 'user=certified&ssl-mode=VERIFY_CA&ssl-ca=ca.pem';
      await expect(usesTls(query)).rejects.toThrow(/Access denied/);
      expect(await usesTls(`${query}&ssl-cert=server.pem&ssl-key=server.key`)).toBe(true);
    });
  });
});
