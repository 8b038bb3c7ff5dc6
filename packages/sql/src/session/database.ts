import type { Eventually, Signal } from '@tsdo/core';
import { PersistenceError, type CacheStatistics, type IsolationLevel, type Statistics, type Warning } from '@tsdo/spec';
import type { Capabilities } from '../adapter/capabilities.js';
import type { Adapter, Dialect, Driver, Introspector, LiveIndex, Purpose, ServerInfo } from '../adapter/contract.js';
import { lackingFrom } from '../adapter/query-dialect.js';
import type { Table } from '../mapping/tables.js';
import { errorFor, type Subject } from './faults.js';
import type { Caller, Execute, PooledConnection } from './pooled-connection.js';
import type { Monitor } from './monitor.js';
import { DataSource } from './data-source.js';
import type { Replicas } from './replicas.js';
import { SandboxDriver } from './sandbox.js';

export type { Execute, PooledConnection };

/** What the data sources of one factory share. */
export interface Connections {
  readonly maxConnections: number;
  readonly acquireTimeoutMs: number;
  readonly monitor: Monitor;
  readonly statements: CacheStatistics;
}

/** A connected adapter, with its data sources and monitoring. */
export class Database {
  readonly dialect: Dialect;
  readonly introspector: Introspector;
  readonly capabilities: Capabilities;
  readonly server: ServerInfo;
  /** The URL, without its password. */
  readonly url: string;
  readonly monitor: Monitor;
  readonly warn: (warning: Warning) => void;
  readonly pool: DataSource;
  /** The mapped tables, by which an error names classes and fields. */
  tables: readonly Table[] = [];
  readonly liveIndexes = new Map<string, readonly LiveIndex[]>();
  replicas: Replicas | undefined;
  readonly #maxConnections: number;
  readonly #acquireTimeoutMs: number;
  readonly #statements: CacheStatistics;

  constructor(
    adapter: Adapter & Pick<ServerInfo, 'name'>,
    url: string,
    { maxConnections, acquireTimeoutMs, monitor, statements }: Connections,
  ) {
    this.dialect = adapter.dialect;
    this.introspector = adapter.introspector;
    this.capabilities = adapter.capabilities;
    const { name, product, version, system = { name }, isolationLevels, lacks = [] } = adapter;
    this.server = {
      name,
      product,
      version,
      system,
      isolationLevels,
      lacks: [...lacks, ...lackingFrom(this.dialect.query, this.capabilities)],
    };
    this.url = url;
    this.monitor = monitor;
    this.warn = monitor.warn;
    this.#maxConnections = maxConnections;
    this.#acquireTimeoutMs = acquireTimeoutMs;
    this.#statements = statements;
    this.pool = this.sourceOf(adapter.driver, url);
  }

  get isSandboxed(): boolean {
    return this.pool.driver instanceof SandboxDriver;
  }

  get statistics(): Omit<Statistics, 'objects' | 'queries'> {
    return {
      pool: this.pool.statistics,
      replicas: this.replicas?.statistics ?? [],
      statements: { ...this.#statements },
    };
  }

  /** The source of connections to this database, or to a replica of it. */
  sourceOf(driver: Driver, url: string): DataSource {
    const explain = (cause: unknown, subject: Subject | undefined): PersistenceError =>
      cause instanceof PersistenceError ? cause : errorFor(this.dialect.classify(cause), cause, subject, this);
    return new DataSource(driver, {
      url,
      system: this.server.system,
      max: this.#maxConnections,
      monitor: this.monitor,
      explain,
    });
  }

  acquire(purpose: Purpose): Promise<PooledConnection> {
    return this.pool.acquire(purpose);
  }

  async withConnection<T>(purpose: Purpose, task: (execute: Execute) => Promise<T>): Promise<T> {
    const connection = await this.acquire(purpose);
    try {
      return await task(connection.execute);
    } finally {
      connection.release();
    }
  }

  /** A connection with a transaction begun on it. */
  begin(isolation: IsolationLevel | undefined, caller?: Caller, signal?: Signal): Eventually<PooledConnection> {
    return this.pool.begin(this.dialect.begin(isolation), caller, signal);
  }

  /** Rolls back and gives the connection back. If the rollback fails, dropping the connection has the same effect. */
  async rollBack(connection: PooledConnection): Promise<void> {
    await connection.execute('ROLLBACK').then(
      () => connection.release(),
      () => connection.release(true),
    );
  }

  /** Runs a task in a transaction of its own. */
  async inTransaction<T>(task: (execute: Execute) => Promise<T>): Promise<T> {
    const connection = await this.begin(undefined);
    try {
      const result = await task(connection.execute);
      await connection.execute('COMMIT');
      connection.release();
      return result;
    } catch (error) {
      await this.rollBack(connection);
      throw error;
    }
  }

  /** Runs all further statements in one transaction. Returns the function that rolls it back. */
  async openSandbox(): Promise<() => Promise<void>> {
    const { pool, replicas } = this;
    const { driver } = pool;
    const sandbox = await SandboxDriver.open(driver, this, this.#acquireTimeoutMs).catch((cause: unknown) => {
      throw pool.explain(cause, undefined);
    });
    pool.driver = sandbox;
    replicas?.setSuspended(true);
    return async () => {
      await sandbox.end();
      pool.driver = driver;
      replicas?.setSuspended(false);
    };
  }

  /** Gives `finishing` and running statements a moment to end, and then stops them. */
  async close(finishing?: Promise<unknown>): Promise<void> {
    await Promise.all([this.pool.close(finishing), this.replicas?.close()]);
  }
}
