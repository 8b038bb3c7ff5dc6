import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { detectWith, openSqlFactory, rule, type AdapterDefinition } from '@tsdo/sql';
import { detect } from './capabilities.js';
import { EXAMPLE_URL } from './config.js';
import { dialect } from './dialect.js';
import { openDriver, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';
import { detectServer, offline } from './parts.js';

// For other drivers of the same database.
export { detect, dialect, introspector };

export interface PostgresOptions extends FactoryOptions, DriverOptions {}

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<PostgresOptions> = {
  name: 'postgres',
  schemes: ['postgres', 'postgresql'],
  exampleUrl: EXAMPLE_URL,
  options: { driverOptions: rule.object, existingPool: rule.object },
  offline,
  async connect(options, settings) {
    const driver = await openDriver(options, settings);
    return { driver, ...(await detectWith(driver, detectServer)) };
  },
};

/** Connects to `postgres://user:password@host:port/database`. */
export function getPersistenceManagerFactory(options: PostgresOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options);
}
