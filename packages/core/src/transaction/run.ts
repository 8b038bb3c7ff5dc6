import { UserError } from '@tsdo/spec';
import { Mutex } from '../primitives/mutex.js';

/** One call of the function that `transaction(fn)` was given. */
export class Run {
  /** The runs that start inside this one take turns, as savepoints must nest. */
  readonly nested = new Mutex();
  /** For a run that is a savepoint: when its transaction began. */
  readonly savepointOf: number | undefined;
  readonly #parent: Run | undefined;
  #isOpen = true;
  #hasFailed = false;

  constructor(savepointOf?: number, parent?: Run) {
    this.savepointOf = savepointOf;
    this.#parent = parent;
  }

  /** Whether a run that starts inside this one is nested in it. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Whether this run, or one that it is nested in, has been rolled back. */
  get hasFailed(): boolean {
    return this.#hasFailed || this.#parent?.hasFailed === true;
  }

  close(): void {
    this.#isOpen = false;
  }

  fail(): void {
    this.#hasFailed = true;
  }
}

/** For what a function goes on doing after its transaction was rolled back, as the slower branch of `Promise.all` does. */
export function rolledBackError(refused: string): UserError {
  return new UserError(
    `${refused}: the transaction that this code was started in has been rolled back. Await all its work, as with ` +
      `Promise.allSettled, or use pmf.transaction(…, { independent: true }) for what must be stored in any case.`,
    { code: 'ROLLBACK_ONLY' },
  );
}
