import { toPlain, type PersistenceManagerFactory } from '@tsdo/spec';
import { Hono } from 'hono';
import { z } from 'zod';
import { audited } from './audit.js';
import { Product } from './model.js';
import { bodyOf, pageOf } from './requests.js';

const PRODUCT = z.strictObject({
  sku: z.string(),
  name: z.string(),
  price: z.string(),
  description: z.string().optional(),
  stock: z.number().optional(),
});
const PRICE_FEED = z.array(PRODUCT.pick({ sku: true, name: true, price: true })).max(100_000);
const DELIVERY = z.strictObject({ quantity: z.int().positive() });

export function productRoutes(pmf: PersistenceManagerFactory): Hono {
  const app = new Hono();

  app.get('/', async (c) => {
    const products = pmf.current().query(Product);
    const words = c.req.query('q');
    const { items, next } = await (words ? products.search(words) : products.orderBy((p) => p.name)).page(pageOf(c));
    return c.json({ items: items.map((product) => toPlain(product)), next });
  });

  app.get('/:id', async (c) => c.json(toPlain(await pmf.current().getObjectById(Product, c.req.param('id')))));

  app.post('/', async (c) => {
    const values = await bodyOf(c, PRODUCT);
    return c.json(toPlain(await audited(pmf, (pm) => pm.create(Product, values))), 201);
  });

  app.patch('/:id', async (c) => {
    const patch = await bodyOf(c, PRODUCT.partial());
    const product = await audited(pmf, async (pm) =>
      pm.assign(await pm.getObjectById(Product, c.req.param('id')), patch),
    );
    return c.json(toPlain(product));
  });

  app.delete('/:id', async (c) => {
    await audited(pmf, async (pm) => pm.deletePersistent(await pm.getObjectById(Product, c.req.param('id'))));
    return c.body(null, 204);
  });

  // Deliveries and sales of one product may race, and none of them has to be run again.
  app.post('/:id/deliveries', async (c) => {
    const { quantity } = await bodyOf(c, DELIVERY);
    const product = await audited(pmf, async (pm) => {
      const found = await pm.getObjectById(Product, c.req.param('id'));
      pm.increment(found, 'stock', quantity);
      return found;
    });
    return c.json(toPlain(product));
  });

  // A supplier's whole list: new products are added, and the others get their new prices.
  app.put('/prices', async (c) => {
    const rows = await bodyOf(c, PRICE_FEED);
    await pmf.transaction((pm) => pm.upsert(Product, rows, { on: ['sku'], update: ['price'] }), { retries: 3 });
    return c.body(null, 204);
  });

  return app;
}
