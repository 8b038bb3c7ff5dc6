// The time of the last page of 1,000,000 rows, as a multiple of that of the first. It should be at most 2.
// Options: a number of rows, and the databases to run on. Default: all that are available.
import {
  field,
  persistent,
  type Clause,
  type Expression,
  type Ordering,
  type PageOptions,
  type PersistenceManager,
} from '@tsdo/spec';
import { median, timeOf } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch, type DatabaseName } from './harness/scratch.js';
import { table } from './harness/table.js';

class Reading {
  serial = 0;
  label = '';
  value = 0;
}
persistent(
  Reading,
  { serial: field.int(), label: field.string(), value: field.int() },
  { primaryKey: 'serial', version: false, indexes: [{ fields: ['value', 'serial'] }] },
);

const options = process.argv.slice(2);
const ROWS = Number(options.find((each) => /^\d+$/.test(each)) ?? 1_000_000);
const [SIZE, STRIDE, ROUNDS, MAX_RATIO] = [20, 50_000, 300, 2];

const ORDERINGS: Record<string, Clause<Reading, Ordering | Expression<unknown>>> = {
  'the key': (r) => r.serial,
  'a field with ties, descending': (r) => r.value.desc(),
};

async function measure(database: DatabaseName): Promise<string[][]> {
  const { url, sql, remove } = await createScratch(database);
  const pmf = await (
    await adapterOf(database)
  ).getPersistenceManagerFactory({ url, classes: [Reading], schema: 'create' });
  try {
    await sql(`INSERT INTO reading (serial, label, value) VALUES (0, 'A label of some thirty letters', 0)`);
    for (let rows = 1; rows < ROWS; rows *= 2) {
      await sql(
        `INSERT INTO reading (serial, label, value) SELECT serial + ${rows}, label, (serial + ${rows}) % 9973 FROM reading WHERE serial < ${ROWS - rows}`,
      );
    }
    await sql(database === 'mysql' ? 'ANALYZE TABLE reading' : 'ANALYZE reading');
    const lines = [];
    for (const [name, key] of Object.entries(ORDERINGS)) {
      const ordered = (pm: PersistenceManager) => pm.query(Reading).orderBy(key);
      let deep: string | null = null;
      for (let left = ROWS - SIZE; left > 0; left -= STRIDE) {
        const page: PageOptions = { size: Math.min(left, STRIDE), after: deep };
        deep = (
          await pmf.scope((pm) =>
            ordered(pm)
              .select((r) => r.serial)
              .page(page),
          )
        ).next;
      }
      const read = async (after: string | null): Promise<void> => {
        const { items, next } = await pmf.scope((pm) => ordered(pm).page({ size: SIZE, after }));
        if (items.length !== SIZE || (next === null) !== (after !== null)) throw new Error('This is the wrong page.');
      };
      const times: [number[], number[]] = [[], []];
      for (let round = 0; round < ROUNDS; round++)
        for (const [i, after] of [null, deep].entries()) times[i].push(await timeOf(() => read(after)));
      const [first, last] = times.map(median);
      if (last / first > MAX_RATIO) process.exitCode = 1;
      lines.push([database, name, `${first.toFixed(2)} ms`, `${last.toFixed(2)} ms`, (last / first).toFixed(2)]);
    }
    return lines;
  } finally {
    await pmf.close();
    await remove();
  }
}

const named = availableDatabases.filter((name) => options.includes(name));
const lines = [];
for (const database of named.length > 0 ? named : availableDatabases) lines.push(...(await measure(database)));
console.log(table(['Database', 'Ordered by', 'First page', 'Last page', 'Ratio'], lines));
