import type { ObjectId, PersistenceManager, PersistenceManagerFactory, Transaction } from '@tsdo/spec';
import type { Kit } from '../../kit.js';
import { Account } from '../../models/account.js';
import { all, make } from '../../objects.js';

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

/** A factory whose store has these accounts, each with a balance of 0. */
export async function withAccounts(kit: Kit, ...codes: string[]): Promise<PersistenceManagerFactory> {
  return storeAccounts(await kit.open([Account]), ...codes);
}

export async function storeAccounts(
  pmf: PersistenceManagerFactory,
  ...codes: string[]
): Promise<PersistenceManagerFactory> {
  await pmf.transaction((pm) => codes.map((code) => addAccount(pm, code)));
  return pmf;
}

export function addAccount(pm: PersistenceManager, code: string): Account {
  return pm.makePersistent(make(Account, { code }));
}

export function setBalance(pmf: PersistenceManagerFactory, code: string, balance: number): Promise<unknown> {
  return pmf.transaction(async (pm) => ((await pm.getObjectById(Account, code)).balance = balance));
}

/** The balance of each stored account, by its code. */
export async function balances(pmf: PersistenceManagerFactory): Promise<Record<string, number>> {
  return Object.fromEntries((await all(pmf, Account)).map(({ code, balance }) => [code, balance]));
}

/** A promise that is resolved from outside. */
export function latch(): { opened: Promise<void>; open: () => void } {
  let open!: () => void;
  return { opened: new Promise((resolve) => (open = resolve)), open };
}
