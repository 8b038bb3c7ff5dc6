// The recipe for nearest neighbours in docs/sql-fragments.md, on the PostgreSQL that has pgvector.
import { field, persistent } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { postgres } from '../support/databases.js';
import { randomFrom } from '../support/random.js';

class Article {}
persistent(Article, {
  title: field.string(),
  embedding: field.converted(field.text({ columnType: { postgres: 'vector(3)' } }), {
    toStore: (numbers) => JSON.stringify(numbers),
    fromStore: (text) => JSON.parse(text),
  }),
});

describe.runIf(process.env.POSTGRES18_URL)('pgvector', () => {
  it('finds the nearest neighbours through its index', async () => {
    const { url, sql, remove } = await postgres.create(process.env.POSTGRES18_URL);
    try {
      await sql('CREATE EXTENSION vector');
      await using pmf = await postgres.getPersistenceManagerFactory({ url, classes: [Article], schema: 'create' });
      const { below } = randomFrom(1);
      const points = [
        [1, 0, 0],
        [0.5, 0, 0],
        ...Array.from({ length: 2000 }, () => [5 + below(99), below(99), below(99)]),
      ];
      await pmf.transaction((pm) =>
        pm.makePersistentAll(points.map((embedding, i) => Object.assign(new Article(), { title: `${i}`, embedding }))),
      );
      await sql('CREATE INDEX article_near ON article USING hnsw (embedding vector_l2_ops); ANALYZE article');

      const target = [0, 0, 0];
      const nearest = pmf
        .getPersistenceManager()
        .query(Article)
        .orderBy((a, q) => q.sql`${a.embedding} <-> ${target}`)
        .range(0, 2);
      expect((await nearest.execute()).map(({ embedding }) => embedding)).toEqual([points[1], points[0]]);
      expect(await nearest.select((a, q) => q.sql`${a.embedding} <-> ${target}`).execute()).toEqual([0.5, 1]);
      expect((await nearest.toQuery().explain()).plan).toContain('Index Scan using article_near');
    } finally {
      await remove();
    }
  });
});
