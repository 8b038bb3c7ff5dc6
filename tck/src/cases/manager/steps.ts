import type { ObjectId, PersistenceManager, PersistenceManagerFactory, Transaction } from '@tsdo/spec';

/** Runs `work` on a stored object, in a transaction of its own. */
export function change<T extends object, Result>(
  pmf: PersistenceManagerFactory,
  id: ObjectId<T>,
  work: (object: T, pm: PersistenceManager) => Result | Promise<Result>,
): Promise<Result> {
  return pmf.transaction(async (pm) => work(await pm.getObjectById(id), pm));
}

/** A new manager whose transaction has these settings, and is active. */
export function begin(
  pmf: PersistenceManagerFactory,
  settings: Partial<Transaction> = {},
): { pm: PersistenceManager; tx: Transaction } {
  const pm = pmf.getPersistenceManager();
  const tx = Object.assign(pm.currentTransaction(), settings);
  tx.begin();
  return { pm, tx };
}

export function names(objects: Iterable<{ name: string }>): string[] {
  return Array.from(objects, ({ name }) => name).sort();
}
