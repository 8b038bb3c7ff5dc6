/** What an intrusive set can hold. The sets keep their marks in it. */
export interface Member {
  memberships: number;
}

const MIN_TO_SWEEP = 64;

/**
 * A set that marks its members instead of hashing them, which is several times faster and smaller. A member can be in
 * only one set of each `slot`. As with a `Set`, what is added during a loop over it is reached by that loop.
 */
export class IntrusiveSet<T extends Member> {
  size = 0;
  /** The members, and some that were deleted since the last sweep. */
  #entries: T[] = [];
  readonly #isMember: number;
  readonly #isEntry: number;

  constructor(slot: number) {
    this.#isMember = 1 << (2 * slot);
    this.#isEntry = 2 << (2 * slot);
  }

  has(member: T): boolean {
    return (member.memberships & this.#isMember) !== 0;
  }

  /** Returns false if it was a member already. */
  add(member: T): boolean {
    if (this.has(member)) return false;
    if ((member.memberships & this.#isEntry) === 0) this.#entries.push(member);
    member.memberships |= this.#isMember | this.#isEntry;
    this.size++;
    return true;
  }

  delete(member: T): void {
    if (!this.has(member)) return;
    member.memberships &= ~this.#isMember;
    if (--this.size * 2 + MIN_TO_SWEEP < this.#entries.length) this.#sweep();
  }

  clear(): void {
    if (this.#entries.length === 0) return;
    for (const entry of this.#entries) entry.memberships &= ~(this.#isMember | this.#isEntry);
    this.#entries = [];
    this.size = 0;
  }

  /** A member that is deleted during a loop over the array may still be reached. */
  get members(): readonly T[] {
    if (this.size < this.#entries.length) this.#sweep();
    return this.#entries;
  }

  #sweep(): void {
    for (const entry of this.#entries) if (!this.has(entry)) entry.memberships &= ~this.#isEntry;
    this.#entries = this.#entries.filter((entry) => this.has(entry));
  }
}
