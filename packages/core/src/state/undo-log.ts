let levels = 0;

/** The steps that take back what a transaction did to its objects, oldest first. */
export class UndoLog {
  #level = ++levels;
  readonly #steps: (() => unknown)[] = [];
  #observers: (() => unknown)[] | undefined;

  /** Changes at each savepoint and rollback, and is never used twice. An object saves its state once in a level. */
  get level(): number {
    return this.#level;
  }

  record(undo: () => unknown): void {
    this.#steps.push(undo);
  }

  /** Runs `observer` after each rollback, whole or to a savepoint. */
  afterRollback(observer: () => unknown): void {
    (this.#observers ??= []).push(observer);
  }

  /** Starts a level, and returns the position to roll back to. */
  mark(): number {
    this.#level = ++levels;
    return this.#steps.length;
  }

  rollbackTo(position: number): void {
    for (const undo of this.#steps.splice(position).reverse()) undo();
    for (const observer of this.#observers ?? []) observer();
    this.#level = ++levels;
  }
}
