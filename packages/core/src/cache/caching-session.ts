import type { IsolationLevel } from '@tsdo/spec';
import { withSubclasses, type ClassModel, type CollectionField, type FieldModel } from '@tsdo/spec/spi';
import { after, type Eventually } from '../primitives/eventually.js';
import { bulkOf, nativeOf } from '../store/optional-parts.js';
import type { QuerySession } from '../store/query-session.js';
import type {
  CollectionWrite,
  ElementTenants,
  Key,
  Lock,
  RowWrite,
  StoredElement,
  StoredObject,
  StoreSession,
  TenantMatch,
  UpdateBatch,
} from '../store/store.js';
import type { Caches } from './caches.js';
import { CachingQueries, type CommittedReads } from './caching-queries.js';
import { ChangeList } from './changes.js';

/** Answers a manager's reads from the caches where it safely can, and tells them what its commits change. */
export class CachingSession implements StoreSession, CommittedReads {
  readonly queries: QuerySession;
  readonly #inner: StoreSession;
  readonly #caches: Caches;
  readonly #referrersOf: (model: ClassModel) => Iterable<ClassModel>;
  #changes: ChangeList | undefined;
  /** The objects that the running flush has read in order to check them. */
  #checked: ChangeList | undefined;
  #hasOwnView = false;
  /** Set if the database may show this manager other rows than it shows others. */
  readonly #hasSettings: boolean;

  constructor(
    inner: StoreSession,
    caches: Caches,
    referrersOf: (model: ClassModel) => Iterable<ClassModel>,
    hasSettings: boolean,
  ) {
    this.#inner = inner;
    this.#hasSettings = hasSettings;
    this.#caches = caches;
    this.#referrersOf = referrersOf;
    this.queries = new CachingQueries(inner.queries, caches, this);
  }

  get native(): StoreSession['native'] {
    const inner = nativeOf(this.#inner);
    return {
      ...inner,
      prepareWrite: (request, roots) => {
        if (roots === 'all') this.#changed().addEverything();
        else this.#changedWhole(roots);
        return inner.prepareWrite(request, roots);
      },
    };
  }

  get bulk(): StoreSession['bulk'] {
    const inner = bulkOf(this.#inner);
    return {
      write: async (request) => {
        const result = await inner.write(request);
        if (request.keys) this.#changed().add(request.query.candidate, request.keys);
        else if (result.count > 0) this.#changedWhole(result.roots);
        return result;
      },
      upsert: (batch) => {
        const { model, on, update, rows } = batch;
        // A row that is found by its key is known. So is one that is only inserted, as for `insert`.
        const isKnown = update.length === 0 || on.every(({ primaryKey }) => primaryKey);
        this.#changed().add(model, !isKnown ? 'all' : model.keyFields.length > 0 ? keysOf(rows) : []);
        return inner.upsert(batch);
      },
    };
  }

  get failure(): unknown {
    return this.#inner.failure;
  }

  get isOpen(): boolean {
    return this.#inner.isOpen;
  }

  get needsLatest(): boolean {
    return this.#inner.needsLatest;
  }

  set needsLatest(value: boolean) {
    this.#inner.needsLatest = value;
  }

  begin(isolation: IsolationLevel | undefined): void {
    this.#hasOwnView = isolation !== undefined && isolation !== 'read-committed';
    this.#inner.begin(isolation);
  }

  async commit(): Promise<void> {
    const changes = this.#changes?.changes;
    await (changes ? this.#caches.commit(changes, async () => this.#inner.commit()) : this.#inner.commit());
    this.#ended();
  }

  rollback(): Promise<void> {
    this.#ended();
    return this.#inner.rollback();
  }

  close(): void {
    this.#inner.close?.();
  }

  setSavepoint(depth: number): Promise<void> {
    return this.#inner.setSavepoint(depth);
  }

  rollbackToSavepoint(depth: number): Promise<void> {
    return this.#inner.rollbackToSavepoint(depth);
  }

  releaseSavepoint(depth: number): Promise<void> {
    return this.#inner.releaseSavepoint(depth);
  }

  // A flush may have failed because an outside write made what was cached out of date. The next try must not get it again.
  async flush(writes: () => Promise<void>): Promise<void> {
    const checked = (this.#checked = new ChangeList());
    try {
      await this.#inner.flush(writes);
    } catch (error) {
      for (const list of [checked, this.#changes]) if (list) this.#caches.invalidate(list.changes);
      throw error;
    } finally {
      this.#checked = undefined;
    }
  }

  // Lazy fields and collections are never cached: beside a newer row, no version check would show them to be old.
  fetch(
    root: ClassModel,
    keys: readonly Key[],
    lazyFields: readonly FieldModel[],
    lock: Lock,
    tenant?: TenantMatch,
  ): Eventually<StoredObject[]> {
    const caches = this.#caches;
    this.#checked?.add(root, keys);
    const isCached = caches.objects.isOn && (root.cacheable || withSubclasses(root).some((each) => each.cacheable));
    if (!isCached || tenant || lazyFields.length > 0 || !this.sharesView(lock)) {
      return after(this.#inner.fetch(root, keys, lazyFields, lock, tenant), (rows) => {
        if (isCached) caches.compareAll(root, keys, rows, this.needsLatest);
        return rows;
      });
    }
    const found: StoredObject[] = [];
    const missing: Key[] = [];
    for (const key of keys) {
      const row = caches.getObject(root, key);
      if (row) found.push(row);
      else missing.push(key);
    }
    if (missing.length === 0) return found;
    return caches
      .fillObjects(root, () => this.latest(() => this.#inner.fetch(root, missing, [], false)))
      .then((read) => found.concat(read));
  }

  fetchElements(
    field: CollectionField,
    owners: readonly Key[],
    lock: boolean,
    tenants?: ElementTenants,
  ): Promise<StoredElement[]> {
    return this.#inner.fetchElements(field, owners, lock, tenants);
  }

  insert(model: ClassModel, rows: readonly RowWrite[]): Eventually<Key[]> {
    // No cache holds a new object, unless an outside write has deleted one that had its key.
    this.#changed().add(model, model.keyFields.length > 0 ? keysOf(rows) : []);
    return this.#inner.insert(model, rows);
  }

  update(batch: UpdateBatch): Eventually<number[]> {
    this.#changed().add(batch.model, keysOf(batch.rows));
    return this.#inner.update(batch);
  }

  delete(model: ClassModel, rows: readonly RowWrite[], tenant?: TenantMatch): Eventually<number[]> {
    const changes = this.#changed().add(model, keysOf(rows));
    // The store may remove the links to a deleted object by itself.
    for (const referrer of this.#referrersOf(model)) changes.add(referrer);
    return this.#inner.delete(model, rows, tenant);
  }

  removeElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    this.#changedLinks(field);
    return this.#inner.removeElements(field, writes);
  }

  addElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    this.#changedLinks(field);
    return this.#inner.addElements(field, writes);
  }

  sharesView(lock: Lock): boolean {
    const inner = this.#inner;
    return (
      !lock && !this.#hasSettings && !this.#hasOwnView && !inner.isOpen && !inner.needsLatest && this.#caches.isUsable
    );
  }

  async latest<Result>(read: () => Eventually<Result>): Promise<Result> {
    this.#inner.needsLatest = true;
    try {
      return await read();
    } finally {
      this.#inner.needsLatest = false;
    }
  }

  #changed(): ChangeList {
    return (this.#changes ??= new ChangeList());
  }

  #changedWhole(roots: Iterable<ClassModel>): void {
    for (const root of roots) {
      this.#changed().add(root, 'all');
      for (const referrer of this.#referrersOf(root)) this.#changed().add(referrer);
    }
  }

  #changedLinks({ owner, element }: CollectionField): void {
    this.#changed().add(owner);
    if (element.type.kind === 'object') this.#changed().add(element.type.model);
  }

  #ended(): void {
    this.#changes = undefined;
    this.#hasOwnView = false;
  }
}

function keysOf(rows: readonly RowWrite[]): Key[] {
  return rows.flatMap(({ key }) => (key === undefined ? [] : [key]));
}
