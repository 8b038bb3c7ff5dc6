import { ConnectionError, type Observation, type PersistenceError } from '@tsdo/spec';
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
  signal?: AbortSignal,
) => Promise<Result>;

/** Where a lease comes from. */
export interface Lender {
  readonly url: string;
  readonly monitor: Monitor;
  explain(cause: unknown, subject: Subject | undefined): PersistenceError;
  takeBack(lease: Lease): void;
}

/** On whose behalf a connection is used. */
export interface Caller {
  /** The flush or transaction that its statements are part of. */
  readonly observation: Observation | undefined;
}

/** A connection that reports its statements, can stop them, and gives TSDO's errors instead of the driver's. */
export class Lease {
  readonly #connection: Connection;
  readonly #lender: Lender;
  readonly #caller: Caller | undefined;
  #isBroken = false;
  #isReleased = false;
  #interrupt: ((reason: unknown) => void) | undefined;

  constructor(connection: Connection, lender: Lender, caller: Caller | undefined) {
    this.#connection = connection;
    this.#lender = lender;
    this.#caller = caller;
  }

  /** Throws if the connection is known to be of no more use, in which case its transaction is gone. */
  checkAlive(): void {
    this.#isBroken ||= this.#isReleased || this.#connection.isLost?.() === true;
    if (this.#isBroken) throw new ConnectionError('The connection to the database was lost.');
  }

  readonly execute: Execute = async (sql, parameters, subject, signal) => {
    signal?.throwIfAborted();
    this.checkAlive();
    const { monitor, url } = this.#lender;
    const finish =
      monitor.hearsStatements &&
      monitor.statement(
        { kind: 'statement', url, sql, parameters: parameters ?? [], table: subject?.table.name },
        this.#caller?.observation,
      );
    try {
      let result = this.#send(sql, parameters, subject);
      if (result instanceof Promise) result = await this.#await(result, subject, signal);
      if (finish) finish({ rows: result.rows.length });
      return result;
    } catch (error) {
      if (finish) finish({ error });
      throw error;
    }
  };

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
      this.#lender.takeBack(this);
    }
  }

  #send(sql: string, parameters: readonly unknown[] | undefined, subject?: Subject): Result | Promise<Result> {
    try {
      return this.#connection.execute(sql, parameters);
    } catch (cause) {
      throw this.#failure(cause, subject);
    }
  }

  async #await(running: Promise<Result>, subject: Subject | undefined, signal?: AbortSignal): Promise<Result> {
    let reason: unknown;
    let result: Result | undefined;
    const onAbort = signal && (() => this.cancel(signal.reason));
    signal?.addEventListener('abort', onAbort!);
    try {
      result = await new Promise<Result | undefined>((resolve, reject) => {
        this.#interrupt = (given) => {
          reason ??= given;
          resolve(undefined);
        };
        running.then(resolve, reject);
      });
    } catch (cause) {
      throw this.#failure(cause, subject);
    } finally {
      this.#interrupt = undefined;
      signal?.removeEventListener('abort', onAbort!);
    }
    if (result) return result;
    await this.#stop(running.catch((cause: unknown) => this.#failure(cause, subject)));
    throw reason;
  }

  // A request that overtakes its statement is ignored, so it is repeated.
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
    const error = this.#lender.explain(cause, subject);
    this.#isBroken ||= error instanceof ConnectionError;
    return error;
  }
}
