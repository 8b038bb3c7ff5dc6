import assert from 'node:assert/strict';
import { field, persistent, QueryError, type Clause, type Condition } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { make } from '../../objects.js';
import { Trial } from './trial.js';

type Attrs = {
  color?: string;
  sale?: boolean;
  size?: { eu: number; max?: number };
  labels?: string[];
  parts?: { name: string; count: number }[];
  stock?: Record<string, number>;
};

class Shoe {
  name = '';
  attrs: Attrs | null = null;
  tags: string[] = [];
}
persistent(Shoe, { name: field.string(), attrs: field.json<Attrs>({ nullable: true }), tags: field.json<string[]>() });

const SHOES: Partial<Shoe>[] = [
  { attrs: { color: 'red', sale: true, size: { eu: 42, max: 44 }, labels: ['new'] }, tags: ['sale', 'Red'] },
  { attrs: { color: 'Red ', sale: false, size: { eu: 9.5 }, parts: [{ name: 'lace', count: 2 }] }, tags: ['x'] },
  { attrs: { color: 'red', size: { eu: 100 }, stock: { c: 3 }, labels: ['newer'] } },
  { attrs: { color: 7, sale: 'true', size: { eu: '43' }, labels: { 0: 'new' } } as never, tags: 'sale' as never },
  { attrs: { color: null, size: [42] } as never, tags: [null, 1, true] as never },
  {},
];

/** They are named a, b, c and so on. */
function shoes(kit: Kit, values = SHOES): Promise<Trial> {
  return Trial.of(
    kit,
    [Shoe],
    values.map((each, i) => make(Shoe, { name: 'abcdefgh'[i], ...structuredClone(each) })),
  );
}

function finds(q: Trial, condition: Clause<Shoe, Condition>, names: string): Promise<void> {
  const found = names.split(' ').filter(Boolean);
  return q.gives(
    (pm) =>
      pm
        .query(Shoe)
        .where(condition)
        .orderBy((s) => s.name)
        .select((s) => s.name)
        .toQuery(),
    found,
  );
}

export const json = area('json', (anywhere) => {
  const define = anywhere.needing('jsonMembers');

  define('members', 'A member that is missing, or of another type than what it meets, is null', async (kit) => {
    const q = await shoes(kit);
    await q.finds('attrs.size.eu > 40', 'a c');
    await q.finds('!(attrs.size.eu > :n)', 'b', 40);
    await q.finds('attrs.size.eu == "43"', 'd');
    await q.finds('attrs.color == :color', 'a c', 'red');
    await q.finds('attrs.color != "red"', 'b');
    await q.finds('attrs.color == null', 'e f');
    await q.finds('attrs.sale', 'a');
    await q.finds('!attrs.sale', 'b');
    await q.finds('attrs.size.eu < attrs.size.max', 'a');
    await q.finds('attrs.color.toLowerCase().trim() == "red" && attrs.size.eu * 2 < 85', 'a b');
    await q.finds(':sizes.contains(attrs.size.eu)', 'a b', [42, 9.5, 43]);
  });

  define('typed', 'The typed builder follows the type of the field, whatever its members are named', async (kit) => {
    const q = await shoes(kit);
    await finds(q, (s) => s.attrs.size.eu.gt(40).and(s.tags.includes('sale')), 'a');
    await finds(q, (s) => s.attrs.size.max.eq(44).or(s.attrs.sale.eq(false)), 'a b');
    await finds(q, (s) => s.attrs.color.includes('ed ').or(s.attrs.labels.includes('new')), 'a b');
    await finds(q, (s) => s.attrs.stock.get(s.name).eq(3), 'c');
    await finds(q, (s) => s.attrs.color.concat(s.attrs.labels.get(0)).eq('rednew'), 'a');
    await q.gives(
      (pm) =>
        pm
          .query(Shoe)
          .where((s) => s.name.lt('d'))
          .select((s) => [s.attrs.size.eu.max(), s.attrs.color.min(), s.attrs.size.eu.sum()])
          .toQuery(),
      [[100, 'Red ', 151.5]],
    );
  });

  define('results', 'A member is selected as the JSON that it is', async (kit) => {
    const q = await shoes(kit);
    await q.computes('attrs.color', ['red', 'Red ', 'red', 7, null, null]);
    await q.computes('attrs.size', [{ eu: 42, max: 44 }, { eu: 9.5 }, { eu: 100 }, { eu: '43' }, [42], null]);
    await q.computes('attrs.sale.orElse(false)', [true, false, false, false, false, false]);
    await q.computes('(double) attrs.size.eu', [42, 9.5, 100, null, null, null]);
  });

  define('order', 'Members sort as numbers, then strings, then booleans, and group by their values', async (kit) => {
    const q = await shoes(kit);
    await q.gives('select name from Shoe order by attrs.size.eu, name', [...'bacdef']);
    await q.gives('select name from Shoe order by attrs.size.eu desc, name', [...'efdcab']);
    const counts = [
      [7, 1],
      ['Red ', 1],
      ['red', 2],
      [null, 2],
    ];
    await q.gives('select attrs.color, count(this) from Shoe group by attrs.color order by attrs.color', counts);
    await q.gives('select distinct attrs.color from Shoe', [7, 'Red ', 'red', null]);
    await q.gives('select count(this) from Shoe group by attrs.color having attrs.color == "red"', [2]);
    await q.gives('select count(distinct attrs.color), count(attrs.size) from Shoe', [[3, 5]]);
  });

  define('arrays', 'An array has contains, size and get, and other JSON is an empty one', async (kit) => {
    const q = await shoes(kit);
    await q.finds('tags.contains("sale")', 'a');
    await q.finds('!attrs.labels.contains(:label)', 'b c d e f', 'new');
    await q.finds('tags.contains(1) && tags.contains(true) && !tags.contains("1")', 'e');
    await q.finds('tags.isEmpty()', 'c d f');
    await q.computes('tags.size()', [2, 1, 0, 0, 3, 0]);
    await q.computes('tags.length', [2, 1, 0, 4, 3, 0]);
    await q.computes('tags.get(0)', ['sale', 'x', null, null, null, null]);
    await q.finds('attrs.labels.get(:at) == "new"', 'a', 0);
    for (const at of [-1, 2 ** 40]) await q.finds('tags.get(:at) != null', '', at);
  });

  anywhere.needing('jsonElements')(
    'elements',
    'Variables and subqueries range over the elements of an array',
    async (kit) => {
      const q = await shoes(kit);
      await q.finds('attrs.parts.contains(p) && p.name == "lace" && p.count > 1', 'b');
      await q.finds('tags.contains(null)', 'e');
      await q.gives('select t, count(this) from Shoe where tags.contains(t) && name < "c" group by t', [
        ['Red', 1],
        ['sale', 1],
        ['x', 1],
      ]);
      await finds(q, (s) => s.tags.some((tag) => tag.startsWith('R')), 'a');
      await finds(q, (s) => s.attrs.labels.every((label) => label.eq('new')), 'a b d e f');
      await finds(q, (s) => s.attrs.parts.aggregate((part) => part.count.sum()).eq(2), 'b');
    },
  );

  define('keys', 'Any name and any string is taken as it is, and never becomes SQL', async (kit) => {
    const keys = [`a'b`, 'a"b', 'a.b', 'a\\b', '$', '*', '0', '[0]', 'É', 'é😀', 'a b', 'a\nb', 'length', `'); --`];
    const stock = Object.fromEntries(keys.map((key) => [key, key]));
    const q = await shoes(kit, [
      { attrs: { stock } as never, tags: keys },
      { attrs: { stock: { a: { b: 1 } } } as never },
    ]);
    const sent = await kit.statements(async () => {
      for (const key of keys) await q.finds('attrs.stock.get(:key) == :key && tags.contains(:key)', 'a', key);
    });
    assert.equal(new Set(sent.map(({ sql }) => sql).filter((sql) => /json/i.test(sql))).size, 1);
    for (const key of ['A.B', 'constructor', '__proto__']) await q.finds('attrs.stock.get(:key) != null', '', key);
  });

  anywhere('lacking', 'A database that cannot look inside JSON says so', async (kit) => {
    const { pmf } = await shoes(kit);
    const found = pmf.getPersistenceManager().newQuery(Shoe, 'attrs.color == "red"').count();
    if (!pmf.getStoreManager().getDatabaseAdapter().lacks.includes('jsonMembers')) assert.equal(await found, 2);
    else await rejects(found, QueryError, 'INVALID_QUERY', 'jsonMembers');
  });
});
