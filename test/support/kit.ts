import { areas, runCase } from '@tsdo/tck';
import { describe, it } from 'vitest';
import { databases } from './databases.js';
import { scratchDatabase } from './scratch.js';

/** Registers every case of the compatibility kit for one database. */
export function describeKit(database) {
  describe.runIf(databases.includes(database))(`the kit on ${database.name}`, () => {
    const target = scratchDatabase(database);
    for (const area of areas) {
      describe(area.name, () => {
        for (const each of area.cases)
          it(`${each.id}: ${each.rule}`, async ({ skip }) => {
            const lacking = await runCase(each, target);
            if (lacking) skip(`needs ${lacking}`);
          });
      });
    }
  });
}
