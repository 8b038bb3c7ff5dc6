import assert from 'node:assert/strict';
import {
  embeddable,
  field,
  persistent,
  type Clause,
  type Expression,
  type PersistenceManager,
  type TypedQuery,
} from '@tsdo/spec';
import type { Kit } from '../../kit.js';
import { make } from '../../objects.js';

export class Place {
  city = '';
  floor = 0;
}

export class Writer {
  name = '';
  born: number | null = null;
  /** Named as an operation is. */
  count = 0;
  books = new Set<Book>();
}

export class Review {
  stars: number | null = null;
  by: Writer | null = null;
  book!: Book;
}

export class Book {
  title = '';
  genre: 'fiction' | 'science' = 'fiction';
  pages = 0;
  sold = 0n;
  price = '0.00';
  lent = false;
  added = new Date(0);
  printed = '2000-01-01';
  site = new URL('https://example.org/');
  notes: { signed?: boolean } = {};
  shelf = new Place();
  writer: Writer | null = null;
  reviews = new Set<Review>();
  chapters: string[] = [];
  roles = new Map<string, Writer>();
}

export class Atlas extends Book {
  maps = 0;
}

const short = { length: 40 };

embeddable(Place, { city: field.string(short), floor: field.int() });
persistent(Writer, {
  name: field.string(short),
  born: field.int({ nullable: true }),
  count: field.int(),
  books: field.set(() => Book, { mappedBy: 'writer' }),
});
persistent(Review, {
  stars: field.int({ nullable: true }),
  by: field.ref(() => Writer, { nullable: true }),
  book: field.ref(() => Book),
});
persistent(Book, {
  title: field.string(short),
  genre: field.enum(['fiction', 'science']),
  pages: field.int(),
  sold: field.bigint(),
  price: field.decimal({ precision: 6, scale: 2 }),
  lent: field.boolean(),
  added: field.date(),
  printed: field.plainDate(),
  site: field.converted(field.string(), { toStore: (url) => url.href, fromStore: (text) => new URL(text) }),
  notes: field.json(),
  shelf: field.embedded(() => Place),
  writer: field.ref(() => Writer, { nullable: true }),
  reviews: field.set(() => Review, { mappedBy: 'book', dependent: true }),
  chapters: field.list(field.string(short)),
  roles: field.map(field.string(short), () => Writer),
});
persistent(Atlas, { maps: field.int() });

function fill(pm: PersistenceManager): void {
  const ada = make(Writer, { name: 'Ada', born: 1815, count: 7 });
  const bob = make(Writer, { name: 'Bob' });
  const reviews = (...given: [number | null, Writer | null][]): Set<Review> =>
    new Set(given.map(([stars, by]) => make(Review, { stars, by })));
  pm.makePersistentAll([
    make(Writer, { name: 'Cy', born: 1990 }),
    make(Book, {
      title: 'Alpha',
      pages: 100,
      sold: 2n ** 60n,
      price: '0.10',
      lent: true,
      added: new Date('2024-01-31T23:58:59Z'),
      printed: '1843-09-05',
      site: new URL('https://example.org/alpha'),
      notes: { signed: true },
      shelf: make(Place, { city: 'Oslo', floor: 1 }),
      writer: ada,
      reviews: reviews([5, bob], [4, ada]),
      chapters: ['one', 'two'],
      roles: new Map([['editor', bob]]),
    }),
    make(Book, {
      title: 'Beta',
      pages: 205,
      sold: 1n,
      price: '0.20',
      writer: ada,
      reviews: reviews([5, bob], [null, null]),
    }),
    make(Atlas, {
      title: 'Gamma',
      genre: 'science',
      pages: 300,
      price: '30.00',
      maps: 12,
      writer: bob,
      reviews: reviews([1, ada]),
    }),
    make(Book, { title: `a 100%_"'\\`, genre: 'science', pages: 7, chapters: ['two', 'Alpha'] }),
  ]);
}

/** The title of the book that has no writer and no reviews. It sorts last. */
export const ODD = `a 100%_"'\\`;

export interface Library {
  readonly pm: PersistenceManager;
  /** All books, by title. */
  readonly books: TypedQuery<Book>;
  readonly writer: (name: string) => Promise<Writer>;
  /** Asserts which books a condition finds, in the database and in memory. */
  readonly finds: (condition: Clause<Book, Expression<boolean | null>>, ...titles: string[]) => Promise<void>;
}

export async function library(kit: Kit): Promise<Library> {
  const pmf = await kit.open([Book]);
  await pmf.transaction(fill);
  const pm = pmf.getPersistenceManager();
  const books = pm.query(Book).orderBy((b) => b.title);
  let all: Book[] | undefined;
  return {
    pm,
    books,
    writer: async (name) =>
      (await pm
        .query(Writer)
        .where((w) => w.name.eq(name))
        .executeUnique())!,
    async finds(condition, ...titles) {
      const query = books.where(condition).select((b) => b.title);
      assert.deepEqual(await query.execute(), titles, String(query));
      all ??= await books.execute();
      assert.deepEqual(await query.candidates(all).execute(), titles, `In memory: ${String(query)}`);
    },
  };
}
