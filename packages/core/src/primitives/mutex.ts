interface Waiter {
  readonly wake: () => void;
  next: Waiter | undefined;
}

/** Runs asynchronous tasks one after another, in the order they were submitted. */
export class Mutex {
  #submitted = 0;
  #idle = true;
  #first: Waiter | undefined = undefined;
  #last: Waiter | undefined = undefined;
  #idleWaiters: (() => void)[] | undefined = undefined;

  /** How many tasks have been submitted so far. */
  get submitted(): number {
    return this.#submitted;
  }

  get idle(): boolean {
    return this.#idle;
  }

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    this.#submitted++;
    if (this.#idle) return this.#start(task);
    return new Promise<void>((wake) => {
      const waiter = { wake, next: undefined };
      if (this.#first) this.#last!.next = waiter;
      else this.#first = waiter;
      this.#last = waiter;
    }).then(() => this.#start(task));
  }

  /** Resolves once the mutex, which must be busy now, has been idle. It may be busy again by then. */
  untilIdle(): Promise<void> {
    return new Promise((wake) => (this.#idleWaiters ??= []).push(wake));
  }

  #start<Result>(task: () => Promise<Result>): Promise<Result> {
    const release = (): void => {
      const waiter = this.#first;
      this.#idle = !waiter;
      this.#first = waiter?.next;
      if (waiter) waiter.wake();
      else if (this.#idleWaiters) for (const wake of this.#idleWaiters.splice(0)) wake();
    };
    this.#idle = false;
    try {
      const result = task();
      result.then(release, release);
      return result;
    } catch (error) {
      release();
      throw error;
    }
  }
}
