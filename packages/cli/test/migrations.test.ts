import { describe, expect, it } from 'vitest';
import { databases, sqlite } from '../../../test/support/databases.js';
import { standIn, standIns } from '../../oracle/test/stand-in/database.js';
import { workspace } from './workspace.js';

const LOSS = '--allow-data-loss';
const UUID = '123e4567-e89b-12d3-a456-426614174000';
const INSTANT = new Date('1969-07-20T20:17:40.123Z');

/** A field before and after, with its values before and after. */
const CONVERSIONS = [
  ['string({ length: 5 })', 'text()', ['é😀 '], ['é😀 ']],
  ['text()', 'string({ length: 3 })', ['é😀 ', ''], ['é😀 ', '']],
  ['string({ index: true })', 'text({ index: true })', ['a'], ['a']],
  ['int()', 'bigint()', [-(2 ** 31)], [-(2n ** 31n)]],
  ['bigint()', 'int()', [7n], [7]],
  ['bigint()', 'string()', [2n ** 63n - 1n], ['9223372036854775807']],
  ['string()', 'bigint()', ['-9223372036854775808'], [-(2n ** 63n)]],
  ['int({ default: 4 })', `string({ default: 'x' })`, [1], ['1']],
  ['int()', 'double()', [3], [3]],
  ['double()', 'int()', [3], [3]],
  ['int()', 'decimal({ precision: 12, scale: 2 })', [-5], ['-5.00']],
  [
    'decimal({ precision: 30, scale: 2 })',
    'decimal({ precision: 40, scale: 4 })',
    ['12345678901234567890.10'],
    ['12345678901234567890.1000'],
  ],
  [
    'double()',
    'decimal({ precision: 30, scale: 20 })',
    [0.1 + 0.2, 1e-7],
    ['0.30000000000000004000', '0.00000010000000000000'],
  ],
  ['decimal({ precision: 5, scale: 2 })', 'double()', ['1.25'], [1.25]],
  ['string()', 'decimal({ precision: 5, scale: 2 })', ['1.5', '2'], ['1.50', '2.00']],
  ['double()', 'string()', [0.1, 2], ['0.1', '2']],
  ['boolean()', 'int()', [true, false], [1, 0]],
  ['int()', 'boolean()', [1, 0], [true, false]],
  ['boolean()', 'string()', [true, false], ['true', 'false']],
  ['string()', 'boolean()', ['true', 'false'], [true, false]],
  ['string()', 'uuid()', [UUID], [UUID]],
  ['uuid()', 'text()', [UUID], [UUID]],
  ['string()', 'json()', ['{"b":1,"a":[]}'], [{ b: 1, a: [] }]],
  ['json()', 'string()', [{ b: 'é' }], ['{"b":"é"}']],
  ['text()', 'bytes()', ['é'], [new Uint8Array([0xc3, 0xa9])]],
  ['date()', `date({ storedAs: 'epoch-ms' })`, [INSTANT], [INSTANT]],
  [`date({ storedAs: 'epoch-ms' })`, 'date()', [INSTANT], [INSTANT]],
  ['date()', 'string()', [INSTANT], [INSTANT.toISOString()]],
  ['string()', 'date()', [INSTANT.toISOString(), '2024-02-29'], [INSTANT, new Date('2024-02-29')]],
  ['date()', 'plainDateTime()', [INSTANT], ['1969-07-20T20:17:40.123']],
  ['plainDate()', 'date()', ['2024-02-29'], [new Date('2024-02-29')]],
  [
    'plainDateTime()',
    'string()',
    ['2024-02-29T10:00:00', '2024-02-29T10:00:00.00001'],
    ['2024-02-29T10:00:00', '2024-02-29T10:00:00.00001'],
  ],
  ['plainTime()', 'string()', ['10:00:00.5'], ['10:00:00.5']],
];

/** A field before and after, and a value that would not survive. */
const LOSSES = [
  ['string()', 'string({ length: 2 })', 'abc'],
  ['string()', 'string({ length: 2 })', 'ab '],
  ['string()', 'int()', 'abc'],
  ['string()', 'int()', '007'],
  ['string()', 'uuid()', 'abc'],
  ['string()', 'json()', 'abc'],
  ['string()', 'date()', 'tomorrow'],
  ['string()', 'decimal({ precision: 5, scale: 2 })', '1.555'],
  ['long()', 'int()', 2 ** 31],
  ['bigint()', 'double()', 2n ** 53n + 1n],
  ['double()', 'int()', 1.5],
  ['int()', 'boolean()', 2],
  ['decimal({ precision: 5, scale: 2 })', 'decimal({ precision: 5, scale: 1 })', '1.25'],
  ['decimal({ precision: 5, scale: 2 })', 'decimal({ precision: 3, scale: 2 })', '100.00'],
  ['date()', 'plainDate()', INSTANT],
  ['boolean()', 'date()', true],
];

const fieldsOf = (cases, side) => cases.map((each, i) => `f${i}: field.${each[side]}`).join(', ');

describe.each([...databases, ...standIns])('a migration on $name', (database) => {
  /** A database that has been migrated to these classes. */
  async function migrated(classes) {
    const own = await workspace(database);
    await own.model(classes);
    await own.migrate();
    return own;
  }

  it('converts values to their new type, and back', async () => {
    // Oracle's README states that it converts no bytes, and holds 38 digits.
    const conversions = CONVERSIONS.filter(([, to]) => database !== standIn || !/bytes|precision: 40/.test(to));
    const before = { Row: `n: field.int(), ${fieldsOf(conversions, 0)}` };
    const rows = (side) =>
      [0, 1].map((n) => ({
        n,
        ...Object.fromEntries(conversions.map((each, i) => [`f${i}`, each[side][n] ?? each[side][0]])),
      }));
    const { model, migrate, store, query, tsdo, json } = await migrated(before);
    const stored = async () => (await query('select from Row order by n')).map((row) => ({ ...row }));
    await store('Row', ...rows(2));
    await model({ Row: `n: field.int(), ${fieldsOf(conversions, 1)}` });
    await migrate();
    expect(await stored()).toEqual(rows(3));
    await tsdo('migrate', 'down');
    await model(before);
    expect(await json('schema', 'diff')).toEqual([]);
    // The text of a decimal has all the digits of its scale.
    const padded = `f${conversions.findIndex(([, , [first]]) => first === '1.5')}`;
    const dayOnly = `f${conversions.findIndex(([from, to]) => from === 'string()' && to === 'date()')}`;
    const [first, second] = rows(2);
    expect(await stored()).toEqual([
      { ...first, [padded]: '1.50' },
      { ...second, [padded]: '2.00', [dayOnly]: '2024-02-29T00:00:00.000Z' },
    ]);
  });

  it('refuses each change of type that would alter a value, and names the column', async () => {
    const { model, store, fails, list } = await migrated({ Row: fieldsOf(LOSSES, 0) });
    await store('Row', Object.fromEntries(LOSSES.map(([, , value], i) => [`f${i}`, value])));
    await model({ Row: fieldsOf(LOSSES, 1) });
    const message = await fails(1, 'migrate', 'new');
    LOSSES.forEach((each, i) => expect(message, each.join(' ')).toMatch(new RegExp(`row\\.f${i}\\b`)));
    expect(await list('migrations')).toHaveLength(2);
  });

  it('checks for loss again on the database that it is applied to', async () => {
    const { model, store, tsdo, fails, query } = await migrated({ Note: 'text: field.string()' });
    await model({ Note: 'text: field.string({ length: 2 })' });
    await tsdo('migrate', 'new');
    await model({ Note: 'text: field.string()' });
    await store('Note', { text: 'abc' });
    expect(await fails(1, 'migrate', 'up')).toMatch(/lose data[^]*note\.text.*1 found[^]*--allow-data-loss/);
    expect(await query('select text from Note')).toEqual(['abc']);
    await tsdo('migrate', 'up', LOSS);
    await model({ Note: 'text: field.string({ length: 2 })' });
    expect(await query('select text from Note')).toEqual(['ab']);
  });

  it('never guesses a renaming, and drops only with consent', async () => {
    const before = {
      Note: 'text: field.string(), tag: field.ref(() => Tag, { nullable: true })',
      Tag: 'notes: field.set(() => Note)',
    };
    const { model, store, fails, migrate, query, tsdo, json } = await migrated(before);
    await store('Note', { text: 'a' }, { text: 'b' });
    await model({ Note: 'body: field.string({ nullable: true })' });
    const message = await fails(1, 'migrate', 'new');
    for (const part of [/note\.text.*2 found/, /note\.tag_id/, /table tag,/, /table tag_notes/, /renamedFrom/])
      expect(message).toMatch(part);
    await migrate(LOSS);
    expect(await query('select body from Note')).toEqual([null, null]);
    await tsdo('migrate', 'down');
    await model(before);
    expect(await json('schema', 'diff')).toEqual([expect.stringMatching(/note\.text.*required/)]);
  });

  it('makes a field required only when no row is left without a value', async () => {
    const classes = (options) => ({
      Note: `stars: field.int(${options})`,
      'Memo extends Note': `due: field.int(${options})`,
    });
    const { model, store, fails, migrate, query } = await migrated(classes('{ nullable: true }'));
    await store('Memo', { stars: null, due: null }, { stars: 1, due: 1 });
    await model({ ...classes(''), Note: 'stars: field.int(), owner: field.string()' });
    expect(await fails(1, 'migrate', 'new', LOSS)).toMatch(/Note\.owner.*default[^]*nulls in note\.stars.*1 found/);
    await model(classes('{ default: 3 }'));
    await migrate();
    expect(await query('select stars, due from Memo order by stars')).toEqual([
      [1, 1],
      [3, 3],
    ]);
  });

  it('renames classes, fields, keys, members and collections', async () => {
    const before = {
      Place: ['city: field.string()', 'embeddable'],
      Shelf: [
        'room: field.int(), spot: field.int(), books: field.list(() => Book)',
        `{ primaryKey: ['room', 'spot'] }`,
      ],
      Book: 'title: field.string({ unique: true }), a: field.int(), b: field.int(), shelf: field.ref(() => Shelf), at: field.embedded(() => Place)',
      'Novel extends Book': '',
    };
    const { model, transaction, migrate, query, fails, tsdo, json } = await migrated(before);
    await transaction((pm, { Shelf, Novel, Place }) => {
      const shelf = Object.assign(new Shelf(), { room: 1, spot: 2, books: [] });
      shelf.books.push(
        Object.assign(new Novel(), {
          title: 'Emma',
          a: 3,
          b: 4,
          shelf,
          at: Object.assign(new Place(), { city: 'Bath' }),
        }),
      );
      pm.makePersistent(shelf);
    });
    await model({
      Place: [`town: field.string({ renamedFrom: 'city' })`, 'embeddable'],
      Rack: [
        `hall: field.int({ renamedFrom: 'room' }), spot: field.int(), works: field.list(() => Work, { renamedFrom: 'books' })`,
        `{ primaryKey: ['hall', 'spot'], renamedFrom: 'Shelf' }`,
      ],
      Work: [
        `name: field.string({ length: 300, unique: true, renamedFrom: 'title' }), a: field.int({ default: 9 }), b: field.int({ renamedFrom: 'a' }),
        c: field.int({ renamedFrom: 'b' }), rack: field.ref(() => Rack, { renamedFrom: 'shelf' }), place: field.embedded(() => Place, { renamedFrom: 'at' })`,
        `{ renamedFrom: 'Book' }`,
      ],
      'Story extends Work': ['', `{ renamedFrom: 'Novel' }`],
    });
    expect(await fails(1, 'schema', 'create')).toMatch(/still named shelf/);
    await migrate();
    expect(
      await query('select name, a, b, c, rack.hall, place.town from Story where rack.works.contains(this)'),
    ).toEqual([['Emma', 9, 3, 4, 1, 'Bath']]);
    expect(await json('migrate', 'new')).toMatchObject({ name: null });
    await tsdo('migrate', 'down');
    await model(before);
    expect(await json('schema', 'diff')).toEqual([]);
    expect(await query('select title, a, b, shelf.room, at.city from Novel where shelf.books.contains(this)')).toEqual([
      ['Emma', 3, 4, 1, 'Bath'],
    ]);
  });

  it('retypes a key together with the columns that refer to it', async () => {
    const classes = (key) => ({
      Team: [`id: field.${key}, parent: field.ref(() => Team, { nullable: true })`, `{ primaryKey: 'id' }`],
      Player: 'team: field.ref(() => Team), former: field.set(() => Team)',
    });
    const { model, transaction, migrate, query } = await migrated(classes('int({ generated: true })'));
    await transaction((pm, { Team, Player }) => {
      const team = new Team();
      pm.makePersistent(
        Object.assign(new Player(), { team, former: new Set([Object.assign(new Team(), { parent: team })]) }),
      );
    });
    await model(classes('bigint({ generated: true })'));
    await migrate();
    expect(await query('select team.id, t.id from Player where former.contains(t) && t.parent == team')).toEqual([
      [1n, 2n],
    ]);
    expect(await transaction(async (pm, { Team }) => pm.makePersistent(new Team()))).toMatchObject({ id: 3n });
  });

  it('follows a collection whose key changes, and an embedded value that becomes optional', async () => {
    const classes = (element, nullable) => ({
      Size: ['width: field.int({ nullable: true })', 'embeddable'],
      Note: `tags: field.set(field.${element}), size: field.embedded(() => Size, { nullable: ${nullable} })`,
    });
    const { model, transaction, migrate, query } = await migrated(classes('string()', false));
    await transaction((pm, { Note, Size }) =>
      pm.makePersistent(
        Object.assign(new Note(), { tags: new Set(['a']), size: Object.assign(new Size(), { width: 2 }) }),
      ),
    );
    await model(classes('text()', true));
    await migrate();
    expect((await query(`select from Note where tags.contains('a')`))[0].size).toEqual({ width: 2 });
    await model(classes('string({ length: 9 })', true));
    await migrate();
  });

  it('refuses a required field of a subclass that its rows have no value for', async () => {
    const classes = (fields) => ({ Note: '', 'Memo extends Note': fields, 'Draft extends Note': '' });
    const { model, store, fails, migrate } = await migrated(classes('due: field.int({ nullable: true })'));
    await store('Note', {});
    await store('Memo', { due: null });
    await model(classes('due: field.int(), to: field.string()'));
    expect(await fails(1, 'migrate', 'new', LOSS)).toMatch(/Memo\.due.*1 found[^]*Memo\.to.*1 found/);
    await model({ ...classes('due: field.int({ nullable: true })'), 'Draft extends Note': 'by: field.string()' });
    await migrate();
  });

  describe('of the members of an optional embedded value', () => {
    const SIZE = 'field.embedded(() => Size, { nullable: true })';
    const classes = (members) => ({
      Size: [members, 'embeddable'],
      Box: [`label: field.string(), size: ${SIZE}`, 'embeddable'],
      Note: `n: field.int(), size: ${SIZE}, box: field.embedded(() => Box), sizes: field.list(${SIZE})`,
    });
    const WIDTH = 'width: field.int()';

    /** One note has the value in a field, in a member and in a list. Another has null there. */
    async function filled(members, values) {
      const own = await migrated(classes(members));
      await own.transaction((pm, { Note, Box, Size }) =>
        [() => Object.assign(new Size(), values), () => null].forEach((size, n) => {
          const box = Object.assign(new Box(), { label: 'a', size: size() });
          pm.makePersistent(Object.assign(new Note(), { n, size: size(), box, sizes: [size()] }));
        }),
      );
      const expectSizes = (size) =>
        own.transaction(async (pm) => {
          const notes = await pm.newQuery('select from Note order by n').execute();
          for (const note of notes) await pm.retrieve(note);
          expect(notes.map((note) => [note.size, note.box.size, ...note.sizes])).toEqual([
            [size, size, size],
            [null, null, null],
          ]);
        });
      return { ...own, expectSizes };
    }

    it('keeps values and nulls apart when the last required one takes null', async () => {
      const { model, migrate, expectSizes } = await filled(WIDTH, { width: 2 });
      await model(classes('width: field.int({ nullable: true })'));
      await migrate();
      await expectSizes({ width: 2 });
    });

    it('adds a required one only with a default, which may then go', async () => {
      const { model, migrate, fails, expectSizes } = await filled(WIDTH, { width: 2 });
      await model(classes(`depth: field.int(), ${WIDTH}`));
      expect((await fails(1, 'migrate', 'new', LOSS)).match(/required .*depth.*1 found/g)).toHaveLength(3);
      for (const options of ['{ default: 5 }', '']) {
        await model(classes(`depth: field.int(${options}), ${WIDTH}`));
        await migrate();
        await expectSizes({ depth: 5, width: 2 });
      }
    });

    it('makes one required only when no value is left without it', async () => {
      const depth = (options) => `depth: field.int(${options}), ${WIDTH}`;
      const { model, migrate, fails, expectSizes } = await filled(depth('{ nullable: true }'), {
        depth: null,
        width: 2,
      });
      await model(classes(depth('')));
      expect((await fails(1, 'migrate', 'new', LOSS)).match(/required .*depth.*1 found/g)).toHaveLength(3);
      await model(classes(depth('{ default: 5 }')));
      await migrate();
      await expectSizes({ depth: 5, width: 2 });
    });
  });

  it('keeps defaults of every kind without seeing a difference', async () => {
    const defaults = [
      `string({ default: 'it\\'s \\\\ "é" 😀?\\r\\n; --' })`,
      `string({ default: '' })`,
      `string({ default: 'NULL' })`,
      `text({ default: 'a\\'b' })`,
      `json({ default: { a: ['\\\\'] } })`,
      'bytes({ default: new Uint8Array([0, 255, 39]) })',
      'boolean({ default: false })',
      'double({ default: -1e21 })',
      'bigint({ default: -(2n ** 63n) })',
      `decimal({ precision: 5, scale: 2, default: '1.5' })`,
      `date({ default: new Date('2001-02-03T04:05:06.007Z') })`,
      'date({ generated: true })',
      `plainDateTime({ default: '2001-02-03T04:05:06' })`,
      `plainTime({ default: '04:05:06' })`,
      `uuid({ default: '${UUID}' })`,
      `text({ default: 'é😀' })`,
    ].map((each) => [each]);
    const { model, store, migrate, query, json, fails } = await migrated({ Row: '' });
    await store('Row', {});
    await model({ Row: fieldsOf(defaults, 0) });
    await migrate();
    await store('Row', {});
    const [filled, fresh] = await query('select from Row');
    expect({ ...filled, f11: 0 }).toEqual({ ...fresh, f11: 0 });
    // A column that holds only its default is no loss.
    expect((await fails(1, 'migrate', 'down')).match(/row\.f\d+/g)).toEqual(['row.f11']);
    await model({ Row: fieldsOf(defaults.with(6, ['boolean({ default: true })']).with(8, ['bigint()']), 0) });
    expect(await json('schema', 'diff')).toEqual([
      expect.stringContaining('row.f6'),
      expect.stringContaining('no default'),
    ]);
  });

  it('replaces the views that it made around a change of their columns', async () => {
    const classes = (kind, least) => ({
      Note: `stars: field.${kind}()`,
      Best: [`stars: field.${kind}()`, `{ view: 'select {Good.stars} from {Good}' }`],
      Good: [`stars: field.${kind}()`, `{ view: 'select {Note.stars} from {Note} where {Note.stars} >= ${least}' }`],
    });
    const { model, store, migrate, query, tsdo } = await migrated(classes('int', 2));
    await store('Note', { stars: 1 }, { stars: 2 });
    await model(classes('bigint', 1));
    await migrate();
    expect(await query('select stars from Best order by stars')).toEqual([1n, 2n]);
    await tsdo('migrate', 'down');
    await model(classes('int', 2));
    expect(await query('select stars from Best')).toEqual([2]);
  });

  it('leaves alone the tables, columns and indexes that TSDO did not make', async () => {
    const { model, sql, migrate, json } = await migrated({ Note: 'text: field.string()' });
    await sql(`CREATE TABLE theirs (id int PRIMARY KEY, name varchar(9), secret int); CREATE TABLE other (id int);
      CREATE INDEX tuned ON note (text); INSERT INTO theirs VALUES (1, 'a', 5)`);
    await model({
      Note: 'text: field.string({ length: 300 })',
      Theirs: ['id: field.int(), name: field.string({ length: 20, nullable: true })', `{ primaryKey: 'id' }`],
    });
    expect(await json('schema', 'diff')).toHaveLength(3);
    await migrate();
    expect(await sql('SELECT secret FROM theirs')).toEqual([{ secret: 5 }]);
    await expect(sql('CREATE INDEX tuned ON note (text)')).rejects.toThrow(/exists|Duplicate/);
  });

  it('goes down only with consent where that loses data', async () => {
    const { store, fails, tsdo, json } = await migrated({ Note: 'text: field.string()' });
    await store('Note', { text: 'a' });
    expect(await fails(1, 'migrate', 'down')).toMatch(/table note.*1 found/);
    await tsdo('migrate', 'down', LOSS);
    expect(await json('migrate', 'status')).toMatchObject([{ state: 'pending' }]);
    expect(await fails(1, 'migrate', 'new')).toContain('migrate up');
  });

  it('that fails says where, and is rolled back or resumed', async () => {
    const { write, fails, tsdo, sql, json, attempt } = await workspace(database);
    const script = (first, third) =>
      `CREATE TABLE ${first} (n int);\nINSERT INTO a VALUES (1);\n\nINSERT INTO ${third} VALUES (2);\nINSERT INTO a VALUES (3)`;
    await write('migrations/1_first.sql', script('a', 'missing'));
    const message = await fails(1, 'migrate', 'up');
    expect(message).toMatch(/1_first\.sql:4: .*statement 3 of 4.*missing/i);
    const status = JSON.parse((await attempt(['migrate', 'status', '--json'])).stdout);
    if ((await json('capabilities')).transactionalDdl) {
      expect([message, status[0].state]).toEqual([expect.stringContaining('Nothing of it was applied'), 'pending']);
    } else {
      expect([message, status[0].state]).toEqual([
        expect.stringContaining('2 statements before line 4 stay applied'),
        'stopped',
      ]);
      await write('migrations/1_first.sql', script('b', 'a'));
      expect(await fails(1, 'migrate', 'up')).toContain('have been changed since');
    }
    await write('migrations/1_first.sql', script('a', 'a'));
    await tsdo('migrate', 'up');
    expect(await sql('SELECT n FROM a ORDER BY n')).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
  });

  // The stand-in checks a block's grammar, and then refuses to run it.
  it.runIf(database === standIn)('may hold PL/SQL that ends with a slash', async () => {
    const { write, fails } = await workspace(database);
    const block = 'CREATE OR REPLACE TRIGGER t AFTER INSERT ON a\nDECLARE x NUMBER;\nBEGIN x := 4\n/ 2; END;';
    await write('migrations/1.sql', `CREATE TABLE a (n int);\n${block}\nINSERT INTO a VALUES (1);`);
    expect(await fails(1, 'migrate', 'up')).toContain('1.sql:2: This block must end with / on a line of its own');
    await write('migrations/1.sql', `CREATE TABLE a (n int);\n${block}\n/\nINSERT INTO a VALUES (1);`);
    expect(await fails(1, 'migrate', 'up')).toMatch(/statement 2 of 3.*runs no PL\/SQL/);
  });

  it.runIf(database !== standIn)('may hold triggers, and semicolons in text and comments', async () => {
    const trigger = {
      SQLite: `CREATE TRIGGER t AFTER INSERT ON a BEGIN INSERT INTO [b;] VALUES (CASE WHEN 1 THEN 'x;' END); SELECT 1; END;`,
      PostgreSQL: `CREATE FUNCTION f() RETURNS trigger AS $f$ BEGIN INSERT INTO "b;" VALUES ('x;'); RETURN NEW; END $f$ LANGUAGE plpgsql;
        CREATE TRIGGER t AFTER INSERT ON a FOR EACH ROW EXECUTE FUNCTION f();`,
      MySQL: `# it's a trigger\nDELIMITER //\nCREATE TRIGGER t AFTER INSERT ON a FOR EACH ROW BEGIN
        IF '\\';' <> '' THEN INSERT INTO \`b;\` VALUES ('x;'); END IF; END //\nDELIMITER ;`,
    }[database.name];
    const table = database.name === 'MySQL' ? '`b;`' : '"b;"';
    const { write, tsdo, sql } = await workspace(database);
    await write(
      'migrations/1.sql',
      `-- it's; a comment\nCREATE TABLE a (n int); /* ; */ CREATE TABLE ${table} (s varchar(9));;\n${trigger}\nINSERT INTO a VALUES (1); -- end`,
    );
    await tsdo('migrate', 'up');
    expect(await sql(`SELECT s FROM ${table}`)).toEqual([{ s: 'x;' }]);
  });
});

describe('the history of migrations', () => {
  it('runs files by their numbers, up to one that is named, with a bar at a terminal', async () => {
    const { write, json, attempt } = await workspace(sqlite);
    for (const n of [10, 9, 2]) await write(`migrations/${n}_step${n}.up.sql`, `CREATE TABLE t${n} (n int);`);
    expect(await json('migrate', 'up', '--to', 'step9')).toEqual(['2_step2', '9_step9']);
    expect((await attempt(['migrate', 'up'], { typed: '' })).stderr).toContain('1/1 10_step10');
  });

  it('notices a file that was edited or removed, but not other line ends', async () => {
    const { write, tsdo, fails, attempt } = await workspace(sqlite);
    const states = async (...args) =>
      JSON.parse((await attempt(['migrate', 'status', '--json', ...args])).stdout).map(({ state }) => state);
    await write('migrations/1.sql', 'CREATE TABLE a (\n  n int\n);\n');
    await tsdo('migrate', 'up');
    await write('migrations/1.sql', '\ufeffCREATE TABLE a (\r\n  n int\r\n);');
    expect(await states()).toEqual(['applied']);
    await write('migrations/1.sql', 'CREATE TABLE a (\n  m int\n);\n');
    await write('migrations/2.sql', 'CREATE TABLE b (n int);');
    expect(await fails(1, 'migrate', 'up')).toMatch(/checksum of migrations.1\.sql/);
    expect(await states()).toEqual(['changed', 'pending']);
    expect(await states('--dir', 'elsewhere')).toEqual(['missing']);
    expect(await fails(1, 'migrate', 'down')).toContain('no file 1.down.sql');
  });

  it('refuses a faulty file before it applies any', async () => {
    const { write, fails, json } = await workspace(sqlite);
    await write('migrations/1.sql', 'CREATE TABLE a (n int);');
    for (const [text, message] of [
      [`SELECT 1;\nSELECT 'a;`, /2\.sql:2: .*never closed/],
      ['SELECT 1;\n\nCOMMIT;', /2\.sql:3: .*Remove this COMMIT/],
      ['CREATE TRIGGER t AFTER INSERT ON a\nBEGIN SELECT 1;', /2\.sql:2: .*no END/],
      ['-- tsdo:lost rows\nSELECT 1;', /2\.sql:2: 'tsdo:lost'/],
    ]) {
      await write('migrations/2.sql', text);
      expect(await fails(1, 'migrate', 'up')).toMatch(message);
    }
    expect(await json('migrate', 'status')).toMatchObject([{ state: 'pending' }, { state: 'pending' }]);
  });

  it('starts from a database that has its tables, with a baseline', async () => {
    const { model, tsdo, json, cwd } = await workspace(sqlite);
    await model({ Note: 'text: field.string()' });
    await tsdo('schema', 'create');
    await tsdo('migrate', 'new', 'baseline', '--baseline');
    await tsdo('migrate', 'mark', 'baseline');
    expect(await json('migrate', 'up')).toEqual([]);
    const fresh = ['--url', `sqlite:${cwd}/fresh.db`];
    await tsdo('migrate', 'up', ...fresh);
    expect(await json('schema', 'diff', ...fresh)).toEqual([]);
  });
});

describe('rebuilding a table on SQLite', () => {
  const SCHEMA = `
    CREATE TABLE "team" ( -- the teams, (all of them
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      [name] VARCHAR(5) COLLATE NOCASE CONSTRAINT filled NOT NULL CHECK (name <> 'a,b') UNIQUE,
      lead INT REFERENCES player ON DELETE SET NULL NOT DEFERRABLE DEFAULT NULL,
      shout TEXT GENERATED ALWAYS AS (upper(name)) STORED);
    CREATE TABLE player (id INTEGER PRIMARY KEY, team_id INT REFERENCES team ON DELETE CASCADE);
    CREATE TABLE log (line TEXT);
    CREATE INDEX long_names ON team (length(name)) WHERE name > 'a';
    CREATE TRIGGER logged AFTER INSERT ON team BEGIN INSERT INTO log VALUES (new.name); END;
    CREATE VIEW names AS SELECT name FROM team;
    INSERT INTO team (name) VALUES ('red'), ('gone'); DELETE FROM team WHERE id = 2; DELETE FROM log;
    INSERT INTO player VALUES (1, 1);`;
  const TEAM = {
    Team: [
      `id: field.long({ generated: true }), title: field.string({ length: 50, renamedFrom: 'name' }), lead: field.long({ nullable: true })`,
      `{ primaryKey: 'id', version: false }`,
    ],
  };

  it('keeps its children, indexes, triggers, views, constraints and counter', async () => {
    const { sql, model, migrate, store } = await workspace(sqlite);
    await sql(SCHEMA);
    await model(TEAM);
    await migrate();
    await store('Team', { title: 'much longer', lead: 1 });
    expect(await sql('SELECT * FROM player')).toEqual([{ id: 1, team_id: 1 }]);
    expect(await sql('SELECT * FROM log')).toEqual([{ line: 'much longer' }]);
    expect(await sql('SELECT * FROM names')).toHaveLength(2);
    expect(await sql(`SELECT id, shout FROM team INDEXED BY long_names WHERE title > 'a' AND lead`)).toEqual([
      { id: 3, shout: 'MUCH LONGER' },
    ]);
    await expect(store('Team', { title: 'RED' })).rejects.toMatchObject({ code: 'UNIQUE_VIOLATION' });
    await expect(store('Team', { title: 'a,b' })).rejects.toMatchObject({ code: 'CHECK_VIOLATION' });
    await sql('DELETE FROM team WHERE id = 1');
    expect(await sql('SELECT * FROM player UNION ALL SELECT id, lead FROM team')).toEqual([{ id: 3, team_id: null }]);
  });

  it('refuses to drop an index that was added after the migration was written', async () => {
    const { sql, model, tsdo, fails } = await workspace(sqlite);
    await sql(SCHEMA);
    await model(TEAM);
    await tsdo('migrate', 'new');
    await sql('CREATE INDEX later ON team (lead)');
    expect(await fails(1, 'migrate', 'up')).toMatch(/indexes or triggers of team.*1 found/);
  });

  it('refuses a rebuild that leaves a foreign key leading nowhere', async () => {
    const { sql, write, fails } = await workspace(sqlite);
    await sql(SCHEMA);
    await write(
      'migrations/1.sql',
      'DROP VIEW names; CREATE TABLE t (id INTEGER PRIMARY KEY); DROP TABLE team; ALTER TABLE t RENAME TO team;',
    );
    expect(await fails(1, 'migrate', 'up')).toContain('Rows of player');
    expect(await sql('SELECT id FROM team')).toHaveLength(1);
  });

  it.each([
    ['a file', 'DELETE FROM team;'],
    ['a file that drops another table', 'DELETE FROM team; DROP TABLE log;'],
    ['a file without a transaction', '-- tsdo:no-transaction\nDELETE FROM team; VACUUM;'],
  ])('is all that turns ON DELETE CASCADE off: it acts in %s', async (_, text) => {
    const { sql, write, tsdo } = await workspace(sqlite);
    await sql(SCHEMA);
    await write('migrations/1.sql', text);
    await tsdo('migrate', 'up');
    expect(await sql('SELECT * FROM player')).toEqual([]);
  });

  it('never deletes children by dropping their parent table', async () => {
    const { sql, write, fails } = await workspace(sqlite);
    await sql(SCHEMA);
    await write('migrations/1.sql', 'DROP TABLE "Team";');
    expect(await fails(1, 'migrate', 'up')).toContain('Rows of player');
    expect(await sql('SELECT * FROM player')).toHaveLength(1);
  });
});
