import assert from 'node:assert/strict';
import { ConstraintError, embeddable, field, getVersion, persistent, UserError, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';
import { declareClass } from './samples.js';

class Point {
  lat: number | null = null;
  lng: number | null = null;
}
embeddable(Point, { lat: field.double({ nullable: true }), lng: field.double({ nullable: true }) });

class Address {
  street = '';
  city = '';
  since = new Date(0);
  point: Point | null = null;

  get line(): string {
    return `${this.street}, ${this.city}`;
  }
}
embeddable(Address, {
  street: field.string(),
  city: field.string(),
  since: field.date(),
  point: field.embedded(() => Point, { nullable: true }),
});

class Customer {
  home = new Address();
  work: Address | null = null;
  former: Address[] = [];
  places = new Set<Address>();
  byPoint = new Map<Point, Address | null>();
}
persistent(Customer, {
  home: field.embedded(() => Address),
  work: field.embedded(() => Address, { nullable: true }),
  former: field.list(field.embedded(() => Address)),
  places: field.set(field.embedded(() => Address)),
  byPoint: field.map(
    field.embedded(() => Point),
    field.embedded(() => Address, { nullable: true }),
  ),
});

class Badge {
  number = '';
  note = '';
}
embeddable(Badge, { number: field.string({ length: 20, unique: true }), note: field.string({ default: 'none' }) });

class Guard {
  badge = new Badge();
}
persistent(Guard, { badge: field.embedded(() => Badge) });

const address = (street: string, point: Point | null = null): Address => make(Address, { street, city: 'Oslo', point });
const guard = (number: string): Guard => make(Guard, { badge: make(Badge, { number }) });

export const embedded = area('embedded', (define) => {
  define(
    'instances',
    'Embedded values are read as instances, nested ones too, and two of a class stay apart',
    async (kit) => {
      const pmf = await kit.open([Customer]);
      const given = () => ({ home: address('A', make(Point, { lat: 1.5, lng: -2 })), work: address('B') });
      const { home, work } = await reread(pmf, await store(pmf, make(Customer, given())));
      assert.deepEqual([{ home, work }, home.line], [given(), 'A, Oslo']);
    },
  );

  define('null-or-empty', 'Null is told from an embedded value whose members are all null or empty', async (kit) => {
    const pmf = await kit.open([Customer]);
    for (const work of [null, new Address(), address('', new Point())])
      assert.deepEqual((await reread(pmf, await store(pmf, make(Customer, { work })))).work, work);
  });

  define(
    'made-null',
    'Making an embedded value null, and giving it again, leaves nothing of the old one',
    async (kit) => {
      const pmf = await kit.open([Customer]);
      const id = await store(pmf, make(Customer, { work: address('old', make(Point, { lat: 1 })) }));
      for (const work of [null, address('new')]) {
        await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).work = work));
        assert.deepEqual((await reread(pmf, id)).work, work);
      }
    },
  );

  define('in-place', 'A change deep inside an embedded value is stored, and reading it is no change', async (kit) => {
    const pmf = await kit.open([Customer]);
    const id = await store(pmf, make(Customer, { home: address('A', new Point()) }));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).home.point);
    await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).home.point!.lat = 5));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).home.since.setTime(7));
    const customer = await reread(pmf, id);
    assert.deepEqual([customer.home.point!.lat, customer.home.since.getTime(), getVersion(customer)], [5, 7, 3]);
  });

  define('no-identity', 'One instance in two fields is stored twice, and read as two', async (kit) => {
    const pmf = await kit.open([Customer]);
    const both = address('A');
    const id = await store(pmf, make(Customer, { home: both, work: both }));
    await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).home.street = 'B'));
    const { home, work } = await reread(pmf, id);
    assert.deepEqual([home.street, work?.street], ['B', 'A']);
  });

  define('bad-member', 'A wrong or missing member is refused by its path', async (kit) => {
    const pmf = await kit.open([Customer]);
    const stored = (home: Address) => store(pmf, make(Customer, { home }));
    await rejects(
      stored(address('A', make(Point, { lat: NaN }))),
      ValidationError,
      'INVALID_VALUE',
      'Customer.home.point.lat',
    );
    await rejects(stored(address(null as never)), ValidationError, 'INVALID_VALUE', 'Customer.home.street');
  });

  define(
    'nothing-dropped',
    'A plain object, a subclass or an undeclared property is refused, as it would not come back',
    async (kit) => {
      const pmf = await kit.open([Customer]);
      const stored = (home: object) => store(pmf, make(Customer, { home: home as Address }));
      await rejects(stored({ ...new Address() }), ValidationError, 'INVALID_VALUE', 'Customer.home', 'Address');
      await rejects(stored(new (class Flat extends Address {})()), ValidationError, 'INVALID_VALUE', 'Flat');
      await rejects(stored(Object.assign(new Address(), { zip: 1 })), UserError, 'UNDECLARED_PROPERTY', 'Address.zip');
    },
  );

  define(
    'in-list',
    'A list of embedded values keeps order and duplicates, and sees a change in an element',
    async (kit) => {
      const pmf = await kit.open([Customer]);
      const id = await store(pmf, make(Customer, { former: ['b', 'a', 'b'].map((street) => address(street)) }));
      await pmf.transaction(async (pm) => {
        (await pm.getObjectById(Customer, id, { fetch: ['former'] })).former[1].point = new Point();
      });
      assert.deepEqual([...(await reread(pmf, id)).former], [address('b'), address('a', new Point()), address('b')]);
    },
  );

  define('in-set', 'A set holds equal embedded values once', async (kit) => {
    const pmf = await kit.open([Customer]);
    const id = await store(pmf, make(Customer, { places: new Set(['a', 'b', 'a'].map((street) => address(street))) }));
    assert.deepEqual(new Set((await reread(pmf, id)).places), new Set([address('a'), address('b')]));
  });

  define('wide-in-set', 'A set holds embedded values that are too wide for an index', async (kit) => {
    class Label {
      a = '';
      b = '';
      c = '';
      d = '';
    }
    embeddable(Label, { a: field.string(), b: field.string(), c: field.string(), d: field.string() });
    const Parcel = declareClass<{ labels: Set<Label> }>('Parcel', { labels: field.set(field.embedded(() => Label)) });
    const line = (seed: number): string =>
      String.fromCodePoint(...Array.from({ length: 255 }, (_, i) => 0x20000 + (((i + seed) ** 2 * 7919) % 40_000)));
    const label = make(Label, { a: line(0), b: line(300), c: line(600), d: line(900) });
    const pmf = await kit.open([Parcel]);
    assert.deepEqual(
      [...(await reread(pmf, await store(pmf, new Parcel({ labels: new Set([label]) })))).labels],
      [label],
    );
  });

  define('in-map', 'Embedded values are keys and values of a map, null among the values', async (kit) => {
    const pmf = await kit.open([Customer]);
    const entries = () =>
      new Map([
        [new Point(), address('nowhere')],
        [make(Point, { lat: 1 }), null],
      ]);
    const { byPoint } = await reread(pmf, await store(pmf, make(Customer, { byPoint: entries() })));
    assert.deepEqual(new Map(byPoint), entries());
  });

  define('unique-member', 'A member that is declared unique is unique among the owners', async (kit) => {
    const pmf = await kit.open([Guard]);
    await store(pmf, guard('7'));
    await rejects(store(pmf, guard('7')), ConstraintError, 'UNIQUE_VIOLATION', 'Guard.badge.number');
  });

  define(
    'unique-member-reused',
    'The unique member of a deleted object is taken by a new one in the same flush',
    async (kit) => {
      const pmf = await kit.open([Guard]);
      const id = await store(pmf, guard('7'));
      await pmf.transaction(async (pm) => {
        pm.deletePersistent(await pm.getObjectById(id));
        pm.makePersistent(guard('7')).badge.note = 'new';
      });
      assert.deepEqual(
        (await all(pmf, Guard)).map(({ badge }) => badge.note),
        ['new'],
      );
    },
  );

  define('member-default', 'A member that is undefined takes its default', async (kit) => {
    const pmf = await kit.open([Guard]);
    const id = await store(pmf, make(Guard, { badge: make(Badge, { note: undefined }) }));
    assert.equal((await reread(pmf, id)).badge.note, 'none');
  });

  define('stated-columns', 'The members of an embedded value are mapped to the columns that it names', async (kit) => {
    const flat = { road: 'A', town: 'Oslo', homeSince: new Date(0), y: 1, homePointLng: 2, homePoint: true };
    const Flat = declareClass<typeof flat>('Site', {
      road: field.string(),
      town: field.string(),
      homeSince: field.date(),
      y: field.double({ nullable: true }),
      homePointLng: field.double({ nullable: true }),
      homePoint: field.boolean({ nullable: true }),
    });
    const columns = { street: 'road', city: 'town', 'point.lat': 'y' };
    const Site = declareClass<{ home: Address }>('Site', { home: field.embedded(() => Address, { columns }) });
    await store(await kit.open([Flat]), new Flat(flat));
    const [{ home }] = await all(await kit.open([Site], { schema: 'validate' }), Site);
    assert.deepEqual(home, address('A', make(Point, { lat: 1, lng: 2 })));
  });

  define('private-members', `An embeddable with #private members is made by its option 'construct'`, async (kit) => {
    class Counter {
      #reads = 0;
      start = 0;
      next(): number {
        return this.start + ++this.#reads;
      }
    }
    embeddable(Counter, { start: field.int() }, { construct: () => new Counter() });
    const Owner = declareClass<{ counter: Counter }>('Owner', { counter: field.embedded(() => Counter) });
    const pmf = await kit.open([Owner]);
    const id = await store(pmf, new Owner({ counter: make(Counter, { start: 41 }) }));
    assert.equal((await reread(pmf, id)).counter.next(), 42);
  });

  define(
    'bad-model',
    'An embedded value that holds itself or a reference, or names no member, is refused',
    async (kit) => {
      class Loop {
        next: Loop | null = null;
      }
      embeddable(Loop, { next: field.embedded(() => Loop, { nullable: true }) });
      class Link {
        guard!: Guard;
      }
      embeddable(Link, { guard: field.ref(() => Guard) });
      const opened = (value: unknown) => kit.open([declareClass('Owner', { value })]);
      await rejects(opened(field.embedded(() => Loop)), UserError, 'INVALID_MODEL', 'Loop', 'itself');
      await rejects(opened(field.embedded(() => Link)), UserError, 'INVALID_MODEL', 'Owner.value.guard');
      await rejects(
        opened(field.embedded(() => Point, { columns: { lot: 'y' } })),
        UserError,
        'INVALID_MODEL',
        `'lat'`,
      );
    },
  );
});
