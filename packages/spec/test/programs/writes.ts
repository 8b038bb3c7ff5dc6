import type { PersistenceManager } from '@tsdo/spec';
import { expectTypeOf } from 'vitest';

declare class Size {
  width: number;
  height: number;
}
declare class Maker {
  name: string;
}
declare class Product {
  sku: string;
  stock: number;
  sold: bigint;
  price: string;
  state: 'draft' | 'listed';
  note?: string;
  maker: Maker | null;
  size: Size;
  seen: Date;
  describe(): string;
}
declare const pm: PersistenceManager;
declare const maker: Maker;

const products = pm.query(Product);
expectTypeOf(
  await products.update((p) => ({
    stock: p.stock.minus(1),
    sold: p.sold.plus(1n),
    price: p.price.asDecimal().times('1.05').round(2),
    state: 'listed',
    maker,
    size: { width: p.size.height },
    seen: new Date(),
    note: undefined,
  })),
).toEqualTypeOf<number>();
await products.update((p) => ({ maker: null, state: p.state, size: p.size, sku: p.maker.name }));
await products.update((p) => ({ state: p.stock.gt(0).choose('listed', 'draft') }));
// @ts-expect-error 'never'
await products.update(() => ({ stock: 1, stok: 1 }));
// @ts-expect-error Assigned<number>
await products.update((p) => ({ stock: p.sku }));
// @ts-expect-error Type 'null'
await products.update(() => ({ stock: null }));
// @ts-expect-error "sold"
await products.update(() => ({ state: 'sold' }));

const product = pm.create(Product, { sku: 'a', maker, stock: undefined });
expectTypeOf(pm.assign(product, { stock: 1 })).toEqualTypeOf<Product>();
// @ts-expect-error 'skew' does not exist
pm.create(Product, { skew: 'a' });
// @ts-expect-error 'describe' does not exist
pm.assign(product, { describe: () => '' });
// @ts-expect-error Type 'string'
pm.assign(product, { stock: '1' });

pm.increment(product, 'sold', 1n);
// @ts-expect-error NumericName
pm.increment(product, 'seen');

await pm.upsert(Product, [{ sku: 'a', state: 'draft' }], { on: ['sku'], update: [] });
// @ts-expect-error "skew"
await pm.upsert(Product, [], { on: ['skew'] });
expectTypeOf(await pm.findOrCreate(Product, { sku: 'a' }, { stock: 1 })).toEqualTypeOf<Product>();

await products.lock({ wait: 'skip' }).execute();
await pm.getObjectById(Product, 1, { lock: { wait: 'never' } });
// @ts-expect-error "later"
products.lock({ wait: 'later' });
