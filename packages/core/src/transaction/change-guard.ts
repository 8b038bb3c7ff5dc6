import type { ManagedObject } from '../objects/managed-object.js';
import type { ChangeGuard, UnitOfWork } from '../objects/unit-of-work.js';
import type { Snapshot } from '../state/snapshot.js';
import { rolledBackError } from './run.js';
import type { Savepoint } from './savepoint.js';
import type { Scopes } from './scopes.js';
import type { ManagerTransaction } from './transaction.js';

/**
 * Tells from the asynchronous context which `transaction(fn)` a change belongs to. That costs time, so a manager has a
 * guard only once one of its runs has been nested or has failed.
 */
export class RunGuard implements ChangeGuard {
  readonly #work: UnitOfWork;
  readonly #transaction: ManagerTransaction;
  readonly #scopes: Scopes;

  constructor(work: UnitOfWork, transaction: ManagerTransaction, scopes: Scopes) {
    this.#work = work;
    this.#transaction = transaction;
    this.#scopes = scopes;
  }

  beforeChange(label: string): void {
    const { manager, freshness } = this.#work;
    const run = this.#scopes.runOf(manager);
    const hasLostTransaction =
      run?.isOpen && (run.savepointOf ?? freshness.transactionStart) !== freshness.transactionStart;
    if (run?.hasFailed || hasLostTransaction) throw rolledBackError(`${label} cannot be changed`);
    for (const savepoint of this.#transaction.savepoints)
      if (this.#isOutside(savepoint)) savepoint.noteOutsideChange(label);
  }

  afterMutableRead(snapshot: Snapshot<ManagedObject>): void {
    for (const savepoint of this.#transaction.savepoints)
      if (this.#isOutside(savepoint)) savepoint.noteOutsideRead(snapshot);
  }

  #isOutside({ run }: Savepoint): boolean {
    return run !== undefined && !this.#scopes.find((scope) => scope.run === run);
  }
}
