import assert from 'node:assert/strict';
import {
  DataStoreError,
  embeddable,
  field,
  getObjectId,
  persistent,
  QueryError,
  UserError,
  type PersistenceManager,
} from '@tsdo/spec';
import { area, type Define } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { all, make } from '../../objects.js';
import { declareClass, SAMPLES } from './samples.js';

class Size {
  pages = 0;
}
embeddable(Size, { pages: field.int() });

class Writer {
  name = '';
}
class Book {
  name = '';
  copiesSold = 0;
  released = new Date(0);
  site: URL | null = null;
  size = new Size();
  writer!: Writer;
  tags: string[] = [];
}
class Comic extends Book {
  panels = 0;
}
persistent(Writer, { name: field.string() });
persistent(Book, {
  name: field.string(),
  copiesSold: field.int(),
  released: field.date({ storedAs: 'epoch-ms' }),
  site: field.converted(field.string({ nullable: true }), {
    toStore: (url: URL) => url.href,
    fromStore: (href) => new URL(href),
  }),
  size: field.embedded(() => Size),
  writer: field.ref(() => Writer),
  tags: field.list(field.string()),
});
persistent(Comic, { panels: field.int() });

const AWKWARD = `it's \\ "?" :n {Book} -- %`;

/** Ada wrote the books a and b, which sold 10 and 20, and Bob the comic c, which sold 30. */
async function library(kit: Kit): Promise<PersistenceManager> {
  const pmf = await kit.open([Book]);
  const [ada, bob] = ['Ada', 'Bob'].map((name) => make(Writer, { name }));
  await pmf.transaction((pm) =>
    pm.makePersistentAll([
      make(Book, { name: 'a', copiesSold: 10, released: new Date(1), writer: ada, tags: ['x', 'y'] }),
      make(Book, { name: 'b', copiesSold: 20, released: new Date(2), writer: ada, site: new URL('x:/b') }),
      make(Comic, {
        name: 'c',
        copiesSold: 30,
        released: new Date(3),
        writer: bob,
        size: make(Size, { pages: 48 }),
        panels: 5,
      }),
    ]),
  );
  return pmf.getPersistenceManager();
}

const namesOf = (named: readonly { name: string }[]): string => named.map(({ name }) => name).join('');
/** The names of the books that meet a condition. */
const namesWhere = async (pm: PersistenceManager, condition: string, ...parameters: unknown[]): Promise<string> =>
  (
    await pm
      .newQuery<string>('sql', `select {Book.name} from {Book} where ${condition} order by {Book.name}`)
      .execute(...parameters)
  ).join('');

type DefineSql = ReturnType<Define['needing']>;

function defineObjects(define: DefineSql): void {
  const BESTSELLERS = 'select {this.*} from {Book} where {Book.copiesSold} > :n order by {Book.copiesSold} desc';

  define(
    'objects',
    `{this.*} gives the manager's own objects, each of its class, in order and in one statement`,
    async (kit) => {
      const pm = await library(kit);
      const [known] = await pm.newQuery(Book, 'name == "b"').execute();
      let books: Book[] = [];
      const sent = await kit.statements(
        async () => (books = await pm.newQuery('sql', BESTSELLERS).setClass(Book).execute({ n: 10 })),
      );
      assert.deepEqual(
        [namesOf(books), books[1] === known, books[0] instanceof Comic && books[0].panels, sent.length],
        ['cb', true, 5, 1],
      );
    },
  );

  define('objects-are-tracked', 'A change to an object that SQL found is stored', async (kit) => {
    const pm = await library(kit);
    await pm.transaction(
      async () => ((await pm.newQuery('sql', BESTSELLERS).setClass(Book).executeUnique(20))!.name = 'new'),
    );
    assert.equal(await namesWhere(pm, '{Book.copiesSold} = 30'), 'new');
  });

  define('objects-by-key', 'Any select list that holds the key gives objects, as they are stored', async (kit) => {
    const pm = await library(kit);
    const found = async (list: string) =>
      namesOf(
        await pm.newQuery('sql', `select ${list} from {Book} order by {Book.copiesSold}`).setClass(Book).execute(),
      );
    assert.deepEqual([await found(`{this.this}, 'bent' as {this.name}`), await found('*')], ['abc', 'abc']);
  });

  define(
    'objects-need-key',
    'A result without the key, or with that of another class, gives no objects',
    async (kit) => {
      const pm = await library(kit);
      for (const text of ['select {Book.name} from {Book}', 'select {Writer.this} from {Writer}'])
        await rejects(
          pm.newQuery('sql', text).setClass(Book).execute(),
          QueryError,
          'INVALID_QUERY',
          'Book',
          '{this.*}',
        );
    },
  );

  define('subclass', 'The rows of other classes in a shared table are left out', async (kit) => {
    const pm = await library(kit);
    assert.equal(namesOf(await pm.newQuery('sql', 'select {this.*} from {this}').setClass(Comic).execute()), 'c');
  });

  define('joined-subclass', 'Objects whose fields are in several tables are loaded whole', async (kit) => {
    class Tool {
      name = '';
    }
    class Saw extends Tool {
      teeth = 0;
    }
    persistent(Tool, { name: field.string() }, { inheritance: 'joined' });
    persistent(Saw, { teeth: field.int() });
    const pmf = await kit.open([Tool]);
    await pmf.transaction((pm) => pm.makePersistentAll([new Tool(), make(Saw, { name: 'fine', teeth: 9 })]));
    for (const text of [
      'select {this.*} from {Saw} where {Saw.teeth} > 1',
      `select {Tool.*} from {Tool} where {Saw.name} = 'fine'`,
    ]) {
      const saws = await pmf.scope((pm) => pm.newQuery('sql', text).setClass(Saw).execute());
      assert.deepEqual(
        saws.map((saw) => ({ ...saw })),
        [{ name: 'fine', teeth: 9 }],
      );
    }
  });

  define('view-without-key', 'The rows of a view without a key become its objects', async (kit) => {
    await library(kit);
    const Title = declareClass<{ name: string }>(
      'Title',
      { name: field.string() },
      { view: 'select {Book.name} from {Book}' },
    );
    const pm = (await kit.open([Title, Book])).getPersistenceManager();
    for (const list of ['{this.*}', 'distinct {this.name}']) {
      const titles = await pm
        .newQuery('sql', `select ${list} from {this} order by {this.name}`)
        .setClass(Title)
        .execute();
      assert.deepEqual([namesOf(titles), titles[0] instanceof Title], ['abc', true]);
    }
  });

  define('fetch', 'Fetch paths are loaded with the objects', async (kit) => {
    const books = await (
      await library(kit)
    )
      .newQuery('sql', BESTSELLERS)
      .setClass(Book)
      .fetch('writer', 'tags')
      .execute(0);
    assert.deepEqual(
      books.map(({ writer, tags }) => [writer.name, ...tags]),
      [['Bob'], ['Ada'], ['Ada', 'x', 'y']],
    );
  });

  define('sees-changes', `An SQL query sees the transaction's changes unless ignoreCache is set`, async (kit) => {
    const pm = await library(kit);
    await pm.transaction(async () => {
      const query = pm.newQuery('sql', 'select count(*) from {Writer}');
      pm.makePersistent(new Writer());
      assert.equal(await Object.assign(query, { ignoreCache: true }).executeUnique(), 2);
      assert.equal(await Object.assign(query, { ignoreCache: false }).executeUnique(), 3);
    });
  });

  define('datastore-transaction', 'A datastore transaction gets the objects too, a row for each match', async (kit) => {
    const pm = await library(kit);
    const text =
      'select {this.*} from {Writer} join {Book} on {Book.writer} = {Writer.this} order by {Book.copiesSold}';
    const names = await pm.transaction(async () => namesOf(await pm.newQuery('sql', text).setClass(Writer).execute()), {
      optimistic: false,
    });
    assert.equal(names, 'AdaAdaBob');
  });
}

function defineMacros(define: DefineSql): void {
  define('join', 'A column that two tables have is told apart, with or without aliases', async (kit) => {
    const pm = await library(kit);
    for (const [book, writer] of [
      ['', ''],
      ['b', 'w'],
    ]) {
      const text = `select {Book.name}, {Writer.name} from {Book} ${book} join {Writer} ${writer} on {Book.writer} = {Writer.this} where {Book.copiesSold} = 30`;
      assert.deepEqual(await pm.newQuery('sql', text).execute(), [['c', 'Bob']]);
    }
  });

  define('self-join', 'A macro after an alias is a column of that alias', async (kit) => {
    const text = `select later.{this.*} from {Book} earlier join {Book} later on later.{Book.writer} = earlier.{Book.writer}
                  where later.{Book.copiesSold} > earlier.{Book.copiesSold}`;
    assert.equal(namesOf(await (await library(kit)).newQuery('sql', text).setClass(Book).execute()), 'b');
  });

  define('subquery', 'A macro in a subquery reaches the outer table', async (kit) => {
    const condition = `exists (select 1 from {Writer} where {Writer.this} = {Book.writer} and {Writer.name} = 'Ada' and {Book.name} <> 'a')`;
    assert.equal(await namesWhere(await library(kit), condition), 'b');
  });

  define('subfields', 'A subfield names a member of an embedded value, or a column of a collection', async (kit) => {
    const pm = await library(kit);
    assert.equal(await namesWhere(pm, '{Book.size.pages} = 48'), 'c');
    const tags =
      'select {Book.tags.element} from {Book.tags} join {Book} on {Book.tags.owner} = {Book.this} order by {Book.tags.position} desc';
    assert.deepEqual(await pm.newQuery('sql', tags).execute(), ['y', 'x']);
  });

  define('key-parts', 'A subfield names a part of a reference to a compound key, which must be named', async (kit) => {
    const Cell = declareClass<{ x: number; y: number }>(
      'Cell',
      { x: field.int(), y: field.int() },
      { primaryKey: ['x', 'y'] },
    );
    const Pawn = declareClass<{ cell: object }>('Pawn', { cell: field.ref(() => Cell) });
    const pm = (await kit.open([Pawn])).getPersistenceManager();
    await pm.transaction(() => pm.makePersistent(new Pawn({ cell: new Cell({ x: 1, y: 2 }) })));
    const text = 'select {Pawn.cell.x} as {this.x}, {Pawn.cell.y} as {this.y} from {Pawn}';
    assert.deepEqual({ ...(await pm.newQuery('sql', text).setClass(Cell).executeUnique()) }, { x: 1, y: 2 });
    throws(
      () => pm.newQuery('sql', 'select {Pawn.cell} from {Pawn}').compile(),
      QueryError,
      'INVALID_QUERY',
      'Pawn.cell',
      'x, y',
    );
  });

  define('text-stays-text', 'Macros and parameters in strings and comments are left alone', async (kit) => {
    const text = `select '{Book} :a ? it''s' /* :b {Nope} ' */ from {Writer} -- :c {Nope} '\n where {Writer.name} = :name -- the end`;
    assert.deepEqual(await (await library(kit)).newQuery('sql', text).execute({ name: 'Ada' }), [`{Book} :a ? it's`]);
  });

  define(
    'bad-macro',
    'An unknown class or field is refused with its position and the name that was meant',
    async (kit) => {
      const pm = await library(kit);
      const refused = (text: string) => throws(() => pm.newQuery('sql', text).compile(), QueryError, 'INVALID_QUERY');
      const errors = [
        'select * from {Bok}',
        'select {Book.copiesSould} from {Book}',
        'select {Book.constructor} from {Book}',
      ].map(refused);
      assert.deepEqual(
        errors.map(({ position, suggestion }) => [position, suggestion]),
        [
          [14, 'Book'],
          [7, 'copiesSold'],
          [7, undefined],
        ],
      );
      assert.match(refused('select {this.*} from {Book}').message, /setClass/);
      assert.equal(refused(`select 'open from {Book}`).position, 7);
    },
  );
}

function defineParameters(define: DefineSql): void {
  define(
    'parameter-styles',
    'Parameters are named, as :name or ?name?, or positional, as ?, ?1 or $1, and may repeat',
    async (kit) => {
      const pm = await library(kit);
      const between = (low: string, high: string, again = low) =>
        `{Book.copiesSold} >= ${low} and {Book.copiesSold} < ${high} and 0 < ${again}`;
      const found = [
        await namesWhere(pm, between(':low', ':high'), { high: 30, low: 20 }),
        await namesWhere(pm, between('?low?', '?high?'), 20, 30),
        await namesWhere(pm, between('?', '?'), 20, 30, 1),
        await namesWhere(pm, between('?2', '?1'), 30, 20),
        await namesWhere(pm, between('$1', '$2'), 20, 30),
      ];
      assert.deepEqual(found, ['b', 'b', 'b', 'b', 'b']);
    },
  );

  define('bound', 'A value is bound, and never becomes part of the statement', async (kit) => {
    const pm = await library(kit);
    await pm.transaction(async () => ((await pm.newQuery(Book, 'name == "a"').executeUnique())!.name = AWKWARD));
    const sent = await kit.statements(async () => {
      assert.deepEqual(
        [await namesWhere(pm, '{Book.name} = ?', AWKWARD), await namesWhere(pm, '{Book.name} = ?', `' or ''='`)],
        [AWKWARD, ''],
      );
    });
    assert.ok(sent.every(({ sql }) => !sql.includes(`'`)));
  });

  define('as-its-field', 'A value that is compared with a field is bound as that field stores it', async (kit) => {
    const pm = await library(kit);
    assert.equal(await namesWhere(pm, '{Book.released} between ? and ?', new Date(2), new Date(3)), 'bc');
    assert.equal(await namesWhere(pm, '? = {Book.site}', new URL('x:/b')), 'b');
    assert.equal(await namesWhere(pm, '{Book.copiesSold} > ?', 19.5), 'bc');
  });

  define('object-parameter', 'An object or its id is bound as its key, even a new one', async (kit) => {
    const pm = await library(kit);
    const [bob] = await pm.newQuery(Writer, 'name == "Bob"').execute();
    for (const given of [bob, getObjectId(bob)]) assert.equal(await namesWhere(pm, '{Book.writer} = ?', given), 'c');
    await rejects(namesWhere(pm, '{Book.writer} = ?', new Writer()), QueryError, 'INVALID_QUERY', 'identity');
    await pm.transaction(async () => {
      const { writer } = pm.makePersistent(make(Book, { name: 'd', writer: new Writer() }));
      assert.equal(await namesWhere(pm, '{Book.writer} = ?', writer), 'd');
    });
  });

  define('optional-parameter', 'A parameter is tested for null', async (kit) => {
    const pm = await library(kit);
    const found = (name: string | null) => namesWhere(pm, ':name is null or {Book.name} = :name', { name });
    assert.deepEqual([await found(null), await found('b')], ['abc', 'b']);
  });

  define('list', 'An array or a Set after IN is a list of bound values, and may be empty', async (kit) => {
    const pm = await library(kit);
    const found = async (list: Iterable<number>) => [
      await namesWhere(pm, '{Book.copiesSold} in (:list)', { list }),
      await namesWhere(pm, '{Book.copiesSold} + 0 not in :list', { list }),
    ];
    assert.deepEqual(
      [await found([10, 30]), await found(new Set([20])), await found([])],
      [
        ['ac', 'b'],
        ['b', 'ac'],
        ['', 'abc'],
      ],
    );
  });

  define(
    'long-list',
    'A list of 100,000 values is answered, or refused with the limit before it is sent',
    async (kit) => {
      const pm = await library(kit);
      const list = Array.from({ length: 100_000 }, (_, i) => (i === 99_999 ? 'b' : `n${i}`));
      const found = namesWhere(pm, '{Book.name} in (:list)', { list });
      if (await found.then(Boolean, () => false)) assert.equal(await found, 'b');
      else await rejects(found, QueryError, 'INVALID_QUERY', '100000');
    },
  );

  define(
    'bad-parameter',
    'A missing, extra, undefined or unbindable parameter is named, and nothing is sent',
    async (kit) => {
      const pm = await library(kit);
      const sent = await kit.statements(async () => {
        for (const given of [
          {},
          { n: undefined },
          { n: 1, m: 2 },
          { n: { a: 1 } },
          { n: NaN },
          { n: [1] },
          { n: new Date(NaN) },
        ])
          await rejects(
            namesWhere(pm, '{Book.copiesSold} = :n', given),
            QueryError,
            'INVALID_QUERY',
            'm' in given ? `'m'` : `'n'`,
          );
        await rejects(namesWhere(pm, '{Book.copiesSold} in (:n, ?)', 1, 2), QueryError, 'INVALID_QUERY', ':name');
      });
      assert.equal(sent.length, 0);
    },
  );
}

function defineRows(define: DefineSql): void {
  const PER_WRITER = `select {Writer.name}, count(*) as bookCount, max({Book.released}) as {Book.released}
                      from {Writer} join {Book} on {Book.writer} = {Writer.this} group by {Writer.name} order by {Writer.name}`;

  define('rows', 'One column gives values and several give arrays, with counts and sums as numbers', async (kit) => {
    const pm = await library(kit);
    assert.deepEqual(await pm.newQuery('sql', 'select sum({Book.copiesSold}) from {Book};').execute(), [60]);
    assert.deepEqual(await pm.newQuery('sql', PER_WRITER).execute(), [
      ['Ada', 2, new Date(2)],
      ['Bob', 1, new Date(3)],
    ]);
  });

  define('converted-column', 'The column of a converted field gives converted values, in a loop too', async (kit) => {
    const query = (await library(kit)).newQuery<URL | null>(
      'sql',
      'select {Book.site} from {Book} order by {Book.name}',
    );
    assert.deepEqual(
      (await collect(query.iterate())).map((site) => site?.pathname),
      [undefined, '/b', undefined],
    );
  });

  define(
    'result-object',
    'Object as the result class gives rows by field name and by alias, in its own case',
    async (kit) => {
      const [row] = await (await library(kit)).newQuery('sql', PER_WRITER).setResultClass(Object).execute();
      assert.deepEqual(row, { name: 'Ada', bookCount: 2, released: new Date(2) });
    },
  );

  define(
    'result-class',
    'A result class is filled by name, and a column that it has no field for is refused',
    async (kit) => {
      class Summary {
        released?: Date = undefined;
        name = '';
        bookCount = 0;
      }
      const pm = await library(kit);
      const [row] = await pm.newQuery('sql', PER_WRITER).setResultClass(Summary).execute();
      assert.deepEqual(row, make(Summary, { name: 'Ada', bookCount: 2, released: new Date(2) }));
      await rejects(
        pm.newQuery('sql', PER_WRITER).setResultClass(Size).execute(),
        QueryError,
        'INVALID_QUERY',
        'Size',
        `'name'`,
      );
    },
  );

  define('every-kind', 'Each kind is exact as a column of the result, and in the objects', async (kit) => {
    const fields = Object.fromEntries(SAMPLES.map(({ declare }, i) => [`v${i}`, declare({ nullable: true })]));
    const Row = declareClass<Record<string, unknown>>(
      'Row',
      { n: field.int(), ...fields },
      { primaryKey: 'n', version: false },
    );
    const pmf = await kit.open([Row]);
    const rows = [0, 1, 2, 3].map((n) => ({
      n,
      ...Object.fromEntries(SAMPLES.map(({ values }, i) => [`v${i}`, values[n] ?? null])),
    }));
    await pmf.transaction((pm) => pm.makePersistentAll(rows.map((row) => new Row(row))));
    const query = (list: string) =>
      pmf.getPersistenceManager().newQuery('sql', `select ${list} from {Row} order by {Row.n}`).setClass(Row);
    const columns = Object.keys(rows[0]).map((name) => `{Row.${name}}`);
    for (const list of [columns.join(), '{Row.*}'])
      assert.deepEqual(await query(list).setResultClass(Object).execute(), rows);
    assert.deepEqual(
      (await query('{this.*}').execute()).map((row) => ({ ...row })),
      rows,
    );
  });

  define('large-integer', 'A computed integer that a number cannot hold is a bigint', async (kit) => {
    const text = 'select {Book.copiesSold} + :big from {Book} where {Book.name} = :name';
    assert.equal(await (await library(kit)).newQuery('sql', text).executeUnique(2n ** 53n + 1n, 'a'), 2n ** 53n + 11n);
  });

  define('unique', 'executeUnique gives null for no row, and refuses several', async (kit) => {
    const query = (await library(kit)).newQuery('sql', 'select {Book.name} from {Book} where {Book.copiesSold} > ?');
    assert.deepEqual([await query.executeUnique(30), await query.executeUnique(20)], [null, 'c']);
    await rejects(query.executeUnique(10), QueryError, 'INVALID_QUERY', '2');
  });

  define('reads-only', 'A statement that would write is refused, wherever the write hides', async (kit) => {
    const pm = await library(kit);
    const writes = [
      'delete from {Book.tags}',
      '/* select */ update {Book} set {Book.copiesSold} = 0',
      'select 1 from {Book}; delete from {Book.tags}',
      'with gone as (delete from {Book.tags} returning *) select * from gone',
      'with one as (select 1 from {Book}) delete from {Book.tags}',
      'select * into copied from {Book}',
      '',
    ];
    for (const text of writes)
      await rejects(
        pm.transaction(() => pm.newQuery('sql', text).execute()),
        QueryError,
        'INVALID_QUERY',
        'SQL query',
      );
    assert.equal((await all(pm.getPersistenceManagerFactory(), Book, 'tags')).flatMap(({ tags }) => tags).length, 2);
  });

  define('database-refuses', `What the database refuses is its error, and the manager goes on`, async (kit) => {
    const pm = await library(kit);
    await assert.rejects(pm.newQuery('sql', 'select nothing_here from {Book}').execute(), DataStoreError);
    assert.equal(await namesWhere(pm, '1 = 1'), 'abc');
  });

  define('closed', 'A query of a closed manager is refused', async (kit) => {
    const pm = await library(kit);
    const query = pm.newQuery('sql', 'select {Book.name} from {Book}');
    await pm.close();
    await rejects(query.execute(), UserError, 'CLOSED');
  });
}

export const sqlQueries = area('sql', (define) => {
  for (const defineSome of [defineObjects, defineMacros, defineParameters, defineRows])
    defineSome(define.needing('javax.jdo.query.SQL'));
});
