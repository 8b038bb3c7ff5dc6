// How the values of a query look in SQL.
import { JSON_MEMBER, plainType, type Expression, type ExpressionOf, type Type } from '@tsdo/jdoql';
import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';
import { sqlTypeOf } from '../mapping/codecs.js';
import type { SlotMapping } from '../mapping/slots.js';
import type { Column } from '../mapping/tables.js';
import type { From, ObjectAlias } from '../read/aliases.js';

export const TRUE = '1 = 1';
export const FALSE = '1 = 0';

/** One SQL value. */
export interface Part {
  readonly sql: string;
  readonly type: ScalarType;
  /** The column that its values come from, which knows how they are bound and read. */
  readonly column?: Column;
  /** Set for an SQL fragment of no known type, which is read as the column of an SQL query is. */
  readonly isUntyped?: boolean;
}

export interface Operand {
  /** A value has one, and an object those of its key. An embedded value has some that are null exactly when it is. */
  readonly parts: readonly Part[];
  readonly nullable: boolean;
  /** For an embedded value. */
  readonly member?: (index: number) => Operand;
  /** The clause that an object's row is joined to when it is needed. Default: the innermost. */
  readonly from?: From;
  row?: ObjectAlias;
  /** For a cast: the object that was cast, and the condition that it fits. */
  readonly cast?: { readonly operand: Operand; readonly fits: string };
  /** The fields that were read, so that each reference is joined once. */
  fields?: Map<unknown, Operand>;
}

/** The types of the SQL values that stand for a value or an object. */
export function partTypes(type: Type): ScalarType[] {
  const plain = plainType(type);
  if (plain.kind === 'object') return plain.model.keyParts.map((part) => sqlTypeOf(part.type));
  // No dialect reads or sorts an int in a way of its own.
  if (plain.kind === 'unknown') return [{ kind: 'int' }];
  return [plain.kind === 'null' || plain === JSON_MEMBER ? { kind: 'text' } : sqlTypeOf(plain as ScalarType)];
}

export function computed(sql: string, type: Type, nullable: boolean): Operand {
  const [own] = partTypes(type);
  if (type.kind === 'unknown') return { parts: [{ sql, type: own, isUntyped: true }], nullable };
  // What is computed may pass the safe integers, and must not be rounded on its way out.
  const isWhole = own.kind === 'int' || own.kind === 'long';
  return { parts: [{ sql, type: isWhole ? { kind: 'bigint' } : own }], nullable };
}

export function columnParts(columns: readonly Column[], sqlOf: (column: Column) => string): Part[] {
  return columns.map((column) => ({ sql: sqlOf(column), type: column.type, column }));
}

export function rowOperand(row: ObjectAlias): Operand {
  return { parts: columnParts(row.hierarchy.key.columns, row.column), nullable: false, from: row.from, row };
}

/** What a field, member or element holds. `holder` is null when that which holds it is. */
export function slotOperand(
  slot: SlotMapping,
  sqlOf: (column: Column) => string,
  nullable: boolean,
  holder: Pick<Operand, 'parts' | 'from'>,
): Operand {
  const { members, witness, columns } = slot;
  if (!members) return { parts: columnParts(columns, sqlOf), nullable, from: holder.from };
  const parts = witness ? columnParts([witness], sqlOf) : holder.parts;
  const member = (index: number): Operand => {
    const mayBeNull = nullable || members[index].columns.some(({ definition }) => definition.nullable);
    return slotOperand(members[index], sqlOf, mayBeNull, { parts });
  };
  return { parts, nullable, member };
}

/** The same value with each of its parts changed, and nothing kept that leads to its row. */
export function mapParts(operand: Operand, change: (part: Part) => string, nullable = operand.nullable): Operand {
  const { parts, member } = operand;
  return {
    parts: parts.map((part) => ({ ...part, sql: change(part) })),
    nullable,
    member: member && ((index) => mapParts(member(index), change, nullable || member(index).nullable)),
  };
}

/** The same with all its parts null if one is. A null reference may share some of its columns with other fields. */
export function nullAsWhole(operand: Operand): Operand {
  if (!operand.nullable || operand.parts.length < 2 || operand.member) return operand;
  return mapParts(operand, ({ sql }) => `CASE WHEN ${isNotNull(operand)} THEN ${sql} END`);
}

export function sqlOf({ parts }: Operand): string[] {
  return parts.map(({ sql }) => sql);
}

export function isNull(operand: Operand): string {
  return operand.nullable
    ? joined(
        sqlOf(operand).map((sql) => `${sql} IS NULL`),
        'OR',
      )
    : FALSE;
}

export function isNotNull(operand: Operand): string {
  return operand.nullable
    ? joined(
        sqlOf(operand).map((sql) => `${sql} IS NOT NULL`),
        'AND',
      )
    : TRUE;
}

/** Databases limit the depth of an expression, and a flat chain is as deep as it is long. */
export function joined(terms: readonly string[], operator: 'AND' | 'OR' | '*'): string {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  const parts =
    terms.length <= 8 ? terms : [joined(terms.slice(0, half), operator), joined(terms.slice(half), operator)];
  return `(${parts.join(` ${operator} `)})`;
}

export interface Condition {
  readonly sql: string;
  readonly nullable: boolean;
}

export function isGiven(expression: Expression): expression is ExpressionOf<'literal' | 'parameter'> {
  return expression.kind === 'literal' || expression.kind === 'parameter';
}

/** The kind of the first SQL value that stands for a value. */
export const kindOf = (type: Type): ScalarKind => partTypes(type)[0].kind;
