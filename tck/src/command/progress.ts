import type { CaseResult } from './report.js';

const MARKS = { passed: '.', failed: 'F', skipped: 's' };

/** Shows a line for each area and a mark for each case, on stderr. */
export class Progress {
  readonly #total: number;
  #done = 0;
  #area: string | undefined;

  constructor(total: number) {
    this.#total = total;
  }

  show({ area, status }: CaseResult): void {
    if (area !== this.#area) {
      const position = `${this.#done + 1}`.padStart(`${this.#total}`.length);
      process.stderr.write(`\n${position}/${this.#total} ${area} `);
    }
    this.#area = area;
    this.#done++;
    process.stderr.write(MARKS[status]);
  }

  end(): void {
    process.stderr.write('\n\n');
  }
}
