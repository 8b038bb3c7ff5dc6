// Random queries on random objects must give one answer in memory and on every database.
import { inspect } from 'node:util';
import { getObjectId, isPersistent } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { randomFrom, seeds } from '../support/random.js';
import { scratchDatabase } from '../support/scratch.js';
import { Item, randomObjects, Shop } from './model.js';
import { randomQuery } from './random-queries.js';

const QUERIES_PER_ROUND = 250;
const WAYS = ['plain', 'plain', 'plain', 'printed', 'printed', 'count'];

/** Datastore ids differ between databases, so objects are shown by their place among those that were made. */
function shown(value, places) {
  if (Array.isArray(value)) return value.map((each) => shown(each, places));
  return isPersistent(value) ? `${value.constructor.name} ${places.get(String(getObjectId(value)))}` : value;
}

async function fill(scratch, seed) {
  const pmf = await scratch.getPersistenceManagerFactory({
    url: scratch.url,
    classes: [Item],
    schema: 'create',
    tablePrefix: `s${seed}_`,
  });
  const objects = await pmf.transaction((pm) => pm.makePersistentAll(randomObjects(randomFrom(seed))));
  const pm = pmf.getPersistenceManager();
  const candidates = [...(await pm.newQuery(Item).execute()), ...(await pm.newQuery(Shop).execute())].reverse();
  return { pmf, pm, candidates, places: new Map(objects.map((object, i) => [String(getObjectId(object)), i])) };
}

async function answersOf({ pm, candidates, places }, queries, inMemory) {
  const answers = [];
  for (const { text, parameters, way } of queries) {
    try {
      const query = pm.newQuery(way === 'printed' && !inMemory ? String(pm.newQuery(text)) : text);
      if (inMemory) query.setCandidates(candidates);
      answers.push(
        shown(await (way === 'count' && !inMemory ? query.count(parameters) : query.execute(parameters)), places),
      );
    } catch (error) {
      answers.push(error.stack.split('\n', 3).join('\n'));
    }
  }
  return answers;
}

const print = (value) => inspect(value, { depth: 5, breakLength: Infinity, compact: 9, maxArrayLength: 1000 });

describe('random queries', () => {
  const scratches = databases.map(scratchDatabase);

  it.each(seeds(2))('give one answer everywhere, with seed %i', { timeout: 600_000 }, async (seed) => {
    const stores = await Promise.all(scratches.map((scratch) => fill(scratch, seed)));
    const random = randomFrom(-seed);
    const queries = Array.from({ length: QUERIES_PER_ROUND }, () => ({
      ...randomQuery(random),
      way: random.pick(WAYS),
    }));
    const [expected, ...answers] = await Promise.all([
      answersOf(stores[0], queries, true),
      ...stores.map((store) => answersOf(store, queries, false)),
    ]);
    for (const { pmf } of stores) await pmf.close();

    const differences = queries.flatMap(({ text, parameters, way }, i) => {
      const wanted = print(way === 'count' && Array.isArray(expected[i]) ? expected[i].length : expected[i]);
      const wrong = answers.flatMap((each, at) =>
        print(each[i]) === wanted ? [] : `${databases[at].name}: ${print(each[i])}`,
      );
      if (wrong.length === 0 && Array.isArray(expected[i])) return [];
      return [
        `${way}: ${text}`,
        inspect(parameters, { maxArrayLength: 5, breakLength: Infinity }),
        `In memory: ${wanted}`,
        ...wrong,
      ].join('\n');
    });
    const shortest = differences.sort((a, b) => a.length - b.length).slice(0, 5);
    if (shortest.length > 0)
      expect.fail(`${differences.length} differences. The shortest:\n\n${shortest.join('\n\n')}`);
    expect(expected.filter((rows) => rows.length > 0).length).toBeGreaterThan(QUERIES_PER_ROUND / 2);
  });
});
