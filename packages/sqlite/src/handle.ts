import { sleep } from '@tsdo/spec/platform';
import { Batch, type Connection, type Result } from '@tsdo/sql';
import type { SqliteConnection } from './connection.js';

const MAX_PAUSE_MS = 25;

/** A checked-out connection. A statement runs on this thread, so only its wait for a lock can be cancelled. */
export class ConnectionHandle implements Connection {
  readonly release: () => void;
  readonly #choose: () => SqliteConnection;
  readonly #timeoutMs: number;
  #isCancelled = false;

  /** `choose` is asked anew for each attempt at a statement. */
  constructor(choose: () => SqliteConnection, timeoutMs: number, release: () => void = () => {}) {
    this.#choose = choose;
    this.#timeoutMs = timeoutMs;
    this.release = release;
  }

  execute(sql: string, parameters?: readonly unknown[]): Result | Promise<Result> {
    try {
      return this.#choose().run(sql, parameters);
    } catch (error) {
      // A batch runs in a transaction, which has its lock, and part of it may be done.
      if (!isBusy(error) || parameters instanceof Batch) throw error;
      return this.#retry(sql, parameters);
    }
  }

  async cancel(): Promise<void> {
    this.#isCancelled = true;
  }

  async #retry(sql: string, parameters: readonly unknown[] | undefined): Promise<Result> {
    const deadline = performance.now() + this.#timeoutMs;
    this.#isCancelled = false;
    for (let pause = 1; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      await sleep(pause * (0.5 + Math.random()));
      if (this.#isCancelled) throw new Error('The wait for a lock was cancelled.');
      try {
        return this.#choose().run(sql, parameters);
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) throw error;
      }
    }
  }
}

function isBusy(error: unknown): boolean {
  return String((error as { code?: unknown } | undefined)?.code).startsWith('SQLITE_BUSY');
}
