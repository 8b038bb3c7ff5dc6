// Queries that are within TSDO's limits, and beyond those of a database.
import { field, getObjectId, persistent, QueryError } from '@tsdo/spec';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

class Link {
  n = 1;
  next = null;
  others = new Set();
}
persistent(Link, { n: field.int(), next: field.ref(() => Link, { nullable: true }), others: field.set(() => Link) });

const repeated = (length, write, separator) => Array.from({ length }, (_, i) => write(i)).join(separator);
const CASES = [
  ['a path of 70 steps', `${'next.'.repeat(70)}n == 2`, { SQLite: '64 tables', MySQL: '61 tables' }],
  [
    '45 dependent variables',
    repeated(45, (i) => `${i ? `v${i - 1}.` : ''}others.contains(v${i})`, ' && '),
    { SQLite: '1000' },
  ],
  [
    '65 nested subqueries',
    `${repeated(65, (i) => `!(select a${i} from Link a${i} where `, '')}n == 2${').isEmpty()'.repeat(65)}`,
    { SQLite: '1000', MySQL: '63' },
  ],
];

describe.each(databases)('on $name', (database) => {
  const scratch = scratchDatabase(database);
  let pmf;

  beforeAll(async () => {
    pmf = await scratch.getPersistenceManagerFactory({ url: scratch.url, classes: [Link], schema: 'create' });
  });
  afterAll(() => pmf.close());

  it.each(CASES)(
    '%s runs, or is refused with the limit and leaves the transaction whole',
    async (_, filter, limits) => {
      const id = await pmf.transaction(async (pm) => {
        const made = pm.makePersistent(new Link());
        const outcome = await pm
          .newQuery(Link, filter)
          .execute()
          .catch((error) => error);
        if (limits[database.name]) {
          expect(outcome).toBeInstanceOf(QueryError);
          expect(outcome.message).toContain(limits[database.name]);
        } else expect(outcome).toEqual([]);
        return getObjectId(made);
      });
      expect(await pmf.scope((pm) => pm.newQuery(Link, 'this == :link').count(id))).toBe(1);
    },
  );

  it('thousands of terms give the right answer', async () => {
    await pmf.transaction(async (pm) => {
      pm.makePersistent(Object.assign(new Link(), { n: 2999 }));
      expect(
        await pm
          .newQuery(
            Link,
            repeated(2000, (i) => `n == ${i + 1000}`, ' || '),
          )
          .count(),
      ).toBe(1);
    });
  });
});
