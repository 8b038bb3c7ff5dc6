// The servers' own plans must show that searches and lookups use the indexes that the model declares.
import { field, persistent } from '@tsdo/spec';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';

class Article {}
persistent(
  Article,
  {
    id: field.int(),
    title: field.string(),
    body: field.text(),
    state: field.string(),
    rank: field.int(),
    attrs: field.json(),
  },
  {
    primaryKey: 'id',
    search: ['title', 'body'],
    indexes: [
      { expression: 'title.toLowerCase()' },
      { expression: '(String) attrs.colour' },
      { expression: '(double) attrs.size' },
      { fields: 'rank', where: 'state == "open"' },
    ],
  },
);

const ROWS = 4000;

describe.each(databases)('plans on $name', (database) => {
  let scratch, pmf;
  beforeAll(async () => {
    scratch = await database.create();
    pmf = await database.getPersistenceManagerFactory({ url: scratch.url, classes: [Article], schema: 'create' });
    const articles = Array.from({ length: ROWS }, (_, id) =>
      Object.assign(new Article(), {
        id,
        title: `Title ${id}`,
        body: `common word${id}`,
        state: id % 2 ? 'open' : 'shut',
        rank: id,
        attrs: { colour: `c${id}`, size: id },
      }),
    );
    await pmf.transaction((pm) => pm.makePersistentAll(articles));
    await scratch.sql(
      { [sqlite.name]: 'ANALYZE', [postgres.name]: 'VACUUM ANALYZE article' }[database.name] ?? 'ANALYZE TABLE article',
    );
  });
  afterAll(async () => {
    await pmf?.close();
    await scratch?.remove();
  });

  const run = (filter, value) =>
    pmf.scope(async (pm) => ({
      ids: (await pm.newQuery(Article, filter).execute(value)).map(({ id }) => id),
      plan: (await pm.newQuery(Article, filter).explain(value)).plan,
    }));

  it('a search uses the full-text index, and reads no other row', async () => {
    const { ids, plan } = await run('search(:text)', 'word77 COMMON');
    expect(ids).toEqual([77]);
    if (database === sqlite) expect(plan).toMatch(/VIRTUAL TABLE INDEX \d+:M[^]*SEARCH t0 /);
    else expect(plan).toMatch(database === mysqlServer ? /\tfulltext\t.*_ft_/ : /Bitmap Index Scan on \w+_ft_/);
  });

  it.each([
    ['a case-blind lookup', 'title.toLowerCase() == :value', 'title 77', 'title'],
    ['a text in JSON', 'attrs.colour == :value', 'c77', 'attrs'],
    ['a number in JSON', 'attrs.size == :value', 77, 'attrs'],
    ['a partial index', 'state == "open" && rank == :value', 77, 'rank'],
  ])('%s uses its index', async (_, filter, value, column) => {
    const { ids, plan } = await run(filter, value);
    expect(ids).toEqual([77]);
    const name = `article_${column}_ix_\\w+`;
    expect(plan).toMatch(
      new RegExp(database === mysqlServer ? `\\t(ref|range|const)\\t\\S+\\t${name}\\t` : `(SEARCH|Index).*${name}`),
    );
  });
});
