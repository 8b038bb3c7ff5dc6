// The classes that random sequences work on, and the plain data that says what they should hold.
import { field, persistent } from '@tsdo/spec';

export class Folder {
  name = '';
  stamp = new Date(0);
  parent = null;
  items = new Set();
  tags = [];
  pinned = [];
  counts = new Map();
  flags = new Set();
}
export class Item {
  code = '';
  size = 0;
  folder = null;
  badge = null;
  labels = new Set();
  parts = [];
}
export class Label {
  slot = '';
  items = new Set();
}
class Badge {
  item = null;
}
export class Part {
  item = null;
}

persistent(Folder, {
  name: field.string(),
  stamp: field.date(),
  parent: field.ref(() => Folder, { nullable: true }),
  items: field.set(() => Item, { mappedBy: 'folder' }),
  tags: field.list(field.string()),
  pinned: field.list(() => Item),
  counts: field.map(field.string(), field.int()),
  flags: field.set(field.string()),
});
persistent(
  Item,
  {
    code: field.string(),
    size: field.int(),
    folder: field.ref(() => Folder, { nullable: true }),
    badge: field.ref(() => Badge, { nullable: true }),
    labels: field.set(() => Label),
    parts: field.list(() => Part, { mappedBy: 'item', dependent: true }),
  },
  { primaryKey: 'code' },
);
persistent(Label, { slot: field.string({ unique: true }), items: field.set(() => Item, { mappedBy: 'labels' }) });
persistent(Badge, { item: field.ref(() => Item, { mappedBy: 'badge', nullable: true }) });
persistent(Part, { item: field.ref(() => Item) });

/** Enough of these are stored for a stream over them to have a second page. */
export class Filler {
  n = 0;
}
persistent(Filler, { n: field.int() });

export const classes = { Folder, Item, Label, Badge, Part };

/** The sides that store. A record is `{ kind, ...fields }`, and an object is named by its id string. */
export const blank = {
  Folder: () => ({ kind: 'Folder', name: '', stamp: 0, parent: null, tags: [], pinned: [], counts: {}, flags: [] }),
  Item: () => ({ kind: 'Item', size: 0, folder: null, badge: null, labels: [] }),
  Label: () => ({ kind: 'Label', slot: '' }),
  Badge: () => ({ kind: 'Badge' }),
};

export function idsWhere(data, kind, test = () => true) {
  return Object.keys(data).filter((id) => data[id].kind === kind && test(data[id]));
}

/** Every field of one object, the other sides of relations included, in the form that `observed` gives. */
export function expected(data, id) {
  const { kind, ...fields } = structuredClone(data[id]);
  if (kind === 'Folder') {
    return {
      ...fields,
      flags: fields.flags.sort(),
      items: idsWhere(data, 'Item', (item) => item.folder === id).sort(),
    };
  }
  if (kind === 'Item') {
    return {
      ...fields,
      labels: fields.labels.sort(),
      parts: idsWhere(data, 'Part', (part) => part.item === id).sort(),
    };
  }
  if (kind === 'Label') return { ...fields, items: idsWhere(data, 'Item', (item) => item.labels.includes(id)).sort() };
  if (kind === 'Badge') return { item: idsWhere(data, 'Item', (item) => item.badge === id)[0] ?? null };
  return fields;
}

export function observed(object, name, idOf) {
  const value = object[name];
  const plain = (each) => (typeof each === 'object' && each !== null ? idOf(each) : each);
  if (value instanceof Date) return value.getTime();
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set || name === 'parts') return [...value].map(plain).sort();
  return Array.isArray(value) ? [...value].map(plain) : plain(value);
}
