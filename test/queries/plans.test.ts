// The databases' own plans must show that queries use the indexes that exist.
import { field, persistent } from '@tsdo/spec';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

class Product {}
persistent(
  Product,
  {
    id: field.int(),
    name: field.string(),
    price: field.int(),
    rating: field.int({ nullable: true }),
    attrs: field.json(),
    tags: field.json({ storedAs: 'jsonb' }),
  },
  {
    primaryKey: 'id',
    indexes: [
      { fields: ['price', 'id'] },
      { fields: ['rating', 'id'] },
      { expression: 'attrs.size.eu' },
      { expression: 'attrs.color' },
    ],
  },
);

const ROWS = 3000;
/** A pattern for the name of any index but that of the key. */
const DECLARED = 'product_(?!pk)\\w+';

/** What a plan says where it seeks in an index, and where it sorts. */
const WORDS = {
  SQLite: { seeks: (index) => new RegExp(`SEARCH t0 USING (COVERING )?INDEX ${index} \\(`), sorts: /TEMP B-TREE/ },
  PostgreSQL: { seeks: (index) => new RegExp(`(using|Scan on) ${index}\\b.*\\n\\s*Index Cond`), sorts: /Sort/ },
  MySQL: { seeks: (index) => new RegExp(`\\t(ref|range)\\t\\S+\\t${index}\\t`), sorts: /filesort/ },
};

describe.each(databases)('on $name', (database) => {
  const scratch = scratchDatabase(database);
  const { seeks, sorts } = WORDS[database.name];
  let pmf, products;

  beforeAll(async () => {
    pmf = await scratch.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Product],
      schema: 'create',
    });
    await pmf.transaction((pm) => {
      for (let id = 0; id < ROWS; id++) {
        const name = `${id === 7 ? 'ÉCLAIR' : 'Kit'} ${id}`;
        const [attrs, tags] = [{ size: { eu: id }, color: `c${id}` }, [`t${id}`]];
        const values = { id, name, price: id % 50, rating: id % 3 ? id % 100 : null, attrs, tags };
        pm.makePersistent(Object.assign(new Product(), values));
      }
    });
    await scratch.sql(database === mysqlServer ? 'ANALYZE TABLE product' : 'ANALYZE product');
    products = pmf.getPersistenceManager().query(Product);
  });
  afterAll(() => pmf.close());

  async function expectLookup(condition, index, ids) {
    const query = products.where(condition);
    expect((await query.execute()).map(({ id }) => id)).toEqual(ids);
    expect((await query.toQuery().explain()).plan).toMatch(seeks(index));
  }

  it.each([
    ['ties', (p) => p.price, 'product_price\\w*', 2500],
    ['ties, descending', (p) => p.price.desc(), 'product_price\\w*', 2500],
    ['the values of a nullable field', (p) => p.rating, 'product_rating\\w*', 1700],
  ])('a deep page over %s seeks, in both directions', async (_, key, index, depth) => {
    const query = products.orderBy(key);
    const { next } = await query.page({ size: depth });
    for (const direction of ['after', 'before']) {
      const { plan } = await query.toQuery().explainPage({ size: 20, [direction]: next });
      expect(plan).toMatch(seeks(index));
      expect(plan).not.toMatch(sorts);
    }
  });

  it('a declared index serves a member of JSON', async () => {
    await expectLookup((p) => p.attrs.size.eu.eq(42), DECLARED, [42]);
    await expectLookup((p) => p.attrs.color.eq('c9'), DECLARED, [9]);
  });

  it.runIf(database === postgres || database === sqlite)(
    'an index on lower() serves a lookup that ignores case',
    async () => {
      await scratch.sql('CREATE INDEX by_lower ON product (lower(name)); ANALYZE product');
      await expectLookup((p) => p.name.toLowerCase().eq('éclair 7'), 'by_lower', [7]);
      await expectLookup((p) => p.name.toLowerCase().eq('kit 8'), 'by_lower', [8]);
    },
  );

  it.runIf(database === postgres)(
    'a trigram index serves includes, and a GIN index the elements of jsonb',
    async () => {
      await scratch.sql(`
      CREATE EXTENSION IF NOT EXISTS pg_trgm;
      CREATE INDEX by_trigrams ON product USING gin (name gin_trgm_ops);
      CREATE INDEX by_tags ON product USING gin (tags);
      ANALYZE product`);
      await expectLookup((p) => p.name.includes('LAIR'), 'by_trigrams', [7]);
      await expectLookup((p) => p.tags.includes('t5'), 'by_tags', [5]);
    },
  );
});
