import { ConstraintError, type IsolationLevel } from '@tsdo/spec';
import {
  sameStored,
  storedIdentity,
  targetOf,
  type ClassModel,
  type CollectionField,
  type FieldModel,
} from '@tsdo/spec/spi';

import { forStore } from '../identity/parameters.js';
import { after, type Eventually } from '../primitives/eventually.js';
import { groupBy } from '../primitives/group-by.js';
import type { BulkSession, UpsertBatch, WriteRequest, WriteResult } from '../store/bulk-session.js';
import { bulkOf, nativeOf } from '../store/optional-parts.js';
import type { QueryRequest, QuerySession } from '../store/query-session.js';
import type {
  CollectionWrite,
  Key,
  Lock,
  RowWrite,
  StoredElement,
  StoredObject,
  StoreSession,
  UpdateBatch,
} from '../store/store.js';
import { checkStaysInTenant, isUniqueAmongUndeleted } from './bulk-rules.js';
import { keysQuery } from './keys-query.js';
import {
  NO_EXEMPTIONS,
  TENANT_ONLY,
  WITH_DELETED,
  wrongTenant,
  type Exemptions,
  type ManagerFilters,
} from './manager-filters.js';

const MAX_KEYS_IN_QUERY = 250;

/**
 * Stands between a manager and its store, above the caches. No row passes it that the manager must not see, and no
 * write that reaches into another tenant. SQL queries are the exception.
 */
export class FilteringSession implements Omit<StoreSession, 'fetch' | 'fetchElements'> {
  readonly queries: QuerySession = {
    run: (request) => this.#inner.queries.run(this.#restricted(request)),
    count: (request) => this.#inner.queries.count(this.#restricted(request)),
    explain: (request) => this.#inner.queries.explain(this.#restricted(request)),
  };
  readonly bulk: BulkSession = { write: (request) => this.#write(request), upsert: (batch) => this.#upsert(batch) };
  readonly #inner: StoreSession;
  readonly #filters: ManagerFilters;

  constructor(inner: StoreSession, filters: ManagerFilters) {
    this.#inner = inner;
    this.#filters = filters;
  }

  get native(): Required<StoreSession['native']> {
    return nativeOf(this.#inner);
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
    this.#inner.begin(isolation);
  }

  commit(): Eventually<void> {
    return this.#inner.commit();
  }

  rollback(): Promise<void> {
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

  flush(writes: () => Promise<void>): Promise<void> {
    return this.#inner.flush(writes);
  }

  fetch(
    root: ClassModel,
    keys: readonly Key[],
    lazyFields: readonly FieldModel[],
    lock: Lock,
    exemptions = WITH_DELETED,
  ): Eventually<StoredObject[]> {
    if (root.filters.length === 0 || keys.length === 0) return this.#inner.fetch(root, keys, lazyFields, lock);
    this.#filters.checkUsable(root, exemptions);
    // All tenants share the cached rows. The store need know the tenant only so as not to lock the row of another.
    const tenant = lock ? this.#filters.tenantOf(root, exemptions) : undefined;
    return after(this.#inner.fetch(root, keys, lazyFields, lock, tenant), (rows) => this.visible(rows, exemptions));
  }

  async fetchElements(
    field: CollectionField,
    owners: readonly Key[],
    lock: boolean,
    exemptions = NO_EXEMPTIONS,
  ): Promise<StoredElement[]> {
    const filters = this.#filters;
    const target = targetOf(field);
    for (const type of [field.element.type, field.key?.type])
      if (type?.kind === 'object') filters.checkUsable(type.model, exemptions);
    const element = target && !field.element.nullable ? filters.tenantOf(target, exemptions) : undefined;
    // The key of an owner that was deleted since it was read may have passed to another tenant.
    const owner = !element && field.owner.keyFields.length > 0 ? filters.tenantOf(field.owner, exemptions) : undefined;
    const rows = await this.#inner.fetchElements(field, owners, lock, { owner, element });
    const isVisible = await this.#visibility(field, rows, exemptions);
    return isVisible ? rows.filter(isVisible) : rows;
  }

  /** The elements that `fetchElements` leaves out, so that a write can keep them. They must not become objects. */
  async hiddenElements(field: CollectionField, owners: readonly Key[]): Promise<StoredElement[]> {
    const rows = await this.#inner.fetchElements(field, owners, true);
    const isVisible = await this.#visibility(field, rows, NO_EXEMPTIONS);
    return isVisible ? rows.filter((row) => !isVisible(row)) : [];
  }

  /** Those of some rows that the manager sees. */
  visible(rows: readonly StoredObject[], exemptions = NO_EXEMPTIONS): Eventually<StoredObject[]> {
    const filters = this.#filters;
    const admitted = rows.filter(({ model, values }) => filters.admits(model, values, exemptions));
    const open = admitted.filter(({ model }) => filters.hasNamed(model, exemptions));
    if (open.length === 0) return admitted;
    return this.#hiddenAmong(open, exemptions).then((hidden) => admitted.filter((row) => !hidden.has(row)));
  }

  insert(model: ClassModel, rows: readonly RowWrite[]): Eventually<Key[]> {
    if (model.tenant) this.#checkTenant(model, rows);
    return this.#inner.insert(model, rows);
  }

  update(batch: UpdateBatch): Eventually<number[]> {
    const { model, fields, rows } = batch;
    const tenant = this.#filters.tenantOf(model);
    if (tenant && fields.includes(tenant.field)) this.#checkTenant(model, rows);
    return this.#inner.update(tenant ? { ...batch, tenant } : batch);
  }

  delete(model: ClassModel, rows: readonly RowWrite[]): Eventually<number[]> {
    return this.#inner.delete(model, rows, this.#filters.tenantOf(model));
  }

  // The flush that changes a collection also writes or checks its owner, and fails if that is another tenant's.
  removeElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return this.#inner.removeElements(field, writes);
  }

  addElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return this.#inner.addElements(field, writes);
  }

  async #write(request: WriteRequest): Promise<WriteResult> {
    checkStaysInTenant(this.#filters, request.query);
    // Objects that are named by their keys are those of a flush, which has checked them.
    return bulkOf(this.#inner).write(this.#restricted(request, request.keys && TENANT_ONLY));
  }

  async #upsert(batch: UpsertBatch): Promise<void> {
    const filters = this.#filters;
    const { model, on, rows } = batch;
    if (model.filters.length === 0) return bulkOf(this.#inner).upsert(batch);
    filters.checkUsable(model);
    this.#checkTenant(model, rows);
    const tenant = filters.tenantOf(model);
    const amongUndeleted = isUniqueAmongUndeleted(model, on);
    const mayFindHidden =
      (tenant && !on.includes(tenant.field)) || filters.hasNamed(model) || (model.softDelete && !amongUndeleted);
    const check = async (stored: readonly StoredObject[]): Promise<void> => {
      if ((await this.visible(stored)).length === stored.length) return;
      const fields = on.map(({ label }) => label).join(' with ');
      const message = `Could not store ${model.name}. ${fields} must be unique, and an object that this manager does not see has the same value.`;
      throw new ConstraintError(message, { code: 'UNIQUE_VIOLATION' });
    };
    return bulkOf(this.#inner).upsert({ ...batch, amongUndeleted, check: mayFindHidden ? check : undefined });
  }

  /** A test for the rows of a collection, unless its elements have no filters. */
  async #visibility(
    field: CollectionField,
    rows: readonly StoredElement[],
    exemptions: Exemptions,
  ): Promise<((row: StoredElement) => boolean) | undefined> {
    if (![field.element.type, field.key?.type].some((type) => type?.kind === 'object' && type.model.filters.length > 0))
      return undefined;
    const visible = new Set(
      await this.visible(
        rows.flatMap((row) => objectsInElement(field, row)),
        exemptions,
      ),
    );
    return (row) => objectsInElement(field, row).every((object) => visible.has(object));
  }

  #checkTenant(model: ClassModel, rows: readonly RowWrite[]): void {
    const tenant = this.#filters.tenantOf(model);
    if (tenant && !rows.every(({ values }) => sameStored(values[tenant.field.index], tenant.stored)))
      throw wrongTenant(model);
  }

  /** A query that was not given its filters earlier, with some exemptions, gets them all here. */
  #restricted<Request extends Pick<QueryRequest, 'query' | 'parameters'>>(
    request: Request,
    exemptions?: Exemptions,
  ): Request {
    const filters = this.#filters;
    const query = filters.restrict(request.query, exemptions);
    if (query === request.query) return request;
    const added = query.uses.slice(request.parameters.length).map((use) => forStore(use, filters.valueOf(use)));
    return { ...request, query, parameters: [...request.parameters, ...added] };
  }

  async #hiddenAmong(rows: readonly StoredObject[], exemptions: Exemptions): Promise<Set<StoredObject>> {
    const hidden = new Set<StoredObject>();
    for (const [model, group] of groupBy(rows, (row) => row.model)) {
      const query = keysQuery(model, group[0].key);
      for (let start = 0; start < group.length; start += MAX_KEYS_IN_QUERY) {
        const some = group.slice(start, start + MAX_KEYS_IN_QUERY);
        const request = { query, parameters: [some.map(({ key }) => key)], purpose: 'unordered', lock: false } as const;
        const found = await this.#inner.queries.run(this.#restricted(request, exemptions));
        const keys = new Set(found.rows.map((row) => storedIdentity((row as unknown[])[0])));
        for (const row of some) if (!keys.has(storedIdentity(row.key))) hidden.add(row);
      }
    }
    return hidden;
  }
}

/** The element and the map key of a row, as far as they are objects. */
export function objectsInElement({ element, key }: CollectionField, row: StoredElement): StoredObject[] {
  const objects = element.type.kind === 'object' && row.element !== null ? [row.element] : [];
  return (key?.type.kind === 'object' ? [...objects, row.key] : objects) as StoredObject[];
}
