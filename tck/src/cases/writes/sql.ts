import assert from 'node:assert/strict';
import {
  getVersion,
  isDeleted,
  QueryError,
  UserError,
  ValidationError,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all } from '../../objects.js';
import { Maker, openShop, stored, Ware, ware } from './models.js';

function run(pmf: PersistenceManagerFactory, text: string, ...parameters: unknown[]): Promise<number> {
  return pmf.transaction((pm) => pm.newQuery('sql', text).executeUpdate(...parameters));
}

export const sqlWrites = area('sql-writes', (cases) => {
  const define = cases.needing('javax.jdo.query.SQL');

  define(
    'statements',
    'executeUpdate inserts, updates and deletes, counts the rows, and raises no version',
    async (kit) => {
      const pmf = await openShop(kit);
      const insert = 'insert into {Maker} ({Maker.name}, {Maker.rating}, {Maker.jdo_version}) values (?, ?, 1)';
      assert.equal(await run(pmf, insert, 'best', 9), 1);
      const rename = `update {Ware} set {Ware.name} = :name where {Ware.maker} in (select {Maker.name} from {Maker})`;
      assert.equal(await run(pmf, rename, { name: `o'; --` }), 2);
      assert.equal(await run(pmf, 'delete from {Ware} where {Ware.sku} in :skus', { skus: ['b', 'x'] }), 1);
      assert.deepEqual(await stored(pmf, Ware, 'name'), [`o'; --`, 'new']);
      assert.deepEqual((await all(pmf, Ware)).map(getVersion), [1, 1]);
      assert.deepEqual(await stored(pmf, Maker, 'rating'), [7, 9]);
    },
  );

  define(
    'values',
    'A value for a field is checked and stored as that field does, and others go as JSON',
    async (kit) => {
      const pmf = await openShop(kit);
      await run(pmf, 'update {Ware} set {Ware.facts} = :facts, {Ware.price} = :price', {
        facts: [1, 'a'],
        price: '3.5',
      });
      assert.deepEqual(
        [(await stored(pmf, Ware, 'facts'))[0], (await stored(pmf, Ware, 'price'))[0]],
        [[1, 'a'], '3.50'],
      );
      await rejects(run(pmf, 'update {Ware} set {Ware.price} = ?', '0.001'), ValidationError, 'INVALID_VALUE');
      await run(pmf, 'update {Ware} set {Ware.facts} = (:facts)', { facts: { deep: [{}] } });
      assert.deepEqual((await stored(pmf, Ware, 'facts'))[0], { deep: [{}] });
    },
  );

  define('affects', 'It affects the classes in its macros, or those of setAffects, or else all', async (kit) => {
    const pmf = await openShop(kit);
    const [table, stock] = ['{Ware}', '{Ware.stock}'].map((macro) =>
      pmf.getStoreManager().resolveIdentifierMacro(macro),
    );
    await pmf.transaction(async (pm) => {
      const [a, c] = [await ware(pm, 'a'), await ware(pm, 'c')];
      const query = pm.newQuery('sql', `update ${table} set ${stock} = ${stock} + 1`);
      await query.executeUpdate();
      assert.equal(a.stock, 2);
      await query.setAffects(Maker).executeUpdate();
      assert.equal(a.stock, 2);
      await query.setAffects(Ware).executeUpdate();
      assert.equal(a.stock, 4);
      await pm.newQuery('sql', 'update {Ware} set {Ware.jdo_version} = {Ware.jdo_version} + 1').executeUpdate();
      await pm.newQuery('sql', `delete from {Ware} where {Ware.sku} = 'c'`).executeUpdate();
      assert.deepEqual([isDeleted(a), isDeleted(c)], [false, true]);
      a.stock = 9;
    });
    assert.deepEqual(await stored(pmf, Ware, 'stock'), [9, 5]);
  });

  define('refused', 'It needs a transaction, is one statement, and cannot end the transaction', async (kit) => {
    const pmf = await openShop(kit);
    await rejects(
      pmf.scope((pm) => pm.newQuery('sql', 'delete from {Ware}').executeUpdate()),
      UserError,
      'NO_TRANSACTION',
    );
    for (const text of ['commit', 'delete from {Ware}; commit', ''])
      await rejects(run(pmf, text), QueryError, 'INVALID_QUERY', 'SQL query');
    const table = pmf.getStoreManager().getDatabaseAdapter().quote(`${kit.tablePrefix}own`);
    const failing = pmf.transaction(async (pm) => {
      await pm.query(Ware).delete();
      await pm.newQuery('sql', `create table ${table} (n int)`).executeUpdate();
      throw new QueryError('undo');
    });
    await rejects(failing, QueryError, 'INVALID_QUERY', kit.has('transactionalDdl') ? 'undo' : 'would commit');
    assert.deepEqual(await stored(pmf, Ware, 'sku'), ['a', 'b', 'c']);
    await run(pmf, `create table ${table} (n int)`);
    await run(pmf, `drop table ${table}`);
  });
});
