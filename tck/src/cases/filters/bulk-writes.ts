import assert from 'node:assert/strict';
import {
  ALL_TENANTS,
  ConstraintError,
  ObjectNotFoundError,
  UserError,
  ValidationError,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import {
  Aisle,
  Article,
  Entry,
  Folder,
  holdings,
  idsOf,
  Label,
  Offer,
  openBlog,
  openFolders,
  openMarket,
  reader,
  Sheet,
} from './models.js';

const taken = (work: Promise<unknown>): Promise<unknown> => rejects(work, ConstraintError, 'UNIQUE_VIOLATION');
const noTarget = (work: Promise<unknown>): Promise<unknown> => rejects(work, ConstraintError, 'FOREIGN_KEY_VIOLATION');
const notFound = (work: Promise<unknown>): Promise<unknown> => rejects(work, ObjectNotFoundError, 'OBJECT_NOT_FOUND');
const stocks = (pm: PersistenceManager): Promise<unknown> =>
  pm.newQuery('select id, stock from Article order by id').execute();

export const filteredWrites = area('filtered-writes', (define) => {
  define('by-query', `Updates and deletes by query leave another tenant's rows alone.`, async (kit) => {
    const { pmf, ann, bob } = await openMarket(kit, { cache: true });
    const before = await bob(holdings);
    assert.equal(
      await ann((pm) => pm.newQuery('update Article set stock = (select max(o.price) from Offer o)').executeUpdate()),
      2,
    );
    assert.deepEqual(await ann(stocks), [
      [1, 2],
      [2, 2],
    ]);
    await rejects(
      ann((pm) => pm.query(Article).update(() => ({ seller: 'bob' }))),
      UserError,
      'WRONG_TENANT',
    );
    await noTarget(ann((pm) => pm.query(Offer).update(() => ({ article: pm.getReference(Article, 11) }))));
    await noTarget(
      ann((pm) =>
        pm
          .newQuery('update Offer set article = (if (price > 1) :a else article)')
          .executeUpdate(pm.getReference(Article, 11)),
      ),
    );
    await rejects(
      ann((pm) => pm.newQuery('update Offer set article = article.aisle.star').executeUpdate()),
      ValidationError,
      'INVALID_VALUE',
    );
    await rejects(
      pmf.transaction((pm) => pm.query(Offer).delete()),
      UserError,
      'NO_TENANT',
    );
    await ann(async (pm) => {
      pm.getReference(Aisle, 1).picks = [];
      assert.equal(await pm.query(Article).delete(), 2);
    });
    assert.deepEqual(await bob(holdings), before);
    assert.equal(await pmf.transaction((pm) => pm.query(Offer).count(), { tenant: ALL_TENANTS }), 2);
  });

  define('increment', 'An increment reaches only an object that the manager sees.', async (kit) => {
    const { ann, bob } = await openMarket(kit);
    await notFound(ann((pm) => pm.increment(pm.getReference(Article, 11), 'stock')));
    await ann((pm) => pm.increment(pm.getReference(Article, 1), 'stock', 4));
    assert.deepEqual(
      [await ann(stocks), await bob(stocks)],
      [
        [
          [1, 5],
          [2, 2],
        ],
        [
          [11, 11],
          [12, 12],
        ],
      ],
    );
  });

  define(
    'upsert',
    `upsert and findOrCreate work within the tenant, and never take over another's row.`,
    async (kit) => {
      const { ann, bob } = await openMarket(kit);
      const before = await bob(holdings);
      await ann((pm) =>
        pm.upsert(
          Article,
          [
            { id: 7, sku: 'tea', stock: 9 },
            { id: 3, sku: 'nut' },
          ],
          { on: ['sku'] },
        ),
      );
      await ann((pm) => pm.upsert(Article, [{ id: 2, sku: 'jam', stock: 8 }]));
      assert.deepEqual(await ann(stocks), [
        [1, 9],
        [2, 8],
        [3, 0],
      ]);
      assert.deepEqual(
        await ann(async (pm) =>
          idsOf([
            await pm.findOrCreate(Article, { sku: 'jam' }),
            await pm.findOrCreate(Article, { sku: 'fig' }, { id: 4 }),
          ]),
        ),
        [2, 4],
      );
      await taken(ann((pm) => pm.upsert(Article, [{ id: 11, sku: 'mine', stock: 0 }])));
      await taken(ann((pm) => pm.upsert(Article, [{ id: 11, sku: 'mine', stock: 0 }], { on: ['sku'] })));
      await taken(ann((pm) => pm.findOrCreate(Article, { id: 11 }, { sku: 'mine' })));
      await rejects(
        ann((pm) => pm.upsert(Article, [{ id: 11, sku: 'tea', seller: 'bob' }], { on: ['sku', 'seller'] })),
        UserError,
        'WRONG_TENANT',
      );
      await noTarget(ann((pm) => pm.upsert(Offer, [{ id: 5, article: pm.getReference(Article, 11) }])));
      assert.deepEqual(await bob(holdings), before);
    },
  );

  define.needing('computedIndexes')(
    'soft-delete',
    'A delete by query is soft, for dependent objects too, and purge is not.',
    async (kit) => {
      const pmf = await openFolders(kit, { cache: true });
      await pmf.transaction(async (pm) => {
        const folder = await pm.getObjectById(Folder, 1, { fetch: ['sheets', 'queue'] });
        assert.equal(
          await pm
            .query(Label)
            .where((l) => l.id.eq(2))
            .delete(),
          1,
        );
        assert.equal(
          await pm
            .query(Sheet)
            .where((s) => s.id.eq(3))
            .delete(),
          1,
        );
        assert.deepEqual(
          [idsOf(folder.sheets), idsOf(folder.queue)],
          [
            [1, 2],
            [1, 3],
          ],
        );
        assert.equal(await pm.newQuery('delete from Folder where id == 1').executeUpdate(), 1);
        assert.deepEqual([await pm.findObjectById(Folder, 1), await pm.query(Sheet).count()], [null, 0]);
        assert.equal(await pm.query(Sheet).withDeleted().delete(), 0);
        assert.equal(await pm.query(Folder).update(() => ({ name: 'a' })), 1);
      });
      await pmf.transaction(async (pm) => {
        assert.equal(await pm.query(Folder).update(() => ({ name: 'b' })), 1);
        pm.restore(pm.getReference(Folder, 1));
        assert.deepEqual(idsOf(await pm.query(Sheet).execute()), [1, 2]);
        assert.equal(
          await pm
            .query(Label)
            .withDeleted()
            .where((l) => l.deletedAt.ne(null))
            .purge(),
          1,
        );
        assert.equal(await pm.query(Label).withDeleted().count(), 2);
      });
    },
  );

  define.needing('computedIndexes')(
    'soft-upsert',
    'upsert passes over a soft-deleted object, whose key stays taken.',
    async (kit) => {
      const pmf = await openFolders(kit);
      await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Folder, 2)));
      await pmf.transaction((pm) =>
        pm.upsert(
          Folder,
          [
            { id: 3, name: 'b' },
            { id: 9, name: 'a' },
          ],
          { on: ['name'] },
        ),
      );
      assert.equal(await pmf.transaction(async (pm) => (await pm.findOrCreate(Folder, { name: 'b' })).id), 3);
      await taken(pmf.transaction((pm) => pm.upsert(Folder, [{ id: 2, name: 'c' }])));
      const all = await pmf.transaction((pm) =>
        pm.newQuery('select id, name from Folder order by id').withDeleted().execute(),
      );
      assert.deepEqual(all, [
        [1, 'a'],
        [2, 'b'],
        [3, 'b'],
      ]);
    },
  );

  define('named', 'Writes by query and upserts do not reach what a filter hides.', async (kit) => {
    const pmf = await openBlog(kit);
    const bob = <Result>(work: (pm: PersistenceManager) => Promise<Result>): Promise<Result> =>
      pmf.transaction(work, reader('bob'));
    assert.equal(await bob((pm) => pm.query(Entry).update(() => ({ body: 'new' }))), 2);
    await taken(bob((pm) => pm.upsert(Entry, [{ id: 2, title: 't2', published: true }], { on: ['title'] })));
    await taken(bob((pm) => pm.findOrCreate(Entry, { title: 't2' }, { id: 9 })));
    assert.equal((await bob((pm) => pm.findOrCreate(Entry, { title: 't5' }, { id: 5, writer: 'ann' }))).id, 5);
    await bob(async (pm) => {
      const draft = await pm.getObjectById(Entry, 3);
      await pm
        .query(Entry)
        .where((e) => e.id.eq(3))
        .update(() => ({ writer: 'ann' }));
      assert.deepEqual([draft.writer, await pm.findObjectById(Entry, 3)], ['ann', null]);
    });
    const bodies = await pmf.transaction((pm) => pm.newQuery('select body from Entry order by id').execute(), {
      filters: false,
    });
    assert.deepEqual(bodies, ['new', 'b2', 'new', 'b4', null]);
  });
});
