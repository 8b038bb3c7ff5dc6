import { ValidationError } from '@tsdo/spec';
import { DOUBLE, isInteger, LONG, plainType, promoted } from '../check/types.js';
import type { BitOperator, MathFunction } from '../tree.js';
import {
  calculateDecimal,
  roundDecimal,
  toDecimal,
  type ArithmeticOperator,
  type Numeric,
} from '../values/decimals.js';
import { constantOf, type QueryFunction, type SqlCall } from './function.js';

/** A whole number is a number while that is exact, and a bigint beyond. */
export type Whole = number | bigint;

/** Databases refuse `exp` beyond this, where a double overflows or underflows. */
export const EXP_LIMIT = 708;
/** From here on a double has no fraction. */
const LEAST_WHOLE_DOUBLE = 2 ** 52;

export function narrowed(value: bigint): Whole {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function overflow(): never {
  throw new ValidationError('A calculation in the query overflows.');
}

function inSixtyFourBits(value: bigint): Whole {
  return BigInt.asIntN(64, value) === value ? narrowed(value) : overflow();
}

/** The first operand in 64 bits, as an int column would be computed in 32. */
function widened({ dialect, type, operands: [first] }: SqlCall, sql: string): string {
  const isWide = first.kind === 'operation' && '+-*/%'.includes(first.operator);
  return isInteger(type) && !isWide ? dialect.convert(sql, 'int', 'long') : sql;
}

/** `apply` is given two numbers or two bigints. */
function arithmetic(operator: ArithmeticOperator, apply: (a: number, b: number) => number): QueryFunction {
  const divides = operator === '/' || operator === '%';
  return {
    isPartial: divides,
    evaluator({ type: { kind } }) {
      if (kind === 'decimal') return (a: Numeric, b: Numeric) => calculateDecimal(operator, a, b);
      return (a: number, b: number) => {
        if (divides && Number(b) === 0) return null;
        if (kind !== 'double') return inSixtyFourBits(apply(BigInt(a) as never, BigInt(b) as never) as never);
        // Not every database has the exact remainder of doubles, so all use this one.
        const result = operator === '%' ? a - Math.trunc(a / b) * b : apply(a, b);
        return Number.isFinite(result) ? result + 0 : overflow();
      };
    },
    sql(call, [first, b]) {
      const { dialect, type, kindOf } = call;
      const [a, kind] = [widened(call, first), isInteger(type) ? 'long' : kindOf(type)] as const;
      const right = !divides || /^[1-9]\d*$/.test(b) ? b : `NULLIF(${b}, 0)`;
      if (operator !== '%' || kind !== 'double') return dialect.arithmetic(operator, a, right, kind);
      return `(${a} - ${dialect.math('trunc', dialect.arithmetic('/', a, right, kind), kind)} * ${b})`;
    },
  };
}

function bitwise(operator: BitOperator, apply: (a: bigint, b: bigint) => bigint): QueryFunction {
  return {
    evaluator: () => (a: Whole, b: Whole) => inSixtyFourBits(apply(BigInt(a), BigInt(b))),
    sql: (call, [a, b]) => call.dialect.bitwise(operator, widened(call, a), call.dialect.convert(b, 'int', 'long')),
  };
}

/** A function of doubles. `domain` is the condition that it has a value for an operand. */
function math(name: MathFunction, domain?: (x: string) => string): QueryFunction {
  return {
    signature: { of: ['Math'], receives: DOUBLE, gives: DOUBLE },
    isPartial: !!domain,
    evaluator: () => (value: number) => {
      const result = Math[name](value);
      return Number.isFinite(result) ? result + 0 : null;
    },
    // A database may work out a constant in a branch that is not taken, so the operand is guarded, not the call.
    sql: ({ dialect }, [x]) => dialect.math(name, domain ? `CASE WHEN ${domain(x)} THEN ${x} END` : x, 'double'),
  };
}

const boundedExp = math('exp', (x) => `${x} BETWEEN -${EXP_LIMIT} AND ${EXP_LIMIT}`);

export type NumberFunction = ArithmeticOperator | BitOperator | MathFunction | 'convert' | 'round';

export const NUMBER_FUNCTIONS: Record<NumberFunction, QueryFunction> = {
  '+': arithmetic('+', (a, b) => a + b),
  '-': arithmetic('-', (a, b) => a - b),
  '*': arithmetic('*', (a, b) => a * b),
  '/': arithmetic('/', (a, b) => a / b),
  '%': arithmetic('%', (a, b) => a % b),
  '&': bitwise('&', (a, b) => a & b),
  '|': bitwise('|', (a, b) => a | b),
  '^': bitwise('^', (a, b) => a ^ b),
  convert: {
    evaluator({ type, operands: [from] }) {
      if (type.kind === 'double') return (value: Numeric) => Number(value);
      if (type.kind === 'decimal') return (value: Numeric) => toDecimal(value);
      if (!isInteger(type) || isInteger(from.type)) return (value: unknown) => value;
      return (value: number | string | boolean) =>
        inSixtyFourBits(BigInt(typeof value === 'string' ? value.split('.')[0] : Math.trunc(Number(value))));
    },
    sql: ({ dialect, type, operands: [from], kindOf }, [value]) =>
      dialect.convert(value, kindOf(from.type), kindOf(type)),
  },
  abs: {
    signature: { of: ['Math'], gives: ([{ type }]) => promoted(type, LONG) },
    evaluator: ({ type }) =>
      type.kind === 'decimal'
        ? (value: string) => value.replace('-', '')
        : (value: Whole) => (value < 0 ? -value : value),
    sql: (call, [value]) => call.dialect.math('abs', widened(call, value), call.kindOf(call.type)),
  },
  /** A double is rounded as the decimal that spells it, so 1.005 gives 1.01 everywhere. */
  round: {
    signature: {
      of: ['number', 'Math'],
      takes: ['digits'],
      optional: 1,
      gives: ([{ type }, digits]) =>
        plainType(type).kind === 'decimal' ? { kind: 'decimal', scale: constantOf(digits) ?? 0 } : promoted(type, LONG),
    },
    evaluator:
      ({ type }) =>
      (value: Numeric, digits = 0) => {
        if (isInteger(type)) return value;
        const rounded = roundDecimal(toDecimal(value), digits);
        return type.kind === 'double' ? Number(rounded) : rounded;
      },
    sql({ dialect, type }, [value, digits = '0']) {
      if (isInteger(type)) return value;
      const round = (decimal: string): string => dialect.round?.(decimal, digits) ?? `ROUND(${decimal}, ${digits})`;
      if (type.kind === 'decimal') return round(value);
      const small = `CASE WHEN ABS(${value}) < ${LEAST_WHOLE_DOUBLE} THEN ${value} END`;
      return `COALESCE(${dialect.convert(round(dialect.convert(small, 'double', 'decimal')), 'decimal', 'double')}, ${value})`;
    },
  },
  ceil: math('ceil'),
  floor: math('floor'),
  sqrt: math('sqrt', (x) => `${x} >= 0`),
  log: math('log', (x) => `${x} > 0`),
  exp: {
    ...boundedExp,
    evaluator: () => (value: number) => (value < -EXP_LIMIT ? 0 : value > EXP_LIMIT ? null : Math.exp(value)),
    sql: (call, [x]) => `CASE WHEN ${x} < -${EXP_LIMIT} THEN 0 ELSE ${boundedExp.sql(call, [x])} END`,
  },
  sin: math('sin'),
  cos: math('cos'),
  tan: math('tan'),
  asin: math('asin', (x) => `ABS(${x}) <= 1`),
  acos: math('acos', (x) => `ABS(${x}) <= 1`),
  atan: math('atan'),
};
