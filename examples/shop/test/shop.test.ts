import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { databases } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';
import { createApp } from '../src/app.js';
import { openDatabase } from '../src/database.js';
import { runDueJobs } from '../src/jobs.js';
import { addSampleData, sampleKeyOf } from '../src/sample-data.js';

describe.each(databases)('the shop on $name', (database) => {
  const scratch = scratchDatabase(database);
  let pmf, app, sandbox;

  beforeAll(async () => {
    pmf = await openDatabase(scratch.url);
    await addSampleData(pmf);
    app = createApp(pmf);
  });
  afterAll(() => pmf.close());

  const clientOf = (slug) => async (method, path, body) => {
    const headers = { authorization: `Bearer ${sampleKeyOf(slug)}` };
    const response = await app.request(path, { method, headers, body: body && JSON.stringify(body) });
    return { status: response.status, body: response.status === 204 ? null : await response.json() };
  };
  const [tea, garden] = [clientOf('tea'), clientOf('garden')];
  const productsOf = async (client, query = '') => (await client('GET', `/products${query}`)).body.items;
  const product = async (client, sku) => (await productsOf(client)).find((each) => each.sku === sku);
  const order = (...lines) =>
    tea('POST', '/orders', { email: 'ada@example.org', lines: lines.map(([sku, quantity]) => ({ sku, quantity })) });

  describe('in a sandbox', () => {
    beforeEach(async () => void (sandbox = await pmf.sandbox()));
    afterEach(() => sandbox.close());

    it('knows a shop by its key, and never shows the hash', async () => {
      expect((await tea('GET', '/')).body).toEqual({ slug: 'tea', name: 'The Tea House' });
      expect((await clientOf('nobody')('GET', '/products')).status).toBe(401);
    });

    it("keeps each shop from the other's products", async () => {
      const { id } = await product(tea, 'pot');
      expect((await productsOf(garden)).map(({ name }) => name)).toEqual(['Flower pot', 'Trowel']);
      for (const [method, body] of [['GET'], ['PATCH', { price: '0.01' }], ['DELETE']])
        expect((await garden(method, `/products/${id}`, body)).status).toBe(404);
      expect((await product(tea, 'pot')).price).toBe('39.00');
    });

    it('searches and pages', async () => {
      expect((await productsOf(tea, '?q=GREEN')).map(({ sku }) => sku)).toEqual(['sencha']);
      const first = (await tea('GET', '/products?size=2')).body;
      const second = (await tea('GET', `/products?size=2&after=${first.next}`)).body;
      expect([...first.items, ...second.items].map(({ sku }) => sku)).toEqual(['assam', 'sencha', 'pot']);
      expect(second.next).toBeNull();
      expect((await tea('GET', '/products?after=damaged')).status).toBe(422);
    });

    it('names every bad field, and a SKU that is taken', async () => {
      const bad = await tea('POST', '/products', { sku: 'Not Fine', name: '', price: '-1.00' });
      expect([bad.status, bad.body.fields]).toEqual([422, ['sku', 'name', 'price']]);
      const taken = await tea('POST', '/products', { sku: 'assam', name: 'Another', price: '1.00' });
      expect([taken.status, taken.body.fields]).toEqual([409, ['sku']]);
      expect((await tea('POST', '/products', { shop: 'garden' })).status).toBe(400);
      expect(await productsOf(tea)).toHaveLength(3);
    });

    it('records changes with their old values', async () => {
      const before = await product(tea, 'assam');
      const { body } = await tea('PATCH', `/products/${before.id}`, { price: '5.90', name: 'Assam' });
      expect([body.createdAt, body.updatedAt > before.updatedAt]).toEqual([before.createdAt, true]);
      const [entry] = (await tea('GET', '/audit')).body.items;
      expect([entry.subject, entry.changes]).toEqual([before.id, { price: { from: '5.20', to: '5.90' } }]);
      expect((await garden('GET', '/audit')).body.items).toEqual([]);
    });

    it('takes the stock of a whole order, or of none of it', async () => {
      expect((await order(['assam', 5], ['pot', 4])).body.code).toBe('OUT_OF_STOCK');
      const placed = await order(['assam', 5], ['pot', 3]);
      expect([placed.status, placed.body.lines.map(({ price }) => price)]).toEqual([201, ['5.20', '39.00']]);
      const { id } = await product(tea, 'pot');
      expect((await tea('POST', `/products/${id}/deliveries`, { quantity: 2 })).body.stock).toBe(2);
      expect([(await product(tea, 'assam')).stock, (await product(garden, 'pot')).stock]).toEqual([35, 15]);
      expect((await tea('GET', '/orders')).body.items).toHaveLength(1);
    });

    it('keeps a deleted product in its orders, and frees its SKU', async () => {
      const { body: placed } = await order(['pot', 1]);
      expect((await tea('DELETE', `/products/${placed.lines[0].product.id}`)).status).toBe(204);
      expect((await order(['pot', 1])).status).toBe(409);
      expect((await tea('GET', `/orders/${placed.id}`)).body.lines[0].product.name).toBe('Teapot');
      expect((await tea('POST', '/products', { sku: 'pot', name: 'Glass teapot', price: '25.00' })).status).toBe(201);
    });

    it('takes prices from a feed, and leaves alone what it does not change', async () => {
      const before = await product(tea, 'assam');
      const feed = [
        ['pot', '35.00'],
        ['assam', '5.20'],
        ['oolong', '9.10'],
      ].map(([sku, price]) => ({ sku, name: sku, price }));
      expect((await tea('PUT', '/products/prices', feed)).status).toBe(204);
      const prices = (await productsOf(tea)).map(({ name, price }) => `${name} ${price}`);
      expect(prices).toEqual(['Assam 5.20', 'oolong 9.10', 'Sencha 7.50', 'Teapot 35.00']);
      expect([await product(tea, 'assam'), (await product(garden, 'pot')).price]).toEqual([before, '12.00']);
    });

    it('confirms an order once, and puts off a job that fails', async () => {
      const { body: placed } = await order(['assam', 1]);
      const sent = [];
      const send = ({ shop, email }) => void sent.push(`${shop.name} ${email}`);
      expect([await runDueJobs(pmf, send), await runDueJobs(pmf, send)]).toEqual([1, 0]);
      expect(sent).toEqual(['The Tea House ada@example.org']);
      expect((await tea('GET', `/orders/${placed.id}`)).body.state).toBe('confirmed');
      await order(['assam', 1]);
      expect([await runDueJobs(pmf, () => Promise.reject(new Error())), await runDueJobs(pmf, send)]).toEqual([1, 0]);
    });
  });

  // Transactions take turns in a sandbox, so a race needs the real thing.
  it('sells 20 items to 30 racing buyers exactly once each', async () => {
    const answers = await Promise.all(Array.from({ length: 30 }, () => order(['sencha', 1])));
    const count = (wanted) => answers.filter(({ status }) => status === wanted).length;
    expect([count(201), count(409), (await product(tea, 'sencha')).stock]).toEqual([20, 10, 0]);
  });
});
