// A JSON member and an SQL fragment have no type of their own. Each takes that of what it meets.
import type { Expression, Type } from '../tree.js';
import { isOperation } from '../walk.js';
import { BOOLEAN, DOUBLE, familyOf, JSON_MEMBER, operation, plainType, TEXT } from './types.js';

/** The types that JSON has values of, in the order that they sort. */
export const JSON_SCALARS = [DOUBLE, TEXT, BOOLEAN];

export function isUntyped({ type }: Expression): boolean {
  return type.kind === 'json' || type.kind === 'unknown';
}

/** The member at a path, as JSON or as one of its scalars. A path stays flat, so that a database reads it at once. */
export function jsonMember(json: Expression, keys: readonly Expression[], type: Type = JSON_MEMBER): Expression {
  if (isOperation(json, 'jsonScalar') && keys.length === 0) return jsonMember(json.operands[0], keys, type);
  const path = isOperation(json, 'jsonMember') ? json.operands : [json];
  return operation('jsonMember', type, ...path, ...keys);
}

/** What it is beside a value of another type. Any expression that has a type stays as it is. */
export function typedAs(expression: Expression, other: Type): Expression {
  if (!isUntyped(expression)) return expression;
  const family = familyOf(other);
  const scalar = JSON_SCALARS.find((each) => familyOf(each) === (family === 'uuid' ? 'text' : family));
  if (expression.type.kind === 'json') return scalar ? jsonMember(expression, [], scalar) : expression;
  if (['null', 'opaque', 'object', 'embedded'].includes(family)) return expression;
  const plain = plainType(other);
  return {
    ...expression,
    type: plain.kind === 'decimal' || plain.kind === 'uuid' ? { kind: plain.kind } : (scalar ?? plain),
  };
}

/** Objects and arrays have no equality, so where members are told apart, those count as null. */
export function comparable(expression: Expression): Expression {
  const isMember = expression.type === JSON_MEMBER && !isOperation(expression, 'jsonScalar');
  return isMember ? operation('jsonScalar', JSON_MEMBER, expression) : expression;
}

/** The first of some numbers and strings that is not null, as a JSON member. */
export function firstAsJson(...values: Expression[]): Expression {
  return values
    .map((value) => operation('toJson', JSON_MEMBER, value))
    .reduceRight((rest, value) => operation('orElse', JSON_MEMBER, value, rest));
}
