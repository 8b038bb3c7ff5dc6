import type { Members } from './protocol.js';

/** Who has heard of one commit. Answers can come before it is known whose are needed. */
export class Answers {
  readonly #heard = new Set<string>();
  #onHeard: (() => void) | undefined;

  add(member: string): void {
    this.#heard.add(member);
    this.#onHeard?.();
  }

  /** Resolves when each member has answered, or the lease that it had is over. */
  from(members: Members): Promise<void> {
    const start = performance.now();
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const look = (): void => {
        clearTimeout(timer);
        const silent = members.filter(([member]) => !this.#heard.has(member));
        const waitMs = Math.max(...silent.map(([, leftMs]) => start + leftMs)) - performance.now();
        if (waitMs > 0) timer = setTimeout(look, waitMs);
        else resolve();
      };
      this.#onHeard = look;
      look();
    });
  }
}
