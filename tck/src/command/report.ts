import type { Failure } from '../failure.js';
import type { Claims, Feature } from '../features.js';

export type Outcome =
  | { readonly status: 'passed' }
  | { readonly status: 'skipped'; readonly needs: Feature }
  | ({ readonly status: 'failed' } & Failure);

/** How one case ended. A failed one has `rerun`, the command that runs it alone. */
export type CaseResult = Outcome & {
  readonly id: string;
  readonly area: string;
  readonly rule: string;
  readonly durationMs: number;
  readonly rerun?: string;
};

export type Counts = Readonly<Record<Outcome['status'], number>>;

/** What `tsdo-tck --json` prints. */
export interface Report extends Counts, Omit<Claims, 'lacks' | 'sharesDatabase'> {
  readonly adapter: string;
  /** Without its password. */
  readonly url: string;
  readonly durationMs: number;
  readonly cases: readonly CaseResult[];
}

export function countsOf(cases: readonly CaseResult[]): Counts {
  const count = (wanted: Outcome['status']): number => cases.filter(({ status }) => status === wanted).length;
  return { passed: count('passed'), failed: count('failed'), skipped: count('skipped') };
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}
