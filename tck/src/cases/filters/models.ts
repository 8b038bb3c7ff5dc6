import {
  field,
  persistent,
  type FactoryOptions,
  type ManagerOptions,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import type { Kit } from '../../kit.js';

/** All tenants share it, and it leads to the objects of each. */
export class Aisle {
  id = 0;
  star: Article | null = null;
  articles = new Set<Article>();
  picks: Article[] = [];
  slots = new Map<string, Article>();
}

export class Article {
  id = 0;
  seller = '';
  sku = '';
  stock = 0;
  notes: string | null = null;
  aisle: Aisle | null = null;
  tags = new Set<string>();
  offers = new Set<Offer>();
  related = new Set<Article>();
}

export class Offer {
  id = 0;
  seller = '';
  price = 0;
  article!: Article;
}

persistent(
  Aisle,
  {
    id: field.int(),
    star: field.ref(() => Article, { nullable: true }),
    articles: field.set(() => Article, { mappedBy: 'aisle' }),
    picks: field.list(() => Article),
    slots: field.map(field.string({ length: 20 }), () => Article),
  },
  { primaryKey: 'id' },
);
persistent(
  Article,
  {
    id: field.int(),
    seller: field.string({ length: 20 }),
    sku: field.string({ length: 20, unique: true }),
    stock: field.int(),
    notes: field.text({ nullable: true, lazy: true }),
    aisle: field.ref(() => Aisle, { nullable: true }),
    tags: field.set(field.string({ length: 20 })),
    offers: field.set(() => Offer, { mappedBy: 'article', dependent: true }),
    related: field.set(() => Article),
  },
  { primaryKey: 'id', tenant: 'seller' },
);
persistent(
  Offer,
  { id: field.int(), seller: field.string({ length: 20 }), price: field.int(), article: field.ref(() => Article) },
  { primaryKey: 'id', tenant: 'seller', version: false },
);

export type As = <Result>(work: (pm: PersistenceManager) => Result | Promise<Result>) => Promise<Result>;

export interface Market {
  readonly pmf: PersistenceManagerFactory;
  readonly ann: As;
  readonly bob: As;
}

/** Ann has the articles 1 and 2, Bob 11 and 12. Each has one offer with its id. Bob's 11 is the star of the one aisle. */
export async function openMarket(kit: Kit, options?: Partial<FactoryOptions>): Promise<Market> {
  const pmf = await kit.open([Aisle], options);
  const as =
    (tenant: string): As =>
    (work) =>
      pmf.transaction(work, { tenant });
  await pmf.transaction((pm) => pm.makePersistent(Object.assign(new Aisle(), { id: 1 })));
  for (const [tenant, first] of [
    ['ann', 1],
    ['bob', 11],
  ] as const) {
    await as(tenant)(async (pm) => {
      const aisle = await pm.getObjectById(Aisle, 1);
      for (const [i, sku] of ['tea', 'jam'].entries()) {
        const id = first + i;
        const article = Object.assign(new Article(), {
          id,
          sku,
          stock: id,
          notes: tenant,
          aisle,
          tags: new Set([tenant]),
        });
        article.offers.add(Object.assign(new Offer(), { id, price: id }));
        aisle.picks.push(pm.makePersistent(article));
        if (i === 0) aisle.star = article;
      }
    });
  }
  return { pmf, ann: as('ann'), bob: as('bob') };
}

export const idsOf = (objects: Iterable<{ id: number }>): number[] => Array.from(objects, ({ id }) => id);

/** All that a tenant has, with versions. */
export function holdings(pm: PersistenceManager): Promise<unknown> {
  return Promise.all([
    pm.newQuery('select id, seller, sku, stock, notes, JDOHelper.getVersion(this) from Article order by id').execute(),
    pm.newQuery('select id, t from Article where tags.contains(t) order by id, t').execute(),
    pm.newQuery('select id, r.id from Article where related.contains(r) order by id, r.id').execute(),
    pm.newQuery('select id, seller, price, article.id from Offer order by id').execute(),
    pm.newQuery('select a.id from Aisle where picks.contains(a) order by a.id').execute(),
  ]);
}

export class Folder {
  id = 0;
  name = '';
  deletedAt: Date | null = null;
  cover: Sheet | null = null;
  sheets: Sheet[] = [];
  stickers = new Set<Sticker>();
  labels = new Set<Label>();
  queue: Label[] = [];
}

export class Sheet {
  id = 0;
  deletedAt: Date | null = null;
  folder!: Folder;
}

/** A dependent object that has no soft deletes. */
export class Sticker {
  id = 0;
  folder!: Folder;
}

export class Label {
  id = 0;
  deletedAt: Date | null = null;
  folders = new Set<Folder>();
  queues = new Set<Folder>();
}

const deletedAt = field.date({ nullable: true });
const SOFT = { primaryKey: 'id', softDelete: 'deletedAt' } as const;
persistent(
  Folder,
  {
    id: field.int(),
    name: field.string({ length: 20, unique: true }),
    deletedAt,
    cover: field.ref(() => Sheet, { nullable: true }),
    sheets: field.list(() => Sheet, { mappedBy: 'folder', dependent: true }),
    stickers: field.set(() => Sticker, { mappedBy: 'folder', dependent: true }),
    labels: field.set(() => Label),
    queue: field.list(() => Label),
  },
  SOFT,
);
persistent(Sheet, { id: field.int(), deletedAt, folder: field.ref(() => Folder) }, SOFT);
persistent(Sticker, { id: field.int(), folder: field.ref(() => Folder) }, { primaryKey: 'id' });
persistent(
  Label,
  {
    id: field.int(),
    deletedAt,
    folders: field.set(() => Folder, { mappedBy: 'labels' }),
    queues: field.set(() => Folder, { mappedBy: 'queue' }),
  },
  SOFT,
);

/** Folder 1, 'a', has the sheets, labels and queue 1 to 3 and a sticker. Folder 2, 'b', has only sheet 1 as its cover. */
export async function openFolders(kit: Kit, options?: Partial<FactoryOptions>): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Folder], options);
  await pmf.transaction((pm) => {
    const sheets = [1, 2, 3].map((id) => Object.assign(new Sheet(), { id }));
    const queue = [1, 2, 3].map((id) => Object.assign(new Label(), { id }));
    const stickers = new Set([Object.assign(new Sticker(), { id: 1 })]);
    pm.makePersistent(
      Object.assign(new Folder(), { id: 1, name: 'a', sheets, stickers, queue, labels: new Set(queue) }),
    );
    pm.makePersistent(Object.assign(new Folder(), { id: 2, name: 'b', cover: sheets[0] }));
  });
  return pmf;
}

export class Blog {
  id = 0;
  pinned: Entry | null = null;
  entries = new Set<Entry>();
  series: Entry[] = [];
}

export class Entry {
  id = 0;
  title = '';
  published = false;
  writer = '';
  body: string | null = null;
  blog: Blog | null = null;
}

export class SecretEntry extends Entry {
  level = 0;
}

persistent(
  Blog,
  {
    id: field.int(),
    pinned: field.ref(() => Entry, { nullable: true }),
    entries: field.set(() => Entry, { mappedBy: 'blog', dependent: true }),
    series: field.list(() => Entry),
  },
  { primaryKey: 'id' },
);
persistent(
  Entry,
  {
    id: field.int(),
    title: field.string({ length: 20, unique: true }),
    published: field.boolean(),
    writer: field.string(),
    body: field.text({ nullable: true, lazy: true }),
    blog: field.ref(() => Blog, { nullable: true }),
  },
  { primaryKey: 'id', filters: { visible: 'published || writer == :user' } },
);
persistent(SecretEntry, { level: field.int() }, { filters: { cleared: 'level <= :clearance' } });

export const reader = (user: string, clearance = 0): ManagerOptions => ({
  filters: { visible: { user }, cleared: { clearance } },
});

/** Entry 1 is published, 2 is Ann's draft and pinned, 3 is Bob's draft, and 4 is published with the level 5. */
export async function openBlog(kit: Kit, options?: Partial<FactoryOptions>): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Blog], options);
  await pmf.transaction(
    (pm) => {
      const series = [new Entry(), new Entry(), new Entry(), Object.assign(new SecretEntry(), { level: 5 })].map(
        (entry, i) =>
          Object.assign(entry, {
            id: i + 1,
            title: `t${i + 1}`,
            body: `b${i + 1}`,
            published: i % 3 === 0,
            writer: i === 2 ? 'bob' : 'ann',
          }),
      );
      pm.makePersistent(Object.assign(new Blog(), { id: 1, pinned: series[1], entries: new Set(series), series }));
    },
    { filters: false },
  );
  return pmf;
}
