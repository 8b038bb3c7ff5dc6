import assert from 'node:assert/strict';
import { getObjectState, UserError, type PersistenceManager } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Note } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { all, make, reread, store } from '../../objects.js';
import { Journey, newJourney } from './models.js';
import { begin, change, names } from './steps.js';

async function texts(pm: PersistenceManager): Promise<string[]> {
  return (await pm.newQuery(Note).execute()).map(({ text }) => text).sort();
}

/** Where a managed object could surprise someone who treats it as a plain one. */
export const plainObjects = area('plain-objects', (define) => {
  define(
    'deleted-property',
    'Deleting a field is refused at commit, also if it is assigned afterwards',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const pm = pmf.getPersistenceManager();
      const note = await pm.getObjectById(await store(pmf, make(Note, { text: 'a', next: new Note() })));
      for (const [name, values] of [
        ['next', {}],
        ['next', { next: null }],
        ['text', { text: 'b' }],
      ] as const) {
        const cut = async (): Promise<void> => {
          await pm.refresh(note);
          Reflect.deleteProperty(note, name);
          Object.assign(note, values);
        };
        await rejects(pm.transaction(cut), UserError, 'INVALID_STATE', `Note.${name}`, 'null');
        assert.ok(note.text === 'a' && note.next instanceof Note);
      }
    },
  );

  define('stand-in', 'Using a field through a Proxy is refused with the reason', async (kit) => {
    const pmf = await kit.open([Note]);
    await change(pmf, await store(pmf, new Note()), (note) => {
      const proxy = new Proxy(note, {});
      throws(() => proxy.text, UserError, 'INVALID_ARGUMENT', 'Note.text', 'Proxy');
      throws(() => (proxy.text = 'b'), UserError, 'INVALID_ARGUMENT', 'Note.text', 'Proxy');
    });
  });

  define(
    'given-collection',
    'What is added to a collection after it was given to a field shows there at once',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      await change(pmf, id, (journey) => {
        const given = { legs: ['a'], tags: new Set<string>(), costs: new Map([['a', 1]]) };
        Object.assign(journey, given);
        given.legs.push('b');
        given.tags.add('b');
        given.costs.set('b', 2);
        journey.legs.push('c');
        assert.deepEqual([journey.tags.has('b'), journey.costs.size], [true, 2]);
      });
      assert.deepEqual([...(await reread(pmf, id)).legs], ['a', 'b', 'c']);
    },
  );

  define(
    'flushed-then-dropped',
    'Objects that a query flushed, and that are then let go, are not stored',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const [first, second] = ['first', 'second'].map((text) => make(Note, { text }));
      [first.next, second.next] = [second, first];
      await change(pmf, await store(pmf, make(Note, { text: 'root' })), async (root, pm) => {
        root.next = first;
        assert.deepEqual(await texts(pm), ['first', 'root', 'second']);
        root.next = null;
      });
      assert.deepEqual([await pmf.scope(texts), getObjectState(first)], [['root'], 'transient']);
    },
  );

  define(
    'flushed-then-kept',
    'A flushed object stays if it was made persistent, linked again or committed before',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const pm = pmf.getPersistenceManager();
      const [root, asked, moved, earlier] = ['root', 'asked', 'moved', 'earlier'].map((text) => make(Note, { text }));
      await pm.transaction(() => (pm.makePersistent(root).next = earlier));
      await pm.transaction(async () => {
        for (const note of [asked, moved, null]) {
          root.next = note;
          await pm.flush();
        }
        pm.makePersistent(asked);
        root.next = make(Note, { text: 'link', next: moved });
      });
      assert.deepEqual(await texts(pm), ['asked', 'earlier', 'link', 'moved', 'root']);
    },
  );

  define(
    'flushed-then-orphaned',
    'What only a deleted new object reached is not stored, though it was flushed',
    async (kit) => {
      const pmf = await kit.open([Note]);
      await pmf.transaction(async (pm) => {
        const note = pm.makePersistent(make(Note, { next: new Note() }));
        await pm.flush();
        pm.deletePersistent(note);
      });
      assert.deepEqual(await all(pmf, Note), []);
    },
  );

  define(
    'flushed-in-mapped-set',
    'Of flushed objects in a mapped set that is not loaded, only the removed one goes',
    async (kit) => {
      const pmf = await kit.open([Forum]);
      const ids = [await store(pmf, new Forum()), await store(pmf, new Forum())];
      await pmf.transaction(async (pm) => {
        const [from, to] = await pm.getObjectsById(ids);
        const [removed, moved] = ['removed', 'moved'].map((title) =>
          make(Topic, { title, replies: [make(Reply, { author: make(Member, { name: title }) })] }),
        );
        from.topics.add(removed).add(moved);
        await pm.flush();
        moved.forum = to;
        await pm.flush();
        from.topics.delete(removed);
      });
      assert.deepEqual(
        [(await all(pmf, Topic)).map(({ title }) => title), names(await all(pmf, Member))],
        [['moved'], ['moved']],
      );
    },
  );

  define(
    'flushed-in-own-set',
    'A flushed object stays while any set holds it, loaded or not, and after a savepoint',
    async (kit) => {
      const pmf = await kit.open([Member]);
      const ids = [await store(pmf, make(Member, { name: 'a' })), await store(pmf, make(Member, { name: 'b' }))];
      const { pm, tx } = begin(pmf);
      const [a, b] = ids.map((id) => pm.getReference(Member, id));
      const [shared, single, restored] = ['shared', 'single', 'restored'].map((name) => make(Forum, { name }));
      a.favoriteForums.add(shared).add(single).add(restored);
      b.favoriteForums.add(shared);
      const savepoint = await tx.setSavepoint();
      a.favoriteForums.delete(restored);
      await tx.rollbackToSavepoint(savepoint);
      for (const forum of [shared, single]) a.favoriteForums.delete(forum);
      await tx.commit();
      assert.deepEqual(names(await all(pmf, Forum)), ['restored', 'shared']);
    },
  );
});
