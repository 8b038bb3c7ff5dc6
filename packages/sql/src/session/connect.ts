import { ConnectionError, PersistenceError, type FactoryOptions, type Warning } from '@tsdo/spec';
import { withOverrides } from '../adapter/capabilities.js';
import type { Adapter, AdapterDefinition, ConnectionSettings } from '../adapter/contract.js';
import { StatementCaches } from '../adapter/statement-cache.js';
import { withoutPassword } from '../adapter/urls.js';
import { Database } from './database.js';
import { Monitor } from './monitor.js';
import { Replica, Replicas } from './replicas.js';

const MAX_PREPARED = 200;

/** Connects to a database and its replicas. The options must have been checked. */
export async function connect<Options extends FactoryOptions>(
  definition: AdapterDefinition<Options>,
  options: Options,
  warn: (warning: Warning) => void,
): Promise<Database> {
  const { pool: { max = 10, acquireTimeoutMs = 30_000 } = {}, preparedStatements = true } = options;
  const caches = new StatementCaches(preparedStatements === true ? MAX_PREPARED : Number(preparedStatements));
  const settings: ConnectionSettings = {
    maxConnections: max,
    acquireTimeoutMs,
    warn,
    statementCache: (discard) => caches.create(discard),
  };
  const connectTo = (each: Options): Promise<Adapter> =>
    definition.connect(each, settings).catch((cause: unknown) => {
      if (cause instanceof PersistenceError) throw cause;
      const { message, code } = cause as NodeJS.ErrnoException;
      throw new ConnectionError(`Cannot connect to ${withoutPassword(each.url)}: ${message || code}`, { cause });
    });

  const adapter = await connectTo(options);
  try {
    const database = new Database(
      { ...adapter, name: definition.name, capabilities: withOverrides(adapter, options.capabilities) },
      withoutPassword(options.url),
      { maxConnections: max, acquireTimeoutMs, monitor: new Monitor(options, warn), statements: caches.statistics },
    );
    const replicas = (options.replicas ?? []).map((url) => {
      const shown = withoutPassword(url);
      const own = { ...options, url, readOnly: true, existingPool: undefined };
      return new Replica(shown, async () => database.sourceOf((await connectTo(own)).driver, shown), warn);
    });
    if (replicas.length > 0) database.replicas = await Replicas.connect(replicas);
    return database;
  } catch (error) {
    await adapter.driver.close();
    throw error;
  }
}
