import type { Eventually, Signal } from '@tsdo/core';
import { ConnectionError, type DatabaseSystem, type Observation, type PersistenceError } from '@tsdo/spec';
import type { Connection, Result } from '../adapter/contract.js';
import type { Subject } from './faults.js';
import type { Monitor } from './monitor.js';
import { settlesWithin } from './waiting.js';

/** How long a cancelled statement may go on before its connection is dropped. */
const CANCEL_TIMEOUT_MS = 5000;
const FIRST_CANCEL_PAUSE_MS = 50;

/** When `signal` aborts, the statement is stopped, and the promise rejects with the signal's reason. */
export type Execute = (
  sql: string,
  parameters?: readonly unknown[],
  subject?: Subject,
  signal?: Signal,
) => Promise<Result>;

/** Like `Execute`, but synchronous if the driver is. */
export type Send = (...statement: Parameters<Execute>) => Eventually<Result>;

/** The data source that a connection came from. */
export interface ConnectionOwner {
  readonly url: string;
  readonly system: DatabaseSystem;
  readonly monitor: Monitor;
  explain(cause: unknown, subject: Subject | undefined): PersistenceError;
  onRelease(connection: PooledConnection): void;
}

/** The user of a connection, for monitoring. */
export interface Caller {
  /** The flush or transaction that its statements are part of. */
  readonly observation: Observation | undefined;
}

/** A connection that reports its statements, can stop them, and gives TSDO's errors instead of the driver's. */
export class PooledConnection {
  readonly #connection: Connection;
  readonly #owner: ConnectionOwner;
  readonly #caller: Caller | undefined;
  #isBroken = false;
  #isReleased = false;
  #interrupt: ((reason: unknown) => void) | undefined;

  constructor(connection: Connection, owner: ConnectionOwner, caller: Caller | undefined) {
    this.#connection = connection;
    this.#owner = owner;
    this.#caller = caller;
  }

  /** Throws if the connection is known to be of no more use, in which case its transaction is gone. */
  checkAlive(): void {
    this.#isBroken ||= this.#isReleased || this.#connection.isLost?.() === true;
    if (!this.#isBroken) return;
    const cause = this.#isReleased ? undefined : this.#connection.lossCause?.();
    throw cause
      ? this.#owner.explain(cause, undefined)
      : new ConnectionError('The connection to the database was lost.');
  }

  get isLost(): boolean {
    return this.#connection.isLost?.() === true;
  }

  readonly execute: Execute = async (...statement) => this.run(...statement);

  run(sql: string, parameters?: readonly unknown[], subject?: Subject, signal?: Signal): Eventually<Result> {
    signal?.throwIfAborted();
    this.checkAlive();
    return this.#owner.monitor.reportsStatements
      ? this.#report(sql, parameters, subject, signal)
      : this.#send(sql, parameters, subject, signal);
  }

  async #report(sql: string, parameters?: readonly unknown[], subject?: Subject, signal?: Signal): Promise<Result> {
    const { monitor, url, system } = this.#owner;
    const finish = monitor.statement(
      { kind: 'statement', url, system, sql, parameters: parameters ?? [], table: subject?.table.name },
      this.#caller?.observation,
    );
    try {
      const result = await this.#send(sql, parameters, subject, signal);
      finish({ rows: result.rows.length });
      return result;
    } catch (error) {
      finish({ error });
      throw error;
    }
  }

  /** Stops the running statement, if there is one. It rejects with `reason`. */
  cancel(reason: unknown): void {
    this.#interrupt?.(reason);
  }

  release(broken = false): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    try {
      this.#connection.release(broken || this.#isBroken);
    } finally {
      this.#owner.onRelease(this);
    }
  }

  #send(sql: string, parameters?: readonly unknown[], subject?: Subject, signal?: Signal): Eventually<Result> {
    try {
      const result = this.#connection.execute(sql, parameters);
      return result instanceof Promise ? this.#await(result, subject, signal) : result;
    } catch (cause) {
      throw this.#failure(cause, subject);
    }
  }

  #await(running: Promise<Result>, subject: Subject | undefined, signal?: Signal): Promise<Result> {
    return new Promise((resolve, reject) => {
      const onAbort = signal && (() => this.cancel(signal.reason));
      /** Gives whether this is the first outcome: the statement's own, or its interruption. */
      const settles = (): boolean => {
        if (this.#interrupt !== interrupt) return false;
        this.#interrupt = undefined;
        signal?.removeEventListener('abort', onAbort!);
        return true;
      };
      const interrupt = (reason: unknown): void => {
        settles();
        const stopped = this.#stop(running.catch((cause: unknown) => this.#failure(cause, subject)));
        resolve(
          stopped.then(() => {
            throw reason;
          }),
        );
      };
      this.#interrupt = interrupt;
      signal?.addEventListener('abort', onAbort!);
      running.then(
        (result) => settles() && resolve(result),
        (cause: unknown) => settles() && reject(this.#failure(cause, subject)),
      );
    });
  }

  // The server ignores a cancel request that arrives before its statement, so the request is repeated.
  async #stop(ended: Promise<unknown>): Promise<void> {
    const connection = this.#connection;
    if (!connection.cancel) return void (await ended);
    const deadline = performance.now() + CANCEL_TIMEOUT_MS;
    for (let pause = FIRST_CANCEL_PAUSE_MS; performance.now() < deadline; pause *= 2) {
      if (!(await settlesWithin(connection.cancel(), deadline - performance.now()).catch(() => false))) break;
      if (await settlesWithin(ended, pause)) return;
    }
    this.#isBroken = true;
  }

  #failure(cause: unknown, subject: Subject | undefined): PersistenceError {
    const error = this.#owner.explain(cause, subject);
    this.#isBroken ||= error instanceof ConnectionError;
    return error;
  }
}
