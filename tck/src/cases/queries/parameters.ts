import assert from 'node:assert/strict';
import { field, getObjectId, persistent, QueryError, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { make } from '../../objects.js';
import { Person, Team } from './models.js';
import { named, onSpecimens, onStaff, Trial } from './trial.js';

class Seat {
  name = '';
  row = '';
  place = 0;
  next: Seat | null = null;
}
persistent(
  Seat,
  { name: field.string(), row: field.string(), place: field.int(), next: field.ref(() => Seat, { nullable: true }) },
  { primaryKey: ['row', 'place'] },
);

const many = <T>(count: number, of: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => of(i));

export const parameters = area('query-parameters', (define) => {
  define(
    'ways-to-bind',
    'Values are given by position, by name, or beforehand',
    onStaff((q) =>
      q.both('select name from Person where age == :age && name != :name', async (query) => {
        const found = [
          await query.execute(25, 'Bob'),
          await query.execute({ name: 'Bob', age: 25 }),
          await query.executeWithArray([25, 'Bob']),
          await query.executeWithMap(
            new Map<string, unknown>([
              ['name', 'Bob'],
              ['age', 25],
            ]),
          ),
          await query.setParameters(25, 'Bob').execute(),
          await query.setNamedParameters({ age: 25, name: 'Bob' }).execute(),
        ];
        assert.deepEqual(
          found,
          many(6, () => ['Cy']),
        );
      }),
    ),
  );

  define(
    'first-appearance',
    'Implicit parameters are numbered as they first appear, clause by clause',
    onStaff((q) =>
      q.gives(
        (pm) =>
          pm
            .newQuery(Person)
            .setRange(':from, :to')
            .setOrdering('age * :sign')
            .setFilter(':least < age && age > :least')
            .setResult('name + :mark'),
        ['Bob!'],
        '!',
        20,
        -1,
        1,
        2,
      ),
    ),
  );

  define(
    'declared-order',
    'Declared parameters are numbered as they are declared',
    onStaff((q) =>
      q.gives('select name from Person where name != n && age == a parameters int a, String n', ['Cy'], 25, 'Bob'),
    ),
  );

  define(
    'all-or-none',
    'Parameters are all declared or all implicit',
    onStaff((q) => {
      q.refuses('select from Person where age == a && name == :n parameters int a', 'colon');
      q.refuses('select from Person parameters int a, int a', 'twice');
      assert.equal(q.refuses('select from Person parameters Strng a').suggestion, 'String');
    }),
  );

  define(
    'declared-type',
    'A declared type decides what compiles, what is taken, and how it is computed',
    onStaff(async (q) => {
      q.refuses('select from Person where name == n parameters int n', `'n'`);
      await q.gives(`select age / d from Person where name == 'Bob' parameters double d`, [12.5], 2);
      await q.refusesValues('select from Person where score > n parameters int n', [1.5], `'n'`);
      await q.refusesValues('select from Person where boss == b parameters Chief b', [new Person()], `'b'`, 'Chief');
      await q.refusesValues('select from Person where c.contains(name) parameters Collection c', ['Ada'], `'c'`);
    }),
  );

  define(
    'primitive-null',
    'Null is refused for a primitive type, and finds nulls for another',
    onStaff(async (q) => {
      await q.refusesValues('select from Person where score == s parameters double s', [null], `'s'`, 'primitive');
      await q.gives('select name from Person where score == s parameters Double s', ['Bob'], null);
    }),
  );

  define(
    'changing-kinds',
    'One query takes values of another kind, or null, at each execution',
    onStaff((q) =>
      q.both('select count(this) from Person where :n == null || age / :n == 12', async (query) => {
        const found = [];
        for (const n of [2, null, 2.05, 3n, 2]) found.push(await query.executeUnique(n));
        assert.deepEqual(found, [2, 4, 0, 1, 2]);
      }),
    ),
  );

  define(
    'missing-or-extra',
    'A missing or extra value is named, and nothing is sent',
    onStaff(async (q) => {
      await q.refusesValues('age == :age && name == :name', [1], `'name'`, 'no value');
      await q.refusesValues('age == :age', [1, 2], `'age'`, '2 values');
      await q.refusesValues('age == :age', [{ age: 1, extra: 2 }], `'extra'`);
      await q.refusesValues('age == :age', [{ aeg: 1 }], `Did you mean 'age'`);
      await q.refusesValues('name == :constructor', [{}], `'constructor'`);
    }),
  );

  define(
    'wrong-type',
    'A value of the wrong type is named, and nothing is sent',
    onStaff(async (q) => {
      const wrong = {
        'name == :p': [1, true, ['a'], new Date(), Symbol(), () => 1],
        'age > :p': ['1', NaN, Infinity],
        'team == :p': [new Person(), 'Core', 5],
        'level == :p': ['chief'],
        'salary > :p': ['much'],
        'name.startsWith(:p)': [1, '\ud800'],
        ':p.contains(age)': [['1'], [1, '1'], 5],
        ':p': [1],
      };
      for (const [filter, values] of Object.entries(wrong))
        for (const p of values) await q.refusesValues(filter, [{ p }], `'p'`);
      await q.refusesValues('name == :p', [{ p: { $ne: '' } }], `'p'`);
    }),
  );

  define(
    'undefined-inside',
    'undefined is refused inside a list or an object too',
    onStaff(async (q) => {
      await q.refusesValues(':names.contains(name)', [['Ada', undefined]], `'names'`, 'undefined');
      await q.refusesValues('name == :wanted.name', [{ wanted: { name: undefined } }], `'wanted.name'`, 'undefined');
      throws(() => q.pmf.getPersistenceManager().newQuery(Person, undefined), QueryError, 'INVALID_QUERY', 'undefined');
    }),
  );

  define(
    'need-not-fit',
    'A value that no column could hold just finds nothing',
    onStaff(async (q) => {
      await q.finds(
        'name == :long || age == :huge || :all.contains(age) || salary == :fine',
        '',
        'x'.repeat(300),
        2 ** 40,
        [2 ** 40, 2 ** 41],
        '80.001',
      );
      await q.finds(':all.contains(age)', 'Dee', [19, 25.5]);
    }),
  );

  define(
    'navigated',
    'An object that is a parameter can be navigated, whether or not it is stored',
    onStaff(async (q) => {
      const text =
        'select name from Person where team.name == :p.team.name && :p.tags.contains(t) && tags.contains(t) order by name';
      await q.gives(async (pm) => pm.newQuery(text).setParameters(await named(pm, Person, 'Bob')), ['Ada', 'Bob']);
      await q.gives(text, ['Ada'], make(Person, { team: make(Team, { name: 'Core' }), tags: ['a'] }));
      await q.finds('age >= :span.from && age < :span.to', 'Bob Cy', { span: { from: 20, to: 30 } });
    }),
  );

  define(
    'new-object',
    'A new object can be a parameter',
    onStaff((q) =>
      q.pmf.transaction(async (pm) => {
        const team = make(Team, { name: 'New' });
        (await named(pm, Person, 'Dee')).team = team;
        assert.deepEqual(await pm.newQuery('select name from Person where team == :t').execute(team), ['Dee']);
      }),
    ),
  );

  define(
    'other-managers',
    `Another manager's object is refused, while its id or a detached copy stands for it`,
    onStaff(async (q) => {
      const other = q.pmf.getPersistenceManager();
      const ada = await named(other, Person, 'Ada');
      await rejects(
        q.pmf.getPersistenceManager().newQuery(Person, 'boss == :p').execute(ada),
        UserError,
        'WRONG_MANAGER',
      );
      await q.finds('boss == :p', 'Bob Dee', getObjectId(ada));
      await q.finds('boss == :p && age < :p.age', 'Bob Dee', await other.detachCopy(ada));
    }),
  );

  define(
    'collections',
    'A parameter can be any collection, an empty one too',
    onStaff(async (q) => {
      await q.finds(':names.contains(name)', 'Ada Cy', ['Cy', 'Ada', 'Ada', 'ada']);
      await q.finds(':ages.has(age) && :ages.size() == 2', 'Ada Dee', new Set([19, 36]));
      await q.finds(':names.contains(name)', '', []);
      await q.finds('!:names.contains(name) && :names.isEmpty()', 'Ada Bob Cy Dee', []);
      assert.equal(
        await q.pmf.getPersistenceManager().newQuery(Person, ':names.contains(name)').count(['Ada'].values()),
        1,
      );
    }),
  );

  define(
    'list-with-null',
    'A list holds null only if null is in it',
    onStaff(async (q) => {
      await q.finds(':nicks.contains(nick)', 'Ada Bob Dee', ['ada', null]);
      await q.finds('!:nicks.contains(nick)', 'Cy', ['ada', null]);
      await q.finds('!:nicks.contains(nick)', 'Bob Cy Dee', ['ada']);
    }),
  );

  define(
    'map',
    'A parameter can be a map',
    onStaff((q) =>
      q.finds(
        `:m.containsKey(name) || :m.containsValue(age) || age == :m.get('Zed') + 6`,
        'Ada Bob Cy Dee',
        new Map([
          ['Ada', 0],
          ['Zed', 19],
        ]),
      ),
    ),
  );

  define.needing('longLists')(
    'hundred-thousand',
    'A list of 100,000 values works',
    onStaff(async (q) => {
      await q.finds(
        ':ages.contains(age)',
        'Ada',
        many(100_000, (i) => i * 2),
      );
      await q.finds('!:nicks.contains(nick)', 'Ada Bob Dee', [...many(100_000, (i) => `"n\\${i}`), 'Cy', 'ADA']);
    }),
  );

  const sample = {
    big: 2n ** 63n - 1n,
    double: 0.1 + 0.2,
    decimal: '1.5000',
    uuid: '0f0e0d0c-0b0a-4908-8706-050403020100',
    bytes: Uint8Array.of(1, 255),
    date: new Date(1),
    epoch: new Date(2),
    day: '2024-02-29',
    time: '01:02:03.5',
    moment: '2024-02-29T01:02:03',
    text: 'é😀',
  };
  define(
    'long-lists-of-kinds',
    'A long list of any kind finds exactly its values',
    onSpecimens([sample, { big: 2n ** 63n - 2n, double: 0.3, text: 'É😀' }], async (q) => {
      const iso = (i: number): string => new Date(Date.UTC(2000, 0, i, 0, 0, i)).toISOString();
      const fillers: Record<keyof typeof sample, (i: number) => unknown> = {
        big: BigInt,
        double: (i) => i + 0.5,
        decimal: String,
        uuid: (i) => sample.uuid.slice(0, -4) + String(1000 + i),
        bytes: (i) => Uint8Array.of(2, i, i >> 8),
        date: (i) => new Date(iso(i)),
        epoch: (i) => new Date(iso(i)),
        day: (i) => iso(i).slice(0, 10),
        time: (i) => iso(i).slice(11, 19),
        moment: (i) => iso(i).slice(0, 19),
        text: String,
      };
      for (const [name, filler] of Object.entries(fillers))
        await q.finds(`:all.contains(this.${name})`, 'a', [...many(300, filler), sample[name as keyof typeof sample]]);
    }),
  );

  define(
    'compound-keys',
    'Objects with keys of several parts are compared, listed, grouped and counted',
    async (kit) => {
      const [a, b, c] = [
        ['a', '1', 11],
        ['b', '11', 1],
        ['c', '1', 1],
      ].map(([name, row, place]) => make(Seat, { name, row, place } as Partial<Seat>));
      [a.next, b.next, c.next] = [b, a, a];
      const q = await Trial.of(kit, [Seat], [a, b, c]);
      await q.finds('next.next == this', 'a b');
      await q.finds(':ids.contains(next)', 'b c', [getObjectId(a), getObjectId(c)]);
      const pm = q.pmf.getPersistenceManager();
      await q.finds(
        ':ids.contains(this)',
        'a c',
        many(300, (place) => pm.newObjectIdInstance(Seat, { row: '1', place })),
      );
      await q.gives('select next, count(this) from Seat group by next', [
        ['#a', 2],
        ['#b', 1],
      ]);
      await q.gives('select count(distinct next) from Seat', [2]);
    },
  );

  define(
    'taken-at-the-call',
    'Changing a value after the call does not change the query',
    onStaff((q) =>
      q.both('select name from Person where :names.contains(name)', async (query) => {
        const names = ['Ada'];
        const [all, streamed] = [query.execute(names), query.iterate(names)];
        names[0] = 'Bob';
        assert.deepEqual([await all, await collect(streamed)], [['Ada'], ['Ada']]);
      }),
    ),
  );
});

export const queryFaults = area('query-faults', (define) => {
  define(
    'position',
    'An error points into the text that was given, on its own line',
    onStaff((q) => {
      const error = q.refuses('select name\n  from Person\n  where team.naem == :n\n  order by name');
      assert.deepEqual(
        [error.position, error.caret, error.suggestion],
        [39, '  where team.naem == :n\n             ^', 'name'],
      );
    }),
  );

  define(
    'suggestions',
    'A misspelt class, keyword, parameter or variable gets a suggestion',
    onStaff((q) => {
      const typos = {
        'select from Persn': 'Person',
        'select from Person wher active': 'where',
        'select from Person where age > lest parameters int least': 'least',
        'tags.contains(label) && lable == name': 'label',
        'active and active': '&&',
        'address.cty == name': 'city',
      };
      for (const [text, meant] of Object.entries(typos)) assert.equal(q.refuses(text).suggestion, meant, text);
    }),
  );

  define(
    'inherited-names',
    'What every JavaScript object has is only an unknown name',
    onStaff(async (q) => {
      for (const name of ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'prototype']) {
        for (const text of [
          '$ == null',
          'team.$ == null',
          'Person.$ == null',
          'tags.$()',
          'Math.$(1) == 1',
          'age.$() == 1',
          'select from $',
          'select name into $ from Person',
        ])
          q.refuses(text.replace('$', name), name);
        await q.refusesValues(`:p.${name} == null`, [{ p: {} }], name);
      }
      await q.both(`select name as __proto__ into Object from Person where name == 'Ada'`, async (query) =>
        assert.deepEqual(Object.entries((await query.executeUnique())!), [['__proto__', 'Ada']]),
      );
    }),
  );

  define(
    'long-chain',
    'A chain of 1,000 || terms works',
    onStaff(async (q) => {
      await q.finds(many(1000, (i) => `boss.age == ${i + 30}`).join(' || '), 'Bob Dee');
      await q.finds(many(1000, (i) => `age != ${i + 20}`).join(' && '), 'Dee');
    }),
  );

  define(
    'nesting-limit',
    'Nesting works to a stated depth, and is refused beyond it',
    onStaff(async (q) => {
      await q.finds(`${'('.repeat(150)}age == 19${')'.repeat(150)}`, 'Dee');
      for (const text of [
        '('.repeat(100_000),
        `${'!'.repeat(100_000)}active`,
        `age${' + 1'.repeat(100_000)} > 0`,
        `this${'.boss'.repeat(100_000)} == null`,
      ])
        q.refuses(text, '200');
    }),
  );

  define(
    'length-limit',
    'A query beyond a stated length is refused',
    onStaff((q) => q.refuses(`name == '${'x'.repeat(1_000_000)}'`, '1000000')),
  );

  define(
    'growth-limit',
    'A short query that would make endless SQL is refused',
    onStaff((q) =>
      q.refusesValues(`${many(40, () => 0).reduce((from) => `name.indexOf('a', ${from})`, 'age')} > 0`, [], 'SQL'),
    ),
  );

  define(
    'no-class',
    'A query needs a candidate class',
    onStaff((q) => {
      throws(
        () => q.pmf.getPersistenceManager().newQuery().setFilter('true').compile(),
        QueryError,
        'INVALID_QUERY',
        'setClass',
      );
    }),
  );
});
