// What a model's change asks of the rows, where no column shows it.
import { isInRow, ownFields, withSubclasses, type ClassModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Table } from '../mapping/tables.js';
import type { Execute } from '../session/database.js';
import type { Plan } from './plan.js';
import type { TableChanges } from './table-changes.js';

export interface RowContext {
  readonly mapping: Mapping;
  readonly execute: Execute;
  readonly tables: ReadonlyMap<Table, TableChanges>;
  /** Whether an earlier migration holds a statement. If one is being written and none does, other databases need it. */
  readonly isWritten: ((sql: string) => boolean) | undefined;
}

/** These steps run after the renaming. */
export async function addRowSteps(plan: Plan, context: RowContext): Promise<void> {
  const { mapping, tables } = context;
  const models = [...mapping.models].filter((model) => tables.has(mapping.tableOf(model)));
  for (const model of models) await renameClass(plan, context, model);
  for (const model of models) await fillColumns(plan, context, model);
}

function literal({ dialect }: Mapping, column: Column, stored: unknown): string {
  return dialect.ddl.literal(column.encode(stored), column.type);
}

/** Asks about columns that exist already, by the names that they have now. */
async function hasRows(
  { mapping: { dialect }, execute, tables }: RowContext,
  columns: readonly Column[],
  condition: (names: string[]) => string,
): Promise<boolean> {
  const changes = tables.get(columns[0].table);
  if (!changes || !columns.every((column) => changes.kept.has(column))) return false;
  const names = changes.namesNow(columns).map((name) => dialect.quote(name));
  const { rows } = await execute(`SELECT COUNT(*) FROM ${dialect.quote(changes.match.name)} WHERE ${condition(names)}`);
  return Number(rows[0][0]) > 0;
}

async function renameClass(plan: Plan, context: RowContext, model: ClassModel): Promise<void> {
  const { mapping, isWritten } = context;
  const { table, discriminator, classes } = mapping.hierarchy(model);
  const former = model.renamedFrom;
  if (!discriminator || former === undefined || classes.some(({ name }) => name === former)) return;
  const [before, after] = [former, model.name].map((name) => literal(mapping, discriminator, name));
  const update = (from: string, to: string): string =>
    `UPDATE ${table.sql} SET ${discriminator.sql} = ${to} WHERE ${discriminator.sql} = ${from}`;
  const isDue =
    isWritten?.(`${discriminator.sql} = ${after} WHERE ${discriminator.sql} = ${before}`) === false ||
    (await hasRows(context, [discriminator], ([name]) => `${name} = ${before}`));
  if (isDue)
    plan.add(
      `Rename the class ${former} to ${model.name} in the rows of ${table.name}.`,
      update(before, after),
      update(after, before),
    );
}

async function fillColumns(plan: Plan, context: RowContext, model: ClassModel): Promise<void> {
  const { mapping, tables } = context;
  const { discriminator } = mapping.hierarchy(model);
  const table = mapping.tableOf(model);
  const changes = tables.get(table)!;
  const isShared = model.parent !== undefined && discriminator?.table === table;
  const classes = withSubclasses(model).flatMap(({ name, renamedFrom }) => [name, renamedFrom ?? []].flat());
  const isOfClass = (name: string): string =>
    `${name} IN (${classes.map((each) => literal(mapping, discriminator!, each)).join(', ')})`;

  for (const field of ownFields(model).filter(isInRow)) {
    const { columns, members, witness } = mapping.field(field);
    // An embedded value that could not be null before is there in every row.
    const isPresence = members?.every((member) => !member.columns.includes(witness!)) && changes.added.has(witness!);
    if (isPresence && columns.some((column) => changes.kept.has(column))) {
      plan.add([], `UPDATE ${table.sql} SET ${witness!.sql} = ${literal(mapping, witness!, true)}`, []);
    }
    // The columns of a subclass always take null, so making its field required changes none.
    const [column] = columns;
    if (!isShared || field.nullable || members || column.definition.default === undefined) continue;
    const condition = ([name, type]: string[]): string => `${name} IS NULL AND ${isOfClass(type)}`;
    if (!changes.changed.has(column) && !(await hasRows(context, [column, discriminator], condition))) continue;
    const value = literal(mapping, column, column.definition.default);
    const update = `UPDATE ${table.sql} SET ${column.sql} = ${value} WHERE ${condition([column.sql, discriminator.sql])}`;
    plan.add(`Give ${field.label} its default where it is null.`, update, []);
  }
}
