import {
  after,
  type CollectionWrite,
  type ElementTenants,
  type Eventually,
  type Key,
  type Lock,
  type RowWrite,
  type Signal,
  type StoredElement,
  type StoredObject,
  type StoreSession,
  type TenantMatch,
  type UpdateBatch,
} from '@tsdo/core';
import { OptimisticConflictError, type IsolationLevel, type SessionSettings } from '@tsdo/spec';
import type { ClassModel, CollectionField, FieldModel } from '@tsdo/spec/spi';
import { SqlBulkSession } from '../bulk/session.js';
import type { Mapping } from '../mapping/mapping.js';
import { SqlNativeSession } from '../native/session.js';
import { SqlQuerySession } from '../query/session.js';
import { fetchElements } from '../read/elements.js';
import { fetchObjects } from '../read/objects.js';
import { withLockWait } from '../read/row-locks.js';
import type { Schema } from '../schema/schema.js';
import { addElements, removeElements } from '../write/elements.js';
import { deleteObjects, insertObjects, updateObjects } from '../write/objects.js';
import type { Context } from './context.js';
import { LogicalConnection } from './logical-connection.js';
import { Cursors } from './cursors.js';
import type { Database } from './database.js';
import type { Send } from './pooled-connection.js';

export class SqlSession implements StoreSession {
  readonly queries = new SqlQuerySession((needsTransaction, signal) => this.#context(needsTransaction, signal));
  #bulk: SqlBulkSession | undefined;
  #cursors: Cursors | undefined;
  #native: SqlNativeSession | undefined;
  readonly #database: Database;
  readonly #schema: Schema;
  readonly #connection: LogicalConnection;
  /** A mapping whose tables this transaction has checked, and perhaps made, where no other can see them yet. */
  #checkedHere: Mapping | undefined;
  #hasSnapshot = false;
  #savepointCount = 0;

  constructor(database: Database, schema: Schema, signal?: AbortSignal, settings?: SessionSettings) {
    this.#database = database;
    this.#schema = schema;
    this.#connection = new LogicalConnection(database, signal, settings);
  }

  get native(): SqlNativeSession {
    return (this.#native ??= new SqlNativeSession({
      schema: this.#schema,
      connection: this.#connection,
      context: (needsTransaction, signal) => this.#context(needsTransaction, signal),
      cursors: (this.#cursors = new Cursors(this.#database, this.#connection, (task) => this.#undoable(task))),
    }));
  }

  get bulk(): SqlBulkSession {
    return (this.#bulk ??= new SqlBulkSession(
      (signal) => this.#context(true, signal),
      (task) => this.#undoable(task),
    ));
  }

  get failure(): unknown {
    return this.#connection.failure;
  }

  get isOpen(): boolean {
    return this.#connection.isOpen;
  }

  get needsLatest(): boolean {
    return this.#connection.needsLatest;
  }

  set needsLatest(value: boolean) {
    this.#connection.needsLatest = value;
  }

  flush(writes: () => Promise<void>): Promise<void> {
    return this.#connection.flush(writes);
  }

  begin(isolation: IsolationLevel | undefined): void {
    this.#checkedHere = undefined;
    this.#hasSnapshot = isolation !== undefined && !isolation.startsWith('read-');
    this.#savepointCount = 0;
    this.#connection.begin(isolation);
  }

  commit(): Eventually<void> {
    return after(this.#cursors?.drain(), () => this.#connection.commit());
  }

  async rollback(): Promise<void> {
    this.#checkedHere = undefined;
    await this.#cursors?.drain();
    return this.#connection.rollback();
  }

  close(): void {
    this.#cursors?.close();
  }

  setSavepoint(depth: number): Promise<void> {
    this.#savepointCount = depth + 1;
    return this.#connection.setSavepoint(depth);
  }

  async rollbackToSavepoint(depth: number): Promise<void> {
    await this.#cursors?.drain();
    this.#checkedHere = undefined;
    this.#savepointCount = depth + 1;
    return this.#connection.rollbackToSavepoint(depth);
  }

  releaseSavepoint(depth: number): Promise<void> {
    this.#savepointCount = depth;
    return this.#connection.releaseSavepoint(depth);
  }

  fetch(
    root: ClassModel,
    keys: readonly Key[],
    lazyFields: readonly FieldModel[],
    lock: Lock,
    tenant?: TenantMatch,
  ): Eventually<StoredObject[]> {
    return this.#with(!!lock, (context) =>
      fetchObjects(withLockWait(context, lock), root, keys, lazyFields, !!lock, tenant),
    );
  }

  async fetchElements(
    field: CollectionField,
    owners: readonly Key[],
    lock: boolean,
    tenants?: ElementTenants,
  ): Promise<StoredElement[]> {
    return this.#with(lock, (context) => fetchElements(context, field, owners, lock, tenants));
  }

  insert(model: ClassModel, rows: readonly RowWrite[]): Eventually<Key[]> {
    return this.#with(true, (context) => insertObjects(context, model, rows));
  }

  update(batch: UpdateBatch): Eventually<number[]> {
    return this.#with(true, (context) => updateObjects(context, batch));
  }

  delete(model: ClassModel, rows: readonly RowWrite[], tenant?: TenantMatch): Eventually<number[]> {
    return this.#with(true, (context) => deleteObjects(context, model, rows, tenant));
  }

  async removeElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return this.#with(true, (context) => removeElements(context, field, writes));
  }

  async addElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return this.#with(true, (context) => addElements(context, field, writes));
  }

  async #undoable(task: () => Promise<unknown>): Promise<void> {
    const depth = this.#savepointCount;
    await this.setSavepoint(depth);
    try {
      await task();
    } catch (error) {
      // A connection that is lost fails here too, and the first error tells more.
      await this.rollbackToSavepoint(depth).catch((second: unknown) => {
        throw second instanceof OptimisticConflictError ? second : error;
      });
      await this.releaseSavepoint(depth);
      throw error;
    }
    await this.releaseSavepoint(depth);
  }

  #with<Result>(needsTransaction: boolean, task: (context: Context) => Eventually<Result>): Eventually<Result> {
    return after(this.#context(needsTransaction), task);
  }

  /**
   * A promise only while tables must be checked first. When `signal` aborts, the running statement is stopped, and
   * rejects with the signal's reason.
   */
  #context(needsTransaction: boolean, signal?: Signal): Eventually<Context> {
    const { mapping, isChecked } = this.#schema;
    const { dialect, capabilities } = this.#database;
    const run = needsTransaction ? this.#connection.write : this.#connection.read;
    const execute: Send = signal ? (sql, parameters, subject) => run(sql, parameters, subject, signal) : run;
    const isAheadOfSearch =
      dialect.query.search?.lagsUntilCommit && (this.#connection.isOpen || this.#database.isSandboxed);
    const context = { dialect, capabilities, mapping, execute, isAheadOfSearch, hasSnapshot: this.#hasSnapshot };
    return isChecked || mapping === this.#checkedHere ? context : this.#check(mapping).then(() => context);
  }

  async #check(mapping: Mapping): Promise<void> {
    const connection = this.#connection;
    // A transaction that holds a connection must not wait for another.
    if (connection.isOpen) await this.#schema.checkWithin(connection.execute);
    else await this.#schema.check();
    if (connection.isOpen) this.#checkedHere = mapping;
  }
}
