import { honoErrors, honoMiddleware } from '@tsdo/http';
import { toPlain, type PersistenceManagerFactory } from '@tsdo/spec';
import { Hono, type Context } from 'hono';
import { shopWithKey } from './api-keys.js';
import { AuditEntry, Shop } from './model.js';
import { orderRoutes } from './orders.js';
import { productRoutes } from './products.js';
import { pageOf, refusal } from './requests.js';

type Env = { Variables: { shop: string } };

export function createApp(pmf: PersistenceManagerFactory): Hono<Env> {
  const app = new Hono<Env>();
  app.onError(honoErrors());

  app.use(async (c, next) => {
    const shop = await shopWithKey(pmf, c.req.header('authorization')?.replace(/^Bearer /, '') ?? '');
    if (!shop) throw refusal(401, 'UNAUTHORIZED', 'Send the key of a shop, as Authorization: Bearer <key>.');
    c.set('shop', shop.slug);
    await next();
  });
  // From here on, no query needs to mention the shop, and none can reach another.
  app.use(honoMiddleware<Context<Env>>(pmf, { tenant: (c) => c.get('shop') }));

  app.get('/', async (c) => c.json(toPlain(await pmf.current().getObjectById(Shop, { slug: c.get('shop') }))));
  app.route('/products', productRoutes(pmf));
  app.route('/orders', orderRoutes(pmf));
  app.get('/audit', async (c) => {
    const { items, next } = await pmf
      .current()
      .query(AuditEntry)
      .orderBy((e) => e.at.desc())
      .page(pageOf(c));
    return c.json({ items: items.map((entry) => toPlain(entry)), next });
  });
  return app;
}
