import { registerKit } from '@tsdo/tck';
import { describe, it } from 'vitest';
import { databases, sqlite } from './databases.js';
import { scratchDatabase } from './scratch.js';

/** Registers every case of the compatibility kit for one database. */
export function describeKit(database) {
  describe.runIf(databases.includes(database))(`the kit on ${database.name}`, () => {
    const target = scratchDatabase(database);
    // Waiting for the disk checks nothing.
    if (database === sqlite) target.options = { pragmas: { synchronous: 'off' } };
    registerKit({ describe, it }, target, { timeoutMs: 120_000 });
  });
}
