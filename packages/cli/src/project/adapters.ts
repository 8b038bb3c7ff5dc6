import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UserError, type FactoryOptions, type FactoryProvider } from '@tsdo/spec';
import { didYouMean } from '@tsdo/spec/spi';
import type { AdapterDefinition } from '@tsdo/sql';
import { UsageError } from '../terminal/usage-error.js';

export interface AdapterModule {
  readonly adapter: AdapterDefinition<FactoryOptions>;
  readonly getPersistenceManagerFactory: FactoryProvider;
}

/** The adapters of this project, by the schemes of their URLs. */
const PACKAGES = new Map([
  ['sqlite', '@tsdo/sqlite'],
  ['file', '@tsdo/sqlite'],
  ['postgres', '@tsdo/postgres'],
  ['postgresql', '@tsdo/postgres'],
  ['pglite', '@tsdo/pglite'],
  ['mysql', '@tsdo/mysql'],
  ['mariadb', '@tsdo/mysql'],
  ['oracle', '@tsdo/oracle'],
]);

export function packageFor(scheme: string): string {
  const name = PACKAGES.get(scheme.toLowerCase());
  if (name) return name;
  const known = [...PACKAGES.keys()];
  const hint =
    didYouMean(scheme, known) ||
    ` The schemes are ${known.join(', ')}. For another, install its adapter and name it with --adapter.`;
  throw new UsageError(`No adapter is known for '${scheme}'.${hint}`);
}

export function schemeOf(url: string, option: string): string {
  const scheme = /^([a-z][a-z\d+]+):/i.exec(url)?.[1];
  if (scheme) return scheme;
  throw new UsageError(
    `${option} has no scheme. It should look like 'sqlite:forum.db' or 'postgres://user@host/database'.`,
  );
}

/** Looks among the packages of the folder first, and then beside this one. */
export async function loadAdapter(cwd: string, name: string): Promise<AdapterModule> {
  let specifier = name;
  try {
    specifier = pathToFileURL(createRequire(join(cwd, 'package.json')).resolve(name)).href;
  } catch {
    // It may still be found from here.
  }
  const module = (await import(specifier).catch((cause: NodeJS.ErrnoException) => {
    const isMissing = cause.code === 'ERR_MODULE_NOT_FOUND' && cause.message.includes(`'${name}'`);
    const message = isMissing
      ? `The adapter is not installed. Run: npm install ${name}`
      : `The adapter ${name} cannot be loaded: ${cause.message}`;
    throw new UserError(message, { cause });
  })) as Partial<AdapterModule>;
  if (module.adapter && module.getPersistenceManagerFactory) return module as AdapterModule;
  throw new UserError(`${name} is not a TSDO adapter: it must export adapter and getPersistenceManagerFactory.`);
}
