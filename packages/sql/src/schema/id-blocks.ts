import { DataStoreError, SchemaError, type Warning } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';

const BLOCK_SIZE = 2 ** 24;
/** How many ids pass between tries, when the next block could not be reserved. */
const RETRY_INTERVAL = 2 ** 16;

/** The first block that holds no id up to this one. */
export function blockAfter(id: number): number {
  return Math.ceil(id / BLOCK_SIZE);
}

/** Gives out datastore ids from a block that is this process's alone. The next is reserved long before it is needed. */
export class IdBlocks {
  readonly #reserve: () => Promise<number>;
  readonly #warn: (warning: Warning) => void;
  #block: number | undefined;
  #spare: number | undefined;
  #used = 0;
  #isExpired = false;
  #refill: Promise<void> | undefined;

  constructor(reserve: () => Promise<number>, warn: (warning: Warning) => void) {
    this.#reserve = reserve;
    this.#warn = warn;
  }

  /** The first block that this process has no claim on. */
  get firstFreeBlock(): number {
    return (this.#spare ?? this.#block ?? -1) + 1;
  }

  async start(): Promise<void> {
    if (this.#block !== undefined && !this.#isExpired) return;
    [this.#block, this.#spare, this.#isExpired] = [await this.#reserve(), undefined, false];
  }

  /** Says that the database has forgotten this process's claim, so that the next `start` makes a new one. */
  expire(): void {
    this.#isExpired = true;
  }

  next(model: ClassModel): number {
    if (this.#block === undefined) {
      throw new SchemaError(
        `${model.name} has datastore identity, but the factory has no ids to give out. ` +
          `List the class in the option 'classes', and open the database once with schema: 'create'.`,
      );
    }
    if (this.#used === BLOCK_SIZE) {
      if (this.#spare === undefined) {
        this.#startRefill();
        throw new DataStoreError(
          `The factory has used up its ids before it could reserve more. Await something, and try again.`,
        );
      }
      [this.#block, this.#spare, this.#used] = [this.#spare, undefined, 0];
    }
    if (this.#used >= BLOCK_SIZE / 2 && this.#used % RETRY_INTERVAL === 0 && this.#spare === undefined)
      this.#startRefill();
    return this.#block * BLOCK_SIZE + ++this.#used;
  }

  async settled(): Promise<void> {
    await this.#refill;
  }

  #startRefill(): void {
    this.#refill ??= this.#reserve()
      .then(
        (block) => void (this.#spare = block),
        (cause: unknown) =>
          this.#warn({
            code: 'ID_RESERVATION_FAILED',
            message: `More ids could not be reserved: ${String(cause)}`,
            cause,
          }),
      )
      .finally(() => (this.#refill = undefined));
  }
}
