import type { Warning } from '@tsdo/spec';

const THIS_COPY = Symbol();

const copiesInUse = ((globalThis as Record<symbol, Set<symbol> | undefined>)[Symbol.for('tsdo.cores.v1')] ??=
  new Set());

/** Copies of `@tsdo/spec` work together. Copies of this package cannot, since each has its own ids and states. */
export function warnOfOtherCopies(warn: (warning: Warning) => void): void {
  if (copiesInUse.has(THIS_COPY) || copiesInUse.add(THIS_COPY).size === 1) return;
  warn({
    code: 'TWO_COPIES',
    message:
      'Two copies of @tsdo/core are in use, so ids and objects cannot pass between their factories. ' +
      `Keep one: 'npm ls @tsdo/core' shows them.`,
  });
}
