// Exact arithmetic on decimals in strings. Results have no needless zeros, so equal numbers are equal strings.

/** The digits after the point that a product or a converted double keeps. */
export const MAX_SCALE = 30;
/** The digits after the point that a quotient keeps. */
export const QUOTIENT_SCALE = 20;

export type Numeric = string | number | bigint;
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

type Scaled = [digits: bigint, scale: number];

const power = (exponent: number): bigint => 10n ** BigInt(exponent);
const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** A double is read as its shortest spelling, so 0.1 is one tenth. */
function read(value: Numeric): Scaled {
  const [mantissa, exponent = '0'] = String(value).split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const scale = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return scale < 0 ? [digits * power(-scale), 0] : [digits, scale];
}

function write([digits, scale]: Scaled, leastScale = 0): string {
  const text = String(abs(digits)).padStart(scale + 1, '0');
  const point = text.length - scale;
  const fraction = text.slice(point).replace(/0+$/, '').padEnd(leastScale, '0');
  return `${digits < 0n ? '-' : ''}${text.slice(0, point)}${fraction && `.${fraction}`}`;
}

/** Rounds a half away from zero. */
function quotient(a: bigint, b: bigint): bigint {
  const rounded = (2n * abs(a) + abs(b)) / (2n * abs(b));
  return a < 0n === b < 0n ? rounded : -rounded;
}

function rounded([digits, scale]: Scaled, kept = MAX_SCALE): Scaled {
  return scale > kept ? [quotient(digits, power(scale - kept)), kept] : [digits, scale];
}

function aligned(a: Numeric, b: Numeric): [a: bigint, b: bigint, scale: number] {
  const [[x, xScale], [y, yScale]] = [read(a), read(b)];
  const scale = Math.max(xScale, yScale);
  return [x * power(scale - xScale), y * power(scale - yScale), scale];
}

/** The number as a decimal with at least `leastScale` digits after the point. */
export function toDecimal(value: Numeric, leastScale = 0): string {
  return write(typeof value === 'number' ? rounded(read(value)) : read(value), leastScale);
}

/** Keeps `digits` digits after the point, and rounds a half away from zero. */
export function roundDecimal(value: Numeric, digits: number): string {
  return write(rounded(read(value), digits));
}

export function compareDecimals(a: Numeric, b: Numeric): number {
  const [x, y] = aligned(a, b);
  return x < y ? -1 : x > y ? 1 : 0;
}

/** Dividing by zero gives null. */
export function calculateDecimal(operator: ArithmeticOperator, a: Numeric, b: Numeric): string | null {
  const [x, y, scale] = aligned(a, b);
  switch (operator) {
    case '+':
      return write([x + y, scale]);
    case '-':
      return write([x - y, scale]);
    case '*':
      return write(rounded([x * y, 2 * scale]));
    case '/':
      return y === 0n ? null : write([quotient(x * power(QUOTIENT_SCALE), y), QUOTIENT_SCALE]);
    case '%':
      return y === 0n ? null : write([x % y, scale]);
  }
}

/** The widest decimal that every database has, with room for the whole part of `type`. */
export function widestDecimal({ precision = 0, scale = 0 }: { precision?: number; scale?: number }): {
  kind: 'decimal';
  precision: number;
  scale: number;
} {
  return { kind: 'decimal', precision: 65, scale: Math.min(MAX_SCALE, 65 - (precision - scale)) };
}
