// Cancelling and time-outs.
import { TimeoutError, UserError } from '@tsdo/spec';
import { describeValue } from '@tsdo/spec/spi';

/** The longest delay that a timer takes. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export function cancelledError(): UserError {
  return new UserError('The query was cancelled.', { code: 'QUERY_CANCELLED' });
}

/** One execution of a query. */
export class Run {
  readonly #timeoutMs: number;
  readonly #deadline: number;
  #controller: AbortController | undefined;
  #reason: Error | undefined;

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
    this.#deadline = timeoutMs > 0 ? performance.now() + timeoutMs : Infinity;
  }

  get signal(): AbortSignal {
    this.check();
    return (this.#controller ??= new AbortController()).signal;
  }

  stop(reason: Error): void {
    this.#reason ??= reason;
    this.#controller?.abort(this.#reason);
  }

  timeOut(): void {
    this.stop(new TimeoutError(`The query took longer than its time-out of ${this.#timeoutMs} ms.`));
  }

  /** Throws if it must stop. No timer fires while the work is on this thread, so this looks at the clock too. */
  check(): void {
    if (this.#deadline !== Infinity && performance.now() > this.#deadline) this.timeOut();
    if (this.#reason) throw this.#reason;
  }
}

/** The executions of one query that have not ended. */
export class Running {
  #timeoutMs = 0;
  #runs: Set<Run> | undefined;

  get timeoutMs(): number {
    return this.#timeoutMs;
  }

  set timeoutMs(milliseconds: number) {
    if (typeof milliseconds !== 'number' || !(milliseconds >= 0))
      throw new UserError(`A time-out is a number of milliseconds from 0 up, not ${describeValue(milliseconds)}.`);
    this.#timeoutMs = milliseconds > MAX_TIMEOUT_MS ? 0 : milliseconds;
  }

  async run<Result>(task: (run: Run) => Promise<Result>): Promise<Result> {
    const run = new Run(this.#timeoutMs);
    const timer = this.#timeoutMs > 0 ? setTimeout(() => run.timeOut(), this.#timeoutMs) : undefined;
    const runs = (this.#runs ??= new Set()).add(run);
    try {
      return await task(run);
    } finally {
      clearTimeout(timer);
      runs.delete(run);
    }
  }

  cancel(): void {
    for (const run of this.#runs ?? []) run.stop(cancelledError());
  }
}
