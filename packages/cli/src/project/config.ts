import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Class } from '@tsdo/spec';
import { checkOptions, rule, type OptionRule } from '@tsdo/spec/spi';
import { loadModule, readSource } from '../files/modules.js';
import { fileError, shown } from '../files/text-files.js';

/** What `tsdo.config.ts` exports. Paths are relative to that file. */
export interface Config {
  /** `--url` and `DATABASE_URL` go before it. */
  url?: string;
  /** The modules that export the classes. `--model` goes before it. */
  model?: string | readonly string[];
  /** The classes themselves, instead of `model` or beside it. */
  classes?: readonly Class[];
  /** The folder of the migration files. Default: `migrations`. */
  migrations?: string;
  /** As the factory's option. */
  tablePrefix?: string;
  /** The adapter's package, if it is not the one that the URL's scheme names. */
  adapter?: string;
  /** Further options of the factory, such as `driverOptions`. */
  options?: Readonly<Record<string, unknown>>;
}

/** Gives a configuration its type. */
export function defineConfig(config: Config): Config {
  return config;
}

const NAMES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'].map((extension) => `tsdo.config.${extension}`);
const RULES: Record<keyof Config, OptionRule> = {
  url: rule.string,
  model: rule.names,
  classes: rule.arrayOf(rule.function),
  migrations: rule.name,
  tablePrefix: rule.string,
  adapter: rule.name,
  options: rule.object,
};

/** Reads the file that is named, or else the one in the folder, if there is one. Its paths come back absolute. */
export async function readConfig(cwd: string, named: string | undefined): Promise<Config> {
  const path = named ?? NAMES.find((name) => existsSync(resolve(cwd, name)));
  if (path === undefined) return {};
  const exports = await loadModule(cwd, path);
  const config = (await ('default' in exports ? exports.default : { ...exports })) as Config;
  if (!rule.object.accepts(config))
    throw fileError(
      shown(cwd, path),
      undefined,
      `It must export an object, such as: export default { model: 'src/model.ts' }`,
    );
  for (const [key, value] of Object.entries(config)) {
    try {
      checkOptions('the configuration', { [key]: value as unknown }, RULES);
    } catch (cause) {
      const mentions = (line: string): boolean => !/^\s*(\/\/|\/?\*)/.test(line) && line.split(/\W+/).includes(key);
      const line = (await readSource(cwd, path)).split('\n').findIndex(mentions) + 1;
      throw fileError(shown(cwd, path), line || undefined, (cause as Error).message, cause);
    }
  }
  const absolute = (file: string): string => resolve(dirname(resolve(cwd, path)), file);
  return {
    ...config,
    model: [config.model ?? []].flat().map(absolute),
    migrations: absolute(config.migrations ?? 'migrations'),
    adapter: config.adapter?.startsWith('.') ? absolute(config.adapter) : config.adapter,
  };
}
