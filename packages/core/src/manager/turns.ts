/** Runs asynchronous tasks one after another, in the order they were given. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  get idle(): boolean {
    return this.#waiting === 0;
  }

  /** Changes whenever a task is given. */
  get last(): unknown {
    return this.#last;
  }

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#waiting++ === 0 ? task() : this.#last.then(task);
    const done = (): void => void this.#waiting--;
    this.#last = result.then(done, done);
    return result;
  }
}
