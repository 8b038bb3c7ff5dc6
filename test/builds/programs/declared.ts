import { embeddable, field, persistent } from '@tsdo/spec';

export class Place {
  city = '';
}
export class Shelf {
  #visits = 0;
  place = new Place();
  books = new Set<Book>();
  constructor(public code: string) {}
  visit(): number {
    return ++this.#visits;
  }
}
export class Book {
  title = '';
  note?: string | null;
  printed = new Date(0);
  shelf!: Shelf;
  rename(title: string): void {
    this.title = title;
  }
}
export class Atlas extends Book {
  override title = 'Atlas';
  maps: string[] = [];
}

embeddable(Place, { city: field.string() });
persistent(
  Shelf,
  { code: field.string(), place: field.embedded(() => Place), books: field.set(() => Book, { mappedBy: 'shelf' }) },
  { name: 'Shelf', primaryKey: 'code', construct: () => new Shelf('') },
);
persistent(
  Book,
  { title: field.string(), note: field.text({ nullable: true }), printed: field.date(), shelf: field.ref(() => Shelf) },
  { name: 'Book' },
);
persistent(Atlas, { maps: field.list(field.string()) }, { name: 'Atlas', extends: Book });
