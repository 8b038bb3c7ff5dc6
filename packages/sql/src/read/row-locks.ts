import { keyFromParts, type Key, type Lock } from '@tsdo/core';
import { UserError } from '@tsdo/spec';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Table } from '../mapping/tables.js';
import type { Context } from '../session/context.js';
import { keyChunks, matchesOneOf } from './key-lists.js';
import { Parameters } from './parameters.js';
import { selectList } from './select-list.js';

const WAITS = { skip: ' SKIP LOCKED', never: ' NOWAIT' };

/** The context for a read that locks in this way. Where rows cannot be skipped, waiting gives a queue the same jobs. */
export function withLockWait(context: Context, lockWait: Lock): Context {
  const { capabilities } = context;
  if (typeof lockWait === 'boolean' || locksDatabase(capabilities)) return context;
  if (capabilities.lockWait && capabilities.locking === 'clause') return { ...context, lockWait };
  if (lockWait === 'skip') return context;
  throw new UserError(
    `A lock with wait: 'never' needs the capability lockWait, which this database lacks. Wait, and give the query a time-out.`,
    { code: 'INVALID_OPTION' },
  );
}

/** What ends a SELECT that locks the rows of one of its tables. Empty where rows are not locked by a clause. */
export function lockClause({ capabilities, dialect, lockWait }: Context, table: Table, alias: string): string {
  if (capabilities.locking !== 'clause') return '';
  return `${dialect.lockClause(alias, table.primaryKey[0].sql)}${lockWait ? WAITS[lockWait] : ''}`;
}

/** Locks rows by their primary keys, in statements of their own. Returns the keys of those that a clause locked. */
export async function lockRows(context: Context, table: Table, keys: readonly (readonly unknown[])[]): Promise<Key[]> {
  const { capabilities, dialect, execute } = context;
  const locked: Key[] = [];
  const names = table.primaryKey.map((column) => column.expression());
  const writable = table.columns.filter(({ definition }) => !definition.generated);
  const { sql: touched } = writable.find((column) => !table.primaryKey.includes(column)) ?? table.primaryKey[0];
  for (const chunk of keyChunks(capabilities, names.length, keys)) {
    const parameters = new Parameters(dialect);
    const where = `WHERE ${matchesOneOf(capabilities, parameters, table.primaryKey, names, chunk)}`;
    const sql =
      capabilities.locking === 'clause'
        ? `SELECT ${selectList(dialect, table.primaryKey)} FROM ${table.sql} t ${where} ORDER BY ${names.join(', ')}${lockClause(context, table, 't')}`
        : `UPDATE ${table.sql} SET ${touched} = ${touched} ${where}`;
    const { rows } = await execute(...parameters.statement(sql), { action: 'read', table });
    for (const row of rows) locked.push(keyFromParts(table.primaryKey.map(({ decode }, i) => decode(row[i]))));
  }
  return locked;
}
