import { openFactory, RUNTIME_OPTIONS, warningSink } from '@tsdo/core';
import { UserError, type FactoryOptions, type PersistenceManagerFactory } from '@tsdo/spec';
import { checkOptions, rule } from '@tsdo/spec/spi';
import { connect } from '../session/connect.js';
import type { Database } from '../session/database.js';
import { SqlStore } from '../store.js';
import { CAPABILITY_RULES } from './capabilities.js';
import type { AdapterDefinition } from './contract.js';

const OPTIONS = {
  url: rule.string,
  schema: rule.oneOf('create', 'validate', 'none'),
  tablePrefix: rule.string,
  pool: rule.object,
  capabilities: rule.object,
  preparedStatements: rule.either(rule.boolean, rule.integer(0, 10_000)),
  // Checked apart, as a message about a wrong value would show it, password and all.
  replicas: rule.any,
  onStatement: rule.function,
  slowStatementMs: rule.integer(0),
  longTransactionMs: rule.integer(0),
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
  return connect(definition, options, warningSink(options));
}

function checkScheme({ schemes, exampleUrl }: AdapterDefinition<never>, subject: string, url = ''): void {
  const scheme = /^([a-z][a-z\d+]*):/i.exec(url)?.[1];
  if (scheme && schemes.includes(scheme.toLowerCase())) return;
  const found = scheme
    ? `starts with '${scheme}:', which this adapter does not take`
    : url
      ? 'has no scheme'
      : 'is missing';
  throw invalidOption(`${subject} ${found}. It should look like '${exampleUrl}'.`);
}

function checkFactoryOptions<Options extends FactoryOptions>(
  definition: AdapterDefinition<Options>,
  options: Options,
): void {
  checkOptions('the factory', options, { ...OPTIONS, ...definition.options });
  checkScheme(definition, `The option 'url'`, options?.url);
  if (options.replicas !== undefined && !rule.arrayOf(rule.string).accepts(options.replicas))
    throw invalidOption(`The option 'replicas' must be an array of URLs.`);
  for (const url of options.replicas ?? []) checkScheme(definition, `A URL in the option 'replicas'`, url);
  checkOptions(`the option 'pool'`, options.pool, POOL_OPTIONS);
  checkOptions(`the option 'capabilities'`, options.capabilities, CAPABILITY_RULES);
  if (!/^\w*$/.test(options.tablePrefix ?? ''))
    throw invalidOption(`The option 'tablePrefix' takes letters, digits and '_'.`);
  if (options.readOnly && options.schema === 'create')
    throw invalidOption(`A readOnly factory cannot have schema: 'create'.`);
}
