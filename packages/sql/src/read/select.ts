import type { ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { sqlTypeOf } from '../mapping/codecs.js';
import type { Table } from '../mapping/tables.js';
import type { Context } from '../session/context.js';
import type { ObjectAlias } from './aliases.js';

export function whereAll(conditions: readonly (string | undefined)[]): string {
  const present = conditions.filter((condition) => condition !== undefined);
  return present.length > 0 ? ` WHERE ${present.join(' AND ')}` : '';
}

/** The expression in a form that compares and sorts as its type does. */
export function sortable(dialect: Dialect, expression: string, type: ScalarType): string {
  return dialect.types[sqlTypeOf(type).kind].sortKey?.(expression) ?? expression;
}

/** Runs a SELECT. With `locked`, it locks the rows of those objects. */
export async function select(
  { dialect, execute }: Context,
  [sql, values]: [string, unknown[]],
  table: Table,
  locked: ObjectAlias | undefined,
): Promise<unknown[][]> {
  const lock = locked ? dialect.lockClause(locked.name) : '';
  const run = async (): Promise<unknown[][]> =>
    (await execute(`${sql}${lock}`, values, { action: 'read', table })).rows;
  // A statement that had to wait for a lock may read the locked row afresh, but not the rows joined to it.
  if (lock && locked!.hierarchy.root.options.inheritance === 'joined' && locked!.from.hasJoins) await run();
  return run();
}
