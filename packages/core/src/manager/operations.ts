// The operations that move one object through its lifecycle.
import { getObjectState, type ObjectState } from '@tsdo/spec';
import { modelOfInstance, setStateManager, stateManagerOf } from '@tsdo/spec/spi';
import { adopt } from '../objects/adoption.js';
import { deleteObject } from '../objects/deletion.js';
import { transition, type Operation } from '../objects/lifecycle.js';
import { STALE, type ManagedObject } from '../objects/managed-object.js';
import { managedIn, refuseForeign } from '../objects/ownership.js';
import { TransientObject } from '../objects/transient-object.js';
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
  if (managed) managed.provisional = false;
  else adopt(work, object, true);
}

export function deletePersistent(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  work.checkActive('deletePersistent()');
  outcome('deletePersistent', object, managed);
  work.checkWritable(managed!.model.name);
  deleteObject(managed!);
}

export function makeTransient(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  outcome('makeTransient', object, managed);
  if (managed) work.release(managed);
}

export function makeNontransactional(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  outcome('makeNontransactional', object, managed);
  if (managed) {
    leaveTransaction(managed);
  } else {
    work.transients.delete(object);
    setStateManager(object, undefined);
  }
}

export function leaveTransaction(managed: ManagedObject): void {
  const { work } = managed;
  managed.apply('makeNontransactional');
  work.toVerify.delete(managed);
  // It comes back into a datastore transaction by being read, and so locked, again.
  if (work.inDatastoreTransaction && managed.state === 'persistent-nontransactional') managed.loadedIn = STALE;
}

export function evict(work: UnitOfWork, object: object): void {
  const managed = stateOfArgument(work, object);
  if (
    managed &&
    outcome('evict', object, managed) === 'hollow' &&
    !work.pending.has(managed) &&
    !managed.changedInPlace()
  ) {
    work.clear(managed);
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
    if (work.transients.has(object)) return;
    const transient = new TransientObject(work.manager, modelOfInstance(object), object);
    work.transients.set(object, transient);
    setStateManager(object, transient);
    if (!work.active) return;
    transient.begin();
    const restore = transient.savepoint();
    work.journal.record(() => work.transients.get(object) === transient && restore());
    return;
  }
  work.checkActive('makeTransactional() of a persistent object');
  if (!managed.filled || managed.loadedIn === STALE) await load(managed);
  work.checkActive('makeTransactional() of a persistent object');
  verifyAtCommit(managed);
}

/** Makes a loaded object transactional, so that the commit fails if another has changed it. */
export function verifyAtCommit(managed: ManagedObject): void {
  managed.apply('makeTransactional');
  managed.work.enlist(managed);
  managed.work.toVerify.add(managed);
}
