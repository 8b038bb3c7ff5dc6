// A text search over 1,000,000 rows, as a multiple of hand-written SQL on the same index. It should stay below 1.3.
// Options: the databases to run on (default: all that are available), and a number of rows.
import { field, persistent } from '@tsdo/spec';
import { median, timeOf } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch, type DatabaseName, type Scratch } from './harness/scratch.js';
import { table } from './harness/table.js';

class Listing {
  id = 0;
  title = '';
  body = '';
}
persistent(
  Listing,
  { id: field.long(), title: field.string(), body: field.text() },
  { primaryKey: 'id', version: false, search: ['title', 'body'] },
);

const MAX_RATIO = 1.3;
const ROUNDS = 200;
const BATCH = 10_000;
const RESULTS = 20;
// Two words of these two families share a row once in 7 × 149 rows.
const [COLOURS, THINGS] = [7, 149];

type Search = (words: readonly string[]) => string;

/** What someone who knows each database would write for the best 20, once they have looked up the index. */
const BY_HAND: Record<DatabaseName, (sql: Scratch['sql']) => Promise<Search>> = {
  async sqlite(sql) {
    const [[fts]] = (await sql(`SELECT name FROM sqlite_schema WHERE sql LIKE 'CREATE VIRTUAL%'`)) as string[][];
    return (words) =>
      `SELECT l.id, title, body FROM ${fts} f JOIN listing l ON l.id = f.rowid WHERE ${fts} MATCH '${words.join(' ')}' ORDER BY f.rank, l.id DESC`;
  },
  async postgres(sql) {
    const [[vector]] = (await sql(
      `SELECT pg_get_expr(indexprs, indrelid) FROM pg_index WHERE indrelid = 'listing'::regclass AND indexprs IS NOT NULL`,
    )) as string[][];
    return (words) => {
      const query = `plainto_tsquery('simple', '${words.join(' ')}')`;
      return `SELECT id, title, body FROM listing WHERE ${vector} @@ ${query} ORDER BY ts_rank(${vector}, ${query}, 1) DESC, id DESC`;
    };
  },
  async mysql(sql) {
    const [[column]] = (await sql(
      `SELECT column_name FROM information_schema.statistics WHERE table_schema = DATABASE() AND index_type = 'FULLTEXT'`,
    )) as string[][];
    return (words) => {
      const match = `MATCH (${column}) AGAINST ('${words.map((word) => `+w__${word}`).join(' ')}' IN BOOLEAN MODE)`;
      return `SELECT id, title, body FROM listing WHERE ${match} ORDER BY ${match} DESC, id DESC`;
    };
  },
};

const listing = (id: number): Listing =>
  Object.assign(new Listing(), {
    id,
    title: `Colour${id % COLOURS} thing${id % THINGS}`,
    body: `Number ${id}, ${'in good order and '.repeat(id % 5)}from maker${id % 9973}.`,
  });

/** The median milliseconds by hand and with TSDO. */
async function measure(database: DatabaseName, rows: number): Promise<[number, number]> {
  const { url, sql, remove } = await createScratch(database);
  const pmf = await (
    await adapterOf(database)
  ).getPersistenceManagerFactory({ url, classes: [Listing], schema: 'create' });
  try {
    for (let first = 0; first < rows; first += BATCH) {
      const length = Math.min(BATCH, rows - first);
      await pmf.transaction((pm) => void pm.makePersistentAll(Array.from({ length }, (_, i) => listing(first + i))));
    }
    await sql({ sqlite: 'ANALYZE', postgres: 'VACUUM ANALYZE listing', mysql: 'ANALYZE TABLE listing' }[database]);
    const byHand = await BY_HAND[database](sql);
    const times: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const words = [`colour${round % COLOURS}`, `thing${round % THINGS}`];
      const searches = [
        async () => (await sql(`${byHand(words)} LIMIT ${RESULTS}`)).map(([id]) => Number(id)),
        async () =>
          (await pmf.scope((pm) => pm.query(Listing).search(words.join(' ')).range(0, RESULTS).execute())).map(
            ({ id }) => id,
          ),
      ];
      const found: string[] = [];
      // Whichever goes second finds the pages in memory, so they take turns.
      for (const i of round % 2 ? [0, 1] : [1, 0])
        times[i].push(await timeOf(async () => found.push((await searches[i]()).join())));
      if (!found[0] || found[0] !== found[1]) throw new Error(`The two searches found ${found.join(' and ')}.`);
    }
    return [median(times[0]), median(times[1])];
  } finally {
    await pmf.close();
    await remove();
  }
}

const options = process.argv.slice(2);
const rows = Number(options.find((option) => /^\d+$/.test(option)) ?? 1_000_000);
const named = availableDatabases.filter((name) => options.includes(name));
const lines: string[][] = [];
for (const database of named.length > 0 ? named : availableDatabases) {
  const [byHand, tsdo] = await measure(database, rows);
  lines.push([database, ...[byHand, tsdo, tsdo / byHand].map((figure) => figure.toFixed(2))]);
  if (tsdo / byHand > MAX_RATIO) process.exitCode = 1;
}
console.log(table(['Database', 'By hand (ms)', 'TSDO (ms)', 'Ratio'], lines));
