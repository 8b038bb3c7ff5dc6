import assert from 'node:assert/strict';
import { QueryError, TimeoutError, UserError, type LockOptions, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { begin } from '../manager/steps.js';
import { Maker, openShop, stored, upTo, Ware, ware, write } from './models.js';

async function take(pm: PersistenceManager, count: number, options?: LockOptions): Promise<Ware[]> {
  return pm
    .query(Ware)
    .where((w) => w.state.eq('draft'))
    .orderBy((w) => w.stock)
    .range(0, count)
    .lock(options)
    .execute();
}

const skus = (wares: readonly Ware[]): string => wares.map(({ sku }) => sku).join('');

export const queues = area('query-locks', (define) => {
  define('present-values', 'A locked query gives the present values of an object that was read before', async (kit) => {
    const pmf = await openShop(kit, { cache: true });
    const { pm, tx } = begin(pmf);
    const a = await ware(pm, 'a');
    assert.equal(a.reserved, 0);
    await write(pmf, 'update Ware set reserved = 4');
    assert.deepEqual([await pm.newQuery(Ware, 'sku == "a"').lock().executeUnique(), a.reserved], [a, 4]);
    a.reserved++;
    await tx.commit();
  });

  define('waits', 'Transactions that read under a lock take turns, and so do not conflict', async (kit) => {
    const pmf = await openShop(kit);
    await Promise.all(upTo(6).map(() => pmf.transaction(async (pm) => (await take(pm, 1))[0].reserved++)));
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), [6, 0, 0]);
  });

  define.needing('lockWait')(
    'skip',
    `With wait: 'skip', each transaction gets the first rows that are free`,
    async (kit) => {
      const pmf = await openShop(kit);
      const workers = upTo(3).map(() => begin(pmf));
      const pages = [];
      for (const [i, { pm }] of workers.entries()) pages.push(skus(await take(pm, i + 1, { wait: 'skip' })));
      assert.deepEqual(pages, ['a', 'bc', '']);
      for (const { tx } of workers) await tx.rollback();
    },
  );

  define.needing('lockWait')(
    'joined-rows',
    'A lock on what the filter only looks at makes nothing be skipped',
    async (kit) => {
      const pmf = await openShop(kit);
      const [holder, other] = [begin(pmf), begin(pmf)];
      await holder.pm.getObjectById(Maker, 'acme', { lock: true });
      assert.equal(await other.pm.findObjectById(Maker, 'acme', { lock: { wait: 'skip' } }), null);
      assert.equal(skus(await other.pm.newQuery(Ware, 'maker.rating == 7').lock({ wait: 'skip' }).execute()), 'ab');
      for (const { tx } of [holder, other]) await tx.rollback();
    },
  );

  define.needing('concurrentWrites')('never', `With wait: 'never', a locked row is an error at once`, async (kit) => {
    const pmf = await openShop(kit);
    const holder = begin(pmf);
    await take(holder.pm, 1);
    await holder.pm.getObjectById(Maker, 'acme', { lock: true });
    const reads = [
      (pm: PersistenceManager) => take(pm, 1, { wait: 'never' }),
      (pm: PersistenceManager) => pm.getObjectById(Maker, 'acme', { lock: { wait: 'never' } }),
    ];
    for (const read of reads) {
      const reading = pmf.transaction<unknown>(read);
      if (kit.has('lockWait')) await rejects(reading, TimeoutError, 'TIMEOUT');
      else await rejects(reading, UserError, 'INVALID_OPTION', 'lockWait');
    }
    await holder.tx.rollback();
  });

  define('drain', 'Workers drain a queue, each job exactly once, without a retry', async (kit) => {
    const pmf = await kit.open([Ware], { pool: { acquireTimeoutMs: 60_000 } });
    await pmf.transaction((pm) => upTo(200).map((n) => pm.create(Ware, { sku: `${n}`, stock: n % 7 })));
    const work = async (pm: PersistenceManager): Promise<number> => {
      const jobs = await take(pm, 5, { wait: 'skip' });
      for (const job of jobs) pm.assign(job, { state: 'listed', reserved: job.reserved + 1 });
      return jobs.length;
    };
    await Promise.all(
      upTo(8).map(async () => {
        while (await pmf.transaction(work));
      }),
    );
    assert.deepEqual(await stored(pmf, Ware, 'reserved'), Array(200).fill(1));
  });

  define('refused', 'A lock needs a transaction, stored objects as results, and a known way to wait', async (kit) => {
    const pmf = await openShop(kit);
    await rejects(
      pmf.scope((pm) => take(pm, 1)),
      UserError,
      'NO_TRANSACTION',
    );
    await pmf.transaction(async (pm) => {
      await rejects(take(pm, 1, { wait: 'later' as never }), UserError, 'INVALID_OPTION', 'wait');
      await rejects(pm.newQuery('select sku from Ware').lock().execute(), QueryError, 'INVALID_QUERY', 'lock');
      await rejects(pm.query(Ware).lock().count(), QueryError, 'INVALID_QUERY', 'lock');
      await rejects(pm.query(Ware).lock({ wait: 'skip' }).delete(), QueryError, 'INVALID_QUERY', 'lock');
    });
  });
});
