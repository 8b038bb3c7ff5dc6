// The model of the dumps. They stand for users' databases, so nothing here may change in a way that changes a table.
import { embeddable, field, persistent } from '@tsdo/spec';

export class Place {
  latitude;
  longitude;
}
export class Address {
  street;
  place;
}
export class Note {
  remark;
}
embeddable(Place, { latitude: field.double(), longitude: field.double() });
embeddable(Address, { street: field.string(), place: field.embedded(() => Place) });
embeddable(Note, { remark: field.string({ nullable: true }) });

const kinds = (options) => ({
  string: field.string({ length: 40, ...options }),
  text: field.text(options),
  uuid: field.uuid(options),
  enum: field.enum(['open', 'closed'], options),
  int: field.int(options),
  long: field.long(options),
  double: field.double(options),
  bigint: field.bigint(options),
  decimal: field.decimal({ precision: 30, scale: 10, ...options }),
  boolean: field.boolean(options),
  bytes: field.bytes(options),
  json: field.json(options),
  date: field.date(options),
  epochDate: field.date({ storedAs: 'epoch-ms', ...options }),
  plainDate: field.plainDate(options),
  plainTime: field.plainTime(options),
  plainDateTime: field.plainDateTime(options),
  converted: field.converted(field.string(options), { toStore: (url) => url.href, fromStore: (text) => new URL(text) }),
  embedded: field.embedded(() => Address, options),
  embeddedNulls: field.embedded(() => Note, options),
});
export class RequiredKinds {}
export class OptionalKinds {}
persistent(RequiredKinds, kinds({}));
persistent(OptionalKinds, kinds({ nullable: true }));

// Application identity, and each strategy for versions.
export class Country {}
export class City {}
export class Ticket {}
export class Unversioned {}
persistent(
  Country,
  { code: field.string({ length: 20 }), cities: field.set(() => City, { mappedBy: 'country' }) },
  { primaryKey: 'code', version: { strategy: 'timestamp' } },
);
persistent(
  City,
  { country: field.ref(() => Country), name: field.string({ length: 50 }), people: field.int() },
  { primaryKey: ['country', 'name'], version: { strategy: 'state-image' } },
);
persistent(
  Ticket,
  { number: field.int({ generated: true }), revision: field.int(), to: field.ref(() => City) },
  { primaryKey: 'number', version: { strategy: 'number', field: 'revision' } },
);
persistent(
  Unversioned,
  { aFieldWhoseNameIsLongerThanAnyColumnNameThatTheServersWillTakeAsItIs: field.int() },
  { version: false },
);

// Each strategy for inheritance.
export class Animal {}
export class Dog extends Animal {}
export class Puppy extends Dog {}
persistent(Animal, { name: field.string() });
persistent(Dog, { tricks: field.int() });
persistent(Puppy, { weeks: field.int() });

export class Vehicle {}
export class Car extends Vehicle {}
export class Taxi extends Car {}
persistent(Vehicle, { name: field.string() }, { inheritance: 'joined', abstract: true });
persistent(Car, { doors: field.int() });
persistent(Taxi, { licence: field.string() });

// Each kind of collection and relation. The second migration renames the column of Book.title.
export class Shelf {}
export class Book {}
export class Label {}
persistent(Shelf, {
  list: field.list(field.string()),
  set: field.set(field.int()),
  map: field.map(field.string(), field.date()),
  embeddedList: field.list(field.embedded(() => Place)),
  objectList: field.list(() => Animal),
  objectSet: field.set(() => Book),
  objectMap: field.map(
    () => City,
    () => Vehicle,
  ),
  books: field.list(() => Book, { mappedBy: 'shelf', orderBy: 'title' }),
  label: field.ref(() => Label, { dependent: true }),
});
persistent(Book, {
  title: field.string(process.env.FIRST_MIGRATION ? { column: 'caption' } : { renamedFrom: 'caption' }),
  shelf: field.ref(() => Shelf),
  wantedBy: field.set(() => Shelf, { mappedBy: 'objectSet' }),
});
persistent(Label, {
  text: field.string({ unique: true }),
  shelf: field.ref(() => Shelf, { mappedBy: 'label', nullable: true }),
});
