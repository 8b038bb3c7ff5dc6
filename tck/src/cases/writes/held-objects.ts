// What a write that loads nothing means for the objects that managers and caches hold.
import assert from 'node:assert/strict';
import {
  getObjectId,
  getVersion,
  isDeleted,
  isLoaded,
  ObjectNotFoundError,
  OptimisticConflictError,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { begin } from '../manager/steps.js';
import { Maker, openShop, stored, Ware, ware, write } from './models.js';

const failure = new Error('undo');

/** Each sets the stock of the ware `a` to 5, its story to 'told' and its maker to null. */
const WRITES: Record<string, (pm: PersistenceManager) => Promise<unknown>> = {
  update: (pm) =>
    pm.newQuery('update Ware set stock = 5, story = "told", maker = null where sku == "a"').executeUpdate(),
  upsert: (pm) => pm.upsert(Ware, [{ sku: 'a', stock: 5, story: 'told', maker: null }], { on: ['sku'] }),
  sql: (pm) =>
    pm
      .newQuery(
        'sql',
        `update {Ware} set {Ware.stock} = 5, {Ware.story} = ?, {Ware.maker} = null where {Ware.sku} = 'a'`,
      )
      .executeUpdate('told'),
};

const skus = ({ wares }: Maker): string =>
  Array.from(wares, ({ sku }) => sku)
    .sort()
    .join('');

async function loaded(pm: PersistenceManager): Promise<[Ware, Maker]> {
  return [await pm.retrieve(await ware(pm, 'a'), 'story'), await pm.getObjectById(Maker, 'acme', { fetch: ['wares'] })];
}

export const heldObjects = area('held', (all) => {
  for (const [name, run] of Object.entries(WRITES)) {
    const define = name === 'sql' ? all.needing('javax.jdo.query.SQL') : all;

    define(`${name}.shown`, `After ${name}, loaded objects show the new values and can be changed`, async (kit) => {
      const pmf = await openShop(kit);
      await pmf.transaction(async (pm) => {
        const [a, maker] = await loaded(pm);
        a.reserved = 4;
        await pm.flush();
        const events: string[] = [];
        const stop = pm.addLifecycleListener({
          postLoad: () => void events.push('load'),
          postStore: () => void events.push('store'),
          postDirty: () => void events.push('dirty'),
        });
        await run(pm);
        stop();
        assert.deepEqual([a.stock, a.story, a.reserved, a.maker, skus(maker), events], [5, 'told', 4, null, 'b', []]);
        a.stock++;
      });
      assert.deepEqual(await stored(pmf, Ware, 'stock'), [6, 2, 3]);
    });

    define(`${name}.rollback`, `A rollback, whole or to a savepoint, takes back what ${name} showed`, async (kit) => {
      const pmf = await openShop(kit);
      await using pm = pmf.getPersistenceManager();
      const [a, maker] = await loaded(pm);
      const undone = async (): Promise<void> => {
        await assert.rejects(
          pm.transaction(() => run(pm).then(() => Promise.reject(failure))),
          failure,
        );
        assert.deepEqual([a.stock, a.story, a.maker, skus(maker), getVersion(a)], [1, '', maker, 'ab', 1]);
      };
      await undone();
      await pm.transaction(async () => {
        await undone();
        a.stock++;
      });
      assert.deepEqual(await stored(pmf, Ware, 'stock'), [2, 2, 3]);
    });

    define(
      `${name}.loaded-later`,
      `An object first loaded after ${name} does not keep its values past a rollback`,
      async (kit) => {
        const { pm, tx } = begin(await openShop(kit));
        await run(pm);
        const [a, maker] = await loaded(pm);
        await tx.rollback();
        assert.ok(!isLoaded(a, 'stock') || a.stock === 1);
        assert.ok(!isLoaded(maker, 'wares') || skus(maker) === 'ab');
        assert.equal((await pm.retrieve(a)).stock, 1);
      },
    );

    define(
      `${name}.older-read`,
      `An assignment from a read that missed another's change conflicts after ${name} too`,
      async (kit) => {
        const pmf = await openShop(kit);
        for (const sku of ['a', 'b']) {
          const { pm, tx } = begin(pmf);
          const mine = await ware(pm, sku);
          const { reserved } = mine;
          await write(pmf, 'update Ware set reserved = reserved + 10');
          await run(pm);
          mine.reserved = reserved + 1;
          await rejects(tx.commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
        }
      },
    );

    define(`${name}.caches`, `Both caches forget what ${name} changed`, async (kit) => {
      const pmf = await openShop(kit, { cache: true });
      const id = getObjectId(await pmf.scope((pm) => ware(pm, 'a')))!;
      const read = (): Promise<number[]> =>
        pmf.scope(async (pm) => [
          (await pm.getObjectById(id)).stock,
          await pm.newQuery(Ware, 'stock == 5').count(),
          await pm.newQuery(Maker, 'wares.size() == 1').count(),
        ]);
      assert.deepEqual(await read(), [1, 0, 0]);
      assert.deepEqual(await kit.statements(read), []);
      await pmf.transaction(run);
      assert.deepEqual(await read(), [5, 1, 1]);
    });
  }

  all(
    'delete.shown',
    'After delete, objects are deleted and out of their collections, until a rollback',
    async (kit) => {
      const pmf = await openShop(kit);
      await using pm = pmf.getPersistenceManager();
      const [a, maker] = await loaded(pm);
      const remove = async (): Promise<void> => {
        await pm.newQuery('delete from Ware where stock == 1').executeUpdate();
        assert.deepEqual([isDeleted(a), skus(maker)], [true, 'b']);
      };
      await assert.rejects(
        pm.transaction(() => remove().then(() => Promise.reject(failure))),
        failure,
      );
      assert.deepEqual([isDeleted(a), a.stock, skus(maker)], [false, 1, 'ab']);
      await pm.transaction(remove);
      assert.equal(getObjectId(a), null);
    },
  );

  all('delete.caches', 'Both caches forget what delete removed', async (kit) => {
    const pmf = await openShop(kit, { cache: true });
    const id = getObjectId(await pmf.scope((pm) => ware(pm, 'a')))!;
    await write(pmf, 'delete from Ware where stock == 1');
    await rejects(
      pmf.scope((pm) => pm.getObjectById(id)),
      ObjectNotFoundError,
      'OBJECT_NOT_FOUND',
    );
    assert.equal(await pmf.scope((pm) => ware(pm, 'a')), null);
  });

  all('flushes-first', 'A write sees the changes that are not flushed yet', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction(async (pm) => {
      pm.ignoreCache = true;
      (await ware(pm, 'a')).stock = 50;
      const made = pm.create(Ware, { sku: 'd', stock: 60 });
      assert.equal(await pm.newQuery('update Ware set stock = stock + 1 where stock > 9').executeUpdate(), 2);
      assert.equal(made.stock, 61);
    });
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [51, 2, 3, 61]);
  });
});
