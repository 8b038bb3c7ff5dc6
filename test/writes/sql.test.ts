// What SQL that writes and streams can do on each database, beyond what the kit asks of all.
import { field, persistent } from '@tsdo/spec';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

class Entry {
  id = 0;
  at = new Date(0);
}
persistent(Entry, { id: field.int(), at: field.date() }, { primaryKey: 'id', version: false });

const COUNT = 2500;
const IDS = Array.from({ length: COUNT }, (_, i) => COUNT - i);
const ALL =
  'select {Entry.id}, {Entry.at} from {Entry} where {Entry.id} between :first and 2500 order by {Entry.id} desc';

describe.each(databases)('$name', (database) => {
  const scratch = scratchDatabase(database);
  let [pmf, mostRows] = [undefined, 0];
  const open = (options) => database.getPersistenceManagerFactory({ url: scratch.url, classes: [Entry], ...options });

  beforeAll(async () => {
    const observer = { started: () => ({ end: ({ rows = 0 }) => (mostRows = Math.max(mostRows, rows)) }) };
    pmf = await open({ schema: 'create', observer });
    await pmf.transaction((pm) =>
      pm.upsert(
        Entry,
        IDS.map((id) => ({ id })),
      ),
    );
  });
  afterAll(() => pmf.close());

  async function ids(pm, each = () => {}, text = ALL) {
    const found = [];
    for await (const [id, at] of pm.newQuery('sql', text).iterate({ first: 1 })) {
      expect(at).toBeInstanceOf(Date);
      await each(found.push(id));
    }
    return found;
  }

  it('streams a page at a time, inside a transaction or not, beside other statements', async () => {
    for (const run of ['scope', 'transaction']) {
      mostRows = 0;
      expect(await pmf[run]((pm) => ids(pm, (n) => n % 700 || pm.getObjectById(Entry, n)))).toEqual(IDS);
      expect([mostRows, pmf.getStatistics().pool.inUse]).toEqual([1000, 0]);
    }
  });

  it('goes on with a stream after its transaction has ended', async () => {
    await using pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    expect(await ids(pm, (n) => n === 5 && pm.currentTransaction().commit())).toEqual(IDS);
  });

  it('gives the connection back when a stream is left, or its manager closes', async () => {
    await pmf.scope(async (pm) => {
      for await (const entry of pm.newQuery('sql', 'select {this.*} from {Entry}').setClass(Entry).iterate())
        if (entry instanceof Entry) break;
      expect(pmf.getStatistics().pool.inUse).toBe(0);
      await pm.newQuery('sql', ALL).iterate(1).next();
    });
    await expect.poll(() => pmf.getStatistics().pool.inUse).toBe(0);
  });

  it('streams with a pool of one, and with columns of the same name', async () => {
    await using single = await open({ pool: { max: 1 } });
    expect(await single.scope((pm) => ids(pm, (n) => n % 700 || pm.getObjectById(Entry, n)))).toEqual(IDS);
    const twice = ALL.replace(' from', ', {Entry.at} from');
    for (const run of ['scope', 'transaction']) expect(await pmf[run]((pm) => ids(pm, undefined, twice))).toEqual(IDS);
  });

  it('streams in a sandbox, whose one connection transactions need too', async () => {
    const sandbox = await pmf.sandbox();
    const visit = (n) => n % 700 || pmf.transaction((pm) => pm.query(Entry).count(), { independent: true });
    expect(await pmf.scope((pm) => ids(pm, visit)).finally(() => sandbox.close())).toEqual(IDS);
  });

  it('gives the rows of returning, as values or objects', async ({ skip }) => {
    skip(!pmf.capabilities.returning);
    const insert = 'insert into {Entry} ({Entry.id}, {Entry.at}) values (:id, :at) returning';
    const at = new Date(5000);
    await pmf.transaction(async (pm) => {
      expect(await pm.newQuery('sql', `${insert} {Entry.at}`).execute({ id: 9001, at })).toEqual([at]);
      const entry = await pm.newQuery('sql', `${insert} {this.*}`).setClass(Entry).executeUnique({ id: 9002, at });
      expect(entry).toBe(await pm.getObjectById(Entry, 9002));
      const gone = pm.newQuery('sql', 'delete from {Entry} where {Entry.id} > 9000 returning {Entry.id}');
      expect(await gone.executeUpdate()).toBe(2);
    });
    await expect(pmf.scope((pm) => pm.newQuery('sql', `${insert} 1`).execute(1, at))).rejects.toMatchObject({
      code: 'NO_TRANSACTION',
    });
  });

  it.runIf(database.name === 'PostgreSQL')('binds arrays as arrays, unless they are cast to JSON', async () => {
    const text = `select cardinality(:words::text[]), 2 = any(:ids), :words::jsonb ->> 1, :doc::jsonb ->> 'a'`;
    const values = { words: ['a,"', 'b'], ids: [1, 2], doc: { a: 'x' } };
    expect(await pmf.scope((pm) => pm.newQuery('sql', text).execute(values))).toEqual([[2, true, 'b', 'x']]);
  });
});
