import assert from 'node:assert/strict';
import {
  ConstraintError,
  field,
  ObjectNotFoundError,
  persistent,
  UserError,
  type Class,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Folder, idsOf, Label, openFolders, Sheet, Sticker } from './models.js';

const remove = (pmf: PersistenceManagerFactory, cls: Class, id: number): Promise<void> =>
  pmf.transaction((pm) => pm.deletePersistent(pm.getReference(cls, id)));

/** The ids that a query finds, and those that are stored. */
function census(pmf: PersistenceManagerFactory, cls: Class<{ id: number }>): Promise<number[][]> {
  return pmf.transaction(async (pm) => [
    idsOf(await pm.query(cls).execute()),
    idsOf(await pm.query(cls).withDeleted().execute()),
  ]);
}

const whole = (pm: PersistenceManager, id = 1): Promise<Folder> =>
  pm.getObjectById(Folder, id, { fetch: ['sheets', 'labels', 'queue'] });

export const softDeletes = area('soft-deletes', (anywhere) => {
  const define = anywhere.needing('computedIndexes');

  define('hidden', 'A deleted object keeps its row, and only withDeleted and references reach it.', async (kit) => {
    const pmf = await openFolders(kit, { cache: true });
    await census(pmf, Sheet);
    await remove(pmf, Sheet, 1);
    assert.deepEqual(await census(pmf, Sheet), [
      [2, 3],
      [1, 2, 3],
    ]);
    await pmf.transaction(async (pm) => {
      const folder = await whole(pm);
      const { cover } = await pm.getObjectById(Folder, 2, { fetch: ['cover'] });
      assert.ok(cover!.deletedAt instanceof Date);
      assert.deepEqual(idsOf(folder.sheets), [2, 3]);
      assert.equal(await pm.findObjectById(Sheet, 1), null);
      assert.deepEqual(
        idsOf(
          await pm
            .query(Sheet)
            .candidates([cover!, ...folder.sheets])
            .execute(),
        ),
        [2, 3],
      );
      const sizes = 'select sheets.size(), cover.folder.name from Folder order by id';
      assert.deepEqual(await pm.newQuery(sizes).execute(), [
        [2, null],
        [0, 'a'],
      ]);
      assert.deepEqual(await pm.newQuery(sizes).withDeleted().execute(), [
        [3, null],
        [0, 'a'],
      ]);
    });
    assert.deepEqual(idsOf((await pmf.transaction((pm) => whole(pm), { withDeleted: true })).sheets), [1, 2, 3]);
    await rejects(remove(pmf, Sheet, 1), ObjectNotFoundError, 'OBJECT_NOT_FOUND');
    const move = pmf.transaction((pm) => (pm.getReference(Sheet, 1).folder = pm.getReference(Folder, 2)));
    await rejects(move, ObjectNotFoundError, 'OBJECT_NOT_FOUND');
  });

  define('in-transaction', 'The deleting transaction sees the delete, and a rollback takes it back.', async (kit) => {
    const pmf = await openFolders(kit);
    await using pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    const folder = await whole(pm);
    const [sheet, label] = [folder.sheets[1], folder.queue[1]];
    pm.deletePersistentAll([sheet, label]);
    assert.deepEqual(idsOf(folder.sheets), [1, 3]);
    assert.equal(await pm.findObjectById(Sheet, 2), null);
    assert.equal(await pm.query(Label).count(), 2);
    assert.deepEqual(
      [idsOf(folder.labels), idsOf(folder.queue)],
      [
        [1, 3],
        [1, 3],
      ],
    );
    await pm.currentTransaction().rollback();
    assert.deepEqual([sheet.deletedAt, idsOf(folder.sheets), idsOf(folder.queue)], [null, [1, 2, 3], [1, 2, 3]]);
  });

  define('streams', 'A stream passes over the objects that are deleted while it runs.', async (kit) => {
    const pmf = await openFolders(kit);
    await pmf.transaction(async (pm) => {
      const seen = [];
      for await (const sheet of pm.getExtent(Sheet))
        if (seen.push(sheet.id) === 1) pm.deletePersistent(pm.getReference(Sheet, 2));
      assert.deepEqual(seen, [1, 3]);
    });
  });

  define('stale', 'A manager that lives on sees deletes of others when it fetches a collection again.', async (kit) => {
    const pmf = await openFolders(kit);
    await using pm = pmf.getPersistenceManager();
    await whole(pm);
    await remove(pmf, Label, 3);
    const folder = await pm.transaction(() => whole(pm));
    assert.deepEqual(
      [idsOf(folder.labels), idsOf(folder.queue)],
      [
        [1, 2],
        [1, 2],
      ],
    );
  });

  define('dependents', 'Dependent objects go with their owner, and those come back with it.', async (kit) => {
    const pmf = await openFolders(kit);
    await remove(pmf, Sheet, 3);
    await remove(pmf, Folder, 1);
    assert.deepEqual(
      [await census(pmf, Sheet), await census(pmf, Sticker)],
      [
        [[], [1, 2, 3]],
        [[1], [1]],
      ],
    );
    await pmf.transaction((pm) => pm.restore(pm.getReference(Folder, 1)));
    assert.deepEqual(idsOf((await pmf.transaction((pm) => whole(pm))).sheets), [1, 2]);
    await pmf.transaction(async (pm) => {
      const folder = await whole(pm);
      pm.deletePersistent(folder);
      pm.restore(folder);
    });
    assert.deepEqual(await census(pmf, Sheet), [
      [1, 2],
      [1, 2, 3],
    ]);
  });

  define('orphans', 'An orphan is soft-deleted, unless it finds another owner.', async (kit) => {
    const pmf = await openFolders(kit);
    await pmf.transaction(async (pm) => {
      const [from, to] = [await whole(pm), await whole(pm, 2)];
      const [, moved] = from.sheets.splice(1, 2);
      assert.equal(await pm.query(Sheet).count(), 1);
      to.sheets.push(moved);
    });
    assert.deepEqual(await census(pmf, Sheet), [
      [1, 3],
      [1, 2, 3],
    ]);
    await pmf.transaction((pm) => pm.restore(pm.getReference(Sheet, 2)));
    assert.deepEqual(
      await pmf.transaction((pm) => pm.newQuery('select folder.id from Sheet order by id').execute()),
      [1, 1, 2],
    );
  });

  define('links', 'The links to a deleted object outlast changes to their collection.', async (kit) => {
    const pmf = await openFolders(kit);
    await remove(pmf, Label, 3);
    await pmf.transaction(async (pm) => {
      const { queue, labels } = await whole(pm);
      queue.splice(1, 1, queue[0], queue[1]);
      labels.clear();
    });
    await pmf.transaction((pm) => pm.restore(pm.getReference(Label, 3)));
    const folder = await pmf.transaction((pm) => whole(pm));
    assert.deepEqual([idsOf(folder.queue), idsOf(folder.labels)], [[1, 1, 3, 2], [3]]);
  });

  define('purge', 'purge really deletes, with the dependent objects and links that are hidden.', async (kit) => {
    const pmf = await openFolders(kit);
    await remove(pmf, Label, 2);
    await pmf.transaction((pm) => pm.purge(pm.getReference(Label, 2)));
    assert.deepEqual(await census(pmf, Label), [
      [1, 3],
      [1, 3],
    ]);
    await remove(pmf, Sheet, 2);
    await pmf.transaction(async (pm) => {
      (await pm.getObjectById(Folder, 2)).cover = null;
      pm.purge(await whole(pm));
    });
    assert.deepEqual(
      [await census(pmf, Folder), await census(pmf, Sheet), await census(pmf, Sticker)],
      [
        [[2], [2]],
        [[], []],
        [[], []],
      ],
    );
  });

  define('unique', 'A deleted object gives up its unique values.', async (kit) => {
    const pmf = await openFolders(kit);
    await pmf.transaction(async (pm) => {
      pm.makePersistent(Object.assign(new Folder(), { id: 3, name: 'b' }));
      pm.deletePersistent(await pm.getObjectById(Folder, 2));
    });
    await rejects(
      pmf.transaction((pm) => pm.restore(pm.getReference(Folder, 2))),
      ConstraintError,
      'UNIQUE_VIOLATION',
    );
    await pmf.transaction((pm) => {
      pm.restore(pm.getReference(Folder, 2));
      pm.deletePersistent(pm.getReference(Folder, 3));
    });
    assert.deepEqual(await census(pmf, Folder), [
      [1, 2],
      [1, 2, 3],
    ]);
  });

  define('events', 'A soft delete fires the delete events once, when the object can be read.', async (kit) => {
    const pmf = await openFolders(kit);
    const seen: string[] = [];
    pmf.addLifecycleListener(
      { preDelete: (folder) => void seen.push(`pre ${folder.name}`), postDelete: () => void seen.push('post') },
      [Folder],
    );
    await remove(pmf, Folder, 1);
    await pmf.transaction(async (pm) => pm.deletePersistent(await pm.getObjectById(Folder, 2)));
    assert.deepEqual(seen, ['pre a', 'post', 'pre b', 'post']);
  });

  define('refusals', 'restore needs a class with soft deletes, and the option a nullable date.', async (kit) => {
    class Scrap {
      gone = new Date();
    }
    persistent(Scrap, { gone: field.date() }, { softDelete: 'gone' });
    await rejects(kit.open([Scrap]), UserError, 'INVALID_MODEL', 'Scrap.gone', 'nullable');
    const pmf = await openFolders(kit);
    await pmf.transaction((pm) => {
      throws(() => pm.restore(pm.getReference(Sticker, 1)), UserError, 'INVALID_ARGUMENT', 'softDelete');
      throws(() => pm.restore(new Folder()), UserError, 'INVALID_STATE', 'withDeleted');
    });
  });
});
