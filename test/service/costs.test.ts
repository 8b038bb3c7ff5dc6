// Costs that must not grow with the data, counted by the database or the heap and never by the clock.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { field, persistent } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';
import { randomFrom } from '../support/random.js';
import { scratchDatabase } from '../support/scratch.js';

class Log {
  id = 0;
  lines = [];
}
persistent(Log, { id: field.int(), lines: field.list(field.int()) }, { primaryKey: 'id' });

const ROWS_READ = new Map([
  [postgres, `select sum(pg_stat_get_xact_tuples_returned(oid)) from pg_class where relname like 'log\\_lines%'`],
  [mysqlServer, `select variable_value from information_schema.session_status where variable_name = 'ROWS_READ'`],
]);

describe.each(databases.filter((database) => ROWS_READ.has(database)))('on $name', (database) => {
  const scratch = scratchDatabase(database);

  it('an append reads no more than the end of the stored list', async ({ skip }) => {
    await using pmf = await scratch.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Log],
      schema: 'create',
    });
    skip(pmf.getStoreManager().getDatabaseAdapter().product === 'MySQL', 'Only MariaDB has this count.');
    const newLog = (id) => Object.assign(new Log(), { id, lines: Array.from({ length: 2000 }, (_, i) => i) });
    await pmf.transaction((pm) => pm.makePersistentAll([1, 2, 3].map(newLog)));
    const append = async (pm, ids) => {
      const rowsRead = async () => Number(await pm.newQuery('sql', ROWS_READ.get(database)).executeUnique());
      const before = await rowsRead();
      for (const id of ids) pm.getReference(Log, id).lines.push(-1);
      await pm.flush();
      return (await rowsRead()) - before;
    };
    for (const ids of [[1], [1, 2, 3]])
      expect(await pmf.transaction((pm) => append(pm, ids))).toSatisfy((rows) => rows > 0 && rows < 50);
  });
});

describe('the heap stays level', () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const liveMegabytes = () => (collectGarbage(), process.memoryUsage().heapUsed / 2 ** 20);

  class Wide {}
  const names = Array.from({ length: 60 }, (_, i) => `f${i}`);
  const fields = names.map((name) => [name, field.int({ nullable: true, lazy: true })]);
  persistent(Wide, { id: field.int(), ...Object.fromEntries(fields) }, { primaryKey: 'id' });

  it.each([
    ['updates', (pm, some, i) => some.forEach((name) => (pm.getReference(Wide, 1)[name] = i))],
    ['reads', (pm, fetch) => pm.getObjectById(Wide, 1, { fetch })],
  ])('through %s of three fields out of 60, chosen at random', async (_, work) => {
    await using pmf = await sqlite.getPersistenceManagerFactory({
      url: 'sqlite::memory:',
      classes: [Wide],
      schema: 'create',
    });
    await pmf.transaction((pm) => pm.makePersistent(Object.assign(new Wide(), { id: 1 })));
    const random = randomFrom(1);
    async function heapAfter(count) {
      for (let i = 0; i < count; i++)
        await pmf.transaction((pm) =>
          work(
            pm,
            random.several(3, 3, () => random.pick(names)),
            i,
          ),
        );
      return liveMegabytes();
    }
    const warm = await heapAfter(2000);
    expect((await heapAfter(4000)) - warm).toBeLessThan(2);
  });
});
