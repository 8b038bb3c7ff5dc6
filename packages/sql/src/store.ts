import type { SideEffects, Store, StoreSession } from '@tsdo/core';
import type { FactoryOptions, SessionSettings } from '@tsdo/spec';
import { withSuperclasses, type ClassModel } from '@tsdo/spec/spi';
import { Administration } from './schema/administration.js';
import { Schema } from './schema/schema.js';
import type { Database } from './session/database.js';
import { SqlSession } from './session/session.js';

const COLLECTIONS = ['Array', 'ArrayList', 'List', 'Set', 'HashSet', 'Map', 'HashMap'];

/** The store that keeps objects in the tables of an SQL database. */
export class SqlStore implements Store {
  readonly capabilities: Readonly<Record<string, unknown>>;
  readonly supportedOptions: readonly string[];
  readonly manager: Administration;
  readonly #database: Database;
  readonly #schema: Schema;
  readonly #inspectsTables: boolean;

  constructor(database: Database, options: FactoryOptions) {
    this.#database = database;
    this.#schema = new Schema(database, options);
    this.#inspectsTables = options.schema !== 'none';
    this.capabilities = Object.freeze({ ...database.capabilities });
    const levels = database.server.isolationLevels.map((level) => `TransactionIsolationLevel.${level}`);
    this.supportedOptions = [
      ...[...COLLECTIONS, ...levels].map((name) => `javax.jdo.option.${name}`),
      'javax.jdo.query.SQL',
    ];
    this.manager = new Administration(database, this.#schema);
  }

  addClasses(models: readonly ClassModel[]): void {
    this.#schema.map(models);
  }

  async prepare(): Promise<void> {
    await this.manager.locate();
    await this.#schema.check();
  }

  sideEffects(): SideEffects | undefined {
    return this.#schema.sideEffects;
  }

  // Tables outside the model may refer to one that TSDO did not make, with foreign keys that cascade.
  canReinsert(model: ClassModel): boolean {
    const tables = withSuperclasses(model).map((each) => this.#schema.mapping.tableOf(each));
    return (
      this.#inspectsTables &&
      tables.every((table) => !table.isForeign && !table.hasUnmappedColumns && !table.hasTriggers)
    );
  }

  nextId(model: ClassModel): number {
    return this.#schema.ids.next(model);
  }

  openSession(signal?: AbortSignal, settings?: SessionSettings): StoreSession {
    return new SqlSession(this.#database, this.#schema, signal, settings);
  }

  statistics(): ReturnType<Store['statistics']> {
    return this.#database.statistics;
  }

  close(finishing?: Promise<unknown>): Promise<void> {
    return this.#database.close(Promise.all([finishing, this.#schema.ids.settled()]));
  }
}
