import assert from 'node:assert/strict';
import { getVersion, isDirty, isLoaded, isNew, ObjectNotFoundError, UserError, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { all, make } from '../../objects.js';
import { Maker, openShop, stored, Ware, ware, write } from './models.js';

export const plainValues = area('plain-values', (define) => {
  define('create', 'create makes a persistent object, whose other fields the constructor sets', async (kit) => {
    const pmf = await kit.open([Ware]);
    await pmf.transaction((pm) => {
      const made = pm.create(Ware, { sku: 'x', name: undefined, maker: make(Maker, { name: 'm' }) });
      assert.deepEqual([isNew(made), made.name, [...made.maker!.wares]], [true, 'new', [made]]);
      throws(() => pm.create(Ware, { stok: 1 } as never), UserError, 'UNDECLARED_PROPERTY', 'stock');
    });
    assert.deepEqual(await stored(pmf, Ware, 'sku'), ['x']);
  });

  define('assign', 'assign sets what is defined, null included, or else nothing at all', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction(async (pm) => {
      const a = await ware(pm, 'a');
      for (const text of ['{"stock":9,"stok":1}', '{"stock":9,"__proto__":{}}'])
        throws(() => pm.assign(a, JSON.parse(text) as object), UserError, 'UNDECLARED_PROPERTY');
      throws(() => pm.assign(a, { stock: 9, price: 'much' }), ValidationError, 'INVALID_VALUE', 'Ware.price');
      assert.equal(isDirty(a), false);
      assert.equal(pm.assign(a, { stock: undefined, reserved: 2, size: null }), a);
    });
    const [{ stock, reserved, size }] = await all(pmf, Ware);
    assert.deepEqual([stock, reserved, size], [1, 2, null]);
  });

  define.needing('asyncContext')(
    'store-manager',
    'The StoreManager inserts, fetches, updates and deletes one object at once',
    async (kit) => {
      const pmf = await openShop(kit);
      const manager = pmf.getStoreManager();
      await pmf.transaction(async (pm) => {
        const verbs = async (work: () => Promise<void>): Promise<string> =>
          (await kit.statements(work)).map(({ sql }) => sql.split(' ')[0]).join();
        const [made, a] = [make(Ware, { sku: 'd' }), await ware(pm, 'a')];
        assert.equal(await verbs(() => manager.insert(made)), 'INSERT');
        await manager.fetch(a, ['story']);
        assert.equal(isLoaded(a, 'story'), true);
        assert.deepEqual([await verbs(() => manager.update(a, ['stock'])), getVersion(a)], ['UPDATE', 2]);
        assert.equal(await verbs(() => manager.delete(made)), 'DELETE');
        assert.equal((await collect(manager.getExtent(pm, Ware))).length, 3);
        assert.equal(await manager.getQuery(pm, 'select from Ware').count(), 3);
        assert.equal(await manager.getQuery('jdoql', pm, 'select from Maker').count(), 1);
      });
      await pmf.scope(async (pm) => {
        const c = await ware(pm, 'c');
        await manager.lookup(c);
        await pmf.getPersistenceManager().transaction((other) => other.query(Ware).delete());
        await rejects(manager.lookup(c), ObjectNotFoundError, 'OBJECT_NOT_FOUND');
      });
      assert.equal(await write(pmf, 'delete from Ware'), 0);
      await rejects(manager.update(new Ware()), UserError, 'INVALID_STATE');
    },
  );
});
