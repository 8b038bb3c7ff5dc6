import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getPersistenceManagerFactory } from '@tsdo/pglite';
import { field, persistent } from '@tsdo/spec';
import { beforeEach, expect, it } from 'vitest';
import { attempt } from '../../../test/support/run.js';

class Note {
  text = '';
}
persistent(Note, { text: field.string() });

const open = (place) => getPersistenceManagerFactory({ url: `pglite:${place}`, classes: [Note], schema: 'create' });
const textsIn = (pmf) => pmf.scope(async (pm) => (await pm.newQuery(Note).execute()).map(({ text }) => text));

let folder;
beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'tsdo-pglite-'));
  return () => rm(folder, { recursive: true });
});

it('a folder is shared by its factories, and opens again after a process that died', async () => {
  const place = join(folder, 'new/data');
  const [first, second] = [await open(place), await open(`${place}/../data`)];
  await first.transaction((pm) => pm.makePersistent(Object.assign(new Note(), { text: 'kept' })));
  await first.close();
  expect(await textsIn(second)).toEqual(['kept']);
  await second.close();
  expect(existsSync(join(place, 'tsdo.lock'))).toBe(false);

  const { stdout: endedProcess } = await attempt(process.execPath, ['-p', 'String(process.pid)']);
  await writeFile(join(place, 'tsdo.lock'), endedProcess);
  const again = await open(place);
  expect(await textsIn(again)).toEqual(['kept']);
  await again.close();
});

it('a folder that another process has open is refused', async () => {
  await writeFile(join(folder, 'tsdo.lock'), String(process.ppid));
  await expect(open(folder)).rejects.toMatchObject({
    code: 'CONNECTION',
    message: expect.stringContaining(`process ${process.ppid} has`),
  });
  expect(existsSync(join(folder, 'tsdo.lock'))).toBe(true);
});

it('a folder of other files is left alone', async () => {
  await writeFile(join(folder, 'letter.txt'), '');
  await expect(open(folder)).rejects.toThrow('holds other files');
});

it.each([
  ['', 'names no database'],
  ['idb://notes', 'IndexedDB, which this runtime does not have'],
  ['s3://notes', "the storage 's3'"],
])("'pglite:%s' is refused", async (place, problem) => {
  await expect(open(place)).rejects.toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringContaining(problem),
  });
});
