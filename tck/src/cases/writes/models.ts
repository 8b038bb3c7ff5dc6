import {
  embeddable,
  field,
  persistent,
  type Class,
  type FactoryOptions,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import type { Kit } from '../../kit.js';
import { all, make } from '../../objects.js';

export class Size {
  width = 0;
  height = 0;
}
embeddable(Size, { width: field.int(), height: field.int() });

export class Maker {
  name = '';
  rating = 0;
  wares = new Set<Ware>();
}
persistent(
  Maker,
  { name: field.string(), rating: field.int(), wares: field.set(() => Ware, { mappedBy: 'maker' }) },
  { primaryKey: 'name' },
);

export class Ware {
  sku = '';
  barcode: string | null = null;
  name = 'new';
  stock = 0;
  reserved = 0;
  price = '0.00';
  state: 'draft' | 'listed' = 'draft';
  maker: Maker | null = null;
  size: Size | null = null;
  box: Size | null = null;
  facts: unknown = null;
  story = '';
}
persistent(Ware, {
  sku: field.string({ unique: true }),
  barcode: field.string({ unique: true, nullable: true }),
  name: field.string({ length: 8 }),
  stock: field.int(),
  reserved: field.int(),
  price: field.decimal({ precision: 6, scale: 2 }),
  state: field.enum(['draft', 'listed']),
  maker: field.ref(() => Maker, { nullable: true }),
  size: field.embedded(() => Size, { nullable: true }),
  box: field.embedded(() => Size, { nullable: true }),
  facts: field.json<unknown>({ nullable: true }),
  story: field.text({ lazy: true }),
});

/** A joined hierarchy. */
export class Craft {
  code = '';
  speed = 0;
}
persistent(
  Craft,
  { code: field.string({ unique: true }), speed: field.int() },
  { inheritance: 'joined', version: { strategy: 'timestamp' } },
);

export class Ferry extends Craft {
  seats = 0;
  ports: string[] = [];
}
persistent(Ferry, { seats: field.int(), ports: field.list(field.string()) }, { extends: Craft });

/** A tree of dependent objects, with every other kind of link that a delete must follow. */
export class Folder {
  name = '';
  parent: Folder | null = null;
  children = new Set<Folder>();
  icon: Icon | null = null;
  sheets: Sheet[] = [];
  words = new Set<string>();
}
persistent(Folder, {
  name: field.string(),
  parent: field.ref(() => Folder, { nullable: true }),
  children: field.set(() => Folder, { mappedBy: 'parent', dependent: true }),
  icon: field.ref(() => Icon, { nullable: true, dependent: true }),
  sheets: field.list(() => Sheet, { dependent: true }),
  words: field.set(field.string()),
});

export class Icon {
  name = '';
}
persistent(Icon, { name: field.string() });

export class Sheet {
  name = '';
  page = 0;
  binders = new Set<Binder>();
}
persistent(
  Sheet,
  { name: field.string(), page: field.int(), binders: field.set(() => Binder, { mappedBy: 'sheets' }) },
  { primaryKey: ['name', 'page'] },
);

export class Binder {
  name = '';
  sheets: Sheet[] = [];
}
persistent(Binder, { name: field.string(), sheets: field.list(() => Sheet) });

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** A factory with the wares `a` and `b` of the maker `acme`, and `c` of none. */
export async function openShop(kit: Kit, options: Partial<FactoryOptions> = {}): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Ware], options);
  const maker = make(Maker, { name: 'acme', rating: 7 });
  await pmf.transaction((pm) =>
    pm.makePersistentAll([
      make(Ware, { sku: 'a', stock: 1, price: '1.10', maker, size: make(Size, { width: 1, height: 2 }) }),
      make(Ware, { sku: 'b', stock: 2, price: '2.25', maker }),
      make(Ware, { sku: 'c', stock: 3, price: '10.00' }),
    ]),
  );
  return pmf;
}

export async function ware(pm: PersistenceManager, sku: string): Promise<Ware> {
  return (await pm.newQuery(Ware, 'sku == :sku').executeUnique(sku))!;
}

/** One field of each stored object, in the order of their keys. */
export async function stored<T extends object, Name extends keyof T>(
  pmf: PersistenceManagerFactory,
  cls: Class<T>,
  name: Name,
): Promise<T[Name][]> {
  return (await all(pmf, cls)).map((object) => object[name]);
}

/** Runs a JDOQL update or delete in a transaction of its own. */
export function write(pmf: PersistenceManagerFactory, text: string, ...parameters: unknown[]): Promise<number> {
  return pmf.transaction((pm) => pm.newQuery(text).executeUpdate(...parameters));
}
