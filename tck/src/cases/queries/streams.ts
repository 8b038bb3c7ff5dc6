import assert from 'node:assert/strict';
import { field, persistent, UserError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { make } from '../../objects.js';
import { Intern, Person } from './models.js';
import { onStaff } from './trial.js';

class Reading {
  serial = 0;
  value: number | null = null;
  previous: Reading | null = null;
}
persistent(
  Reading,
  { serial: field.int(), value: field.int({ nullable: true }), previous: field.ref(() => Reading, { nullable: true }) },
  { primaryKey: 'serial' },
);

/** More than one page of an extent, and of an ordered query. */
const [SOME, MANY] = [1100, 5100];

/** A manager of a factory with one connection. */
async function readings(kit: Kit, count: number): Promise<PersistenceManager> {
  const pmf = await kit.open([Reading], { pool: { max: 1 } });
  const all = Array.from({ length: count }, (_, serial) =>
    make(Reading, { serial, value: serial % 50 === 0 ? null : serial % 7 }),
  );
  for (let i = 100; i < count; i += 100) all[i].previous = all[i - 1];
  await pmf.transaction((pm) => pm.makePersistentAll(all));
  return pmf.getPersistenceManager();
}

export const streams = area('streams', (define) => {
  define(
    'as-execute',
    'iterate gives what execute gives',
    onStaff(async (q) => {
      for (const text of [
        'select from Person where age > :n order by name desc',
        'select name, boss from Person where age > :n range 1, 3',
        'select age, count(this) from Person where age > :n group by age',
      ])
        await q.both(text, async (query, where) =>
          assert.deepEqual(await collect(query.iterate(20)), await query.execute(20), where),
        );
    }),
  );

  define(
    'extent-subclasses',
    'An extent has its subclasses or not, and a query over it keeps to that',
    onStaff(async (q) => {
      const pm = q.pmf.getPersistenceManager();
      const extents = [pm.getExtent(Person), pm.getExtent(Person, false), pm.getExtent(Intern)];
      for (const [i, count] of [4, 2, 1].entries())
        assert.deepEqual([(await collect(extents[i])).length, await pm.newQuery(extents[i]).count()], [count, count]);
      assert.equal(await pm.newQuery(Intern, extents[0] as never, 'age > 1').count(), 1);
    }),
  );

  define('ordered-pages', 'Pages of an ordering with ties and nulls neither overlap nor leave gaps', async (kit) => {
    const pm = await readings(kit, MANY);
    for (const rest of [
      'order by value',
      'order by value desc',
      'order by previous.value nulls first, value * 2 desc nulls last range 50, 5080',
    ]) {
      const query = pm.newQuery(`select serial from Reading ${rest}`);
      assert.deepEqual(await collect(query.iterate()), await query.execute(), rest);
    }
  });

  define('grouped-pages', 'Distinct and grouped results are streamed whole', async (kit) => {
    const pm = await readings(kit, MANY);
    for (const text of [
      'select distinct serial * 2 from Reading',
      'select serial, count(this) from Reading group by serial',
    ])
      assert.equal(new Set((await collect(pm.newQuery(text).iterate())).map(String)).size, MANY, text);
  });

  define('stop-early', 'Leaving a loop early reads no further, and holds no connection', async (kit) => {
    const pm = await readings(kit, SOME);
    const sent = await kit.statements(async () => {
      for await (const each of pm.getExtent(Reading)) if (each.serial === 3) break;
    });
    await pm.newQuery(Reading).iterate().next();
    assert.deepEqual(
      [sent.length, await pm.getPersistenceManagerFactory().transaction((other) => other.newQuery(Reading).count())],
      [1, SOME],
    );
  });

  define(
    'work-in-loop',
    'Changing objects, loading relations and flushing inside the loop work with one connection',
    async (kit) => {
      const pm = await readings(kit, SOME);
      await pm.transaction(async () => {
        for await (const each of pm.newQuery(Reading).iterate()) {
          each.value = each.previous ? (await pm.retrieve(each.previous)).serial : -1;
          if (each.serial % 500 === 0) await pm.flush();
        }
      });
      assert.deepEqual(
        await pm
          .newQuery('select count(this), max(value) from Reading where value == -1 || value == serial - 1')
          .executeUnique(),
        [SOME, 999],
      );
    },
  );

  define('moved-ahead', 'An object that the loop moves further along the ordering is not met again', async (kit) => {
    const pm = await readings(kit, MANY);
    let met = 0;
    await pm.transaction(async () => {
      for await (const each of pm.newQuery(Reading, 'value != null || serial > 0').setOrdering('value').iterate()) {
        if (++met > 10) continue;
        each.value = 100;
        await pm.flush();
      }
    });
    assert.equal(met, MANY - 1);
  });

  define('delete-in-loop', 'Deleting what the loop has met makes it skip nothing', async (kit) => {
    const pm = await readings(kit, SOME);
    let met = 0;
    await pm.transaction(async () => {
      for await (const each of pm.getExtent(Reading)) {
        if (met++ > 10) continue;
        pm.deletePersistent(each);
        await pm.flush();
      }
    });
    assert.equal(met, SOME);
  });

  define('add-in-loop', 'A loop that stores an object for each one that it meets comes to an end', async (kit) => {
    const pm = await readings(kit, SOME);
    await pm.transaction(async () => {
      for await (const { serial } of pm.getExtent(Reading)) {
        pm.makePersistent(make(Reading, { serial: serial + SOME }));
        if (serial % 500 === 0) await pm.flush();
      }
    });
    assert.equal(await pm.newQuery(Reading).count(), 2 * SOME);
  });

  define(
    'kept-objects',
    'An object that is kept from an earlier page stays the one for its identity, and can be changed',
    async (kit) => {
      const pm = await readings(kit, SOME);
      await pm.transaction(async () => {
        const [first] = await collect(pm.newQuery(Reading).iterate());
        first.value = 77;
        assert.equal(await pm.newQuery(Reading, 'value == 77').executeUnique(), first);
      });
    },
  );

  define(
    'close',
    'close ends one stream, closeAll every one, and cancel makes them reject',
    onStaff(async (q) => {
      const query = q.pmf.getPersistenceManager().newQuery(Person);
      const [a, b] = [query.iterate(), query.iterate()];
      await a.next();
      query.close(a);
      assert.deepEqual([(await a.next()).done, (await b.next()).done], [true, false]);
      query.closeAll();
      assert.equal((await b.next()).done, true);
      const c = query.iterate();
      await c.next();
      query.cancel();
      await rejects(c.next(), UserError, 'QUERY_CANCELLED');
    }),
  );
});
