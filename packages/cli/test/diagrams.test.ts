import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../../../test/support/root.js';
import { typeErrors } from './compiler.js';
import { workspace } from './workspace.js';

const FORUM = join(root, 'examples/forum/src/model.ts');

const EVERYTHING = {
  Geo: ['lat: field.double()', 'embeddable'],
  Address: ['city: field.string({ length: 40 }), geo: field.embedded(() => Geo, { nullable: true })', 'embeddable'],
  Party: [
    `name: field.string({ unique: true, column: 'full name' }), home: field.embedded(() => Address), 'odd: name~': field.text({ lazy: true }),
    boss: field.ref(() => Party, { nullable: true }), staff: field.set(() => Party, { mappedBy: 'boss' })`,
    `{ abstract: true, inheritance: 'joined', table: 'parties' }`,
  ],
  'Person extends Party': `card: field.ref(() => Card, { mappedBy: 'holder', nullable: true, dependent: true }), clubs: field.list(() => Club),
    mood: field.enum(['a|b', '}~<script>', ' ', '%%', 'list'], { nullable: true }), scores: field.map(field.string({ length: 9 }), field.decimal({ precision: 5, scale: 2, nullable: true })),
    ranks: field.map(() => Club, () => Card), tags: field.set(field.enum(['x', 'set'])), past: field.list(field.embedded(() => Address))`,
  'Club extends Party': `members: field.set(() => Person, { mappedBy: 'clubs' }), stars: field.int({ default: 3, index: true })`,
  Card: [
    `nr: field.bigint(), holder: field.ref(() => Person), u: field.uuid({ generated: true }), l: field.long(), b: field.boolean(), y: field.bytes(), j: field.json({ nullable: true }),
    d: field.date(), e: field.date({ storedAs: 'epoch-ms' }), p: field.plainDate(), t: field.plainTime(), dt: field.plainDateTime()`,
    `{ primaryKey: ['holder', 'nr'], version: false, name: 'shop.Card' }`,
  ],
  Best: ['name: field.string()', `{ view: 'select {Party.name} from {Party}' }`],
};

/** Generates classes that must compile, and gives their source. */
async function generated(diagram) {
  const { write, tsdo, read, cwd } = await workspace();
  await write('model.mmd', diagram);
  await tsdo('generate', 'model.mmd', '--out', 'model.ts');
  const source = await read('model.ts');
  expect(typeErrors(join(cwd, 'model.ts')), source).toEqual([]);
  return source;
}

describe('a diagram', () => {
  it('gives back the kinds, relations and tables of the model that it was drawn from', async () => {
    const { model, tsdo, cwd } = await workspace();
    await model(EVERYTHING);
    for (const original of ['model.js', FORUM]) {
      await tsdo('diagram', '--model', original, '--out', 'model.md', '--force');
      await tsdo('generate', 'model.md', '--out', 'again.ts', '--force');
      expect(typeErrors(join(cwd, 'again.ts'))).toEqual([]);
      const lines = async (...args) => (await tsdo(...args)).split('\n').sort();
      for (const command of [['diagram'], ['schema', 'sql', '--dialect', 'sqlite']]) {
        expect(await lines(...command, '--model', 'again.ts')).toEqual(await lines(...command, '--model', original));
      }
    }
  });

  it('keeps names and values text', async () => {
    const { model, tsdo, read } = await workspace();
    await model(EVERYTHING);
    expect(await tsdo('diagram')).toContain('mood?: enum~a#124;b|#125;#126;#60;script#62;|#32;|#37;#37;|list~');
    await tsdo('diagram', '--out', 'model.svg');
    expect(await read('model.svg')).toContain('}~&#60;script&#62;');
  });

  it('of the forum is in the manual as the command draws it', async () => {
    const { tsdo, read } = await workspace();
    await tsdo('diagram', '--model', FORUM, '--out', 'forum.svg');
    expect(await readFile(join(root, 'docs/forum.svg'), 'utf8')).toBe(await read('forum.svg'));
    expect(await readFile(join(root, 'docs/diagrams.md'), 'utf8')).toContain(await tsdo('diagram', '--model', FORUM));
  });
});

describe('generate', () => {
  it('reads a diagram as people draw it', async () => {
    const source = await generated(`---
title: Shop
---
%%{init: { "theme": "dark" }}%%
classDiagram
    direction LR
    note for Order "Two
    lines"
    namespace Sales {
      class Customer["A customer"]:::big {
        +String name %% the full one
        -List~Order~ orders
        #int age
        +int count$
        +place(Order order) bool
      }
    }
    class Order{ +Date placed }
    Order : total: decimal(10,2)
    Order : String[] notes
    class Status {
      <<enumeration>>
      OPEN
      PAID
    }
    <<abstract>> Product
    Book --|> Product
    Product : code PK
    Customer "1" -- "0..*" Order : has placed
    Line "1..*" --* "1" Order
    Product "1" <-- Line
    Order --> Status;
    Customer --> "0..1" Book : favorite
    Order ..> Customer : uses
    style Order fill:#f9f`);
    for (const line of [
      `orders: field.list(() => Order, { mappedBy: 'customer' }),`,
      'age: field.int(),\n  favorite: field.ref(() => Book, { nullable: true }),\n}',
      'placed: field.date(),',
      'total: field.decimal({ precision: 10, scale: 2 }),',
      'notes: field.list(field.string()),',
      `lines: field.set(() => Line, { dependent: true, mappedBy: 'order' }),`,
      'product: field.ref(() => Product),',
      `status: field.enum(['OPEN', 'PAID']),`,
      'export abstract class Product',
      'export class Book extends Product',
      `primaryKey: 'code'`,
    ]) {
      expect(source).toContain(line);
    }
    expect(source).not.toMatch(/count|place\b|Status/);
  });

  it('takes an accent that is saved apart from its letter', async () => {
    expect(await generated('classDiagram\nCafe\u0301 --> Café')).toContain('café: field.ref(() => Café)');
  });

  it.each([
    ['flowchart TD\nA --> B', /:1: .*'classDiagram'/],
    ['', /:1: There is no class diagram/],
    ['classDiagram\nclass A {\n  name: strng\n}', /:3: 'strng'.*Did you mean 'string'/],
    ['classDiagram\nclass A {\n  name\nclass B {\n}', /:2: .*no closing/],
    ['classDiagram\n\nclass A {\n  name', /:3: .*never closed/],
    ['classDiagram\nA : n\nA : int n', /:3: .*twice/],
    ['classDiagram\nA : n: decimal~2,5~', /:2: .*decimal~10,2~/],
    ['classDiagram\nA : n: int [uniq]', /:2: 'uniq'/],
    ['classDiagram\nA -> B', /:2: 'A -> B' is not/],
    ['classDiagram\nA --> "lots" B', /:2: "lots"/],
    ['classDiagram\nA <|-- B\nB <|-- A', /:3: A would extend itself/],
    ['classDiagram\nA <|-- C\nB <|-- C', /:3: C extends A already/],
    ['classDiagram\nA --> B\nA --> B', /:3: .*Name the fields/],
    ['classDiagram\nclass B\nA : n?: int [key]', /:3: A\.n is part of the key/],
  ])('names the line and the cause of a fault in %j', async (diagram, message) => {
    const { write, fails, list } = await workspace();
    await write('model.mmd', diagram);
    expect(await fails(1, 'generate', 'model.mmd', '--out', 'model.ts')).toMatch(
      new RegExp(`model\\.mmd${message.source}`),
    );
    expect(await list('.')).toEqual(['model.mmd']);
  });
});
