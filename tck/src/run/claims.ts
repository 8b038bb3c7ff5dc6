import { field, persistent, SchemaError } from '@tsdo/spec';
import { fallbacksFor } from '../fallbacks.js';
import type { Claims } from '../features.js';
import { newTablePrefix, withFactory, type Target } from '../target.js';

class Probe {
  id = 0;
}
persistent(Probe, { id: field.int() }, { name: 'Probe', primaryKey: ['id'] });

const known = new WeakMap<Target, Promise<Claims>>();

/** Connects once for each target. Rejects if the adapter cannot. */
export function claimsOf(target: Target): Promise<Claims> {
  if (!known.has(target)) known.set(target, readClaims(target));
  return known.get(target)!;
}

/** The same target with every optional capability turned off. */
export async function withFallbacks(target: Target): Promise<Target> {
  const capabilities = { ...target.options?.capabilities, ...fallbacksFor((await claimsOf(target)).capabilities) };
  return { ...target, options: { ...target.options, capabilities } };
}

function readClaims(target: Target): Promise<Claims> {
  return withFactory(target, { schema: 'none', tablePrefix: newTablePrefix() }, async (pmf) => {
    // An adapter that lacks these claims nothing, and fails the cases that are about them.
    const capabilities = { ...pmf.capabilities };
    const server = pmf.getStoreManager?.().getDatabaseAdapter?.();
    return {
      database: server && `${server.product} ${server.version}`,
      capabilities,
      supportedOptions: [...(pmf.supportedOptions?.() ?? [])],
      lacks: server?.lacks ?? [],
      sharesDatabase:
        !['database', 'exclusive'].includes(capabilities.locking as string) || (await sharesDatabase(target)),
    };
  });
}

/** Rejects if a table can no longer be made, as when the database has been dropped or its server has stopped. */
export async function checkDatabase(target: Target): Promise<void> {
  const options = { classes: [Probe], schema: 'create', tablePrefix: newTablePrefix() } as const;
  await withFactory(target, options, (pmf) => pmf.getStoreManager().dropAllTables());
}

function sharesDatabase(target: Target): Promise<boolean> {
  const options = { classes: [Probe], tablePrefix: newTablePrefix() };
  return withFactory(target, { ...options, schema: 'create' }, async (first) => {
    try {
      return await withFactory(target, { ...options, schema: 'validate' }, () => true);
    } catch (error) {
      if (error instanceof SchemaError) return false;
      throw error;
    } finally {
      await first.getStoreManager().dropAllTables();
    }
  });
}
