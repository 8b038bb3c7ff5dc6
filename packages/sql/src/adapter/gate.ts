import { borrow, Semaphore } from './semaphore.js';

/** @deprecated Use `Semaphore`, whose methods are `acquire` and `release`. */
export class Gate extends Semaphore {
  enter(timeoutMs: number, awaited: string): Promise<void> {
    return this.acquire(timeoutMs, awaited);
  }

  leave(): void {
    this.release();
  }

  static fromSharedPool<T>(request: Promise<T>, timeoutMs: number, giveBack: (late: T) => void): Promise<T> {
    return borrow(request, timeoutMs, giveBack);
  }
}
