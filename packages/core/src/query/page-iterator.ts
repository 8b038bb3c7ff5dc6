import { setImmediate } from 'node:timers/promises';
import { isDeleted } from '@tsdo/spec';
import { Turns } from '../manager/turns.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { isUnchangedState } from '../objects/lifecycle.js';
import type { ManagedObject } from '../objects/managed-object.js';

export const PAGE_SIZE = 1000;

export interface Page<T> {
  readonly items: readonly T[];
  readonly isLast: boolean;
}

/** Streams results in bounded memory: the manager lets go of each page's unchanged objects when the next is read. */
export class PageIterator<T> implements AsyncIterableIterator<T> {
  readonly #work: UnitOfWork;
  readonly #readPage: () => Promise<Page<T>>;
  readonly #open: Set<PageIterator<T>>;
  readonly #turns = new Turns();
  #page: Page<T> | undefined;
  #position = 0;
  #brought: ManagedObject[] = [];

  /** `readPage` is called in the manager's turn. The iterator is in `open` until it is closed. */
  constructor(work: UnitOfWork, readPage: () => Promise<Page<T>>, open: Set<PageIterator<T>>) {
    this.#work = work;
    this.#readPage = readPage;
    this.#open = open.add(this);
  }

  next(): Promise<IteratorResult<T>> {
    return this.#turns.run(async () => {
      while (this.#open.has(this)) {
        this.#work.checkOpen();
        if (this.#page && this.#position < this.#page.items.length) {
          const value = this.#page.items[this.#position++];
          if (!isDeleted(value)) return { done: false, value };
        } else if (this.#page?.isLast) this.close();
        else await this.#advance();
      }
      return { done: true, value: undefined };
    });
  }

  return(): Promise<IteratorResult<T>> {
    this.close();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  close(): void {
    this.#open.delete(this);
    this.#page = undefined;
    this.#brought = [];
  }

  async #advance(): Promise<void> {
    const work = this.#work;
    for (const managed of this.#brought) {
      const isIdle = isUnchangedState(managed.state) && !work.pending.has(managed) && !work.toVerify.has(managed);
      if (isIdle && !managed.changedInPlace()) work.letGo(managed);
    }
    // A weakly held object is kept until the end of the task that last touched it, and a driver may never end that.
    if (this.#page) await setImmediate();
    this.#page = await work.takeTurn(async () => {
      work.beginRead();
      work.streamed = this.#brought = [];
      try {
        return await this.#readPage();
      } finally {
        work.streamed = undefined;
      }
    });
    this.#position = 0;
  }
}
