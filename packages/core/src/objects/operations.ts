// The operations that move one object through its lifecycle.
import { getObjectState, UserError, type ObjectState } from '@tsdo/spec';
import { modelOfInstance, setStateManager, stateManagerOf } from '@tsdo/spec/spi';
import { removeAccessors } from './accessors.js';
import { cascadePersist } from './cascade-persist.js';
import { deleteObject } from './deletion.js';
import { transition, type Operation } from '../state/lifecycle.js';
import type { ManagedObject } from './managed-object.js';
import { managedIn, refuseForeign } from './ownership.js';
import { restore, softDelete } from './soft-deletion.js';
import { TransientObject } from './transient-object.js';
import type { UnitOfWork } from './unit-of-work.js';

/** The state of an argument if it is persistent here. Throws unless it is an instance of a persistent class that no other manager has. */
export function stateOfArgument(work: UnitOfWork, object: object): ManagedObject | undefined {
  work.checkOpen();
  const managed = managedIn(work, object);
  if (managed) return managed;
  modelOfInstance(object);
  refuseForeign(work, object);
  return undefined;
}

/** Throws if the lifecycle refuses the operation, else gives the state that it leads to. */
export function outcome(operation: Operation, object: object, managed: ManagedObject | undefined): ObjectState {
  const describe = (): string => String(stateManagerOf(object)?.objectId() ?? `this ${modelOfInstance(object).name}`);
  return transition(operation, getObjectState(object), managed ?? { describe });
}

export function makePersistent(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  work.checkActive('makePersistent()');
  work.checkWritable((managed?.model ?? modelOfInstance(object)).name);
  if (managed) managed.byReachability = false;
  else cascadePersist(work, object, true);
}

export function deletePersistent(work: UnitOfWork, object: object): void {
  const managed = deletable(work, 'deletePersistent()', object);
  if (managed.model.softDelete && !managed.model.view) softDelete(managed);
  else deleteObject(managed);
}

export function purge(work: UnitOfWork, object: object): void {
  deleteObject(deletable(work, 'purge()', object));
}

function deletable(work: UnitOfWork, method: string, object: object): ManagedObject {
  const managed = stateOfArgument(work, object);
  work.checkActive(method);
  outcome('deletePersistent', object, managed);
  work.checkWritable(managed!.model.name);
  work.transaction.makeDeletionFinal(managed!);
  return managed!;
}

export function restoreDeleted(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  work.checkActive('restore()');
  if (!managed) {
    const message = `This ${modelOfInstance(object).name} is not persistent here, so it cannot be restored. Find it with withDeleted().`;
    throw new UserError(message, { code: 'INVALID_STATE' });
  }
  restore(managed);
}

export function makeTransient(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  outcome('makeTransient', object, managed);
  if (managed) release(managed);
}

/** Makes an object transient, whatever its state. */
export function release(managed: ManagedObject): void {
  const { work } = managed;
  managed.hold();
  work.context.remove(managed);
  work.transaction.delist(managed);
  work.changes.delete(managed);
  managed.state = 'transient';
  managed.inStore = false;
  // Last, as it fails for an object that was frozen.
  removeAccessors(managed);
}

export function makeNontransactional(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  outcome('makeNontransactional', object, managed);
  if (managed) {
    leaveTransaction(managed);
  } else {
    work.removeTransient(object);
    setStateManager(object, undefined);
  }
}

export function leaveTransaction(managed: ManagedObject): void {
  const { work } = managed;
  managed.apply('makeNontransactional');
  work.transaction.stopVerifying(managed);
  // It comes back into a datastore transaction by being read, and so locked, again.
  if (work.inDatastoreTransaction && managed.state === 'persistent-nontransactional')
    work.freshness.markOutdated(managed);
}

export function evict(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  if (
    managed &&
    outcome('evict', object, managed) === 'hollow' &&
    !work.changes.has(managed) &&
    !managed.changedInPlace()
  ) {
    managed.makeHollow();
  }
}

/** `load` reads the object if it is hollow or out of date. */
export async function makeTransactional(
  work: UnitOfWork,
  object: object,
  load: (managed: ManagedObject) => Promise<void>,
): Promise<void> {
  const managed = stateOfArgument(work, object);
  if (!managed) {
    outcome('makeTransactional', object, undefined);
    if (work.transients?.has(object)) return;
    const transient = new TransientObject(work.manager, modelOfInstance(object), object);
    work.addTransient(object, transient);
    setStateManager(object, transient);
    if (!work.active) return;
    transient.begin();
    const restore = transient.savepoint();
    work.transaction.undoLog.record(() => work.transients?.get(object) === transient && restore());
    return;
  }
  work.checkActive('makeTransactional() of a persistent object');
  if (!work.freshness.isUsable(managed)) await load(managed);
  work.checkActive('makeTransactional() of a persistent object');
  verifyAtCommit(managed);
}

/** Makes a loaded object transactional, so that the commit fails if another has changed it. */
export function verifyAtCommit(managed: ManagedObject): void {
  managed.apply('makeTransactional');
  managed.enlist();
  managed.work.transaction.verify(managed);
}
