import assert from 'node:assert/strict';
import {
  field,
  getObjectId,
  getVersion,
  persistent,
  UserError,
  type PersistenceManagerFactory,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { all, make } from '../../objects.js';
import { declareClass } from './samples.js';

class Shop {
  name = '';
  totals = new Set<Total>();
}
class Sale {
  shop!: Shop;
  item: string | null = null;
  units = 0;
  at = new Date(0);
}
/** A view with a key. */
class Total {
  shop!: Shop;
  units = 0;
  latest = new Date(0);
}
/** A view without one, whose rows may repeat. */
class Sold {
  item: string | null = null;
  units = 0;
}
/** A view of a view. */
class Leader {
  name = '';
}
class Award {
  total!: Total;
}
persistent(
  Shop,
  { name: field.string(), totals: field.set(() => Total, { mappedBy: 'shop' }) },
  { primaryKey: 'name' },
);
persistent(Sale, {
  shop: field.ref(() => Shop),
  item: field.string({ nullable: true }),
  units: field.int(),
  at: field.date(),
});
persistent(
  Total,
  { shop: field.ref(() => Shop), units: field.long(), latest: field.date() },
  {
    primaryKey: 'shop',
    view: `select {Sale.shop} as {this.shop}, sum({Sale.units}) as {this.units}, max({Sale.at}) as {this.latest}
           from {Sale} group by {Sale.shop}`,
  },
);
persistent(
  Sold,
  { item: field.string({ nullable: true }), units: field.int() },
  { view: 'select {Sale.item}, {Sale.units} from {Sale}' },
);
persistent(
  Leader,
  { name: field.string() },
  { view: 'select {Total.shop} as {this.name} from {Total} where {Total.units} > 5' },
);
persistent(Award, { total: field.ref(() => Total) });

/** The shop a has sold 7 units, and b 2. */
async function sales(kit: Kit): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Leader, Sold, Award, Sale]);
  const [a, b] = ['a', 'b'].map((name) => make(Shop, { name }));
  const sale = (shop: Shop, item: string | null, units: number): Sale =>
    make(Sale, { shop, item, units, at: new Date(units) });
  await pmf.transaction((pm) => pm.makePersistentAll([sale(a, 'tea', 2), sale(a, null, 5), sale(b, 'tea', 2)]));
  return pmf;
}

export const views = area('views', (define) => {
  define(
    'query',
    'A view is filtered and ordered like any class, and its references lead to stored objects',
    async (kit) => {
      const pm = (await sales(kit)).getPersistenceManager();
      const totals = await pm.newQuery(Total, 'units > 1 && shop.name != "c"').setOrdering('units ascending').execute();
      assert.deepEqual(
        totals.map((total) => [total.shop.name, total.units, total.latest, getVersion(total)]),
        [
          ['b', 2, new Date(2), null],
          ['a', 7, new Date(5), null],
        ],
      );
      assert.equal(totals[1].shop, await pm.getObjectById(Shop, 'a'));
    },
  );

  define('by-key', 'An object of a view with a key is found by its id, and can be referred to', async (kit) => {
    const pmf = await sales(kit);
    const { total } = await pmf.transaction(async (pm) =>
      pm.makePersistent(make(Award, { total: await pm.getObjectById(Total, 'a') })),
    );
    assert.equal((await pmf.scope((pm) => pm.getObjectById(Total, String(getObjectId(total))))).units, 7);
    assert.equal((await all(pmf, Award, 'total'))[0].total.units, 7);
  });

  define('of-view', 'A view is defined on another', async (kit) => {
    assert.deepEqual(
      (await all(await sales(kit), Leader)).map(({ name }) => name),
      ['a'],
    );
  });

  define('sees-changes', `A query of a view sees the transaction's changes to the tables under it`, async (kit) => {
    await (
      await sales(kit)
    ).transaction(async (pm) => {
      const query = pm.newQuery(Total, 'shop.name == "b"');
      const [total] = await query.execute();
      pm.makePersistent(make(Sale, { shop: total.shop, units: 10 }));
      assert.deepEqual([(await query.execute())[0] === total, total.units], [true, 12]);
    });
  });

  define('read-only', 'An object of a view cannot be changed, in place either, nor made or deleted', async (kit) => {
    const pmf = await sales(kit);
    const refused = (change: (total: Total, pm: PersistenceManager) => unknown) =>
      rejects(
        pmf.transaction(async (pm) => change(await pm.getObjectById(Total, 'a'), pm)),
        UserError,
        'READ_ONLY',
        'Total',
        'view',
      );
    await refused((total) => (total.units = 0));
    await refused((total) => total.latest.setTime(9));
    await refused((total, pm) => pm.deletePersistent(total));
    await refused(({ shop }, pm) => pm.makePersistent(make(Total, { shop })));
  });

  define('other-side', 'The other side of a reference of a view is read, and cannot be changed', async (kit) => {
    const pmf = await sales(kit);
    const change = pmf.transaction(async (pm) => {
      const { totals } = await pm.getObjectById(Shop, 'a', { fetch: ['totals'] });
      assert.deepEqual(
        [...totals].map(({ units }) => units),
        [7],
      );
      totals.clear();
    });
    await rejects(change, UserError, 'READ_ONLY', 'Shop.totals');
  });

  define('not-locked', 'A datastore transaction reads a view that no database could lock', async (kit) => {
    const counts = (await sales(kit)).transaction(
      async (pm) => [
        (await pm.getObjectById(Total, 'a')).units,
        (await pm.newQuery(Total).setRange(0, 1).execute()).length,
        (await collect(pm.getExtent(Sold))).length,
      ],
      { optimistic: false },
    );
    assert.deepEqual(await counts, [7, 1, 3]);
  });

  define('no-key', 'Without a key each row is an object of its own, equal rows and nulls included', async (kit) => {
    const sold = await (
      await sales(kit)
    )
      .getPersistenceManager()
      .newQuery(Sold)
      .setOrdering('units descending')
      .execute();
    assert.deepEqual([new Set(sold).size, ...sold.map(({ item }) => item)], [3, null, 'tea', 'tea']);
  });

  define('no-key-extent', 'An extent gives each row of a large view without a key once', async (kit) => {
    const pmf = await kit.open([Sold, Sale]);
    const shop = new Shop();
    const units = Array.from({ length: 2500 }, (_, i) => i % 1200);
    await pmf.transaction((pm) => pm.makePersistentAll(units.map((each) => make(Sale, { shop, units: each }))));
    const sold = await pmf.scope((pm) => collect(pm.getExtent(Sold)));
    assert.deepEqual(sold.map((each) => each.units).sort(), units.sort());
  });

  define('no-key-no-id', 'An object of a view without a key is never hollow, as no id finds it again', async (kit) => {
    const pmf = await sales(kit);
    const pm = pmf.getPersistenceManager();
    const [sold] = await pm.transaction(() => pm.newQuery(Sold, 'units == 5').execute(), { optimistic: false });
    pm.evict(sold);
    assert.equal((await pm.retrieve(sold)).units, 5);
    await rejects(
      pmf.scope((other) => other.getObjectById(getObjectId(sold)!)),
      UserError,
      'INVALID_STATE',
      'Sold',
      'primaryKey',
    );
  });

  define('existing', 'A class is mapped to a view that exists, under another name', async (kit) => {
    await sales(kit);
    const Units = declareClass<{ units: number }>('Units', { units: field.long() }, { view: true, table: 'total' });
    const pmf = await kit.open([Units], { schema: 'validate' });
    assert.deepEqual((await all(pmf, Units)).map(({ units }) => units).sort(), [2, 7]);
  });

  define(
    'bad-model',
    'A reference to a view without a key, and a definition that names no field, are refused',
    async (kit) => {
      await rejects(
        kit.open([declareClass('Odd', { sold: field.ref(() => Sold) })]),
        UserError,
        'INVALID_MODEL',
        'Odd.sold',
        'primaryKey',
      );
      const Odd = declareClass('Odd', { units: field.int() }, { view: 'select {Sale.unit} from {Sale}' });
      await rejects(kit.open([Odd, Sale]), UserError, 'INVALID_MODEL', 'Odd', `'units'`);
    },
  );
});
