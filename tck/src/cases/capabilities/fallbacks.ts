// With a capability turned off, other statements do the same work.
import assert from 'node:assert/strict';
import {
  OptimisticConflictError,
  SchemaError,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { fallbacksFor } from '../../fallbacks.js';
import type { Kit } from '../../kit.js';
import { all, make } from '../../objects.js';
import { addParts, Bin, Part, parts, Receipt, stocks, upTo } from './models.js';

type Work = (pmf: PersistenceManagerFactory) => Promise<unknown>;

/** Without a lock clause or without paging, no statement could hold both. */
const matters = (name: string, { locking, paging }: PersistenceManagerFactory['capabilities']): boolean =>
  name !== 'lockWithPaging' || (locking === 'clause' && paging !== 'none');

/** Runs `work` on empty tables with the capability as it is and with it off. The statements must differ if it does. */
async function compare(kit: Kit, name: string, expected: unknown, work: Work): Promise<void> {
  // A factory that made the tables may write other SQL than one that found them, so neither of the two makes them.
  await (await kit.open([Part, Receipt])).close();
  const usual = await kit.open([Part, Receipt]);
  const fallback = fallbacksFor(usual.capabilities)[name] ?? usual.capabilities[name];
  const texts = [];
  for (const pmf of [usual, await kit.open([Part, Receipt], { capabilities: { [name]: fallback } })]) {
    const statements = await kit.allStatements(async () => assert.deepEqual(await work(pmf), expected));
    // Transactions that run at once send theirs in any order.
    texts.push(statements.map(({ sql }) => sql).sort());
    await pmf.transaction(async (pm) => {
      for (const cls of [Part, Bin, Receipt]) pm.deletePersistentAll(await pm.newQuery<object>(cls).execute());
    });
  }
  if (usual.capabilities[name] !== fallback && matters(name, usual.capabilities))
    assert.notDeepEqual(texts[1], texts[0], `${name} changes no statement`);
}

/** Several transactions each read a part under a lock, and add one to its stock. */
async function contend(
  pmf: PersistenceManagerFactory,
  read: (pm: PersistenceManager) => Promise<Part>,
): Promise<number[]> {
  await addParts(pmf, 3);
  const add = async (pm: PersistenceManager): Promise<unknown> => (await read(pm)).stock++;
  await Promise.all(upTo(4).map(() => pmf.transaction(add, { optimistic: false })));
  return stocks(pmf);
}

const secondPart = async (pm: PersistenceManager): Promise<Part> =>
  (await pm.newQuery(Part).setOrdering('id ascending').setRange(1, 2).execute())[0];

const failure = new Error('undo the transaction');

/** Whether the table of a class is left after the transaction that first used the class has rolled back. */
async function keepsNewTable(kit: Kit, pmf: PersistenceManagerFactory): Promise<boolean> {
  const failing = pmf.transaction(async (pm) => {
    pm.makePersistent(new Bin());
    await pm.flush();
    pm.makePersistent(new Receipt());
    await pm.flush();
    throw failure;
  });
  await assert.rejects(failing, failure);
  assert.deepEqual(await all(await kit.open([Bin]), Bin), []);
  return kit.open([Receipt], { schema: 'validate' }).then(
    () => true,
    (error: unknown) => (error instanceof SchemaError ? false : Promise.reject(error as Error)),
  );
}

export const fallbacks = area('fallbacks', (define) => {
  define('batch-insert', 'Without batches, other statements insert the same objects', (kit) =>
    compare(kit, 'batchInsert', upTo(5), (pmf) => addParts(pmf, 5).then(() => stocks(pmf))),
  );

  define('batch-update', 'Without batches, other statements make the same changes', (kit) =>
    compare(kit, 'batchUpdate', [0, 2, 4, 6, 8], async (pmf) => {
      await addParts(pmf, 5);
      await pmf.transaction(async (pm) => (await parts(pm)).forEach((part) => (part.stock *= 2)));
      return stocks(pmf);
    }),
  );

  define('batch-delete', 'Without batches, other statements delete the same objects', (kit) =>
    compare(kit, 'batchDelete', [0], async (pmf) => {
      await addParts(pmf, 5);
      await pmf.transaction(async (pm) => pm.deletePersistentAll((await parts(pm)).slice(1)));
      return stocks(pmf);
    }),
  );

  define('key-list', 'Without arrays, a list of keys finds the same objects', (kit) =>
    compare(kit, 'keyList', [4, 0, 2], async (pmf) => {
      await addParts(pmf, 5);
      return pmf.scope(async (pm) => {
        const found = await pm.getObjectsById([4, 0, 2].map((id) => pm.newObjectIdInstance(Part, id)));
        return found.map(({ stock }) => stock);
      });
    }),
  );

  define('returning', 'Without returning, each object still gets the key of its own row', (kit) =>
    compare(kit, 'returning', ['a', 'b', 'c'], async (pmf) => {
      const receipts = ['a', 'b', 'c'].map((text) => make(Receipt, { text }));
      await pmf.transaction((pm) => pm.makePersistentAll(receipts));
      const stored = await all(pmf, Receipt);
      return receipts.map(({ id }) => stored.find((each) => each.id === id)?.text);
    }),
  );

  define('left-join', 'Without outer joins, an object whose reference is null is still a candidate', (kit) =>
    compare(kit, 'leftJoin', [2, 1], async (pmf) => {
      const bins = ['top', 'low'].map((label, id) => make(Bin, { id, label }));
      await pmf.transaction((pm) =>
        pm.makePersistentAll([bins[1], null, bins[0]].map((bin, id) => make(Part, { id, bin }))),
      );
      const query = (pm: PersistenceManager): Promise<Part[]> =>
        pm.newQuery(Part, `bin.label == 'top' || id == 1`).setOrdering('bin.label ascending').execute();
      return (await pmf.scope(query)).map(({ id }) => id);
    }),
  );

  define('locking', 'Without a lock clause, datastore transactions still take turns at an object', (kit) =>
    compare(kit, 'locking', [0, 5, 2], (pmf) => contend(pmf, (pm) => pm.getObjectById(Part, 1))),
  );

  define(
    'locked-page',
    'Where one statement cannot both lock and page, the objects of a page are still locked',
    (kit) => compare(kit, 'lockWithPaging', [0, 5, 2], (pmf) => contend(pmf, secondPart)),
  );

  define('paging', 'Without paging, a range still gives just its objects', (kit) =>
    compare(kit, 'paging', 1, async (pmf) => {
      await addParts(pmf, 5);
      return (await pmf.scope(secondPart)).id;
    }),
  );

  define('savepoints', 'Without savepoints, a failed inner transaction still undoes only its own writes', (kit) =>
    compare(kit, 'savepoints', [1, 3], async (pmf) => {
      await pmf.transaction(async (pm) => {
        const add = (id: number): Promise<void> => (pm.makePersistent(make(Part, { id, stock: id })), pm.flush());
        await add(1);
        await assert.rejects(
          pm.transaction(() => add(2).then(() => Promise.reject(failure))),
          failure,
        );
        await add(3);
      });
      return stocks(pmf);
    }),
  );

  define.needing('concurrentWrites')(
    'savepoints-overtaken',
    'Without savepoints, a transaction whose earlier reads have changed by the time it goes back is a conflict',
    async (kit) => {
      const pmf = await kit.open([Part], { capabilities: { savepoints: false } });
      const other = await kit.open([Part]);
      const overtaken = pmf.transaction(async (pm) => {
        pm.makePersistent(make(Part, { id: 7 }));
        await parts(pm);
        const inner = pmf.transaction(() => addParts(other, 1).then(() => Promise.reject(failure)));
        await assert.rejects(inner);
      });
      await assert.rejects(overtaken, (error: Error) =>
        [error, error.cause].some((each) => each instanceof OptimisticConflictError),
      );
      assert.deepEqual(
        (await all(other, Part)).map(({ id }) => id),
        [0],
      );
    },
  );

  define.needing('transactionalDdl')(
    'ddl-undone',
    'With transactional DDL, a table that is made on first use goes when its transaction rolls back',
    async (kit) => assert.equal(await keepsNewTable(kit, await kit.open([Bin])), false),
  );

  define.needing('concurrentWrites')(
    'ddl-apart',
    'Without transactional DDL, a table that is made on first use stays, and commits none of the transaction',
    async (kit) => {
      const pmf = await kit.open([Bin], { capabilities: { transactionalDdl: false } });
      assert.equal(await keepsNewTable(kit, pmf), true);
    },
  );

  define(
    'stale-batch',
    'Without returning, a batch of updates still names just the objects that were stale',
    async (kit) => {
      const pmf = await kit.open([Part], { capabilities: { returning: false } });
      await addParts(pmf, 5);
      await using pm = pmf.getPersistenceManager();
      pm.currentTransaction().begin();
      const read = await parts(pm);
      await pmf.transaction(async (other) => ((await other.getObjectById(Part, 3)).stock = 30));
      for (const part of read) part.stock = -1;
      const { objects } = await rejects(
        pm.currentTransaction().commit(),
        OptimisticConflictError,
        'OPTIMISTIC_CONFLICT',
      );
      assert.deepEqual(
        objects.map((each) => read.indexOf(each as Part)),
        [3],
      );
      assert.deepEqual(await stocks(pmf), [0, 1, 2, 30, 4]);
    },
  );
});
