import assert from 'node:assert/strict';
import { field, ObjectNotFoundError, persistent, QueryError, UserError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Blog, Entry, idsOf, openBlog, reader } from './models.js';

const entries = async (pm: PersistenceManager): Promise<number[]> => idsOf(await pm.query(Entry).execute());

class Vault {
  id = 0;
}
class Keyholder {
  id = 0;
  user = '';
  vault!: Vault;
  revokedAt: Date | null = null;
}
persistent(
  Vault,
  { id: field.int() },
  {
    primaryKey: 'id',
    filters: { held: '(select count(k) from Keyholder k where k.vault == this && k.user == :user) > 0' },
  },
);
persistent(
  Keyholder,
  { id: field.int(), user: field.string(), vault: field.ref(() => Vault), revokedAt: field.date({ nullable: true }) },
  { primaryKey: 'id', softDelete: 'revokedAt' },
);

export const namedFilters = area('filters', (define) => {
  define('reads', 'Lookups, queries and collections show what meets the filters of its class.', async (kit) => {
    const pmf = await openBlog(kit, { cache: true });
    const views = [
      [reader('ann'), [1, 2]],
      [reader('bob', 5), [1, 3, 4]],
      [{ filters: false }, [1, 2, 3, 4]],
    ] as const;
    for (const [options, ids] of [...views, ...views]) {
      const sees = async (read: (pm: PersistenceManager) => Promise<unknown>): Promise<void> =>
        assert.deepEqual(await pmf.transaction(read, options), ids);
      await sees(entries);
      await sees(async (pm) =>
        (await Promise.all([1, 2, 3, 4].map((id) => pm.findObjectById(Entry, id)))).flatMap((each) => each?.id ?? []),
      );
      await sees(async (pm) => idsOf((await pm.getObjectById(Blog, 1, { fetch: ['entries'] })).entries));
      await sees(async (pm) => idsOf((await pm.getObjectById(Blog, 1, { fetch: ['series'] })).series));
      await sees((pm) => pm.newQuery('select e.id from Blog where entries.contains(e) order by e.id').execute());
      await sees(async (pm) =>
        idsOf(
          await pm
            .query(Entry)
            .candidates([1, 2, 3, 4].map((id) => pm.getReference(Entry, id)))
            .execute(),
        ),
      );
    }
  });

  define('references', 'A reference does not lead to an object that a filter hides.', async (kit) => {
    const pmf = await openBlog(kit);
    const title = (pm: PersistenceManager): Promise<unknown> =>
      pm.newQuery('select pinned.title from Blog').executeUnique();
    assert.deepEqual(
      [await pmf.transaction(title, reader('ann')), await pmf.transaction(title, reader('bob'))],
      ['t2', null],
    );
    await rejects(
      pmf.transaction((pm) => pm.getObjectById(Blog, 1, { fetch: ['pinned'] }), reader('bob')),
      ObjectNotFoundError,
      'OBJECT_NOT_FOUND',
    );
  });

  define('without', 'One query can do without a filter, which opens no other way to its objects.', async (kit) => {
    const pmf = await openBlog(kit, { cache: true });
    await pmf.transaction(async (pm) => {
      const blog = await pm.getObjectById(Blog, 1, { fetch: ['entries'] });
      const found = await pm.query(Entry).without('visible').fetch('body').execute();
      assert.deepEqual(
        found.map(({ body }) => body),
        ['b1', 'b2', 'b3'],
      );
      assert.equal(await pm.newQuery(Entry).without('visible', 'cleared').count(), 4);
      assert.deepEqual(
        [await entries(pm), idsOf(blog.entries), await pm.findObjectById(Entry, 2)],
        [[1, 3], [1, 3], null],
      );
      const inner = pm.query(Entry).without('visible').asCollection();
      await rejects(
        pm
          .query(Entry)
          .where((e) => inner.includes(e))
          .execute(),
        QueryError,
        'INVALID_QUERY',
        'outermost',
      );
    }, reader('bob'));
  });

  define('writes', 'A hidden object cannot be changed unseen, and writes around it keep it.', async (kit) => {
    const pmf = await openBlog(kit);
    const changes: ((pm: PersistenceManager) => unknown)[] = [
      (pm) => (pm.getReference(Entry, 2).published = true),
      (pm) => pm.deletePersistent(pm.getReference(Entry, 2)),
    ];
    for (const change of changes)
      await rejects(pmf.transaction(change, reader('bob')), ObjectNotFoundError, 'OBJECT_NOT_FOUND');
    await pmf.transaction(
      async (pm) => (await pm.getObjectById(Blog, 1, { fetch: ['series'] })).series.reverse(),
      reader('bob'),
    );
    const { series } = await pmf.transaction((pm) => pm.getObjectById(Blog, 1, { fetch: ['series'] }), {
      filters: false,
    });
    assert.deepEqual(idsOf(series), [3, 2, 1, 4]);
    await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Blog, 1)), reader('bob'));
    assert.deepEqual(await pmf.transaction(entries, { filters: false }), []);
  });

  define('subqueries', 'A filter can ask other classes, whose soft deletes always hold in it.', async (kit) => {
    const pmf = await kit.open([Vault], { cache: true });
    const as = { filters: { held: { user: 'ann' } } };
    await pmf.transaction((pm) => {
      for (const id of [1, 2])
        pm.makePersistent(
          Object.assign(new Keyholder(), { id, user: 'ann', vault: Object.assign(new Vault(), { id }) }),
        );
    }, as);
    const held = async (pm: PersistenceManager): Promise<unknown> => [
      idsOf(await pm.query(Vault).withDeleted().execute()),
      (await pm.findObjectById(Vault, 2))?.id,
    ];
    assert.deepEqual(await pmf.transaction(held, as), [[1, 2], 2]);
    await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Keyholder, 2)));
    assert.deepEqual(await pmf.transaction(held, as), [[1], undefined]);
  });

  define('values', 'A filter without its values, or with wrong ones, refuses to be used.', async (kit) => {
    const pmf = await openBlog(kit);
    for (const visible of [undefined, true, { user: undefined }, { usr: 'ann' }]) {
      const options = { filters: { visible, cleared: false } };
      await rejects(pmf.transaction(entries, options), UserError, 'NO_FILTER_VALUE', `'visible'`, `'user'`);
      await rejects(
        pmf.transaction((pm) => pm.findObjectById(Entry, 99), options),
        UserError,
        'NO_FILTER_VALUE',
      );
    }
    await rejects(
      pmf.transaction(entries, { filters: { visible: { user: 7 }, cleared: false } }),
      UserError,
      'INVALID_OPTION',
      `'visible'`,
      `'user'`,
    );
    throws(() => pmf.getPersistenceManager({ filters: { visable: false } }), UserError, 'INVALID_OPTION', `'visible'`);
    await pmf.transaction(async (pm) => {
      await rejects(pm.query(Entry).without('tenant').execute(), UserError, 'INVALID_OPTION', `'tenant'`);
      await rejects(pm.transaction(entries, reader('bob')), UserError, 'INVALID_OPTION', 'independent');
      assert.deepEqual(await pm.transaction(entries, reader('ann')), [1, 2]);
    }, reader('ann'));
  });

  define('texts', 'A filter that does not compile is refused before any table is made.', async (kit) => {
    for (const [text, mention] of [
      ['opne', `'open'`],
      ['open &&', 'position'],
      ['size', 'Shutter.size'],
      [' ', 'empty'],
    ]) {
      class Shutter {
        open = false;
        size = 0;
      }
      persistent(Shutter, { open: field.boolean(), size: field.int() }, { filters: { shown: text } });
      const sent = await kit.statements(() =>
        rejects(kit.open([Shutter]), UserError, 'INVALID_MODEL', `'shown' of Shutter`, mention),
      );
      assert.deepEqual(
        sent.filter(({ sql }) => /shutter/i.test(sql)),
        [],
      );
    }
  });
});
