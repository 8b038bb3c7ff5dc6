import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { openSqlFactory, parseServerUrl, rule, type AdapterDefinition } from '@tsdo/sql';
import { dialect } from './dialect.js';
import { PostgresDriver, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';

export interface PostgresOptions extends FactoryOptions, DriverOptions {}

const exampleUrl = 'postgres://user:password@host:5432/database';

const definition: AdapterDefinition<PostgresOptions> = {
  schemes: ['postgres', 'postgresql'],
  exampleUrl,
  options: { driverOptions: rule.object, existingPool: rule.object, preparedStatements: rule.boolean },
  async connect(options, settings) {
    // pg also takes a user without a host, for a Unix socket.
    parseServerUrl(options.url.replace('@/', '@localhost/'), exampleUrl);
    const driver = new PostgresDriver(options, settings);
    try {
      const connection = await driver.acquire('read');
      const { rows } = await Promise.resolve(connection.execute('SHOW max_identifier_length')).finally(() =>
        connection.release(false),
      );
      return {
        driver,
        dialect,
        introspector,
        capabilities: {
          batchInsert: 'arrays',
          batchUpdate: 'arrays',
          batchDelete: 'arrays',
          keyList: 'array',
          returning: true,
          leftJoin: true,
          locking: 'clause',
          lockWithPaging: true,
          paging: 'limit',
          savepoints: true,
          transactionalDdl: true,
          addForeignKey: true,
          maxParameters: 65_535,
          maxListLength: 65_535,
          maxIdentifierLength: Number(rows[0][0]),
          maxBatchBytes: 2 ** 26,
        },
      };
    } catch (error) {
      await driver.close();
      throw error;
    }
  },
};

/** Connects to `postgres://user:password@host:port/database`. */
export function getPersistenceManagerFactory(options: PostgresOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(definition, options);
}
