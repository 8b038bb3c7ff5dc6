import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UserError, type FactoryProvider } from '@tsdo/spec';

interface AdapterModule {
  readonly getPersistenceManagerFactory?: unknown;
  readonly default?: AdapterModule;
}

/** An `import()` that resolves package names from the current folder. */
export type Import = (specifier: string) => Promise<AdapterModule>;

/** The file that a package's `exports` gives to `import`. */
function mainExport(exports: unknown): string | undefined {
  if (typeof exports === 'string') return exports;
  return Object.entries(exports ?? {})
    .filter(([key]) => ['.', 'node', 'import', 'default'].includes(key))
    .map(([, value]) => mainExport(value))
    .find((file) => file !== undefined);
}

function fileAt(path: string): string {
  const manifest = join(path, 'package.json');
  const entry = existsSync(manifest)
    ? mainExport((JSON.parse(readFileSync(manifest, 'utf8')) as { exports?: unknown }).exports)
    : undefined;
  return entry ? join(path, entry) : createRequire(import.meta.url).resolve(path);
}

async function importAdapter(adapter: string, load: Import): Promise<AdapterModule> {
  const path = resolve(adapter);
  const fromPath = (): Promise<AdapterModule> => load(pathToFileURL(fileAt(path)).href);
  if (adapter.startsWith('.') || isAbsolute(adapter) || statSync(path, { throwIfNoEntry: false })?.isFile())
    return fromPath();
  try {
    return await load(adapter);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND' && existsSync(path)) return fromPath();
    throw error;
  }
}

export async function loadAdapter(adapter: string, load: Import): Promise<FactoryProvider> {
  const module = await importAdapter(adapter, load).catch((cause: Error) => {
    const reason = String(cause?.message ?? cause)
      .split('\n')[0]
      .replace(/ imported from .*\[eval\]$/, `. Install it in ${process.cwd()}, or give its path.`);
    throw new UserError(`Cannot load the adapter '${adapter}': ${reason}`, { cause });
  });
  const provider = module.getPersistenceManagerFactory ?? module.default?.getPersistenceManagerFactory;
  if (typeof provider === 'function') return provider as FactoryProvider;
  throw new UserError(`'${adapter}' is not an adapter: it does not export a function getPersistenceManagerFactory.`);
}
