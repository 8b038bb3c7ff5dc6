import assert from 'node:assert/strict';
import {
  ConstraintError,
  field,
  getObjectId,
  getVersion,
  persistent,
  UserError,
  ValidationError,
  type FieldValues,
  type PersistenceManager,
  type PersistenceManagerFactory,
  type UpsertOptions,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';
import { Craft, Ferry, Maker, openShop, Sheet, Size, stored, upTo, Ware, ware } from './models.js';

class Reading {
  id!: number;
  token!: string;
  maker!: Maker;
  day = '';
  unit!: string;
  value = 0;
}
persistent(
  Reading,
  {
    id: field.int({ generated: true }),
    token: field.uuid({ generated: true }),
    maker: field.ref(() => Maker),
    day: field.plainDate(),
    unit: field.string({ default: 'kWh' }),
    value: field.double(),
  },
  { name: 'MakerReading', primaryKey: 'id', unique: [['maker', 'day']], version: { strategy: 'timestamp' } },
);

function upsert(
  pmf: PersistenceManagerFactory,
  rows: FieldValues<Ware>[],
  options?: UpsertOptions<Ware>,
): Promise<void> {
  return pmf.transaction((pm) => pm.upsert(Ware, rows, { on: ['sku'], ...options }));
}

/** Such as `a:1:2` for the ware `a` with a stock of 1, in version 2. */
async function summary(pmf: PersistenceManagerFactory): Promise<string> {
  const wares = (await all(pmf, Ware)).map((each) => `${each.sku}:${each.stock}:${String(getVersion(each))}`);
  return wares.sort().join(' ');
}

export const upserts = area('upsert', (define) => {
  define('both', 'It inserts new rows, updates stored ones, and leaves equal ones alone', async (kit) => {
    const pmf = await openShop(kit);
    const ids = (await all(pmf, Ware)).map((each) => String(getObjectId(each)));
    await upsert(pmf, [
      { sku: 'd', stock: 4 },
      { sku: 'a', stock: 9 },
      { sku: 'b', stock: 2, price: '2.250', facts: null },
      { sku: 'c', stock: undefined, name: 'NEW', size: make(Size, { width: 3 }), facts: [1] },
    ]);
    assert.equal(await summary(pmf), 'a:9:2 b:2:1 c:3:2 d:4:1');
    assert.deepEqual(await stored(pmf, Ware, 'price'), ['1.10', '2.25', '10.00', '0.00']);
    assert.deepEqual((await all(pmf, Ware)).map((each) => String(getObjectId(each))).slice(0, 3), ids);
    await upsert(pmf, [{ sku: 'c', facts: [1], name: 'NEW' }]);
    await upsert(pmf, [{ sku: 'd', name: 'NEW' }]);
    assert.equal(await summary(pmf), 'a:9:2 b:2:1 c:3:2 d:4:2');
  });

  define('chosen-fields', 'Only the fields in update change, and none with an empty list', async (kit) => {
    const pmf = await openShop(kit);
    const rows = ['a', 'd'].map((sku) => ({ sku, stock: 7, price: '7.00' }));
    await upsert(pmf, [...rows, { sku: 'b', stock: 7 }], { update: ['price'] });
    assert.equal(await summary(pmf), 'a:1:2 b:2:1 c:3:1 d:7:1');
    await upsert(
      pmf,
      ['c', 'e'].map((sku) => ({ sku, stock: 8 })),
      { update: [] },
    );
    assert.equal(await summary(pmf), 'a:1:2 b:2:1 c:3:1 d:7:1 e:8:1');
  });

  define('key', 'Without on it goes by the key, which may be compound', async (kit) => {
    const pmf = await kit.open([Maker, Sheet]);
    for (const rating of [1, 2]) {
      await pmf.transaction(async (pm) => {
        await pm.upsert(Maker, [{ name: 'm', rating }]);
        await pm.upsert(Sheet, new Set([1, rating + 1].map((page) => ({ name: 's', page }))), { on: ['page', 'name'] });
      });
    }
    assert.deepEqual([await stored(pmf, Maker, 'rating'), await stored(pmf, Sheet, 'page')], [[2], [1, 2, 3]]);
  });

  define(
    'generated',
    'New rows get generated values, defaults and a timestamp, and stored ones keep theirs',
    async (kit) => {
      const pmf = await kit.open([Reading]);
      const seen = [];
      for (const value of [1, 1, 2]) {
        await pmf.transaction(async (pm) => {
          const maker = await pm.findOrCreate(Maker, { name: 'm' });
          await pm.upsert(Reading, [{ maker, day: '2024-02-29', value }], { on: ['maker', 'day'] });
        });
        const [reading, ...others] = await all(pmf, Reading);
        assert.deepEqual([reading.unit, reading.value, reading.token.length, others], ['kWh', value, 36, []]);
        seen.push({ identity: [reading.id, reading.token], version: Number(getVersion(reading)) });
      }
      assert.deepEqual([seen[1], seen[2].identity], [seen[0], seen[0].identity]);
      assert.ok(seen[2].version > seen[1].version);
    },
  );

  define('subclass', 'It works on a subclass, and refuses to change an object of another class', async (kit) => {
    const pmf = await kit.open([Craft, Ferry]);
    await store(pmf, make(Craft, { code: 'raft' }));
    const ferries = (rows: FieldValues<Ferry>[]): Promise<void> =>
      pmf.transaction((pm) => pm.upsert(Ferry, rows, { on: ['code'] }));
    await Promise.all(upTo(6).map(() => ferries(['x', 'y'].map((code) => ({ code, seats: 1 })))));
    await ferries([{ code: 'y', seats: 2, speed: 3 }]);
    await rejects(ferries([{ code: 'raft', speed: 9 }]), ConstraintError, 'UNIQUE_VIOLATION', 'Craft.code');
    assert.deepEqual((await all(pmf, Ferry)).map(({ seats, speed }) => seats + speed).sort(), [1, 5]);
  });

  define('other-unique', 'A clash on another unique field is an error, and changes no row', async (kit) => {
    const pmf = await openShop(kit);
    await upsert(pmf, [{ sku: 'a', barcode: '1' }]);
    for (const [sku, update] of [['d'], ['d', []], ['b']] as [string, []?][]) {
      const clashing = upsert(pmf, [{ sku, barcode: '1', stock: 9 }], { update });
      await rejects(clashing, ConstraintError, 'UNIQUE_VIOLATION', 'Ware.barcode');
    }
    assert.equal(await summary(pmf), 'a:1:2 b:2:1 c:3:1');
  });

  define('refused', 'Bad rows and options are named, and nothing is sent', async (kit) => {
    const pmf = await openShop(kit);
    const sent = await kit.statements(async () => {
      await rejects(
        upsert(pmf, [{ sku: 'x' }, { sku: 'y' }, { sku: 'x', stock: 1 }]),
        UserError,
        'DUPLICATE_IDENTITY',
        'Ware.sku',
      );
      await rejects(upsert(pmf, [{ stock: 1 }]), ValidationError, 'INVALID_VALUE', 'Ware.sku');
      await rejects(
        upsert(pmf, [{ barcode: null }], { on: ['barcode'] }),
        ValidationError,
        'INVALID_VALUE',
        'Ware.barcode',
      );
      await rejects(upsert(pmf, [{ sku: 'x', stock: 0.5 }]), ValidationError, 'INVALID_VALUE', 'Ware.stock');
      await rejects(upsert(pmf, [{ sku: 'x', stok: 1 } as never]), UserError, 'UNDECLARED_PROPERTY', 'stock');
      await rejects(upsert(pmf, [], { on: ['name'] }), UserError, 'INVALID_OPTION', 'Ware.name');
      await rejects(upsert(pmf, [], { on: undefined }), UserError, 'INVALID_OPTION', 'on');
      await rejects(
        pmf.scope((pm) => pm.upsert(Maker, [{ name: 'x' }])),
        UserError,
        'NO_TRANSACTION',
      );
      await rejects(
        pmf.transaction((pm) => pm.upsert(Maker, [{ name: 'x', wares: new Set([new Ware()]) }])),
        UserError,
        'INVALID_ARGUMENT',
        'Maker.wares',
      );
      await upsert(pmf, []);
    });
    assert.deepEqual(sent, []);
  });

  define('batches', 'Many rows take few statements', async (kit) => {
    const pmf = await kit.open([Ware]);
    const rows = (count: number): FieldValues<Ware>[] => upTo(count).map((n) => ({ sku: `${n}`, stock: count }));
    await upsert(pmf, rows(150));
    const sent = await kit.statements(() => upsert(pmf, rows(300)));
    assert.deepEqual(await stored(pmf, Ware, 'stock'), Array(300).fill(300));
    if (pmf.capabilities.batchInsert !== 'single') assert.ok(sent.length < 30, `${sent.length} statements`);
  });

  define('race', 'Racing upserts of the same rows, in any order, all succeed', async (kit) => {
    const pmf = await kit.open([Ware], { pool: { acquireTimeoutMs: 60_000 } });
    const skus = ['a', 'b', 'c'];
    const race = async (pm: PersistenceManager, n: number): Promise<void> => {
      await ware(pm, skus[n % 3]);
      await pm.upsert(
        Ware,
        (n % 2 ? skus : skus.toReversed()).map((sku) => ({ sku, stock: n })),
        { on: ['sku'] },
      );
    };
    await Promise.all(upTo(24).map((n) => pmf.transaction((pm) => race(pm, n))));
    assert.deepEqual((await all(pmf, Ware)).map(getVersion), [24, 24, 24]);
  });

  define(
    'find-or-create',
    'findOrCreate gives the stored or pending object as it is, or else a new one',
    async (kit) => {
      const pmf = await openShop(kit);
      await pmf.transaction(async (pm) => {
        const pending = pm.create(Ware, { sku: 'p' });
        assert.equal(await pm.findOrCreate(Ware, { sku: 'a' }, { stock: 9 }), await ware(pm, 'a'));
        assert.equal(await pm.findOrCreate(Ware, { sku: 'p' }, { stock: 9 }), pending);
        const [made, again] = await Promise.all(upTo(2).map(() => pm.findOrCreate(Ware, { sku: 'n' }, { stock: 5 })));
        assert.equal(made, again);
        made.stock++;
        await rejects(pm.findOrCreate(Ware, { name: 'x' }), UserError, 'INVALID_OPTION', 'Ware.name');
      });
      assert.equal(await summary(pmf), 'a:1:1 b:2:1 c:3:1 n:6:2 p:0:1');
    },
  );

  define('find-or-create-race', '50 racing findOrCreate calls give one row, without a retry', async (kit) => {
    const pmf = await kit.open([Ware], { pool: { acquireTimeoutMs: 60_000 } });
    const ids = await Promise.all(
      upTo(50).map(() =>
        pmf.transaction(async (pm) => {
          const found = await pm.findOrCreate(Ware, { sku: 'one' });
          pm.increment(found, 'stock');
          return String(getObjectId(found));
        }),
      ),
    );
    assert.deepEqual([new Set(ids).size, await summary(pmf)], [1, 'one:50:51']);
  });
});
