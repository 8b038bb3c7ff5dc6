import { SchemaError, type FactoryOptions } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { Mapping } from '../mapping/mapping.js';
import type { Naming, Table } from '../mapping/tables.js';
import type { Database, Execute } from '../session/database.js';
import { Bookkeeping } from './bookkeeping.js';
import { compare, describeColumn, missingParts, refuseSchema, type Differences } from './compare.js';
import { addColumn, addForeignKey, createIndex, createTable, defaultOf, isRequired } from './ddl.js';
import { IdBlocks } from './id-blocks.js';

type Borrow = <T>(task: (execute: Execute) => Promise<T>) => Promise<T>;

/** Keeps a factory's mapping, and makes sure that the database has its tables. */
export class Schema {
  mapping: Mapping;
  readonly ids: IdBlocks;
  readonly #database: Database;
  readonly #naming: Naming;
  readonly #mode: NonNullable<FactoryOptions['schema']>;
  readonly #readOnly: boolean;
  readonly #bookkeeping: Bookkeeping;
  #needsIds = false;
  #checked: Mapping | undefined;
  #checking: Promise<void> | undefined;

  constructor(database: Database, { schema = 'validate', tablePrefix = '', readOnly = false }: FactoryOptions) {
    this.#database = database;
    this.#mode = schema;
    this.#readOnly = readOnly;
    this.#naming = {
      dialect: database.dialect,
      prefix: tablePrefix,
      maxLength: database.capabilities.maxIdentifierLength,
    };
    this.#bookkeeping = new Bookkeeping(this.#naming);
    this.mapping = new Mapping(this.#naming, []);
    const reserve = (): Promise<number> =>
      database.inTransaction((execute) => this.#bookkeeping.reserveIdBlock(execute));
    this.ids = new IdBlocks(reserve, database.warn);
  }

  get isChecked(): boolean {
    return this.#checked === this.mapping;
  }

  map(models: readonly ClassModel[]): void {
    this.mapping = new Mapping(this.#naming, models);
    this.#needsIds = models.some(({ keyFields }) => keyFields.length === 0);
    this.#database.tables = this.mapping.tables;
  }

  /** Checks the tables on connections of its own, and reserves the first ids. */
  async check(): Promise<void> {
    while (!this.isChecked) await (this.#checking ??= this.#checkAlone().finally(() => (this.#checking = undefined)));
  }

  /** Checks the tables for a transaction that has a connection already. */
  async checkWithin(execute: Execute): Promise<void> {
    if (this.#mode === 'none') return;
    const database = this.#database;
    const here: Borrow = (task) => task(execute);
    await this.#ensure(
      this.mapping,
      here,
      database.capabilities.transactionalDdl ? here : (task) => database.withConnection('spare', task),
    );
  }

  async dropAll(): Promise<void> {
    const { dialect, introspector } = this.#database;
    const { tables } = this.mapping;
    const own = this.#bookkeeping.table;
    await this.#borrowForDdl((execute) =>
      this.#locked(execute, async () => {
        const live = await introspector.describeTables(
          execute,
          [...tables, own].map(({ name }) => name),
        );
        const drop = async (some: readonly Table[]): Promise<void> => {
          const names = some.filter(({ name }) => live.has(name)).map(({ sql }) => sql);
          if (names.length > 0) for (const sql of dialect.ddl.dropTables(names)) await execute(sql);
        };
        await drop(tables);
        if (live.has(own.name) && !(await this.#bookkeeping.forget(execute, tables))) await drop([own]);
      }),
    );
    this.#checked = undefined;
  }

  readonly #borrowForDdl: Borrow = (task) => {
    const database = this.#database;
    return database.capabilities.transactionalDdl
      ? database.inTransaction(task)
      : database.withConnection('spare', task);
  };

  async #checkAlone(): Promise<void> {
    const { mapping } = this;
    const reading: Borrow = (task) => this.#database.withConnection('read', task);
    const hasBookkeeping =
      this.#mode === 'none' ? await this.#probe(reading) : await this.#ensure(mapping, reading, this.#borrowForDdl);
    if (hasBookkeeping && !this.#readOnly) await this.ids.start();
    this.#checked = mapping;
  }

  /** Without looking at the schema: whether the bookkeeping is there, if it may be needed. */
  async #probe(reading: Borrow): Promise<boolean> {
    if (!this.#needsIds && this.mapping.tables.length > 0) return false;
    try {
      return await reading((execute) => this.#bookkeeping.checkFormat(execute));
    } catch (error) {
      if (error instanceof SchemaError && error.code !== 'NEWER_FORMAT') return false;
      throw error;
    }
  }

  /** Gives whether the bookkeeping is there. */
  async #ensure(mapping: Mapping, reading: Borrow, changing: Borrow): Promise<boolean> {
    const { differences, hasBookkeeping } = await reading((execute) => this.#inspect(execute, mapping));
    const { tables, columns, indexes, mismatches } = differences;
    if (this.#mode === 'create') {
      if (hasBookkeeping && tables.length + columns.length + indexes.length + mismatches.length === 0) return true;
      // Another process may be adding the same, so it is looked at again under the lock.
      await changing((execute) => this.#locked(execute, () => this.#create(execute, mapping)));
      return true;
    }
    const isOptional = !this.#needsIds || this.#readOnly;
    const needed = tables.filter((table) => table !== this.#bookkeeping.table || !isOptional);
    refuseSchema([...mismatches, ...missingParts({ ...differences, tables: needed })]);
    for (const { columns: unchecked } of indexes.filter(({ unique }) => unique)) {
      const message = `${describeColumn(unchecked[0])} is declared unique, but has no unique index. schema: 'create' adds it.`;
      this.#database.warn({ code: 'MISSING_UNIQUE_INDEX', message });
    }
    return hasBookkeeping;
  }

  async #inspect(execute: Execute, mapping: Mapping): Promise<{ differences: Differences; hasBookkeeping: boolean }> {
    const { dialect, introspector } = this.#database;
    const own = this.#bookkeeping.table;
    const tables = [own, ...mapping.tables];
    const live = await introspector.describeTables(
      execute,
      tables.map(({ name }) => name),
    );
    const hasBookkeeping = live.has(own.name) && (await this.#bookkeeping.checkFormat(execute));
    return { differences: compare(dialect, tables, live), hasBookkeeping };
  }

  async #create(execute: Execute, mapping: Mapping): Promise<void> {
    const database = this.#database;
    const { tables, columns, indexes, mismatches } = (await this.#inspect(execute, mapping)).differences;
    for (const column of columns) {
      if (!isRequired(database, column) || defaultOf(database, column) !== undefined) continue;
      const { rows } = await execute(`SELECT COUNT(*) FROM ${column.table.sql}`);
      if (Number(rows[0][0]) === 0) continue;
      mismatches.push(
        `${describeColumn(column)} is missing, and the table has rows. Give the field a default, or make it nullable.`,
      );
    }
    refuseSchema(mismatches);
    const keys = mapping.tables
      .flatMap(({ foreignKeys }) => (database.capabilities.addForeignKey ? foreignKeys : []))
      .filter((key) => key.columns.some((column) => tables.includes(column.table) || columns.includes(column)));
    const statements = [
      ...tables.map((table) => createTable(database, table)),
      ...columns.map((column) => addColumn(database, column)),
      ...[...tables.flatMap((table) => table.indexes), ...indexes].map((index) => createIndex(database, index)),
      ...keys.map((key) => addForeignKey(database, key)),
    ];
    for (const sql of statements) await execute(sql);
    await this.#bookkeeping.record(execute, mapping.tables, this.ids.firstFreeBlock);
  }

  async #locked(execute: Execute, task: () => Promise<void>): Promise<void> {
    const { lock, unlock } = this.#database.dialect.ddl;
    for (const sql of lock) await execute(sql);
    await task();
    // After an error the lock goes with the transaction, or with the spare connection.
    for (const sql of unlock) await execute(sql);
  }
}
