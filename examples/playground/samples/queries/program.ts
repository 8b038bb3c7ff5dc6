import { getPersistenceManagerFactory } from '@tsdo/pglite';
import { Book, Product } from './model.js';

const pmf = await getPersistenceManagerFactory({ url: 'pglite:memory', classes: [Product], schema: 'create' });
await pmf.transaction((pm) =>
  pm.makePersistentAll([
    Object.assign(new Product(), { name: 'Pencil', price: '0.10' }),
    Object.assign(new Book(), { name: 'Atlas', price: '30.20', pages: 320 }),
  ]),
);

await pmf.scope(async (pm) => {
  // A query for products finds books too.
  const typed = pm.query(Product).where((product) => product.price.gt('1.00'));
  console.log(await typed.execute());

  // The same language as text. Decimals are exact.
  const [total] = await pm.newQuery(Product).setResult('sum(price)').execute();
  console.log('Total:', total);
});
await pmf.close();
