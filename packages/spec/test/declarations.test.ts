import { embeddable, field, persistent, toPlain } from '@tsdo/spec';
import * as decorators from '@tsdo/spec/decorators';
import { modelOf } from '@tsdo/spec/spi';
import { describe, expect, it } from 'vitest';

function expectModelError(declare, ...mentions) {
  expect(declare).toThrow(expect.objectContaining({ name: 'UserError', code: 'INVALID_MODEL' }));
  for (const text of mentions) expect(declare).toThrow(text);
}

/** Declares and resolves a new class named Note. */
function note(fields, options, Base = Object) {
  class Note extends Base {}
  persistent(Note, fields, options);
  return modelOf(Note);
}

describe('a declaration', () => {
  it.each([
    ['a kind that is not called', { text: field.string }, {}, ['Note.text', 'field.string()']],
    ['a misspelt field option', { text: field.string({ lenght: 3 }) }, {}, ['Note.text', `Did you mean 'length'?`]],
    ['an option of another kind', { count: field.int({ length: 3 }) }, {}, ['Note.count', `'length'`]],
    ['a class in place of a function', { next: field.ref(class Other {}) }, {}, ['Note.next', '() => Topic']],
    ['an enum without values', { state: field.enum([]) }, {}, ['Note.state', 'array of strings']],
    ['half a converter', { at: field.converted(field.int(), { toStore: Number }) }, {}, ['Note.at', 'fromStore']],
    ['a misspelt class option', {}, { cachable: false }, [`Did you mean 'cacheable'?`]],
    ['a named query that is no text', {}, { queries: { all: 1 } }, [`'queries'`, 'strings']],
    ['an empty view', {}, { view: '' }, [`'view'`, 'a SELECT']],
    ['a view with a version', {}, { view: true, version: { strategy: 'number' } }, ['is a view', `'version'`]],
    ['a superclass that is not one', {}, { extends: Map }, ['does not extend Map']],
  ])('refuses %s', (_, fields, options, mentions) => expectModelError(() => note(fields, options), ...mentions));

  it('refuses a field that the superclass has declared', () => {
    const parent = note({ text: field.string() });
    expectModelError(() => note({ text: field.text() }, {}, parent.class), 'Note.text is inherited');
  });

  it('refuses to store a getter, whose private value would be lost', () => {
    class Guarded {
      #text = '';
      get text() {
        return this.#text;
      }
    }
    expectModelError(() => note({ text: field.string() }, {}, Guarded), 'Note.text is a getter');
    expect(note({ text: field.transient() }, {}, Guarded).fields).toEqual([]);
  });

  it('passes cacheable and named queries on to subclasses, which can replace a query', () => {
    const parent = note({}, { cacheable: false, queries: { a: 'first', b: 'second' } });
    const child = note({}, { queries: { b: 'third' } }, parent.class);
    expect([child.cacheable, Object.fromEntries(child.queries)]).toEqual([false, { a: 'first', b: 'third' }]);
  });

  it('takes a converter that is an instance with state of its own', () => {
    class Scaled {
      factor = 100;
      toStore(value) {
        return value * this.factor;
      }
      fromStore(stored) {
        return stored / this.factor;
      }
    }
    const Note = note({ share: field.converted(field.int(), new Scaled()) }).class;
    expect(toPlain(Object.assign(new Note(), { share: 0.25 }))).toEqual({ share: 0.25 });
  });
});

describe('decorators', () => {
  const { field: as } = decorators;
  const described = ({ name, options, fields }) => [
    name,
    options,
    fields.map((each) => [each.label, each.kind, each.options]),
  ];

  it('declare what persistent() does', () => {
    @decorators.persistent({ table: 'notes' })
    class Note {
      @as.string({ length: 9 }) text = '';
      @as.list(as.int(), { table: 'numbers' }) numbers = [];
      @as.transient() scratch = 0;
    }
    const fields = { text: field.string({ length: 9 }), numbers: field.list(field.int(), { table: 'numbers' }) };
    expect(described(modelOf(Note))).toEqual(described(note(fields, { table: 'notes' })));
  });

  it('give each subclass the fields of an undeclared superclass, and not those of its sibling', () => {
    class Stamped {
      @as.date() at = new Date();
    }
    @decorators.persistent
    class First extends Stamped {
      @as.int() one = 1;
    }
    @decorators.persistent()
    class Second extends Stamped {
      @as.int() two = 2;
    }
    expect([First, Second].map((cls) => [...modelOf(cls).fieldsByName.keys()])).toEqual([
      ['at', 'one'],
      ['at', 'two'],
    ]);
  });

  it('mix with persistent() and embeddable()', () => {
    class Place {}
    embeddable(Place, { city: field.string() });
    @decorators.persistent
    class Letter extends note({ text: field.string() }).class {
      @as.embedded(() => Place) to = new Place();
    }
    expect([...modelOf(Letter).fieldsByName.keys()]).toEqual(['text', 'to']);
  });

  it('declare the class that another decorator puts in its place', () => {
    const replaced = (cls) => class Replacement extends cls {};
    @replaced
    @decorators.persistent
    class Note {
      @as.int() count = 0;
    }
    expect(modelOf(Note).name).toBe('Replacement');
  });

  it('name the class and field of a bad option', () => {
    const declare = () => {
      @decorators.persistent
      class Note {
        @as.string({ length: 0 }) text = '';
      }
      return Note;
    };
    expectModelError(declare, 'Note.text', `'length'`);
  });

  it('refuse what is not a property of instances', () => {
    expectModelError(
      () =>
        class {
          @as.int() static count = 0;
        },
      'count cannot be a field',
    );
    expectModelError(
      () =>
        class {
          @as.int() count() {}
        },
      'count cannot be a field',
    );
    expectModelError(
      () =>
        class {
          @as.int() #count = 0;
          read = () => this.#count;
        },
      '#count cannot be a field',
    );
  });

  it('explain a call in the way of experimentalDecorators', () => {
    class Note {}
    expectModelError(() => as.string()(Note.prototype, 'text'), 'experimentalDecorators');
    expectModelError(() => decorators.persistent(Note), 'experimentalDecorators');
  });
});
