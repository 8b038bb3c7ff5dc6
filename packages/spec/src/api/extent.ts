import type { Class } from '../declaration/declarations.js';
import type { PersistenceManager } from './manager.js';
import type { FetchPaths } from './paths.js';

/** All stored objects of a class. Iterating it reads them a page at a time, in the order of their keys. */
export interface Extent<T extends object> extends AsyncIterable<T>, Disposable, AsyncDisposable {
  /** Loads these paths with each page. */
  fetch<const Paths extends readonly string[]>(...paths: FetchPaths<T, Paths>): this;
  iterator(): AsyncIterableIterator<T>;
  hasSubclasses(): boolean;
  getCandidateClass(): Class<T>;
  getPersistenceManager(): PersistenceManager;
  /** Ends one iterator, or all of them. The extent can be iterated again. */
  close(iterator?: AsyncIterator<T>): void;
  closeAll(): void;
}
