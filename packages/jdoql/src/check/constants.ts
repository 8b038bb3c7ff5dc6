// Literals and parameters take the type of what they meet, as far as their values allow.
import { ValidationError } from '@tsdo/spec';
import { mismatch, toStored, type ValueType } from '@tsdo/spec/spi';
import { queryError, type Place } from '../syntax/syntax.js';
import type { Expression, ParameterUse, Type } from '../tree.js';
import { toDecimal, widestDecimal } from '../values/decimals.js';
import { portablePattern } from '../values/patterns.js';
import { DOUBLE, familyOf, literal, LONG, plainType } from './types.js';
import { isUntyped, typedAs } from './untyped.js';

const SPELT_AS_TEXT = ['uuid', 'decimal', 'plainDate', 'plainTime', 'plainDateTime'];

/** The stored form of a value that is not null. What is only compared need not fit a column. */
export function constantToStored(type: Type, value: unknown, label: string): unknown {
  if (type.kind === 'object') {
    if (typeof value === 'object' || type.asId) return value;
    throw mismatch(label, `an instance of ${type.model.name}`, value);
  }
  if (type.kind === 'converted' && type.inner.kind !== 'embedded') {
    const converted = toStored({ ...type, inner: unlimited(type.inner) }, value, label);
    return type.inner.kind === 'decimal' && converted !== null ? toDecimal(converted as string) : converted;
  }
  const isNumber = typeof value === 'bigint' || Number.isFinite(value);
  if (type.kind === 'decimal')
    return toDecimal(toStored(unlimited(type), isNumber ? toDecimal(value as number) : value, label) as string);
  if (type.kind === 'double' && isNumber) return Number(value) + 0;
  if (type.kind === 'bigint' && typeof value === 'bigint' && value < 0)
    return toStored({ kind: 'bigint' }, value, label);
  if (type.kind === 'bigint' && Number.isSafeInteger(value)) return BigInt(value as number);
  return toStored(unlimited(type as ValueType), value, label);
}

function unlimited(type: ValueType): ValueType {
  return type.kind === 'string' ? { kind: 'text' } : type.kind === 'decimal' ? widestDecimal(type) : type;
}

/** Runs a conversion, and turns its complaint into one about the query. */
function atPlace<Result>(at: Place, convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    throw error instanceof ValidationError ? queryError(error.message, at) : error;
  }
}

export function parameter(use: ParameterUse): Expression {
  return { kind: 'parameter', use, type: use.type };
}

/** A literal or parameter as a value of another type, or nothing for any other expression. */
export function retyped(expression: Expression, type: Type, at: Place): Expression | undefined {
  if (expression.kind === 'parameter') return parameter({ ...expression.use, type });
  if (expression.kind !== 'literal') return undefined;
  const { stored } = expression;
  return literal(stored === null ? null : atPlace(at, () => constantToStored(type, stored, 'This literal')), type);
}

/** Gives a constant the type of what it is compared with, where its value can be meant as one of that type. */
export function adapted(expression: Expression, other: Type, at: Place, isEquality: boolean): Expression {
  if (expression.type.kind === 'null')
    return other.kind === 'opaque' || other.kind === 'unknown' ? expression : literal(null, other);
  if (isUntyped(expression)) return typedAs(expression, other);
  const own = expression.type.kind;
  const target = plainType(other);
  const isParameter = expression.kind === 'parameter';
  const fits =
    (own === 'text' && (SPELT_AS_TEXT.includes(target.kind) || (target.kind === 'enum' && isEquality))) ||
    (own === 'text' && isParameter && target.kind === 'object' && target.asId) ||
    (own === 'date' && target.kind === 'date') ||
    (own === 'bigint' && isParameter && target.kind === 'bigint' && target.unsigned) ||
    (own === 'opaque' && target.kind === 'embedded');
  if (isParameter && other.kind === 'converted' && own !== 'converted') return retyped(expression, other, at)!;
  if (!fits) return expression;
  const fraction =
    expression.kind === 'literal' && target.kind === 'decimal' && String(expression.stored).split('.')[1];
  const type = fraction && fraction.length > (target.scale ?? 0) ? { kind: 'decimal', scale: fraction.length } : target;
  return retyped(expression, type as Type, at) ?? expression;
}

export function patternOf(expression: Expression, at: Place): Expression {
  if (familyOf(expression.type) === 'text' && expression.kind === 'parameter')
    return parameter({ ...expression.use, form: 'pattern' });
  if (expression.kind !== 'literal') throw queryError('matches() takes a literal or a parameter.', at);
  const { stored, type } = expression;
  return stored === null
    ? expression
    : literal(
        atPlace(at, () => portablePattern(stored as string, 'This')),
        type,
      );
}

export function numberLiteral(written: string, negative: boolean, at: Place): Expression {
  const text = written.toLowerCase().replaceAll('_', '');
  if (!text.startsWith('0x') && !text.startsWith('0b') && /[.efd]/.test(text)) {
    const value = parseFloat(text);
    if (!Number.isFinite(value)) throw queryError('This number is too large.', at);
    return literal(negative ? 0 - value : value, DOUBLE);
  }
  const digits = text.replace(/[ln]$/, '');
  if (/^0\d*[89]/.test(digits)) throw queryError('A number that starts with 0 is octal, so it has no 8 or 9.', at);
  if (digits.length > 70) throw queryError('This number is too large.', at);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o')) * (negative ? -1n : 1n);
  if (Number.isSafeInteger(Number(value)) && !text.endsWith('n')) return literal(Number(value), LONG);
  const kind = BigInt.asIntN(64, value) === value ? 'bigint' : 'decimal';
  return retyped(
    literal(value, LONG),
    kind === 'decimal' ? { kind, precision: Math.min(65, digits.length) } : { kind },
    at,
  )!;
}
