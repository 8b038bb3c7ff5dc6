// Closes a factory with a transaction open, another waiting, timers set and a cache in use. The process must then exit.
import { field, persistent } from '@tsdo/spec';

class Lamp {
  watts = 0;
}
persistent(Lamp, { watts: field.int() });

const [adapter, url] = process.argv.slice(2);
const { getPersistenceManagerFactory } = await import(adapter);
const HOUR = 3_600_000;
const pmf = await getPersistenceManagerFactory({
  url,
  classes: [Lamp],
  schema: 'create',
  pool: { max: 1, acquireTimeoutMs: HOUR },
  cache: { ttlMs: HOUR },
  longTransactionMs: HOUR,
  onWarning() {},
});
const pm = pmf.getPersistenceManager();
await pm.newQuery(Lamp).execute();
pm.currentTransaction().begin();
pm.makePersistent(new Lamp());
await pm.flush();
pmf.transaction((other) => other.makePersistent(new Lamp())).catch(() => {});
await new Promise(setImmediate);
await pmf.close();
console.log('closed');
