// Work whose cost should not grow at all with the length of a stored list.
import { getObjectId } from '@tsdo/spec';
import { timeOf } from '../harness/measure.js';
import { Shelf } from './model.js';
import type { Scenario } from './scenarios.js';

const COMMITS = 200;

function appendingTo(lists: number): Scenario {
  return {
    size: 100_000,
    async run(open, size) {
      const pmf = await open();
      const newShelf = (): Shelf => Object.assign(new Shelf(), { labels: Array.from({ length: size }, String) });
      const shelves = await pmf.transaction((pm) => pm.makePersistentAll(Array.from({ length: lists }, newShelf)));
      const ids = shelves.map((shelf) => getObjectId(shelf)!);
      const ms = await timeOf(async () => {
        for (let i = 0; i < COMMITS; i++)
          await pmf.transaction((pm) => ids.forEach((id) => pm.getReference(Shelf, id).labels.push('new')));
      });
      return { ms, bytes: 0 };
    },
  };
}

export const appendScenarios: Record<string, Scenario> = {
  [`${COMMITS} appends to one stored list`]: appendingTo(1),
  [`${COMMITS} appends to two stored lists`]: appendingTo(2),
};
