import type { Gate } from './gate.js';

const LONGEST_STAY_MS = 10;

/**
 * Keeps the connection that was used last for a moment before it goes back to a driver's own pool. The connection keeps
 * its permit, so whoever wants one must try `take` first.
 *
 * @deprecated Use `ConnectionPool`, which keeps idle connections itself.
 */
export class Layover<Item> {
  readonly #gate: Gate;
  readonly #giveBack: (item: Item) => void;
  #item: Item | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** The pool must see even a busy connection now and then, as it may want to retire it. */
  #isOverdue = false;

  constructor(gate: Gate, giveBack: (item: Item) => void) {
    this.#gate = gate;
    this.#giveBack = giveBack;
  }

  get size(): number {
    return this.#item === undefined ? 0 : 1;
  }

  /** Keeps the connection, or gives it back at once. */
  put(item: Item): void {
    if (this.#item !== undefined || this.#gate.hasWaiters || this.#isOverdue) {
      this.#isOverdue = false;
      return this.#giveBack(item);
    }
    this.#item = item;
    this.#timer ??= setTimeout(() => this.end(), LONGEST_STAY_MS);
  }

  take(): Item | undefined {
    const item = this.#item;
    this.#item = undefined;
    return item;
  }

  /** Gives back what it keeps. */
  end(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const item = this.take();
    this.#isOverdue = item === undefined;
    if (item !== undefined) this.#giveBack(item);
  }
}
