import { UserError, type FactoryOptions, type PersistenceManagerFactory } from '@tsdo/spec';
import { openSqlFactory, parseServerUrl, rule, type AdapterDefinition } from '@tsdo/sql';
import { dialectFor } from './dialect.js';
import { MysqlDriver, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';

export interface MysqlOptions extends FactoryOptions, DriverOptions {}

const exampleUrl = 'mysql://user:password@host:3306/database';

const definition: AdapterDefinition<MysqlOptions> = {
  schemes: ['mysql', 'mariadb'],
  exampleUrl,
  options: { driverOptions: rule.object },
  async connect(options, settings) {
    if (parseServerUrl(options.url, exampleUrl).pathname.length < 2 && !options.driverOptions?.database) {
      throw new UserError(`The option 'url' names no database. It should look like '${exampleUrl}'.`, {
        code: 'INVALID_OPTION',
      });
    }
    const driver = await MysqlDriver.open(options, settings);
    return {
      driver,
      dialect: dialectFor(driver.server),
      introspector,
      capabilities: {
        batchInsert: 'values',
        batchUpdate: 'case',
        batchDelete: 'list',
        keyList: 'placeholders',
        returning: driver.server.returning,
        leftJoin: true,
        locking: 'clause',
        lockWithPaging: true,
        paging: 'limit',
        savepoints: true,
        transactionalDdl: false,
        addForeignKey: true,
        maxParameters: 65_535,
        maxListLength: 65_535,
        maxIdentifierLength: 64,
        maxBatchBytes: Math.floor(driver.server.maxPacketBytes / 2),
      },
    };
  },
};

/** Connects to MySQL or MariaDB at `mysql://user:password@host:port/database`. */
export function getPersistenceManagerFactory(options: MysqlOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(definition, options);
}
