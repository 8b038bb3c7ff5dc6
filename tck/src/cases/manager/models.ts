import { embeddable, field, persistent, type ClassOptions } from '@tsdo/spec';

export class Place {
  city = '';
}
embeddable(Place, { city: field.string() });

/** One field of each kind that can be changed in place. */
export class Journey {
  name = '';
  start = new Date(0);
  details = { stops: [] as string[] };
  ticket = new Uint8Array([0]);
  place = new Place();
  diary = '';
  legs: string[] = [];
  tags = new Set<string>();
  costs = new Map<string, number>();
  days: Date[] = [];
  /** Not stored. */
  draft: string | undefined = undefined;
}
persistent(Journey, {
  name: field.string(),
  start: field.date(),
  details: field.json<{ stops: string[] }>(),
  ticket: field.bytes(),
  place: field.embedded(() => Place),
  diary: field.text({ lazy: true }),
  legs: field.list(field.string()),
  tags: field.set(field.string()),
  costs: field.map(field.string(), field.int()),
  days: field.list(field.date()),
  draft: field.transient(),
});

export const JOURNEY_PATHS = ['diary', 'legs', 'tags', 'costs', 'days'] as const;

export function newJourney(): Journey {
  const lists = { legs: ['a', 'b'], days: [new Date(1000)], tags: new Set(['x']), costs: new Map([['bus', 2]]) };
  return Object.assign(new Journey(), { name: 'first', diary: 'rain', ...lists });
}

/** Changes every stored field, in place wherever that is possible. */
export function changeJourney(journey: Journey): Journey {
  journey.name = 'second';
  journey.diary = 'sun';
  journey.start.setTime(5000);
  journey.details.stops.push('Ely');
  journey.ticket[0] = 9;
  journey.place.city = 'Oslo';
  journey.legs.reverse().push('c');
  journey.tags.add('y').delete('x');
  journey.costs.set('bus', 3).set('tram', 1);
  journey.days[0].setTime(2000);
  return journey;
}

/** The stored fields as plain data, to compare. */
export function fieldsOf(journey: Journey): unknown {
  const { name, start, details, ticket, place, diary, legs, tags, costs, days } = journey;
  const collections = { legs: [...legs], tags: [...tags].sort(), costs: [...costs].sort(), days: days.map(Number) };
  return { name, diary, start: +start, stops: [...details.stops], ticket: [...ticket], ...place, ...collections };
}

export interface Counter {
  name: string;
  count: number;
  note: string;
  marks: string[];
}

function counterClass(name: string, version: ClassOptions['version']): new () => Counter {
  class Versioned implements Counter {
    name = '';
    count = 0;
    note = '';
    marks: string[] = [];
  }
  const fields = { name: field.string(), count: field.int(), note: field.string(), marks: field.list(field.string()) };
  persistent(Versioned, fields, { name, primaryKey: 'name', version: version as false });
  return Versioned;
}

/** The same class under each way of checking versions. */
export const COUNTERS = {
  number: counterClass('NumberCounter', { strategy: 'number' }),
  timestamp: counterClass('StampCounter', { strategy: 'timestamp' }),
  'state-image': counterClass('ImageCounter', { strategy: 'state-image' }),
};

export const Unversioned = counterClass('PlainCounter', false);

/** Its key is generated. */
export class Ticket {
  id!: number;
  title = '';
}
persistent(Ticket, { id: field.int({ generated: true }), title: field.string() }, { primaryKey: 'id' });
