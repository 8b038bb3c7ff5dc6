// Runs a function in a transaction, or in a savepoint of one, and ends that according to how the function ends.
import type { TransactionOptions } from '@tsdo/spec';
import type { Turns } from '../manager/turns.js';
import { withRetries } from './retries.js';
import type { Scopes, Work } from './scopes.js';
import type { ManagerTransaction } from './transaction.js';

export function runInTransaction<Result>(
  transaction: ManagerTransaction,
  scopes: Scopes,
  work: Work<Result>,
  options: TransactionOptions = {},
): Promise<Result> {
  return withRetries(options.retries, async () => {
    const { optimistic, isolation } = transaction;
    if (options.optimistic !== undefined) transaction.optimistic = options.optimistic;
    if (options.isolation !== undefined) transaction.isolation = options.isolation;
    const manager = transaction.getPersistenceManager();
    try {
      transaction.begin();
      const result = await scopes.run(manager, work);
      // A function that has ended the transaction itself has decided its outcome.
      if (transaction.isActive() || manager.isClosed()) await transaction.commit();
      return result;
    } catch (error) {
      await transaction.abandon();
      throw error;
    } finally {
      const wereChanged = transaction.optimistic !== optimistic || transaction.isolation !== isolation;
      if (wereChanged && !manager.isClosed() && !transaction.isActive())
        Object.assign(transaction, { optimistic, isolation });
    }
  });
}

/** `outermost` orders the calls that come from outside any scope of this manager. */
export function runInSavepoint<Result>(
  transaction: ManagerTransaction,
  scopes: Scopes,
  outermost: Turns,
  work: Work<Result>,
): Promise<Result> {
  const manager = transaction.getPersistenceManager();
  const scope = scopes.current();
  return (scope?.manager === manager ? scope.nested : outermost).run(async () => {
    const savepoint = await transaction.setSavepoint();
    let result: Result;
    try {
      result = await scopes.run(manager, work);
      await manager.flush();
    } catch (error) {
      // If this fails too, the whole transaction can only roll back, and the caller needs the first error.
      await transaction
        .rollbackToSavepoint(savepoint)
        .then(() => transaction.releaseSavepoint(savepoint))
        .catch(() => {});
      throw error;
    }
    await transaction.releaseSavepoint(savepoint);
    return result;
  });
}
