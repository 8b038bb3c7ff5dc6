// An update by query and an upsert, as multiples of the time that the same statements take on the bare driver, and the
// heap that the update leaves. The limits are 1.2 and 1.5. Options: the databases to run on, and --rows=N for the update.
import { field, persistent } from '@tsdo/spec';
import { liveHeap, median, timeOf } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch, type DatabaseName, type Target } from './harness/scratch.js';
import { table } from './harness/table.js';

class Product {
  sku = '';
  name = '';
  cents = 0;
}
persistent(Product, { sku: field.string(), name: field.string(), cents: field.int() }, { primaryKey: 'sku' });

const options = process.argv.slice(2);
const UPDATED = Number(options.find((option) => option.startsWith('--rows='))?.slice(7) ?? 100_000);
const UPSERTED = UPDATED / 5;
const ROUNDS = 7;
const LIMITS = { update: 1.2, upsert: 1.5 };
const MYSQL_BATCH = 500;

const UPDATE = 'UPDATE product SET cents = cents + 1, jdo_version = jdo_version + 1 WHERE cents >= 0';
const INSERT = 'INSERT INTO product (sku, name, cents, jdo_version)';
const ON_CONFLICT = `ON CONFLICT (sku) DO UPDATE SET name = excluded.name, cents = excluded.cents, jdo_version = product.jdo_version + 1
  WHERE product.name <> excluded.name OR product.cents <> excluded.cents`;
const ON_DUPLICATE = `ON DUPLICATE KEY UPDATE jdo_version = jdo_version + (name <> VALUES(name) OR cents <> VALUES(cents)),
  name = VALUES(name), cents = VALUES(cents)`;

interface Driver {
  run(sql: string): unknown;
  upsert(rows: readonly Product[]): unknown;
  end(): unknown;
}

async function driverFor({ database, url }: Target): Promise<Driver> {
  if (database === 'sqlite') {
    const connection = new (await import('better-sqlite3')).default(url.replace('sqlite:', ''));
    const statement = connection.prepare(`${INSERT} VALUES (?, ?, ?, 1) ${ON_CONFLICT}`);
    return {
      run: (sql) => connection.exec(sql),
      upsert: (rows) => rows.forEach(({ sku, name, cents }) => statement.run(sku, name, cents)),
      end: () => connection.close(),
    };
  }
  if (database === 'postgres') {
    const client = new (await import('pg')).Client(url);
    await client.connect();
    const sql = `${INSERT} SELECT *, 1 FROM unnest($1::text[], $2::text[], $3::int[]) ${ON_CONFLICT}`;
    return {
      run: (text) => client.query(text),
      upsert: (rows) =>
        client.query(
          sql,
          (['sku', 'name', 'cents'] as const).map((name) => rows.map((row) => row[name])),
        ),
      end: () => client.end(),
    };
  }
  const connection = await (await import('mysql2/promise')).createConnection(url);
  return {
    run: (sql) => connection.query(sql),
    async upsert(rows) {
      for (let start = 0; start < rows.length; start += MYSQL_BATCH) {
        const values = rows.slice(start, start + MYSQL_BATCH).map(({ sku, name, cents }) => [sku, name, cents, 1]);
        await connection.query(`${INSERT} VALUES ? ${ON_DUPLICATE}`, [values]);
      }
    },
    end: () => connection.end(),
  };
}

const products = (from: number, count: number, cents: number): Product[] =>
  Array.from({ length: count }, (_, i) => ({ sku: `sku-${1e7 + from + i}`, name: `Product ${from + i}`, cents }));

async function measure(database: DatabaseName): Promise<string[]> {
  const scratch = await createScratch(database);
  const { getPersistenceManagerFactory } = await adapterOf(database);
  const pmf = await getPersistenceManagerFactory({ url: scratch.url, classes: [Product], schema: 'create' });
  const driver = await driverFor(scratch);
  const bare = async (work: () => unknown): Promise<void> => {
    for (const step of [() => driver.run('BEGIN'), work, () => driver.run('COMMIT')]) await step();
  };
  const update = (): Promise<number> =>
    pmf.transaction(async (pm) => {
      await pm
        .query(Product)
        .where((p) => p.cents.gte(0))
        .update((p) => ({ cents: p.cents.plus(1) }));
      return process.memoryUsage().heapUsed;
    });
  /** The two take turns at going first, as each leaves the table a little larger. */
  const ratio = async (own: () => Promise<number>, theirs: () => Promise<number>): Promise<number> => {
    const ratios = [];
    for (let round = 0; round <= ROUNDS; round++) {
      const [first, second] = round % 2 ? [await own(), await theirs()] : [await theirs(), await own()].reverse();
      if (round > 0) ratios.push(first / second);
    }
    return median(ratios);
  };
  // Half of the rows are stored already.
  const upserting = (upsert: (rows: Product[]) => Promise<unknown>) => async (): Promise<number> => {
    await bare(() => driver.run(`DELETE FROM product WHERE sku >= 'sku-${1e7 + UPDATED}'`));
    const rows = products(UPDATED - UPSERTED / 2, UPSERTED, Math.floor(performance.now()));
    return timeOf(() => upsert(rows));
  };
  try {
    const heaps = [];
    for (const count of [UPDATED / 10, UPDATED]) {
      await bare(() => driver.upsert(products(0, count, 0)));
      await update();
      const before = liveHeap();
      heaps.push(`${Math.round(((await update()) - before) / 1024)} kB`);
    }
    const ratios = {
      update: await ratio(
        () => timeOf(update),
        () => timeOf(() => bare(() => driver.run(UPDATE))),
      ),
      upsert: await ratio(
        upserting((rows) => pmf.transaction((pm) => pm.upsert(Product, rows))),
        upserting((rows) => bare(() => driver.upsert(rows))),
      ),
    };
    if (ratios.update > LIMITS.update || ratios.upsert > LIMITS.upsert) process.exitCode = 1;
    return [database, ratios.update.toFixed(2), ratios.upsert.toFixed(2), ...heaps];
  } finally {
    await driver.end();
    await pmf.close();
    await scratch.remove();
  }
}

const wanted = availableDatabases.filter((name) => options.includes(name));
const rows = [];
for (const database of wanted.length > 0 ? wanted : availableDatabases) rows.push(await measure(database));
const heads = [`Update ${UPDATED}`, `Upsert ${UPSERTED}`, `Heap, ${UPDATED / 10} rows`, `Heap, ${UPDATED} rows`];
console.log(table(['Database', ...heads], rows));
