import { UserError } from '@tsdo/spec';
import { stateManagerOf } from '@tsdo/spec/spi';
import type { UnitOfWork } from './unit-of-work.js';
import type { ManagedObject } from './managed-object.js';

/** The state of an object that is persistent in this unit of work, else nothing. */
export function managedIn(work: UnitOfWork, object: unknown): ManagedObject | undefined {
  if (typeof object !== 'object' || object === null) return undefined;
  const stateManager = stateManagerOf(object) as Partial<ManagedObject> | undefined;
  return stateManager?.work === work ? (stateManager as ManagedObject) : undefined;
}

/** Throws if the object belongs to another manager. */
export function refuseForeign(work: UnitOfWork, object: object): void {
  const stateManager = stateManagerOf(object);
  const manager = stateManager?.manager();
  if (!stateManager || !manager || manager === work.manager) return;
  const name = stateManager.objectId()?.toString() ?? `This ${stateManager.model.name}`;
  throw new UserError(
    `${name} belongs to another manager${manager.isClosed() ? ', which is closed' : ''}. ` +
      `Get this manager's own object with await pm.getTransactionalInstance(object).`,
    { code: 'WRONG_MANAGER' },
  );
}
