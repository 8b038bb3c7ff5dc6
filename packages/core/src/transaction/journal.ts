/** The steps that take back what a transaction did to its objects, oldest first. */
export class Journal {
  /** Changes at each savepoint and rollback. An object saves its state once in a level. */
  level = 1;
  #steps: (() => unknown)[] = [];

  record(undo: () => unknown): void {
    this.#steps.push(undo);
  }

  /** Starts a level, and gives the position to roll back to. */
  mark(): number {
    this.level++;
    return this.#steps.length;
  }

  rollbackTo(position: number): void {
    for (const undo of this.#steps.splice(position).reverse()) undo();
    this.level++;
  }

  clear(): void {
    this.#steps = [];
    this.level++;
  }
}
