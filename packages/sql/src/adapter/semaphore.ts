import { TimeoutError } from '@tsdo/spec';

function waitedTooLong(timeoutMs: number, awaited: string): TimeoutError {
  return new TimeoutError(
    `Waited ${timeoutMs} ms for ${awaited}. Look for a transaction that is never ended, or raise the option 'pool'.`,
  );
}

/** A counting semaphore. Waiters are served in the order they came, and time out. */
export class Semaphore {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(capacity: number) {
    this.#free = capacity;
  }

  get hasWaiters(): boolean {
    return this.#waiting.size > 0;
  }

  /** Takes a permit if one is free. If it returns true, `release` must follow. */
  tryAcquire(): boolean {
    return this.#free > 0 && this.#free-- > 0;
  }

  /** Each call that resolves must be followed by one of `release`. `awaited` is for the message of the time-out. */
  acquire(timeoutMs: number, awaited: string): Promise<void> {
    if (this.tryAcquire()) return Promise.resolve();
    return new Promise((resolve, reject) => {
      const grant = (): void => {
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.#waiting.delete(grant);
        reject(waitedTooLong(timeoutMs, awaited));
      }, timeoutMs);
      this.#waiting.add(grant);
    });
  }

  release(): void {
    if (!this.hasWaiters) return void this.#free++;
    const [next] = this.#waiting;
    this.#waiting.delete(next);
    next();
  }
}

/** Limits the wait for a pool that the application shares, and may have exhausted. A late connection is given back. */
export function borrow<T>(request: Promise<T>, timeoutMs: number, giveBack: (late: T) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      request.then(giveBack, () => {});
      reject(waitedTooLong(timeoutMs, 'a connection of the existing pool'));
    }, timeoutMs);
    request.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
