import assert from 'node:assert/strict';
import { UserError, type ObjectChange, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { make, store } from '../../objects.js';
import { DEPENDENT_FAMILIES, loadParents, remove, withFamily } from './families.js';
import { changeJourney, Journey, JOURNEY_PATHS, newJourney, Place } from './models.js';
import { addAccount, begin, withAccounts } from './steps.js';

const changesOf = (pm: PersistenceManager): ObjectChange[] => pm.currentTransaction().getChanges();

export const netChanges = area('net-changes', (define) => {
  define('operations', 'getChanges has one entry for each object that is inserted, updated or deleted', async (kit) => {
    const pmf = await withAccounts(kit, 'changed', 'deleted', 'restored', 'read');
    await using pm = pmf.getPersistenceManager();
    throws(() => changesOf(pm), UserError, 'NO_TRANSACTION');
    await pm.transaction(async () => {
      const [changed, deleted, restored] = await pm.getObjectsById(Account, ['changed', 'deleted', 'restored', 'read']);
      changed.balance = deleted.balance = restored.balance = 1;
      const [added, dropped] = [addAccount(pm, 'added'), addAccount(pm, 'dropped')];
      await pm.flush();
      changed.balance = added.balance = 2;
      restored.balance = 0;
      pm.deletePersistentAll([deleted, dropped]);
      const expected = new Map<object, unknown>([
        [changed, ['update', { balance: { from: 0, to: 2 } }]],
        [deleted, ['delete', { code: { from: 'deleted', to: undefined }, balance: { from: 0, to: undefined } }]],
        [added, ['insert', { code: { from: undefined, to: 'added' }, balance: { from: undefined, to: 2 } }]],
      ]);
      for (let flushes = 0; flushes < 2; flushes++, await pm.flush()) {
        assert.equal(changesOf(pm).length, expected.size);
        for (const { object, operation, fields } of changesOf(pm))
          assert.deepEqual([operation, fields], expected.get(object));
      }
    });
    assert.deepEqual(await pm.transaction(changesOf), []);
  });

  define('every-kind', 'It shows changes in place, and what each collection gained and lost', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const { pm } = begin(pmf);
    const journey = changeJourney(await pm.getObjectById(id, { fetch: JOURNEY_PATHS }));
    for (let flushes = 0; flushes < 2; flushes++, await pm.flush()) {
      journey.tags.add('in passing').delete('in passing');
      assert.deepEqual(changesOf(pm)[0].fields, {
        name: { from: 'first', to: 'second' },
        diary: { from: 'rain', to: 'sun' },
        start: { from: new Date(0), to: new Date(5000) },
        details: { from: { stops: [] }, to: { stops: ['Ely'] } },
        ticket: { from: new Uint8Array([0]), to: new Uint8Array([9]) },
        place: { from: new Place(), to: make(Place, { city: 'Oslo' }) },
        legs: { added: ['c'], removed: [] },
        tags: { added: ['y'], removed: ['x'] },
        costs: {
          added: [
            ['bus', 3],
            ['tram', 1],
          ],
          removed: [['bus', 2]],
        },
        days: { added: [new Date(2000)], removed: [new Date(1000)] },
      });
    }
    await pm.currentTransaction().rollback();
  });

  define('references', 'A reference shows its objects, and what was never loaded has no old value', async (kit) => {
    const pmf = await kit.open([Note, Journey]);
    const [id, other, journeyId] = [
      await store(pmf, new Note()),
      await store(pmf, new Note()),
      await store(pmf, newJourney()),
    ];
    await pmf.transaction(async (pm) => {
      const [note, hollow, journey] = [
        await pm.getObjectById(id),
        pm.getReference(Note, other),
        await pm.getObjectById(journeyId),
      ];
      note.next = hollow;
      hollow.text = 'blind';
      journey.legs.push('z');
      const [first, second, third] = changesOf(pm).map(({ fields }) => fields);
      assert.ok(first.next.from === null && first.next.to === hollow);
      assert.deepEqual(
        [second, third],
        [{ text: { from: undefined, to: 'blind' } }, { legs: { added: ['z'], removed: [] } }],
      );
    });
  });

  define('undone', 'What a savepoint or a refresh took back is not among the changes', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    await pmf.transaction(async (pm) => {
      const journey = await pm.getObjectById(id, { fetch: JOURNEY_PATHS });
      journey.tags = new Set(['x', 'kept']);
      const inner = pm.transaction(async () => {
        changeJourney(journey);
        await pm.flush();
        throw new RangeError();
      });
      await assert.rejects(inner, RangeError);
      changeJourney(journey);
      await pm.refresh(journey);
      assert.deepEqual(
        changesOf(pm).map(({ fields }) => fields),
        [{ tags: { added: ['kept'], removed: [] } }],
      );
    });
  });

  define(
    'before-completion',
    'In beforeCompletion it has the orphans and dependents too, and what is added then is stored',
    async (kit) => {
      const family = DEPENDENT_FAMILIES['mapped-set'];
      const pmf = await withFamily(kit, family);
      await pmf.getStoreManager().addClasses([Note]);
      await pmf.transaction(async (pm) => {
        const beforeCompletion = (): void => {
          for (const { object, operation } of changesOf(pm))
            pm.create(Note, { text: `${operation} ${(object as { name: string }).name}` });
        };
        pm.currentTransaction().synchronization = { beforeCompletion };
        const [a] = await loadParents(pm, family);
        remove(a, [...a.children][0]);
      });
      const notes = await pmf.scope((pm) => pm.newQuery(Note).setOrdering('text').execute());
      assert.deepEqual(
        notes.map(({ text }) => text),
        ['delete Rex', 'delete kim'],
      );
    },
  );
});
