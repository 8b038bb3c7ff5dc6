import type { CacheChanges } from '@tsdo/spec';
import { storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import type { Key } from '../store/store.js';

/** Past this many objects of one class, a commit counts as changing all of them. */
const MAX_KEYS = 1000;

/**
 * Names an object's place in the cache. An existing schema may compare text without case, accents or padding, so keys
 * that differ only in those share a place, and a write under any spelling evicts the object.
 */
export function placeOf({ root }: ClassModel, key: Key): string {
  const identity = storedIdentity(key) as string | number | bigint | boolean;
  if (typeof identity !== 'string') return `${root.name}\0${identity}`;
  return `${root.name}\0${identity
    .normalize('NFKD')
    .replace(/[\p{M} ]/gu, '')
    .toUpperCase()}`;
}

export function isPlaceIn(className: string, place: string): boolean {
  return place.startsWith(className) && place[className.length] === '\0';
}

/** Gathers what one transaction changes. */
export class ChangeList {
  #classes: Map<string, Set<string> | 'all'> | 'all' = new Map();

  /** Without keys, only the results of queries on the class are outdated. */
  add(model: ClassModel, keys: readonly Key[] | 'all' = []): this {
    if (this.#classes === 'all') return this;
    const places = this.#classes.get(model.root.name) ?? new Set<string>();
    const isAll = keys === 'all' || places === 'all' || places.size + keys.length > MAX_KEYS;
    if (!isAll) for (const key of keys) places.add(placeOf(model, key));
    this.#classes.set(model.root.name, isAll ? 'all' : places);
    return this;
  }

  addEverything(): this {
    this.#classes = 'all';
    return this;
  }

  get changes(): CacheChanges {
    if (this.#classes === 'all') return 'all';
    return [...this.#classes].map(([name, places]) => [name, places === 'all' ? places : [...places]]);
  }
}
