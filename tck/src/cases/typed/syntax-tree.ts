import assert from 'node:assert/strict';
import { field, persistent, QueryError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { make } from '../../objects.js';
import { library } from './library.js';

class Order {
  Math = 0;
  order: Order | null = null;
}
class Group extends Order {}
persistent(Order, { Math: field.int(), order: field.ref(() => Order, { nullable: true }) }, { name: 'order' });
persistent(Group, {}, { name: 'group' });

export const typedTree = area('typed-tree', (define) => {
  define('keywords', 'A class may be named as a keyword or as a field, and a field as a class', async (kit) => {
    const pmf = await kit.open([Order, Group]);
    await pmf.transaction((pm) => pm.makePersistent(make(Order, { Math: 1, order: make(Group, { Math: -2 }) })));
    const orders = pmf.getPersistenceManager().query(Order);
    const referred = orders.where((o) => o.in(orders.select((other) => other.order))).select((o) => o.Math.abs());
    assert.deepEqual(await referred.execute(), [2]);
    const groups = orders.where((o) => o.instanceOf(Group)).select((o) => o.as(Group).Math);
    assert.deepEqual(await groups.execute(), [-2]);
    assert.deepEqual(await pmf.getPersistenceManager().newQuery(String(groups)).execute(), [-2]);
  });

  define('errors', 'An error names the field, and points into no text', async (kit) => {
    const { books } = await library(kit);
    const wrong = books.where((b) => b.pages.eq('1' as never));
    const error = await rejects(wrong.execute(), QueryError, 'INVALID_QUERY', 'Book.pages', `value for 'pages'`);
    assert.deepEqual([error.position, error.caret], [undefined, undefined]);
  });

  define('long-chain', 'A condition that is extended a thousand times counts as one level', async (kit) => {
    const { finds } = await library(kit);
    await finds(
      (b) => Array.from({ length: 1000 }, (_, i) => b.pages.eq(i + 200)).reduce((all, each) => all.or(each)),
      'Beta',
      'Gamma',
    );
  });

  define('mixed-numbers', 'Numbers of different kinds meet, and round keeps the kind', async (kit) => {
    const { books, finds } = await library(kit);
    const totals = books
      .range(0, 2)
      .select((b) => [
        b.price.asDecimal().times(b.pages),
        b.pages.times(b.price.asDecimal()).times('1.05').round(2),
        b.pages.times(0.5).round(),
      ]);
    assert.deepEqual(await totals.execute(), [
      ['10.00', '10.50', 50],
      ['41.00', '43.05', 103],
    ]);
    await finds((b) => b.price.asDecimal().gt(1).and(b.sold.lt(b.pages)), 'Gamma');
  });
});
