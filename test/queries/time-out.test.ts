import { field, persistent, TimeoutError } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

class Point {}
persistent(Point, { x: field.int() });

const ENDLESS =
  'select count(this) from Point where a.x + b.x + c.x + d.x + x < 0 variables Point a; Point b; Point c; Point d';

describe.each(databases)('on $name', (database) => {
  const scratch = scratchDatabase(database);

  it('a time-out stops a query that would take days, and frees its connection', async () => {
    await using pmf = await scratch.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Point],
      schema: 'create',
      pool: { max: 1 },
    });
    await pmf.transaction((pm) =>
      pm.makePersistentAll(Array.from({ length: 500 }, (_, x) => Object.assign(new Point(), { x }))),
    );
    const pm = pmf.getPersistenceManager();
    const query = pm.newQuery(ENDLESS).setTimeout(200);
    await expect(query.execute()).rejects.toThrow(TimeoutError);
    await expect(query.setCandidates(await pm.newQuery(Point).execute()).execute()).rejects.toThrow('200 ms');
    expect(await pm.newQuery(Point, 'x < 5').setTimeout(60_000).count()).toBe(5);
  });
});
