// The columns of a subclass in a shared table, and those of an optional embedded value, take null whatever their fields
// say. So the database neither fills nor guards them, and a migration has to.
import { unconverted, withSubclasses, type ClassModel, type Slot } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { SlotMapping } from '../mapping/slots.js';
import { storedSlots } from '../mapping/stored-slots.js';
import type { Column, Table } from '../mapping/tables.js';
import { literal } from '../schema/ddl.js';
import type { Execute } from '../session/database.js';
import type { Plan } from './plan.js';
import { countingSql, hasRows, type Condition } from './row-conditions.js';
import type { TableChanges } from './table-changes.js';

/** The rows in which a required column must have a value. Undefined if there are none, or the column sees to it. */
type Scope = (column: Column) => Condition | undefined;

const anyNotNull =
  (columns: readonly Column[]): Condition =>
  (sqlOf) =>
    `(${columns.map((column) => `${sqlOf(column)} IS NOT NULL`).join(' OR ')})`;

/** For the fields that the class itself declares. */
export async function addOptionalColumnSteps(
  plan: Plan,
  { mapping, execute, tables }: { mapping: Mapping; execute: Execute; tables: ReadonlyMap<Table, TableChanges> },
  model: ClassModel,
): Promise<void> {
  for (const { slot, mapped, inRow } of storedSlots(mapping, model)) {
    const changes = tables.get(mapped.columns[0].table);
    const scope: Scope = () => (inRow ? ofSubclass(mapping, tables, model) : undefined);
    if (changes) await new OptionalColumns(plan, mapping.dialect, execute, changes).add(slot, mapped, scope);
  }
}

function ofSubclass(
  mapping: Mapping,
  tables: ReadonlyMap<Table, TableChanges>,
  model: ClassModel,
): Condition | undefined {
  const { discriminator } = mapping.hierarchy(model);
  if (!model.parent || !discriminator || !tables.get(mapping.tableOf(model))?.kept.has(discriminator)) return undefined;
  const names = withSubclasses(model).flatMap(({ name, renamedFrom }) => [name, renamedFrom ?? []].flat());
  const list = names.map((name) => literal(mapping.dialect, discriminator, name)).join(', ');
  return (sqlOf) => `${sqlOf(discriminator)} IN (${list})`;
}

class OptionalColumns {
  readonly #plan: Plan;
  readonly #dialect: Dialect;
  readonly #execute: Execute;
  readonly #changes: TableChanges;

  constructor(plan: Plan, dialect: Dialect, execute: Execute, changes: TableChanges) {
    this.#plan = plan;
    this.#dialect = dialect;
    this.#execute = execute;
    this.#changes = changes;
  }

  async add(slot: Slot, mapped: SlotMapping, scope: Scope): Promise<void> {
    const type = slot.type.kind === 'object' ? undefined : unconverted(slot.type);
    if (type?.kind !== 'embedded') return slot.nullable ? undefined : this.#require(slot, mapped.witness!, scope);
    const inner: Scope = slot.nullable ? (column) => this.#havingValue(mapped, column) : scope;
    for (const [i, member] of type.members.entries()) await this.add(member, mapped.members![i], inner);
    if (slot.nullable) this.#keepPresence(slot, mapped);
  }

  /** Gives the nulls of a required field its default, or refuses them. */
  async #require({ label }: Slot, column: Column, scope: Scope): Promise<void> {
    const { added, changed, match } = this.#changes;
    const { nullable, generated, default: byDefault } = column.definition;
    const isAdded = added.has(column);
    const inScope = nullable && !generated && !(isAdded && byDefault !== undefined) && scope(column);
    if (!inScope) return;
    const lacksValue: Condition = isAdded ? inScope : (sqlOf) => `${sqlOf(column)} IS NULL AND ${inScope(sqlOf)}`;
    const sql = countingSql(this.#dialect, this.#changes, lacksValue);
    // Where no column shows the change, only the rows do.
    if (!isAdded && !changed.has(column) && !(await hasRows(this.#execute, sql))) return;
    if (byDefault === undefined) {
      const remedy = isAdded ? 'Give it a default' : `Fill the column ${column.name}, give the field a default`;
      const counts = `rows of ${match.name} without a value for the required ${label}. ${remedy}, or make it nullable`;
      this.#plan.checks.up.push({ kind: 'obstacle', counts, sql });
    } else {
      const value = literal(this.#dialect, column, byDefault);
      this.#update(`Give ${label} its default where it is null.`, column, value, lacksValue);
    }
  }

  /** The rows that have an embedded value, as far as the columns beside that of one member tell. */
  #havingValue({ columns, witness }: SlotMapping, member: Column): Condition | undefined {
    const { kept, added, changed } = this.#changes;
    const others = columns.filter((column) => column !== member && kept.has(column));
    if (others.includes(witness!)) return anyNotNull([witness!]);
    const change = changed.get(member);
    const isNewWitness = added.has(member) || change?.before.default !== change?.after.default;
    // `schema: 'create'` gives a new column's default to the rows without a value too.
    const telling = others.filter(({ definition }) => isNewWitness || definition.default === undefined);
    return telling.length > 0 ? anyNotNull(telling) : undefined;
  }

  /** New columns must neither hide a value that is there, nor fill a part of one that is not. */
  #keepPresence({ label }: Slot, { columns, members, witness }: SlotMapping): void {
    const { kept, added } = this.#changes;
    const old = columns.filter((column) => kept.has(column));
    if (old.length > 0 && added.has(witness!) && members!.every((member) => !member.columns.includes(witness!))) {
      const change = `Keep ${label} where one of its members has a value. Elsewhere it is null.`;
      this.#update(change, witness!, literal(this.#dialect, witness!, true), anyNotNull(old));
    }
    for (const column of columns) {
      if (column !== witness && added.has(column) && column.definition.default !== undefined)
        this.#update([], column, 'NULL', (sqlOf) => `${sqlOf(witness!)} IS NULL`);
    }
  }

  #update(change: string | [], { table, sql }: Column, value: string, condition: Condition): void {
    this.#plan.add(change, `UPDATE ${table.sql} SET ${sql} = ${value} WHERE ${condition((each) => each.sql)}`, []);
  }
}
