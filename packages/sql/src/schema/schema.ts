import type { SideEffects } from '@tsdo/core';
import { DeadlockError, SchemaError, type FactoryOptions, type Warning } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { locksDatabase } from '../adapter/capabilities.js';
import { Mapping } from '../mapping/mapping.js';
import { indexFor } from '../mapping/search-index.js';
import type { Naming } from '../mapping/tables.js';
import type { Database, Execute } from '../session/database.js';
import { Bookkeeping } from './bookkeeping.js';
import { compare, describeColumn, missingParts, refuseSchema, type Differences } from './compare.js';
import { create } from './create.js';
import { drop, type Doomed } from './drop.js';
import { IdBlocks } from './id-blocks.js';
import { inspect, namingOf, needsIds, type Inspection } from './inspection.js';
import { changeSchema, locked, type Borrow } from './schema-lock.js';
import { findSideEffects } from './side-effects.js';
import { addTableObjects } from './table-objects.js';

const MAX_RESERVATIONS = 20;

/** Keeps a factory's mapping, and makes sure that the database has its tables. */
export class Schema {
  mapping: Mapping;
  /** As of the last check. */
  sideEffects: SideEffects | undefined;
  readonly ids: IdBlocks;
  /** The tables and views that this factory has dropped. Validation does not miss them until they are asked for again. */
  readonly dropped = new Set<string>();
  readonly #database: Database;
  readonly #naming: Naming;
  readonly #mode: NonNullable<FactoryOptions['schema']>;
  readonly #readOnly: boolean;
  readonly #bookkeeping: Bookkeeping;
  readonly #warned = new Set<string>();
  #checked: Mapping | undefined;
  #checking: Promise<void> | undefined;

  constructor(database: Database, { schema = 'validate', tablePrefix, readOnly = false }: Partial<FactoryOptions>) {
    this.#database = database;
    this.#mode = schema;
    this.#readOnly = readOnly;
    this.#naming = namingOf(database, tablePrefix);
    this.#bookkeeping = new Bookkeeping(this.#naming);
    this.mapping = new Mapping(this.#naming, []);
    this.ids = new IdBlocks(() => this.#reserveIdBlock(), database.warn);
  }

  get isChecked(): boolean {
    return this.#checked === this.mapping;
  }

  map(models: readonly ClassModel[]): void {
    const mapping = new Mapping(this.#naming, models, this.#database.capabilities.leftJoin);
    addTableObjects(mapping);
    this.mapping = mapping;
    this.#database.tables = mapping.tables;
    for (const { name, options } of models.filter(({ options }) => options.table?.includes('.'))) {
      const message = `${name} is stored in a table whose name has a dot: '${options.table}'. For a table in another schema, use the option 'schema'.`;
      this.#warnOnce({ code: 'DOTTED_TABLE_NAME', message });
    }
  }

  /** Forgets all that was learnt from the database. */
  reset(): void {
    this.map([...this.mapping.models]);
  }

  /** Checks the tables on connections of its own, and reserves the first ids. */
  async check(): Promise<void> {
    while (!this.isChecked) await (this.#checking ??= this.#checkAlone().finally(() => (this.#checking = undefined)));
  }

  /** Checks the tables for a transaction that has a connection already. */
  async checkWithin(execute: Execute): Promise<void> {
    if (this.#mode === 'none') return;
    const { capabilities } = this.#database;
    // Where a transaction locks the whole database, another connection would wait for this one for ever.
    const changing: Borrow =
      capabilities.transactionalDdl || locksDatabase(capabilities)
        ? (task) => locked(this.#database, execute, () => task(execute))
        : this.#changeAlone;
    await this.#ensure(this.mapping, (task) => task(execute), changing);
  }

  /** Without `doomed` it drops all that TSDO made. */
  async drop(doomed?: Doomed): Promise<void> {
    await drop(this.#database, this.#bookkeeping, doomed);
    if (!doomed) this.ids.expire();
    for (const name of doomed ? [...doomed.tables, ...doomed.views] : []) this.dropped.add(name);
    this.reset();
  }

  readonly #changeAlone: Borrow = (task) => changeSchema(this.#database, task);

  // The nodes of a cluster do not wait for each other's locks: one of two that reserve at once fails to commit.
  async #reserveIdBlock(): Promise<number> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.#database.inTransaction((execute) => this.#bookkeeping.reserveIdBlock(execute));
      } catch (error) {
        if (!(error instanceof DeadlockError) || tries === MAX_RESERVATIONS) throw error;
      }
    }
  }

  async #checkAlone(): Promise<void> {
    const { mapping } = this;
    const reading: Borrow = (task) => this.#database.withConnection('read', task);
    const hasBookkeeping =
      this.#mode === 'none' ? await this.#probe(reading) : await this.#ensure(mapping, reading, this.#changeAlone);
    if (hasBookkeeping && !this.#readOnly) await this.ids.start();
    this.#checked = mapping;
    this.#warnOfScans(mapping);
  }

  /** Without classes, one with datastore identity may yet come. */
  #mayNeedIds(mapping: Mapping): boolean {
    return needsIds(mapping) || mapping.models.size === 0;
  }

  /** Without looking at the schema: whether the bookkeeping is there, if it may be needed. */
  async #probe(reading: Borrow): Promise<boolean> {
    if (!this.#mayNeedIds(this.mapping)) return false;
    try {
      return (await reading((execute) => this.#bookkeeping.read(execute))).isComplete;
    } catch (error) {
      if (error instanceof SchemaError && error.code !== 'NEWER_FORMAT') return false;
      throw error;
    }
  }

  /** Gives whether the bookkeeping is there. */
  async #ensure(mapping: Mapping, reading: Borrow, changing: Borrow): Promise<boolean> {
    const [{ ledger }, differences] = await reading((execute) => this.#compare(execute, mapping));
    const { tables, columns, enums, indexes, objects, views, mismatches, warnings } = differences;
    let hasBookkeeping = ledger?.isComplete ?? false;
    if (this.#mode === 'validate') {
      this.#validate(differences, !hasBookkeeping && needsIds(mapping) && !this.#readOnly);
    } else if (
      tables.length + columns.length + enums.length + indexes.length + objects.length + views.size + mismatches.length >
        0 ||
      (!hasBookkeeping && (ledger || this.#mayNeedIds(mapping)))
    ) {
      // Another process may be adding the same, so it is looked at again under the lock.
      await changing(async (execute) => {
        await create(this.#database, execute, ...(await this.#compare(execute, mapping)), this.ids.firstFreeBlock);
        // Only the catalogue tells what a stated type or an extended enum can hold, and which indexes queries can name.
        const made = [...tables.flatMap((table) => table.columns), ...columns];
        const hasObjects = objects.length > 0 || tables.some((table) => table.objects.length > 0);
        if (hasObjects || enums.length > 0 || made.some(({ statedType }) => statedType))
          await this.#compare(execute, mapping);
      });
      hasBookkeeping = true;
    }
    for (const warning of warnings) this.#warnOnce(warning);
    return hasBookkeeping;
  }

  #warnOfScans(mapping: Mapping): void {
    for (const { search } of mapping.models) {
      if (!search || indexFor(mapping, search)) continue;
      const canIndex = mapping.dialect.ddl.searchIndex && !search.model.view;
      const remedy = canIndex ? `A migration or schema: 'create' adds it.` : 'The database cannot make one for it.';
      const message = `A search of ${search.model.name} reads every row, as it has no full-text index. ${remedy}`;
      this.#warnOnce({ code: 'SEARCH_WITHOUT_INDEX', message });
    }
  }

  #warnOnce(warning: Warning): void {
    if (!this.#warned.has(warning.message)) this.#database.warn(warning);
    this.#warned.add(warning.message);
  }

  #validate(differences: Differences, lacksBookkeeping: boolean): void {
    const { mismatches, indexes, objects, warnings } = differences;
    const tables = differences.tables.filter(({ name }) => !this.dropped.has(name));
    const views = new Map([...differences.views].filter(([{ name }]) => !this.dropped.has(name)));
    if (lacksBookkeeping) tables.push(this.#bookkeeping.table);
    refuseSchema([...mismatches, ...missingParts({ ...differences, tables, views })]);
    for (const { columns } of indexes.filter(({ unique }) => unique)) {
      const message = `${describeColumn(columns[0])} is declared unique, but has no unique index. schema: 'create' adds it.`;
      warnings.push({ code: 'MISSING_UNIQUE_INDEX', message });
    }
    for (const { label, unique } of objects.filter(({ kind, unique }) => unique || kind === 'check')) {
      const message = `The ${label} is missing. A migration or schema: 'create' adds it.`;
      warnings.push({ code: unique ? 'MISSING_UNIQUE_INDEX' : 'MISSING_CHECK', message });
    }
  }

  async #compare(execute: Execute, mapping: Mapping): Promise<[Inspection, Differences]> {
    const inspection = await inspect(this.#database, execute, mapping, this.#naming);
    if (!this.#readOnly) this.sideEffects = await findSideEffects(this.#database, execute, inspection);
    return [inspection, compare(this.#database.dialect, inspection)];
  }
}
