import { TimeoutError } from '@tsdo/spec';
import { queryFunctions, type ArithmeticOperator, type Numeric, type ScalarKind } from '@tsdo/sql';
import type { FunctionHost } from './bindings/binding.js';
import { collationKey } from './collation.js';
import { addConvertFunction } from './convert.js';

const WHOLE_DIGITS = 70;
const FRACTION_DIGITS = 40;

/** Text that sorts as the number does. SQLite has no exact decimals, so they are stored as text. */
function decimalKey(value: string | number | bigint | null): string | null {
  if (value === null) return null;
  const text =
    typeof value === 'number'
      ? value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 15 })
      : String(value);
  const [whole, fraction = ''] = text.replace('-', '').split('.');
  const digits = whole.padStart(WHOLE_DIGITS, '0') + fraction.padEnd(FRACTION_DIGITS, '0');
  const isNegative = text.startsWith('-') && /[1-9]/.test(digits);
  return isNegative ? `0${digits.replace(/\d/g, (digit) => String(9 - Number(digit)))}` : `1${digits}`;
}

const {
  calculateDecimal,
  codePointLength,
  compareDecimals,
  inZone,
  jsonStep,
  matcherFor,
  roundDecimal,
  substring,
  toDecimal,
} = queryFunctions;
const MAX_MATCHERS = 64;
const matchers = new Map<string, (text: string) => boolean>();

function matches(text: string, givenPattern: string): bigint {
  const pattern = textOf(givenPattern);
  if (!matchers.has(pattern)) {
    if (matchers.size >= MAX_MATCHERS) matchers.clear();
    matchers.set(pattern, matcherFor(pattern));
  }
  return BigInt(matchers.get(pattern)!(textOf(text)));
}

/** A column of text may hold numbers too, and text that has a NUL may come as its bytes. */
const textOf = (value: string | number | bigint | Uint8Array): string =>
  value instanceof Uint8Array ? Buffer.from(value).toString() : String(value);

/** The number as a column of this kind holds it, or null if the column cannot. */
function exact(value: Numeric, kind: ScalarKind, precision?: bigint, scale?: bigint): unknown {
  const type = { kind, precision: Number(precision), scale: Number(scale) };
  try {
    const stored = queryFunctions.exactValue({ type, nullable: false, label: '' }, value);
    return typeof stored === 'number' ? BigInt(stored) : stored;
  } catch {
    return null;
  }
}

/** Each is called only with arguments that are not null. */
const FUNCTIONS: Record<string, (...values: never[]) => unknown> = {
  decimal: (value: Numeric) => toDecimal(value),
  double: (value: Numeric) => Number(value),
  calculate: (operator: ArithmeticOperator, a: Numeric, b: Numeric) => calculateDecimal(operator, a, b),
  round: (value: Numeric, digits: bigint) => roundDecimal(value, Number(digits)),
  exact,
  xor: (a: bigint, b: bigint) => BigInt(a) ^ BigInt(b),
  instant: (milliseconds: bigint) => new Date(Number(milliseconds)).toISOString(),
  in_zone: (instant: string, zone: string) => new Date(inZone(Date.parse(instant), zone)).toISOString(),
  json_member: (json: string, ...path: (string | bigint)[]) =>
    JSON.stringify(path.reduce(jsonStep, JSON.parse(textOf(json)) as unknown)),
  to_json: (value: string | number | Uint8Array) => JSON.stringify(value instanceof Uint8Array ? textOf(value) : value),
  length: (text: string) => BigInt(codePointLength(textOf(text))),
  substring: (text: string, start: bigint, length: bigint) =>
    substring(textOf(text), Number(start) - 1, Number(start) - 1 + Number(length)),
  lower: (text: string) => textOf(text).toLowerCase(),
  upper: (text: string) => textOf(text).toUpperCase(),
  collation_key: (text: string) => collationKey(textOf(text)),
  ends_with: (text: string, part: string) => BigInt(textOf(text).endsWith(textOf(part))),
  matches,
};

/** Each takes what has been gathered and the next value. */
const AGGREGATES: Record<string, (a: Numeric, b: Numeric) => unknown> = {
  decimal_sum: (a, b) => calculateDecimal('+', a, b),
  decimal_min: (a, b) => (compareDecimals(a, b) <= 0 ? a : b),
  decimal_max: (a, b) => (compareDecimals(a, b) >= 0 ? a : b),
  bigint_sum: (a, b) => BigInt(a) + BigInt(b),
};

/** What SQLite has only if it was compiled with them. */
const MATH_FUNCTIONS = [
  'sqrt',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'ceil',
  'floor',
  'trunc',
  'exp',
  'log',
  'pow',
] as const;

/**
 * Adds the SQL functions that the dialect uses. They appear in queries only, so any tool can open the file. Where a
 * driver cannot add one, the statements that use it are refused.
 */
export function addFunctions(host: FunctionHost): void {
  addConvertFunction(host);
  host.addFunction('tsdo_decimal_key', decimalKey);
  host.addFunction('tsdo_in_time', isInTime, { deterministic: false });
  for (const [name, apply] of Object.entries(FUNCTIONS))
    host.addFunction(`tsdo_${name}`, (...values: unknown[]) =>
      values.includes(null) ? null : apply(...(values as never[])),
    );
  for (const [name, combine] of Object.entries(AGGREGATES)) {
    host.addAggregate(
      `tsdo_${name}`,
      (total, next) => (total === null || next === null ? (total ?? next) : combine(total as Numeric, next as Numeric)),
      // A sum may pass 64 bits, which only text can hold.
      (total) => (typeof total === 'bigint' && BigInt.asIntN(64, total) !== total ? String(total) : total),
    );
  }
}

export function addMathFunctions(host: FunctionHost): void {
  for (const name of MATH_FUNCTIONS) {
    host.addFunction(name === 'log' ? 'ln' : name, (x: unknown, y: unknown) =>
      x === null || y === null ? null : Math[name](Number(x), Number(y)),
    );
  }
}

function isInTime(deadline: number | bigint): number {
  if (performance.now() > deadline) throw new TimeoutError('The statement passed its deadline.');
  return 1;
}
