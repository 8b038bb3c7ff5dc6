// The databases that benchmarks run on: SQLite, and the servers that POSTGRES_URL and MYSQL_URL name.
import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FactoryProvider } from '@tsdo/spec';

export type DatabaseName = 'sqlite' | 'postgres' | 'mysql';

export interface Target {
  readonly database: DatabaseName;
  readonly url: string;
}

/** A new, empty database, with a bare connection to it. */
export interface Scratch extends Target {
  /** Runs one statement, and gives its rows as arrays. */
  sql(this: void, text: string): Promise<unknown[][]>;
  remove(this: void): Promise<void>;
}

const SERVERS = { postgres: process.env.POSTGRES_URL, mysql: process.env.MYSQL_URL };

export const availableDatabases = (['sqlite', 'postgres', 'mysql'] as const).filter(
  (name) => name === 'sqlite' || SERVERS[name],
);

export function adapterOf(database: DatabaseName): Promise<{ getPersistenceManagerFactory: FactoryProvider }> {
  return {
    sqlite: () => import('@tsdo/sqlite'),
    postgres: () => import('@tsdo/postgres'),
    mysql: () => import('@tsdo/mysql'),
  }[database]();
}

export async function createScratch(database: DatabaseName): Promise<Scratch> {
  if (database === 'sqlite') return onSqlite();
  const server = SERVERS[database];
  if (!server) throw new Error(`Set ${database.toUpperCase()}_URL to run this benchmark.`);
  const name = `tsdo_bench_${randomBytes(6).toString('hex')}`;
  const connect = database === 'postgres' ? connectToPostgres : connectToMysql;
  const administrator = await connect(server);
  await administrator.sql(`CREATE DATABASE ${name}`);
  const url = Object.assign(new URL(server), { pathname: `/${name}` }).href;
  const { sql, end } = await connect(url);
  async function remove(): Promise<void> {
    await end();
    await administrator.sql(`DROP DATABASE ${name}`).finally(administrator.end);
  }
  return { database, url, sql, remove };
}

interface BareConnection {
  readonly sql: Scratch['sql'];
  readonly end: () => Promise<void>;
}

async function connectToPostgres(url: string): Promise<BareConnection> {
  const client = new (await import('pg')).Client(url);
  await client.connect();
  return { sql: async (text) => (await client.query({ text, rowMode: 'array' })).rows, end: () => client.end() };
}

async function connectToMysql(uri: string): Promise<BareConnection> {
  const connection = await (await import('mysql2/promise')).createConnection({ uri, rowsAsArray: true, timezone: 'Z' });
  return { sql: async (text) => (await connection.query(text))[0] as unknown[][], end: () => connection.end() };
}

async function onSqlite(): Promise<Scratch> {
  const folder = await mkdtemp(join(tmpdir(), 'tsdo-bench-'));
  const path = join(folder, 'bench.db');
  const connection = new (await import('better-sqlite3')).default(path);
  connection.pragma('journal_mode = WAL');
  return {
    database: 'sqlite',
    url: `sqlite:${path}`,
    async sql(text) {
      const statement = connection.prepare(text);
      if (statement.reader) return statement.raw().all() as unknown[][];
      statement.run();
      return [];
    },
    async remove() {
      connection.close();
      await rm(folder, { recursive: true });
    },
  };
}
