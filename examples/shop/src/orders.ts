import { toPlain, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { Hono } from 'hono';
import { z } from 'zod';
import { audited } from './audit.js';
import { Job, Order, OrderLine, Product } from './model.js';
import { bodyOf, pageOf, refusal } from './requests.js';

const ORDER = z.strictObject({
  email: z.string(),
  lines: z
    .array(z.strictObject({ sku: z.string(), quantity: z.int().min(1).max(10_000) }))
    .min(1)
    .max(100),
});

async function placeOrder(pm: PersistenceManager, { email, lines }: z.infer<typeof ORDER>): Promise<Order> {
  const order = pm.create(Order, { email });
  // Orders that lock their products in the same order cannot deadlock each other.
  for (const { sku, quantity } of lines.toSorted((a, b) => (a.sku < b.sku ? -1 : 1))) {
    const products = pm.query(Product).where((p) => p.sku.eq(sku));
    const sold = await products.where((p) => p.stock.gte(quantity)).update((p) => ({ stock: p.stock.minus(quantity) }));
    if (sold === 0) throw refusal(409, 'OUT_OF_STOCK', `There are not ${quantity} of ${sku} in stock.`);
    const [product] = await products.execute();
    pm.create(OrderLine, { order, product, quantity, price: product.price });
  }
  // The job is stored with the order or not at all, so no confirmation is lost or sent for nothing.
  pm.create(Job, { order });
  return order;
}

export function orderRoutes(pmf: PersistenceManagerFactory): Hono {
  const app = new Hono();

  app.post('/', async (c) => {
    const wanted = await bodyOf(c, ORDER);
    return c.json(toPlain(await audited(pmf, (pm) => placeOrder(pm, wanted)), 'lines.product'), 201);
  });

  app.get('/', async (c) => {
    const orders = pmf
      .current()
      .query(Order)
      .orderBy((o) => o.placedAt.desc());
    const { items, next } = await orders.fetch('lines').page(pageOf(c));
    return c.json({ items: items.map((order) => toPlain(order, 'lines')), next });
  });

  app.get('/:id', async (c) => {
    const order = await pmf.current().getObjectById(Order, c.req.param('id'), { fetch: ['lines.product'] });
    return c.json(toPlain(order, 'lines.product'));
  });

  return app;
}
