import type { Class } from '../declaration/declarations.js';
import type { Warning } from './factory.js';
import type { ObjectId } from './object-id.js';

/** The settings of a factory's second-level cache and its cache of query results. */
export interface CacheOptions {
  /** How many objects are kept, beside the pinned ones. Default: 10,000. 0 turns that cache off. */
  maxObjects?: number;
  /** How many query results are kept. Default: 1,000. 0 turns that cache off. */
  maxResults?: number;
  /** Roughly how much memory each of the two may take. Default: 64 MiB. */
  maxBytes?: number;
  /** How long an entry is used, and so how long an outside write can go unseen. Default: a minute with a `channel`, else no limit. */
  ttlMs?: number;
  /** Connects the caches of several processes, as `@tsdo/redis` does. */
  channel?: CacheChannel;
}

/** The second-level cache, which a factory's managers share. With the option `cache` off, its methods do nothing. */
export interface DataStoreCache {
  /** Forgets an object, and the results of queries on its class. Call it after changing the row by other means. */
  evict(id: ObjectId): void;
  /** Without arguments it empties both caches. */
  evictAll(ids?: Iterable<ObjectId>): void;
  evictAll(cls: Class, subclasses?: boolean): void;
  /** Keeps an object from making room for others, from whenever it is read. A change still evicts it until the next read. */
  pin(id: ObjectId): void;
  pinAll(ids: Iterable<ObjectId>): void;
  pinAll(cls: Class, subclasses?: boolean): void;
  unpin(id: ObjectId): void;
  unpinAll(ids: Iterable<ObjectId>): void;
  unpinAll(cls: Class, subclasses?: boolean): void;
}

/** What a commit changes: everything, or for each class by name, all or some of its objects. It is plain JSON. */
export type CacheChanges = 'all' | readonly (readonly [className: string, keys: 'all' | readonly string[]])[];

/** A factory's caches, as a channel sees them. */
export interface CacheEndpoint {
  /**
   * Evicts what another process is about to change, and keeps it out. Call the result when that commit has ended. If
   * that never arrives, the hold ends by itself after `holdMs`.
   */
  hold(changes: CacheChanges): () => void;
  readonly holdMs: number;
  clear(): void;
  warn(warning: Warning): void;
}

/** One factory's connection to a channel. Only `close` may reject: a commit does not depend on the channel. */
export interface CacheLink {
  /** Whether every commit that has returned in another process has been received. While false, the caches are bypassed. */
  isCurrent(): boolean;
  /**
   * Resolves when the other processes will learn of the changes even if this one dies. The function that it gives ends
   * their hold, unless the commit's outcome is unknown, and resolves when none of them can give an older value.
   */
  announce(changes: CacheChanges): Promise<(isOutcomeKnown: boolean) => Promise<void>>;
  close(): Promise<void>;
}

/** Carries invalidations between the factories of several processes. */
export interface CacheChannel {
  open(endpoint: CacheEndpoint): Promise<CacheLink>;
}
