import {
  after,
  type CollectionWrite,
  type Eventually,
  type Key,
  type RowWrite,
  type Signal,
  type StoredElement,
  type StoredObject,
  type StoreSession,
  type UpdateBatch,
} from '@tsdo/core';
import type { IsolationLevel } from '@tsdo/spec';
import type { ClassModel, CollectionField, FieldModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import { SqlNativeSession } from '../native/session.js';
import { SqlQuerySession } from '../query/session.js';
import { fetchElements } from '../read/elements.js';
import { fetchObjects } from '../read/objects.js';
import type { Schema } from '../schema/schema.js';
import { addElements, removeElements } from '../write/elements.js';
import { deleteObjects, insertObjects, updateObjects } from '../write/objects.js';
import type { Context } from './context.js';
import { LogicalConnection } from './logical-connection.js';
import type { Database } from './database.js';
import type { Send } from './pooled-connection.js';

export class SqlSession implements StoreSession {
  readonly queries = new SqlQuerySession((needsTransaction, signal) => this.#context(needsTransaction, signal));
  #native: SqlNativeSession | undefined;
  readonly #database: Database;
  readonly #schema: Schema;
  readonly #connection: LogicalConnection;
  /** A mapping whose tables this transaction has checked, and perhaps made, where no other can see them yet. */
  #checkedHere: Mapping | undefined;
  #hasSnapshot = false;

  constructor(database: Database, schema: Schema, signal?: AbortSignal) {
    this.#database = database;
    this.#schema = schema;
    this.#connection = new LogicalConnection(database, signal);
  }

  get native(): SqlNativeSession {
    return (this.#native ??= new SqlNativeSession(this.#schema, (needsTransaction, signal) =>
      this.#context(needsTransaction, signal),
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
    this.#connection.begin(isolation);
  }

  commit(): Eventually<void> {
    return this.#connection.commit();
  }

  rollback(): Promise<void> {
    this.#checkedHere = undefined;
    return this.#connection.rollback();
  }

  setSavepoint(depth: number): Promise<void> {
    return this.#connection.setSavepoint(depth);
  }

  rollbackToSavepoint(depth: number): Promise<void> {
    this.#checkedHere = undefined;
    return this.#connection.rollbackToSavepoint(depth);
  }

  releaseSavepoint(depth: number): Promise<void> {
    return this.#connection.releaseSavepoint(depth);
  }

  fetch(
    root: ClassModel,
    keys: readonly Key[],
    lazyFields: readonly FieldModel[],
    lock: boolean,
  ): Eventually<StoredObject[]> {
    return this.#with(lock, (context) => fetchObjects(context, root, keys, lazyFields, lock));
  }

  async fetchElements(field: CollectionField, owners: readonly Key[], lock: boolean): Promise<StoredElement[]> {
    return this.#with(lock, (context) => fetchElements(context, field, owners, lock));
  }

  insert(model: ClassModel, rows: readonly RowWrite[]): Eventually<Key[]> {
    return this.#with(true, (context) => insertObjects(context, model, rows));
  }

  update(batch: UpdateBatch): Eventually<number[]> {
    return this.#with(true, (context) => updateObjects(context, batch));
  }

  delete(model: ClassModel, rows: readonly RowWrite[]): Eventually<number[]> {
    return this.#with(true, (context) => deleteObjects(context, model, rows));
  }

  async removeElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return this.#with(true, (context) => removeElements(context, field, writes));
  }

  async addElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return this.#with(true, (context) => addElements(context, field, writes));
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
    const isAheadOfSearch = dialect.query.search?.lagsUntilCommit && this.#connection.isOpen;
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
