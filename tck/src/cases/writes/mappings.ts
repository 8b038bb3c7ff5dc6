// Writes that load nothing, on classes that are stored in other ways than the usual.
import assert from 'node:assert/strict';
import { field, getVersion, isDeleted, OptimisticConflictError, persistent, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';
import { begin } from '../manager/steps.js';
import { Maker, openShop, stored, Ware, ware, write } from './models.js';

class Berth {
  name = '';
  boat: Boat | null = null;
}
class Boat {
  name = '';
  trips = 0;
  berth: Berth | null = null;
}
class Tug extends Boat {
  pull = 0;
}
persistent(
  Berth,
  { name: field.string(), boat: field.ref(() => Boat, { nullable: true, mappedBy: 'berth' }) },
  { primaryKey: 'name' },
);
persistent(
  Boat,
  { name: field.string(), trips: field.int(), berth: field.ref(() => Berth, { nullable: true }) },
  { name: 'BerthedBoat', primaryKey: 'name', version: { strategy: 'state-image' } },
);
persistent(Tug, { pull: field.int() }, { extends: Boat });

class Poster {
  id!: number;
  title = '';
  state: 'new' | 'up' = 'new';
  former: 'new' | 'up' = 'new';
  sizes: number[] = [];
  notes: unknown = {};
  hung = new Date(0);
}
persistent(
  Poster,
  {
    id: field.int({ generated: 'by-default' }),
    title: field.string({ unique: true, collation: 'unicode' }),
    state: field.enum(['new', 'up'], { storedAs: 'native' }),
    former: field.enum(['new', 'up']),
    sizes: field.array(field.int()),
    notes: field.json<unknown>({ storedAs: 'jsonb' }),
    hung: field.date({ storedAs: 'epoch-ms' }),
  },
  { primaryKey: 'id', search: ['title'] },
);

export const mappings = area('written-classes', (define) => {
  define(
    'one-to-one',
    'The other side of a one-to-one relation follows an update, a delete and a rollback',
    async (kit) => {
      const pmf = await kit.open([Boat, Tug]);
      await store(pmf, make(Boat, { name: 'b', berth: make(Berth, { name: 'old' }) }));
      await store(pmf, make(Berth, { name: 'new' }));
      const { pm, tx } = begin(pmf);
      const berths = await pm.getObjectsById(Berth, ['old', 'new'], { fetch: ['boat'] });
      const names = (): unknown[] => berths.map(({ boat }) => boat?.name);
      await pm.query(Boat).update(() => ({ berth: berths[1] }));
      assert.deepEqual(names(), [undefined, 'b']);
      await pm.query(Boat).delete();
      assert.deepEqual(names(), [undefined, undefined]);
      await tx.rollback();
      assert.deepEqual(names(), ['b', undefined]);
    },
  );

  define('shared-table', 'A write to a subclass leaves the other classes of its table alone', async (kit) => {
    const pmf = await kit.open([Boat, Tug]);
    await store(pmf, make(Boat, { name: 'a' }));
    for (const pull of [1, 2]) await pmf.transaction((pm) => pm.upsert(Tug, [{ name: 't', pull }]));
    assert.equal(await write(pmf, 'update Tug set trips = pull * 2'), 1);
    assert.deepEqual(await stored(pmf, Boat, 'trips'), [0, 4]);
    await rejects(write(pmf, 'update Tug set pull = 1 / (pull - 2)'), ValidationError, 'INVALID_VALUE', 'Tug.pull');
    assert.equal(await write(pmf, 'delete from Tug'), 1);
    assert.deepEqual(await stored(pmf, Boat, 'name'), ['a']);
  });

  define('state-image', 'Without a version column, only an assignment from an outdated read conflicts', async (kit) => {
    const pmf = await kit.open([Boat, Tug]);
    await store(pmf, make(Boat, { name: 'a' }));
    for (const isOvertaken of [false, true]) {
      const { pm, tx } = begin(pmf);
      const boat = await pm.getObjectById(Boat, 'a');
      if (isOvertaken) await pmf.transaction((other) => other.increment(other.getReference(Boat, 'a'), 'trips'));
      await pm.query(Boat).update((b) => ({ trips: b.trips.plus(1) }));
      boat.trips *= 10;
      if (isOvertaken) await rejects(tx.commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
      else await tx.commit();
    }
    assert.deepEqual(await stored(pmf, Boat, 'trips'), [11]);
  });

  define(
    'column-types',
    'Native enums, arrays, jsonb and given keys are upserted and updated as others are',
    async (kit) => {
      const pmf = await kit.open([Poster]);
      const rows = [
        { title: 'Zebra crossing', sizes: [1, 2], notes: { rank: 1 }, state: 'up' as const },
        { title: 'apple harvest', id: 70, hung: new Date(9) },
      ];
      for (let i = 0; i < 2; i++) await pmf.transaction((pm) => pm.upsert(Poster, rows, { on: ['title'] }));
      assert.deepEqual((await all(pmf, Poster)).map(getVersion), [1, 1]);
      const ranked = kit.has('jsonMembers') ? 'notes.rank == 1' : 'id != 70';
      await write(pmf, `update Poster set state = former, former = state, hung = hung where ${ranked}`);
      await write(pmf, 'update Poster set state = if (id == 70) "up" else state, sizes = sizes, notes = notes');
      await write(pmf, 'update Poster set sizes = :sizes order by title range 0, 1', { sizes: [3] });
      const [apple, zebra] = (await all(pmf, Poster)).sort((a, b) => a.title.localeCompare(b.title));
      assert.deepEqual([apple.id, apple.state, apple.sizes, Number(apple.hung)], [70, 'up', [3], 9]);
      assert.deepEqual([zebra.state, zebra.former, zebra.sizes, zebra.notes], ['new', 'up', [1, 2], { rank: 1 }]);
      assert.equal(await pmf.transaction((pm) => pm.query(Poster).search('zebra').delete()), 1);
      assert.deepEqual(await stored(pmf, Poster, 'id'), [70]);
    },
  );

  define('key-used-again', 'A row can take the key of an object that the transaction has deleted', async (kit) => {
    const pmf = await kit.open([Maker]);
    await store(pmf, make(Maker, { name: 'm', rating: 1 }));
    const { pm, tx } = begin(pmf);
    const old = await pm.getObjectById(Maker, 'm');
    await pm.query(Maker).delete();
    const successor = await pm.findOrCreate(Maker, { name: 'm' }, { rating: 2 });
    assert.deepEqual([isDeleted(old), successor.rating, getVersion(successor)], [true, 2, 2]);
    await tx.rollback();
    assert.deepEqual([await pm.getObjectById(Maker, 'm'), old.rating], [old, 1]);
  });

  define('datastore', 'A datastore transaction shows the writes too, and many held objects at once', async (kit) => {
    const pmf = await openShop(kit);
    await pmf.transaction((pm) =>
      pm.upsert(
        Ware,
        Array.from({ length: 1100 }, (_, n) => ({ sku: `${n}` })),
        { on: ['sku'] },
      ),
    );
    await pmf.transaction(
      async (pm) => {
        const wares = await pm.query(Ware).execute();
        await pm.query(Ware).update((w) => ({ reserved: w.stock.plus(1) }));
        assert.ok(wares.every(({ reserved, stock }) => reserved === stock + 1));
        assert.equal(await pm.newQuery('delete from Ware where stock == 0').executeUpdate(), 1100);
        assert.equal(wares.filter(isDeleted).length, 1100);
        (await ware(pm, 'a')).stock = 7;
      },
      { optimistic: false },
    );
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [7, 2, 3]);
  });
});
