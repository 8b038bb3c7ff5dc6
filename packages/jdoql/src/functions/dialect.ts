import type { ScalarKind } from '@tsdo/spec/spi';
import type { BitOperator, DatePart, MathFunction } from '../tree.js';
import type { ArithmeticOperator } from '../values/decimals.js';
import type { ZoneOffsets } from '../values/zones.js';

/** The name of an object's member, or the position of an array's element. */
export interface JsonStep {
  readonly isPosition: boolean;
  /** Text, or a whole number that may be of any size or sign. */
  readonly sql: string;
  /** Set for a name of ASCII letters, digits and `_`, and for a small position. It is safe to write into a path. */
  readonly constant?: string | number;
}

/** `json` is the column of a JSON field, or JSON text. SQL for constant steps must be fit for an index. */
export interface JsonDialect {
  /**
   * The member at a path, which may be empty: as JSON text, or as a scalar if it is of that kind. It is null where it
   * is missing or JSON's null. Only objects have names, and only arrays positions.
   */
  member(json: string, path: readonly JsonStep[], kind: 'json' | 'text' | 'double' | 'boolean'): string;
  /** The length of an array, and null for other JSON. */
  length(json: string): string;
  /** The JSON text of a scalar. */
  from(value: string, kind: 'text' | 'double'): string;
  /** A table with a row for each element of an array, and none for other JSON. `element` gives one as `member` would. */
  elements?(json: string): { readonly table: string; element(alias: string): string };
  /** The condition that it is an array with this scalar among its elements, where that is quicker than `elements`. */
  contains?(json: string, value: string, kind: 'text' | 'double' | 'boolean'): string;
}

/**
 * How a database spells the functions of queries. Operands are SQL that is safe to embed and may be repeated. Each
 * function gives null when an operand is null.
 */
export interface FunctionDialect {
  /**
   * Between the kinds of numbers, towards zero where digits go; boolean to long; long (epoch milliseconds) to date; and
   * any part of a key to text. A long is 64 bits wide. Decimal to decimal must spell equal numbers alike.
   */
  convert(expression: string, from: ScalarKind, to: ScalarKind): string;

  /** `kind` is long, double or decimal. A long quotient is truncated. No divisor is zero, and doubles have no `%`. */
  arithmetic(operator: ArithmeticOperator, left: string, right: string, kind: ScalarKind): string;
  /** On signed 64-bit integers. */
  bitwise(operator: BitOperator, left: string, right: string): string;
  /** The operand is within the function's domain. It is a double, except that `abs` takes any `kind` of number. */
  math(name: MathFunction | 'trunc', operand: string, kind: ScalarKind): string;
  /** Rounds a decimal, a half away from zero. Default: `ROUND`. */
  round?(decimal: string, digits: string): string;
  /** A whole number. Months count from 1, and the parts of a date are those in UTC. */
  datePart(part: DatePart, operand: string, kind: ScalarKind): string;
  /** The instant whose parts in UTC are those of `instant` in the zone. Without it, `timeZones` are lacking. */
  inZone?(instant: string, zone: ZoneOffsets): string;
  /** Without it, `jsonMembers` are lacking. */
  readonly json?: JsonDialect;

  // Text is compared exactly and counted in code points, from 1.
  concat(left: string, right: string): string;
  length(text: string): string;
  /** `start` is at least 1 and `length` at least 0. */
  substring(text: string, start: string, length?: string): string;
  /** 0 if it is not there. */
  position(part: string, text: string): string;
  /** With Unicode's full case mappings, as JavaScript has them. */
  changeCase(text: string, to: 'lower' | 'upper'): string;
  /** Takes spaces and control characters off both ends. */
  trim(text: string): string;
  /** A condition. No character of `part` is a wildcard. */
  has(text: string, part: string, where: 'start' | 'end'): string;
  /** The same for any place in the text, where an index can serve that better than `position`. */
  includes?(text: string, part: string): string;
  /**
   * A condition. The pattern is `^…$` around characters, `.` (which matches line ends too), classes, groups, `|`, `*`,
   * `+` and `{m,n}`. A backslash makes the next character plain, inside a class too.
   */
  matches(text: string, pattern: string): string;
}
