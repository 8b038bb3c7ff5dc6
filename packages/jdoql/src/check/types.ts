import { unconverted, type ScalarKind } from '@tsdo/spec/spi';
import type { Expression, Operator, Type } from '../tree.js';

export const NULL: Type = { kind: 'null' };
export const BOOLEAN: Type = { kind: 'boolean' };
export const TEXT: Type = { kind: 'text' };
export const LONG: Type = { kind: 'long' };
export const DOUBLE: Type = { kind: 'double' };
/** A member or element of JSON. It is told from a whole JSON field by identity, and SQL holds it as text. */
export const JSON_MEMBER: Type = { kind: 'json' };
export const UNKNOWN: Type = { kind: 'unknown' };

/** From the narrowest. */
const NUMBERS: readonly string[] = ['int', 'long', 'bigint', 'double', 'decimal'];

export type PlainType = Exclude<Type, { kind: 'converted' }>;

/** The type that is left when converters are taken off. */
export function plainType(type: Type): PlainType {
  return type.kind === 'converted' ? unconverted(type) : type;
}

export type Family =
  Exclude<PlainType['kind'], 'string' | 'enum' | 'int' | 'long' | 'bigint' | 'double' | 'decimal'> | 'number';

/** Values can be compared within a family. */
export function familyOf(type: Type): Family {
  const { kind } = plainType(type);
  return NUMBERS.includes(kind) ? 'number' : kind === 'string' || kind === 'enum' ? 'text' : (kind as Family);
}

export function isInteger(type: Type): boolean {
  return NUMBERS.slice(0, 3).includes(plainType(type).kind);
}

/** The type that Java's promotion gives. The scale of a decimal is the least that a result shows. */
export function promoted(a: Type, b: Type): Type {
  const kind = NUMBERS[Math.max(1, ...[a, b].map((type) => NUMBERS.indexOf(plainType(type).kind)))] as ScalarKind;
  if (kind !== 'decimal') return { kind };
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return { kind, scale, precision: scale + Math.max(wholeDigits(a), wholeDigits(b)) };
}

export function scaleOf(type: Type): number {
  const plain = plainType(type);
  return plain.kind === 'decimal' ? (plain.scale ?? 0) : 0;
}

function wholeDigits(type: Type): number {
  const plain = plainType(type);
  return plain.kind === 'decimal' && plain.precision ? plain.precision - scaleOf(plain) : 0;
}

const TYPE_WORDS: Partial<Record<PlainType['kind'], string>> = {
  null: 'null',
  text: 'a string',
  enum: 'an enum',
  int: 'a whole number',
  long: 'a whole number',
  double: 'a number',
  date: 'a Date',
  uuid: 'a UUID',
  bytes: 'a byte array',
  json: 'JSON',
  unknown: 'an SQL fragment',
};

/** Such as `a string`. */
export function describeType(type: Type): string {
  const plain = plainType(type);
  if (plain.kind === 'object') return `${plain.asId ? 'an id' : 'an instance'} of ${plain.model.name}`;
  if (plain.kind === 'embedded') return `an instance of ${plain.name}`;
  if (plain.kind === 'opaque')
    return plain.shape.kind === 'other' ? 'an object of no known kind' : `a ${plain.shape.kind}`;
  return TYPE_WORDS[plain.kind] ?? `a ${plain.kind}`;
}

/** Names a parameter or field where it can, such as `Topic.title (a string)`. */
export function describe(expression: Expression): string {
  const type = describeType(expression.type);
  if (expression.kind === 'parameter') return `the ${expression.use.argument.label} (${type})`;
  return expression.kind === 'field' ? `${expression.field.label} (${type})` : type;
}

export function literal(stored: unknown, type: Type): Expression {
  return { kind: 'literal', stored, type };
}

export function isNullLiteral(expression: Expression): boolean {
  return expression.type.kind === 'null' || (expression.kind === 'literal' && expression.stored === null);
}

export function operation(operator: Operator, type: Type, ...operands: Expression[]): Expression {
  return { kind: 'operation', operator, operands, type };
}

export function not(operand: Expression): Expression {
  // `!c.isEmpty()` must reach the planner as a plain EXISTS, which it can run as a join.
  const inner = operand.kind === 'operation' && operand.operator === 'not' ? operand.operands[0] : undefined;
  return inner?.kind === 'exists' && !inner.binds ? inner : operation('not', BOOLEAN, operand);
}

/** Joins one or more conditions. */
export function junction(operator: 'and' | 'or', conditions: readonly Expression[]): Expression {
  const operands = conditions.flatMap((each) =>
    each.kind === 'operation' && each.operator === operator ? each.operands : [each],
  );
  return operands.length === 1 ? operands[0] : { kind: 'operation', operator, operands, type: BOOLEAN };
}

export function allOf(conditions: readonly (Expression | undefined)[]): Expression | undefined {
  const present = conditions.filter((each) => each !== undefined);
  return present.length > 0 ? junction('and', present) : undefined;
}
