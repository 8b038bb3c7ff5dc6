import assert from 'node:assert/strict';
import { getObjectId, isLoaded, type Predicate } from '@tsdo/spec';
import { area } from '../../case.js';
import { Book, library, ODD, Review, Writer } from './library.js';

export const typedResults = area('typed-results', (define) => {
  define('shapes', 'A row has the shape of its selection: a value, an array or an object', async (kit) => {
    const first = (await library(kit)).books.range(0, 1);
    assert.deepEqual(await first.select((b) => b.title).execute(), ['Alpha']);
    assert.deepEqual(await first.select((b) => [b.title]).execute(), [['Alpha']]);
    assert.deepEqual(await first.select((b) => [b.title, b.pages]).execute(), [['Alpha', 100]]);
    assert.deepEqual(await first.select((b) => ({ from: b.writer.name })).execute(), [{ from: 'Ada' }]);
  });

  define('kinds', 'A selected field has the value that the object has', async (kit) => {
    const { books } = await library(kit);
    const book = (await books.executeFirst())!;
    const row = await books
      .select((b) => [b.sold, b.price, b.lent, b.added, b.site.orElse(b.site), b.notes, b.shelf])
      .executeFirst();
    assert.deepEqual(row, [book.sold, book.price, book.lent, book.added, book.site, book.notes, book.shelf]);
    const [writer, id] = (await books.select((b) => [b.writer, b.objectId()]).executeFirst())!;
    assert.ok(writer === book.writer && id.equals(getObjectId(book)));
  });

  define('strings', 'Each string operation gives what its namesake in JavaScript does', async (kit) => {
    const row = (await library(kit)).books.select(({ title }, q) => [
      title.length(),
      title.toLowerCase().indexOf('a'),
      title.toLowerCase().indexOf('a', 1),
      title.charAt(1),
      title.substring(3),
      title.substring(1, 3),
      title.toUpperCase(),
      q.value(' ').concat(title, '! ').trim(),
    ]);
    assert.deepEqual(await row.executeFirst(), [5, 0, 4, 'l', 'ha', 'lp', 'ALPHA', 'Alpha!']);
  });

  define('numbers', 'Arithmetic groups as it is written, and whole numbers divide without a fraction', async (kit) => {
    const row = (await library(kit)).books.select(({ pages }) => [
      pages.plus(1).times(2),
      pages.minus(pages.minus(-1)),
      pages.dividedBy(8),
      pages.asDouble().dividedBy(8),
      pages.modulo(8),
      pages.negated().negated(),
      pages.negated().abs(),
      pages.times(0.125).ceil(),
      pages.times(0.125).floor(),
      pages.sqrt(),
    ]);
    assert.deepEqual(await row.executeFirst(), [202, -1, 12, 12.5, 4, 100, 100, 13, 12, 10]);
  });

  define(
    'dates',
    'The parts of an instant are in UTC, and January is 1 for instants and plain dates alike',
    async (kit) => {
      const row = (await library(kit)).books.select(({ added, printed }) => [
        ...[added, printed.asDate()].flatMap((date) => [date.year(), date.month(), date.day()]),
        added.hour(),
        added.minute(),
        added.second(),
      ]);
      assert.deepEqual(await row.executeFirst(), [2024, 1, 31, 1843, 9, 5, 23, 58, 59]);
    },
  );

  define('conditions-as-values', 'A condition can be selected or choose a value, without adding rows', async (kit) => {
    const rows = (await library(kit)).books.select((b) => [
      b.reviews.some((r) => r.stars.gte(4)),
      b.writer.born.lt(1900).choose('old', b.genre.toUpperCase()),
    ]);
    assert.deepEqual(await rows.execute(), [
      [true, 'old'],
      [true, 'old'],
      [false, 'SCIENCE'],
      [false, 'SCIENCE'],
    ]);
  });

  define(
    'aggregates',
    'Aggregates skip nulls and are exact, and over nothing only counts are not null',
    async (kit) => {
      const totals = (await library(kit)).pm
        .query(Book)
        .select((b) => [
          b.count(),
          b.writer.name.count(),
          b.writer.name.countDistinct(),
          b.sold.sum(),
          b.price.asDecimal().sum(),
          b.pages.avg(),
          b.title.min(),
          b.added.max().year(),
        ]);
      assert.deepEqual(await totals.executeUnique(), [4, 3, 2, 2n ** 60n + 1n, '30.30', 153, 'Alpha', 2024]);
      const ofNothing = totals.where((b) => b.pages.lt(0));
      assert.deepEqual(await ofNothing.executeUnique(), [0, 0, 0, null, null, null, null, null]);
    },
  );

  define('groups', 'Groups can be filtered and ordered by their aggregates', async (kit) => {
    const byWriter = (await library(kit)).pm
      .query(Book)
      .groupBy((b) => b.writer.name)
      .having((b) => b.pages.sum().gt(10))
      .orderBy((b) => b.pages.sum())
      .select((b) => ({ name: b.writer.name, books: b.count() }));
    assert.deepEqual(await byWriter.execute(), [
      { name: 'Bob', books: 1 },
      { name: 'Ada', books: 2 },
    ]);
  });

  define(
    'groups-by-bound-value',
    'An expression that holds a value can be both grouped by and selected',
    async (kit) => {
      const bySize = (await library(kit)).pm
        .query(Book)
        .groupBy((b) => b.pages.dividedBy(200))
        .orderBy((b) => b.pages.dividedBy(200).desc())
        .select((b) => [b.pages.dividedBy(200), b.pages.max()]);
      assert.deepEqual(await bySize.execute(), [
        [1, 300],
        [0, 100],
      ]);
    },
  );

  define.needing('groupingBySubquery')(
    'groups-by-quantifier',
    'A test of a collection can be both grouped by and selected',
    async (kit) => {
      const isPraised: Predicate<Book> = (b) => b.reviews.some((r) => r.stars.gt(4));
      const byPraise = (await library(kit)).pm.query(Book).groupBy(isPraised).orderBy(isPraised);
      assert.deepEqual(await byPraise.select((b) => [isPraised(b), b.pages.sum()]).execute(), [
        [false, 307],
        [true, 305],
      ]);
    },
  );

  define('distinct', 'distinct leaves out repeated rows', async (kit) => {
    const genres = (await library(kit)).pm
      .query(Book)
      .select((b) => b.genre)
      .orderBy((b) => b.genre.desc());
    assert.deepEqual(await genres.distinct().execute(), ['science', 'fiction']);
  });

  define('ordering', 'Later keys break the ties of earlier ones, and nulls go where they are told', async (kit) => {
    const titles = (await library(kit)).pm.query(Book).select((b) => b.title);
    const nullsFirst = titles.orderBy((b) => b.writer.name.asc().nullsFirst()).orderBy((b) => b.pages.desc());
    assert.deepEqual(await nullsFirst.execute(), [ODD, 'Beta', 'Alpha', 'Gamma']);
    const nullsLast = titles.orderBy((b) => [b.writer.name.desc().nullsLast(), b.reviews.count((r) => r.stars.gt(0))]);
    assert.deepEqual(await nullsLast.execute(), ['Gamma', 'Beta', 'Alpha', ODD]);
  });

  define('range', 'A range cuts the ordered results, and executeFirst takes the first of the range', async (kit) => {
    const titles = (await library(kit)).books.select((b) => b.title);
    assert.deepEqual(await titles.range(1, 3).execute(), ['Beta', 'Gamma']);
    assert.deepEqual(await titles.range(3, Infinity).execute(), [ODD]);
    assert.deepEqual(
      [await titles.range(2, 4).executeFirst(), await titles.range(2, 2).executeFirst()],
      ['Gamma', null],
    );
  });

  define('fetch', 'Fetch paths are loaded with the results, and add up', async (kit) => {
    const [alpha] = await (await library(kit)).books.fetch('writer').fetch('reviews.by').execute();
    const reviewers = [...alpha.reviews].map(({ by }) => by!.name).sort();
    assert.deepEqual([alpha.writer!.name, reviewers, isLoaded(alpha, 'chapters')], ['Ada', ['Ada', 'Bob'], false]);
  });

  define('collection-aggregates', `A collection's elements can be counted and aggregated, all or some`, async (kit) => {
    const rows = (await library(kit)).books.select(({ reviews }) => [
      reviews.count(),
      reviews.count((r) => r.stars.isNull()),
      reviews.aggregate((r) => r.stars.sum()),
      reviews.aggregate(
        (r) => r.stars.max(),
        (r) => r.by.name.eq('Ada'),
      ),
    ]);
    assert.deepEqual(await rows.execute(), [
      [2, 0, 9, 4],
      [2, 1, 5, null],
      [1, 0, 1, 1],
      [0, 0, null, null],
    ]);
  });

  define('subquery-value', 'A query with an aggregate is a value in another, within one statement', async (kit) => {
    const { pm, books } = await library(kit);
    const average = pm.query(Book).select((b) => b.pages.avg());
    const long = books.where((b) => b.pages.gt(average.asValue())).select((b) => b.title);
    const statements = await kit.statements(async () => assert.deepEqual(await long.execute(), ['Beta', 'Gamma']));
    assert.equal(statements.length, 1);
  });

  define('subquery-collection', 'A query without an aggregate is a collection in another', async (kit) => {
    const { pm, finds } = await library(kit);
    await finds(
      (b) =>
        b.in(
          pm
            .query(Review)
            .where((r) => r.stars.eq(5))
            .select((r) => r.book),
        ),
      'Alpha',
      'Beta',
    );
    await finds((b) => b.writer.in(pm.query(Writer).where((w) => w.born.isNull())), 'Gamma');
    await finds(
      (b) =>
        pm
          .query(Review)
          .where((r) => r.book.eq(b))
          .asCollection()
          .isEmpty(),
      ODD,
    );
  });

  define(
    'subquery-of-same-base',
    'A subquery that shares its base with the outer query keeps its own candidate',
    async (kit) => {
      const base = (await library(kit)).pm.query(Book).where((b) => b.pages.lt(300));
      const longestOfGenre = base
        .where((b) =>
          b.pages.eq(
            base
              .where((other) => other.genre.eq(b.genre))
              .select((other) => other.pages.max())
              .asValue(),
          ),
        )
        .orderBy((b) => b.title)
        .select((b) => b.title);
      assert.deepEqual(await longestOfGenre.execute(), ['Beta', ODD]);
    },
  );
});
