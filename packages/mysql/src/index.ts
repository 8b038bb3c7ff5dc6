import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { openSqlFactory, rule, type AdapterDefinition } from '@tsdo/sql';
import { detect } from './capabilities.js';
import { EXAMPLE_URL } from './config.js';
import { dialectFor } from './dialect.js';
import { openDriver, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';
import { CURRENT_SERVER } from './server.js';

export interface MysqlOptions extends FactoryOptions, DriverOptions {}

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<MysqlOptions> = {
  name: 'mysql',
  schemes: ['mysql', 'mariadb'],
  exampleUrl: EXAMPLE_URL,
  options: { driverOptions: rule.object, existingPool: rule.object },
  offline: { dialect: dialectFor(CURRENT_SERVER), capabilities: detect(CURRENT_SERVER).capabilities },
  async connect(options, settings) {
    const { driver, server } = await openDriver(options, settings);
    return { driver, dialect: dialectFor(server), introspector, ...detect(server) };
  },
};

/** Connects to MySQL or MariaDB at `mysql://user:password@host:port/database`. */
export function getPersistenceManagerFactory(options: MysqlOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options);
}
