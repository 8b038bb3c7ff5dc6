// Compares the reads of a tenant with the same condition written by hand. docs/tenants.md gives the method.
import {
  field,
  persistent,
  type ManagerOptions,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { median, timeOf } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch } from './harness/scratch.js';
import { table } from './harness/table.js';

const SHOPS = 500;
const PER_SHOP = 40;
const ROUNDS = 21;
const WARM_UP_ROUNDS = 5;

interface Row {
  id: number;
  shop: number;
  price: number;
}

/** Two classes for one table. */
function productWith(options: { tenant?: 'shop' }): new () => Row {
  class Product {
    id = 0;
    shop = 0;
    price = 0;
  }
  persistent(
    Product,
    { id: field.int(), shop: field.int({ index: true }), price: field.int() },
    { primaryKey: 'id', ...options },
  );
  return Product;
}
const [Plain, Tenanted] = [productWith({}), productWith({ tenant: 'shop' })];

type Read = (pm: PersistenceManager, shop: number) => Promise<number>;

const total = (rows: Row[]): number => rows.reduce((sum, { id }) => sum + id, 0);
const READS: Record<string, [byHand: Read, filtered: Read]> = {
  'query, 20 objects': [
    async (pm, shop) => total(await pm.newQuery(Plain, 'shop == :shop && price < :most').execute(shop, 20)),
    async (pm) => total(await pm.newQuery(Tenanted, 'price < :most').execute(20)),
  ],
  count: [(pm, shop) => pm.newQuery(Plain, 'shop == :shop').count(shop), (pm) => pm.newQuery(Tenanted).count()],
  'by id': [
    async (pm, shop) => Number((await pm.getObjectById(Plain, shop)).shop === shop),
    async (pm, shop) => Number((await pm.getObjectById(Tenanted, shop)).id === shop),
  ],
};

/** Gives the microseconds that one read in a new manager takes, and what was read. */
async function round(
  pmf: PersistenceManagerFactory,
  read: Read,
  optionsFor?: (shop: number) => ManagerOptions,
): Promise<[number, number]> {
  let sum = 0;
  const ms = await timeOf(async () => {
    for (let shop = 1; shop <= SHOPS; shop++) {
      const pm = pmf.getPersistenceManager(optionsFor?.(shop));
      sum += await read(pm, shop);
      await pm.close();
    }
  });
  return [(ms * 1000) / SHOPS, sum];
}

const rows: string[][] = [];
for (const database of availableDatabases) {
  const { url, remove } = await createScratch(database);
  const { getPersistenceManagerFactory } = await adapterOf(database);
  const plain = await getPersistenceManagerFactory({ url, classes: [Plain], schema: 'create' });
  const tenanted = await getPersistenceManagerFactory({ url, classes: [Tenanted] });
  try {
    const products = Array.from({ length: SHOPS * PER_SHOP }, (_, i) => ({
      id: i + 1,
      shop: (i % SHOPS) + 1,
      price: Math.floor(i / SHOPS),
    }));
    await plain.transaction((pm) => pm.upsert(Plain, products));
    for (const [name, [byHand, filtered]] of Object.entries(READS)) {
      const times: [number, number][] = [];
      // The two take turns, so that whatever else the machine does slows both.
      for (let i = 0; i < WARM_UP_ROUNDS + ROUNDS; i++) {
        const [[written, expected], [added, found]] = [
          await round(plain, byHand),
          await round(tenanted, filtered, (tenant) => ({ tenant })),
        ];
        if (found !== expected) throw new Error(`The tenant got other values from '${name}' on ${database}.`);
        if (i >= WARM_UP_ROUNDS) times.push([written, added]);
      }
      const microseconds = [0, 1].map((side) => median(times.map((pair) => pair[side])).toFixed(1));
      rows.push([database, name, ...microseconds, median(times.map(([written, added]) => added / written)).toFixed(2)]);
    }
  } finally {
    await Promise.all([plain.close(), tenanted.close()]);
    await remove();
  }
}
console.log(table(['Database', 'Read', 'By hand, µs', 'With a tenant, µs', 'Ratio'], rows));
