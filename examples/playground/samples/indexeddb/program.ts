import { getPersistenceManagerFactory } from '@tsdo/pglite';
import { Visit } from './model.js';

// This database is in the browser's IndexedDB. Run the program again, or reload the page.
// To start afresh, give it another name.
const pmf = await getPersistenceManagerFactory({ url: 'pglite:idb://visits', classes: [Visit], schema: 'create' });

await pmf.transaction((pm) => pm.makePersistent(new Visit()));

const visits = await pmf.scope((pm) => pm.newQuery(Visit).execute());
console.log('Visits so far:', visits.length);
await pmf.close();
