// Whatever a schema holds, nothing changes that was not assigned, or there is an error that names the column.
import { getObjectId, makeDirty } from '@tsdo/spec';
import { describe, expect, it, vi } from 'vitest';
import { databases, mysqlServer, sqlite } from '../../../../test/support/databases.js';
import { randomFrom, seeds } from '../../../../test/support/random.js';
import { workspace } from '../workspace.js';
import { DATABASES } from './column-types.js';
import { randomSchema } from './random-schema.js';

// With pages this small, a stream has to resume at nearly every value.
vi.mock('../../../core/src/query/page-sizes.js', () => ({ PAGE_SIZE: 2, ORDERED_PAGE_SIZE: 2 }));

const model = 'model.js';
/** This many seeds in a row use every type once. */
const SHARES = 3;

const classOf = (table) => table.name.toUpperCase();
const naming = (columns) => new RegExp(columns.map(({ name }) => `\\b${name}(Ref)?\\b`).join('|') || '(?!)', 'i');

/** The rows as the bare driver shows them. */
async function dump({ sql }, database, tables, isWanted = () => true) {
  const { shown } = DATABASES[database.name];
  const rows = [];
  for (const { name, columns } of tables) {
    const list = columns.filter(isWanted).map((column) => `${shown(column.name, column.type)} AS ${column.name}`);
    rows.push(await sql(`SELECT ${list.join(', ')} FROM ${name} ORDER BY n`));
  }
  return rows;
}

/** Gives `undefined` if it fails, which only a column with odd values may cause. */
async function orRefusal(column, work) {
  try {
    return await work();
  } catch (error) {
    if (!column.isOdd) throw error;
    expect(error.message).toMatch(naming([column]));
  }
}

/** The ids of the objects, and the values of each field. */
function contents({ transaction }, tables, isMapped) {
  return transaction(
    async (pm) => {
      const found = {};
      for (const table of tables) {
        const objects = await pm.newQuery(`select from ${classOf(table)} order by n`).execute();
        found[table.name] = objects.map((object) => String(getObjectId(object)));
        for (const column of table.columns.filter(isMapped)) {
          const query = pm.newQuery(`select ${column.name} from ${classOf(table)} order by n`);
          found[column.name] = await orRefusal(column, () => query.execute());
        }
      }
      return found;
    },
    { model },
  );
}

async function streamByEachColumn(pm, table, isMapped) {
  for (const column of table.columns.filter((each) => isMapped(each) && !each.type.unordered)) {
    for (const direction of ['asc', 'desc']) {
      const query = pm.newQuery(`select n from ${classOf(table)} order by ${column.name} ${direction}`);
      await orRefusal(column, async () => {
        const streamed = [];
        for await (const n of query.iterate()) if (streamed.push(n) > table.rows) break;
        expect(streamed, `${column.name} ${direction}`).toEqual(await query.execute());
        const paged = [];
        for (let after; after !== null && paged.length <= table.rows;) {
          const { items, next } = await query.page({ size: 5, after });
          paged.push(...items);
          after = next;
        }
        expect(paged, `pages by ${column.name} ${direction}`).toEqual(streamed);
      });
    }
  }
}

async function findByEachValue(pm, table, isMapped) {
  for (const column of table.columns.filter((each) => isMapped(each) && !each.type.unordered && !each.isOdd)) {
    for (const [n, value] of await pm.newQuery(`select n, ${column.name} from ${classOf(table)}`).execute()) {
      if (typeof value === 'number' && !Number.isFinite(value)) continue;
      const found = await pm
        .newQuery(`select n from ${classOf(table)} where ${column.name} == :value`)
        .execute({ value });
      expect(found, `${column.name} == ${value}`).toContain(n);
    }
  }
}

describe.each(databases)('a random schema on $name', (database) => {
  it.each(seeds(SHARES))(
    'is pulled, streamed, touched and copied exactly: seed %i',
    { timeout: 120_000 },
    async (seed) => {
      const random = randomFrom(seed);
      const source = await workspace(database);
      const isMariaDb = database === mysqlServer && /MariaDB/.test((await source.sql('SELECT VERSION() AS v'))[0].v);
      const types = DATABASES[database.name].types.filter(
        (type, i) => (i + seed) % SHARES === 0 && (isMariaDb || !type.onlyMariaDb),
      );
      const { tables, ddl, inserts } = randomSchema(random, database, types, seed % 2 === 0);
      const columns = tables.flatMap((table) => table.columns);
      await source.sql(`${ddl};\n${inserts}`);
      const original = await dump(source, database, tables);

      const { code, stderr } = await source.attempt(['pull', '--out', model]);
      expect(code, stderr).toBe(0);
      const text = await source.read(model);
      const isMapped = ({ name }) => new RegExp(`\\b${name}: field\\.(?!ref)`).test(text);
      for (const column of columns.filter((each) => each.isPlain && !isMapped(each)))
        expect(stderr).toMatch(naming([column]));
      await source.tsdo('schema', 'validate', '--model', model);
      expect(await source.json('schema', 'diff', '--model', model), ddl).toEqual([]);

      const inTransaction = (work) => source.transaction(work, { model });
      await inTransaction(async (pm) => {
        for (const table of tables) {
          await streamByEachColumn(pm, table, isMapped);
          await findByEachValue(pm, table, isMapped);
        }
      });

      const read = await contents(source, tables, isMapped);
      await inTransaction(async (pm, classes) => {
        for (const table of tables) {
          const objects = [];
          for await (const object of pm.getExtent(classes[classOf(table)]))
            objects.push(await pm.getObjectById(object.constructor, String(getObjectId(object))));
          expect(new Set(objects).size).toBe(table.rows);
          for (const object of objects) {
            object.touched++;
            for (const column of table.columns.filter((each) => each.isPlain && isMapped(each) && !each.isOdd)) {
              void object[column.name];
              // SQLite has several spellings for one value. Elsewhere, writing what was read changes nothing.
              if (database !== sqlite) makeDirty(object, column.name);
            }
          }
        }
      });
      expect(await dump(source, database, tables)).toEqual(original);
      for (const { name } of tables) expect(await source.sql(`SELECT n FROM ${name} WHERE touched <> 1`)).toEqual([]);

      const copy = async (target, mayBeRefused) => {
        const result = await source.attempt(['copy', '--model', model, '--to', target.url]);
        if (result.code !== 0)
          expect(result.stderr.split('\n').at(-2), ddl).toMatch(naming(columns.filter(mayBeRefused)));
        await target.write(model, text);
        if (result.code === 0) expect(await contents(target, tables, isMapped)).toEqual(read);
        return result.code === 0;
      };
      await copy(await workspace(database), ({ isOdd }) => isOdd);
      await copy(
        await workspace(databases[(databases.indexOf(database) + 1 + random.below(2)) % databases.length]),
        () => true,
      );
      if (
        database !== sqlite &&
        !columns.some((each) => each.isPlain && !isMapped(each) && each.clauses.includes('NOT'))
      ) {
        const twin = await workspace(database);
        await twin.sql(ddl);
        const isCopied = (column) => !column.isPlain || isMapped(column);
        if (await copy(twin, ({ isOdd }) => isOdd))
          expect(await dump(twin, database, tables, isCopied)).toEqual(await dump(source, database, tables, isCopied));
      }

      // The middle table has no say: its rows go with a cascade, or stand in the way.
      const deleting = inTransaction(async (pm, { T0, T2 }) => {
        pm.deletePersistentAll([...(await pm.newQuery(T0).execute()), ...(await pm.newQuery(T2).execute())]);
      });
      if (/REFERENCES t0 \([^)]*\) ON DELETE CASCADE/.test(ddl)) await deleting;
      else await expect(deleting).rejects.toMatchObject({ code: 'FOREIGN_KEY_VIOLATION' });
    },
  );
});
