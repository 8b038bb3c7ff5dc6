import type { PersistenceManagerFactory, DatabaseFeature } from '@tsdo/spec';
import { createAsyncContext } from '@tsdo/spec/platform';

type Capabilities = PersistenceManagerFactory['capabilities'];

/** The optional features, and how a factory claims each. Whatever is not here, every adapter owes. */
const CLAIMS = {
  /** Two transactions can both have written, or hold locks, and neither waits for rows that the other left alone. */
  concurrentWrites: ({ locking }) => locking !== 'database' && locking !== 'exclusive',
  /** A read outside a transaction does not wait for another manager's transaction that has written. */
  concurrentReads: ({ locking }) => locking !== 'exclusive',
  /** A lock can skip the rows that others have locked, or fail at once. */
  lockWait: ({ locking, lockWait }) => locking === 'clause' && lockWait === true,
  /** A rollback undoes DDL. */
  transactionalDdl: ({ transactionalDdl }) => transactionalDdl === true,
} satisfies Record<string, (capabilities: Capabilities) => boolean>;

/** The options that JDO leaves to the vendor, and TSDO to the adapter. */
type JdoOption = 'javax.jdo.query.SQL' | `javax.jdo.option.TransactionIsolationLevel.${string}`;

/**
 * Something that an adapter may lack and still be compatible. `sharedDatabase` is lacking where each factory has a
 * database of its own in memory. No case declares it: opening a second factory does. `asyncContext` is lacking in
 * a runtime without `AsyncLocalStorage`, where there is no `pmf.current()`.
 */
export type Feature = keyof typeof CLAIMS | JdoOption | DatabaseFeature | 'sharedDatabase' | 'asyncContext';

/** What an adapter says of itself. */
export interface Claims {
  /** The database and its version. */
  readonly database: string | undefined;
  readonly capabilities: Capabilities;
  readonly supportedOptions: readonly string[];
  readonly lacks: readonly DatabaseFeature[];
  readonly sharesDatabase: boolean;
}

export function isClaimed(
  { capabilities, supportedOptions, lacks, sharesDatabase }: Claims,
  feature: Feature,
): boolean {
  if (feature === 'sharedDatabase') return sharesDatabase;
  if (feature === 'asyncContext') return createAsyncContext() !== undefined;
  if (feature in CLAIMS) return CLAIMS[feature as keyof typeof CLAIMS](capabilities);
  return feature.startsWith('javax.')
    ? supportedOptions.includes(feature)
    : !lacks.includes(feature as DatabaseFeature);
}
