import { after, attempt, inSequence, type Eventually, type Signal } from '@tsdo/core';
import {
  ConnectionError,
  PersistenceError,
  TimeoutError,
  UserError,
  type DatabaseSystem,
  type PoolStatistics,
} from '@tsdo/spec';
import type { Connection, Driver, Purpose, Result } from '../adapter/contract.js';
import { errorFor, type Subject } from './faults.js';
import { PooledConnection, type Caller, type ConnectionOwner } from './pooled-connection.js';
import type { Monitor } from './monitor.js';
import { settlesWithin } from './waiting.js';

/** How long statements may keep running after the factory is closed. */
const GRACE_MS = 2000;
/** A connection that died while idle fails at once. A read that ran for longer may have been ended on purpose. */
const IMMEDIATE_FAILURE_MS = 100;

export interface DataSourceSettings {
  /** The URL, without its password. */
  readonly url: string;
  readonly system: DatabaseSystem;
  readonly max: number;
  readonly monitor: Monitor;
  readonly explain: ConnectionOwner['explain'];
}

/**
 * Hands out the connections of one driver, which does the pooling. It reports each request, lets it be aborted, and
 * stops what is still running when the factory closes.
 */
export class DataSource implements ConnectionOwner {
  readonly url: string;
  readonly system: DatabaseSystem;
  readonly monitor: Monitor;
  readonly explain: ConnectionOwner['explain'];
  /** A sandbox puts its own in place while it is open. */
  driver: Driver;
  readonly #max: number;
  readonly #inUse = new Set<PooledConnection>();
  readonly #waiting = new Set<(reason: Error) => void>();
  #timeouts = 0;
  #isClosed = false;
  readonly #releaseListeners: (() => void)[] = [];

  constructor(driver: Driver, { url, system, max, monitor, explain }: DataSourceSettings) {
    this.driver = driver;
    this.#max = max;
    this.url = url;
    this.system = system;
    this.monitor = monitor;
    this.explain = explain;
  }

  get statistics(): PoolStatistics {
    return {
      url: this.url,
      max: this.#max,
      inUse: this.#inUse.size,
      idle: this.driver.idleConnections?.() ?? 0,
      waiting: this.#waiting.size,
      timeouts: this.#timeouts,
    };
  }

  async acquire(purpose: Purpose, caller?: Caller, signal?: Signal): Promise<PooledConnection> {
    return this.#take(purpose, caller, signal);
  }

  /** Runs one statement outside a transaction. A plain read is retried if its connection had died while idle. */
  read(
    sql: string,
    parameters: readonly unknown[] | undefined,
    subject: Subject | undefined,
    caller: Caller,
    signal: Signal | undefined,
    tries = 0,
  ): Eventually<Result> {
    return after(this.#take('read', caller, signal), (pooled) => {
      const start = performance.now();
      return attempt(
        () => pooled.run(sql, parameters, subject, signal),
        (result) => (pooled.release(), result),
        (error) => {
          pooled.release();
          const isHarmless = subject?.action === 'read' && performance.now() - start < IMMEDIATE_FAILURE_MS;
          if (!isHarmless || !this.#mayTryAnother(error, tries)) throw error;
          return this.read(sql, parameters, subject, caller, signal, tries + 1);
        },
      );
    });
  }

  /** Takes a connection and begins a transaction with these statements. It retries if the connection had died while idle. */
  begin(statements: readonly string[], caller?: Caller, signal?: Signal, tries = 0): Eventually<PooledConnection> {
    return after(this.#take('transaction', caller, signal), (pooled) =>
      attempt(
        () => inSequence(statements, (sql) => pooled.run(sql, undefined, undefined, signal)),
        () => pooled,
        (error) => {
          pooled.release(true);
          if (!this.#mayTryAnother(error, tries)) throw error;
          return this.begin(statements, caller, signal, tries + 1);
        },
      ),
    );
  }

  onRelease(pooled: PooledConnection): void {
    this.#inUse.delete(pooled);
    this.#notifyRelease();
  }

  /** Gives what is running, and `finishing`, a grace period. Then it stops every statement and closes the driver. */
  async close(finishing?: Promise<unknown>): Promise<void> {
    await settlesWithin(
      Promise.resolve(finishing).then(() => this.#untilIdle()),
      GRACE_MS,
    );
    this.#isClosed = true;
    for (const giveUp of this.#waiting) giveUp(closed());
    for (const pooled of this.#inUse) pooled.cancel(closed());
    await settlesWithin(this.#untilIdle(), GRACE_MS);
    for (const pooled of this.#inUse) {
      pooled.cancel(closed());
      pooled.release(true);
    }
    await this.driver.close();
  }

  /** Takes a connection from the driver, without a promise if one is ready. */
  #take(purpose: Purpose, caller: Caller | undefined, signal: Signal | undefined): Eventually<PooledConnection> {
    if (this.#isClosed) throw closed();
    signal?.throwIfAborted();
    const watch = this.monitor.watch({ kind: 'acquire', url: this.url, system: this.system }, caller?.observation);
    const succeed = (pooled: PooledConnection): PooledConnection => {
      watch?.finish({});
      return pooled;
    };
    const fail = (cause: unknown): never => {
      const isAborted = signal?.aborted && cause === signal.reason;
      const error = isAborted || cause instanceof PersistenceError ? cause : errorFor({ kind: 'connection' }, cause);
      if (!isAborted && error instanceof TimeoutError) this.#timeouts++;
      watch?.finish({ error });
      throw error;
    };
    try {
      const request = this.driver.acquire(purpose);
      return request instanceof Promise
        ? this.#await(request, caller, signal).then(succeed, fail)
        : succeed(this.#checkOut(request, caller));
    } catch (cause) {
      return fail(cause);
    }
  }

  #notifyRelease(): void {
    while (this.#releaseListeners.length > 0) this.#releaseListeners.pop()!();
  }

  async #untilIdle(): Promise<void> {
    while (this.#inUse.size + this.#waiting.size > 0)
      await new Promise<void>((wake) => this.#releaseListeners.push(wake));
  }

  // After a restart of the server, every idle connection may be dead.
  #mayTryAnother(error: unknown, tries: number): boolean {
    return error instanceof ConnectionError && tries < this.#max;
  }

  #checkOut(connection: Connection, caller: Caller | undefined): PooledConnection {
    const pooled = new PooledConnection(connection, this, caller);
    this.#inUse.add(pooled);
    return pooled;
  }

  // A caller that gives up keeps its place in the driver's queue, and passes its connection on.
  #await(
    request: Promise<Connection>,
    caller: Caller | undefined,
    signal: Signal | undefined,
  ): Promise<PooledConnection> {
    return new Promise((resolve, reject) => {
      const onAbort = signal && (() => giveUp(signal.reason as Error));
      const leave = (): boolean => {
        signal?.removeEventListener('abort', onAbort!);
        this.#notifyRelease();
        return this.#waiting.delete(giveUp);
      };
      const giveUp = (reason: Error): void => void (leave() && reject(reason));
      this.#waiting.add(giveUp);
      signal?.addEventListener('abort', onAbort!);
      request.then(
        (connection) => (leave() ? resolve(this.#checkOut(connection, caller)) : connection.release(false)),
        giveUp,
      );
    });
  }
}

function closed(): UserError {
  return new UserError('This factory is closed.', { code: 'CLOSED' });
}
