/** What a roster can hold. The rosters keep their marks in it. */
export interface Member {
  rosters: number;
}

const FEWEST_TO_SWEEP = 64;

/**
 * A set that marks its members instead of hashing them, which is several times faster and smaller. A member can be in
 * one roster of each `number` only. As with a `Set`, what is added during a loop over it is reached by that loop.
 */
export class Roster<T extends Member> {
  size = 0;
  /** The members, and some that have left. */
  #entries: T[] = [];
  readonly #isMember: number;
  readonly #isEntry: number;

  constructor(number: number) {
    this.#isMember = 1 << (2 * number);
    this.#isEntry = 2 << (2 * number);
  }

  has(member: T): boolean {
    return (member.rosters & this.#isMember) !== 0;
  }

  /** Gives whether it is new here. */
  add(member: T): boolean {
    if (this.has(member)) return false;
    if ((member.rosters & this.#isEntry) === 0) this.#entries.push(member);
    member.rosters |= this.#isMember | this.#isEntry;
    this.size++;
    return true;
  }

  delete(member: T): void {
    if (!this.has(member)) return;
    member.rosters &= ~this.#isMember;
    if (--this.size * 2 + FEWEST_TO_SWEEP < this.#entries.length) this.#sweep();
  }

  clear(): void {
    if (this.#entries.length === 0) return;
    for (const entry of this.#entries) entry.rosters &= ~(this.#isMember | this.#isEntry);
    this.#entries = [];
    this.size = 0;
  }

  /** One that leaves during a loop over these may still be reached. */
  get members(): readonly T[] {
    if (this.size < this.#entries.length) this.#sweep();
    return this.#entries;
  }

  #sweep(): void {
    for (const entry of this.#entries) if (!this.has(entry)) entry.rosters &= ~this.#isEntry;
    this.#entries = this.#entries.filter((entry) => this.has(entry));
  }
}
