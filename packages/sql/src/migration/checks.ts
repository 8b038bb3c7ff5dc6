import { DataStoreError, SchemaError, ValidationError } from '@tsdo/spec';
import type { Execute } from '../session/database.js';
import type { Check } from './plan.js';

/** A check that found something. */
export interface Finding {
  readonly check: Check;
  readonly message: string;
  /** Whether the query failed on a value, rather than counting it. */
  readonly wasRefused?: boolean;
}

export function migrationFailure(message: string, cause?: unknown): SchemaError {
  return new SchemaError(message, { code: 'MIGRATION_FAILED', cause });
}

/** The database's own words, without TSDO's advice on objects. */
export function databaseMessage(error: unknown): string {
  const { message, cause } = error as Error;
  return error instanceof DataStoreError || error instanceof ValidationError
    ? ((cause as Error | undefined)?.message ?? message)
    : message;
}

export async function runCheck(execute: Execute, check: Check): Promise<Finding | undefined> {
  try {
    const count = Number((await execute(check.sql)).rows[0]?.[0] ?? 0);
    return count > 0 || check.isDrop ? { check, message: `${check.counts} (${count} found)` } : undefined;
  } catch (error) {
    // Some databases refuse to convert a value where others give a wrong one.
    if (!(error instanceof ValidationError)) throw error;
    return { check, message: `${check.counts} (${databaseMessage(error)})`, wasRefused: true };
  }
}

/** `subject` names the migration, and `advice` may add a way out. */
export function refuseFindings(subject: string, findings: readonly Finding[], advice = ''): void {
  if (findings.length === 0) return;
  const listed = (kind: Check['kind']): string =>
    findings.map(({ check, message }) => (check.kind === kind ? `\n- ${message}` : '')).join('');
  const [obstacles, losses] = [listed('obstacle'), listed('loss')];
  const paragraphs = [
    obstacles && `${subject} cannot run, because there are:${obstacles}`,
    losses && `${subject} would lose data:${losses}\n${advice}To go ahead and lose it, add --allow-data-loss.`,
  ];
  throw new SchemaError(paragraphs.filter(Boolean).join('\n'), { code: obstacles ? 'MIGRATION_FAILED' : 'DATA_LOSS' });
}
