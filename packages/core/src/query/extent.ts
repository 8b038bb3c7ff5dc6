import type { Class, Extent, PersistenceManager } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { Arrival } from '../fetch/arrival.js';
import { planOf } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { flushBeforeReading } from '../flush/flush.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import type { Key } from '../store.js';
import { PAGE_SIZE, PageIterator, type Page } from './page-iterator.js';

export class StoredExtent<T extends object> implements Extent<T> {
  readonly #work: UnitOfWork;
  readonly #model: ClassModel;
  readonly #subclasses: boolean;
  readonly #iterators = new Set<PageIterator<T>>();
  #paths: readonly unknown[] = [];

  constructor(work: UnitOfWork, model: ClassModel, subclasses: boolean) {
    this.#work = work;
    this.#model = model;
    this.#subclasses = subclasses;
  }

  fetch(...paths: readonly unknown[]): this {
    planOf(this.#model, paths);
    this.#paths = [...this.#paths, ...paths];
    return this;
  }

  iterator(): AsyncIterableIterator<T> {
    this.#work.checkOpen();
    return new PageIterator(this.#work, this.#pageReader(), this.#iterators);
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return this.iterator();
  }

  hasSubclasses(): boolean {
    return this.#subclasses;
  }

  getCandidateClass(): Class<T> {
    return this.#model.class as Class<T>;
  }

  getPersistenceManager(): PersistenceManager {
    return this.#work.manager;
  }

  close(iterator?: AsyncIterator<T>): void {
    for (const each of this.#iterators) if (iterator === undefined || each === iterator) each.close();
  }

  closeAll(): void {
    this.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return Promise.resolve(this.close());
  }

  // Each page is a statement of its own that starts after the last key, so no connection is held in between.
  #pageReader(): () => Promise<Page<T>> {
    const work = this.#work;
    const model = this.#model;
    const plan = planOf(model, this.#paths);
    let after: Key | undefined;
    let passed = 0;
    let newAtStart: Set<ManagedObject> | undefined;
    return async () => {
      if (!newAtStart && !work.ignoreCache) await flushBeforeReading(work, new Set([model.root]));
      const known = (newAtStart ??= new Set([...work.enlisted].filter(({ state }) => state === 'persistent-new')));
      const lock = work.locksReads;
      const rows = await work.session.queries.fetchPage(
        { model, subclasses: this.#subclasses, after, passed, size: PAGE_SIZE },
        lock,
      );
      after = rows.at(-1)?.key;
      passed += rows.length;
      // A loop that makes an object for each one that it meets must come to an end.
      const objects = Arrival.of(work, rows, lock).filter(
        (each) => !each.deleted && (each.state !== 'persistent-new' || known.has(each)),
      );
      await loadPaths(work, [{ objects, plan, renews: true, takesSiblings: false }]);
      return { items: objects.map(({ object }) => object as T), isLast: rows.length < PAGE_SIZE };
    };
  }
}
