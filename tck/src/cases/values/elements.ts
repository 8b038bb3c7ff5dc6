// Collections of each shape, beyond the plain ones of the area 'collections'.
import assert from 'node:assert/strict';
import { ConstraintError, field, getObjectId, persistent, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';
import { declareClass } from './samples.js';

class Runner {
  name = '';
  time: string | null = null;
  race: Race | null = null;
  medal: Medal | null = null;
}
class Medal {
  metal = '';
  engravings = new Set<Engraving>();
}
class Engraving {
  text = '';
}
class Race {
  report: string[] = [];
  splits: number[] = [];
  dates = new Set<Date>();
  moments = new Map<Date, string>();
  marks = new Set<string | null>();
  prizes = new Set<string>();
  lanes: (Runner | null)[] = [];
  pacers = new Map<Runner, Runner | null>();
  results: Runner[] = [];
}
persistent(Engraving, { text: field.string() });
persistent(Medal, { metal: field.string(), engravings: field.set(() => Engraving, { dependent: true }) });
persistent(Runner, {
  name: field.string(),
  time: field.decimal({ precision: 5, scale: 1, nullable: true }),
  race: field.ref(() => Race, { nullable: true }),
  medal: field.ref(() => Medal, { nullable: true, dependent: true, lazy: true }),
});
persistent(Race, {
  report: field.list(field.string({ length: 255 })),
  splits: field.list(field.int()),
  dates: field.set(field.date()),
  moments: field.map(field.date(), field.string()),
  marks: field.set(field.string({ nullable: true })),
  prizes: field.set(field.decimal({ precision: 5, scale: 2 })),
  lanes: field.list(field.ref(() => Runner, { nullable: true })),
  pacers: field.map(
    () => Runner,
    field.ref(() => Runner, { nullable: true }),
  ),
  results: field.list(() => Runner, { mappedBy: 'race', orderBy: 'time, name desc' }),
});

const runner = (name: string, values: Partial<Runner> = {}): Runner => make(Runner, { name, ...values });
const namesOf = (runners: Iterable<Runner | null>): (string | null)[] => [...runners].map((each) => each && each.name);

export const elements = area('elements', (define) => {
  define('long-text', 'A long text that is kept as a list of strings is joined again whole', async (kit) => {
    const pmf = await kit.open([Race]);
    const text = Array.from({ length: 6000 }, (_, i) => (i % 100 < 50 ? `word ${i} 😀` : ' '.repeat(12))).join('');
    const id = await store(pmf, make(Race, { report: text.match(/.{1,255}/gsu)! }));
    assert.equal((await reread(pmf, id)).report.join(''), text);
  });

  const edits: Record<string, (list: number[]) => unknown> = {
    unshift: (list) => list.unshift(8, 9),
    shift: (list) => list.shift(),
    splice: (list) => list.splice(2, 3, 7),
    sort: (list) => list.sort((a, b) => b - a),
    truncate: (list) => (list.length = 2),
    'index-assignment': (list) => (list[3] = list[0]),
  };
  for (const [name, edit] of Object.entries(edits)) {
    define(`list-${name}`, `A list is stored as ${name} leaves it, and another owner's is untouched`, async (kit) => {
      const pmf = await kit.open([Race]);
      const start = () => [3, 1, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5];
      const [id, other] = [
        await store(pmf, make(Race, { splits: start() })),
        await store(pmf, make(Race, { splits: start() })),
      ];
      await pmf.transaction(async (pm) => edit((await pm.getObjectById(Race, id, { fetch: ['splits'] })).splits));
      await pmf.transaction(async (pm) => (await pm.getObjectById(id)).splits.push(0));
      const expected = start();
      edit(expected);
      const read = await pmf.scope((pm) => pm.getObjectsById(Race, [id, other], { fetch: ['splits'] }));
      assert.deepEqual(
        read.map(({ splits }) => [...splits]),
        [[...expected, 0], start()],
      );
    });
  }

  define('set-by-value', 'A set holds equal Dates once, also when one is added without loading it', async (kit) => {
    const pmf = await kit.open([Race]);
    const id = await store(pmf, make(Race, { dates: new Set([new Date(1), new Date(1)]) }));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).dates.add(new Date(1)).add(new Date(2)));
    assert.deepEqual([...(await reread(pmf, id)).dates].map(Number).sort(), [1, 2]);
  });

  define('set-spellings', 'A set takes two spellings of a decimal for one element', async (kit) => {
    const pmf = await kit.open([Race]);
    const id = await store(pmf, make(Race, { prizes: new Set(['1.5', '1.50', '2']) }));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).prizes.delete('2.0'));
    assert.deepEqual([...(await reread(pmf, id)).prizes], ['1.50']);
  });

  define('lookup-spellings', 'A set or map finds a value by the spelling that it was put in with', async (kit) => {
    const Index = declareClass<{ ids: Set<string>; names: Map<string, string> }>('Index', {
      ids: field.set(field.uuid()),
      names: field.map(field.plainTime(), field.string()),
    });
    const upper = 'ABCDEF00-0000-4000-8000-00000000000A';
    await (
      await kit.open([Index])
    ).transaction((pm) => {
      const { ids, names } = pm.makePersistent(new Index());
      ids.add(upper);
      names.set('09:30', 'tea');
      assert.deepEqual(
        [ids.has(upper), ids.has('x'), names.get('09:30'), names.has('09:30')],
        [true, false, 'tea', true],
      );
      assert.deepEqual([names.delete('09:30'), names.size], [true, 0]);
    });
  });

  define('set-null', 'A set of a nullable kind holds null once, and gives it up', async (kit) => {
    const pmf = await kit.open([Race]);
    const id = await store(pmf, make(Race, { marks: new Set([null, 'a']) }));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).marks.add(null));
    assert.deepEqual(new Set((await reread(pmf, id)).marks), new Set([null, 'a']));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).marks.delete(null));
    assert.deepEqual([...(await reread(pmf, id)).marks], ['a']);
  });

  define('map-equal-keys', 'A map with two keys of one value is refused, since an entry would be lost', async (kit) => {
    const moments = new Map([
      [new Date(1), 'a'],
      [new Date(1), 'b'],
    ]);
    await rejects(
      store(await kit.open([Race]), make(Race, { moments })),
      ValidationError,
      'INVALID_VALUE',
      'Race.moments',
    );
  });

  define('list-of-nullable-objects', 'A list of objects keeps its nulls in their places', async (kit) => {
    const pmf = await kit.open([Race]);
    const id = await store(pmf, make(Race, { lanes: [null, runner('a'), null] }));
    assert.deepEqual(namesOf((await reread(pmf, id)).lanes), [null, 'a', null]);
  });

  define(
    'object-keys',
    'Objects are the keys of a map, are stored because of that, and find their entries',
    async (kit) => {
      const pmf = await kit.open([Race]);
      const id = await store(
        pmf,
        make(Race, {
          pacers: new Map([
            [runner('a'), runner('p')],
            [runner('b'), null],
          ]),
        }),
      );
      await pmf.transaction(async (pm) => {
        const { pacers } = await pm.getObjectById(Race, id, { fetch: ['pacers'] });
        const [a] = await pm.newQuery(Runner, 'name == "a"').execute();
        pacers.set(runner('c'), pacers.get(a)!).delete(a);
      });
      assert.deepEqual([...(await reread(pmf, id)).pacers].map(namesOf).sort(), [
        ['b', null],
        ['c', 'p'],
      ]);
    },
  );

  define(
    'element-is-held',
    'An object cannot be deleted while a collection with a table of its own holds it',
    async (kit) => {
      const pmf = await kit.open([Race]);
      await store(pmf, make(Race, { lanes: [runner('a')] }));
      const deletion = pmf.transaction(async (pm) => pm.deletePersistentAll(await pm.newQuery(Runner).execute()));
      await rejects(deletion, ConstraintError, 'FOREIGN_KEY_VIOLATION', 'Race.lanes');
    },
  );

  define(
    'order-by',
    'A mapped list loads in its declared order: numbers by value, text by code point, null last',
    async (kit) => {
      const pmf = await kit.open([Race]);
      const times = { none: null, slow: '100', B: '9.5', a: '9.5', early: '-1' };
      const results = Object.entries(times).map(([name, time]) => runner(name, { time }));
      assert.deepEqual(namesOf((await reread(pmf, await store(pmf, make(Race, { results })))).results), [
        'early',
        'a',
        'B',
        'slow',
        'none',
      ]);
    },
  );

  define(
    'dependents-of-dependents',
    'Deleting 100 hollow owners deletes two levels of dependents in few reads',
    async (kit) => {
      const pmf = await kit.open([Runner]);
      const medal = () => make(Medal, { engravings: new Set([new Engraving(), new Engraving()]) });
      const runners = await pmf.transaction((pm) =>
        pm.makePersistentAll(Array.from({ length: 101 }, () => runner('', { medal: medal() }))),
      );
      const sent = await kit.statements(() =>
        pmf.transaction((pm) =>
          pm.deletePersistentAll(runners.slice(1).map((each) => pm.getReference(Runner, getObjectId(each)!))),
        ),
      );
      assert.deepEqual([(await all(pmf, Medal)).length, (await all(pmf, Engraving)).length], [1, 2]);
      const reads = sent.filter(({ sql }) => /^select/i.test(sql)).length;
      assert.ok(reads <= 12, `It took ${reads} reads.`);
    },
  );

  define(
    'dependent-unloaded',
    'A dependent object that is removed from a set that is not loaded is deleted',
    async (kit) => {
      const pmf = await kit.open([Medal]);
      const engravings = ['gone', 'kept'].map((text) => make(Engraving, { text }));
      const id = await store(pmf, make(Medal, { engravings: new Set(engravings) }));
      await pmf.transaction(async (pm) => {
        (await pm.getObjectById(id)).engravings.delete(await pm.getTransactionalInstance(engravings[0]));
      });
      assert.deepEqual(
        (await all(pmf, Engraving)).map(({ text }) => text),
        ['kept'],
      );
    },
  );

  define('dependent-of-another', 'Removing from a dependent set what it never held deletes nothing', async (kit) => {
    const pmf = await kit.open([Medal]);
    const stranger = await store(pmf, new Engraving());
    const id = await store(pmf, new Medal());
    await pmf.transaction(async (pm) =>
      (await pm.getObjectById(id)).engravings.delete(await pm.getObjectById(stranger)),
    );
    assert.equal((await all(pmf, Engraving)).length, 1);
  });
});
