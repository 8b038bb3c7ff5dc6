// The operators that give a value, on operands that are SQL already.
import {
  EXP_LIMIT,
  isInteger,
  plainType,
  type ArithmeticOperator,
  type ExpressionOf,
  type MathFunction,
  type Type,
} from '@tsdo/jdoql';
import type { ScalarKind } from '@tsdo/spec/spi';
import type { QueryDialect } from '../adapter/contract.js';
import { computed, partTypes, type Operand } from './operands.js';

/** The operands for which a function has a value. */
const DOMAINS: Partial<Record<MathFunction, (x: string) => string>> = {
  sqrt: (x) => `${x} >= 0`,
  log: (x) => `${x} > 0`,
  asin: (x) => `ABS(${x}) <= 1`,
  acos: (x) => `ABS(${x}) <= 1`,
  exp: (x) => `${x} BETWEEN -${EXP_LIMIT} AND ${EXP_LIMIT}`,
};
/** No database has a longer text. */
const MAX_POSITION = 2 ** 31 - 2;

const kindOf = (type: Type): ScalarKind => partTypes(type)[0].kind;

function clamped(position: string, most: string | number = MAX_POSITION): string {
  if (/^\d+$/.test(position) && typeof most === 'number') return String(Math.min(Number(position), most));
  return `CASE WHEN ${position} < 0 THEN 0 WHEN ${position} > ${most} THEN ${most} ELSE ${position} END`;
}

function arithmetic(
  dialect: QueryDialect,
  operator: ArithmeticOperator,
  a: string,
  b: string,
  kind: ScalarKind,
): string {
  if (operator !== '/' && operator !== '%') return dialect.arithmetic(operator, a, b, kind);
  const divisor = /^[1-9]\d*$/.test(b) ? b : `NULLIF(${b}, 0)`;
  if (operator === '/' || kind !== 'double') return dialect.arithmetic(operator, a, divisor, kind);
  return `(${a} - ${dialect.math('trunc', dialect.arithmetic('/', a, divisor, kind), kind)} * ${b})`;
}

function indexOf(dialect: QueryDialect, text: string, part: string, from: string | undefined): string {
  if (!from) return `(${dialect.position(part, text)} - 1)`;
  const start = clamped(from, dialect.length(text));
  const found = dialect.position(part, dialect.substring(text, `(${start} + 1)`));
  return `CASE ${found} WHEN 0 THEN -1 ELSE ${found} + ${start} - 1 END`;
}

export function applyFunction(
  dialect: QueryDialect,
  { operator, operands, type }: ExpressionOf<'operation'>,
  values: readonly Operand[],
): Operand {
  const [a, b, c] = values.map(({ parts }) => parts[0].sql);
  const [first] = operands;
  const result = (sql: string, mayFail = false): Operand =>
    computed(sql, type, mayFail || values.some(({ nullable }) => nullable));
  // An int column would be computed in 32 bits.
  const wide = (): string => {
    const isWide = first.kind === 'operation' && '+-*/%'.includes(first.operator);
    return isInteger(type) && !isWide ? dialect.convert(a, 'int', 'long') : a;
  };
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return result(
        arithmetic(dialect, operator, wide(), b, isInteger(type) ? 'long' : kindOf(type)),
        operator === '/' || operator === '%',
      );
    case '&':
    case '|':
    case '^':
      return result(dialect.bitwise(operator, wide(), dialect.convert(b, 'int', 'long')));
    case 'abs':
      return result(dialect.math(operator, wide(), kindOf(type)));
    case 'convert':
      return result(dialect.convert(a, kindOf(first.type), kindOf(type)));
    case 'ordinal':
      return result(
        `CASE ${a} ${values
          .slice(1)
          .map(({ parts }, i) => `WHEN ${parts[0].sql} THEN ${i}`)
          .join(' ')} END`,
      );
    case 'year':
    case 'month':
    case 'day':
    case 'hour':
    case 'minute':
    case 'second': {
      const { kind } = plainType(first.type);
      const time = kind === kindOf(first.type) ? a : dialect.convert(a, 'long', 'date');
      return result(dialect.datePart(operator, time, kind as ScalarKind));
    }
    case 'concat':
      return result(dialect.concat(a, b));
    case 'length':
      return result(dialect.length(a));
    case 'charAt':
      return result(dialect.substring(a, `(${clamped(b)} + 1)`, `CASE WHEN ${b} < 0 THEN 0 ELSE 1 END`));
    case 'substring': {
      const length = c && `(${clamped(c)} - ${clamped(b)})`;
      return result(
        dialect.substring(a, `(${clamped(b)} + 1)`, length && `CASE WHEN ${length} < 0 THEN 0 ELSE ${length} END`),
      );
    }
    case 'indexOf':
      return result(indexOf(dialect, a, b, c));
    case 'toLowerCase':
    case 'toUpperCase':
      return result(dialect.changeCase(a, operator === 'toLowerCase' ? 'lower' : 'upper'));
    case 'trim':
      return result(dialect.trim(a));
    default: {
      const name = operator as MathFunction;
      const domain = DOMAINS[name]?.(a);
      if (!domain) return result(dialect.math(name, a, 'double'));
      // A database may work out a constant in a branch that is not taken, so the operand is guarded, not the call.
      const value = dialect.math(name, `CASE WHEN ${domain} THEN ${a} END`, 'double');
      return result(name === 'exp' ? `CASE WHEN ${a} < -${EXP_LIMIT} THEN 0 ELSE ${value} END` : value, true);
    }
  }
}
