import assert from 'node:assert/strict';
import { QueryError, type Page, type PersistenceManager, type Query } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Specimen } from './models.js';
import { Trial } from './trial.js';

/** Few values of each kind, so that there are ties, and nulls among them. */
function specimens(kit: Kit): Promise<Trial> {
  const values = Array.from({ length: 11 }, (_, i) => ({
    int: [2, null, 1][i % 3],
    text: [`é'`, null, 'B', ''][i % 4],
    big: [2n ** 60n, 2n ** 60n + 1n][i % 2],
    decimal: ['10.5', '9.25', null, '-1', '9.25'][i % 5],
    double: i % 2 ? 0.1 : 1 / 3,
    date: i % 4 ? new Date(i % 3) : null,
    flag: i > 6,
  }));
  return Trial.specimens(kit, ...values);
}

/** Reads all pages forwards, and then from the last one backwards. */
async function checkPages(query: Query, size: number, where: string): Promise<void> {
  const all = await query.execute();
  const pages: Page<unknown>[] = [await query.page({ size })];
  for (let after = pages[0].next; after && pages.length <= all.length; after = pages.at(-1)!.next) {
    assert.match(after, /^[\w-]+$/);
    pages.push(await query.page({ size, after }));
  }
  assert.deepEqual(
    pages.flatMap(({ items }) => items),
    all,
    where,
  );
  assert.deepEqual([pages.length, pages[0].previous], [Math.ceil(all.length / size), null], where);
  for (let i = pages.length - 1; i > 0; i--)
    assert.deepEqual(await query.page({ size, before: pages[i].previous }), pages[i - 1], where);
}

export const pages = area('pages', (define) => {
  define('orderings', 'Pages give each result once, both ways, over ties, nulls and mixed directions', async (kit) => {
    const q = await specimens(kit);
    const orderings = [
      'name desc',
      'this.int',
      'this.int desc, text',
      'text nulls first, this.int desc nulls last',
      'big, decimal desc',
      'date desc nulls last, flag, this.double',
      'text.length() + 1 desc',
    ];
    for (const ordering of orderings)
      await q.both(`select name from Specimen order by ${ordering}`, (query, where) => checkPages(query, 3, where));
    await checkPages(q.pmf.getPersistenceManager().newQuery(Specimen), 11, 'Without an ordering');
  });

  define('groups', 'Grouped and distinct results have pages too', async (kit) => {
    const q = await specimens(kit);
    for (const text of [
      'select distinct decimal from Specimen',
      'select text, count(this) from Specimen group by text',
    ])
      await q.both(text, (query, where) => checkPages(query, 2, where));
  });

  define('changes', 'A cursor keeps its place while rows come and go, its own included', async (kit) => {
    const { pmf } = await specimens(kit);
    const names = (
      pm: PersistenceManager,
      options: { after?: string | null; before?: string | null },
    ): Promise<Page<string>> =>
      pm
        .query(Specimen)
        .orderBy((s) => s.name)
        .select((s) => s.name)
        .page({ size: 3, ...options });
    const { next } = await pmf.scope((pm) => names(pm, {}));
    await pmf.transaction(async (pm) => {
      await pm.newQuery(Specimen, 'name == "a" || name == "c"').deletePersistentAll();
      const second = await names(pm, { after: next });
      assert.deepEqual(second.items, ['d', 'e', 'f']);
      const first = await names(pm, { before: second.previous });
      assert.deepEqual([first.items, first.previous], [['b'], null]);
      await pm.newQuery(Specimen, 'name > "f"').deletePersistentAll();
      const empty = await names(pm, { after: second.next });
      assert.deepEqual([empty.items, empty.next], [[], null]);
      assert.deepEqual((await names(pm, { before: empty.previous })).items, second.items);
    });
  });

  define('seeks', 'A later page is one statement that skips no rows, and binds its cursor', async (kit) => {
    const query = (await specimens(kit)).pmf
      .getPersistenceManager()
      .newQuery(Specimen, 'name > :least')
      .setOrdering('name');
    const sent = await kit.statements(async () => {
      let page = await query.page({ size: 2 }, 'a');
      for (let i = 0; i < 2; i++) page = await query.page({ size: 2, after: page.next }, { least: 'a' });
      assert.deepEqual(
        page.items.map(({ name }) => name),
        ['f', 'g'],
      );
    });
    assert.deepEqual([sent.length, sent[1].sql], [3, sent[2].sql]);
    assert.doesNotMatch(sent[2].sql, /offset/i);
  });

  define(
    'bad-cursor',
    'A cursor that is damaged or of another ordering is refused before anything is sent',
    async (kit) => {
      const all = (await specimens(kit)).pmf.getPersistenceManager().query(Specimen);
      const query = all.orderBy((s) => s.name);
      const cursor = (await query.page({ size: 2 })).next!;
      const refused = (page: Promise<unknown>, mention: string): Promise<unknown> =>
        rejects(
          page,
          QueryError,
          /damaged|another ordering/.test(mention) ? 'INVALID_CURSOR' : 'INVALID_QUERY',
          mention,
        );
      const sent = await kit.statements(async () => {
        const changed = [...cursor].map(
          (each, i) => `${cursor.slice(0, i)}${each === 'a' ? 'b' : 'a'}${cursor.slice(i + 1)}`,
        );
        for (const after of ['', `' OR 1=1 --`, cursor.slice(0, -1), `${cursor}A`, ...changed])
          await refused(query.page({ size: 2, after }), 'damaged');
        await refused(all.orderBy((s) => s.name.desc()).page({ size: 2, after: cursor }), 'another ordering');
        await refused(all.orderBy((s) => s.text).page({ size: 2, before: cursor }), 'another ordering');
        await refused(query.page({ size: 2, after: cursor, before: cursor }), 'not both');
        await refused(query.range(0, 5).page({ size: 2 }), 'range');
        for (const size of [0, 1.5, '2' as never]) await refused(query.page({ size }), 'size');
      });
      assert.deepEqual(sent, []);
    },
  );
});
