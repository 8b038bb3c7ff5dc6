import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { openSqlFactory, rule, type AdapterDefinition } from '@tsdo/sql';
import { dialect } from './dialect.js';
import { SqliteDriver } from './driver.js';
import { introspector } from './introspector.js';

export interface SqliteOptions extends FactoryOptions {
  /** Set on each connection, over the defaults `journal_mode: 'wal'` and `foreign_keys: true`. */
  pragmas?: Readonly<Record<string, string | number | boolean>>;
}

const definition: AdapterDefinition<SqliteOptions> = {
  schemes: ['sqlite'],
  exampleUrl: 'sqlite:forum.db',
  options: { pragmas: rule.object },
  connect: async (options, settings) => ({
    driver: await SqliteDriver.open(options, settings),
    dialect,
    introspector,
    capabilities: {
      // A cached statement for each row is faster here than one for many.
      batchInsert: 'single',
      batchUpdate: 'single',
      batchDelete: 'single',
      keyList: 'placeholders',
      returning: true,
      leftJoin: true,
      locking: /^sqlite:(\/\/)?:memory:$/i.test(options.url) ? 'exclusive' : 'database',
      lockWithPaging: true,
      paging: 'limit',
      savepoints: true,
      transactionalDdl: true,
      addForeignKey: false,
      maxParameters: 32_766,
      maxListLength: 32_766,
      maxIdentifierLength: 128,
      maxBatchBytes: 2 ** 26,
    },
  }),
};

/** Opens `sqlite:path` or `sqlite::memory:`. */
export function getPersistenceManagerFactory(options: SqliteOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(definition, options);
}
