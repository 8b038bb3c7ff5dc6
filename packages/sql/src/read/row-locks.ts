import type { Table } from '../mapping/tables.js';
import type { Context, SqlContext } from '../session/context.js';
import { keyChunks, matchesOneOf } from './key-lists.js';
import { Parameters } from './parameters.js';

/** What ends a SELECT that locks the rows of one of its tables. Empty where rows are not locked by a clause. */
export function lockClause({ capabilities, dialect }: SqlContext, table: Table, alias: string): string {
  return capabilities.locking === 'clause' ? dialect.lockClause(alias, table.primaryKey[0].sql) : '';
}

/** Locks rows by their primary keys, in statements of their own. */
export async function lockRows(context: Context, table: Table, keys: readonly (readonly unknown[])[]): Promise<void> {
  const { capabilities, dialect, execute } = context;
  const names = table.primaryKey.map((column) => column.expression());
  const writable = table.columns.filter(({ definition }) => !definition.generated);
  const { sql: touched } = writable.find((column) => !table.primaryKey.includes(column)) ?? table.primaryKey[0];
  for (const chunk of keyChunks(capabilities, names.length, keys)) {
    const parameters = new Parameters(dialect);
    const where = `WHERE ${matchesOneOf(capabilities, parameters, table.primaryKey, names, chunk)}`;
    const sql =
      capabilities.locking === 'clause'
        ? `SELECT 1 FROM ${table.sql} t ${where} ORDER BY ${names.join(', ')}${lockClause(context, table, 't')}`
        : `UPDATE ${table.sql} SET ${touched} = ${touched} ${where}`;
    await execute(...parameters.statement(sql), { action: 'read', table });
  }
}
