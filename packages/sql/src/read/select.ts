import { after, type Eventually } from '@tsdo/core';
import { storedIdentity, type ScalarType } from '@tsdo/spec/spi';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Dialect } from '../adapter/contract.js';
import { sqlTypeOf } from '../mapping/codecs.js';
import type { Table } from '../mapping/tables.js';
import type { Context } from '../session/context.js';
import type { ObjectAlias } from './aliases.js';
import { flattened } from './key-lists.js';
import type { Parameters } from './parameters.js';
import { lockClause, lockRows } from './row-locks.js';
import { lockFreeRows } from './skip-locked.js';

export function whereAll(conditions: readonly (string | undefined)[]): string {
  const present = conditions.filter((condition) => condition !== undefined);
  return present.length > 0 ? ` WHERE ${present.join(' AND ')}` : '';
}

/** The expression in a form that compares and sorts as its type does. */
export function sortable(dialect: Dialect, expression: string, type: ScalarType): string {
  return dialect.types[sqlTypeOf(type).kind].sortKey?.(expression, type) ?? expression;
}

/** Some of the rows of a result. */
export interface RowRange {
  readonly offset: number;
  readonly limit: number;
}

/** Runs a SELECT. With `locked`, it locks the rows of those objects, which it must select. */
export function select(
  context: Context,
  statement: [string, unknown[]],
  table: Table,
  locked: ObjectAlias | undefined,
): Eventually<unknown[][]> {
  if (locked && !locked.hierarchy.table.isView) return selectLocked(context, statement, table, locked);
  return after(context.execute(statement[0], statement[1], { action: 'read', table }), ({ rows }) => rows);
}

async function selectLocked(
  context: Context,
  [sql, values]: [string, unknown[]],
  table: Table,
  locked: ObjectAlias,
): Promise<unknown[][]> {
  const lock = lockClause(context, locked.hierarchy.table, locked.name);
  const run = async (clause = lock): Promise<unknown[][]> =>
    (await context.execute(`${sql}${clause}`, values, { action: 'read', table })).rows;
  if (skipsTooMuch(context) && locked.from.hasJoins)
    return lockFreeRows(context, locked, { offset: 0, limit: Infinity }, () => run(''));
  if (context.capabilities.locking === 'update') return lockAfterwards(context, locked, run);
  // A statement that had to wait for a lock may read the locked row afresh, but not the rows joined to it.
  const isJoined = locked.hierarchy.root.options.inheritance === 'joined';
  if (lock && isJoined && (locked.from.hasJoins || !context.capabilities.leftJoin)) await run();
  return run();
}

/** Whether a statement's own lock would hide rows from other transactions that it does not return. */
function skipsTooMuch({ lockWait, dialect, hasSnapshot }: Context): boolean {
  return lockWait === 'skip' && dialect.locksScannedRows === true && !hasSnapshot;
}

/** The same for a range of the rows. `ordered` ends with its ORDER BY, and holds the marks of `parameters`. */
export function selectRange(
  context: Context,
  parameters: Parameters,
  ordered: string,
  range: RowRange,
  table: Table,
  locked: ObjectAlias | undefined,
): Eventually<unknown[][]> {
  const { capabilities } = context;
  const statementFor = (part: RowRange): [string, unknown[]] =>
    parameters.statement(`${ordered}${pagingClause(context, parameters, part)}`);
  const isPaged = capabilities.paging !== 'none';
  if (isPaged && capabilities.lockWithPaging && !skipsTooMuch(context))
    return select(context, statementFor(range), table, locked);
  const run = async (part = range): Promise<unknown[][]> => {
    const rows = await select(context, statementFor(part), table, undefined);
    return isPaged ? rows : rows.slice(part.offset, part.offset + part.limit);
  };
  if (!locked || locked.hierarchy.table.isView || locksDatabase(capabilities)) return run();
  return context.lockWait === 'skip'
    ? lockFreeRows(context, locked, range, (limit) => run({ offset: 0, limit }))
    : lockAfterwards(context, locked, run);
}

export function pagingClause(
  { capabilities, dialect }: Context,
  parameters: Parameters,
  { offset, limit }: RowRange,
): string {
  const bind = (count: number): string => dialect.rowCount?.(count, parameters.raw) ?? parameters.raw(count);
  switch (capabilities.paging) {
    case 'limit':
      return ` LIMIT ${bind(limit)}${offset > 0 ? ` OFFSET ${bind(offset)}` : ''}`;
    case 'fetch':
      return `${offset > 0 ? ` OFFSET ${bind(offset)} ROWS` : ''} FETCH FIRST ${bind(limit)} ROWS ONLY`;
    case 'none':
      return '';
  }
}

/** Reads, locks what was read and reads again, until a read finds only rows that were locked before it began. */
async function lockAfterwards(
  context: Context,
  { hierarchy, readKey }: ObjectAlias,
  run: () => Promise<unknown[][]>,
): Promise<unknown[][]> {
  const held = new Set<unknown>();
  for (;;) {
    const rows = await run();
    const keys = rows.map(readKey!).filter((key) => key !== null && !held.has(storedIdentity(key)));
    if (keys.length === 0) return rows;
    for (const key of keys) held.add(storedIdentity(key));
    await lockRows(
      context,
      hierarchy.table,
      keys.map((key) => flattened(hierarchy.key, key)),
    );
  }
}
