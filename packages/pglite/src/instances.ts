import { PGlite, type PGliteOptions } from '@electric-sql/pglite';
import { Semaphore } from '@tsdo/sql';
import { DEFAULT_MEMORY, type Location } from './location.js';
import { lock } from './locks.js';

/** One open database. It has a single connection, so all its factories take turns. */
export interface Instance {
  readonly database: PGlite;
  readonly semaphore: Semaphore;
  /** Each factory calls it once. */
  leave(): Promise<void>;
}

type Counted = Instance & { users: number };

const instances = new Map<string, Promise<Counted>>();
const closings = new Map<string, Promise<void>>();

/** Opens a database until its last factory closes. The one of `pglite:memory` stays for the life of the process. */
export async function joinInstance(location: Location, options: PGliteOptions | undefined): Promise<Instance> {
  const { key } = location;
  for (;;) {
    if (!instances.has(key)) instances.set(key, open(location, options));
    const opening = instances.get(key)!;
    const instance = await opening;
    // It may have begun to close while this waited.
    if (instances.get(key) !== opening) continue;
    instance.users++;
    return instance;
  }
}

async function open(location: Location, options: PGliteOptions | undefined): Promise<Counted> {
  const { key } = location;
  let unlock = (): void => {};
  try {
    await closings.get(key)?.catch(() => {});
    unlock = await lock(location);
    const database = await PGlite.create({ ...options, dataDir: key });
    const instance = {
      database,
      semaphore: new Semaphore(1),
      users: 0,
      async leave(): Promise<void> {
        if (--instance.users > 0 || key === DEFAULT_MEMORY) return;
        instances.delete(key);
        const closing = database.close().finally(() => {
          closings.delete(key);
          unlock();
        });
        closings.set(key, closing);
        await closing;
      },
    };
    return instance;
  } catch (error) {
    instances.delete(key);
    unlock();
    throw error;
  }
}
