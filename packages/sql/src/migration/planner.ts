import type { LiveForeignKey, LiveIndex, LiveObject, LiveTable, TableDetails } from '../adapter/contract.js';
import { inSchema, qualify, splitName } from '../adapter/qualified-names.js';
import type { Naming, Table } from '../mapping/tables.js';
import { Ledger, tableEntry, viewEntry, type Entry } from '../schema/bookkeeping.js';
import {
  addForeignKey,
  alterTable,
  columnShape,
  createIndex,
  createTable,
  createView,
  dropForeignKey,
  keyShape,
  objectStatements,
  schemasOf,
  tableShape,
  tableStatements,
  type TableShape,
} from '../schema/ddl.js';
import { readersFirst } from '../schema/drop.js';
import { describeObjects, type Inspection } from '../schema/inspection.js';
import type { Database, Execute } from '../session/database.js';
import { addAlterSteps, addColumnChecks, addRebuildStep, onlyAddsPlainColumns } from './column-steps.js';
import { createEnumTypes, dropEnumTypes } from './enum-steps.js';
import { addObjects, dropObjects, isPartOf, leftOversOf } from './object-steps.js';
import { Plan } from './plan.js';
import { addRowSteps, type RowContext } from './row-steps.js';
import { TableChanges } from './table-changes.js';

/** Works out the steps that give a database the tables of a mapping. It changes nothing. */
export async function planMigration(
  database: Database,
  execute: Execute,
  inspection: Inspection,
  naming: Naming,
  isWritten?: RowContext['isWritten'],
): Promise<Plan> {
  const { introspector } = database;
  const { mapping, ledger = new Ledger(), matches, home } = inspection;
  const fullName = (name: string): string => inSchema(home, name);
  const mapped = [...matches.values()].map(({ name }) => name);
  const inUse = new Set(mapped.map(fullName));
  const unmapped = [...ledger.made('table'), ...ledger.made('view')].filter((name) => !inUse.has(fullName(name)));
  const leftOver =
    unmapped.length > 0 ? await introspector.describeTables(execute, unmapped) : new Map<string, LiveTable>();
  const existing = [...mapped, ...leftOver.keys()];
  const details =
    existing.length > 0 ? await introspector.describeDetails(execute, existing) : new Map<string, TableDetails>();
  const objects = await describeObjects(database, execute, existing);

  const planner = new Planner(naming, { ...inspection, ledger }, leftOver, details, objects);
  planner.changeTables();
  await addRowSteps(planner.plan, { mapping, execute, tables: planner.tables, isWritten });
  for (const changes of planner.tables.values()) addObjects(planner.plan, naming.dialect, changes);
  planner.changeViews();
  return planner.plan;
}

const describeIndex = (table: string, { columns, unique }: LiveIndex): string =>
  `the ${unique ? 'unique ' : ''}index on ${table} (${columns.join(', ')})`;
const describeKey = (table: string, { columns, targetTable }: LiveForeignKey): string =>
  `the foreign key from ${table} (${columns.join(', ')}) to ${targetTable}`;

/** Puts the steps in an order that every database takes. Going down, they are undone from last to first. */
class Planner {
  readonly plan = new Plan();
  readonly tables = new Map<Table, TableChanges>();
  readonly #naming: Naming;
  readonly #inspection: Inspection & { ledger: Ledger };
  /** What TSDO made, and the model no longer has. */
  readonly #leftOver: ReadonlyMap<string, LiveTable>;
  readonly #details: ReadonlyMap<string, TableDetails>;
  readonly #objects: ReadonlyMap<string, LiveObject[]>;

  constructor(
    naming: Naming,
    inspection: Inspection & { ledger: Ledger },
    leftOver: Map<string, LiveTable>,
    details: Map<string, TableDetails>,
    objects: ReadonlyMap<string, LiveObject[]>,
  ) {
    this.#naming = naming;
    this.#inspection = inspection;
    this.#leftOver = leftOver;
    this.#details = details;
    this.#objects = objects;
    for (const [table, match] of inspection.matches) {
      if (!table.isView && match.live.kind === 'table')
        this.tables.set(
          table,
          new TableChanges(naming, match, details.get(match.name)!, objects.get(match.name) ?? []),
        );
    }
  }

  changeTables(): void {
    const { plan, tables } = this;
    const { dialect } = this.#naming;
    const { mapping, matches } = this.#inspection;
    const altersKeys = !dialect.ddl.rebuildTable;
    const existing = [...tables.values()].map((changes) => ({
      changes,
      ...changes.match,
      keys: changes.foreignKeys(tables),
    }));
    const doomed = [...this.#leftOver].filter(([, { kind }]) => kind === 'table');
    const created = mapping.tables.filter((table) => !matches.has(table));

    this.#createSchemas();
    const newColumns = created.flatMap(({ columns }) => columns);
    const retyped = existing.flatMap(({ changes: { added, changed } }) => [
      ...added.keys(),
      ...[...changed].flatMap(([column, { after }]) => (after.sqlType === column.sqlType ? column : [])),
    ]);
    createEnumTypes(plan, dialect, this.#inspection, [...newColumns, ...retyped]);
    if (altersKeys) {
      for (const { name, keys } of existing)
        for (const key of keys.dropped) this.#dropKey(name, key, `Drop ${describeKey(name, key)}.`);
      for (const [name] of doomed) for (const key of this.#details.get(name)!.foreignKeys) this.#dropKey(name, key, []);
    }
    for (const { name, live, changes } of existing) {
      dropObjects(plan, dialect, changes);
      for (const index of changes.droppedIndexes) {
        const [create, drop] = this.#indexStatements({ ...live, name }, index);
        plan.add(`Drop ${describeIndex(name, index)}.`, drop, create);
      }
    }
    for (const [name, live] of doomed) this.#dropTable(name, live);
    for (const { changes, keys } of existing) {
      addColumnChecks(plan, this.#naming, changes);
      const changesKeys = keys.dropped.length + keys.added.length > 0;
      if (altersKeys || (!changesKeys && onlyAddsPlainColumns(changes))) addAlterSteps(plan, this.#naming, changes);
      else this.#rebuild(changes, keys);
    }
    const remaining = existing.flatMap(({ changes }) => [...changes.kept.values(), ...changes.added.values()]);
    dropEnumTypes(
      plan,
      dialect,
      this.#inspection,
      [...existing.map(({ live }) => live), ...this.#leftOver.values()].flatMap(({ columns }) => columns),
      [...remaining, ...newColumns].map(({ sqlType }) => sqlType),
    );
    for (const changes of tables.values()) this.#rename(changes);
    for (const table of created) this.#createTable(table);
    for (const { table, changes } of existing) {
      for (const index of changes.addedIndexes)
        plan.add(
          `Add ${describeIndex(table.name, index)}.`,
          ...this.#indexStatements(tableShape(dialect, table), index),
        );
    }
    if (altersKeys) {
      for (const {
        table: { name },
        keys,
      } of existing)
        for (const key of keys.added) this.#addKey(name, key, `Add ${describeKey(name, key)}.`);
      for (const { name, foreignKeys } of created) for (const key of foreignKeys) this.#addKey(name, keyShape(key), []);
    }
  }

  /** A view holds on to the columns that it reads, so all of TSDO's are made anew around any change to them. */
  changeViews(): void {
    const { plan } = this;
    const { dialect } = this.#naming;
    const { views, matches, ledger, bookkeeping } = this.#inspection;
    const existing = ledger.made('view').filter((name) => this.#details.has(name));
    const isDue = ([view, select]: [Table, string | undefined]): boolean =>
      select !== undefined && (!matches.has(view) || ledger.isOutdated(view.name, select));
    const isGone = (name: string): boolean => this.#leftOver.has(name);
    const disturbs =
      existing.some(isGone) ||
      [...views].some((each) => isDue(each) && matches.has(each[0])) ||
      (plan.steps.length > 0 && existing.length > 0);
    const dropped = disturbs
      ? readersFirst(
          existing.filter((name) => isGone(name) || [...views].some(([view, select]) => view.name === name && select)),
          this.#details,
        )
      : [];
    const forget = (name: string): string => bookkeeping.deletion(`view:${name}`);
    plan.steps.unshift(
      ...dropped.map((name) => ({
        changes: isGone(name) ? [`Drop the view ${name}.`] : [],
        up: [`DROP VIEW ${dialect.quote(name)}`, forget(name)],
        down: [
          this.#details.get(name)!.definition!,
          bookkeeping.insertion([`view:${name}`, ledger.get(`view:${name}`)!]),
        ],
      })),
    );
    for (const [view, select] of views) {
      if (select === undefined || (matches.has(view) && !dropped.includes(view.name))) continue;
      const change = isDue([view, select])
        ? `${matches.has(view) ? 'Replace' : 'Create'} the view ${view.name} (${view.label}).`
        : [];
      const entry = this.#noting(viewEntry(view.name, select), !dropped.includes(view.name));
      plan.add(change, [createView(view, select), ...entry], [`DROP VIEW ${view.sql}`, forget(view.name)]);
    }
  }

  /** A schema that this database has may be missing from the next. Going down leaves it, as others may use it too. */
  #createSchemas(): void {
    const { mapping, matches, views, missingSchemas } = this.#inspection;
    const isInPlace = (table: Table): boolean => matches.get(table)?.name === table.name;
    const inUse = schemasOf([...matches.keys()].filter(isInPlace));
    for (const schema of schemasOf([...mapping.tables, ...views.keys()]).filter((each) => !inUse.includes(each))) {
      const change = missingSchemas.includes(schema) ? `Create the schema ${schema}.` : [];
      this.plan.add(change, this.#naming.dialect.ddl.schemas!.create(schema), []);
    }
  }

  /** A row may be there already, for something that was dropped by hand. */
  #noting(entry: Entry, mayBeThere = true): string[] {
    const { bookkeeping, ledger } = this.#inspection;
    return [
      ...(mayBeThere && ledger.has(entry[0]) ? [bookkeeping.deletion(entry[0])] : []),
      bookkeeping.insertion(entry),
    ];
  }

  #forgetting(table: string): string {
    return this.#inspection.bookkeeping.deletion(tableEntry(table)[0]);
  }

  #indexStatements(table: TableShape, index: LiveIndex): [create: string, drop: string] {
    const { dialect } = this.#naming;
    return [
      createIndex(dialect, table, index),
      dialect.ddl.dropIndex?.(dialect.quote(table.name), dialect.quote(index.name)) ??
        `DROP INDEX ${dialect.quote(qualify(splitName(table.name)[0], index.name))}`,
    ];
  }

  #addKey(table: string, key: LiveForeignKey, change: string | []): void {
    const { dialect } = this.#naming;
    this.plan.add(change, addForeignKey(dialect, table, key), dropForeignKey(dialect, table, key));
  }

  #dropKey(table: string, key: LiveForeignKey, change: string | []): void {
    const { dialect } = this.#naming;
    this.plan.add(change, dropForeignKey(dialect, table, key), addForeignKey(dialect, table, key));
  }

  #countRows(table: string): { kind: 'loss'; counts: string; sql: string } {
    const sql = `SELECT COUNT(*) FROM ${this.#naming.dialect.quote(table)}`;
    return { kind: 'loss', counts: `rows of the table ${table}, which is dropped`, sql };
  }

  #createTable(table: Table): void {
    const { dialect } = this.#naming;
    const { name, label, sql } = table;
    const leftOvers = table.objects.flatMap((object) => leftOversOf(objectStatements(dialect, object)));
    const up = [...tableStatements(dialect, table), ...this.#noting(tableEntry(name))];
    this.plan.add(`Create the table ${name} (${label}).`, up, [
      `DROP TABLE ${sql}`,
      ...leftOvers,
      this.#forgetting(name),
    ]);
    this.plan.checks.down.push(this.#countRows(name));
  }

  #dropTable(name: string, live: LiveTable): void {
    const { dialect } = this.#naming;
    const { definition, dependents } = this.#details.get(name)!;
    const shape = { ...live, name };
    const objects = this.#objects.get(name) ?? [];
    const down = [
      ...(dependents
        ? [definition!, ...dependents.flatMap((each) => (isPartOf(objects, each.name) ? [] : each.definition))]
        : [createTable(dialect, shape, []), ...live.indexes.map((index) => createIndex(dialect, shape, index))]),
      ...objects.flatMap(({ create }) => create),
    ];
    const up = [`DROP TABLE ${dialect.quote(name)}`, ...objects.flatMap(leftOversOf), this.#forgetting(name)];
    this.plan.add(`Drop the table ${name}.`, up, [...down, ...this.#noting(tableEntry(name), false)]);
    this.plan.checks.up.push({ ...this.#countRows(name), isDrop: true });
  }

  #rebuild(changes: TableChanges, { dropped, added }: ReturnType<TableChanges['foreignKeys']>): void {
    const { name, table } = changes.match;
    const underOldNames = ({ name: keyName }: LiveForeignKey): LiveForeignKey => {
      const key = table.foreignKeys.find((each) => each.name === keyName)!;
      const target = this.tables.get(key.target);
      const targetNames = target && {
        targetTable: target.match.name,
        targetColumns: target.namesNow(key.target.primaryKey),
      };
      return { ...keyShape(key), columns: changes.namesNow(key.columns), ...targetNames };
    };
    addRebuildStep(this.plan, this.#naming, changes, {
      dropped,
      added: added.map(underOldNames),
      changes: [
        ...dropped.map((key) => `Drop ${describeKey(name, key)}.`),
        ...added.map((key) => `Add ${describeKey(table.name, key)}.`),
      ],
    });
  }

  #rename(changes: TableChanges): void {
    const { dialect } = this.#naming;
    const { home } = this.#inspection;
    const { name, table, isOwn } = changes.match;
    if (name !== table.name) {
      const rename = (from: string, to: string): string[] => [
        ...([from, to].some((each) => splitName(each)[0] !== undefined)
          ? dialect.ddl.schemas!.moveTable(from, to, home!)
          : [alterTable(dialect, from, `RENAME TO ${dialect.quote(to)}`)]),
        ...(isOwn ? [this.#forgetting(from), ...this.#noting(tableEntry(to), to !== name)] : []),
      ];
      this.plan.add(
        `Rename the table ${name} to ${table.name} (${table.label}).`,
        rename(name, table.name),
        rename(table.name, name),
      );
    }
    for (const column of changes.renamed) {
      const shape = changes.kept.get(column) ?? changes.added.get(column)!;
      // Where renaming states the column again, the model knows its default more exactly than the catalogue may.
      const byDefault = columnShape(dialect, column).default ?? shape.default;
      const rename = (from: string, to: string): string =>
        dialect.ddl.renameColumn?.(table.sql, { ...shape, name: from, default: byDefault }, dialect.quote(to)) ??
        alterTable(dialect, table.name, `RENAME COLUMN ${dialect.quote(from)} TO ${dialect.quote(to)}`);
      const change = `Rename the column ${table.name}.${shape.name} to ${column.name} (${column.definition.label}).`;
      this.plan.add(
        changes.kept.has(column) ? change : [],
        rename(shape.name, column.name),
        rename(column.name, shape.name),
      );
    }
  }
}
