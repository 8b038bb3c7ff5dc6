import type { ArithmeticOperator, BitOperator, DatePart, MathFunction } from '@tsdo/jdoql';
import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';

/**
 * The SQL that queries need. An adapter spreads `standardQueryDialect` and replaces what its database spells otherwise.
 * Operands are SQL that is safe to embed and may be repeated. Each function gives null when an operand is null.
 */
export interface QueryDialect {
  /** One or more terms of ORDER BY. `nulls` is left out for what is never null. */
  orderBy(expression: string, descending: boolean, nulls: 'first' | 'last' | undefined): string;
  /** A value that compares equal to a boolean column. */
  boolean(value: boolean): string;
  /** A condition as such a value, or null where it is unknown. */
  truthValue(condition: string): string;
  /** The condition that a SELECT gives a row. */
  exists(select: string): string;
  /** Says the type of a placeholder that stands where no column tells it. */
  typed(placeholder: string, type: ScalarType): string;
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
  /** `operand` is of any kind for min and max. A sum of whole numbers or decimals is exact. */
  aggregate(name: 'sum' | 'min' | 'max', operand: string, kind: ScalarKind, distinct: boolean): string;
  /** A whole number. Months count from 1, and the parts of a date are those in UTC. */
  datePart(part: DatePart, operand: string, kind: ScalarKind): string;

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
  /**
   * A condition. The pattern is `^…$` around characters, `.` (which matches line ends too), classes, groups, `|`, `*`,
   * `+` and `{m,n}`. A backslash makes the next character plain, inside a class too.
   */
  matches(text: string, pattern: string): string;

  /**
   * A SELECT with the columns c0, c1 and so on, from one bound JSON array of rows. They hold values as `encode` gives
   * them, but bigints as strings and bytes in hexadecimal. Without it, each element of a list takes a placeholder.
   */
  jsonRows?(placeholder: string, types: readonly ScalarType[]): string;
  /**
   * For a database that runs on this thread, where no timer can stop it: a condition that is tested for each row of
   * `column`, and fails the statement with a `TimeoutError` once `performance.now()` has passed `deadline`.
   */
  isInTime?(deadline: string, column: string): string;
  /** A statement whose rows describe how the database would run `select`. Without it, a plan shows only the SQL. */
  explain?(select: string): string;

  /**
   * For a column of an SQL query that no macro names: the kind to read it as, by its entry in `Result.types`. Any
   * integer is `'bigint'`. Without a kind, the column gives the driver's raw values.
   */
  kindOf?(type: never): ScalarKind | undefined;
  /** What ends an SQL query, if the driver must be told to give large integers exactly. */
  readonly exactSuffix?: string;
}
