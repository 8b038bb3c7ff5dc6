import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { detectWith, openSqlFactory, rule, type AdapterDefinition } from '@tsdo/sql';
import { detect, USUAL_CAPABILITIES } from './capabilities.js';
import { EXAMPLE_URL } from './config.js';
import { dialect } from './dialect.js';
import { openDriver, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';
import { detectQueryDialect } from './query-dialect.js';

// For other drivers of the same database.
export { detect, dialect, introspector };

export interface PostgresOptions extends FactoryOptions, DriverOptions {}

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<PostgresOptions> = {
  name: 'postgres',
  schemes: ['postgres', 'postgresql'],
  exampleUrl: EXAMPLE_URL,
  options: { driverOptions: rule.object, existingPool: rule.object },
  offline: { dialect, capabilities: USUAL_CAPABILITIES },
  async connect(options, settings) {
    const driver = await openDriver(options, settings);
    return detectWith(driver, async (run) => ({
      driver,
      dialect: { ...dialect, query: await detectQueryDialect(run) },
      introspector,
      ...(await detect(run)),
    }));
  },
};

/** Connects to `postgres://user:password@host:port/database`. */
export function getPersistenceManagerFactory(options: PostgresOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options);
}
