import { areas } from '../areas.js';
import type { Case } from '../case.js';
import type { Feature } from '../features.js';
import type { Target } from '../target.js';
import { checkDatabase } from './claims.js';
import { runCase } from './run-case.js';
import { DEFAULT_TIMEOUT_MS, selectCases } from './selection.js';

/** The two functions that vitest and `node:test` both export. */
export interface TestRunner {
  describe(name: string, body: () => void): unknown;
  it(
    name: string,
    options: { timeout: number },
    body: (context: { skip(note?: string): unknown }) => Promise<void>,
  ): unknown;
}

export interface RegisterOptions {
  /** A case's id, or a regular expression for ids. Default: all. */
  readonly only?: string;
  /** For each case. Default: 30 seconds. */
  readonly timeoutMs?: number;
}

/** Runs cases on a target. Once its database is gone the rest fail at once, where some would wait for their time-out. */
function whileUsable(target: Target): (each: Case) => Promise<Feature | undefined> {
  let hasPassed = false;
  let lost: Error | undefined;
  return async (each) => {
    if (lost) throw lost;
    try {
      const lacking = await runCase(each, target);
      hasPassed ||= !lacking;
      return lacking;
    } catch (error) {
      if (hasPassed)
        await checkDatabase(target).catch(
          (cause) => (lost = new Error('The database can no longer be used.', { cause })),
        );
      throw error;
    }
  };
}

/** Registers each case as a test. `target` is first read when a test runs, so a hook may fill it in. */
export function registerKit(
  runner: TestRunner,
  target: Target,
  { only, timeoutMs = DEFAULT_TIMEOUT_MS }: RegisterOptions = {},
): void {
  const selected = new Set(selectCases(only));
  const run = whileUsable(target);
  for (const area of areas) {
    const cases = area.cases.filter((each) => selected.has(each));
    if (cases.length === 0) continue;
    runner.describe(area.name, () => {
      for (const each of cases) {
        runner.it(`${each.id}: ${each.rule}`, { timeout: timeoutMs }, async (context) => {
          const lacking = await run(each);
          if (lacking) context.skip(`needs ${lacking}`);
        });
      }
    });
  }
}
