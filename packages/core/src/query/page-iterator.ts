import { isDeleted } from '@tsdo/spec';
import { nextTask } from '@tsdo/spec/platform';
import { Mutex } from '../primitives/mutex.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { weakenStreamed } from '../objects/weak-holding.js';
import type { CancellationToken, ActiveExecutions } from './cancellation.js';

export interface Page<T> {
  readonly items: readonly T[];
  readonly isLast: boolean;
  /** Whether an item is to be passed over, as it has been soft-deleted since the page was read. */
  hides?(item: T): boolean;
}

/** Streams results in bounded memory: each page's unchanged objects are held weakly once the next is read. */
export class PageIterator<T> implements AsyncIterableIterator<T> {
  readonly #work: UnitOfWork;
  readonly #running: ActiveExecutions;
  readonly #readPage: (run: CancellationToken) => Promise<Page<T>>;
  readonly #open: Set<PageIterator<T>>;
  readonly #release: (() => Promise<void>) | undefined;
  readonly #mutex = new Mutex();
  #page: Page<T> | undefined;
  #position = 0;
  #hasStarted = false;
  #released: Promise<void> | undefined;
  #failure: Error | undefined;

  /** `readPage` is called with the manager's mutex held. The iterator is in `open` until it is closed, and then calls `release`, which must not reject. */
  constructor(
    work: UnitOfWork,
    running: ActiveExecutions,
    readPage: (run: CancellationToken) => Promise<Page<T>>,
    open: Set<PageIterator<T>>,
    release?: () => Promise<void>,
  ) {
    this.#release = release;
    this.#work = work;
    this.#running = running;
    this.#readPage = readPage;
    this.#open = open.add(this);
  }

  next(): Promise<IteratorResult<T>> {
    return this.#mutex.run(async () => {
      while (this.#open.has(this)) {
        this.#work.checkOpen();
        if (this.#page && this.#position < this.#page.items.length) {
          const value = this.#page.items[this.#position++];
          if (!isDeleted(value) && !this.#page.hides?.(value)) return { done: false, value };
        } else if (this.#page?.isLast) this.close();
        else await this.#advance();
      }
      const failure = this.#failure;
      this.#failure = undefined;
      if (failure) throw failure;
      return { done: true, value: undefined };
    });
  }

  async return(): Promise<IteratorResult<T>> {
    this.close();
    await this.#released;
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** With a failure, the next step rejects with it. */
  close(failure?: Error): void {
    this.#failure = failure;
    if (this.#open.delete(this) && this.#hasStarted) this.#work.context.closeStream();
    this.#page = undefined;
    this.#released ??= this.#release?.();
  }

  async #advance(): Promise<void> {
    const work = this.#work;
    if (this.#hasStarted) {
      weakenStreamed(work);
      // A weakly held object is kept until the end of the task that last touched it, and a driver may never end that.
      await nextTask();
    } else work.context.openStream();
    this.#hasStarted = true;
    const read = (run: CancellationToken): Promise<Page<T>> => {
      work.beginRead();
      return this.#readPage(run);
    };
    try {
      this.#page = await this.#running.run((run) => work.runExclusive(() => read(run)));
      this.#position = 0;
    } catch (error) {
      this.close();
      throw error;
    }
  }
}
