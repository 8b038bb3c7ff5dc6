// The select list of a query, and how its rows are read.
import { keyFromParts } from '@tsdo/core';
import { plainType, toDecimal, type Numeric, type Type } from '@tsdo/jdoql';
import type { Dialect } from '../adapter/contract.js';
import { decoderOf } from '../mapping/codecs.js';
import type { RowReader } from '../mapping/slots.js';
import { isNull, nullAsWhole, type Operand, type Part } from './operands.js';

/** A value as the SQL values that hold it. */
export interface Layout {
  readonly parts: readonly (Part & { readonly nullable: boolean })[];
  /** Takes the stored forms of the parts. An object is given by its key. */
  assemble(stored: unknown[]): unknown;
}

export function layoutOf(operand: Operand, declared: Type): Layout {
  const type = plainType(declared);
  const { nullable } = operand;
  if (type.kind !== 'embedded') {
    const parts = nullAsWhole(operand).parts.map((part) => ({ ...part, nullable }));
    return { parts, assemble: (stored) => (stored.includes(null) ? null : keyFromParts(stored)) };
  }
  const members = type.members.map((member, index) => layoutOf(operand.member!(index), member.type));
  const presence = {
    sql: `CASE WHEN ${isNull(operand)} THEN 0 ELSE 1 END`,
    type: { kind: 'int' } as const,
    nullable: false,
  };
  return {
    parts: [...(nullable ? [presence] : []), ...members.flatMap(({ parts }) => parts)],
    assemble: (stored) =>
      nullable && stored.shift() === 0
        ? null
        : members.map((each) => each.assemble(stored.splice(0, each.parts.length))),
  };
}

export function partReader(dialect: Dialect, { type, column, isUntyped }: Part, position: number): RowReader {
  if (isUntyped) return (row) => row[position];
  const decimal = (raw: unknown): unknown =>
    raw === null ? null : toDecimal((dialect.types.decimal.decode?.(raw as never) ?? raw) as Numeric);
  // A computed decimal has no scale that it must fit.
  const decode = column?.decode ?? (type.kind === 'decimal' ? decimal : decoderOf(dialect, type, 'a result'));
  return (row) => decode(row[position]);
}
