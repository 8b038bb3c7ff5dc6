import assert from 'node:assert/strict';
import { field, getObjectId, getVersion, persistent, UserError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { throws } from '../../expect.js';
import { all, make } from '../../objects.js';
import {
  add,
  DEPENDENT_FAMILIES,
  loadParents,
  remove,
  storedFamily,
  withFamily,
  type Child,
  type Parent,
} from './families.js';
import { Journey, newJourney } from './models.js';

class Paper {
  name = '';
  body = '';
  tags: string[] = [];
}
persistent(
  Paper,
  { name: field.string(), body: field.text({ lazy: true }), tags: field.list(field.string()) },
  { primaryKey: 'name', version: false },
);

class Seat {
  place = 0;
  code = '';
  letter = '';
}
persistent(
  Seat,
  {
    place: field.int(),
    code: field.string({ length: 2, unique: true }),
    letter: field.string({ length: 1, unique: true }),
  },
  { primaryKey: 'place' },
);

type Step = (a: Parent, b: Parent, kim: Child, pm: PersistenceManager) => unknown;

/** Ways of moving a child from `a` to `b` in two steps. */
const MOVES: Record<string, [Step, Step]> = {
  'remove, add': [(a, _, kim) => remove(a, kim), (_, b, kim) => add(b, kim)],
  'add, remove': [(_, b, kim) => add(b, kim), (a, _, kim) => [...a.children].includes(kim) && remove(a, kim)],
  'remove, change and add': [(a, _, kim) => remove(a, kim), (_, b, kim) => ((kim.name = 'kim'), add(b, kim))],
};

export const readsChangeNothing = area('reads-change-nothing', (define) => {
  for (const [name, family] of Object.entries(DEPENDENT_FAMILIES)) {
    define(
      `move-${name}`,
      `A dependent object moves whole, though a query runs between the two steps (${name})`,
      async (kit) => {
        const pmf = await withFamily(kit, family);
        const [before] = await all(pmf, family.Child);
        for (const [first, second] of Object.values(MOVES)) {
          await pmf.transaction(async (pm) => {
            const [from, to] = (await loadParents(pm, family)).sort(
              (x, y) => [...y.children].length - [...x.children].length,
            );
            const [kim] = from.children;
            first(from, to, kim, pm);
            await pm.newQuery(family.Child).execute();
            second(from, to, kim, pm);
            await pm.newQuery(family.Pet).execute();
          });
        }
        assert.deepEqual(await storedFamily(pmf, family), { a: [], b: ['kim'], children: 1, pets: 1 });
        const [after] = await all(pmf, family.Child, 'story', 'toys', 'pets');
        assert.deepEqual(
          [String(getObjectId(after)), after.story, [...after.toys]],
          [String(getObjectId(before)), `kim's`, ['kite', 'ball']],
        );
        assert.equal(after.pets.size, 1);
        assert.ok((getVersion(after) ?? 1) >= (getVersion(before) ?? 1));
      },
    );

    define(
      `orphan-${name}`,
      `An orphan is not found by a query, and stays deleted if it is only changed (${name})`,
      async (kit) => {
        const pmf = await withFamily(kit, family);
        await pmf.transaction(async (pm) => {
          const [a] = await loadParents(pm, family);
          const [kim] = a.children;
          remove(a, kim);
          assert.equal(await pm.newQuery(family.Child).count(), 0);
          kim.name = 'changed';
          assert.equal(await pm.newQuery(family.Child).count(), 0);
        });
        assert.deepEqual(await storedFamily(pmf, family), { a: [], b: [], children: 0, pets: 0 });
      },
    );
  }

  define(
    'owner-deleted',
    'A dependent object can be moved after a query has deleted it with its owner',
    async (kit) => {
      const family = DEPENDENT_FAMILIES['mapped-set'];
      const pmf = await withFamily(kit, family);
      await pmf.transaction(async (pm) => {
        const [a, b] = await pm.getObjectsById(family.Parent, ['a', 'b']);
        const [kim] = await pm.newQuery(family.Child).execute();
        pm.deletePersistent(a);
        await pm.newQuery(family.Parent).execute();
        kim.parent = b;
      });
      assert.deepEqual(await storedFamily(pmf, family), { b: ['kim'], children: 1, pets: 1 });
    },
  );

  define(
    'deleted-for-good',
    'An orphan that the application has deleted too cannot be given another owner',
    async (kit) => {
      const family = DEPENDENT_FAMILIES['mapped-set'];
      await (
        await withFamily(kit, family)
      ).transaction(async (pm) => {
        const [a, b] = await loadParents(pm, family);
        const [kim] = a.children;
        remove(a, kim);
        await pm.flush();
        pm.deletePersistent(kim);
        throws(() => add(b, kim), UserError, 'INVALID_STATE', 'deleted');
      });
    },
  );

  define(
    'unknown-table',
    'An orphan whose row may hold more than its fields is refused, and not stored in part',
    async (kit) => {
      const family = DEPENDENT_FAMILIES['generated-key'];
      await withFamily(kit, family);
      const pmf = await kit.open([family.Parent], { schema: 'none' });
      await using pm = pmf.getPersistenceManager();
      pm.currentTransaction().begin();
      const [a, b] = await loadParents(pm, family);
      const [kim] = a.children;
      remove(a, kim);
      await pm.flush();
      throws(() => add(b, kim), UserError, 'INVALID_STATE', 'before that query or flush');
    },
  );

  define(
    'no-version',
    'A query leaves loaded the lazy fields of a class without a version, and retrieve renews them',
    async (kit) => {
      const pmf = await kit.open([Paper]);
      await pmf.transaction((pm) => pm.makePersistent(make(Paper, { name: 'p', body: 'old', tags: ['old'] })));
      await using pm = pmf.getPersistenceManager();
      const paper = await pm.retrieve(await pm.getObjectById(Paper, 'p'), 'tags', 'body');
      const rewrite = (text: string): Promise<unknown> =>
        pmf.transaction(async (own) =>
          Object.assign(await own.getObjectById(Paper, 'p'), { body: text, tags: [text] }),
        );
      await rewrite('new');
      await pm.newQuery(Paper).execute();
      assert.deepEqual([paper.body, ...paper.tags], ['old', 'old']);
      await pm.retrieve(paper, 'tags', 'body');
      assert.deepEqual([paper.body, ...paper.tags], ['new', 'new']);
      await rewrite('newer');
      await pm.transaction(async () => void ((await pm.getObjectById(Paper, 'p')).body = 'new'));
      assert.equal((await all(pmf, Paper, 'body'))[0].body, 'new');
      const locking = async (): Promise<void> => {
        await pm.getObjectById(Paper, 'p', { fetch: ['tags', 'body'] });
        await pm.newQuery(Paper).execute();
        assert.deepEqual([paper.body, ...paper.tags], ['new', 'newer']);
      };
      await pm.transaction(locking, { optimistic: false });
    },
  );

  define('rotate-short-codes', 'Short unique values can be passed round among their rows', async (kit) => {
    const pmf = await kit.open([Seat]);
    const count = 200;
    const seat = (place: number): Seat =>
      make(Seat, { place, code: place.toString(16).padStart(2, '0'), letter: String.fromCharCode(0x100 + place) });
    await pmf.transaction((pm) => pm.makePersistentAll(Array.from({ length: count }, (_, place) => seat(place))));
    await pmf.transaction(async (pm) => {
      for (const each of await pm.newQuery(Seat).execute())
        Object.assign(each, { code: seat((each.place + 1) % count).code, letter: seat(each.place ^ 1).letter });
    });
    const stored = await all(pmf, Seat);
    assert.equal(stored.length, count);
    for (const { place, code, letter } of stored)
      assert.deepEqual([code, letter], [seat((place + 1) % count).code, seat(place ^ 1).letter]);
  });

  define(
    'only-what-is-read',
    'A query flushes a change in place if it reads the field, and the commit does in any case',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      await pmf.transaction((pm) => pm.makePersistent(newJourney()));
      await pmf.transaction(async (pm) => {
        const [journey] = await pm.newQuery(Journey).execute();
        journey.place.city = 'Oslo';
        const sent = await kit.statements(async () =>
          assert.deepEqual(await pm.newQuery(Journey, 'name == "first"').execute(), [journey]),
        );
        assert.deepEqual([sent.length, journey.place.city], [1, 'Oslo']);
        assert.equal(await pm.newQuery(Journey, 'place.city == "Oslo"').count(), 1);
        journey.details.stops.push('Ely');
      });
      assert.deepEqual((await all(pmf, Journey))[0].details.stops, ['Ely']);
    },
  );
});
