import { UserError, type Sandbox } from '@tsdo/spec';
import type { Environment } from '../environment/settings.js';

const withSandbox = new WeakSet<Environment>();

const refusal = (message: string): UserError => new UserError(message, { code: 'INVALID_STATE' });

export async function openSandbox(environment: Environment): Promise<Sandbox> {
  const { store, caches, activeTransactions } = environment;
  if (withSandbox.has(environment))
    throw refusal('A sandbox of this factory is open already. Close it first, or give each concurrent test a factory.');
  if (activeTransactions.size > 0)
    throw refusal('A sandbox cannot open while a transaction of its factory is active. End that first.');
  if (!store.manager.openSandbox) throw refusal('This store has no sandboxes.');

  withSandbox.add(environment);
  const rollBack = await store.manager.openSandbox().catch((error: unknown) => {
    withSandbox.delete(environment);
    throw error;
  });
  if (caches) caches.isSuspended = true;

  async function end(): Promise<void> {
    if (environment.closed) return;
    try {
      // One that went on would commit for good.
      await Promise.all([...activeTransactions].map((each) => each.abandon('its sandbox was closed')));
    } finally {
      await rollBack().finally(() => {
        if (caches) caches.isSuspended = false;
        withSandbox.delete(environment);
      });
    }
  }
  let ending: Promise<void> | undefined;
  const close = (): Promise<void> => (ending ??= end());
  return { close, [Symbol.asyncDispose]: close };
}
