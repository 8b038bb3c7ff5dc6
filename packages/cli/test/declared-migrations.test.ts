// Partial and expression indexes, checks and schemas, through migrations.
import { randomBytes } from 'node:crypto';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, postgres, sqlite } from '../../../test/support/databases.js';
import { workspace } from './workspace.js';

const FIELDS = 'name: field.string(), stock: field.int()';
const DECLARED = `{
  indexes: [{ fields: 'stock', where: 'stock > 5', unique: true }, { expression: 'name.toLowerCase()', unique: true }],
  checks: { inStock: 'stock >= 0' },
}`;

const refusal = (promise) =>
  promise.then(
    () => 'stored',
    ({ code }) => code,
  );

describe.each(databases)('declarations in migrations on $name', (database) => {
  const outcomes = async ({ store }, name = 'name') => [
    await refusal(store('Product', { [name]: 'ÉA', stock: 0 })),
    await refusal(store('Product', { [name]: 'b', stock: 9 })),
    await refusal(store('Product', { [name]: 'c', stock: -1 })),
  ];
  const REFUSED = ['UNIQUE_VIOLATION', 'UNIQUE_VIOLATION', 'CHECK_VIOLATION'];

  it('adds indexes and checks, keeps them through changes of their columns, and drops them', async () => {
    const own = await workspace(database);
    await own.model({ Product: FIELDS });
    await own.migrate();
    await own.store('Product', { name: 'éa', stock: 9 });
    await own.model({ Product: [FIELDS, DECLARED] });
    expect(await own.json('schema', 'diff')).toHaveLength(3);
    await own.migrate();
    expect(await outcomes(own)).toEqual(REFUSED);

    const changed = `title: field.text({ renamedFrom: 'name' }), stock: field.long()`;
    await own.model({ Product: [changed, DECLARED.replace('name.', 'title.')] });
    await own.migrate();
    expect(await outcomes(own, 'title')).toEqual(REFUSED);
    await own.tsdo('migrate', 'down');
    await own.tsdo('migrate', 'up');

    await own.model({ Product: changed });
    await own.migrate();
    await own.tsdo('migrate', 'down');
    expect(await outcomes(own, 'title')).toEqual(REFUSED);
    await own.tsdo('migrate', 'up');
    expect(await outcomes(own, 'title')).toEqual(['stored', 'stored', 'stored']);
  });

  it.each([`{}`, `{ primaryKey: 'name' }`])(
    'keeps a full-text index current through changes of a class with %s',
    async (key) => {
      const own = await workspace(database);
      const found = () => own.query('select stock from Product where search("red") order by stock');
      const model = (fields, options) => own.model({ Product: [fields, `{ ...${key}, ${options} }`], Other: FIELDS });
      await model(FIELDS, '');
      await own.migrate();
      await own.store('Product', { name: 'Red hat', stock: 1 });
      await model(FIELDS, `search: 'name'`);
      await own.migrate();
      await own.store('Product', { name: 'red shoes', stock: 2 });
      const more = `name: field.string(), stock: field.long(), notes: field.text({ nullable: true })`;
      await model(more, `search: 'name'`);
      await own.migrate();
      await own.store('Product', { name: 'red sock', stock: 3 }, { name: 'bag', notes: 'red', stock: 4 });
      expect(await found()).toEqual([1, 2, 3]);
      await model(more, `search: ['name', 'notes']`);
      await own.migrate();
      expect(await found()).toEqual([1, 2, 3, 4]);
      await own.tsdo('migrate', 'down');
      await model(more, `search: 'name'`);
      expect([await own.json('schema', 'diff'), await found()]).toEqual([[], [1, 2, 3]]);

      const target = await workspace(sqlite);
      await own.tsdo('copy', '--to', target.url);
      expect(
        await own.query('select stock from Product where search("hat")', { on: { ...sqlite, url: target.url } }),
      ).toEqual([1]);
      await model(more, `search: ['name', 'notes']`);
      await own.tsdo('migrate', 'up');
      await own.model({ Other: FIELDS });
      await own.migrate('--allow-data-loss');
      await own.tsdo('migrate', 'down');
      await model(more, `search: ['name', 'notes']`);
      expect([await own.json('schema', 'diff'), await found()]).toEqual([[], []]);
    },
  );

  it('brings them back with a table that was dropped', async () => {
    const own = await workspace(database);
    await own.model({ Product: [FIELDS, DECLARED], Other: FIELDS });
    await own.migrate();
    await own.model({ Other: FIELDS });
    await own.migrate('--allow-data-loss');
    await own.tsdo('migrate', 'down');
    await own.model({ Product: [FIELDS, DECLARED], Other: FIELDS });
    expect(await own.json('schema', 'diff')).toEqual([]);
  });

  it('holds other programs to its checks, and indexes what they write', async () => {
    const own = await workspace(database);
    const fields = 'id: field.int(), name: field.string(), price: field.decimal({ precision: 8, scale: 2 })';
    const options = `{ primaryKey: 'id', search: 'name', indexes: [{ expression: 'name.toLowerCase()' }],
      checks: { named: 'name.length() > 1', priced: 'price >= 9.5' } }`;
    await own.model({ Product: [fields, options] });
    await own.migrate();
    const insert = (values) => own.sql(`INSERT INTO product (id, name, price) VALUES (1, ${values})`);
    await expect(insert(`'é', '10.00'`)).rejects.toThrow('named');
    await expect(insert(`'hat', '9.49'`)).rejects.toThrow('priced');
    await insert(`'Red hat', '10.00'`);
    expect(await own.query('select id from Product where search("hat")')).toEqual([1]);
    expect(await own.tsdo('pull')).toMatch(/name\.length\(\) > 1[^]*price >= 9\.5/);
  });

  it('refuses a check that rows break, before it changes anything', async () => {
    const own = await workspace(database);
    await own.model({ Product: FIELDS });
    await own.migrate();
    await own.store('Product', { name: 'a', stock: -1 });
    await own.model({ Product: [FIELDS, DECLARED] });
    expect(await own.fails(1, 'migrate', 'new')).toMatch(/break the check 'inStock'.*1 found/);
  });

  it('moves tables into a schema with their rows, changes them there, and moves them back', async () => {
    const schema = `tsdo_test_${randomBytes(6).toString('hex')}`;
    const own = await workspace(database);
    onTestFinished(async () => {
      if (database === postgres) await own.sql(`DROP SCHEMA IF EXISTS ${schema} CASCADE`);
      else if (database !== sqlite) await own.sql(`SET foreign_key_checks = 0; DROP DATABASE IF EXISTS ${schema}`);
    });
    const model = (options, more = '') => ({
      Product: [
        `${FIELDS}, tags: field.list(field.string()), maker: field.ref(() => Maker, { nullable: true })${more}`,
        options,
      ],
      Maker: 'best: field.ref(() => Product, { nullable: true })',
    });
    await own.model(model('{}'));
    await own.migrate();
    await own.store('Product', { name: 'éa', stock: 9, tags: ['x'] });
    await own.model(model(`{ schema: '${schema}' }`));
    await own.migrate();
    await own.model(model(`{ schema: '${schema}', ...${DECLARED} }`, ', size: field.int({ default: 1, index: true })'));
    await own.migrate();
    expect(await outcomes(own)).toEqual(REFUSED);
    expect(await own.query('select name from Product where tags.contains("x")')).toEqual(['éa']);
    await own.tsdo('migrate', 'down');
    await own.tsdo('migrate', 'down');
    await own.model(model('{}'));
    expect(await own.json('schema', 'diff')).toEqual([]);
    expect(await own.query('select name from Product')).toEqual(['éa']);
  });

  it.skipIf(database === sqlite)(
    `keeps a table whose class starts or stops naming the connection's schema`,
    async () => {
      const own = await workspace(database);
      const [schema] = /tsdo_test_\w+/.exec(own.url);
      for (const [stock, options] of ['{}', `{ schema: '${schema}' }`, '{}'].entries()) {
        await own.model({ Product: [`${FIELDS}, next: field.ref(() => Product, { nullable: true })`, options] });
        await own.migrate();
        await own.store('Product', { name: 'a', stock });
      }
      expect(await own.query('select stock from Product order by stock')).toEqual([0, 1, 2]);
    },
  );
});
