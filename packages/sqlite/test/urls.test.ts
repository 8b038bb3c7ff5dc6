import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { field, persistent } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import Sqlite from 'better-sqlite3';
import { beforeEach, expect, it } from 'vitest';

class Lamp {
  id = 1;
}
persistent(Lamp, { id: field.int() }, { primaryKey: 'id', version: false });

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'tsdo-'));
  return () => rmSync(folder, { recursive: true });
});

/** Stores a lamp, and gives the warnings. */
async function store(url, id = 1) {
  const warnings = [];
  await using pmf = await getPersistenceManagerFactory({
    url: url.replace('FOLDER', folder).replace('RELATIVE', relative('.', folder)),
    classes: [Lamp],
    schema: 'create',
    onWarning: ({ message }) => warnings.push(message),
  });
  await pmf.transaction((pm) => pm.makePersistent(Object.assign(new Lamp(), { id })));
  return warnings;
}

it.each([
  ['file:./RELATIVE/dev.db', ['dev.db']],
  ['file:RELATIVE/a%20b.db?mode=rwc', ['a b.db']],
  ['file://FOLDER/a%3F.db', ['a?.db']],
  ['file:FOLDER/dev.db', ['dev.db']],
  ['sqlite:FOLDER/100%.db', ['100%.db']],
  ['file:FOLDER/dev.db?mode=memory', []],
  ['file::memory:', []],
])('%s makes the files %j', async (url, files) => {
  expect([await store(url), readdirSync(folder)]).toEqual([[], files]);
});

it.each(['file', 'sqlite'])('a parameter of a %s URL is no part of the name, and is warned of', async (scheme) => {
  expect(await store(`${scheme}:FOLDER/dev.db?connection_limit=1`)).toEqual([expect.stringContaining('pool.max')]);
  expect(readdirSync(folder)).toEqual(['dev.db']);
});

it('a file that has a question mark in its name already still opens', async () => {
  writeFileSync(join(folder, 'dev.db?a=1'), '');
  expect([await store('sqlite:FOLDER/dev.db?a=1'), readdirSync(folder)]).toEqual([[], ['dev.db?a=1']]);
});

it('mode=rw makes no file, and mode=ro writes nothing', async () => {
  await expect(store('file:FOLDER/dev.db?mode=rw')).rejects.toThrow(/Cannot connect/);
  await store('file:FOLDER/dev.db');
  await expect(store('file:FOLDER/dev.db?mode=ro', 2)).rejects.toThrow(/readonly/);
});

it.each(['file://other-host/dev.db', 'file:100%.db'])('%s is refused', (url) =>
  expect(store(url)).rejects.toMatchObject({ code: 'INVALID_OPTION' }),
);

it('ON DELETE RESTRICT is a violation of a foreign key', async () => {
  await store('file:FOLDER/dev.db');
  new Sqlite(join(folder, 'dev.db'))
    .exec('CREATE TABLE bulb (lamp INT REFERENCES lamp (id) ON DELETE RESTRICT); INSERT INTO bulb VALUES (1)')
    .close();
  await using pmf = await getPersistenceManagerFactory({ url: `file:${folder}/dev.db`, classes: [Lamp] });
  const deleting = pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Lamp, 1)));
  await expect(deleting).rejects.toMatchObject({ code: 'FOREIGN_KEY_VIOLATION' });
});
