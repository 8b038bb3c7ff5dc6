// Turns the assignments of an update into the new values of columns.
import { exactValue } from '@tsdo/core';
import type { Assignment } from '@tsdo/jdoql';
import { QueryError, ValidationError } from '@tsdo/spec';
import { isInRow, unconverted, withSubclasses, type EmbeddedType, type Slot, type ValueType } from '@tsdo/spec/spi';
import type { SlotMapping } from '../mapping/slots.js';
import type { Column } from '../mapping/tables.js';
import { isNotNull, type Operand, type Part } from '../query/operands.js';
import { partReader } from '../query/results.js';
import type { ObjectAlias } from '../read/aliases.js';
import { flattened } from '../read/key-lists.js';
import { typedPlaceholder } from '../read/parameters.js';
import { exactSql, laterInstant, type Failures } from './exactness.js';
import type { ColumnValue } from './row-list.js';
import type { Candidates, Statements } from './statements.js';

/** A column, with what the model allows in it. */
interface Target {
  readonly column: Column;
  readonly nullable: boolean;
  readonly label: string;
}

export class ColumnValues {
  readonly #statements: Statements;
  readonly #failures: Failures;

  constructor(statements: Statements, failures: Failures) {
    this.#statements = statements;
    this.#failures = failures;
  }

  /** The values that the query assigns, and the next version. */
  of(candidates: Candidates): ColumnValue[] {
    const { query, keepsVersions } = this.#statements.request;
    const values = query.assignments.flatMap((assignment, i) => this.#assigned(assignment, i, candidates));
    return keepsVersions ? values : [...values, ...nextVersion(this.#statements, candidates.objects)];
  }

  #assigned(assignment: Assignment, index: number, { translator, objects }: Candidates): ColumnValue[] {
    const { context, request } = this.#statements;
    const { field, members, slot, value } = assignment;
    let mapping = context.mapping.field(field);
    let holder: Slot = field;
    let optional: { holder: Slot; witness: Column } | undefined;
    for (const member of members) {
      if (holder.nullable) optional = { holder, witness: mapping.witness! };
      holder = (holder.type as EmbeddedType).members[member];
      mapping = mapping.members![member];
    }
    this.#refuseShared(assignment, mapping);
    const constant = request.constants[index];
    const values =
      constant === undefined
        ? this.#computed(slot, mapping, translator.operand(value))
        : flattened(mapping, constant).map((stored, i) => this.#constant(mapping.columns[i], stored));
    if (!optional) return values;
    const message = `${slot.label} cannot be set where ${optional.holder.label} is null. Leave those objects out, or set the whole value.`;
    return values.map((each) => this.#requiring(each, objects, optional.witness, message));
  }

  #refuseShared({ field }: Assignment, { columns }: SlotMapping): void {
    const { mapping } = this.#statements.context;
    const other = withSubclasses(field.owner)
      .flatMap(({ fields }) => fields)
      .find((each) => each !== field && isInRow(each) && mapping.field(each)?.columns.some((c) => columns.includes(c)));
    if (other)
      throw new QueryError(`${field.label} shares a column with ${other.label}, so only its objects can change it.`);
  }

  #constant(column: Column, stored: unknown): ColumnValue {
    const { context, parameters } = this.#statements;
    const sql = parameters.raw(column.encodeToStore(stored), (position) =>
      typedPlaceholder(context.dialect, position, column.type),
    );
    return { column, sql, select: () => () => stored };
  }

  #computed({ type, nullable, label }: Slot, { columns, members }: SlotMapping, operand: Operand): ColumnValue[] {
    if (!members) return columns.map((column, i) => this.#exact({ column, nullable, label }, operand.parts[i]));
    const values = (unconverted(type as ValueType) as EmbeddedType).members.flatMap((member, i) =>
      this.#computed({ ...member, nullable: nullable || member.nullable }, members[i], operand.member!(i)),
    );
    if (values.length === columns.length) return values;
    const sql = `CASE WHEN ${isNotNull(operand)} THEN ${this.#statements.context.dialect.query.boolean(true)} END`;
    return [...values, this.#exact({ column: columns.at(-1)!, nullable, label }, { sql, type: { kind: 'boolean' } })];
  }

  #exact({ column, nullable, label }: Target, part: Part): ColumnValue {
    const { context } = this.#statements;
    const { type } = column;
    return {
      column,
      sql: exactSql(this.#statements, this.#failures, { column, nullable, label }, part),
      select(selection) {
        const read = partReader(context.dialect, part, selection.add(part.sql, part.type));
        return (row) => exactValue({ type, nullable, label }, read(row));
      },
    };
  }

  /** The same value, where the embedded value that holds it is not null. */
  #requiring(value: ColumnValue, objects: ObjectAlias, witness: Column, message: string): ColumnValue {
    const { column, sql } = value;
    const present = objects.column(witness);
    const fail = this.#failures.condition(message);
    return {
      column,
      sql:
        sql && fail && `CASE WHEN ${present} IS NOT NULL THEN ${sql} WHEN ${fail} THEN ${objects.column(column)} END`,
      select(selection) {
        const position = selection.add(present, witness.type);
        const read = value.select(selection);
        return (row) => {
          if (row[position] === null) throw new ValidationError(message);
          return read(row);
        };
      },
    };
  }
}

/** The raised version of objects, if their class has one. */
export function nextVersion({ context, bindings }: Statements, objects: ObjectAlias): ColumnValue[] {
  const { version: column, root } = objects.hierarchy;
  if (!column) return [];
  const { type } = column;
  const stored = objects.column(column);
  const now = root.version.strategy === 'timestamp' ? Date.now() : undefined;
  const sql =
    now === undefined
      ? `${stored} + 1`
      : laterInstant(context.dialect, column)?.(
          stored,
          bindings.part(type, () => now, '', { sql: '', type, column }).sql,
        );
  const select: ColumnValue['select'] = (selection) => {
    const position = selection.add(stored, type);
    return (row) => Math.max(now ?? 0, (column.decode(row[position]) as number) + 1);
  };
  return [{ column, sql, select }];
}
