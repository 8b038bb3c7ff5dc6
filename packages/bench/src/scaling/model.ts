import { embeddable, field, persistent, type Class } from '@tsdo/spec';

export class Note {
  title = 'A note';
  views = 0;
  written = new Date(0);
}

export class Shelf {
  name = '';
  labels: string[] = [];
  notes = new Set<Note>();
}

persistent(Note, { title: field.string(), views: field.int(), written: field.date() });
persistent(Shelf, { name: field.string(), labels: field.list(field.string()), notes: field.set(() => Note) });

class Address {
  city = '';
}

export class Customer {
  code = '';
  address = new Address();
  settings = { language: 'en' };
  aliases: string[] = [];
}

/** A list of its own kind, which it owns. */
export class Part {
  whole: Part | null = null;
  parts: Part[] = [];
}

export class Team {
  players: Player[] = [];
}

export class Player {
  team: Team | null = null;
}

embeddable(Address, { city: field.string() });
persistent(Customer, {
  code: field.string({ unique: true }),
  address: field.embedded(() => Address),
  settings: field.json<{ language: string }>(),
  aliases: field.list(field.string()),
});
persistent(Part, {
  whole: field.ref(() => Part, { nullable: true }),
  parts: field.list(() => Part, { mappedBy: 'whole', dependent: true }),
});
persistent(Team, { players: field.list(() => Player, { mappedBy: 'team' }) });
persistent(Player, { team: field.ref(() => Team, { nullable: true }) });

export interface Link {
  value: number;
  previous: Link | null;
}

/** Classes of which each refers to the one before it. */
export function chainOfClasses(count: number): (new () => Link)[] {
  const classes: (new () => Link)[] = [];
  for (let i = 0; i < count; i++) {
    const cls = class implements Link {
      value = 0;
      previous: Link | null = null;
    };
    const previous: Class<Link> = classes.at(-1) ?? cls;
    persistent<Link>(
      cls,
      { value: field.int(), previous: field.ref(() => previous, { nullable: true }) },
      { name: `Link${i}` },
    );
    classes.push(cls);
  }
  return classes;
}
