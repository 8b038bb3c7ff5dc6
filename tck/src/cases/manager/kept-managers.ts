import assert from 'node:assert/strict';
import { OptimisticConflictError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import {
  add,
  DEPENDENT_FAMILIES,
  loadParents,
  LOOSE_FAMILIES,
  newChild,
  remove,
  storedFamily,
  withFamily,
} from './families.js';

export const keptManagers = area('kept-managers', (define) => {
  for (const [name, family] of Object.entries(LOOSE_FAMILIES)) {
    define(
      `add-again-${name}`,
      `Adding to a stale mappedBy ${name} what another has removed stores it`,
      async (kit) => {
        const pmf = await withFamily(kit, family);
        await using kept = pmf.getPersistenceManager();
        const [a] = await kept.transaction(() => loadParents(kept, family));
        const [kim] = a.children;
        await pmf.transaction(async (pm) => {
          const [own] = await loadParents(pm, family);
          const [child] = own.children;
          remove(own, child);
          child.name = 'renamed';
        });
        await kept.transaction(() => add(a, kim));
        assert.deepEqual(await storedFamily(pmf, family), { a: ['renamed'], b: [], children: 1, pets: 1 });
        // It has still not seen what the other did.
        await rejects(
          kept.transaction(() => (kim.name += '!')),
          OptimisticConflictError,
          'OPTIMISTIC_CONFLICT',
        );
      },
    );
  }

  define(
    'remove-moved',
    'Removing from a stale set what another has put there is a conflict, not nothing',
    async (kit) => {
      const family = LOOSE_FAMILIES.set;
      const pmf = await withFamily(kit, family);
      await using kept = pmf.getPersistenceManager();
      const [a, b] = await kept.transaction(() => loadParents(kept, family));
      const [kim] = a.children;
      await pmf.transaction(async (pm) => {
        const [from, to] = await loadParents(pm, family);
        add(to, [...from.children][0]);
      });
      await rejects(
        kept.transaction(() => remove(b, kim)),
        OptimisticConflictError,
        'OPTIMISTIC_CONFLICT',
      );
    },
  );

  for (const [name, family] of Object.entries(DEPENDENT_FAMILIES)) {
    define(
      `delete-gained-${name}`,
      `Deleting an owner deletes the dependents that it gained since it was read (${name})`,
      async (kit) => {
        const pmf = await withFamily(kit, family);
        await using kept = pmf.getPersistenceManager();
        await kept.transaction(() => loadParents(kept, family));
        await pmf.transaction(async (pm) => add(await pm.getObjectById(family.Parent, 'a'), newChild(family, 'lee')));
        await kept.transaction(async () => kept.deletePersistent(await kept.getObjectById(family.Parent, 'a')));
        assert.deepEqual(await storedFamily(pmf, family), { b: [], children: 0, pets: 0 });
      },
    );

    define(
      `delete-lost-${name}`,
      `Deleting an owner spares the dependents that have moved since it was read (${name})`,
      async (kit) => {
        const pmf = await withFamily(kit, family);
        await using kept = pmf.getPersistenceManager();
        await kept.transaction(() => loadParents(kept, family));
        await pmf.transaction(async (pm) => {
          const [a, b] = await loadParents(pm, family);
          const [kim] = a.children;
          remove(a, kim);
          add(b, kim);
        });
        await kept.transaction(async () => kept.deletePersistent(await kept.getObjectById(family.Parent, 'a')));
        assert.deepEqual(await storedFamily(pmf, family), { b: ['kim'], children: 1, pets: 1 });
      },
    );
  }

  define(
    'delete-rolled-back',
    'A stale set that a delete has read again is still loaded after a rollback',
    async (kit) => {
      const family = DEPENDENT_FAMILIES['mapped-set'];
      const pmf = await withFamily(kit, family);
      await using kept = pmf.getPersistenceManager();
      const [a] = await kept.transaction(() => loadParents(kept, family));
      await pmf.transaction(async (pm) => add(await pm.getObjectById(family.Parent, 'a'), newChild(family, 'lee')));
      kept.currentTransaction().begin();
      kept.deletePersistent(a);
      await kept.flush();
      await kept.currentTransaction().rollback();
      assert.deepEqual([...a.children].map(({ name }) => name).sort(), ['kim', 'lee']);
    },
  );
});
