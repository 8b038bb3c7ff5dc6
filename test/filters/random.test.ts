// Random transactions run on a model with filters, and on one without in a database of its own. They must agree.
import { ALL_ROWS, DataStoreError, PersistenceError } from '@tsdo/spec';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, sqlite } from '../support/databases.js';
import { randomFrom, seeds } from '../support/random.js';
import { scratchDatabase } from '../support/scratch.js';
import { BLIND_STEPS, modelWith, QUERIES, REFERRING_STEPS, STEPS } from './model.js';

const TRANSACTIONS = 120;
const ALL_STEPS = { ...STEPS, ...BLIND_STEPS, ...REFERRING_STEPS };
const [plain, withTenants, withSoftDeletes] = [{}, { tenant: 'tenant' }, { softDelete: 'deletedAt' }].map(modelWith);

async function open(database, url, classes, options = {}) {
  const pmf = await database.getPersistenceManagerFactory({
    url,
    classes: Object.values(classes),
    schema: 'create',
    ...options,
  });
  onTestFinished(async () => {
    await pmf.getStoreManager().dropAllTables();
    await pmf.close();
  });
  return pmf;
}

const openAlone = () => open(sqlite, 'sqlite::memory:', plain);

/** Draws steps. The ids that they name are those that lately were made, by any tenant, and may be gone. */
function drawing({ below, chance, pick }) {
  const made = { order: [0], line: [0], tag: [0] };
  let fresh = 0;
  return (names) => {
    const name =
      chance(0.2) && names.includes('createOrder') ? pick(['createOrder', 'createOrder', 'createTag']) : pick(names);
    const [order, line, tag] = [made.order, made.line, made.tag].map((known) => pick(known.slice(-6)));
    const values = { fresh: (fresh += 2), order, line, tag, n: below(5), code: `c${below(25)}`, query: pick(QUERIES) };
    if (name === 'createTag') made.tag.push(fresh);
    if (name === 'createOrder') {
      made.order.push(fresh);
      made.line.push(fresh, fresh + 1);
    }
    return [name, values];
  };
}

/** What each step returned, and then the code of the error if there was one. */
async function outcome(pmf, classes, steps, options?) {
  const results = [];
  try {
    await pmf.transaction(async (pm) => {
      for (const [name, values] of steps) results.push(await ALL_STEPS[name](pm, classes, values));
    }, options);
    return { results };
  } catch (error) {
    if (!(error instanceof PersistenceError)) throw error;
    // Where one flush holds several faults, either may be found first.
    return { results, failure: steps.length > 1 && error instanceof DataStoreError ? 'refused' : error.code };
  }
}

const everything = (pmf, options?) =>
  pmf.transaction((pm) => Promise.all(QUERIES.map((text) => pm.newQuery(text).execute())), options);

describe.each(databases)('filters on $name', (database) => {
  const scratch = scratchDatabase(database);
  const fast = database === sqlite ? { pragmas: { synchronous: 'off' } } : {};
  const size = database === sqlite ? 2 : 1;

  it.each(seeds(size))(
    'show each tenant what it would see alone, and keep the rows of the other (seed %i)',
    { timeout: 300_000 },
    async (seed) => {
      const random = randomFrom(seed);
      const draw = drawing(random);
      const shared = await open(database, scratch.url, withTenants, { ...fast, cache: true });
      const alone = { a: await openAlone(), b: await openAlone() };
      // Read past the filters and the caches, with versions.
      const rowsOf = (tenant) =>
        shared.transaction(async (pm) => {
          const tables = [
            'select * from {Order} where {Order.tenant} = :t order by 1',
            'select * from {Line} where {Line.tenant} = :t order by 1',
            'select * from {Tag} where {Tag.tenant} = :t order by 1',
          ];
          return Promise.all(tables.map((sql) => pm.newQuery('sql', sql).execute(tenant)));
        });
      let committed = 0;
      for (let i = 0; i < TRANSACTIONS; i++) {
        const [tenant, other] = random.chance(0.5) ? 'ab' : 'ba';
        const steps = random.several(1, 3, () => draw(Object.keys(ALL_STEPS)));
        const before = await rowsOf(other);
        const expected = await outcome(alone[tenant], plain, steps);
        const where = `transaction ${i} of ${tenant}: ${JSON.stringify(steps)}`;
        expect(await outcome(shared, withTenants, steps, { tenant }), where).toEqual(expected);
        expect(await rowsOf(other), where).toEqual(before);
        if (!expected.failure) committed++;
        for (const each of i % 10 === 9 ? 'ab' : '')
          expect(await everything(shared, { tenant: each }), where).toEqual(await everything(alone[each]));
      }
      expect(committed).toBeGreaterThan(TRANSACTIONS / 4);
      expect(shared.getStatistics().objects.hits).toBeGreaterThan(0);
    },
  );

  it.each(seeds(size))('make soft deletes look like real ones (seed %i)', { timeout: 300_000 }, async (seed) => {
    const random = randomFrom(seed);
    const draw = drawing(random);
    const soft = await open(database, scratch.url, withSoftDeletes, { ...fast, cache: true });
    const real = await openAlone();
    for (let i = 0; i < TRANSACTIONS; i++) {
      // A soft-deleted object that the manager has loaded can be changed, so a blind step has a manager to itself.
      const steps = random.chance(0.15)
        ? [draw(Object.keys(BLIND_STEPS))]
        : random.several(1, 3, () => draw(Object.keys(STEPS)));
      const where = `transaction ${i}: ${JSON.stringify(steps)}`;
      expect(await outcome(soft, withSoftDeletes, steps), where).toEqual(await outcome(real, plain, steps));
      if (i % 5 === 4) expect(await everything(soft), where).toEqual(await everything(real));
    }
    const countOrders = (options?) => soft.transaction((pm) => pm.query(withSoftDeletes.Order).count(), options);
    expect(await countOrders(ALL_ROWS)).toBeGreaterThan(await countOrders());
  });
});
