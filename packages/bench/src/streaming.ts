// The peak heap of a loop over 1,000,000 rows, as a multiple of that over 100,000. It should stay below 1.5.
// Options: the databases to run on. Default: all that are available.
import { field, persistent, type PersistenceManager } from '@tsdo/spec';
import { liveHeap } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch, type DatabaseName } from './harness/scratch.js';

class Reading {
  serial = 0;
  label = '';
  value = 0;
}
persistent(
  Reading,
  { serial: field.int(), label: field.string(), value: field.int({ index: true }) },
  { primaryKey: 'serial', version: false },
);

const SIZES = [100_000, 1_000_000];
const ROWS_PER_SAMPLE = 10_007;
const MAX_GROWTH = 1.5;

const LOOPS: Record<string, (pm: PersistenceManager) => AsyncIterable<Reading>> = {
  extent: (pm) => pm.getExtent(Reading),
  'ordered query': (pm) => pm.newQuery(Reading, 'value >= 0').setOrdering('value').iterate(),
};

/** The most that is alive at a sample, in all of the process. Garbage does not count, as its amount is V8's choice. */
async function peakHeap(readings: AsyncIterable<Reading>, expected: number): Promise<number> {
  let [peak, count] = [0, 0];
  for await (const { label } of readings)
    if (label && ++count % ROWS_PER_SAMPLE === 0) peak = Math.max(peak, liveHeap());
  if (count !== expected) throw new Error(`The loop met ${count} of ${expected} rows.`);
  return peak;
}

async function measure(database: DatabaseName): Promise<Map<string, number[]>> {
  const { url, sql, remove } = await createScratch(database);
  const pmf = await (
    await adapterOf(database)
  ).getPersistenceManagerFactory({ url, classes: [Reading], schema: 'create' });
  const peaks = new Map(Object.keys(LOOPS).map((name) => [name, [] as number[]]));
  try {
    await sql(`INSERT INTO reading (serial, label, value) VALUES (0, 'A label of some thirty letters', 0)`);
    let rows = 1;
    for (const size of SIZES) {
      for (; rows < size; rows = Math.min(size, rows * 2)) {
        await sql(
          `INSERT INTO reading (serial, label, value) SELECT serial + ${rows}, label, (serial + ${rows}) % 9973 FROM reading WHERE serial < ${size - rows}`,
        );
      }
      for (const [name, loop] of Object.entries(LOOPS))
        peaks.get(name)!.push(await pmf.transaction((pm) => peakHeap(loop(pm), size)));
    }
    return peaks;
  } finally {
    await pmf.close();
    await remove();
  }
}

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
const wanted = process.argv.slice(2);
for (const database of availableDatabases.filter((name) => wanted.length === 0 || wanted.includes(name))) {
  for (const [name, [small, large]] of await measure(database)) {
    console.log(
      `${database}, ${name}: ${megabytes(small)}, then ${megabytes(large)}: ${(large / small).toFixed(2)} times`,
    );
    if (large / small > MAX_GROWTH) process.exitCode = 1;
  }
}
