import type { Fault } from '@tsdo/sql';
import type pg from 'pg';

const FAULTS: [RegExp, Fault['kind']][] = [
  [/^23505/, 'unique'],
  [/^23(503|001)/, 'foreign-key'],
  [/^23502/, 'not-null'],
  [/^23/, 'check'],
  // 54000 is a value that is too large for an index.
  [/^(22|54000)/, 'value'],
  [/^40P01/, 'deadlock'],
  [/^40001/, 'serialization'],
  [/^(55P03|57014|25P04)/, 'timeout'],
  [/^(08|57P|25P03)/, 'connection'],
  [/^42(P01|703)/, 'schema'],
];

/** Whether a prepared statement failed because its table has changed, or because the session has lost it. */
export function isStalePlan(error: unknown): boolean {
  const { code, routine } = error as pg.DatabaseError;
  // The types of its parameters were fixed too, so an operator or a cast may no longer exist for them.
  return code === '0A000' ? routine === 'RevalidateCachedQuery' : ['26000', '42804', '42883'].includes(code!);
}

/** Whether the server closes the connection after this error. 25P04 is `transaction_timeout`. */
export function endsSession(error: unknown): boolean {
  const { code, severity } = error as pg.DatabaseError;
  return severity === 'FATAL' || code === '25P04';
}

export function isReadOnly(error: unknown): boolean {
  return (error as pg.DatabaseError).code === '25006';
}

/** Whether the server lacks a syntax, function or collation. 42501 is a missing privilege. */
export function isUnsupported(error: unknown): boolean {
  return /^(0A|42(?!501))/.test((error as pg.DatabaseError).code ?? '');
}

export function classify(error: unknown): Fault {
  const { code = '', severity, constraint, table, column } = error as pg.DatabaseError;
  // Only the server's own errors have a severity. Any other leaves the connection in an unknown state.
  if (!severity) return { kind: 'connection' };
  return {
    kind: FAULTS.find(([pattern]) => pattern.test(code))?.[1] ?? 'other',
    constraint,
    table,
    columns: column ? [column] : undefined,
  };
}
