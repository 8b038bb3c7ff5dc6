import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Migration } from '@tsdo/sql/tools';
import { readSource } from './modules.js';
import { fileError, readScript, refusal, shown, writeText } from './text-files.js';

export interface MigrationFolder {
  /** By name, with numbers by their value. */
  readonly files: (Omit<Migration, 'load'> & { readonly isModule: boolean })[];
  readonly ignored: { readonly path: string; readonly reason: string }[];
}

const SCRIPT = /^([^.].*?)(?:\.(up|down))?\.sql$/i;
const MODULE = /^([^.].*?)(?<!\.d|\.test|\.spec)\.[cm]?[jt]s$/i;
const DEFINES_MIGRATION = /\bmigration\b[^;]{0,200}['"][^'"]*\bcli['"]|\bmigration\s*\(/;
/** The names of files that undo, as yoyo, Postgrator, Flyway and others have them, each with the file that it undoes. */
const UNDO_NAMES: [RegExp, string][] = [
  [/\.rollback(?=\.sql$)/i, ''],
  [/\.undo\./, '.do.'],
  [/^U(?=\d)/, 'V'],
  [/(?<=^|[_-])down(?=\.sql$)/, 'up'],
];

/** A file `name.sql` counts as `name.up.sql`. */
function roleOf(file: string, files: ReadonlySet<string>): [name: string, direction: 'up' | 'down'] | undefined {
  const undone = UNDO_NAMES.map((rule) => file.replace(...rule)).find((each) => each !== file && files.has(each));
  const [, name, suffix = 'up'] = SCRIPT.exec((undone ?? file).normalize()) ?? [];
  return name === undefined ? undefined : [name, undone ? 'down' : (suffix.toLowerCase() as 'up' | 'down')];
}

export async function readMigrations(cwd: string, folder: string): Promise<MigrationFolder> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code === 'ENOENT') return [];
    throw refusal(cwd, folder, cause, { ENOTDIR: 'Migrations need a folder, but this is a file or lies below one.' });
  });
  const names = new Set(entries.map(({ name }) => name));
  const found = { up: new Map<string, Migration['up']>(), down: new Map<string, Migration['up']>() };
  const modules = new Set<string>();
  const ignored: MigrationFolder['ignored'] = [];
  const add = (name: string, direction: 'up' | 'down', file: Migration['up']): void => {
    const other = found[direction].get(name);
    if (other) throw fileError(file.path, undefined, `${other.path} is the same migration. Remove one of them.`);
    found[direction].set(name, file);
  };
  for (const entry of entries) {
    const path = shown(cwd, join(folder, entry.name));
    const role = roleOf(entry.name, names);
    const [, moduleName] = MODULE.exec(entry.name.normalize()) ?? [];
    if (role) add(...role, await readScript(cwd, path));
    else if (entry.isDirectory()) ignored.push({ path, reason: 'folders are not searched.' });
    else if (moduleName !== undefined) {
      const text = await readSource(cwd, path);
      if (DEFINES_MIGRATION.test(text)) {
        add(moduleName, 'up', { path, text });
        modules.add(moduleName);
      } else ignored.push({ path, reason: `it does not call migration() from @tsdo/cli.` });
    } else if (!entry.name.startsWith('.')) ignored.push({ path, reason: 'a migration ends in .sql, .ts or .js.' });
    else if (/\.(?:sql|[jt]s)$/i.test(entry.name)) ignored.push({ path, reason: 'its name starts with a dot.' });
  }
  for (const [name, { path }] of found.down)
    if (!found.up.has(name) || modules.has(name))
      throw fileError(path, undefined, `There is no ${name}.up.sql beside it.`);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const files = [...found.up]
    .sort(([a], [b]) => compare(a, b))
    .map(([name, up]) => ({ name, up, down: found.down.get(name), isModule: modules.has(name) }));
  return { files, ignored };
}

/**
 * The name starts with the time in UTC, or with a later number if the last migration has that. `texts` holds the
 * files' contents by their extensions.
 */
export async function writeMigration(
  cwd: string,
  folder: string,
  title: string,
  last: string | undefined,
  texts: Record<string, string>,
): Promise<{ name: string; up: string; down: string }> {
  const now = BigInt(new Date().toISOString().replace(/\D/g, '').slice(0, 14));
  const next = BigInt(/^\d+/.exec(last ?? '')?.[0] ?? 0) + 1n;
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['migration'];
  const name = `${next > now ? next : now}_${[...words.join('_')].slice(0, 50).join('')}`;
  const pathOf = (extension: string): string => shown(cwd, join(folder, `${name}.${extension}`));
  for (const [extension, text] of Object.entries(texts)) await writeText(cwd, pathOf(extension), text);
  const [up, down = up] = Object.keys(texts).map(pathOf);
  return { name, up, down };
}
