import assert from 'node:assert/strict';
import { ConstraintError, getVersion, isDeleted, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';
import { Binder, Craft, Ferry, Folder, Icon, Maker, openShop, Sheet, stored, upTo, Ware, write } from './models.js';

function folder(name: string, ...children: Folder[]): Folder {
  const sheets = [make(Sheet, { name })];
  return make(Folder, {
    name,
    children: new Set(children),
    icon: make(Icon, { name }),
    sheets,
    words: new Set([name]),
  });
}

async function names(pmf: PersistenceManagerFactory): Promise<string[]> {
  const lists = await Promise.all(
    [Folder, Icon, Sheet].map((cls) => stored<{ name: string }, 'name'>(pmf, cls, 'name')),
  );
  return lists.map((list) => list.sort().join(''));
}

export const deletes = area('delete', (define) => {
  define('matching', 'It deletes what matches with one statement, and counts them', async (kit) => {
    const pmf = await openShop(kit);
    const sent = await kit.statements(async () => {
      const count = await pmf.transaction((pm) =>
        pm
          .query(Ware)
          .where((w) => w.maker.rating.gt(5))
          .delete(),
      );
      assert.equal(count, 2);
    });
    assert.deepEqual([await stored(pmf, Ware, 'sku'), sent.length], [['c'], 1]);
  });

  define('slices', 'A range, or a subquery on the same class, chooses from the rows as they were', async (kit) => {
    const pmf = await openShop(kit);
    assert.equal(await write(pmf, 'delete from Ware order by price descending range 0, 1'), 1);
    assert.equal(await write(pmf, 'delete from Ware where stock == (select min(w.stock) from Ware w)'), 1);
    assert.deepEqual(await stored(pmf, Ware, 'sku'), ['b']);
  });

  define('referred-to', 'An object that another still refers to is not deleted', async (kit) => {
    const pmf = await openShop(kit);
    await rejects(write(pmf, 'delete from Maker'), ConstraintError, 'FOREIGN_KEY_VIOLATION', 'Ware.maker');
    assert.deepEqual(await stored(pmf, Maker, 'name'), ['acme']);
  });

  define(
    'subclasses',
    'The rows of subclasses and collections go too, even those that the filter reads',
    async (kit) => {
      const pmf = await kit.open([Craft, Ferry]);
      await store(pmf, make(Craft, { code: 'raft' }));
      for (const code of ['x', 'y', 'z']) await store(pmf, make(Ferry, { code, seats: 9, ports: [code, 'home'] }));
      assert.equal(await write(pmf, 'delete from Ferry where ports.contains("x") && seats == 9'), 1);
      assert.equal(await write(pmf, 'delete from Craft where code != "z"'), 2);
      assert.deepEqual(
        (await all(pmf, Ferry, 'ports')).map(({ ports }) => ports),
        [['z', 'home']],
      );
      assert.deepEqual(await stored(pmf, Craft, 'code'), ['z']);
    },
  );

  define('dependents', 'Dependent objects go at every depth, and are not counted', async (kit) => {
    const pmf = await kit.open([Folder]);
    await store(pmf, folder('r', folder('a', folder('b', folder('c')), folder('d')), folder('e')));
    assert.equal(await write(pmf, 'delete from Folder where icon.name == "a" || words.contains("c")'), 2);
    assert.deepEqual(await names(pmf), ['er', 'er', 'er']);
    assert.equal(await write(pmf, 'delete from Folder where name == "none"'), 0);
  });

  define('cycle', 'Objects that depend on each other in a cycle are all deleted', async (kit) => {
    const pmf = await kit.open([Folder]);
    const last = folder('c');
    const first = folder('a', folder('b', last));
    last.children.add(first);
    await store(pmf, first);
    assert.equal(await write(pmf, 'delete from Folder where name == "b"'), 1);
    assert.deepEqual(await names(pmf), ['', '', '']);
  });

  define(
    'links',
    'A deleted object leaves the lists of a two-way relation, whose owners get a new version',
    async (kit) => {
      const pmf = await kit.open([Binder]);
      const [a, b, c] = ['a', 'b', 'c'].map((name) => make(Sheet, { name }));
      await pmf.transaction((pm) => [[a, b, c, b, a], [c]].map((sheets) => pm.create(Binder, { sheets })));
      await pmf.transaction(async (pm) => {
        const [binder] = await pm.query(Binder).fetch('sheets').execute();
        const [, gone] = binder.sheets;
        await pm.newQuery('delete from Sheet where name == "b"').executeUpdate();
        assert.deepEqual([binder.sheets.map(({ name }) => name), isDeleted(gone)], [['a', 'c', 'a'], true]);
        assert.equal(await pm.newQuery(Binder, 'sheets.get(1).name == "c"').count(), 1);
        binder.name = 'changed';
      });
      assert.deepEqual((await all(pmf, Binder)).map(getVersion), [3, 1]);
    },
  );

  define('fixed-cost', 'More rows take no more statements, and none is read', async (kit) => {
    const pmf = await kit.open([Folder]);
    const counts = [];
    for (const size of [2, 1100]) {
      await pmf.transaction((pm) => pm.makePersistentAll(upTo(size).map((n) => folder(`${n}`))));
      const sent = await kit.statements(async () => assert.equal(await write(pmf, 'delete from Folder'), size));
      counts.push([sent.length, sent.filter(({ sql }) => sql.startsWith('SELECT')).length]);
      assert.deepEqual(await names(pmf), ['', '', '']);
    }
    if (pmf.capabilities.temporaryTables) assert.deepEqual(counts, [counts[0], [counts[0][0], 0]]);
  });
});
