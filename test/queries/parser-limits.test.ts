// Very long and very deep queries must compile or give a QueryError. A slow pattern ends in the time-out.
import { QueryError } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { stretched } from '../support/damage.js';
import { randomFrom, runs, seed } from '../support/random.js';
import { Item } from './model.js';
import { randomQuery } from './random-queries.js';

const PIECES = [
  ...'()[]{}<>.,;:!?-~\'"\\ \n9',
  '/*',
  '//',
  '(int)',
  '.twin',
  ' + 1',
  ' && true',
  'if (true) 1 else ',
  '(select ',
];

let pmf;
beforeAll(
  async () =>
    void (pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [Item], schema: 'create' })),
);
afterAll(() => pmf.close());

/** Gives the fault, if the query ends in anything but a result or a short refusal. */
async function faultOf(text, parameters) {
  try {
    const pm = pmf.getPersistenceManager();
    String(pm.newQuery(text).compile());
    await pm.newQuery(text).setCandidates([]).execute(parameters);
    await pm.newQuery(text).execute(parameters);
    return [];
  } catch (error) {
    const isRefusal = (error instanceof QueryError || error.code === 'INVALID_VALUE') && error.message.length < 200_000;
    return isRefusal
      ? []
      : [`${text.replace(/(.{1,40}?)\1{9,}/gs, '$1$1…').slice(0, 400)}\n${error.stack.slice(0, 300)}`];
  }
}

it('queries with a part that is repeated very often compile or are refused', async () => {
  const random = randomFrom(seed);
  const faults = [];
  for (let run = 0; run < runs(300); run++) {
    const { text, parameters } = randomQuery(random);
    faults.push(...(await faultOf(stretched(random, text, PIECES), parameters)));
  }
  expect(faults.slice(0, 5)).toEqual([]);
});

it.each([
  ['(', 'true', ')'],
  ['!', 'true', ''],
  ['-', '1 == 1', ''],
  ['(int) ', '1 == 1', ''],
  ['1 + ', '1 == 1', ''],
  ['name == "a" || ', 'true', ''],
  ['twin.', 'name == "a"', ''],
  ['if (true) true else ', 'true', ''],
  ['Math.abs(', '1', ')'],
  ['', 'name', '.trim()'],
])('%j, %j and %j, nested to any depth, compile or are refused', async (before, middle, after) => {
  for (const depth of [40, 400, 10_000]) {
    const filter = before.repeat(depth) + middle + after.repeat(depth);
    expect(await faultOf(`select from Item where (${filter}) != null`)).toEqual([]);
  }
});
