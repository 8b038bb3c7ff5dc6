// `tsdo pull` on checks, computed and full-text indexes, and the column types that a model must ask for.
import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres } from '../../../test/support/databases.js';
import { pulled } from './foreign/pulled.js';
import { workspace } from './workspace.js';

describe.each(databases)('pull of declarations on $name', (database) => {
  it('declares the checks and indexes that others made, and notes those that have no JDOQL', async () => {
    const indexes = `CREATE UNIQUE INDEX one_open ON ware (code) WHERE state = 'open' AND price IS NOT NULL;
      CREATE INDEX by_name ON ware (state, lower(code))`;
    const { source, warnings, json } = await pulled(
      database,
      `CREATE TABLE ware (id int PRIMARY KEY, code varchar(9) NOT NULL, state varchar(9) NOT NULL, stock int, price decimal(8, 2),
        CONSTRAINT in_stock CHECK (stock BETWEEN -1 AND 9 OR price * 2 > 1.5),
        CONSTRAINT known CHECK (state IN ('open', 'shut')),
        CONSTRAINT odd CHECK (code LIKE 'A%'));
      ${database === mysqlServer ? '' : indexes}`,
    );
    expect(source).toContain(`in_stock: 'stock >= -1 && stock <= 9 || price * 2 > 1.5'`);
    expect(source).toContain(`known: 'state == "open" || state == "shut"'`);
    expect(warnings).toContain('The check odd of ware is not declared');
    if (database !== mysqlServer) {
      expect(source).toContain(
        `{ fields: ['code'], where: 'state == "open" && price != null', unique: true, existing: 'one_open' }`,
      );
      expect(source).toContain(`{ fields: ['state'], expression: 'code.toLowerCase()', existing: 'by_name' }`);
    }
    expect(await json('schema', 'diff', '--model', 'model.ts')).toEqual([]);
  });

  it('gives back those that TSDO made, so that nothing differs', async () => {
    const own = await workspace(database);
    await own.model({
      Ware: [
        'name: field.string(), notes: field.text(), stock: field.int()',
        `{ search: ['name', 'notes'], checks: { inStock: 'stock >= 0' },
          indexes: [{ fields: 'name', where: 'stock > 0', unique: true }, { expression: 'name.toLowerCase()', unique: true }] }`,
      ],
    });
    await own.migrate();
    const source = await own.tsdo('pull');
    for (const part of [
      `search: ['name', 'notes']`,
      `'stock >= 0'`,
      `where: 'stock > 0'`,
      `expression: 'name.toLowerCase()'`,
    ])
      expect(source).toContain(part);
    await own.write('pulled.ts', source);
    expect(await own.json('schema', 'diff', '--model', 'pulled.ts')).toEqual([]);
  });

  it.runIf(database === postgres)('asks for the native types', async () => {
    const { source, json, query } = await pulled(
      database,
      `CREATE TYPE mood AS ENUM ('ok', 'sad');
      CREATE TABLE thing (id int PRIMARY KEY, mood mood NOT NULL CHECK (mood <> 'sad'), data jsonb NOT NULL, address inet NOT NULL,
        name text COLLATE "und-x-icu" NOT NULL, huge bigint[] NOT NULL, prices numeric(6, 2)[] NOT NULL, grid int[] NOT NULL);
      INSERT INTO thing VALUES (1, 'ok', '{}', '10.0.0.1', 'a', '{9007199254740993,NULL}', '{1.5}', '{{1},{2}}')`,
    );
    for (const part of [
      `field.enum(['ok', 'sad'], { storedAs: 'native' })`,
      `field.json({ storedAs: 'jsonb' })`,
      `field.text({ columnType: { postgres: 'inet' } })`,
      `field.text({ collation: 'unicode' })`,
      'field.array(field.bigint({ nullable: true }))',
      'field.array(field.decimal({ precision: 6, scale: 2 }))',
      'grid: field.json',
      'mood != "sad"',
    ])
      expect(source).toContain(part);
    expect(await query('select huge, prices from Thing')).toEqual([[[9007199254740993n, null], ['1.50']]]);
    expect(await json('schema', 'diff', '--model', 'model.ts')).toEqual([]);
  });
});
