// Databases round, cut or wrap what a column cannot hold, each in its own way. This SQL fails the statement instead.
import { ValidationError } from '@tsdo/spec';
import type { ScalarKind, ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { narrowLimit } from '../mapping/existing-columns.js';
import type { Column } from '../mapping/tables.js';
import type { Part } from '../query/operands.js';
import type { Statements } from './statements.js';

const WHOLE_RANGES: Partial<Record<ScalarKind, string>> = {
  int: `${-(2 ** 31)} AND ${2 ** 31 - 1}`,
  long: `${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`,
  bigint: `${-(2n ** 63n)} AND ${2n ** 63n - 1n}`,
};
const TEXTS: readonly ScalarKind[] = ['string', 'text', 'enum'];
const WORD = 'tsdo_misfit_';

/** The errors that one statement can raise on purpose. */
export class Failures {
  readonly #dialect: Dialect;
  readonly #anyColumn: string;
  readonly #messages: string[];

  constructor(dialect: Dialect, anyColumn: string, messages: string[]) {
    this.#dialect = dialect;
    this.#anyColumn = anyColumn;
    this.#messages = messages;
  }

  /** A condition that raises the error, if the database has one. */
  condition(message: string): string | undefined {
    return this.#dialect.bulk?.fail(`${WORD}${this.#messages.push(message) - 1}_`, this.#anyColumn);
  }

  /** The error that one of the conditions stands for, or else `error` itself. */
  static explain(error: unknown, messages: readonly string[]): unknown {
    const { cause } = error as Error;
    const number = cause instanceof Error ? new RegExp(`${WORD}(\\d+)_`).exec(cause.message)?.[1] : undefined;
    const message = number && messages[Number(number)];
    return message ? new ValidationError(message, { cause }) : error;
  }
}

/** Whether an existing column has limits or spellings of its own, which only this process knows. */
function hasOwnRules({ quirks, live, type }: Column): boolean {
  if (quirks?.limit ?? quirks?.encode ?? quirks?.encodeToStore) return true;
  return !!live && !TEXTS.includes(type.kind) && narrowLimit(type, live) !== undefined;
}

/** Writes the next timestamp version from the SQL of the stored one and of the present time, if the database can. */
export function laterInstant({ bulk }: Dialect, column: Column): ((stored: string, now: string) => string) | undefined {
  if (!bulk || hasOwnRules(column)) return undefined;
  const next = (stored: string): string =>
    column.type.kind === 'date' ? bulk.nextMillisecond(stored) : `${stored} + 1`;
  return (stored, now) => `CASE WHEN ${stored} < ${now} THEN ${now} ELSE ${next(stored)} END`;
}

/** SQL that gives a computed value to a column exactly, or fails. Undefined if the database cannot tell. */
export function exactSql(
  statements: Statements,
  failures: Failures,
  { column, nullable, label }: { column: Column; nullable: boolean; label: string },
  { sql, type: from }: Part,
): string | undefined {
  const { bulk } = statements.context.dialect;
  if (!bulk || hasOwnRules(column)) return undefined;
  const type = { ...column.type, length: Math.min(column.type.length ?? Infinity, column.live?.length ?? Infinity) };
  const exact = bulk.exactNumber?.(sql, from.kind, type) ?? standardExact(statements, sql, from.kind, type);
  let value = sql;
  if (exact || !nullable) {
    const limit = `${describeLimit(type)}${nullable ? '' : ', and not null'}`;
    const fail = failures.condition(`A new value of ${label} does not fit: it must be ${limit}.${remedyFor(type)}`);
    value = `COALESCE(${exact ?? sql}, CASE ${nullable ? `WHEN ${sql} IS NULL THEN NULL ` : ''}WHEN ${fail} THEN ${sql} END)`;
  }
  return bulk.assignable?.(value, column) ?? value;
}

/** The value where it fits the type, and null elsewhere. Undefined if every value fits. */
function standardExact(
  { context, parameters }: Statements,
  value: string,
  from: ScalarKind,
  { kind, length = Infinity, precision = 65, scale = 0, values }: ScalarType,
): string | undefined {
  const { query } = context.dialect;
  const tests: string[] = [];
  if (from === 'decimal') tests.push(`ROUND(${value}, ${scale}) = ${value}`);
  if (kind === 'decimal') tests.push(`ABS(${value}) < 1${'0'.repeat(precision - scale)}`);
  else if (WHOLE_RANGES[kind]) tests.push(`${value} BETWEEN ${WHOLE_RANGES[kind]}`);
  else if (kind === 'double') tests.push(`ABS(${value}) <= ${Number.MAX_VALUE}`);
  else if (values) {
    const isValue = values.map((each) => parameters.stored({ kind: 'text' }, each, 'A value of an enum'));
    tests.push(`${value} IN (${isValue.join(', ')})`);
  } else if (TEXTS.includes(kind) && length < 2 ** 31) tests.push(`${query.length(value)} <= ${length}`);
  return tests.length > 0 ? `CASE WHEN ${tests.join(' AND ')} THEN ${value} END` : undefined;
}

function describeLimit({ kind, length = Infinity, precision = 65, scale = 0, values }: ScalarType): string {
  if (values) return `one of '${values.join("', '")}'`;
  if (TEXTS.includes(kind) && length < Infinity) return `text of at most ${length} characters`;
  if (kind === 'decimal')
    return `a decimal of at most ${precision - scale} digits before the point and ${scale} after it`;
  const numbers = { int: 'a 32-bit integer', long: 'a safe integer', bigint: 'a 64-bit bigint', double: 'finite' };
  return numbers[kind as 'int'] ?? 'a value of its kind';
}

function remedyFor({ kind, scale = 0 }: ScalarType): string {
  return kind === 'decimal' ? ` To drop digits, use round(${scale}).` : ' Change the expression, or the filter.';
}
