// The databases that tests run on. Each test file makes a database or schema of its own, and removes it.
import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as mysqlAdapter from '@tsdo/mysql';
import * as postgresAdapter from '@tsdo/postgres';
import * as sqliteAdapter from '@tsdo/sqlite';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';

const freshName = () => `tsdo_test_${randomBytes(6).toString('hex')}`;

async function onPostgres(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client
    .query(sql)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

async function onMysql(url, sql) {
  const connection = await mysql.createConnection({ uri: url, multipleStatements: true });
  return connection
    .query(sql)
    .then(([rows]) => rows)
    .finally(() => connection.end());
}

/** `create()` gives `{ url, sql(text), remove() }`, where `sql` runs on the bare driver and gives rows. */
export const sqlite = {
  name: 'SQLite',
  getPersistenceManagerFactory: sqliteAdapter.getPersistenceManagerFactory,
  async create() {
    const folder = await mkdtemp(join(tmpdir(), 'tsdo-'));
    const path = join(folder, 'test.db');
    async function sql(text) {
      const database = new Sqlite(path);
      try {
        return /^\s*select/i.test(text) ? database.prepare(text).all() : void database.exec(text);
      } finally {
        database.close();
      }
    }
    return { url: `sqlite:${path}`, sql, remove: () => rm(folder, { recursive: true }) };
  },
};

export const postgres = {
  name: 'PostgreSQL',
  variable: 'POSTGRES_URL',
  getPersistenceManagerFactory: postgresAdapter.getPersistenceManagerFactory,
  async create(server = process.env.POSTGRES_URL) {
    const schema = freshName();
    const url = new URL(server);
    url.searchParams.set('options', `-c search_path=${schema}`);
    const sql = (text) => onPostgres(url.href, text);
    await sql(`CREATE SCHEMA ${schema}`);
    return { url: url.href, sql, remove: () => sql(`DROP SCHEMA ${schema} CASCADE`) };
  },
};

export const mysqlServer = {
  name: 'MySQL',
  variable: 'MYSQL_URL',
  getPersistenceManagerFactory: mysqlAdapter.getPersistenceManagerFactory,
  async create(server = process.env.MYSQL_URL) {
    const name = freshName();
    await onMysql(server, `CREATE DATABASE ${name}`);
    const url = new URL(server);
    url.pathname = `/${name}`;
    const sql = (text) => onMysql(url.href, text);
    return { url: url.href, sql, remove: () => sql(`DROP DATABASE ${name}`) };
  },
};

export const servers = [postgres, mysqlServer];
export const databases = [sqlite, ...servers.filter(({ variable }) => process.env[variable])];
