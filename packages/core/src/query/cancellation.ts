// Cancelling and time-outs.
import { TimeoutError, UserError } from '@tsdo/spec';
import { describeValue } from '@tsdo/spec/spi';
import type { Signal } from '../store/query-session.js';

/** The longest delay that a timer takes. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export function cancelledError(): UserError {
  return new UserError('The query was cancelled.', { code: 'QUERY_CANCELLED' });
}

/** One execution of a query. It is its own signal, as an AbortController costs as much as a short query does. */
export class CancellationToken implements Signal {
  reason: Error | undefined;
  readonly #timeoutMs: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  #listeners: readonly (() => void)[] = [];

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
    this.deadline = timeoutMs > 0 ? performance.now() + timeoutMs : Infinity;
  }

  get aborted(): boolean {
    return this.reason !== undefined;
  }

  stop(reason: Error): void {
    if (this.reason) return;
    this.reason = reason;
    for (const listener of this.#listeners) listener();
  }

  timeOut(): void {
    this.stop(new TimeoutError(`The query took longer than its time-out of ${this.#timeoutMs} ms.`));
  }

  /** No timer fires while the work is on this thread, so this looks at the clock too. */
  throwIfAborted(): void {
    if (this.deadline !== Infinity && performance.now() > this.deadline) this.timeOut();
    if (this.reason) throw this.reason;
  }

  addEventListener(_: 'abort', listener: () => void): void {
    this.#listeners = [...this.#listeners, listener];
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.#listeners = this.#listeners.filter((each) => each !== listener);
  }
}

/** The executions of one query that have not ended. */
export class ActiveExecutions {
  #timeoutMs = 0;
  #runs: Set<CancellationToken> | undefined;

  get timeoutMs(): number {
    return this.#timeoutMs;
  }

  set timeoutMs(milliseconds: number) {
    if (typeof milliseconds !== 'number' || !(milliseconds >= 0))
      throw new UserError(`A time-out is a number of milliseconds from 0 up, not ${describeValue(milliseconds)}.`);
    this.#timeoutMs = milliseconds > MAX_TIMEOUT_MS ? 0 : milliseconds;
  }

  async run<Result>(task: (run: CancellationToken) => Promise<Result>): Promise<Result> {
    const run = new CancellationToken(this.#timeoutMs);
    const timer = this.#timeoutMs > 0 ? setTimeout(() => run.timeOut(), this.#timeoutMs) : undefined;
    const runs = (this.#runs ??= new Set()).add(run);
    try {
      const result = await task(run);
      run.throwIfAborted();
      return result;
    } catch (error) {
      if (error instanceof TimeoutError) run.throwIfAborted();
      throw error;
    } finally {
      clearTimeout(timer);
      runs.delete(run);
    }
  }

  cancel(): void {
    for (const run of this.#runs ?? []) run.stop(cancelledError());
  }
}
