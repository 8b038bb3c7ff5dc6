/**
 * A query that counts what stands in a migration's way, and runs before it changes anything. `'loss'` counts what would
 * be lost, which the user may allow. `'obstacle'` counts what nobody can allow.
 */
export interface Check {
  readonly kind: 'loss' | 'obstacle';
  /** What is counted, in the plural: `values of note.text (Note.text) would be cut`. */
  readonly counts: string;
  readonly sql: string;
  /** A drop needs consent even where it finds nothing, as the migration will run on other databases too. */
  readonly isDrop?: boolean;
}

export interface Step {
  /** The differences that it removes, a sentence each. None if it only clears the way for another step. */
  readonly changes: readonly string[];
  readonly up: readonly string[];
  readonly down: readonly string[];
}

/** The way from a database to a model, and back. */
export class Plan {
  readonly steps: Step[] = [];
  /** Each list speaks of tables and columns by the names that they have when its direction starts. */
  readonly checks: Readonly<Record<'up' | 'down', Check[]>> = { up: [], down: [] };
  /** The differences for which no statement can be written. */
  readonly unsupported: string[] = [];

  get changes(): string[] {
    return [...this.steps.flatMap(({ changes }) => changes), ...this.unsupported];
  }

  add(changes: string | readonly string[], up: string | readonly string[], down: string | readonly string[]): void {
    this.steps.push({ changes: [changes].flat(), up: [up].flat(), down: [down].flat() });
  }
}
