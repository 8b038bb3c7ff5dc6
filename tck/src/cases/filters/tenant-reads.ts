import assert from 'node:assert/strict';
import { ALL_TENANTS, field, ObjectNotFoundError, persistent, UserError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { Aisle, Article, idsOf, Offer, openMarket } from './models.js';

const notFound = (work: Promise<unknown>): Promise<unknown> => rejects(work, ObjectNotFoundError, 'OBJECT_NOT_FOUND');
const skus = (pm: PersistenceManager): Promise<unknown> => pm.newQuery('select id from Article order by id').execute();

export const tenantReads = area('tenant-reads', (define) => {
  define('lookups', `Another tenant's object is not found, with or without caches and locks.`, async (kit) => {
    const { ann, bob } = await openMarket(kit, { cache: true });
    await bob((pm) => pm.getObjectsById(Article, [11, 12]));
    await ann(async (pm) => {
      assert.equal(await pm.findObjectById(Article, 11), null);
      assert.equal(await pm.findObjectById(Article, 11, { lock: true }), null);
      await notFound(pm.getObjectsById(Article, [1, 11]));
      await notFound(pm.getObjectById(pm.newObjectIdInstance(Article, 11)));
      for (const path of ['notes', 'tags', 'offers'] as const)
        await notFound(pm.retrieve(pm.getReference(Article, 11), path));
      await notFound(pm.detachCopy(pm.getReference(Article, 12)));
      assert.equal((await pm.getObjectById(Article, 1, { lock: true })).seller, 'ann');
    });
  });

  define('batches', `A load that takes other objects along leaves those of another tenant hollow.`, async (kit) => {
    const { ann } = await openMarket(kit);
    await ann(async (pm) => {
      const found = await Promise.all([1, 11, 2, 12].map((id) => pm.findObjectById(Article, id)));
      assert.deepEqual(
        found.map((each) => each?.id),
        [1, undefined, 2, undefined],
      );
      const { star } = await pm.getObjectById(Aisle, 1);
      await notFound(pm.retrieve(star));
      assert.throws(() => star!.sku);
    });
  });

  define(
    'queries',
    'Candidates, variables, subqueries, paths and parameters reach only the own tenant.',
    async (kit) => {
      const { ann, bob } = await openMarket(kit, { cache: true });
      const expected: [string, unknown, unknown][] = [
        ['select id from Article order by id', [1, 2], [11, 12]],
        ['select sum(stock) from Article', [3], [23]],
        ['select id from Article where sku == "tea" || stock > 0 order by id', [1, 2], [11, 12]],
        ['select articles.size(), picks.size() from Aisle', [[2, 2]], [[2, 2]]],
        ['select id from Aisle where articles.contains(a) && a.stock > 10', [], [1]],
        ['select id from Aisle where a.stock == 11 variables Article a', [], [1]],
        ['select (select max(o.price) from Offer o) from Aisle', [2], [12]],
        ['select star.sku from Aisle', [null], ['tea']],
        ['select id from Aisle where star.tags.contains("bob")', [], [1]],
        ['select JDOHelper.getVersion(star) != null from Aisle', [false], [true]],
        ['select picks.get(2).stock from Aisle', [null], [11]],
        ['select aisle.star.stock from Article where sku == "jam"', [null], [11]],
        ['select article.sku from Offer order by id', ['tea', 'jam'], ['tea', 'jam']],
      ];
      for (const [text, ...answers] of [...expected, ...expected])
        for (const [i, as] of [ann, bob].entries())
          assert.deepEqual(await as((pm) => pm.newQuery(text).execute()), answers[i], text);
      await ann(async (pm) => {
        const theirs = pm.getReference(Article, 11);
        assert.deepEqual(await pm.newQuery('select star from Aisle').execute(), [null]);
        assert.deepEqual(await pm.newQuery(Article, 'sku == :other.sku').execute(theirs), []);
        assert.deepEqual(await pm.newQuery(Aisle, ':some.contains(a) && a.stock > 0').execute([theirs]), []);
        assert.equal(await pm.query(Article).count(), 2);
      });
    },
  );

  define('streams', 'Extents, streams and pages give only the own tenant.', async (kit) => {
    const { bob } = await openMarket(kit);
    await bob(async (pm) => {
      assert.deepEqual(idsOf(await collect(pm.getExtent(Article))), [11, 12]);
      assert.deepEqual(idsOf(await collect(pm.query(Offer).iterate())), [11, 12]);
      const query = pm.query(Article).orderBy((a) => a.stock.desc());
      const first = await query.page({ size: 1 });
      const second = await query.page({ size: 1, after: first.next });
      assert.deepEqual([idsOf(first.items), idsOf(second.items), second.next], [[12], [11], null]);
    });
  });

  define('collections', `The collections of a shared object show each tenant its own elements.`, async (kit) => {
    const { ann, bob } = await openMarket(kit);
    for (const [as, ids] of [
      [ann, [1, 2]],
      [bob, [11, 12]],
    ] as const) {
      const aisle = await as((pm) => pm.getObjectById(Aisle, 1, { fetch: ['articles.offers', 'picks'] }));
      assert.deepEqual([idsOf(aisle.articles), idsOf(aisle.picks)], [ids, ids]);
    }
  });

  define(
    'in-memory',
    'A query in memory leaves out the objects of another tenant, however they came in.',
    async (kit) => {
      const { ann } = await openMarket(kit);
      await ann(async (pm) => {
        const given = [1, 11].map((id) => pm.getReference(Article, id));
        assert.deepEqual(idsOf(await pm.query(Article).candidates(given).execute()), [1]);
        const aisles = await pm.query(Aisle).execute();
        assert.deepEqual(await pm.newQuery('select star.sku from Aisle').setCandidates(aisles).execute(), [null]);
        assert.deepEqual(await pm.newQuery(Aisle, aisles, 'a.stock > 10').declareVariables('Article a').execute(), []);
      });
    },
  );

  define.needing('javax.jdo.query.SQL')(
    'sql',
    'An SQL query sees all rows, but opens no other way to them.',
    async (kit) => {
      const { ann } = await openMarket(kit);
      await notFound(
        ann(async (pm) => {
          const all = await pm
            .newQuery('sql', 'select * from {Article} order by {Article.id}')
            .setClass(Article)
            .execute();
          assert.deepEqual(idsOf(all), [1, 2, 11, 12]);
          assert.deepEqual(idsOf(await pm.query(Article).candidates(all).execute()), [1, 2]);
          await pm.getObjectById(Article, 11);
        }),
      );
    },
  );

  define('missing', 'Without a tenant its classes cannot be used, and others can.', async (kit) => {
    const { pmf } = await openMarket(kit);
    const refused = (work: Promise<unknown>): Promise<unknown> =>
      rejects(work, UserError, 'NO_TENANT', 'Article', 'ALL_TENANTS');
    await pmf.transaction(async (pm) => {
      const aisle = await pm.getObjectById(Aisle, 1);
      await refused(pm.findObjectById(Article, 999));
      await refused(pm.query(Article).count());
      await refused(pm.retrieve(aisle, 'picks'));
      await refused(pm.retrieve(aisle.star));
      await refused(pm.newQuery('select star.sku from Aisle').execute());
      throws(() => pm.makePersistent(Object.assign(new Article(), { seller: 'ann' })), UserError, 'NO_TENANT');
    });
    await refused(pmf.transaction((pm) => void (pm.getReference(Article, 1).stock = 0)));
    assert.deepEqual(await pmf.transaction(skus, { tenant: ALL_TENANTS }), [1, 2, 11, 12]);
  });

  define('bad-values', 'A tenant that is empty or does not fit its field is refused.', async (kit) => {
    const { pmf } = await openMarket(kit);
    for (const tenant of [null, '', Symbol('all'), Promise.resolve('ann')])
      throws(() => pmf.getPersistenceManager({ tenant: tenant as never }), UserError, 'INVALID_OPTION', 'tenant');
    for (const tenant of [7, {}, ['ann', 'bob'], 'x'.repeat(21)])
      await rejects(pmf.transaction(skus, { tenant }), UserError, 'INVALID_OPTION', 'Article.seller');
  });

  define('bad-models', 'A tenant field that cannot serve is refused with the model.', async (kit) => {
    for (const [tenant, mention] of [
      ['sellr', `'seller'`],
      ['ratio', 'Stall.ratio'],
      ['tags', 'Stall.tags'],
    ]) {
      class Stall {
        seller = '';
        ratio = 0;
        tags = new Set<string>();
      }
      const fields = { seller: field.string(), ratio: field.double(), tags: field.set(field.string()) };
      persistent(Stall, fields, { tenant: tenant as 'seller' });
      await rejects(kit.open([Stall]), UserError, 'INVALID_MODEL', mention);
    }
  });

  define('fixed', `A manager's tenant never changes, and an independent transaction can have another.`, async (kit) => {
    const { ann } = await openMarket(kit);
    await ann(async (pm) => {
      await rejects(pm.transaction(skus, { tenant: 'bob' }), UserError, 'WRONG_TENANT', 'independent');
      await rejects(pm.transaction(skus, { tenant: ALL_TENANTS }), UserError, 'WRONG_TENANT');
      assert.deepEqual(await pm.transaction(skus, { independent: true }), [1, 2]);
      assert.deepEqual(await pm.transaction(skus, { independent: true, tenant: 'bob' }), [11, 12]);
      assert.deepEqual(await pm.transaction(skus, { tenant: 'ann' }), [1, 2]);
    });
  });

  define.needing('asyncContext')(
    'inherited',
    'A transaction takes the tenant of its scope while that lasts.',
    async (kit) => {
      const { pmf } = await openMarket(kit);
      let end = (): void => {};
      const ended = new Promise<void>((resolve) => (end = resolve));
      const [late] = await pmf.scope(
        async () => {
          assert.deepEqual(await pmf.transaction(() => pmf.transaction(skus), { retries: 1 }), [11, 12]);
          assert.deepEqual(await pmf.transaction(skus, { tenant: 'ann' }), [1, 2]);
          await rejects(
            pmf.transaction(() => pmf.transaction(skus, { tenant: 'ann' })),
            UserError,
            'WRONG_TENANT',
          );
          await rejects(pmf.scope(skus), UserError, 'NO_TENANT');
          return [ended.then(() => pmf.transaction(skus))];
        },
        { tenant: 'bob' },
      );
      end();
      await rejects(late, UserError, 'NO_TENANT');
    },
  );
});
