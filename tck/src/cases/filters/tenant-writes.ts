import assert from 'node:assert/strict';
import {
  ALL_TENANTS,
  ConstraintError,
  field,
  ObjectNotFoundError,
  OptimisticConflictError,
  persistent,
  UserError,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { Aisle, Article, holdings, idsOf, Offer, openMarket } from './models.js';

type Change = (pm: PersistenceManager) => unknown;

const article = (values: Partial<Article>): Article => Object.assign(new Article(), values);

class Branch {
  name = '';
}
class Tool {
  branch!: Branch;
  name = '';
}
class Drill extends Tool {
  watts = 0;
}
persistent(Branch, { name: field.string() });
persistent(
  Tool,
  { branch: field.ref(() => Branch), name: field.string({ length: 20, unique: true }) },
  { tenant: 'branch', inheritance: 'joined', version: false },
);
persistent(Drill, { watts: field.int() });

class Setting {
  account = 0;
  name = '';
}
persistent(
  Setting,
  { account: field.int(), name: field.string({ length: 20 }) },
  { tenant: 'account', primaryKey: ['account', 'name'] },
);

export const tenantWrites = area('tenant-writes', (define) => {
  define('new-objects', 'A new object gets the tenant, and cannot be given another.', async (kit) => {
    const { pmf, ann } = await openMarket(kit);
    const before = await pmf.transaction(holdings, { tenant: ALL_TENANTS });
    const changes: Change[] = [
      (pm) => pm.makePersistent(article({ id: 3, sku: 'nut', seller: 'bob' })),
      (pm) => (pm.makePersistent(article({ id: 3, sku: 'nut' })).seller = 'bob'),
      async (pm) => ((await pm.getObjectById(Article, 1)).seller = 'bob'),
      (pm) => (pm.getReference(Article, 1).seller = 'bob'),
    ];
    for (const change of changes) await rejects(ann(change), UserError, 'WRONG_TENANT', 'Article.seller');
    assert.deepEqual(await pmf.transaction(holdings, { tenant: ALL_TENANTS }), before);
    assert.equal(await ann((pm) => pm.makePersistent(article({ id: 3, sku: 'nut' })).seller), 'ann');
  });

  define('blind', `No write through getReference reaches another tenant's rows.`, async (kit) => {
    const { ann, bob } = await openMarket(kit, { cache: true });
    const before = await bob(holdings);
    const changes: Change[] = [
      (pm) => (pm.getReference(Article, 11).stock = 0),
      (pm) => (pm.getReference(Article, 11).seller = 'ann'),
      (pm) => (pm.getReference(Offer, 11).price = 0),
      (pm) => [1, 2, 11, 12].forEach((id) => (pm.getReference(Offer, id).price = id + 1)),
      (pm) => pm.getReference(Article, 11).tags.add('mine'),
      (pm) => pm.getReference(Article, 11).tags.clear(),
      (pm) => pm.getReference(Article, 11).related.add(pm.getReference(Article, 1)),
      (pm) => pm.getReference(Article, 1).offers.add(pm.getReference(Offer, 11)),
      (pm) => pm.deletePersistent(pm.getReference(Offer, 11)),
      (pm) => pm.deletePersistent(pm.getReference(Article, 12)),
    ];
    for (const change of changes) await rejects(ann(change), ObjectNotFoundError, 'OBJECT_NOT_FOUND');
    assert.deepEqual(await bob(holdings), before);
    await ann((pm) => [1, 2].forEach((id) => (pm.getReference(Offer, id).price = 7)));
    assert.deepEqual(await ann((pm) => pm.newQuery('select price from Offer').execute()), [7, 7]);
  });

  define('references', `A link to another tenant's object is refused as one to no object is.`, async (kit) => {
    const { pmf, ann } = await openMarket(kit);
    const links: ((pm: PersistenceManager, target: Article) => unknown)[] = [
      (pm, target) => pm.makePersistent(Object.assign(new Offer(), { id: 3, article: target })),
      (pm, target) => (pm.getReference(Offer, 1).article = target),
      (pm, target) => pm.getReference(Article, 1).related.add(target),
      (pm, target) => (pm.getReference(Aisle, 1).star = target),
      (pm, target) => pm.getReference(Aisle, 1).picks.push(target),
    ];
    for (const link of links) {
      for (const id of [12, 99])
        await rejects(
          ann((pm) => link(pm, pm.getReference(Article, id))),
          ConstraintError,
          'FOREIGN_KEY_VIOLATION',
          'no such object',
        );
    }
    for (const link of links.slice(1, 3)) {
      const across = pmf.transaction((pm) => link(pm, pm.getReference(Article, 12)), { tenant: ALL_TENANTS });
      await rejects(across, UserError, 'WRONG_TENANT', 'another tenant');
    }
  });

  define(
    'reused-key',
    'An object whose key has passed to another tenant reads and writes nothing of it.',
    async (kit) => {
      const { pmf, ann, bob } = await openMarket(kit);
      await ann((pm) => pm.makePersistent(article({ id: 5, sku: 'nut' })));
      await using pm = pmf.getPersistenceManager({ tenant: 'ann' });
      const held = await pm.getObjectById(Article, 5);
      await ann((other) => other.deletePersistent(other.getReference(Article, 5)));
      await bob((other) => other.makePersistent(article({ id: 5, sku: 'nut', tags: new Set(['secret']) })));
      const before = await bob(holdings);
      assert.deepEqual([...(await pm.retrieve(held, 'tags')).tags], []);
      await rejects(
        pm.transaction(() => pm.getReference(Article, 1).related.add(held)),
        ConstraintError,
        'FOREIGN_KEY_VIOLATION',
      );
      await rejects(
        pm.transaction(() => (held.stock = 9)),
        OptimisticConflictError,
        'OPTIMISTIC_CONFLICT',
      );
      assert.deepEqual(await bob(holdings), before);
    },
  );

  define('attach', `A copy of another tenant's object cannot be attached.`, async (kit) => {
    const { ann, bob } = await openMarket(kit, { cache: true });
    const before = await bob(holdings);
    const copy = await bob(async (pm) => pm.detachCopy(await pm.getObjectById(Article, 11)));
    await rejects(
      ann((pm) => pm.attach(Object.assign(copy, { stock: 0, seller: 'ann' }))),
      OptimisticConflictError,
      'OPTIMISTIC_CONFLICT',
    );
    await rejects(
      bob((pm) => pm.attach(copy)),
      UserError,
      'WRONG_TENANT',
    );
    assert.deepEqual(await bob(holdings), before);
  });

  define(
    'shared-collections',
    `A change to a shared object's collection keeps the elements of other tenants.`,
    async (kit) => {
      const { ann, bob } = await openMarket(kit);
      const aisle = (pm: PersistenceManager): Promise<Aisle> =>
        pm.getObjectById(Aisle, 1, { fetch: ['picks', 'slots'] });
      await bob(async (pm) => (await aisle(pm)).slots.set('top', pm.getReference(Article, 11)));
      await ann(async (pm) => (await aisle(pm)).picks.reverse());
      assert.deepEqual(idsOf((await ann(aisle)).picks), [2, 1]);
      await rejects(
        ann(async (pm) => (await aisle(pm)).slots.set('top', pm.getReference(Article, 1))),
        ConstraintError,
        'UNIQUE_VIOLATION',
      );
      await ann((pm) => Object.assign(pm.getReference(Aisle, 1), { picks: [], slots: new Map() }));
      const theirs = await bob(aisle);
      assert.deepEqual(
        [idsOf(theirs.picks), idsOf(theirs.slots.values()), (await ann(aisle)).picks.length],
        [[11, 12], [11], 0],
      );
    },
  );

  define('unique', 'A unique field is unique within each tenant.', async (kit) => {
    const { ann } = await openMarket(kit);
    await rejects(
      ann((pm) => pm.makePersistent(article({ id: 3, sku: 'tea' }))),
      ConstraintError,
      'UNIQUE_VIOLATION',
    );
    await ann(async (pm) => {
      const [tea, jam] = await pm.getObjectsById(Article, [1, 2]);
      [tea.sku, jam.sku] = [jam.sku, tea.sku];
    });
    assert.deepEqual(await ann((pm) => pm.newQuery('select sku from Article order by id').execute()), ['jam', 'tea']);
  });

  define('by-reference', 'The tenant can be a reference, and holds for the tables of subclasses.', async (kit) => {
    const pmf = await kit.open([Tool]);
    const branches = await pmf.transaction((pm) =>
      pm.makePersistentAll([new Branch(), new Branch()]).map((each) => pm.getObjectId(each)!),
    );
    const [north, south] = [{ tenant: branches[0].key as number }, { tenant: String(branches[1]) }];
    const store = (pm: PersistenceManager) =>
      pm.getObjectId(pm.makePersistent(Object.assign(new Drill(), { name: 'd', watts: 5 })))!;
    const [, theirs] = [await pmf.transaction(store, north), await pmf.transaction(store, south)];
    await rejects(
      pmf.transaction((pm) => (pm.getReference(Drill, theirs).watts = 0), north),
      ObjectNotFoundError,
      'OBJECT_NOT_FOUND',
    );
    await pmf.transaction(async (pm) => ((await pm.query(Drill).executeUnique())!.watts = 6), north);
    await rejects(
      pmf.transaction(
        (pm) => pm.makePersistent(Object.assign(new Tool(), { branch: pm.getReference(Branch, branches[1]) })),
        north,
      ),
      UserError,
      'WRONG_TENANT',
    );
    const watts = (pm: PersistenceManager): Promise<unknown> => pm.newQuery('select watts from Drill').execute();
    assert.deepEqual(
      [await pmf.transaction(watts, { tenant: branches[0] }), await pmf.transaction(watts, south)],
      [[6], [5]],
    );
  });

  define('in-key', 'The tenant can be part of the key, so that tenants may use the same ones.', async (kit) => {
    const pmf = await kit.open([Setting]);
    for (const tenant of [1, 2])
      await pmf.transaction((pm) => pm.makePersistent(Object.assign(new Setting(), { name: 'mode' })), { tenant });
    await pmf.transaction(
      async (pm) => {
        assert.equal(await pm.findObjectById(Setting, { account: 2, name: 'mode' }), null);
        pm.deletePersistent(await pm.getObjectById(Setting, { account: 1, name: 'mode' }));
      },
      { tenant: 1 },
    );
    assert.deepEqual(
      await pmf.transaction((pm) => pm.newQuery('select account from Setting').execute(), { tenant: ALL_TENANTS }),
      [2],
    );
  });
});
