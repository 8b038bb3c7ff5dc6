// Owners and their dependent objects, under each way of storing the relation.
import { field, persistent, type ClassOptions, type PersistenceManager } from '@tsdo/spec';
import type { Kit } from '../../kit.js';
import { all, make } from '../../objects.js';

export interface Parent {
  name: string;
  children: Set<Child> | Child[];
}

export interface Child {
  id?: number;
  name: string;
  story: string;
  toys: string[];
  parent?: Parent | null;
  pets: Set<Pet>;
}

export interface Pet {
  name: string;
}

export interface Family {
  Parent: new () => Parent;
  Child: new () => Child;
  Pet: new () => Pet;
}

interface Shape {
  readonly kind: 'set' | 'list';
  readonly mappedBy?: 'required' | 'nullable';
  readonly dependent?: false;
  readonly generatedKey?: true;
  readonly version?: false;
}

function family(prefix: string, { kind, mappedBy, dependent, generatedKey, version }: Shape): Family {
  class Parent {
    name = '';
    children = kind === 'set' ? new Set() : [];
  }
  class Child {
    name = '';
    story = '';
    toys = [];
    pets = new Set();
  }
  class Pet {
    name = '';
  }
  const declare = (cls: new () => object, name: string, fields: object, options: ClassOptions = {}): unknown =>
    persistent(
      cls,
      { name: field.string({ length: 20 }), ...fields } as never,
      { name: prefix + name, version, ...options } as never,
    );
  const relation = { dependent: dependent ?? true, mappedBy: mappedBy && 'parent' } as never;
  declare(
    Parent,
    'Parent',
    { children: (field[kind] as typeof field.set)(() => Child, relation) },
    {
      primaryKey: 'name',
    },
  );
  const childFields = {
    ...(generatedKey && { id: field.int({ generated: true }) }),
    story: field.text({ lazy: true }),
    toys: field.list(field.string()),
    ...(mappedBy && { parent: field.ref(() => Parent, { nullable: mappedBy === 'nullable' } as never) }),
    pets: field.set(() => Pet, { dependent: true }),
  };
  declare(Child, 'Child', childFields, generatedKey ? { primaryKey: 'id' } : {});
  declare(Pet, 'Pet', {});
  return { Parent, Child, Pet } as unknown as Family;
}

export const DEPENDENT_FAMILIES: Record<string, Family> = {
  'mapped-set': family('Ms', { kind: 'set', mappedBy: 'required' }),
  'mapped-list': family('Ml', { kind: 'list', mappedBy: 'nullable' }),
  'stored-set': family('Ss', { kind: 'set' }),
  'stored-list': family('Sl', { kind: 'list' }),
  'generated-key': family('Gk', { kind: 'set', mappedBy: 'required', generatedKey: true }),
  unversioned: family('Uv', { kind: 'set', mappedBy: 'required', version: false }),
};

export const LOOSE_FAMILIES: Record<string, Family> = {
  set: family('Ls', { kind: 'set', mappedBy: 'nullable', dependent: false }),
  list: family('Ll', { kind: 'list', mappedBy: 'nullable', dependent: false }),
};

export function add({ children }: Parent, child: Child): void {
  if (children instanceof Set) children.add(child);
  else children.push(child);
}

export function remove({ children }: Parent, child: Child): void {
  if (children instanceof Set) children.delete(child);
  else children.splice(children.indexOf(child), 1);
}

export function newChild({ Child, Pet }: Family, name: string): Child {
  return make(Child, { name, story: `${name}'s`, toys: ['kite', 'ball'], pets: new Set([make(Pet, { name: 'Rex' })]) });
}

/** A factory whose store has the parent `a` with the child `kim`, and the parent `b` with none. */
export async function withFamily(kit: Kit, classes: Family): ReturnType<Kit['open']> {
  const pmf = await kit.open([classes.Parent]);
  await pmf.transaction((pm) => {
    const [a] = pm.makePersistentAll(['a', 'b'].map((name) => make(classes.Parent, { name })));
    add(a, newChild(classes, 'kim'));
  });
  return pmf;
}

export function loadParents(pm: PersistenceManager, { Parent }: Family): Promise<Parent[]> {
  return pm.getObjectsById(Parent, ['a', 'b'], { fetch: ['children'] });
}

/** The names of each stored parent's children, and how many children and pets are stored in all. */
export async function storedFamily(pmf: Parameters<typeof all>[0], { Parent, Child, Pet }: Family): Promise<object> {
  const parents = await all(pmf, Parent, 'children');
  return {
    ...Object.fromEntries(parents.map(({ name, children }) => [name, [...children].map((child) => child.name).sort()])),
    children: (await all(pmf, Child)).length,
    pets: (await all(pmf, Pet)).length,
  };
}
