import assert from 'node:assert/strict';
import { QueryError, SQL } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { Book, library, ODD } from './library.js';

export const fragments = area('fragments', (anywhere) => {
  const define = anywhere.needing('javax.jdo.query.SQL');

  define('where', 'A fragment is a condition, with its paths resolved and its values bound', async (kit) => {
    const titles = (await library(kit)).books.select((b) => b.title);
    const either = titles.where((b, q) => q.sql<boolean>`${b.writer.name} LIKE ${'B%'} OR ${b.title} = ${ODD}`);
    const sent = await kit.statements(async () => assert.deepEqual(await either.execute(), ['Gamma', ODD]));
    assert.ok(sent.every(({ sql }) => !sql.includes('B%') && !sql.includes('100%')));
    assert.deepEqual(await either.where((b) => b.pages.lt(10)).execute(), [ODD]);
    assert.deepEqual(await titles.where((b, q) => q.sql<boolean>`${b.pages} > ${100}`.not()).execute(), ['Alpha', ODD]);
    assert.deepEqual(await titles.where((b, q) => q.sql<number>`${b.pages} * 2`.gt(500)).execute(), ['Gamma']);
  });

  define('lists', 'An array is a list after IN, and JSON text elsewhere', async (kit) => {
    const titles = (await library(kit)).books.select((b) => b.title);
    const listed = titles.where(
      (b, q) => q.sql<boolean>`${b.pages} IN ${[7, 100, 205]} AND ${b.title} NOT IN (${new Set(['Beta', ODD])})`,
    );
    assert.deepEqual(await listed.execute(), ['Alpha']);
    assert.equal(await titles.where((_, q) => q.sql<boolean>`${[1, { a: 2 }]} = ${'[1,{"a":2}]'}`).count(), 4);
  });

  define('select-and-order', 'A fragment is a result, a key of the ordering, or an aggregate', async (kit) => {
    const books = (await library(kit)).pm.query(Book);
    const near = books
      .orderBy(
        (b, q) => q.sql<number>`ABS(${b.pages} - ${200})`,
        (b) => b.title,
      )
      .select((b, q) => [q.sql<string>`UPPER(${b.title})`, q.sql<number>`${b.pages} + 1`])
      .range(0, 3);
    const expected = [
      ['BETA', 206],
      ['ALPHA', 101],
      ['GAMMA', 301],
    ];
    assert.deepEqual([await near.execute(), await collect(near.iterate())], [expected, expected]);
    const longest = books.groupBy((b) => b.genre).select((b, q) => [b.genre, q.sql<number>`MAX(${b.pages})`]);
    assert.deepEqual(await longest.execute(), [
      ['fiction', 205],
      ['science', 300],
    ]);
  });

  define('jdoql', 'JDOQL holds fragments only where the program has imported SQL', async (kit) => {
    const query = (await library(kit)).pm.newQuery('select title from Book where SQL.of("", pages, " = ", :n)');
    throws(() => query.compile(), QueryError, 'INVALID_QUERY', 'SQL');
    assert.deepEqual(await query.declareImports({ SQL }).execute(205), ['Beta']);
    throws(() => query.setFilter('SQL.of(:text)').compile(), QueryError, 'INVALID_QUERY', 'literal');
  });

  anywhere('refusals', 'A fragment is no plain string, holds no undefined, and does not run in memory', async (kit) => {
    const { books } = await library(kit);
    throws(() => books.where((_, q) => q.sql<boolean>('1 = 1' as never)), QueryError, 'INVALID_QUERY', 'template');
    const titled = (title: unknown): typeof books => books.where((b, q) => q.sql<boolean>`${b.title} = ${title}`);
    await rejects(titled(undefined).execute(), QueryError, 'INVALID_QUERY', 'undefined');
    await rejects(titled('Beta').candidates([new Book()]).execute(), QueryError, 'INVALID_QUERY', 'memory');
  });
});
