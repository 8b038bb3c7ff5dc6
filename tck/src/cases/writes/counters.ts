import assert from 'node:assert/strict';
import {
  field,
  getObjectId,
  getVersion,
  ObjectNotFoundError,
  OptimisticConflictError,
  persistent,
  UserError,
  ValidationError,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { all, make, store } from '../../objects.js';
import { begin } from '../manager/steps.js';
import { Ferry, Maker, openShop, stored, upTo, Ware, ware, write } from './models.js';

class Tally {
  hits = 0n;
  note = '';
}
persistent(Tally, { hits: field.bigint(), note: field.string() }, { name: 'HitTally', version: false });

export const counters = area('increment', (define) => {
  define('shown', 'The object shows the sum at once, and the flush adds it to the stored value', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction(async (pm) => {
      const a = await ware(pm, 'a');
      pm.increment(a, 'stock');
      pm.increment(a, 'stock', 3);
      pm.increment(a, 'price', '-0.15');
      a.name = 'both';
      pm.increment(pm.create(Ware, { sku: 'd', stock: 1 }), 'stock', 2);
      assert.deepEqual([a.stock, a.price], [5, '0.95']);
      assert.equal(await pm.newQuery(Ware, 'stock == 5').count(), 1);
      pm.increment(a, 'stock');
    });
    const [a, , , d] = await all(pmf, Ware);
    assert.deepEqual([a.stock, a.price, a.name, getVersion(a), d.stock], [6, '0.95', 'both', 3, 3]);
  });

  define('hollow', 'An object need not be loaded, and shows the sum once it is', async (kit) => {
    const pmf = await openShop(kit);
    const sent = await kit.statements(() =>
      pmf.transaction((pm) => pm.increment(pm.getReference(Maker, 'acme'), 'rating')),
    );
    if (pmf.capabilities.temporaryTables) assert.equal(sent.length, 1);
    await pmf.transaction(async (pm) => {
      const maker = pm.getReference(Maker, 'acme');
      pm.increment(maker, 'rating', 2);
      assert.equal((await pm.retrieve(maker)).rating, 10);
    });
    assert.deepEqual(await stored(pmf, Maker, 'rating'), [10]);
    const missing = pmf.transaction((pm) => pm.increment(pm.getReference(Maker, 'none'), 'rating'));
    await rejects(missing, ObjectNotFoundError, 'OBJECT_NOT_FOUND');
  });

  define('race', 'Transactions that only increment never conflict, in any order of objects', async (kit) => {
    const pmf = await kit.open([Ferry, Tally], { pool: { acquireTimeoutMs: 60_000 }, cache: true });
    const ferries = [await store(pmf, make(Ferry, { code: 'x' })), await store(pmf, make(Ferry, { code: 'y' }))];
    const tally = await store(pmf, new Tally());
    await Promise.all(
      upTo(20).map((n) =>
        pmf.transaction(async (pm) => {
          for (const id of n % 2 ? ferries : ferries.toReversed()) pm.increment(await pm.getObjectById(id), 'seats', 2);
          pm.increment(pm.assign(await pm.getObjectById(tally), { note: `${n}` }), 'hits', 1n);
        }),
      ),
    );
    assert.deepEqual([await stored(pmf, Ferry, 'seats'), await stored(pmf, Tally, 'hits')], [[40, 40], [20n]]);
    assert.equal((await pmf.scope((pm) => pm.getObjectById(tally))).hits, 20n);
  });

  define(
    'assigned',
    'An assignment from an older read conflicts, before or after an increment of its own',
    async (kit) => {
      const pmf = await openShop(kit);
      for (const incrementsFirst of [false, true]) {
        const { pm, tx } = begin(pmf);
        const a = await ware(pm, 'a');
        await pmf.transaction(async (other) => other.increment(await other.getObjectById(getObjectId(a)!), 'stock'));
        if (incrementsFirst) pm.increment(a, 'stock');
        await pm.flush();
        a.stock *= 10;
        await rejects(tx.commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
      }
      await pmf.transaction(async (pm) => {
        const b = await ware(pm, 'b');
        pm.increment(b, 'stock', 5);
        b.stock = 20;
        pm.increment(b, 'stock');
      });
      assert.deepEqual(await stored(pmf, Ware, 'stock'), [3, 21, 3]);
    },
  );

  define('undone', 'A rollback or a refresh drops the increment', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction(async (pm) => {
      const a = await ware(pm, 'a');
      pm.increment(a, 'stock');
      const failing = pm.transaction(async () => {
        pm.increment(a, 'stock', 10);
        await pm.flush();
        pm.increment(a, 'stock', 100);
        throw new Error('undo');
      });
      await assert.rejects(failing, /undo/);
      assert.equal(a.stock, 2);
      pm.increment(a, 'stock', 1000);
      await pm.refresh(a);
    });
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [2, 2, 3]);
  });

  define('refused', 'A field that is no number, and a sum that does not fit, are errors', async (kit) => {
    const pmf = await openShop(kit);
    const { pm, tx } = begin(pmf);
    const a = await ware(pm, 'a');
    throws(() => pm.increment(a, 'name'), UserError, 'INVALID_ARGUMENT', 'Ware.name');
    throws(() => pm.increment(a, 'stock', 0.5), ValidationError, 'INVALID_VALUE', 'Ware.stock');
    throws(() => pm.increment(a, 'stock', 2 ** 31 - 1), ValidationError, 'INVALID_VALUE', 'Ware.stock');
    await write(pmf, 'update Ware set stock = 2147483647');
    pm.increment(a, 'stock');
    await rejects(tx.commit(), ValidationError, 'INVALID_VALUE', 'Ware.stock');
  });
});
