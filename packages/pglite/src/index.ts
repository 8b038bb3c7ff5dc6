import type { PGliteOptions } from '@electric-sql/pglite';
import { detectServer, offline } from '@tsdo/postgres/parts';
import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { detectWith, openSqlFactory, rule, type AdapterDefinition } from '@tsdo/sql';
import { driverFor } from './driver.js';
import { joinInstance } from './instances.js';
import { locationOf } from './location.js';

export interface PgliteOptions extends FactoryOptions {
  /** Passed on to PGlite, for settings such as `extensions`. Those of the factory that opens the database count. */
  driverOptions?: Omit<PGliteOptions, 'dataDir'>;
}

// PGlite reads the count of parameters as a signed number of 16 bits.
const MAX_PARAMETERS = 32_767;

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<PgliteOptions> = {
  // It speaks PostgreSQL's SQL, so it takes the same definitions of views.
  name: 'postgres',
  schemes: ['pglite'],
  exampleUrl: 'pglite:memory',
  options: { driverOptions: rule.object },
  offline,
  async connect({ url, driverOptions }, { acquireTimeoutMs }) {
    const driver = driverFor(await joinInstance(locationOf(url), driverOptions), acquireTimeoutMs);
    const detected = await detectWith(driver, detectServer);
    return {
      driver,
      ...detected,
      product: 'PGlite, PostgreSQL',
      system: { name: 'postgresql' },
      capabilities: {
        ...detected.capabilities,
        locking: 'exclusive',
        maxParameters: MAX_PARAMETERS,
        maxListLength: MAX_PARAMETERS,
      },
    };
  },
};

/** Opens `pglite:memory`, `pglite:idb://name` or `pglite:folder`. */
export function getPersistenceManagerFactory(options: PgliteOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options);
}
