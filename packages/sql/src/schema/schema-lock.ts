import { ConstraintError, TimeoutError } from '@tsdo/spec';
import type { Database, Execute } from '../session/database.js';

export type Borrow = <T>(task: (execute: Execute) => Promise<T>) => Promise<T>;

/** Runs a task while no other process changes the schema. After an error the lock goes with the transaction. */
export async function locked<T>({ dialect }: Database, execute: Execute, task: () => Promise<T>): Promise<T> {
  for (const sql of dialect.ddl.lock) {
    const answer = await execute(sql);
    if (dialect.ddl.isLocked?.(answer) !== false) continue;
    throw new TimeoutError(
      `The server ended the wait for the schema lock, which another process holds. Nothing was changed. Try again, or raise the server's limit on a statement's time.`,
    );
  }
  const result = await task();
  for (const sql of dialect.ddl.unlock) await execute(sql);
  return result;
}

/**
 * Runs a task under the schema lock, in a transaction and on a connection of its own. With `checksKeysLast`, a database
 * that needs it checks foreign keys only at the end.
 */
export async function changeSchema<T>(
  database: Database,
  task: (execute: Execute) => Promise<T>,
  checksKeysLast = false,
): Promise<T> {
  const { dialect, capabilities } = database;
  const keys = checksKeysLast ? dialect.ddl.uncheckedKeys : undefined;
  const connection = await database.acquire(capabilities.transactionalDdl ? 'transaction' : 'spare');
  const { execute } = connection;
  const violations = async (): Promise<unknown[][]> => (keys ? (await execute(keys.violations)).rows : []);
  let isBroken = false;
  try {
    if (keys) await execute(keys.off);
    for (const sql of dialect.begin(undefined)) await execute(sql);
    return await locked(database, execute, async () => {
      const before = await violations();
      const result = await task(execute);
      refuseViolations(before, await violations());
      await execute('COMMIT');
      return result;
    });
  } catch (error) {
    await execute('ROLLBACK').catch(() => (isBroken = true));
    throw error;
  } finally {
    if (keys) await execute(keys.on).catch(() => (isBroken = true));
    connection.release(isBroken);
  }
}

/** Keys that led nowhere before are not this task's doing. */
function refuseViolations(before: readonly unknown[][], after: readonly unknown[][]): void {
  if (after.length <= before.length) return;
  const tables = [...new Set(after.map(([table]) => String(table)))].join(', ');
  const message = `Rows of ${tables} would refer to rows that do not exist, so nothing was changed.`;
  throw new ConstraintError(message, { code: 'FOREIGN_KEY_VIOLATION' });
}
