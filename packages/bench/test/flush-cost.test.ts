// Counts the blocks of TSDO's own code that run, which no load on the machine can change.
import { Session } from 'node:inspector/promises';
import { afterAll, expect, it } from 'vitest';

// Only code that is compiled after this is counted block by block.
const inspector = new Session();
inspector.connect();
await inspector.post('Profiler.enable');
await inspector.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
afterAll(() => inspector.disconnect());
const { getPersistenceManagerFactory } = await import('@tsdo/sqlite');
const { Note, Shelf } = await import('../src/scaling/model.js');

async function blocksRunBy(work) {
  await inspector.post('Profiler.takePreciseCoverage');
  await work();
  const { result } = await inspector.post('Profiler.takePreciseCoverage');
  const scripts = result.filter(({ url }) => /packages\/(core|sql)\/src/.test(url));
  const counts = scripts.flatMap(({ functions }) =>
    functions.flatMap(({ ranges }) => ranges.map(({ count }) => count)),
  );
  return { all: counts.reduce((sum, count) => sum + count, 0), maxRuns: Math.max(...counts) };
}

/** The cost of `work`, the second time that it runs in a manager that has loaded `size` objects. */
async function costAmong(size, read, work) {
  await using pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [Shelf], schema: 'create' });
  await pmf.transaction((pm) => pm.makePersistentAll(Array.from({ length: size }, () => new Note())));
  await using pm = pmf.getPersistenceManager();
  const notes = await pm.newQuery(Note).execute();
  notes.forEach(read);
  await work(pm, notes);
  return await blocksRunBy(() => work(pm, notes));
}

const commitOne = (pm, [note]) => pm.transaction(() => void note.views++);
const readTitle = (note) => note.title;

it('a commit of one change visits no other object', async () => {
  const [few, many] = [await costAmong(2000, readTitle, commitOne), await costAmong(6000, readTitle, commitOne)];
  expect(few.all).toBeGreaterThan(100);
  expect(many.all).toBeLessThan(few.all * 1.2);
  expect(many.maxRuns).toBeLessThan(100);
});

it('a Date that was handed out is compared when a transaction begins and when it commits, and no more', async () => {
  const { maxRuns } = await costAmong(2000, (note) => note.written, commitOne);
  expect(maxRuns).toBe(2 * 2000);
});

it('a commit of every object costs the same for each, however many there are', async () => {
  const commitAll = (pm, notes) => pm.transaction(() => notes.forEach((note) => note.views++));
  const [few, many] = [await costAmong(2000, readTitle, commitAll), await costAmong(6000, readTitle, commitAll)];
  expect(many.all / few.all).toBeCloseTo(3, 1);
});
