// The classes that random queries run on, and random objects of them.
import { embeddable, field, persistent } from '@tsdo/spec';

class Size {}
export class Shop {}
class Outlet extends Shop {}
export class Item {}
class Book extends Item {}
class Tool extends Item {}

const nullable = { nullable: true };
embeddable(Size, { width: field.int(), unit: field.string(nullable) });
persistent(
  Shop,
  {
    name: field.string(),
    city: field.string(nullable),
    rank: field.int(),
    best: field.ref(() => Item, nullable),
    items: field.set(() => Item, { mappedBy: 'shop' }),
    cheapest: field.list(() => Item, { mappedBy: 'shop', orderBy: 'price' }),
    window: field.list(() => Item),
  },
  { primaryKey: ['name', 'rank'], inheritance: 'joined' },
);
persistent(Outlet, { discount: field.double(nullable) });
persistent(Item, {
  name: field.string(),
  note: field.text(nullable),
  state: field.enum(['new', 'Used', 'broken'], nullable),
  stock: field.int(),
  sold: field.long(nullable),
  serial: field.bigint(nullable),
  weight: field.double(nullable),
  price: field.decimal({ precision: 10, scale: 2, nullable: true }),
  rare: field.boolean(nullable),
  made: field.date(nullable),
  seen: field.date({ storedAs: 'epoch-ms', nullable: true }),
  due: field.plainDate(nullable),
  size: field.embedded(() => Size, nullable),
  shop: field.ref(() => Shop, nullable),
  twin: field.ref(() => Item, nullable),
  tags: field.list(field.string(nullable)),
  data: field.json(nullable),
  marks: field.map(field.string(), field.int()),
});
persistent(Book, { pages: field.int() });
persistent(Tool, { pages: field.int(), brand: field.string(nullable) });

/** Few enough that they meet often. Doubles are exact in binary, so that the order of a sum does not matter. */
export const VALUES = {
  text: [
    '',
    'a',
    'A',
    'ab',
    'aB',
    'b',
    'a ',
    ' a',
    '%',
    '_b',
    'a\\',
    `'`,
    '!',
    'é',
    'É',
    'e',
    'ß',
    'Жж',
    'ΟΔΟΣ',
    '😀',
    'a😀b',
    '\uFFFD',
    'a\nb',
    '\t',
    '10',
    '9',
  ],
  state: ['new', 'Used', 'broken'],
  whole: [0, 1, 2, 3, -1, -2, 7, -7, 10, 100],
  big: [0n, 1n, -5n, 2n ** 53n + 1n, 2n ** 53n + 2n, -(2n ** 54n) - 1n],
  double: [0, 0.5, -0.5, 1, 1.25, -2.75, 3, 100.125],
  decimal: ['0.00', '0.10', '-0.10', '1.00', '9.99', '10.00', '-12.50', '12345678.91'],
  boolean: [true, false],
  date: [0, -1, 999, Date.UTC(2024, 1, 29, 23, 59, 59, 999), Date.UTC(1900, 11, 31, 12), Date.UTC(2024, 2, 1)].map(
    (time) => new Date(time),
  ),
  day: ['2024-02-29', '2024-03-01', '1999-12-31', '0100-01-01'],
};

const JSON_KEYS = ['a', 'b', 'size', 'list', `'`, 'é'];

export function randomObjects({ pick, chance, several }) {
  const maybe = (values) => (chance(0.25) ? null : pick(values));
  const { text, state, whole, big, double, decimal, boolean, date, day } = VALUES;
  const scalar = () => maybe(pick([text, text, whole, double, boolean]));
  const json = (key) => {
    const [object, array] = [() => ({ a: scalar(), size: scalar() }), () => several(0, 3, scalar)];
    return (chance(0.7) ? ({ size: object, list: array }[key] ?? scalar) : pick([scalar, object, array]))();
  };
  const make = (cls, values) => Object.assign(new cls(), values);
  const shops = several(3, 4, (rank) => {
    const common = {
      name: pick(text),
      city: maybe(text),
      rank,
      best: null,
      items: new Set(),
      cheapest: [],
      window: [],
    };
    return chance(0.4) ? make(Outlet, { ...common, discount: maybe(double) }) : make(Shop, common);
  });
  const items = several(6, 10, () => {
    const [cls, own] = pick([
      [Item, {}],
      [Book, { pages: pick(whole) }],
      [Tool, { pages: pick(whole), brand: maybe(text) }],
    ]);
    return make(cls, {
      name: pick(text),
      note: maybe(text),
      state: maybe(state),
      stock: pick(whole),
      sold: maybe(whole),
      serial: maybe(big),
      weight: maybe(double),
      price: maybe(decimal),
      rare: maybe(boolean),
      made: structuredClone(maybe(date)),
      seen: structuredClone(maybe(date)),
      due: maybe(day),
      size: maybe([make(Size, { width: pick([1, 2]), unit: maybe(['a', 'A']) })]),
      shop: maybe(shops.slice(1)),
      twin: null,
      tags: several(0, 3, () => maybe(text)),
      data: chance(0.1)
        ? null
        : Object.fromEntries(JSON_KEYS.filter(() => chance(0.85)).map((key) => [key, json(key)])),
      marks: new Map(several(0, 2, () => [pick(text.slice(0, 5)), pick(whole)])),
      ...own,
    });
  });
  for (const item of items) item.twin = maybe(items);
  for (const shop of shops) Object.assign(shop, { best: maybe(items), window: several(0, 3, () => pick(items)) });
  return [...items, ...shops];
}
