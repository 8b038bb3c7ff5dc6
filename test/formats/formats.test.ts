// The dumps are databases that released versions wrote. If this fails, mend the code: a dump is never written again.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getObjectId, getVersion } from '@tsdo/spec';
import { beforeAll, describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';
import { contents } from './contents.js';
import { folderOf, tsdo } from './dumps.js';
import { Animal, City, Shelf, Ticket } from './model.js';

const formats = readdirSync(new URL('.', import.meta.url)).filter((name) => name.startsWith('format-'));
const expected = contents();
const classes = Object.values(expected).map((object) => object.constructor);

/** The object's class and fields, with each persistent object in them replaced by its name among `objects`. */
function described(object, objects) {
  const names = new Map(Object.entries(objects).map(([name, each]) => [each, `the ${name}`]));
  const shown = (value) => {
    if (names.has(value)) return names.get(value);
    if (value instanceof Set) return new Set([...value].map(shown));
    if (value instanceof Map) return new Map([...value].map(shown));
    if (value instanceof URL) return { url: value.href };
    return Array.isArray(value) ? Array.from(value, shown) : value;
  };
  return [object.constructor, Object.fromEntries(Object.entries(object).map(([name, value]) => [name, shown(value)]))];
}

describe.each(formats.flatMap((format) => databases.map((database) => [format, database.name, database])))(
  'a database of %s on %s',
  (format, _, database) => {
    const folder = folderOf(format, database);
    const ids = JSON.parse(readFileSync(join(folder, 'ids.json'), 'utf8'));
    const scratch = scratchDatabase(database);
    const open = (options) => scratch.getPersistenceManagerFactory({ url: scratch.url, classes, ...options });
    beforeAll(async () => void (await scratch.sql(readFileSync(join(folder, 'dump.sql'), 'utf8'))));

    it('validates, and gives every value back by the id strings of its day', async () => {
      await using pmf = await open();
      await pmf.scope(async (pm) => {
        const found = {};
        for (const [name, { constructor }] of Object.entries(expected)) {
          found[name] = await pm.retrieve(await pm.getObjectById(constructor, ids[name]));
        }
        for (const name of Object.keys(expected)) {
          expect(described(found[name], found), name).toStrictEqual(described(expected[name], expected));
          expect(String(getObjectId(found[name]))).toBe(ids[name]);
        }
        const versions = [found.dog, found.ticket, found.country, found.city, found.unversioned].map(getVersion);
        expect(versions).toEqual([1, 1, expect.any(Date), null, null]);
      });
    });

    it('has its migrations applied with their checksums, and needs no other', async () => {
      const statuses = JSON.parse(await tsdo(scratch.url, folder, ['migrate', 'status', '--json']));
      expect(statuses.map(({ state }) => state)).toEqual(['applied', 'applied']);
      expect(await tsdo(scratch.url, folder, ['migrate', 'new'])).toContain('no migration was written');
    });

    it('takes changes and new objects, and gives out no old id again', async () => {
      await using pmf = await open();
      const made = await pmf.transaction(async (pm) => {
        const [shelf, city] = await Promise.all([pm.getObjectById(Shelf, ids.shelf), pm.getObjectById(City, ids.city)]);
        city.people += 1;
        shelf.list.push('last');
        return pm.makePersistentAll([
          Object.assign(new Animal(), { name: 'New' }),
          Object.assign(new Ticket(), { to: city }),
        ]);
      });
      const keyOf = (id) => String(id).split('~')[1];
      expect(Object.values(ids).map(keyOf)).not.toContain(keyOf(getObjectId(made[0])));
      expect(made[1].number).toBe(2);
      const shelf = await pmf.scope((pm) => pm.getObjectById(Shelf, ids.shelf, { fetch: ['list'] }));
      expect([...shelf.list]).toEqual([...expected.shelf.list, 'last']);
    });

    it('is refused once it says that its format is a newer one', async () => {
      await scratch.sql(`UPDATE tsdo_meta SET value = 1000 WHERE name = 'format'`);
      const refusal = { code: 'NEWER_FORMAT', message: expect.stringMatching(/format 1000.*Upgrade TSDO/) };
      for (const schema of ['validate', 'create', 'none'])
        await expect(open({ schema })).rejects.toMatchObject(refusal);
      await expect(tsdo(scratch.url, folder, ['migrate', 'up'])).rejects.toThrow('Upgrade TSDO');
    });
  },
);
