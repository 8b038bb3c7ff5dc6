import assert from 'node:assert/strict';
import {
  field,
  persistent,
  QueryError,
  UserError,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { make, store } from '../../objects.js';

class Advert {
  code = '';
  title = '';
  body: string | null = null;
  price = 0;
}
const FIELDS = {
  code: field.string(),
  title: field.string(),
  body: field.text({ nullable: true }),
  price: field.int(),
};
persistent(Advert, FIELDS, { search: ['title', 'body'] });

class UnindexedAdvert {
  code = '';
  title = '';
  body: string | null = null;
  price = 0;
}
persistent(UnindexedAdvert, FIELDS, { table: 'advert' });

class Leaflet {
  shop = '';
  number = 0;
  next: Leaflet | null = null;
}
class Brochure extends Leaflet {
  text = '';
}
persistent(
  Leaflet,
  { shop: field.string({ length: 20 }), number: field.int(), next: field.ref(() => Leaflet, { nullable: true }) },
  { primaryKey: ['shop', 'number'], inheritance: 'joined' },
);
persistent(Brochure, { text: field.text() }, { search: 'text' });

const ADVERTS: Partial<Advert>[] = [
  {
    code: 'long',
    title: 'Boots',
    body: `Red laces come free, as with all of our other boots, sandals, slippers, clogs and shoes.`,
    price: 3,
  },
  { code: 'best', title: 'Red shoes', body: 'RED shoes, red SHOES', price: 2 },
  { code: 'hat', title: 'Red hat', price: 1 },
  { code: 'odd', title: 'ÉCLAIR à la crème', body: `The TV of ada@example.com: <b>well-known</b> AND/OR near (42)` },
  { code: 'part', title: 'Bored horseshoes' },
];

async function stocked(kit: Kit): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Advert]);
  await pmf.transaction((pm) => pm.makePersistentAll(ADVERTS.map((values) => make(Advert, values))));
  return pmf;
}

const found = (pm: PersistenceManager, text: string): Promise<string[]> =>
  pm
    .query(Advert)
    .search(text)
    .select((advert) => advert.code)
    .execute();

const ANSWERS: [string, string[]][] = [
  ['shoes RED', ['best', 'long']],
  ['red hat', ['hat']],
  ['red unicorn', []],
  ['éclair CRÈME', ['odd']],
  ['the tv à', ['odd']],
  ['example ada b known 42', ['odd']],
  ['shoe', []],
  ['', []],
];
const SYNTAX = [
  '-red',
  '+red* ~',
  '"red',
  `red'); --`,
  '(red) & !',
  'red:*',
  '^red\\',
  '@red\0',
  '%red_',
  '{red} $1 ?',
];

export const search = area('search', (define) => {
  define('every-word', 'A search finds the objects that hold every word in any case, also in memory', async (kit) => {
    await (
      await stocked(kit)
    ).scope(async (pm) => {
      const candidates = await pm.query(Advert).execute();
      for (const [text, codes] of ANSWERS) {
        assert.deepEqual(await found(pm, text), codes, text);
        const inMemory = await pm.query(Advert).candidates(candidates).search(text).execute();
        assert.deepEqual(
          inMemory.map(({ code }) => code),
          codes,
          text,
        );
      }
    });
  });

  define('no-syntax', 'No text is syntax, or changes the SQL', async (kit) => {
    await (
      await stocked(kit)
    ).scope(async (pm) => {
      const statements = await kit.statements(async () => {
        for (const text of SYNTAX.slice(0, -1))
          assert.deepEqual((await found(pm, text)).sort(), ['best', 'hat', 'long'], text);
        for (const text of [SYNTAX.at(-1)!, 'red OR hat', 'NOT', '*', '"" ()', '😀'])
          assert.deepEqual(await found(pm, text), [], text);
        assert.deepEqual(await found(pm, 'AND or NEAR'), ['odd']);
      });
      assert.equal(new Set(statements.map(({ sql }) => sql)).size, 1);
    });
  });

  define('with-clauses', 'It combines with conditions, an ordering, a range, a count and a stream', async (kit) => {
    await (
      await stocked(kit)
    ).scope(async (pm) => {
      const red = pm.query(Advert).search('red');
      const codes = (adverts: Advert[]): string[] => adverts.map(({ code }) => code);
      assert.deepEqual(codes(await red.orderBy((advert) => advert.price).execute()), ['hat', 'best', 'long']);
      assert.deepEqual(
        codes(
          await red
            .where((advert) => advert.price.gt(1))
            .range(1, 5)
            .execute(),
        ),
        ['long'],
      );
      assert.deepEqual(codes(await red.search('hat').execute()), ['hat']);
      assert.deepEqual(codes(await collect(red.iterate())), codes(await red.execute()));
      assert.deepEqual([await red.count(), await red.select((advert) => advert.price.sum()).executeUnique()], [3, 6]);
    });
  });

  define('jdoql', 'JDOQL has search() as a condition, and searchRank() as a number', async (kit) => {
    await (
      await stocked(kit)
    ).scope(async (pm) => {
      const codes = (rest: string, ...values: unknown[]): Promise<unknown> =>
        pm.newQuery(`select code from Advert where ${rest}`).execute(...values);
      assert.deepEqual(await codes('search(:text)', 'red shoes'), ['best', 'long']);
      assert.deepEqual(await codes('this.search(:text) order by searchRank(:text)', 'red shoes'), ['long', 'best']);
      assert.deepEqual(await codes('search("hat") || price == 3 order by code'), ['hat', 'long']);
      assert.deepEqual(await codes('!search("red") order by code'), ['odd', 'part']);
      assert.deepEqual(await codes('search(:text)', null), []);
    });
  });

  define(
    'follows-writes',
    'Inserts, updates, deletes and rollbacks show at once, also before the commit',
    async (kit) => {
      const pmf = await stocked(kit);
      const change = async (pm: PersistenceManager): Promise<void> => {
        const [best, hat] = await pm
          .query(Advert)
          .where((advert) => advert.price.gt(0))
          .orderBy((advert) => advert.code)
          .execute();
        pm.deletePersistent(best);
        hat.title = 'Blue hat';
        pm.makePersistent(make(Advert, { code: 'new', body: 'red' }));
        assert.deepEqual(
          [(await found(pm, 'RED')).sort(), await found(pm, 'blue'), await found(pm, '')],
          [['long', 'new'], ['hat'], []],
        );
      };
      await assert.rejects(
        pmf.transaction((pm) => change(pm).then(() => Promise.reject(new Error('undone')))),
        /undone/,
      );
      assert.deepEqual((await pmf.scope((pm) => found(pm, 'red'))).sort(), ['best', 'hat', 'long']);
      await pmf.transaction(change);
      assert.deepEqual((await pmf.scope((pm) => found(pm, 'red'))).sort(), ['long', 'new']);
    },
  );

  define('subclass', 'A joined subclass with a compound key is searched, also through a reference', async (kit) => {
    const pmf = await kit.open([Leaflet]);
    const next = make(Brochure, { shop: 'a', number: 1, text: 'summer sale' });
    await store(pmf, make(Leaflet, { shop: 'b', number: 2, next }));
    await store(pmf, make(Brochure, { shop: 'a', number: 3, text: 'winter sale' }));
    await pmf.transaction(
      async (pm) => void ((await pm.getObjectById(Brochure, { shop: 'a', number: 3 })).text = 'summer'),
    );
    await pmf.scope(async (pm) => {
      assert.deepEqual(
        await pm
          .query(Brochure)
          .search('sale')
          .select((each) => each.number)
          .execute(),
        [1],
      );
      assert.deepEqual(
        await pm.newQuery('select number from Leaflet where ((Brochure) next).search("sale")').execute(),
        [2],
      );
      assert.deepEqual(
        await pm.newQuery('select count(this) from Leaflet where !((Brochure) next).search("sale")').execute(),
        [2],
      );
    });
  });

  define(
    'without-index',
    'Without its index a search reads every row and warns, and creating indexes the rows',
    async (kit) => {
      const plain = await kit.open([UnindexedAdvert]);
      await plain.transaction((pm) => pm.makePersistentAll(ADVERTS.map((values) => make(UnindexedAdvert, values))));
      for (const schema of ['validate', 'create'] as const) {
        const pmf = await kit.open([Advert], { schema });
        if (schema === 'validate')
          assert.deepEqual(
            kit.warnings.map(({ code }) => code),
            ['SEARCH_WITHOUT_INDEX'],
          );
        for (const [text, codes] of ANSWERS) assert.deepEqual(await pmf.scope((pm) => found(pm, text)), codes, text);
      }
    },
  );

  define(
    'refused',
    'A class without the option, a field that is no text and too many words are refused',
    async (kit) => {
      class Priced {
        price = 0;
      }
      persistent(Priced, { price: field.int() }, { search: 'price' });
      await rejects(kit.open([Priced]), UserError, 'INVALID_MODEL', 'Priced.price');
      const pmf = await kit.open([Advert, Leaflet]);
      await rejects(
        pmf.scope((pm) => pm.query(Leaflet).search('a').execute()),
        QueryError,
        'INVALID_QUERY',
        `option 'search'`,
      );
      const words = Array.from({ length: 1001 }, (_, i) => `w${i}`).join(' ');
      await rejects(
        pmf.scope((pm) => found(pm, words)),
        QueryError,
        'INVALID_QUERY',
        '1000',
      );
    },
  );
});
