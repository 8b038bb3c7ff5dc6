import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fill } from '../src/comparison/data.js';
import { workloads } from '../src/comparison/workloads.js';
import { open } from '../src/contenders/tsdo.js';
import { availableDatabases, createScratch } from '../src/harness/scratch.js';

/** Runs the comparison's workloads with their checks. Each statement, BEGIN and COMMIT included, is one round trip. */
export function describeRoundTrips(database, expected) {
  describe.runIf(availableDatabases.includes(database))(`round trips on ${database}`, () => {
    let scratch, contender, sent;
    beforeAll(async () => {
      scratch = await createScratch(database);
      await fill(scratch);
      contender = await open(scratch, () => sent++);
    });
    afterAll(async () => {
      await contender?.close();
      await scratch?.remove();
    });

    it.each(Object.keys(workloads))('%s', async (name) => {
      sent = 0;
      await workloads[name].check(scratch, await workloads[name].prepare(contender, 1)(), 1);
      expect(sent).toBe(expected[name]);
    });
  });
}
