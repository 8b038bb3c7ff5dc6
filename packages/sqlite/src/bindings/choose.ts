import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { UserError } from '@tsdo/spec';
import { betterSqlite3Binding } from './better-sqlite3.js';
import { DRIVER_NAMES, type Binding, type DriverName, type OpenOptions } from './binding.js';
import { bunSqliteBinding, type BunSqlite } from './bun-sqlite.js';
import type { NodeDatabase, NodeSqlite } from './node-rows.js';
import { nodeSqliteBinding } from './node-sqlite.js';

type Options = Pick<OpenOptions, 'nativeBinding' | 'verbose'>;

const { bun, deno, node } = process.versions;
const [nodeMajor, nodeMinor] = node.split('.').map(Number);
const runtime = bun ? `Bun ${bun}` : deno ? `Deno ${deno}` : `Node ${node}`;
const INSTALL = `npm install better-sqlite3@${nodeMajor < 22 ? 12 : 13}`;

/** Each gives its binding, or what to do to get it. */
const LOADERS: Record<DriverName, (options: Options) => Promise<Binding | string>> = {
  async 'better-sqlite3'({ nativeBinding }) {
    let Database;
    try {
      Database = (await import('better-sqlite3')).default;
    } catch {
      return `better-sqlite3 is not installed: run "${INSTALL}"`;
    }
    const crash = nativeBinding ? undefined : knownCrash();
    if (crash) return `${crash} crashes ${runtime}: run "${INSTALL}"`;
    try {
      // The addon is loaded with the first database.
      if (!nativeBinding) new Database(':memory:').close();
    } catch {
      return `better-sqlite3 is not built for ${runtime}: run "npm rebuild better-sqlite3"`;
    }
    return betterSqlite3Binding(Database);
  },
  async 'node:sqlite'() {
    const library = process.getBuiltinModule?.('node:sqlite') as NodeSqlite | undefined;
    const isComplete = library && (deno || (library.DatabaseSync.prototype as Partial<NodeDatabase>).function);
    return isComplete ? nodeSqliteBinding(library) : 'node:sqlite needs Node 22.13 or later';
  },
  async 'bun:sqlite'() {
    const library = process.getBuiltinModule?.('bun:sqlite') as BunSqlite | undefined;
    return library ? bunSqliteBinding(library) : 'bun:sqlite needs Bun';
  },
};

/** Names the installed better-sqlite3 if it would end the process, which no `catch` can prevent. */
function knownCrash(): string | undefined {
  try {
    const load = createRequire(import.meta.url);
    const manifest = load.resolve('better-sqlite3/package.json');
    const major = parseInt((load(manifest) as { version: string }).version);
    if (major >= 13) return nodeMajor < 22 ? `better-sqlite3 ${major}` : undefined;
    if (bun || deno) return `better-sqlite3 ${major}`;
    const isCompiled = existsSync(join(dirname(manifest), 'build/config.gypi'));
    const isTooNew = nodeMajor > 24 || (nodeMajor === 24 && nodeMinor >= 19);
    return isCompiled && isTooNew ? `better-sqlite3 ${major}, compiled from source,` : undefined;
  } catch {
    return undefined; // A bundle has no package.json to read.
  }
}

/** The library that is named. Otherwise better-sqlite3 if it works on Node, and else the runtime's own. */
export async function chooseBinding(driver: DriverName | undefined, options: Options = {}): Promise<Binding> {
  const special = (['nativeBinding', 'verbose'] as const).find((name) => options[name] !== undefined);
  const named = driver ?? (special && 'better-sqlite3');
  if (named !== undefined && !DRIVER_NAMES.includes(named)) {
    throw new UserError(
      `There is no SQLite driver '${named}'. The option 'driver' takes 'better-sqlite3' (run "${INSTALL}"), ` +
        `'node:sqlite' (in Node 22.13 or later, and Deno) or 'bun:sqlite' (in Bun).`,
      { code: 'INVALID_OPTION' },
    );
  }
  if (special && named !== 'better-sqlite3')
    throw new UserError(`Only better-sqlite3 has the driver option '${special}'.`, { code: 'INVALID_OPTION' });

  const usual: DriverName[] = bun ? ['bun:sqlite'] : deno ? ['node:sqlite'] : ['better-sqlite3', 'node:sqlite'];
  const reasons = [];
  for (const name of named ? [named] : usual) {
    const loaded = await LOADERS[name](options);
    if (typeof loaded !== 'string') return loaded;
    reasons.push(loaded);
  }
  if (named && named !== 'better-sqlite3') reasons.push(`Or leave out the option 'driver', and run "${INSTALL}"`);
  throw new UserError(`No SQLite driver can be loaded on ${runtime}. ${reasons.join('. ')}.`, {
    code: 'INVALID_OPTION',
  });
}
