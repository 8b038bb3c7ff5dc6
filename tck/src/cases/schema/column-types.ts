import assert from 'node:assert/strict';
import {
  ConstraintError,
  field,
  persistent,
  ValidationError,
  type Class,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';

class Series {
  sizes: number[] = [];
  words: (string | null)[] = [];
  counts: bigint[] = [];
  ratios: number[] = [];
  prices: string[] = [];
  flags: boolean[] = [];
  instants: Date[] = [];
  times: string[] = [];
  moods: ('up' | 'down')[] | null = null;
  preset?: string[];
}
persistent(Series, {
  sizes: field.array(field.int()),
  words: field.array(field.string({ length: 12, nullable: true })),
  counts: field.array(field.bigint()),
  ratios: field.array(field.double()),
  prices: field.array(field.decimal({ precision: 30, scale: 2 })),
  flags: field.array(field.boolean()),
  instants: field.array(field.date()),
  times: field.array(field.plainDateTime()),
  moods: field.array(field.enum(['up', 'down']), { nullable: true }),
  preset: field.array(field.string(), { default: ['a,b', '{"}'] }),
});

const fullSeries = (): Series =>
  make(Series, {
    sizes: [3, -1, 3],
    words: ['', 'NULL', null, 'a,"b\\', '{😀} ', '\n'],
    counts: [2n ** 63n - 1n, 0n],
    ratios: [0.1, 1e300, 5e-7],
    prices: ['12345678901234567890.50'],
    flags: [true, false],
    instants: [new Date('2024-02-29T13:45:00.120Z')],
    times: ['2024-02-29T13:45:00.5'],
    moods: ['down'],
    preset: [],
  });

class Profile {
  attrs: { size: number; tags: string[] } = { size: 0, tags: [] };
  code = '';
}
persistent(Profile, {
  attrs: field.json({ storedAs: 'jsonb' }),
  code: field.text({ columnType: { postgres: 'varchar(7)', mysql: 'varchar(7)', sqlite: 'varchar(7)' } }),
});

type State = 'new' | 'sold' | `it's kept`;

function lotWith(states: readonly State[]): new () => { state: State; note: string } {
  class Lot {
    state: State = 'new';
    note = '';
  }
  persistent(
    Lot,
    { state: field.enum(states, { storedAs: 'native', index: true }), note: field.string() },
    { name: 'Lot' },
  );
  return Lot;
}
const Lot = lotWith(['sold', 'new']);
const LaterLot = lotWith(['sold', 'new', `it's kept`]);

class Word {
  text = '';
  plain = '';
}
persistent(Word, { text: field.string({ collation: 'unicode', unique: true }), plain: field.string() });
const SORTED = ['apple', 'Apple', 'banana', 'eclair', 'Éclair', 'edam', 'Zebra'];

/** The results of a query, which must be the same in memory. */
function answer(pmf: PersistenceManagerFactory, cls: Class, jdoql: string, ...values: unknown[]): Promise<unknown> {
  return pmf.scope(async (pm) => {
    const found: unknown = await pm.newQuery(jdoql).execute(...values);
    const candidates = await pm.newQuery(cls).execute();
    assert.deepEqual(
      await pm
        .newQuery(jdoql)
        .setCandidates(candidates)
        .execute(...values),
      found,
      jdoql,
    );
    return found;
  });
}

export const columnTypes = area('column-types', (define) => {
  define('arrays', 'An array keeps its elements exactly, and reading it writes nothing', async (kit) => {
    const pmf = await kit.open([Series]);
    await pmf.transaction((pm) => pm.makePersistentAll([fullSeries(), new Series()]));
    const expected = [{ ...fullSeries() }, { ...new Series(), preset: ['a,b', '{"}'] }];
    const reading = (): Promise<void> =>
      pmf.transaction(async (pm) => {
        const found = await pm.newQuery(Series).execute();
        assert.deepEqual(
          found.map((each) => ({ ...each })),
          expected,
        );
      });
    assert.deepEqual(
      (await kit.statements(reading)).filter(({ sql }) => /^update/i.test(sql)),
      [],
    );
  });

  define(
    'array-changes',
    'A change inside an array is stored, and an element that does not fit is refused',
    async (kit) => {
      const pmf = await kit.open([Series]);
      const id = await store(pmf, fullSeries());
      await pmf.transaction(async (pm) => void (await pm.getObjectById(id)).sizes.push(7));
      assert.deepEqual((await reread(pmf, id)).sizes, [3, -1, 3, 7]);
      for (const values of [{ sizes: [1, 1.5] }, { sizes: [1, null as never] }, { words: ['', 'x'.repeat(13)] }])
        await rejects(
          store(pmf, make(Series, values)),
          ValidationError,
          'INVALID_VALUE',
          `Series.${Object.keys(values)[0]}[1]`,
        );
    },
  );

  define('jsonb-and-stated', 'Binary JSON and a stated column type hold their values, and validate', async (kit) => {
    const attrs = { tags: ['é'], size: 1.5 };
    const id = await store(await kit.open([Profile]), make(Profile, { attrs, code: 'abc' }));
    const pmf = await kit.open([Profile], { schema: 'validate' });
    assert.deepEqual([{ ...(await reread(pmf, id)) }, kit.warnings], [{ attrs, code: 'abc' }, []]);
    const reading = (): Promise<unknown> => pmf.transaction(async (pm) => (await pm.getObjectById(id)).attrs.size);
    assert.deepEqual(
      (await kit.statements(reading)).filter(({ sql }) => /^update/i.test(sql)),
      [],
    );
  });

  define('native-enum', 'A native enum answers queries as any other enum does', async (kit) => {
    const pmf = await kit.open([Lot]);
    await pmf.transaction((pm) => pm.makePersistentAll([make(Lot, { state: 'sold', note: 'sold' }), new Lot()]));
    const states = (rest: string, ...values: unknown[]): Promise<unknown> =>
      answer(pmf, Lot, `select state from Lot ${rest}`, ...values);
    assert.deepEqual(await states('order by state'), ['new', 'sold']);
    for (const filter of [
      'state == "sold"',
      'state > "o"',
      'state.startsWith("s")',
      'state == note',
      'state + "!" == "sold!"',
    ])
      assert.deepEqual(await states(`where ${filter}`), ['sold']);
    assert.deepEqual(await states('where :some.contains(state)', ['new']), ['new']);
    assert.deepEqual(await states('group by state order by state desc'), ['sold', 'new']);
    assert.deepEqual(await answer(pmf, Lot, 'select min(state) from Lot'), ['new']);
  });

  define('enum-value-added', 'Creating adds a new value to a native enum, and keeps the rows', async (kit) => {
    await store(await kit.open([Lot]), new Lot());
    const pmf = await kit.open([LaterLot]);
    await store(pmf, make(LaterLot, { state: `it's kept` }));
    assert.deepEqual((await all(pmf, LaterLot)).map(({ state }) => state).sort(), [`it's kept`, 'new']);
  });

  define('collation', `The collation 'unicode' sorts as a dictionary does, and leaves equality exact`, async (kit) => {
    const pmf = await kit.open([Word]);
    const words = SORTED.toReversed().map((text) => make(Word, { text, plain: 'apple' }));
    await pmf.transaction((pm) => pm.makePersistentAll(words));
    const texts = async (rest: string): Promise<string[]> =>
      (await pmf.scope((pm) => pm.newQuery(`select text from Word ${rest}`).execute())) as string[];
    const folded = (some: string[]): string[] =>
      some.map((text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase());
    const sorted = await texts('order by text');
    assert.deepEqual(folded(sorted), folded(SORTED));
    assert.deepEqual(await texts('where "c" < text && text < "f" && text.length() == 4'), ['edam']);
    for (const filter of ['text == "apple"', 'text == plain', 'plain == text', 'text + plain == "appleapple"'])
      assert.deepEqual(await answer(pmf, Word, `select text from Word where ${filter}`), ['apple']);
    assert.deepEqual(
      await answer(pmf, Word, 'select text from Word where text > "apples" && text != "eclair" order by text'),
      ['banana', 'Éclair', 'edam', 'Zebra'],
    );
    assert.equal((await texts('group by text')).length, SORTED.length);
    const streamed = await pmf.scope((pm) => collect(pm.newQuery(Word).setOrdering('text').iterate()));
    assert.deepEqual(
      streamed.map(({ text }) => text),
      sorted,
    );
    await rejects(store(pmf, make(Word, { text: 'Apple' })), ConstraintError, 'UNIQUE_VIOLATION');
  });
});
