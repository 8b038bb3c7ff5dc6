// The databases that the bank runs on. `open()` gives `{ urls, sql, faults, remove }`, with the URLs for the tellers.
import mysql from 'mysql2/promise';
import pg from 'pg';
import { sqlite } from '../../support/databases.js';
import { clusterTests, startServer } from '../cluster.js';
import { startProxy } from '../proxy.js';

async function onPostgres(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

async function onMysql(url, text) {
  const connection = await mysql.createConnection(url);
  return (await connection.query(text).finally(() => connection.end()))[0];
}

const killOnPostgres = (url) =>
  onPostgres(
    url,
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`,
  );

async function killOnMysql(url) {
  for (const { id } of await onMysql(
    url,
    `SELECT id FROM information_schema.processlist WHERE db = 'test' AND user = 'root' AND id <> CONNECTION_ID()`,
  ))
    // It may have gone by itself, or be past stopping.
    await onMysql(url, `KILL CONNECTION ${id}`).catch(() => {});
}

async function onServer(name, sql, killConnections) {
  const server = await startServer(name);
  const proxies = await Promise.all(server.urls.map((url) => startProxy(url)));
  const setAll = (onRequest) => proxies.forEach((proxy) => (proxy.onRequest = onRequest));
  const cutAtCommit = (how) =>
    new Promise((resolve) => setAll((text) => /COMMIT\b/.test(text) && (setAll(() => {}), resolve(how), how)));
  return {
    url: server.urls[0],
    urls: proxies.map(({ url }) => url),
    // On Galera, a read waits for what the other node has committed only when it is told to.
    sql: (text) => sql(server.urls[0], name === 'galera' ? `SET STATEMENT wsrep_sync_wait = 1 FOR ${text}` : text),
    faults: {
      'killed connections': () => Promise.all(server.urls.map(killConnections)),
      'cuts before COMMIT': () => cutAtCommit('cut-before'),
      'cuts after COMMIT': () => cutAtCommit('cut-after'),
      restarts: server.restart,
    },
    remove: () => Promise.all([server.stop(), ...proxies.map((proxy) => proxy.close())]),
  };
}

const isOn = Boolean(process.env[clusterTests['the bank test on servers']]);

export const sites = [
  {
    name: 'SQLite',
    adapter: '@tsdo/sqlite',
    isOn: true,
    open: () => sqlite.create().then((scratch) => ({ ...scratch, urls: [scratch.url], faults: {} })),
  },
  { name: 'PostgreSQL', adapter: '@tsdo/postgres', isOn, open: () => onServer('postgres', onPostgres, killOnPostgres) },
  { name: 'MariaDB', adapter: '@tsdo/mysql', isOn, open: () => onServer('mariadb', onMysql, killOnMysql) },
  { name: 'Galera', adapter: '@tsdo/mysql', isOn, open: () => onServer('galera', onMysql, killOnMysql) },
];
