import { UserError } from '@tsdo/spec';

/** Where a database is kept. URLs that mean one database give the same `key`. */
export interface Location {
  readonly kind: 'memory' | 'folder' | 'idb';
  readonly key: string;
}

export const DEFAULT_MEMORY = 'memory://';

const FORMS = `'pglite:memory', 'pglite:idb://name' or 'pglite:folder'`;

function invalidUrl(problem: string): UserError {
  return new UserError(`The option 'url' ${problem}. It should look like ${FORMS}.`, { code: 'INVALID_OPTION' });
}

export function locationOf(url: string): Location {
  const place = url.slice('pglite:'.length);
  if (place === 'memory' || place === ':memory:') return { kind: 'memory', key: DEFAULT_MEMORY };
  const [, scheme = 'file', name] = /^(?:([a-z][\w-]+):\/\/|\/\/)?(.*)$/s.exec(place)!;
  if (scheme === 'memory') return { kind: 'memory', key: place };
  if (name.trim() === '') throw invalidUrl('names no database');
  if (scheme === 'idb') {
    if (!('indexedDB' in globalThis)) throw invalidUrl('names IndexedDB, which this runtime does not have');
    if (!/^\w[\w.-]*$/.test(name)) throw invalidUrl(`needs a name of letters, digits, '_', '.' and '-' after idb://`);
    return { kind: 'idb', key: place };
  }
  if (scheme !== 'file') throw invalidUrl(`names the storage '${scheme}', which this adapter does not take`);
  // Asked for at run time, so that a bundler for the browser sees no import.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  if (!fs) throw invalidUrl('names a folder, and this runtime has no files');
  fs.mkdirSync(name, { recursive: true });
  const files = fs.readdirSync(name);
  if (!files.includes('PG_VERSION') && files.some((file) => !/^(\.|tsdo\.lock)/.test(file)))
    throw invalidUrl(`names the folder ${name}, which holds other files and no database`);
  return { kind: 'folder', key: fs.realpathSync(name) };
}
