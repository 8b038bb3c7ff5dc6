// The column types that a model asks for, through migrations.
import { describe, expect, it } from 'vitest';
import { databases, postgres, sqlite } from '../../../test/support/databases.js';
import { workspace } from './workspace.js';

const PLAIN = `name: field.string(), attrs: field.json({ default: { bb: 1, a: 2 } }), state: field.enum(['new', 'sold'], { default: 'new' }),
  sizes: field.json(), words: field.json({ nullable: true }), code: field.text(), small: field.int()`;
const DECLARED = `name: field.string({ collation: 'unicode' }), attrs: field.json({ storedAs: 'jsonb', default: { bb: 1, a: 2 } }),
  state: field.enum(['new', 'sold'], { storedAs: 'native', default: 'new' }), sizes: field.array(field.int()),
  words: field.array(field.string(), { nullable: true }), code: field.text({ columnType: { postgres: 'inet', mysql: 'MEDIUMTEXT', default: 'CLOB' } }),
  small: field.int({ columnType: { postgres: 'int2' } })`;
const ROW = {
  name: 'É',
  attrs: { a: [1] },
  state: 'sold',
  sizes: [1, 2],
  words: ['[a]', '"\n'],
  code: '10.0.0.0/8',
  small: 7,
};

const typesOf = (own, table) =>
  own.transaction(async (pm) => {
    const columns = await pm.getPersistenceManagerFactory().getStoreManager().getColumnInfo(table);
    return Object.fromEntries(columns.map(({ name, type }) => [name, type]));
  });
const rowsOf = (own) =>
  own.transaction(async (pm, { Item }) => (await pm.newQuery(Item).execute()).map((each) => ({ ...each })));

describe.each(databases)('declared column types on $name', (database) => {
  it('changes columns to them and back, with their values', async () => {
    const own = await workspace(database);
    await own.model({ Item: PLAIN });
    await own.migrate();
    await own.store('Item', ROW);
    await own.model({ Item: DECLARED });
    await own.migrate();
    expect(await rowsOf(own)).toEqual([ROW]);
    if (database === postgres)
      expect(await typesOf(own, 'item')).toMatchObject({
        attrs: 'jsonb',
        state: 'enum',
        sizes: '_int4',
        code: 'inet',
        small: 'int2',
      });
    await own.tsdo('migrate', 'down');
    await own.model({ Item: PLAIN });
    expect(await own.json('schema', 'diff')).toEqual([]);
    expect(await rowsOf(own)).toEqual([ROW]);
  });

  it('makes a table with them, drops it, and makes it again', async () => {
    const own = await workspace(database);
    for (const model of [{ Item: DECLARED }, { Other: 'n: field.int()' }, { Item: DECLARED }]) {
      await own.model(model);
      await own.migrate('--allow-data-loss');
    }
    await own.store('Item', ROW);
    expect(await rowsOf(own)).toEqual([ROW]);
  });

  it.skipIf(database === sqlite)(
    'adds a value to an enum that others made, which validation misses until then',
    async () => {
      const own = await workspace(database);
      await own.sql(
        database === postgres
          ? `CREATE TYPE mood AS ENUM ('ok', 'sad'); CREATE TABLE item (id int PRIMARY KEY, mood mood NOT NULL)`
          : `CREATE TABLE item (id int PRIMARY KEY, mood enum('ok', 'sad') NOT NULL)`,
      );
      await own.sql(`INSERT INTO item VALUES (1, 'sad')`);
      const fields = `id: field.int(), mood: field.enum(['ok', 'glad', 'sad'], { default: 'glad' })`;
      await own.model({ Item: [fields, `{ primaryKey: 'id', version: false }`] });
      await expect(rowsOf(own)).rejects.toThrow(/Item.mood\) lacks 'glad'/);
      await own.migrate();
      await own.sql(`INSERT INTO item (id) VALUES (2)`);
      expect(await rowsOf(own)).toEqual([
        { id: 1, mood: 'sad' },
        { id: 2, mood: 'glad' },
      ]);
      expect((await typesOf(own, 'item')).mood).toBe('enum');
    },
  );

  it.skipIf(database === sqlite)('asks before a stated type rounds values', async () => {
    const own = await workspace(database);
    const price = (more) => ({ Item: `price: field.decimal({ precision: 8, scale: 2, ${more} })` });
    await own.model(price(''));
    await own.migrate();
    await own.store('Item', { price: '1.25' });
    await own.model(price(`columnType: 'decimal(8, 1)'`));
    expect(await own.fails(1, 'migrate', 'new')).toContain('would lose data');
  });
});
