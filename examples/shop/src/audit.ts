import { getObjectId, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { AuditEntry, Order, Product } from './model.js';

/** Runs `work` in a transaction that records what it did to products and orders, and is retried after a conflict. */
export function audited<Result>(
  pmf: PersistenceManagerFactory,
  work: (pm: PersistenceManager) => Result | Promise<Result>,
): Promise<Result> {
  return pmf.transaction(
    (pm) => {
      pm.currentTransaction().synchronization = { beforeCompletion: () => recordChanges(pm) };
      return work(pm);
    },
    { retries: 3 },
  );
}

function recordChanges(pm: PersistenceManager): void {
  for (const { object, operation, fields } of pm.currentTransaction().getChanges()) {
    if (!(object instanceof Product || object instanceof Order)) continue;
    const changes = Object.entries(fields).map(
      ([name, { from, to }]) => [name, { from: asJson(from), to: asJson(to) }] as const,
    );
    pm.create(AuditEntry, { operation, subject: String(getObjectId(object)), changes: Object.fromEntries(changes) });
  }
}

function asJson(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' && value !== null ? String(getObjectId(value)) : (value ?? null);
}
