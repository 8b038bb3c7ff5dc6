// Damaged queries must compile or give a QueryError, and nothing else.
import { QueryError } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { randomFrom, runs, seed } from '../support/random.js';
import { Item, randomObjects, Shop } from './model.js';
import { randomQuery } from './random-queries.js';

const count = runs(6000);
const random = randomFrom(seed);
const PIECES = [
  ...'()[]{}<>.,;:!?+-*/%&|^~=\'"\\#@`$ \n\0\ud800😀',
  ...'select from where as into new this null if else distinct unique count( max( sum( group by having order range variables parameters import instanceof'.split(
    ' ',
  ),
  ...'__proto__ constructor toString valueOf length size get( contains( orElse( Item Shop Book Size Math JDOHelper.getObjectId( JDOHelper.getVersion( Object String int'.split(
    ' ',
  ),
  ...'name tags marks shop twin items size w v0 :p0 :q 0x 1e 09 1_ 1e400 99999999999999999999999 \\u12 (int) (Book) (Date) (BigDecimal)'.split(
    ' ',
  ),
];

function damage(text) {
  const { below, pick } = random;
  const tokens = text.match(/:?\w+|\s+|./gsu);
  for (let times = 1 + below(2); times > 0; times--) {
    const at = below(tokens.length);
    pick([
      () => tokens.splice(at, 1 + below(3)),
      () => tokens.splice(at, 0, pick(PIECES)),
      () => tokens.splice(at, 1, pick(PIECES)),
      () => tokens.splice(at, 1, pick(tokens)),
      () => tokens.splice(at, 0, ...tokens.slice(at, at + below(8))),
      // Swapping a word for a word gets past the parser.
      () =>
        tokens.splice(
          Math.max(
            0,
            tokens.findIndex((token, i) => i >= at && /^:?\w/.test(token)),
          ),
          1,
          pick([...tokens, ...PIECES].filter((token) => /^:?\w+$/.test(token))),
        ),
      () => (tokens.length = at),
    ])();
  }
  return tokens.join('');
}

describe('damaged queries', () => {
  let pmf;
  beforeAll(async () => {
    pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [Item], schema: 'create' });
    await pmf.transaction((pm) => pm.makePersistentAll(randomObjects(random)));
  });
  afterAll(() => pmf.close());

  it(
    'give a tree that prints and runs, or a QueryError that points into the text',
    { timeout: 3_600_000 },
    async () => {
      const pm = pmf.getPersistenceManager();
      const candidates = [...(await pm.newQuery(Item).execute()), ...(await pm.newQuery(Shop).execute())];
      const faults = [];
      let compiled = 0;
      for (let i = 0; i < count; i++) {
        const { text: whole, parameters } = randomQuery(random);
        const text = damage(whole);
        try {
          const printed = String(pm.newQuery(text).compile());
          compiled++;
          if (String(pm.newQuery(printed)) !== printed) faults.push(`${text}\nprints differently the second time`);
          await pm.newQuery(text).execute(parameters);
          await pm.newQuery(text).setCandidates(candidates).execute(parameters);
        } catch (error) {
          const isOverflow = error.code === 'INVALID_VALUE';
          if (!isOverflow && (!(error instanceof QueryError) || error.position > text.length))
            faults.push(`${text}\n${error.stack.split('\n', 3).join('\n')}`);
        }
      }
      expect(faults.sort((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
      expect(compiled).toBeGreaterThan(count / 100);
    },
  );
});
