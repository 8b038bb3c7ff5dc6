// The classes that the random writes work on, and what a plain copy of their state looks like.
import { field, persistent } from '@tsdo/spec';

export class Shelf {}
export class Item {
  code = '';
  n = 0;
  shelf = null;
  tags = new Set();
}
export class Crate extends Item {
  extra = 0;
}
persistent(
  Shelf,
  { name: field.string(), items: field.set(() => Item, { mappedBy: 'shelf' }) },
  { primaryKey: 'name', construct: () => new Shelf() },
);
persistent(
  Item,
  {
    code: field.string({ unique: true }),
    n: field.int(),
    shelf: field.ref(() => Shelf, { nullable: true }),
    tags: field.set(field.string()),
  },
  { inheritance: 'joined' },
);
persistent(Crate, { extra: field.int() }, { extends: Item });

export const SHELVES = ['left', 'right'];

export const plain = ({ code, n, shelf, tags, extra }) => ({
  code,
  n,
  shelf: shelf?.name ?? null,
  tags: [...tags].sort(),
  extra,
});

/** The row that a new object has. Codes in upper case are those of crates. */
export const blank = (code) => ({ code, n: 0, shelf: null, tags: [], extra: classOf(code) === Crate ? 0 : undefined });

export const classOf = (code) => (code < 'a' ? Crate : Item);
