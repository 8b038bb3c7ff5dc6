// PostgreSQL's SQL without the driver `pg`, for adapters on other drivers. It runs in a browser too.
import type { Adapter, AdapterDefinition, Run } from '@tsdo/sql';
import { detect, USUAL_CAPABILITIES } from './capabilities.js';
import { detectDialect, dialect } from './dialect.js';
import { introspector } from './introspector.js';

export const offline: AdapterDefinition<never>['offline'] = { dialect, capabilities: USUAL_CAPABILITIES };

/** All of an adapter but its driver, as it fits the server that `run` reaches. */
export async function detectServer(run: Run): Promise<Omit<Adapter, 'driver'>> {
  return { dialect: await detectDialect(run), introspector, ...(await detect(run)) };
}
