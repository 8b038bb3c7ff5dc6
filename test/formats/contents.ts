// What the dumps hold.
import * as model from './model.js';

const make = (cls, values) => Object.assign(new cls(), values);
const place = (latitude, longitude) => make(model.Place, { latitude, longitude });

export const VALUES = {
  string: `Ünï 😀 'a' "b" \\ % ? $1 `,
  text: 'One line,\r\nand another.\t',
  uuid: '0e37df36-f698-11e6-8dd4-cb9ced3df976',
  enum: 'closed',
  int: -(2 ** 31),
  long: Number.MAX_SAFE_INTEGER,
  double: 0.1 + 0.2,
  bigint: 2n ** 63n - 1n,
  decimal: '-12345678901234567890.0123456789',
  boolean: true,
  bytes: new Uint8Array([0, 1, 39, 92, 128, 255]),
  json: { z: [1, null, 'é'], a: { nested: true } },
  date: new Date('2024-03-31T01:30:00.123Z'),
  epochDate: new Date('1969-07-20T20:17:40.001Z'),
  plainDate: '2024-02-29',
  plainTime: '23:59:59.999999',
  plainDateTime: '1999-12-31T23:59:59.000001',
  converted: new URL('https://example.com/a?b=c'),
  embedded: make(model.Address, { street: '', place: place(51.5, -0.125) }),
  embeddedNulls: make(model.Note, { remark: null }),
};
export const NULLS = Object.fromEntries(Object.keys(VALUES).map((name) => [name, null]));

/** Every object, new, by a name of its own. Both sides of each relation are set. */
export function contents() {
  const country = make(model.Country, { code: 'CH/é~' });
  const city = make(model.City, { country, name: 'Zürich', people: 400_000 });
  country.cities = new Set([city]);
  const animal = make(model.Animal, { name: 'Newt' });
  const dog = make(model.Dog, { name: 'Rex', tricks: 3 });
  const puppy = make(model.Puppy, { name: 'Bit', tricks: 0, weeks: 9 });
  const car = make(model.Car, { name: 'Estate', doors: 5 });
  const taxi = make(model.Taxi, { name: 'Cab', doors: 4, licence: 'T-1' });

  const shelf = new model.Shelf();
  const atlas = make(model.Book, { title: 'Atlas', shelf, wantedBy: new Set([shelf]) });
  const bestiary = make(model.Book, { title: 'Bestiary', shelf, wantedBy: new Set() });
  const label = make(model.Label, { text: 'Top', shelf });
  Object.assign(shelf, {
    list: ['b', 'a', 'b', ''],
    set: new Set([-1, 7]),
    map: new Map([
      ['Key', new Date(0)],
      ['key', new Date('9999-12-31T23:59:59.999Z')],
    ]),
    embeddedList: [place(1, 2), place(-3.5, 4)],
    objectList: [puppy, animal, puppy, dog],
    objectSet: new Set([atlas]),
    objectMap: new Map([[city, taxi]]),
    books: [atlas, bestiary],
    label,
  });

  return {
    required: make(model.RequiredKinds, VALUES),
    optional: make(model.OptionalKinds, VALUES),
    nulls: make(model.OptionalKinds, NULLS),
    ticket: make(model.Ticket, { number: 1, revision: 1, to: city }),
    unversioned: make(model.Unversioned, { aFieldWhoseNameIsLongerThanAnyColumnNameThatTheServersWillTakeAsItIs: 1 }),
    ...{ country, city, animal, dog, puppy, car, taxi, shelf, atlas, bestiary, label },
  };
}
