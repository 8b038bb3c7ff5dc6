import type { FactoryOptions, PersistenceManagerFactory } from '@tsdo/spec';
import { detectWith, openSqlFactory, rule, type AdapterDefinition } from '@tsdo/sql';
import type Sqlite from 'better-sqlite3';
import { detect, USUAL_CAPABILITIES } from './capabilities.js';
import { detectDialect, dialect } from './dialect.js';
import { SqliteDriver, wouldCreateFile, type DriverOptions } from './driver.js';
import { introspector } from './introspector.js';
import { withPlainUrl } from './url.js';

/** `Database` is the type of what `onConnect` is given, which depends on the driver. */
export interface SqliteOptions<Database = Sqlite.Database> extends FactoryOptions, DriverOptions<Database> {}

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<SqliteOptions> = {
  name: 'sqlite',
  schemes: ['sqlite', 'file'],
  exampleUrl: 'sqlite:forum.db',
  options: { driver: rule.string, pragmas: rule.object, driverOptions: rule.object, onConnect: rule.function },
  offline: { dialect, capabilities: USUAL_CAPABILITIES },
  emptyStandIn: (options) => (wouldCreateFile(withPlainUrl(options, () => {})) ? 'sqlite::memory:' : undefined),
  async connect(options, settings) {
    const driver = await SqliteDriver.open(withPlainUrl(options, settings.warn), settings);
    return detectWith(driver, async (run) => ({
      driver,
      dialect: await detectDialect(run),
      introspector,
      ...(await detect(run)),
    }));
  },
};

/** Opens `sqlite:path`, `file:path` or `sqlite::memory:`. */
export function getPersistenceManagerFactory<Database = Sqlite.Database>(
  options: SqliteOptions<Database>,
): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options as SqliteOptions);
}
