// What the DDL of every dialect has in common.
import { fromHex } from '@tsdo/spec/platform';
import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';
import type { ColumnShape } from './schema-dialect.js';

export type Family = 'text' | 'number' | 'day' | 'other';

const FAMILIES: Partial<Record<ScalarKind, Family>> = {
  string: 'text',
  text: 'text',
  enum: 'text',
  boolean: 'number',
  int: 'number',
  long: 'number',
  bigint: 'number',
  decimal: 'number',
  double: 'number',
  date: 'day',
  plainDate: 'day',
  plainDateTime: 'day',
};

/** The kinds of one family can be converted into each other. */
export function familyOf({ kind }: ScalarType): Family {
  return FAMILIES[kind] ?? 'other';
}

/** From narrow to wide. */
export const INTEGERS = ['int', 'long', 'bigint'];

/** Whether a column can be given the new type without touching its values. */
export function takesAsItIs(from: ScalarType, to: ScalarType): boolean {
  if (familyOf(from) === 'text' && familyOf(to) === 'text') return (to.length ?? Infinity) >= (from.length ?? Infinity);
  if (from.kind === 'date' && to.kind === 'date') return (to.precision ?? 3) >= (from.precision ?? 3);
  if (!from.unsigned !== !to.unsigned) return false;
  if (from.kind === to.kind && from.kind !== 'decimal') return (to.length ?? Infinity) >= (from.length ?? Infinity);
  return INTEGERS.includes(from.kind) && INTEGERS.indexOf(to.kind) >= INTEGERS.indexOf(from.kind);
}

export function isWidening(from: ScalarType, to: ScalarType): boolean {
  if (from.kind !== 'decimal' || to.kind !== 'decimal') return takesAsItIs(from, to);
  return to.scale! >= from.scale! && to.precision! - to.scale! >= from.precision! - from.scale!;
}

/** What follows a column's name in its definition. */
export function columnClauses({ sqlType, default: byDefault, nullable }: ColumnShape): string {
  return `${sqlType}${byDefault === undefined ? '' : ` DEFAULT ${byDefault}`}${nullable ? '' : ' NOT NULL'}`;
}

/** The value of a default that is a standard literal, as `LiveColumn.constant` has it. */
export function constantOf(sql: string): string | Uint8Array | undefined {
  if (/^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|true|false)$/i.test(sql)) return sql.toLowerCase();
  if (/^x'[\da-f]*'$/i.test(sql)) return fromHex(sql.slice(2, -1));
  return /^'((?:[^']|'')*)'$/.exec(sql)?.[1].replaceAll(`''`, `'`);
}

/** The type for a column of exact numbers. Without a precision it is the widest. */
export function decimalType(precision = 65, scale = precision === 65 ? 30 : 0): ScalarType | undefined {
  return precision <= 65 && scale >= 0 && scale <= Math.min(30, precision)
    ? { kind: 'decimal', precision, scale }
    : undefined;
}
