// What filters cost in SQL.
import { ALL_TENANTS, field, persistent } from '@tsdo/spec';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, mysqlServer, postgres } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';
import { modelWith, QUERIES, STEPS } from './model.js';

function wareWith(options) {
  class Ware {
    shop = 0;
    price = 0;
  }
  persistent(Ware, { shop: field.int(), price: field.int() }, options);
  return Ware;
}

describe.each(databases)('the statements on $name', (database) => {
  const scratch = scratchDatabase(database);

  async function open(classes) {
    const sent = [];
    const onStatement = ({ sql }) => sent.push(sql);
    const pmf = await database.getPersistenceManagerFactory({
      url: scratch.url,
      classes,
      schema: 'create',
      onStatement,
    });
    onTestFinished(() => pmf.close());
    sent.length = 0;
    return [pmf, sent];
  }

  it('are the same for classes without filters, whatever the manager and the other classes have', async () => {
    const classes = modelWith({});
    const recordings = [];
    for (const [others, options] of [
      [[], undefined],
      [[wareWith({ tenant: 'shop' })], { tenant: 1, filters: false, withDeleted: true }],
    ]) {
      const [pmf, sent] = await open([...Object.values(classes), ...others]);
      const values = { fresh: 1, order: 1, line: 1, tag: 1, n: 1, code: 'c', query: QUERIES[7] };
      for (const name of [
        'createOrder',
        'createTag',
        'tag',
        'change',
        'fetch',
        'query',
        'update',
        'upsert',
        'deleteTag',
        'deleteOrder',
      ])
        await pmf.transaction((pm) => STEPS[name](pm, classes, values), options);
      recordings.push([...sent]);
      await pmf.getStoreManager().dropAllTables();
    }
    expect(recordings[0].length).toBeGreaterThan(30);
    expect(recordings[1]).toEqual(recordings[0]);
  });

  it('of a tenant are those of the condition written by hand, and use an index', async () => {
    const Ware = wareWith({ tenant: 'shop' });
    const [pmf, sent] = await open([Ware]);
    const all = { tenant: ALL_TENANTS };
    await pmf.transaction(
      (pm) => Array.from({ length: 2000 }, (_, i) => pm.create(Ware, { shop: (i % 200) + 1, price: i })),
      all,
    );
    await scratch.sql(database === mysqlServer ? 'ANALYZE TABLE ware' : 'ANALYZE ware');
    const filtered = await pmf.scope((pm) => pm.newQuery(Ware, 'price > :least').explain(5), { tenant: 7 });
    const byHand = await pmf.scope((pm) => pm.newQuery(Ware, 'shop == :shop && price > :least').explain(7, 5), all);
    expect([filtered.sql, filtered.parameters]).toEqual([byHand.sql, byHand.parameters]);
    expect(filtered.plan).toMatch(/ware_shop_idx/);

    const [first] = await pmf.scope((pm) => pm.query(Ware).execute(), { tenant: 7 });
    sent.length = 0;
    await pmf.transaction(async (pm) => (await pm.getTransactionalInstance(first)).price++, { tenant: 7 });
    expect(sent.filter((sql) => /ware/.test(sql))).toHaveLength(2);
    await pmf.getStoreManager().dropAllTables();
  });
});

it.runIf(databases.includes(postgres))(
  'keeps tenants in schemas of their own on PostgreSQL, with one model',
  async () => {
    const Ware = wareWith({});
    const counts = [];
    for (const { url, remove } of [await postgres.create(), await postgres.create()]) {
      onTestFinished(remove);
      const own = new URL(url);
      own.search = `?schema=${own.searchParams.get('options').split('=')[1]}`;
      const pmf = await postgres.getPersistenceManagerFactory({
        url: own.href,
        classes: [Ware],
        schema: 'create',
        pool: { max: 2 },
      });
      onTestFinished(() => pmf.close());
      counts.push(await pmf.transaction((pm) => (pm.create(Ware), pm.query(Ware).count())));
    }
    expect(counts).toEqual([1, 1]);
  },
);
