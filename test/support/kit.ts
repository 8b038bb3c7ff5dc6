import { registerKit } from '@tsdo/tck';
import { describe, it } from 'vitest';
import { databases } from './databases.js';
import { scratchDatabase } from './scratch.js';

/** Registers every case of the compatibility kit for one database. */
export function describeKit(database) {
  describe.runIf(databases.includes(database))(`the kit on ${database.name}`, () => {
    registerKit({ describe, it }, scratchDatabase(database), { timeoutMs: 120_000 });
  });
}
