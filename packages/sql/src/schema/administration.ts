import type { StoreAdministration } from '@tsdo/core';
import { UserError, type ColumnInfo, type DatabaseAdapterInfo, type ForeignKeyInfo, type TableInfo } from '@tsdo/spec';
import { isCollection, ownFields, withSubclasses, type ClassModel } from '@tsdo/spec/spi';
import { locksDatabase } from '../adapter/capabilities.js';
import type { LiveTable } from '../adapter/contract.js';
import { splitName } from '../adapter/qualified-names.js';
import type { Table } from '../mapping/tables.js';
import { resolveMacro } from '../native/macros.js';
import type { Database, Execute } from '../session/database.js';
import { fingerprint } from './bookkeeping.js';
import { namesOf } from './ddl.js';
import type { Schema } from './schema.js';

/** The features that an adapter has by having a method in its DDL dialect. */
const DDL_FEATURES = [
  ['computedIndexes', 'computedIndex'],
  ['checks', 'check'],
] as const;

/** The part of the StoreManager that knows of tables. */
export class Administration implements StoreAdministration {
  location: StoreAdministration['location'];
  readonly #database: Database;
  readonly #schema: Schema;

  constructor(database: Database, schema: Schema) {
    this.#database = database;
    this.#schema = schema;
  }

  async openSandbox(): Promise<() => Promise<void>> {
    const schema = this.#schema;
    await schema.check();
    const [mapping, block] = [schema.mapping, schema.ids.firstFreeBlock];
    const rollBack = await this.#database.openSandbox();
    return async () => {
      await rollBack();
      if (schema.mapping === mapping && schema.ids.firstFreeBlock === block) return;
      // Tables that were made and ids that were reserved inside it are gone.
      schema.ids.expire();
      schema.reset();
      await schema.check();
    };
  }

  /** Asks once where the tables are, so that the names can be given without a promise. */
  async locate(): Promise<void> {
    this.location ??= await this.#reading((execute) => this.#database.introspector.locate(execute));
  }

  getDatabaseUrl(): string {
    return this.#database.url;
  }

  getDatabaseAdapter(): DatabaseAdapterInfo {
    const { server, capabilities, dialect } = this.#database;
    return Object.freeze({
      ...server,
      lacks: [...server.lacks, ...DDL_FEATURES.flatMap(([feature, method]) => (dialect.ddl[method] ? [] : feature))],
      capabilities: { ...capabilities },
      quote: (name: string) => dialect.quote(name),
    });
  }

  classId({ name }: ClassModel): number {
    return fingerprint(name);
  }

  tableOf(model: ClassModel): TableInfo {
    return infoOf(this.#schema.mapping.tableOf(model));
  }

  tableNamed(name: string): TableInfo | null {
    const { mapping, isChecked, dropped } = this.#schema;
    const tables = [...mapping.tables, ...mapping.views.map(({ table }) => table)];
    const table = tables.find((each) => each.name.toLowerCase() === name.toLowerCase());
    return table && isChecked && !dropped.has(table.name) ? infoOf(table) : null;
  }

  resolveMacro(model: ClassModel, field?: string, subfield?: string): string {
    return resolveMacro(this.#schema.mapping, model, field, subfield);
  }

  async getTableType(name: string): Promise<'table' | 'view' | null> {
    return (await this.#describe(name))?.kind ?? null;
  }

  async getColumnInfo(name: string): Promise<ColumnInfo[]> {
    const { columns = [], primaryKey = [] } = (await this.#describe(name)) ?? {};
    return columns.map(({ name, type, sqlType, nullable, default: byDefault, generated, holds, ...limits }) => ({
      name,
      type,
      sqlType,
      nullable,
      primaryKey: primaryKey.includes(name),
      generated: generated !== undefined,
      default: byDefault,
      length: holds?.kind === 'string' ? holds.length : limits.length,
      precision: limits.precision ?? holds?.precision,
      scale: limits.scale ?? holds?.scale,
    }));
  }

  async getForeignKeyInfo(name: string): Promise<ForeignKeyInfo[]> {
    if (!(await this.#describe(name))) return [];
    const details = await this.#reading((execute) => this.#database.introspector.describeDetails(execute, [name]));
    return (details.get(name)?.foreignKeys ?? []).map((key) => ({
      ...key,
      targetTable: splitName(key.targetTable).filter(Boolean).join('.'),
    }));
  }

  expect(models: readonly ClassModel[]): void {
    const { dropped } = this.#schema;
    if (dropped.size === 0) return;
    const wanted = models.flatMap((model) => this.#tablesFor(model.root)).filter(({ name }) => dropped.delete(name));
    if (wanted.length > 0) this.#schema.reset();
  }

  async dropTables(models?: readonly ClassModel[]): Promise<void> {
    if (!models) return this.#schema.drop();
    const stray = models.find(({ root }) => !models.includes(root));
    if (stray) {
      throw new UserError(
        `${stray.name} is stored in the table of ${stray.root.name}, so drop the tables for that class.`,
      );
    }
    const tables = [...new Set(models.flatMap((model) => this.#tablesFor(model)))];
    const existing = models.find(({ view }) => view?.definitions.size === 0);
    if (existing)
      throw new UserError(`The view of ${existing.name} was not made by TSDO, so it is not TSDO's to drop.`);
    const named = (views: boolean): string[] => namesOf(tables.filter(({ isView }) => isView === views));
    await this.#schema.drop({ tables: named(false), views: named(true) });
  }

  reset(): void {
    this.#schema.reset();
  }

  /** Those of the class, of its subclasses and of their collections. */
  #tablesFor(top: ClassModel): Table[] {
    const { mapping } = this.#schema;
    return withSubclasses(top)
      .filter((model) => mapping.models.has(model))
      .flatMap((model) => [
        mapping.tableOf(model),
        ...ownFields(model).flatMap((field) =>
          isCollection(field) && !field.mappedBy ? [mapping.collection(field).table] : [],
        ),
      ]);
  }

  async #describe(name: string): Promise<LiveTable | undefined> {
    return (await this.#reading((execute) => this.#database.introspector.describeTables(execute, [name]))).get(name);
  }

  #reading<T>(task: (execute: Execute) => Promise<T>): Promise<T> {
    const { pool, capabilities } = this.#database;
    // The caller may be the one that holds the pool's last connection.
    const { inUse, max } = pool.statistics;
    return this.#database.withConnection(inUse >= max && !locksDatabase(capabilities) ? 'spare' : 'read', task);
  }
}

function infoOf({ name, label, isView, columns, primaryKey }: Table): TableInfo {
  return {
    name,
    type: isView ? 'view' : 'table',
    stores: label,
    columns: columns.map(({ name, sqlType, definition }) => ({
      name,
      sqlType,
      nullable: definition.nullable,
      stores: definition.label,
    })),
    primaryKey: namesOf(primaryKey),
    toString: () => name,
  };
}
