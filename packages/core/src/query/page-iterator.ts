import { setImmediate } from 'node:timers/promises';
import { isDeleted } from '@tsdo/spec';
import { Turns } from '../manager/turns.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { isUnchangedState } from '../objects/lifecycle.js';
import type { ManagedObject } from '../objects/managed-object.js';
import type { Run, Running } from './running.js';

export interface Page<T> {
  readonly items: readonly T[];
  readonly isLast: boolean;
}

/** Streams results in bounded memory: the manager lets go of each page's unchanged objects when the next is read. */
export class PageIterator<T> implements AsyncIterableIterator<T> {
  readonly #work: UnitOfWork;
  readonly #running: Running;
  readonly #readPage: (run: Run) => Promise<Page<T>>;
  readonly #open: Set<PageIterator<T>>;
  readonly #turns = new Turns();
  #page: Page<T> | undefined;
  #position = 0;
  #brought: ManagedObject[] = [];
  #failure: Error | undefined;

  /** `readPage` is called in the manager's turn. The iterator is in `open` until it is closed. */
  constructor(
    work: UnitOfWork,
    running: Running,
    readPage: (run: Run) => Promise<Page<T>>,
    open: Set<PageIterator<T>>,
  ) {
    this.#work = work;
    this.#running = running;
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
      const failure = this.#failure;
      this.#failure = undefined;
      if (failure) throw failure;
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

  /** With a failure, the next step rejects with it. */
  close(failure?: Error): void {
    this.#failure = failure;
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
    const read = async (run: Run): Promise<Page<T>> => {
      work.beginRead();
      work.streamed = this.#brought = [];
      try {
        return await this.#readPage(run);
      } finally {
        work.streamed = undefined;
      }
    };
    try {
      this.#page = await this.#running.run((run) => work.takeTurn(() => read(run)));
      this.#position = 0;
    } catch (error) {
      this.close();
      throw error;
    }
  }
}
