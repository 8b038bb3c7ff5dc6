import { setTimeout as sleep } from 'node:timers/promises';
import { ALL_TENANTS, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { Job, type Order } from './model.js';

const BATCH = 10;
const IDLE_MS = 1000;
const FIRST_RETRY_MS = 60_000;

export type SendConfirmation = (order: Order) => void | Promise<void>;

/** Runs some of the jobs that are due, and returns how many it took. Workers skip each other's, so any number can run. */
export function runDueJobs(pmf: PersistenceManagerFactory, send: SendConfirmation): Promise<number> {
  const work = async (pm: PersistenceManager): Promise<number> => {
    const due = pm
      .query(Job)
      .where((j) => j.dueAt.lte(new Date()))
      .orderBy((j) => j.dueAt);
    const jobs = await due.range(0, BATCH).lock({ wait: 'skip' }).fetch('order.shop').execute();
    for (const job of jobs) {
      try {
        await send(job.order);
      } catch {
        job.dueAt = new Date(Date.now() + FIRST_RETRY_MS * 2 ** job.attempts++);
        continue;
      }
      job.order.state = 'confirmed';
      pm.deletePersistent(job);
    }
    return jobs.length;
  };
  return pmf.transaction(work, { tenant: ALL_TENANTS });
}

export async function runWorker(
  pmf: PersistenceManagerFactory,
  send: SendConfirmation,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const taken = await runDueJobs(pmf, send).catch((error: unknown) => console.error(error));
    if (!taken) await sleep(IDLE_MS, undefined, { signal }).catch(() => {});
  }
}
