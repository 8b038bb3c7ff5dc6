import assert from 'node:assert/strict';
import {
  field,
  getVersion,
  NotLoadedError,
  OptimisticConflictError,
  persistent,
  ValidationError,
  type ObjectId,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Note } from '../../models/account.js';
import { all, make, reread, store } from '../../objects.js';

class Shelf {
  list: string[] = [];
  set = new Set<string>();
  map = new Map<string, number>();
  notes: Note[] = [];
}
persistent(Shelf, {
  list: field.list(field.string()),
  set: field.set(field.string()),
  map: field.map(field.string(), field.int()),
  notes: field.list(() => Note),
});

class Binder {
  cover: Note | null = null;
  pages: Note[] = [];
  tabs = new Map<string, Note>();
}
persistent(Binder, {
  cover: field.ref(() => Note, { nullable: true, dependent: true }),
  pages: field.list(() => Note, { dependent: true }),
  tabs: field.map(field.string(), () => Note, { dependent: true }),
});

const LETTERS = ['a', 'b', 'c', 'd'];
const note = (text: string): Note => make(Note, { text });
const notesIn = async (pmf: PersistenceManagerFactory): Promise<string[]> =>
  (await all(pmf, Note)).map(({ text }) => text).sort();

async function shelf(kit: Kit): Promise<[PersistenceManagerFactory, ObjectId<Shelf>]> {
  const pmf = await kit.open([Shelf]);
  return [
    pmf,
    await store(
      pmf,
      make(Shelf, {
        list: [...LETTERS],
        set: new Set(LETTERS),
        map: new Map([
          ['a', 1],
          ['b', 2],
        ]),
      }),
    ),
  ];
}

async function binder(kit: Kit): Promise<[PersistenceManagerFactory, ObjectId<Binder>]> {
  const pmf = await kit.open([Binder]);
  return [
    pmf,
    await store(
      pmf,
      make(Binder, { cover: note('cover'), pages: [note('1'), note('2')], tabs: new Map([['a', note('tab')]]) }),
    ),
  ];
}

const LIST_EDITS: Record<string, (list: string[]) => unknown> = {
  pop: (list) => list.pop(),
  shift: (list) => list.shift(),
  unshift: (list) => list.unshift('x', 'y'),
  'splice-grows': (list) => list.splice(1, 1, 'x', 'y', 'z'),
  'splice-shrinks': (list) => list.splice(-3, 2),
  reverse: (list) => list.reverse().length,
  sort: (list) => list.sort((a, b) => Number(a === 'b') - Number(b === 'b')).length,
  fill: (list) => list.fill('x', 1, 3).length,
  'copy-within': (list) => list.copyWithin(0, 2).length,
  index: (list) => ([list[0], list[3]] = [list[3], list[0]]),
  length: (list) => (list.length = 1),
  'borrowed-method': (list) => Array.prototype.splice.call(list, 0, 2) as unknown,
};

export const collections = area('collections', (define) => {
  for (const [name, edit] of Object.entries(LIST_EDITS)) {
    define(`list-${name}`, `A list that is changed by ${name} acts, and is stored, as a plain array`, async (kit) => {
      const [pmf, id] = await shelf(kit);
      const plain = [...LETTERS];
      await pmf.transaction(async (pm) =>
        assert.deepEqual(edit((await pm.retrieve(await pm.getObjectById(id))).list), edit(plain)),
      );
      assert.deepEqual([...(await reread(pmf, id)).list], plain);
    });
  }

  define('real-collections', 'Loaded collections are a real Array, Set and Map', async (kit) => {
    const { list, set, map } = await reread(...(await shelf(kit)));
    assert.ok(Array.isArray(list));
    assert.deepEqual(
      [list, set, map],
      [
        LETTERS,
        new Set(LETTERS),
        new Map([
          ['a', 1],
          ['b', 2],
        ]),
      ],
    );
  });

  define('never-look-empty', 'A collection that is not loaded refuses every read', async (kit) => {
    const [pmf, id] = await shelf(kit);
    const { list, set, map } = await pmf.getPersistenceManager().getObjectById(id);
    const reads = [
      () => list[0],
      () => [...list],
      () => list.includes('a'),
      () => JSON.stringify(list),
      () => set.size,
      () => set.has('a'),
      () => [...set],
      () => new Set(set),
      () => map.get('a'),
      () => new Map(map),
    ];
    for (const read of reads) throws(read, NotLoadedError, 'NOT_LOADED', 'Shelf.');
  });

  define(
    'change-unloaded',
    'A set is added to and removed from, and a list appended to, without reading them',
    async (kit) => {
      const [pmf, id] = await shelf(kit);
      const statements = await kit.statements(() =>
        pmf.transaction((pm) => {
          const { list, set } = pm.getReference(Shelf, id);
          list.push('e');
          set.add('e').add('a').delete('b');
        }),
      );
      assert.deepEqual(
        statements.filter(({ sql }) => /^select (?!.*max\()/i.test(sql)),
        [],
      );
      const { list, set } = await reread(pmf, id);
      assert.deepEqual([[...list], set], [[...LETTERS, 'e'], new Set(['a', 'c', 'd', 'e'])]);
    },
  );

  define('load-merges', 'Loading a collection keeps the changes that were made to it before', async (kit) => {
    const [pmf, id] = await shelf(kit);
    await pmf.transaction(async (pm) => {
      const object = pm.getReference(Shelf, id);
      object.list.push('e');
      object.set.add('e').delete('a');
      await pm.retrieve(object);
      assert.deepEqual([[...object.list], object.set], [[...LETTERS, 'e'], new Set(['b', 'c', 'd', 'e'])]);
      object.list.shift();
    });
    assert.deepEqual([...(await reread(pmf, id)).list], ['b', 'c', 'd', 'e']);
  });

  define('assign', 'An assigned collection replaces the stored one, loaded or not', async (kit) => {
    const [pmf, id] = await shelf(kit);
    await pmf.transaction((pm) =>
      Object.assign(pm.getReference(Shelf, id), { list: ['z'], set: new Set(), map: new Map([['z', 9]]) }),
    );
    const { list, set, map } = await reread(pmf, id);
    assert.deepEqual([[...list], set, map], [['z'], new Set(), new Map([['z', 9]])]);
  });

  define(
    'original-stays-live',
    'Changes to the array that was given to a field are stored until the commit',
    async (kit) => {
      const pmf = await kit.open([Shelf]);
      const list = ['a'];
      await pmf.transaction((pm) => {
        pm.makePersistent(make(Shelf, { list }));
        list.push('b');
      });
      assert.deepEqual([...(await all(pmf, Shelf, 'list'))[0].list], ['a', 'b']);
    },
  );

  define('map-edits', 'Setting, replacing and deleting entries of a map is stored', async (kit) => {
    const [pmf, id] = await shelf(kit);
    await pmf.transaction(async (pm) =>
      (await pm.getObjectById(Shelf, id, { fetch: ['map'] })).map.set('b', 20).set('c', 3).delete('a'),
    );
    assert.deepEqual(
      (await reread(pmf, id)).map,
      new Map([
        ['b', 20],
        ['c', 3],
      ]),
    );
  });

  define('object-twice', 'A list holds one object in several places', async (kit) => {
    const pmf = await kit.open([Shelf]);
    const [a, b] = [note('a'), note('b')];
    const { notes } = await reread(pmf, await store(pmf, make(Shelf, { notes: [b, a, b] })));
    assert.deepEqual([notes.map(({ text }) => text), notes[0] === notes[2]], [['b', 'a', 'b'], true]);
  });

  define('wrong-element', 'An element of the wrong kind, or a hole, is refused and changes nothing', async (kit) => {
    const [pmf, id] = await shelf(kit);
    await pmf.transaction(async (pm) => {
      const { list, set, notes } = await pm.retrieve(pm.getReference(Shelf, id));
      const edits = [
        () => list.push('e', 5 as never),
        () => (list[9] = 'x'),
        () => set.add(null as never),
        () => notes.push({} as never),
      ];
      for (const edit of edits) throws(edit, ValidationError, 'INVALID_VALUE', 'Shelf.');
    });
    assert.equal(getVersion(await reread(pmf, id)), 1);
  });

  define('two-appends', 'Two managers that each append to one list keep both elements', async (kit) => {
    const [pmf, id] = await shelf(kit);
    await pmf.transaction(async (pm) => {
      (await pm.getObjectById(id)).list.push('second');
      await pmf.getPersistenceManager().transaction((other) => other.getReference(Shelf, id).list.push('first'));
    });
    assert.deepEqual((await reread(pmf, id)).list.slice(4), ['first', 'second']);
  });

  define('reorder-conflicts', 'Reordering a list that another manager has appended to is a conflict', async (kit) => {
    const [pmf, id] = await shelf(kit);
    const reorder = pmf.transaction(async (pm) => {
      (await pm.getObjectById(Shelf, id, { fetch: ['list'] })).list.reverse();
      await pmf.getPersistenceManager().transaction((other) => other.getReference(Shelf, id).list.push('e'));
    });
    await rejects(reorder, OptimisticConflictError, 'OPTIMISTIC_CONFLICT', 'Shelf');
  });

  define('hundred-thousand', 'A list and a set of 100,000 elements are stored, changed and read', async (kit) => {
    const pmf = await kit.open([Shelf]);
    const list = Array.from({ length: 100_000 }, (_, i) => String(i));
    const id = await store(pmf, make(Shelf, { list, set: new Set(list) }));
    await pmf.transaction((pm) => list.slice(0, 3000).forEach((each) => pm.getReference(Shelf, id).set.delete(each)));
    const found = await reread(pmf, id);
    assert.deepEqual([found.list.join() === list.join(), found.set.size], [true, 97_000]);
  });

  define(
    'dependent-with-owner',
    'Dependent objects in a reference, a list and a map go with their owner',
    async (kit) => {
      const [pmf, id] = await binder(kit);
      await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Binder, id)));
      assert.deepEqual(await notesIn(pmf), []);
    },
  );

  define('dependent-removed', 'A dependent object that is removed or replaced is deleted', async (kit) => {
    const [pmf, id] = await binder(kit);
    await pmf.transaction(async (pm) => {
      const object = await pm.retrieve(pm.getReference(Binder, id));
      object.cover = note('new cover');
      object.pages.shift();
      object.tabs.set('a', note('new tab'));
    });
    assert.deepEqual(await notesIn(pmf), ['2', 'new cover', 'new tab']);
  });

  define('dependent-moved', 'A dependent object that finds another owner before the flush stays', async (kit) => {
    const [pmf, id] = await binder(kit);
    await pmf.transaction(async (pm) => {
      const old = await pm.retrieve(pm.getReference(Binder, id));
      pm.makePersistent(make(Binder, { cover: old.pages.pop(), pages: [old.cover!] }));
      pm.deletePersistent(old);
    });
    assert.deepEqual(await notesIn(pmf), ['2', 'cover']);
  });
});
