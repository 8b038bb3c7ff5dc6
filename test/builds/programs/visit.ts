// Each run changes what the one before it stored, and prints what a new manager reads.
import { getObjectState, isLoaded, makeDirty, NotLoadedError, toPlain } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import { Atlas, Shelf } from './declared.js';

const [url, schema, mark] = process.argv.slice(2);
const updates: string[] = [];
const pmf = await getPersistenceManagerFactory({
  url,
  schema: schema as 'create' | 'validate',
  classes: [Shelf],
  onStatement: ({ sql }) => sql.startsWith('UPDATE') && updates.push(sql),
});

const id = await pmf.transaction(async (pm) => {
  const shelf = (await pm.findObjectById(Shelf, 'a')) ?? pm.makePersistent(new Shelf('a'));
  const atlas = new Atlas();
  shelf.books.add(atlas);
  shelf.place.city += mark;
  await pm.flush();
  atlas.note = 'set after the flush';
  return pm.getObjectId(atlas)!;
});

const states = await pmf.transaction(async (pm) => {
  const atlas = await pm.retrieve(await pm.getObjectById(id));
  atlas.rename(`${atlas.title} ${mark}`);
  atlas.printed.setUTCFullYear(2000);
  atlas.maps.push('north');
  return [getObjectState(atlas), isLoaded(atlas.shelf, 'place')];
});

const read = await pmf.transaction(async (pm) => {
  const atlas = await pm.getObjectById(Atlas, id, { fetch: ['shelf', 'maps'] });
  let refused = false;
  try {
    void atlas.shelf.books.size;
  } catch (error) {
    refused = error instanceof NotLoadedError;
  }
  updates.length = 0;
  makeDirty(atlas, 'note');
  return { ...toPlain(atlas, 'shelf'), id: undefined, refused, visits: atlas.shelf.visit() };
});

console.log(JSON.stringify({ states, read, forced: updates.some((sql) => sql.includes('note')) }));
await pmf.close();
