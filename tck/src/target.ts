import type { FactoryOptions, FactoryProvider, PersistenceManagerFactory } from '@tsdo/spec';
import { randomUuid } from '@tsdo/spec/platform';

/** The adapter and database under test. */
export interface Target {
  readonly getPersistenceManagerFactory: FactoryProvider;
  readonly url: string;
  /** Given to every factory, under what a case asks for: the adapter's own options, or `capabilities`. */
  readonly options?: Partial<FactoryOptions> & Readonly<Record<string, unknown>>;
}

/** A prefix for tables that nothing else uses. */
export function newTablePrefix(): string {
  return `tck${randomUuid().slice(0, 8)}_`;
}

export function openOn(target: Target, options: Partial<FactoryOptions>): Promise<PersistenceManagerFactory> {
  const shared = target.options?.capabilities;
  const capabilities = shared && options.capabilities && { capabilities: { ...shared, ...options.capabilities } };
  return target.getPersistenceManagerFactory({ ...target.options, url: target.url, ...options, ...capabilities });
}

/** Runs `work` with a factory of its own, which is closed afterwards. */
export async function withFactory<T>(
  target: Target,
  options: Partial<FactoryOptions>,
  work: (pmf: PersistenceManagerFactory) => T | Promise<T>,
): Promise<T> {
  const pmf = await openOn(target, options);
  try {
    return await work(pmf);
  } finally {
    await pmf.close();
  }
}

export function removeTables(target: Target, tablePrefix: string): Promise<unknown> {
  return withFactory(target, { schema: 'none', tablePrefix }, (pmf) => pmf.getStoreManager().dropAllTables());
}
