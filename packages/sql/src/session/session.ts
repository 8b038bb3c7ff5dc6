import type {
  CollectionWrite,
  Key,
  RowWrite,
  StoredElement,
  StoredObject,
  StoreSession,
  UpdateBatch,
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
import { Conversation } from './conversation.js';
import type { Database, Execute } from './database.js';

export class SqlSession implements StoreSession {
  readonly queries = new SqlQuerySession((needsTransaction, signal) => this.#context(needsTransaction, signal));
  #native: SqlNativeSession | undefined;
  readonly #database: Database;
  readonly #schema: Schema;
  readonly #conversation: Conversation;
  /** A mapping whose tables this transaction has checked, and perhaps made, where no other can see them yet. */
  #checkedHere: Mapping | undefined;

  constructor(database: Database, schema: Schema, signal?: AbortSignal) {
    this.#database = database;
    this.#schema = schema;
    this.#conversation = new Conversation(database, signal);
  }

  get native(): SqlNativeSession {
    return (this.#native ??= new SqlNativeSession(this.#schema, (needsTransaction, signal) =>
      this.#context(needsTransaction, signal),
    ));
  }

  get failure(): unknown {
    return this.#conversation.failure;
  }

  get isOpen(): boolean {
    return this.#conversation.isOpen;
  }

  get needsLatest(): boolean {
    return this.#conversation.needsLatest;
  }

  set needsLatest(value: boolean) {
    this.#conversation.needsLatest = value;
  }

  flush(writes: () => Promise<void>): Promise<void> {
    return this.#conversation.flush(writes);
  }

  begin(isolation: IsolationLevel | undefined): void {
    this.#checkedHere = undefined;
    this.#conversation.begin(isolation);
  }

  commit(): Promise<void> {
    return this.#conversation.commit();
  }

  rollback(): Promise<void> {
    this.#checkedHere = undefined;
    return this.#conversation.rollback();
  }

  setSavepoint(depth: number): Promise<void> {
    return this.#conversation.setSavepoint(depth);
  }

  rollbackToSavepoint(depth: number): Promise<void> {
    this.#checkedHere = undefined;
    return this.#conversation.rollbackToSavepoint(depth);
  }

  releaseSavepoint(depth: number): Promise<void> {
    return this.#conversation.releaseSavepoint(depth);
  }

  async fetch(
    root: ClassModel,
    keys: readonly Key[],
    lazyFields: readonly FieldModel[],
    lock: boolean,
  ): Promise<StoredObject[]> {
    return fetchObjects(await this.#context(lock), root, keys, lazyFields, lock);
  }

  async fetchElements(field: CollectionField, owners: readonly Key[], lock: boolean): Promise<StoredElement[]> {
    return fetchElements(await this.#context(lock), field, owners, lock);
  }

  async insert(model: ClassModel, rows: readonly RowWrite[]): Promise<Key[]> {
    return insertObjects(await this.#context(true), model, rows);
  }

  async update(batch: UpdateBatch): Promise<number[]> {
    return updateObjects(await this.#context(true), batch);
  }

  async delete(model: ClassModel, rows: readonly RowWrite[]): Promise<number[]> {
    return deleteObjects(await this.#context(true), model, rows);
  }

  async removeElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return removeElements(await this.#context(true), field, writes);
  }

  async addElements(field: CollectionField, writes: readonly CollectionWrite[]): Promise<void> {
    return addElements(await this.#context(true), field, writes);
  }

  /** When `signal` aborts, the running statement is stopped, and rejects with the signal's reason. */
  async #context(needsTransaction: boolean, signal?: AbortSignal): Promise<Context> {
    const conversation = this.#conversation;
    const schema = this.#schema;
    const { mapping } = schema;
    if (!schema.isChecked && mapping !== this.#checkedHere) {
      // A transaction that holds a connection must not wait for another.
      if (conversation.isOpen) await schema.checkWithin(conversation.write);
      else await schema.check();
      if (conversation.isOpen) this.#checkedHere = mapping;
    }
    const { dialect, capabilities } = this.#database;
    const run = needsTransaction ? conversation.write : conversation.read;
    const execute: Execute = signal ? (sql, parameters, subject) => run(sql, parameters, subject, signal) : run;
    return { dialect, capabilities, mapping, execute };
  }
}
