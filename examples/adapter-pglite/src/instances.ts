import { resolve } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { Semaphore } from '@tsdo/sql';

/** One open database. It has a single connection, so all its factories take turns through one semaphore. */
export interface Instance {
  readonly database: PGlite;
  readonly semaphore: Semaphore;
  /** Each factory calls it once. */
  leave(): Promise<void>;
}

const MEMORY = ':memory:';

// Two instances on one folder would corrupt it.
const instances = new Map<string, Promise<Instance & { users: number }>>();

/** Opens a folder until its last factory closes, or the database in memory for the life of the process. */
export async function joinInstance(location: string): Promise<Instance> {
  const key = location === MEMORY ? MEMORY : resolve(location);
  for (;;) {
    if (!instances.has(key)) instances.set(key, open(key));
    const opening = instances.get(key)!;
    const instance = await opening;
    // It may have begun to close while this waited.
    if (instances.get(key) !== opening) continue;
    instance.users++;
    return instance;
  }
}

const closings = new Map<string, Promise<void>>();

async function open(key: string): Promise<Instance & { users: number }> {
  try {
    await closings.get(key);
    const database = await PGlite.create(key === MEMORY ? undefined : key);
    const instance = {
      database,
      semaphore: new Semaphore(1),
      users: 0,
      async leave(): Promise<void> {
        if (--instance.users > 0 || key === MEMORY) return;
        instances.delete(key);
        closings.set(
          key,
          database.close().finally(() => closings.delete(key)),
        );
        await closings.get(key);
      },
    };
    return instance;
  } catch (error) {
    instances.delete(key);
    throw error;
  }
}
