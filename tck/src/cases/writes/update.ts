import assert from 'node:assert/strict';
import {
  ConstraintError,
  field,
  getVersion,
  persistent,
  QueryError,
  UserError,
  ValidationError,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';
import { Craft, Ferry, Maker, openShop, Size, stored, upTo, Ware, ware, write } from './models.js';

class Meter {
  count = 2 ** 53 - 2;
  total = 2n ** 63n - 2n;
  ratio = 0.5;
  seen = new Date(0);
  day = '2024-01-01';
  on = false;
  site = new URL('https://example.com/');
}
persistent(Meter, {
  count: field.long(),
  total: field.bigint(),
  ratio: field.double(),
  seen: field.date(),
  day: field.plainDate(),
  on: field.boolean(),
  site: field.converted(field.string(), { toStore: (url: URL) => url.href, fromStore: (href) => new URL(href) }),
});

const versions = async (pmf: PersistenceManagerFactory): Promise<unknown[]> => (await all(pmf, Ware)).map(getVersion);
const sizes = async (pmf: PersistenceManagerFactory, name: 'size' | 'box'): Promise<unknown[]> =>
  (await stored(pmf, Ware, name)).map((size) => size && [size.width, size.height]);

export const updates = area('update', (define) => {
  define('typed', 'It changes what matches with one statement, raises those versions, and counts them', async (kit) => {
    const pmf = await openShop(kit);
    const sent = await kit.statements(async () => {
      const count = await pmf.transaction((pm) =>
        pm
          .query(Ware)
          .where((w) => w.stock.gte(2))
          .update((w) => ({ stock: w.stock.minus(2), state: 'listed', name: undefined })),
      );
      assert.equal(count, 2);
    });
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [1, 0, 1]);
    assert.deepEqual(await stored(pmf, Ware, 'state'), ['draft', 'listed', 'listed']);
    assert.deepEqual(await versions(pmf), [1, 2, 2]);
    if (pmf.capabilities.temporaryTables) assert.equal(sent.length, 1);
  });

  define(
    'jdoql',
    'A JDOQL update takes parameters and an alias, and counts a row that it leaves equal',
    async (kit) => {
      const pmf = await openShop(kit);
      assert.equal(await write(pmf, 'update Ware set stock = stock - :n where sku == :sku', { n: 2, sku: 'c' }), 1);
      assert.equal(await write(pmf, 'UPDATE Ware w SET w.reserved = :n WHERE w.stock == :m', 0, 1), 2);
      assert.equal(await write(pmf, 'update Ware set stock = 9 where stock > 100'), 0);
      assert.deepEqual(await stored(pmf, Ware, 'stock'), [1, 2, 1]);
      const text =
        'update Ware set stock = stock + 1, size.width = 2 where sku == "a" order by sku ascending range 0, 1';
      assert.equal(await pmf.scope((pm) => String(pm.newQuery(text))), text);
    },
  );

  define('old-row', 'Every assignment reads the row as it was', async (kit) => {
    const pmf = await openShop(kit);
    await write(pmf, 'update Ware set stock = stock + 10, reserved = stock');
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), [1, 2, 3]);
    await write(pmf, 'update Ware set stock = reserved, reserved = stock');
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [1, 2, 3]);
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), [11, 12, 13]);
  });

  define('own-table', 'A subquery on the updated class sees no row half written', async (kit) => {
    const pmf = await openShop(kit);
    await write(pmf, 'update Ware set stock = (select sum(w.stock) from Ware w where w.sku != this.sku)');
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [5, 4, 3]);
    assert.equal(await write(pmf, 'update Ware set stock = 0 where stock >= (select avg(w.stock) from Ware w)'), 2);
  });

  define('paths', 'Filters and values can follow references, collections and variables', async (kit) => {
    const pmf = await openShop(kit);
    assert.equal(await write(pmf, 'update Ware set reserved = maker.rating where maker.rating > 5'), 2);
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), [7, 7, 0]);
    assert.equal(await write(pmf, 'update Maker set rating = wares.size() where wares.contains(w) && w.stock == 2'), 1);
    assert.deepEqual(await stored(pmf, Maker, 'rating'), [2]);
    assert.equal(await write(pmf, 'update Ware set stock = 0 where :skus.contains(sku)', ['a', 'c', 'x']), 2);
  });

  define('slices', 'With an ordering and a range it changes only that slice', async (kit) => {
    const pmf = await openShop(kit);
    const slice = (from: number, to: number): Promise<number> =>
      pmf.transaction((pm) =>
        pm
          .query(Ware)
          .orderBy((w) => w.price.desc())
          .range(from, to)
          .update((w) => ({ reserved: w.reserved.plus(1), name: 'cut' })),
      );
    assert.deepEqual([await slice(0, 2), await slice(1, 9), await slice(1, 1)], [2, 2, 0]);
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), [1, 2, 1]);
  });

  define('references', 'A reference is set to an object, even a new one, or to null', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction(async (pm) => {
      const maker = pm.create(Maker, { name: 'best' });
      await pm.newQuery('update Ware set maker = :maker where stock > 1').executeUpdate({ maker });
      await pm.newQuery('update Ware set maker = null where stock == 1').executeUpdate();
    });
    const makers = (await all(pmf, Ware, 'maker')).map(({ maker }) => maker?.name);
    assert.deepEqual(makers, [undefined, 'best', 'best']);
    await rejects(write(pmf, 'update Ware set maker = :m', new Maker()), QueryError, 'INVALID_QUERY', 'Ware.maker');
  });

  define('embedded', 'An embedded value is set whole, from another, or member by member', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction((pm) =>
      pm
        .query(Ware)
        .where((w) => w.size.isNotNull())
        .update((w) => ({ size: { width: w.size.height, height: 5 } })),
    );
    await write(pmf, 'update Ware set box = size, size = :size', make(Size, { width: 8, height: 9 }));
    assert.deepEqual(await sizes(pmf, 'box'), [[2, 5], null, null]);
    await write(pmf, 'update Ware set size = null where sku != "b"');
    assert.deepEqual(await sizes(pmf, 'size'), [null, [8, 9], null]);
    await rejects(write(pmf, 'update Ware set size.width = 1'), ValidationError, 'INVALID_VALUE', 'Ware.size.width');
    assert.deepEqual(await sizes(pmf, 'size'), [null, [8, 9], null]);
  });

  define('joined', 'It spans the tables of a joined hierarchy, and raises a timestamp each time', async (kit) => {
    const pmf = await kit.open([Craft, Ferry]);
    await store(pmf, make(Craft, { code: 'raft', speed: 1 }));
    await store(pmf, make(Ferry, { code: 'ferry', speed: 2, seats: 30 }));
    const stamps = async (): Promise<number[]> => (await all(pmf, Craft)).map((each) => Number(getVersion(each)));
    const before = await stamps();
    await pmf.transaction(async (pm) => {
      assert.equal(
        await pm.newQuery('update Ferry set speed = seats, seats = speed where speed < 5').executeUpdate(),
        1,
      );
      for (const n of upTo(3)) await pm.newQuery('update Craft exclude subclasses set speed = :n').executeUpdate(n);
    });
    assert.deepEqual([await stored(pmf, Craft, 'speed'), await stored(pmf, Ferry, 'seats')], [[2, 30], [2]]);
    const after = await stamps();
    assert.ok(after[0] >= before[0] + 3 && after[1] > before[1], `${before.join()} became ${after.join()}`);
  });

  define('kinds', 'Values of every kind are stored as an object would store them', async (kit) => {
    const pmf = await kit.open([Meter, Ware]);
    await store(pmf, new Meter());
    await store(pmf, make(Ware, { price: '2.50' }));
    const [seen, site] = [new Date('2030-01-02T03:04:05.678Z'), new URL('https://example.org/a')];
    await pmf.transaction(async (pm) => {
      await pm.query(Meter).update((m) => ({
        count: m.count.plus(1),
        total: m.total.plus(1n),
        ratio: m.ratio.times(3),
        on: m.ratio.lt(1),
        day: m.on.choose('2025-01-01', '2026-02-03'),
        seen,
        site,
      }));
      await pm.query(Ware).update((w) => ({ price: w.price.asDecimal().times('2'), facts: { a: [1] } }));
    });
    const [meter] = await all(pmf, Meter);
    assert.deepEqual(
      [meter.count, meter.total, meter.ratio, meter.on, meter.day, meter.seen, meter.site.href],
      [2 ** 53 - 1, 2n ** 63n - 1n, 1.5, true, '2026-02-03', seen, site.href],
    );
    assert.deepEqual([await stored(pmf, Ware, 'price'), await stored(pmf, Ware, 'facts')], [['5.00'], [{ a: [1] }]]);
    await pmf.transaction((pm) => pm.upsert(Ware, [{ sku: '', price: '5' }], { on: ['sku'] }));
    assert.deepEqual(await versions(pmf), [2]);
  });

  define('exact', 'A result that its column cannot hold exactly is an error, and changes nothing', async (kit) => {
    const pmf = await openShop(kit);
    const misfits = [
      ['price', 'price * 1.1'],
      ['price', 'price * 1000'],
      ['price', '"0.001"'],
      ['stock', 'stock * 1000000000'],
      ['stock', 'stock / 2.0'],
      ['stock', 'price'],
      ['stock', '1.5'],
      ['stock', '6 / (stock - 3)'],
      ['stock', 'maker.rating'],
      ['stock', 'null'],
      ['name', 'name + sku + "     "'],
      ['state', 'sku'],
      ['state', '"sold"'],
    ];
    for (const [name, value] of misfits) {
      for (const slice of ['', ' range 0, 9']) {
        const failing = write(pmf, `update Ware set reserved = 1, ${name} = ${value}${slice}`);
        await rejects(failing, ValidationError, 'INVALID_VALUE', `Ware.${name}`);
      }
    }
    assert.deepEqual(await versions(pmf), [1, 1, 1]);
    await write(pmf, 'update Ware set price = (price * 1.1).round(2), stock = price * 100, reserved = stock * 2.0');
    assert.deepEqual(await stored(pmf, Ware, 'price'), ['1.21', '2.48', '11.00']);
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [110, 225, 1000]);
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), [2, 4, 6]);
  });

  define('overflow', 'A long stays a safe integer, and a bigint within 64 bits', async (kit) => {
    const pmf = await kit.open([Meter]);
    await store(pmf, new Meter());
    for (const name of ['count', 'total'])
      await rejects(write(pmf, `update Meter set ${name} = ${name} + 2`), ValidationError, 'INVALID_VALUE', 'Meter');
    assert.deepEqual(await stored(pmf, Meter, 'total'), [2n ** 63n - 2n]);
  });

  define('constraint', 'After a broken constraint the transaction can only roll back', async (kit) => {
    const pmf = await openShop(kit);
    const swallowing = pmf.transaction(async (pm) => {
      (await ware(pm, 'a')).stock = 50;
      const failing = pm.newQuery('update Ware set barcode = "same"').executeUpdate();
      await rejects(failing, ConstraintError, 'UNIQUE_VIOLATION', 'Ware.barcode');
    });
    await rejects(swallowing, UserError, 'ROLLBACK_ONLY');
    assert.deepEqual(await versions(pmf), [1, 1, 1]);
  });

  define(
    'refused',
    'What cannot be set, or makes no sense in a write, is refused before anything is sent',
    async (kit) => {
      const pmf = await openShop(kit);
      const refused = [
        ['update Ware set stok = 1', 'stok'],
        ['update Maker set name = "x"', 'key'],
        ['update Maker set wares = null', 'Ware.maker'],
        ['update Ware set maker.rating = 1', 'Ware.maker'],
        ['update Ware set stock = 1, stock = 2', 'twice'],
        ['update Ware set size = null, size.width = 2', 'twice'],
        ['update Ware set stock = "many"', 'Ware.stock'],
        ['update Ware set stock = max(stock)', 'aggregate'],
        ['update Maker set rating = w.stock where wares.contains(w)', `'w'`],
        ['update Ware set stock = 1 group by sku', 'group'],
        ['select from Ware', 'executeUpdate'],
      ];
      const sent = await kit.statements(async () => {
        for (const [text, mention] of refused) await rejects(write(pmf, text), QueryError, 'INVALID_QUERY', mention);
        await rejects(
          write(pmf, 'update Ware set stock = 0 where sku == :s', { s: undefined }),
          QueryError,
          'INVALID_QUERY',
        );
        await pmf.transaction(async (pm) => {
          await rejects(pm.newQuery('delete from Ware').execute(), QueryError, 'INVALID_QUERY', 'executeUpdate');
          await rejects(
            pm.query(Ware).update(() => ({})),
            QueryError,
            'INVALID_QUERY',
            'update()',
          );
          await rejects(pm.query(Ware).candidates([]).delete(), QueryError, 'INVALID_QUERY', 'memory');
        });
        await rejects(
          pmf.scope((pm) => pm.query(Ware).delete()),
          UserError,
          'NO_TRANSACTION',
        );
      });
      assert.deepEqual(sent, []);
    },
  );

  define('buyers', 'Of 50 buyers of 20 items, exactly 20 get one, without a retry', async (kit) => {
    const pmf = await openShop(kit, { pool: { acquireTimeoutMs: 60_000 } });
    await write(pmf, 'update Ware set stock = 20');
    const buy = (n: number): Promise<number> =>
      pmf.transaction(async (pm) => {
        if (n % 2) await ware(pm, 'a');
        const slice = n % 5 ? '' : ' range 0, 1';
        return pm.newQuery(`update Ware set stock = stock - 1 where sku == "a" && stock >= 1${slice}`).executeUpdate();
      });
    assert.equal((await Promise.all(upTo(50).map(buy))).filter(Boolean).length, 20);
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [0, 20, 20]);
  });
});
