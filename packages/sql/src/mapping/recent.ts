import { LRUCache } from 'lru-cache';
import type { Mapping } from './mapping.js';

const MAX_KEPT = 1000;

const newCache = (): LRUCache<string, object> => new LRUCache({ max: MAX_KEPT });

/** Like `Mapping.derived`, for what has countless variants, such as one for each set of fields. Only the latest are kept. */
export function recentlyDerived<T extends object>(mapping: Mapping, name: string, make: () => T): T {
  const cache = mapping.derived(newCache, newCache);
  let made = cache.get(name) as T | undefined;
  if (made === undefined) cache.set(name, (made = make()));
  return made;
}
