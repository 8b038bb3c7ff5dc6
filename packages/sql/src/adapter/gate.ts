import { Semaphore, waitedTooLong } from './semaphore.js';

/** @deprecated Use `Semaphore`, whose methods are `acquire` and `release`. */
export class Gate extends Semaphore {
  enter(timeoutMs: number, awaited: string): Promise<void> {
    return this.acquire(timeoutMs, awaited);
  }

  leave(): void {
    this.release();
  }

  /** Limits the wait for a pool that the application shares, and may have exhausted. A late connection is given back. */
  static fromSharedPool<T>(request: Promise<T>, timeoutMs: number, giveBack: (late: T) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        request.then(giveBack, () => {});
        reject(waitedTooLong(timeoutMs, 'a connection of the existing pool'));
      }, timeoutMs);
      request.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }
}
