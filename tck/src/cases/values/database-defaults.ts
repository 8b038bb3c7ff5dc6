// Values that the database gives only where the application gives none, and instants finer than a Date.
import assert from 'node:assert/strict';
import { field, getObjectId, persistent } from '@tsdo/spec';
import { area } from '../../case.js';
import { all, make, reread, store } from '../../objects.js';

class Entry {
  id!: number;
  token!: string;
  made!: Date;
  seen!: Date | null;
  points!: number;
}
persistent(
  Entry,
  {
    id: field.int({ generated: 'by-default' }),
    token: field.uuid({ generated: 'by-default' }),
    made: field.date({ defaultSql: 'CURRENT_TIMESTAMP' }),
    seen: field.date({ nullable: true, generated: 'by-default' }),
    points: field.int({ defaultSql: '7' }),
  },
  { primaryKey: 'id' },
);

class Reading {
  at = '';
  value = 0;
}
persistent(Reading, { at: field.instant(), value: field.int() }, { primaryKey: 'at' });

const GIVEN = { id: 500, token: '123e4567-e89b-42d3-a456-426614174000', made: new Date(5), seen: null, points: 0 };

export const databaseDefaults = area('database-defaults', (define) => {
  define('only-undefined', 'The database fills in the fields that are undefined, and no others', async (kit) => {
    const pmf = await kit.open([Entry]);
    const [filled, given] = await pmf.transaction((pm) => pm.makePersistentAll([new Entry(), make(Entry, GIVEN)]));
    assert.deepEqual({ ...given }, GIVEN);
    assert.deepEqual([typeof filled.id, filled.token.length, filled.points], ['number', 36, 7]);
    for (const date of [filled.made, filled.seen!])
      assert.ok(Math.abs(date.getTime() - Date.now()) < 14 * 60_000, `It is not ${date.toISOString()} now.`);
    for (const entry of [filled, given])
      assert.deepEqual({ ...(await reread(pmf, getObjectId(entry)!)) }, { ...entry });
  });

  define('assigned', 'Such a field can be assigned before the insert and after it', async (kit) => {
    const pmf = await kit.open([Entry]);
    await pmf.transaction(async (pm) => {
      const entry = pm.makePersistent(new Entry());
      entry.points = 1;
      await pm.flush();
      entry.made.setTime(5);
    });
    assert.deepEqual(
      (await all(pmf, Entry)).map(({ points, made }) => [points, made]),
      [[1, new Date(5)]],
    );
  });

  define('rolled-back', 'A rollback takes back what the database gave', async (kit) => {
    const pmf = await kit.open([Entry]);
    const entry = new Entry();
    const failing = pmf.transaction(async (pm) => {
      pm.makePersistent(entry);
      await pm.flush();
      throw new Error('undone');
    });
    await assert.rejects(failing, /undone/);
    assert.deepEqual([entry.id, entry.token, entry.made], [undefined, undefined, undefined]);
    assert.equal((await reread(pmf, await store(pmf, entry))).points, 7);
  });

  define('microseconds', 'An instant keeps its microseconds, as a key and in an ordering', async (kit) => {
    const pmf = await kit.open([Reading]);
    const instants = [
      '1969-12-31T23:59:59.999999Z',
      ...['000', '001', '010'].map((end) => `9999-12-31T23:59:59.999${end}Z`),
    ];
    await pmf.transaction((pm) => pm.makePersistentAll(instants.toReversed().map((at) => make(Reading, { at }))));
    await pmf.transaction(async (pm) => {
      for (const [i, at] of instants.entries()) (await pm.getObjectById(Reading, at)).value = i;
    });
    const found = await pmf.scope((pm) => pm.newQuery('select at, value from Reading order by at').execute());
    assert.deepEqual(
      found,
      instants.map((at, i) => [at, i]),
    );
  });
});
