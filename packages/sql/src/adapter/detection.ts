import type { DatabaseFeature, DatabaseSystem, IsolationLevel } from '@tsdo/spec';
import type { Capabilities } from './capabilities.js';
import type { Driver } from './driver.js';
import type { Run } from './schema-dialect.js';

/** What an adapter finds out when it connects. */
export interface Detected {
  /** What the server calls itself. */
  readonly product: string;
  readonly version: string;
  /** Default: the adapter's name, and no port. */
  readonly system?: DatabaseSystem;
  /** Those that the database has. Asked for another, `Dialect.begin` takes the nearest stricter one. */
  readonly isolationLevels: readonly IsolationLevel[];
  /** Default: nothing. */
  readonly lacks?: readonly DatabaseFeature[];
  readonly capabilities: Capabilities;
}

/** Runs `detect` on one connection of a new driver, and closes the driver if that fails. */
export async function detectWith<Found>(driver: Driver, detect: (run: Run) => Promise<Found>): Promise<Found> {
  try {
    const connection = await driver.acquire('read');
    try {
      return await detect(async (sql, parameters) => connection.execute(sql, parameters));
    } finally {
      connection.release(false);
    }
  } catch (error) {
    await driver.close().catch(() => {});
    throw error;
  }
}

/**
 * Whether the database runs a harmless statement that uses some feature. Only an error that `isUnsupported` knows means
 * no. Any other is thrown, as a wrong no would change the answers of queries. Without that function, every error means no.
 */
export function accepts(
  run: Run,
  sql: string,
  isUnsupported: (error: unknown) => boolean = () => true,
): Promise<boolean> {
  return run(sql).then(
    () => true,
    (error: unknown) => {
      if (isUnsupported(error)) return false;
      throw error;
    },
  );
}
