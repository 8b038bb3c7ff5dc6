/** The steps that take back what a transaction did to its objects, oldest first. */
export class Journal {
  /** Changes at each savepoint and rollback. An object saves its state once in a level. */
  level = 1;
  #steps: (() => unknown)[] = [];
  #observers: (() => unknown)[] = [];

  record(undo: () => unknown): void {
    this.#steps.push(undo);
  }

  /** Runs `observer` after each rollback, whole or to a savepoint, until the transaction has ended. */
  afterRollback(observer: () => unknown): void {
    this.#observers.push(observer);
  }

  /** Starts a level, and gives the position to roll back to. */
  mark(): number {
    this.level++;
    return this.#steps.length;
  }

  rollbackTo(position: number): void {
    for (const undo of this.#steps.splice(position).reverse()) undo();
    for (const observer of this.#observers) observer();
    this.level++;
  }

  clear(): void {
    this.#steps = [];
    this.#observers = [];
    this.level++;
  }
}
