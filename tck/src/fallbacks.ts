import type { PersistenceManagerFactory } from '@tsdo/spec';

type Capabilities = PersistenceManagerFactory['capabilities'];

/** For each optional capability, the value that asks the least of a database. */
const FALLBACKS: Capabilities = {
  batchInsert: 'single',
  batchUpdate: 'single',
  batchDelete: 'single',
  keyList: 'placeholders',
  returning: false,
  leftJoin: false,
  locking: 'update',
  lockWithPaging: false,
  paging: 'none',
  savepoints: false,
  transactionalDdl: false,
  lockWait: false,
  upsert: false,
  temporaryTables: false,
};

/** The overrides that turn off every optional capability among those that were detected. */
export function fallbacksFor(detected: Capabilities): Capabilities {
  // Where a transaction locks the whole database, there is no lock clause to do without.
  const isOptional = (name: string): boolean =>
    name in detected && (name !== 'locking' || detected.locking === 'clause');
  return Object.fromEntries(Object.entries(FALLBACKS).filter(([name]) => isOptional(name)));
}
