// Random sequences of changes over two managers, checked against plain data and against what a fresh manager reads.
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { databases } from '../support/databases.js';
import { runs, seed } from '../support/random.js';
import { scratchDatabase } from '../support/scratch.js';
import { classes, Filler } from './model.js';
import { Run, steps } from './run.js';

const numRuns = runs(150);

const names = Object.keys(steps);
const name = fc.constantFrom(...names, 'commit', 'commit', 'flush', 'load', 'load');
const number = fc.noBias(fc.nat(999));
const queryEvery = fc.constantFrom(Infinity, Infinity, Infinity, 1, 3, 7);
const sequence = fc.array(fc.tuple(fc.noBias(name), number, number, number), { maxLength: 40, size: 'max' });

describe.each(databases)('on $name', (database) => {
  const scratch = scratchDatabase(database);

  it(
    `${numRuns} random sequences keep objects and database in step`,
    { timeout: 60_000 + numRuns * 1000 },
    async () => {
      await using pmf = await scratch.getPersistenceManagerFactory({
        url: scratch.url,
        classes: [...Object.values(classes), Filler],
        schema: 'create',
      });
      await pmf.transaction((pm) => {
        for (let n = 0; n <= 1000; n++) pm.makePersistent(new Filler()).n = n;
      });
      await fc.assert(
        fc.asyncProperty(sequence, queryEvery, (each, every) => new Run(pmf, every).play(each)),
        { numRuns, seed },
      );
    },
  );
});
