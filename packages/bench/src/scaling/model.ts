import { field, persistent, type Class } from '@tsdo/spec';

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
