import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, sqlite } from '../../../test/support/databases.js';
import { workspace } from './workspace.js';

const FILE = 'migrations/99999999999990_fill.ts';
const source = (body, imports = `import { Note } from '../model.js';`) =>
  `import { migration } from '@tsdo/cli';\n${imports}\nexport default migration({\n${body}\n});\n`;
const FILL = `async up(pm: any) { for (const note of await pm.newQuery('select from Note').execute()) note.slug = note.text.toLowerCase(); }`;

async function withNotes(database) {
  const own = await workspace(database);
  await own.model({ Note: 'text: field.string({ unique: true }), slug: field.string({ nullable: true })' });
  await own.migrate();
  await own.store('Note', { text: 'A', slug: null });
  return { ...own, slugs: () => own.query('select slug from Note order by text') };
}

describe.each(databases)('a migration in TypeScript on $name', (database) => {
  it('changes and makes objects, in its place among SQL files, and goes down', async () => {
    const { write, json, slugs, store } = await withNotes(database);
    await write('migrations/99999999999989.sql', `UPDATE note SET text = 'B';`);
    await write('migrations/99999999999991.sql', `-- migrate:up\nUPDATE note SET text = slug;\n-- migrate:down`);
    const body = `async up(pm) {
        for (const note of await pm.query(Note).execute()) note.slug = note.text.toLowerCase();
        pm.makePersistent(Object.assign(new Note(), { text: 'C', slug: 'c' }));
      },
      async down(pm) { for (const note of await pm.query(Note).execute()) note.slug = null; }`;
    await write(FILE, source(body));
    expect(await json('migrate', 'up')).toHaveLength(3);
    await store('Note', { text: 'd', slug: 'd' });
    expect(await slugs()).toEqual(['b', 'c', 'd']);
    await json('migrate', 'down', '--steps', '2');
    expect(await slugs()).toEqual([null, null, null]);
  });

  it.each([
    ['throws', `await pm.flush();\nthrow new Error('No.');`, /fill\.ts:5: The migration \d+_fill failed: No\./],
    [
      'breaks a constraint',
      `pm.makePersistent(Object.assign(new Note(), { text: 'A' }));`,
      /Note\.text must be unique/,
    ],
  ])('is rolled back when it %s', async (_, ending, message) => {
    const { write, fails, slugs, json } = await withNotes(database);
    await write(FILE, source(`${FILL.slice(0, -1)} ${ending} }`));
    expect(await fails(1, 'migrate', 'up')).toMatch(message);
    expect([await slugs(), (await json('migrate', 'status'))[1].state]).toEqual([[null], 'pending']);
  });

  it('runs SQL, and says what stays of it', async () => {
    const { write, fails, sql } = await withNotes(database);
    const body = `async up(pm) { await pm.newQuery('sql', 'CREATE TABLE b (n int)').executeUpdate(); throw new Error('No.'); }`;
    await write(FILE, source(body, ''));
    const message = await fails(1, 'migrate', 'up');
    const exists = await sql('SELECT n FROM b').then(Boolean, () => false);
    expect(message).toContain('failed: No.');
    expect([exists, message.includes('Nothing of it')]).toEqual([database === mysqlServer, database !== mysqlServer]);
  });

  it('runs once when several commands start at once', async () => {
    const { write, json, slugs } = await withNotes(database);
    await write(FILE, source(FILL.replace('note.text.toLowerCase()', `(note.slug ?? '') + 'x'`)));
    await Promise.all([1, 2, 3].map(() => json('migrate', 'up')));
    expect(await slugs()).toEqual(['x']);
  });
});

describe('a migration in TypeScript', () => {
  it.each([
    ['the model, if it names none', ''],
    [
      'its own, of the same name',
      `import { field, persistent } from '@tsdo/spec';
      class Note {} persistent(Note, { text: field.string(), slug: field.string({ nullable: true }) });`,
    ],
    [
      'its own, with decorators',
      `import { field, persistent } from '@tsdo/spec/decorators';
      @persistent({}) class Note { @field.string() text = ''; @field.string({ nullable: true }) slug = null; }`,
    ],
  ])('has as its classes %s', async (_, imports) => {
    const { write, tsdo, slugs } = await withNotes(sqlite);
    await write(FILE, source(FILL, imports));
    await tsdo('migrate', 'up');
    expect(await slugs()).toEqual(['a']);
  });

  it('has a checksum, is not loaded once applied, and needs down() to be undone', async () => {
    const { write, tsdo, fails, json } = await withNotes(sqlite);
    await write(FILE, source(FILL));
    await tsdo('migrate', 'up');
    expect(await fails(1, 'migrate', 'down')).toContain('has no down()');
    await write('model.js', 'syntax error');
    expect(await json('migrate', 'up')).toEqual([]);
    await write(FILE, source(`${FILL}, down() {}`));
    expect(await fails(1, 'migrate', 'up')).toContain('checksum');
  });

  it.each([
    [source('up( {'), /fill\.ts:5: /],
    [source('down() {}', ''), /fill\.ts: .*export default migration/],
    [source('up() {}, donw() {}', ''), /fill\.ts: .*donw/],
  ])('is refused before any is applied if it is %j', async (text, message) => {
    const { write, fails, json } = await workspace(sqlite);
    await write('migrations/1.sql', 'CREATE TABLE a (n int);');
    await write(FILE, text);
    expect(await fails(1, 'migrate', 'up')).toMatch(message);
    expect(await json('migrate', 'status')).toMatchObject([{ state: 'pending' }, { state: 'pending' }]);
  });

  it('is written by migrate new --typescript', async () => {
    const { json } = await workspace(sqlite);
    const { name, up } = await json('migrate', 'new', 'fill slugs', '--typescript');
    expect(up).toMatch(/_fill_slugs\.ts$/);
    expect([await json('migrate', 'up'), await json('migrate', 'down')]).toEqual([[name], [name]]);
  });
});
