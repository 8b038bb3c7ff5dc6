// Compares reads with and without the caches, a new manager for each. docs/caching.md gives the method.
import { field, persistent, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { median, timeOf } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch } from './harness/scratch.js';
import { table } from './harness/table.js';

const PRODUCTS = 500;
const ROUNDS = 15;
const WARM_UP_ROUNDS = 5;

class Product {
  id = 0;
  name = '';
  price = 0;
  shelf = 0;
  added = new Date();
}
persistent(
  Product,
  { id: field.int(), name: field.string(), price: field.int(), shelf: field.int({ index: true }), added: field.date() },
  { primaryKey: 'id' },
);

type Read = (pm: PersistenceManager, i: number) => Promise<Product[]>;

const READS: Record<string, Read> = {
  'by id': async (pm, i) => [await pm.getObjectById(Product, i)],
  'query, 10 objects': (pm, i) => pm.newQuery(Product, 'shelf == :shelf').execute(i % (PRODUCTS / 10)),
};

/** Gives the microseconds that one read takes, and what was read. */
async function round(pmf: PersistenceManagerFactory, read: Read): Promise<[number, number]> {
  let sum = 0;
  const ms = await timeOf(async () => {
    for (let i = 0; i < PRODUCTS; i++) {
      const pm = pmf.getPersistenceManager();
      for (const { name, price, added } of await read(pm, i)) sum += name.length + price + added.getUTCFullYear();
      await pm.close();
    }
  });
  return [(ms * 1000) / PRODUCTS, sum];
}

const rows: string[][] = [];
for (const database of availableDatabases) {
  const { url, remove } = await createScratch(database);
  const { getPersistenceManagerFactory } = await adapterOf(database);
  const plain = await getPersistenceManagerFactory({ url, classes: [Product], schema: 'create' });
  const cached = await getPersistenceManagerFactory({ url, classes: [Product], cache: true });
  try {
    await plain.transaction((pm) => {
      for (let id = 0; id < PRODUCTS; id++)
        pm.makePersistent(
          Object.assign(new Product(), { id, name: `Product ${id}`, price: id, shelf: id % (PRODUCTS / 10) }),
        );
    });
    for (const [name, read] of Object.entries(READS)) {
      const times: [number, number][] = [];
      // The two take turns, so that whatever else the machine does slows both.
      for (let i = 0; i < WARM_UP_ROUNDS + ROUNDS; i++) {
        const [[without, expected], [within, found]] = [await round(plain, read), await round(cached, read)];
        if (found !== expected) throw new Error(`The cache gave other values ${name} on ${database}.`);
        if (i >= WARM_UP_ROUNDS) times.push([without, within]);
      }
      const microseconds = [0, 1].map((side) => median(times.map((pair) => pair[side])).toFixed(1));
      rows.push([
        database,
        name,
        ...microseconds,
        median(times.map(([without, within]) => without / within)).toFixed(1),
      ]);
    }
  } finally {
    await Promise.all([plain.close(), cached.close()]);
    await remove();
  }
}
console.log(table(['Database', 'Read', 'Uncached, µs', 'Cached, µs', 'Times faster'], rows));
