// Work whose cost should grow no faster than its size.
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { getObjectId, type Class, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { liveHeap, timeOf } from '../harness/measure.js';
import { chainOfClasses, Customer, Note, Part, Player, Shelf, Team, type Link } from './model.js';

export interface Cost {
  readonly ms: number;
  /** The heap that the open manager holds once the work is done. */
  readonly bytes: number;
}

export interface Scenario {
  /** The larger size. The smaller one is a tenth of it. */
  readonly size: number;
  /** `open` gives a factory on new, empty tables. */
  run(open: (classes?: Class[]) => Promise<PersistenceManagerFactory>, size: number): Promise<Cost>;
}

const many = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const newNotes = (count: number): Note[] => many(count, () => new Note());
const allNotes = (pm: PersistenceManager): Promise<Note[]> => pm.newQuery(Note).execute();

/** Times a transaction with its commit. */
async function costOf(pmf: PersistenceManagerFactory, work: (pm: PersistenceManager) => unknown): Promise<Cost> {
  // Until this task ends, its promises may keep alive the objects that were stored in preparation.
  await setImmediate();
  const before = liveHeap();
  await using pm = pmf.getPersistenceManager();
  pm.currentTransaction().begin();
  const ms = await timeOf(() => work(pm));
  const bytes = liveHeap() - before;
  return { ms: ms + (await timeOf(() => pm.currentTransaction().commit())), bytes };
}

function onNotes(work: (pm: PersistenceManager, size: number) => Promise<unknown>): Scenario {
  return {
    size: 100_000,
    async run(open, size) {
      const pmf = await open();
      await pmf.transaction((pm) => void pm.makePersistentAll(newNotes(size)));
      return costOf(pmf, (pm) => work(pm, size));
    },
  };
}

function onShelf(fill: (shelf: Shelf, size: number) => unknown, path: 'labels' | 'notes', work: typeof fill): Scenario {
  return {
    size: 100_000,
    async run(open, size) {
      const pmf = await open();
      const shelf = new Shelf();
      fill(shelf, size);
      const id = String(getObjectId(await pmf.transaction((pm) => pm.makePersistent(shelf))));
      return costOf(pmf, async (pm) => work(await pm.getObjectById(Shelf, id, { fetch: [path] }), size));
    },
  };
}

/** The queries are of another class, so their number is the same at both sizes and their cost should be too. */
function queriesAmong(prepare: (pm: PersistenceManager, size: number) => unknown, stored: boolean): Scenario {
  return {
    size: 10_000,
    async run(open, size) {
      const pmf = await open();
      if (stored) await pmf.transaction((pm) => void pm.makePersistentAll(newNotes(size)));
      let ms = 0;
      const { bytes } = await costOf(pmf, async (pm) => {
        await prepare(pm, size);
        ms = await timeOf(async () => {
          for (let i = 0; i < 1000; i++) await pm.newQuery(Shelf, 'name == :name').execute(`shelf ${i}`);
        });
      });
      return { ms, bytes };
    },
  };
}

const newCustomer = (i: number): Customer => Object.assign(new Customer(), { code: `customer ${i}` });

/** One query for each customer, whose mutable values have been read. */
function queryForEach(stored: boolean): Scenario {
  return {
    size: 10_000,
    async run(open, size) {
      const pmf = await open([Customer]);
      if (stored) await pmf.transaction((pm) => void pm.makePersistentAll(many(size, newCustomer)));
      return costOf(pmf, async (pm) => {
        for (let i = 0; i < size; i++) {
          const found = await pm.newQuery(Customer, 'code == :code').executeUnique(`customer ${i}`);
          const { address, settings } = found ?? pm.makePersistent(newCustomer(i));
          assert.equal(address.city + settings.language, 'en');
        }
      });
    },
  };
}

const nothing = (): void => {};
const addLabels = ({ labels }: Shelf, size: number): unknown => many(size, (i) => labels.push(`label ${i}`));
const addNotes = ({ notes }: Shelf, size: number): unknown => newNotes(size).map((note) => notes.add(note));
const chains = new Map<number, (new () => Link)[]>();

export const scenarios: Record<string, Scenario> = {
  'insert objects': {
    size: 100_000,
    run: async (open, size) => costOf(await open(), (pm) => pm.makePersistentAll(newNotes(size))),
  },
  'load objects': onNotes(async (pm, size) => assert.equal((await allNotes(pm)).length, size)),
  'update objects': onNotes(async (pm) => (await allNotes(pm)).forEach((note, i) => (note.views = i + 1))),
  'delete objects': onNotes(async (pm) => pm.deletePersistentAll(await allNotes(pm))),
  'append to a list': onShelf(nothing, 'labels', addLabels),
  'pop from a list': onShelf(addLabels, 'labels', ({ labels }, size) => many(size, () => labels.pop())),
  'shift from a list': onShelf(addLabels, 'labels', ({ labels }, size) => many(size, () => labels.shift())),
  'add to a set': onShelf(nothing, 'notes', addNotes),
  'remove from a set': onShelf(addNotes, 'notes', ({ notes }) => [...notes].map((note) => notes.delete(note))),
  'flush 20 objects each of many classes': {
    size: 200,
    async run(open, size) {
      if (!chains.has(size)) chains.set(size, chainOfClasses(size));
      const classes = chains.get(size)!;
      const chain = (): Link =>
        classes.reduce<Link | null>((previous, cls) => Object.assign(new cls(), { previous }), null)!;
      return costOf(await open(classes), (pm) => pm.makePersistentAll(many(20, chain)));
    },
  },
  '1,000 queries among unflushed objects': queriesAmong((pm, size) => pm.makePersistentAll(newNotes(size)), false),
  '1,000 queries among loaded objects': queriesAmong(
    async (pm) => (await allNotes(pm)).map((note) => note.written),
    true,
  ),
  'a query for each object': queryForEach(true),
  'find or create each object': queryForEach(false),
  'unlink from a mappedBy list, and roll back': {
    size: 100_000,
    async run(open, size) {
      const pmf = await open([Team]);
      await pmf.transaction(
        (pm) => void pm.makePersistent(Object.assign(new Team(), { players: many(size, () => new Player()) })),
      );
      return costOf(pmf, async (pm) => {
        const [team] = await pm.newQuery(Team).fetch('players').execute();
        for (const player of [...team.players]) player.team = null;
        assert.equal(team.players.length, 0);
        await pm.currentTransaction().rollback();
        assert.equal(team.players.length, size);
        pm.currentTransaction().begin();
      });
    },
  },
  'delete a dependent chain': {
    size: 10_000,
    async run(open, size) {
      const pmf = await open([Part]);
      const top = many(size, () => new Part()).reduce((part, whole) => Object.assign(whole, { parts: [part] }));
      const id = String(getObjectId(await pmf.transaction((pm) => pm.makePersistent(top))));
      return costOf(pmf, async (pm) => pm.deletePersistent(await pm.getObjectById(Part, id)));
    },
  },
  'transactions of one manager': {
    size: 100_000,
    async run(open, size) {
      const pmf = await open();
      await using pm = pmf.getPersistenceManager();
      const note = await pm.transaction(() => pm.makePersistent(new Note()));
      const before = liveHeap();
      const ms = await timeOf(async () => {
        for (let i = 0; i < size; i++) await pm.transaction(() => void note.views++);
      });
      return { ms, bytes: liveHeap() - before };
    },
  },
};
