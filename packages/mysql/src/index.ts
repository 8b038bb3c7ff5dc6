import { UserError, type FactoryOptions, type PersistenceManagerFactory } from '@tsdo/spec';
import { openSqlFactory, parseServerUrl, rule, type AdapterDefinition } from '@tsdo/sql';
import { detect } from './capabilities.js';
import { dialectFor } from './dialect.js';
import { MysqlDriver, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';
import { CURRENT_SERVER } from './server.js';

export interface MysqlOptions extends FactoryOptions, DriverOptions {}

const exampleUrl = 'mysql://user:password@host:3306/database';

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<MysqlOptions> = {
  name: 'mysql',
  schemes: ['mysql', 'mariadb'],
  exampleUrl,
  options: { driverOptions: rule.object, existingPool: rule.object },
  offline: { dialect: dialectFor(CURRENT_SERVER), capabilities: detect(CURRENT_SERVER).capabilities },
  async connect(options, settings) {
    if (parseServerUrl(options.url, exampleUrl).pathname.length < 2 && !options.driverOptions?.database) {
      throw new UserError(`The option 'url' names no database. It should look like '${exampleUrl}'.`, {
        code: 'INVALID_OPTION',
      });
    }
    const driver = await MysqlDriver.open(options, settings);
    return { driver, dialect: dialectFor(driver.server), introspector, ...detect(driver.server) };
  },
};

/** Connects to MySQL or MariaDB at `mysql://user:password@host:port/database`. */
export function getPersistenceManagerFactory(options: MysqlOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options);
}
