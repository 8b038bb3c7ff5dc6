import { embeddable, field, persistent } from '@tsdo/spec';
import { make } from '../../objects.js';

export class Address {
  city = '';
  zip: string | null = null;
}

export class Team {
  name = '';
  budget = '0.00';
  lead: Person | null = null;
  members = new Set<Person>();
  byAge: Person[] = [];
}

export class Person {
  static readonly ADULT = 21;
  static readonly FOUNDERS = ['Ada', 'Bob'];

  name = '';
  nick: string | null = null;
  age = 0;
  score: number | null = null;
  salary: string | null = null;
  active = true;
  level: 'junior' | 'middle' | 'senior' = 'junior';
  address: Address | null = null;
  team: Team | null = null;
  boss: Person | null = null;
  leads: Team | null = null;
  tags: string[] = [];
  skills = new Map<string, number>();
}

export class Chief extends Person {
  rank = 0;
}

/** Its `rank` shares a column with that of its sibling. */
export class Intern extends Person {
  rank = 0;
}

embeddable(Address, { city: field.string(), zip: field.string({ nullable: true }) });
persistent(Team, {
  name: field.string(),
  budget: field.decimal({ precision: 12, scale: 2 }),
  lead: field.ref(() => Person, { nullable: true }),
  members: field.set(() => Person, { mappedBy: 'team' }),
  byAge: field.list(() => Person, { mappedBy: 'team', orderBy: 'age' }),
});
persistent(
  Person,
  {
    name: field.string(),
    nick: field.string({ nullable: true }),
    age: field.int(),
    score: field.double({ nullable: true }),
    salary: field.decimal({ precision: 10, scale: 2, nullable: true }),
    active: field.boolean(),
    level: field.enum(['senior', 'junior', 'middle']),
    address: field.embedded(() => Address, { nullable: true }),
    team: field.ref(() => Team, { nullable: true }),
    boss: field.ref(() => Person, { nullable: true }),
    leads: field.ref(() => Team, { mappedBy: 'lead', nullable: true }),
    tags: field.list(field.string()),
    skills: field.map(field.string(), field.int()),
  },
  {
    queries: {
      olderThan: 'select name where age > :age order by name',
      idle: '!active',
      teams: 'select name from Team order by name',
    },
  },
);
persistent(Chief, { rank: field.int() });
persistent(Intern, { rank: field.int() });

/** Four people and three teams, in the order of their keys. */
export function staff(): object[] {
  const [core, web, empty] = [
    ['Core', '1000.50'],
    ['Web', '200.00'],
    ['Empty', '0.25'],
  ].map(([name, budget]) => make(Team, { name, budget }));
  const skills = (levels: Record<string, number>): Map<string, number> => new Map(Object.entries(levels));
  const ada = make(Chief, {
    name: 'Ada',
    nick: 'ada',
    age: 36,
    score: 1.5,
    salary: '120.50',
    level: 'senior',
    rank: 7,
    team: core,
    tags: ['a', 'b', 'a'],
    skills: skills({ ts: 3, sql: 1 }),
    address: make(Address, { city: 'London', zip: 'N1' }),
  });
  const bob = make(Person, {
    name: 'Bob',
    age: 25,
    salary: '80.00',
    active: false,
    team: core,
    boss: ada,
    tags: ['b'],
    skills: skills({ ts: 1 }),
    address: make(Address, { city: 'Paris' }),
  });
  const cy = make(Person, { name: 'Cy', nick: 'Cy', age: 25, score: -2.5, level: 'middle', team: web, boss: bob });
  const dee = make(Intern, {
    name: 'Dee',
    age: 19,
    score: 0,
    salary: '9.99',
    rank: 7,
    boss: ada,
    tags: ['c'],
    skills: skills({ sql: 2 }),
    address: make(Address, { city: 'London' }),
  });
  core.lead = ada;
  return [ada, bob, cy, dee, core, web, empty];
}

/** One nullable field of each kind. */
export class Specimen {
  name = '';
  text: string | null = null;
  other: string | null = null;
  int: number | null = null;
  long: number | null = null;
  big: bigint | null = null;
  double: number | null = null;
  decimal: string | null = null;
  flag: boolean | null = null;
  uuid: string | null = null;
  bytes: Uint8Array | null = null;
  json: { a: number } | null = null;
  date: Date | null = null;
  epoch: Date | null = null;
  day: string | null = null;
  time: string | null = null;
  moment: string | null = null;
  price: Price | null = null;
  order: number | null = null;
}

export class Price {
  readonly cents: number;

  constructor(cents: number) {
    this.cents = cents;
  }
}

const nullable = { nullable: true } as const;
persistent(Specimen, {
  name: field.string(),
  text: field.string(nullable),
  other: field.text(nullable),
  int: field.int(nullable),
  long: field.long(nullable),
  big: field.bigint(nullable),
  double: field.double(nullable),
  decimal: field.decimal({ precision: 30, scale: 4, nullable: true }),
  flag: field.boolean(nullable),
  uuid: field.uuid(nullable),
  bytes: field.bytes(nullable),
  json: field.json<{ a: number }>(nullable),
  date: field.date(nullable),
  epoch: field.date({ storedAs: 'epoch-ms', nullable: true }),
  day: field.plainDate(nullable),
  time: field.plainTime(nullable),
  moment: field.plainDateTime(nullable),
  price: field.converted(field.int(nullable), {
    toStore: (price: Price) => price.cents,
    fromStore: (cents: number) => new Price(cents),
  }),
  order: field.int(nullable),
});
