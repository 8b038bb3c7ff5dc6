import { embeddable, field, persistent } from '@tsdo/spec/decorators';

@embeddable
export class Place {
  @field.string() accessor city = '';
}

@persistent({ name: 'Shelf', primaryKey: 'code', construct: () => new Shelf('') })
export class Shelf {
  #visits = 0;
  @field.string() code: string;
  @field.embedded(() => Place) place = new Place();
  @field.set(() => Book, { mappedBy: 'shelf' }) books = new Set<Book>();
  constructor(code: string) {
    this.code = code;
  }
  visit(): number {
    return ++this.#visits;
  }
}

class Titled {
  @field.string() title = '';
}

@persistent({ name: 'Book' })
export class Book extends Titled {
  @field.text({ nullable: true }) note?: string | null;
  @field.date() accessor printed = new Date(0);
  @field.ref(() => Shelf) shelf!: Shelf;
  rename(title: string): void {
    this.title = title;
  }
}

@persistent({ name: 'Atlas' })
export class Atlas extends Book {
  override title = 'Atlas';
  @field.list(field.string()) maps: string[] = [];
}
