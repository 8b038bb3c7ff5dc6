import assert from 'node:assert/strict';
import { getObjectId } from '@tsdo/spec';
import { area } from '../../case.js';
import { make } from '../../objects.js';
import { Atlas, library, ODD, Place, Writer } from './library.js';

export const typedConditions = area('typed-conditions', (define) => {
  define('comparisons', 'Each comparison takes or leaves its bound as its name says', async (kit) => {
    const { finds } = await library(kit);
    await finds((b) => b.pages.eq(205), 'Beta');
    await finds((b) => b.pages.ne(205), 'Alpha', 'Gamma', ODD);
    await finds((b) => b.pages.lt(100), ODD);
    await finds((b) => b.pages.lte(100), 'Alpha', ODD);
    await finds((b) => b.pages.gt(205), 'Gamma');
    await finds((b) => b.pages.gte(205), 'Beta', 'Gamma');
    await finds((b) => b.pages.between(100, 205), 'Alpha', 'Beta');
  });

  define(
    'grouping-of-logic',
    'Calls of and, or and not group as they are written, and each where narrows',
    async (kit) => {
      const { books, finds } = await library(kit);
      await finds((b) => b.lent.or(b.pages.gt(200)).and(b.genre.eq('science')), 'Gamma');
      await finds((b) => b.lent.or(b.pages.gt(200).and(b.genre.eq('science'))), 'Alpha', 'Gamma');
      await finds((b, q) => q.not(b.lent.or(b.pages.gt(200))), ODD);
      const narrowed = books.where((b) => b.lent.or(b.pages.gt(200))).where((b) => b.genre.eq('science'));
      assert.equal(await narrowed.count(), 1);
    },
  );

  define(
    'lists-of-conditions',
    'An and of nothing holds, an or of nothing does not, and 1,000 terms work',
    async (kit) => {
      const { finds } = await library(kit);
      await finds((_, q) => q.and(), 'Alpha', 'Beta', 'Gamma', ODD);
      await finds((_, q) => q.or());
      const evens = Array.from({ length: 1000 }, (_, i) => i * 2);
      await finds((b) => evens.reduce((either, n) => either.or(b.pages.eq(n)), b.pages.lt(0)), 'Alpha', 'Gamma');
    },
  );

  define('nulls', 'A path through null is null, which eq(null) finds and no other comparison does', async (kit) => {
    const { finds } = await library(kit);
    await finds((b) => b.writer.born.eq(null), 'Gamma', ODD);
    await finds((b) => b.writer.isNull(), ODD);
    await finds((b) => b.writer.born.isNotNull(), 'Alpha', 'Beta');
    await finds((b) => b.writer.born.ne(1815));
    await finds((b) => b.writer.born.orElse(0).ne(1815), 'Gamma', ODD);
  });

  define('objects', 'A reference is compared with an object, an id or another reference', async (kit) => {
    const { finds, writer } = await library(kit);
    const bob = await writer('Bob');
    await finds((b) => b.writer.eq(bob), 'Gamma');
    await finds((b) => b.writer.eq(getObjectId(bob)), 'Gamma');
    await finds((b) => b.writer.objectId().eq(getObjectId(bob)), 'Gamma');
    await finds((b) => b.reviews.some((r) => r.by.eq(b.writer)), 'Alpha');
    await finds((b) => b.writer.eq(make(Writer, { name: 'Bob' })));
  });

  define('in', 'in takes any iterable or a collection field, and an empty one finds nothing', async (kit) => {
    const { finds, writer } = await library(kit);
    const bob = await writer('Bob');
    await finds((b) => b.pages.in(new Set([7, 300]).values()), 'Gamma', ODD);
    await finds((b) => b.pages.notIn([7, 300]), 'Alpha', 'Beta');
    await finds((b) => b.writer.in([bob]), 'Gamma');
    await finds((b) => b.pages.in([]));
    await finds((b, q) => q.value('one').in(b.chapters), 'Alpha');
  });

  define(
    'some',
    'A candidate with several fitting elements is found once, and two tests may fit two elements',
    async (kit) => {
      const { finds } = await library(kit);
      await finds((b) => b.reviews.some((r) => r.stars.gte(4)), 'Alpha', 'Beta');
      await finds((b) => b.reviews.some((r) => r.stars.eq(5)).and(b.reviews.some((r) => r.by.name.eq('Ada'))), 'Alpha');
      await finds((b) => b.reviews.some((r) => r.stars.eq(5).and(r.by.name.eq('Ada'))));
      await finds((b) => b.reviews.some((r) => r.stars.eq(1)).or(b.pages.eq(7)), 'Gamma', ODD);
    },
  );

  define('every', 'every holds for an empty collection, and fails on an element whose test is null', async (kit) => {
    await (await library(kit)).finds((b) => b.reviews.every((r) => r.stars.gte(4)), 'Alpha', ODD);
  });

  define('none', 'none holds for an empty collection, and passes over an element whose test is null', async (kit) => {
    await (await library(kit)).finds((b) => b.reviews.none((r) => r.stars.lt(5)), 'Beta', ODD);
  });

  define('nested-quantifiers', 'An inner test can use the outer element and the candidate', async (kit) => {
    const { finds } = await library(kit);
    await finds(
      (b) => b.reviews.some((r) => r.by.books.some((other) => other.pages.gt(b.pages).and(r.stars.eq(4)))),
      'Alpha',
    );
    await finds((b) => b.reviews.every((r) => r.by.books.some((other) => other.lent)), 'Gamma', ODD);
    await finds((b) => b.writer.books.none((other) => other.pages.gt(b.pages)), 'Beta', 'Gamma', ODD);
  });

  define('lists', 'A list of values can be searched, measured and read by position', async (kit) => {
    const { finds } = await library(kit);
    await finds((b) => b.chapters.includes('two'), 'Alpha', ODD);
    await finds((b) => b.chapters.get(0).eq('two'), ODD);
    await finds((b) => b.chapters.some((each) => each.startsWith('A')), ODD);
    await finds((b) => b.chapters.isEmpty().and(b.reviews.size().eq(2)), 'Beta');
  });

  define('maps', 'has asks a map for a key, and includes and some ask its values', async (kit) => {
    const { finds, writer } = await library(kit);
    const bob = await writer('Bob');
    await finds((b) => b.roles.has('editor'), 'Alpha');
    await finds((b) => b.roles.includes(bob), 'Alpha');
    await finds((b) => b.roles.get('editor').name.eq('Bob'), 'Alpha');
    await finds((b) => b.roles.count((w) => w.born.isNull()).eq(1), 'Alpha');
    await finds((b) => b.roles.none((w) => w.name.eq('Bob')), 'Beta', 'Gamma', ODD);
  });

  define('text-stays-text', 'A string is compared exactly, and none of its characters is special', async (kit) => {
    const { finds } = await library(kit);
    for (const part of ['%', '_', '"', `'`, '\\']) await finds((b) => b.title.includes(part), ODD);
    await finds((b) => b.title.startsWith('a'), ODD);
    await finds((b) => b.title.endsWith('ta'), 'Beta');
    await finds((b) => b.title.matches('(?i)A.*'), 'Alpha', ODD);
    await finds((b) => b.title.eq('" || true || "'));
  });

  define('exact-values', 'Bigints, decimals, dates and converted values are compared as what they are', async (kit) => {
    const { finds } = await library(kit);
    await finds((b) => b.sold.gt(2n ** 60n - 1n), 'Alpha');
    await finds((b) => b.price.gt('4'), 'Gamma');
    await finds((b) => b.added.gt(new Date('2024-01-31T23:58:58.999Z')), 'Alpha');
    await finds((b) => b.printed.lt('1900-01-01'), 'Alpha');
    await finds((b) => b.site.eq(new URL('https://example.org/alpha')), 'Alpha');
  });

  define('embedded', 'An embedded value is compared by member, or whole', async (kit) => {
    const { finds } = await library(kit);
    await finds((b) => b.shelf.floor.gt(0), 'Alpha');
    await finds((b) => b.shelf.eq(make(Place, { city: 'Oslo', floor: 1 })), 'Alpha');
  });

  define('subclasses', 'A subclass can be tested for, cast to or left out', async (kit) => {
    const { books, finds } = await library(kit);
    await finds((b) => b.instanceOf(Atlas), 'Gamma');
    await finds((b) => b.as(Atlas).maps.gt(10).or(b.lent), 'Alpha', 'Gamma');
    assert.equal(await books.excludeSubclasses().count(), 3);
  });

  define('field-hides-operation', 'A field hides the operation of its name, which $ still has', async (kit) => {
    const { pm, finds } = await library(kit);
    await finds((b) => b.writer.count.eq(7), 'Alpha', 'Beta');
    assert.deepEqual(
      await pm
        .query(Writer)
        .select((w) => w.$.count())
        .execute(),
      [3],
    );
  });
});
