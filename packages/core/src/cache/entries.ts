import type { CacheStatistics } from '@tsdo/spec';
import { LRUCache } from 'lru-cache';
import type { Region } from './regions.js';

export interface Entry<Value> {
  readonly value: Value;
  readonly bytes: number;
  /** On the regions' clock. */
  readonly readAt: number;
  /** Any change in one of these outdates it. */
  readonly dependsOn: readonly Region[];
  /** On the process's clock. */
  readonly expiresAt: number;
}

/** A bounded table of entries. The least recently used make room, unless they are pinned. */
export class Entries<Value> {
  hits = 0;
  misses = 0;
  /** The size of the largest entry that is worth keeping. A larger one would push out too many others. */
  readonly mostBytes: number;
  #evictions = 0;
  readonly #recent: LRUCache<string, Entry<Value>> | undefined;
  readonly #pinned = new Map<string, Entry<Value>>();

  constructor(max: number, maxBytes: number) {
    this.mostBytes = Math.floor(maxBytes / 4);
    if (max === 0) return;
    this.#recent = new LRUCache({
      max,
      maxSize: maxBytes,
      maxEntrySize: this.mostBytes,
      sizeCalculation: ({ bytes }) => bytes,
      dispose: (_, __, reason) => void (reason === 'evict' && this.#evictions++),
    });
  }

  get isOn(): boolean {
    return this.#recent !== undefined;
  }

  get statistics(): CacheStatistics {
    const size = (this.#recent?.size ?? 0) + this.#pinned.size;
    return { hits: this.hits, misses: this.misses, evictions: this.#evictions, size };
  }

  /** The value, if it is still good. */
  get(key: string): Value | undefined {
    const entry = this.#recent?.get(key) ?? this.#pinned.get(key);
    if (!entry) return undefined;
    if (isGood(entry)) return entry.value;
    this.delete(key);
    return undefined;
  }

  /** Does not count as a use. */
  peek(key: string): Entry<Value> | undefined {
    return this.#recent?.peek(key) ?? this.#pinned.get(key);
  }

  set(key: string, entry: Entry<Value>, isPinned: boolean): void {
    this.delete(key);
    if (!isGood(entry)) return;
    if (isPinned) this.#pinned.set(key, entry);
    else this.#recent?.set(key, entry);
  }

  delete(key: string): void {
    if (!this.#recent?.delete(key)) this.#pinned.delete(key);
  }

  keys(): string[] {
    return [...(this.#recent?.rkeys() ?? []), ...this.#pinned.keys()];
  }

  clear(): void {
    this.#recent?.clear();
    this.#pinned.clear();
  }
}

function isGood({ readAt, dependsOn, expiresAt }: Entry<unknown>): boolean {
  for (const region of dependsOn) if (!region.isQuietSince(readAt)) return false;
  return expiresAt === Infinity || performance.now() < expiresAt;
}
