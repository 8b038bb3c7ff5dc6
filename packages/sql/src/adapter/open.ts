import { openFactory, RUNTIME_OPTIONS, warningSink } from '@tsdo/core';
import {
  ConnectionError,
  PersistenceError,
  UserError,
  type FactoryOptions,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { checkOptions, rule } from '@tsdo/spec/spi';
import { Database } from '../session/database.js';
import { SqlStore } from '../store.js';
import { CAPABILITY_RULES, withOverrides, type Capabilities } from './capabilities.js';
import type { Adapter, AdapterDefinition } from './contract.js';
import { withoutPassword } from './urls.js';

const OPTIONS = {
  url: rule.string,
  schema: rule.oneOf('create', 'validate', 'none'),
  tablePrefix: rule.string,
  pool: rule.object,
  capabilities: rule.object,
  onStatement: rule.function,
  ...RUNTIME_OPTIONS,
};
const POOL_OPTIONS = { max: rule.integer(1), acquireTimeoutMs: rule.integer(0) };

function invalidOption(message: string): UserError {
  return new UserError(message, { code: 'INVALID_OPTION' });
}

/** What an adapter's `getPersistenceManagerFactory` calls. */
export async function openSqlFactory<Options extends FactoryOptions>(
  definition: AdapterDefinition<Options>,
  options: Options,
): Promise<PersistenceManagerFactory> {
  return openFactory(new SqlStore(await openDatabase(definition, options), options), options);
}

/** Checks the options and connects, for tools that need no factory. */
export async function openDatabase<Options extends FactoryOptions>(
  definition: AdapterDefinition<Options>,
  options: Options,
): Promise<Database> {
  checkFactoryOptions(definition, options);
  const url = withoutPassword(options.url);
  const warn = warningSink(options);
  let adapter: Adapter;
  try {
    const { max = 10, acquireTimeoutMs = 30_000 } = options.pool ?? {};
    adapter = await definition.connect(options, { maxConnections: max, acquireTimeoutMs, warn });
  } catch (cause) {
    if (cause instanceof PersistenceError) throw cause;
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new ConnectionError(`Cannot connect to ${url}: ${message || code}`, { cause });
  }
  let capabilities: Capabilities;
  try {
    capabilities = withOverrides(adapter, options.capabilities);
  } catch (error) {
    await adapter.driver.close();
    throw error;
  }
  return new Database({ ...adapter, name: definition.name, capabilities }, url, options.onStatement, warn);
}

function checkFactoryOptions<Options extends FactoryOptions>(
  definition: AdapterDefinition<Options>,
  options: Options,
): void {
  checkOptions('the factory', options, { ...OPTIONS, ...definition.options });
  const scheme = /^([a-z][a-z\d+]*):/i.exec(options?.url ?? '')?.[1];
  if (!scheme || !definition.schemes.includes(scheme.toLowerCase())) {
    const found = scheme
      ? `starts with '${scheme}:', which this adapter does not take`
      : options?.url
        ? 'has no scheme'
        : 'is missing';
    throw invalidOption(`The option 'url' ${found}. It should look like '${definition.exampleUrl}'.`);
  }
  checkOptions(`the option 'pool'`, options.pool, POOL_OPTIONS);
  checkOptions(`the option 'capabilities'`, options.capabilities, CAPABILITY_RULES);
  if (!/^\w*$/.test(options.tablePrefix ?? ''))
    throw invalidOption(`The option 'tablePrefix' takes letters, digits and '_'.`);
  if (options.readOnly && options.schema === 'create')
    throw invalidOption(`A readOnly factory cannot have schema: 'create'.`);
}
