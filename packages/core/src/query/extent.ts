import type { Class, Extent, PersistenceManager } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { planOf } from '../fetch/fetch-plan.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { extentExecution } from './execution.js';
import { PageIterator } from './page-iterator.js';
import { ActiveExecutions } from './cancellation.js';
import { pageReader } from './stream.js';

export class StoredExtent<T extends object> implements Extent<T> {
  readonly #work: UnitOfWork;
  readonly #model: ClassModel;
  readonly #subclasses: boolean;
  readonly #iterators = new Set<PageIterator<unknown>>();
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
    const work = this.#work;
    work.checkOpen();
    const execution = extentExecution(work, this.#model, this.#subclasses, {
      paths: this.#paths,
      ignoreCache: work.flags.ignoreCache,
    });
    return new PageIterator(
      work,
      new ActiveExecutions(),
      pageReader(work, execution),
      this.#iterators,
    ) as PageIterator<T>;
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
}
