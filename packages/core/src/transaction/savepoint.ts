import { UserError, type Synchronization } from '@tsdo/spec';
import type { ManagedObject } from '../objects/managed-object.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { Snapshot } from '../state/snapshot.js';
import { markObjects } from './boundaries.js';
import type { Run } from './run.js';

/**
 * The state of a manager's objects at one point. A savepoint that an inner `transaction(fn)` has set also notes what
 * other code does meanwhile, since rolling back to it would undo that too without its author knowing.
 */
export class Savepoint {
  readonly name: string;
  /** The inner `transaction(fn)` that set it, if one did. */
  readonly run: Run | undefined;
  readonly synchronization: Synchronization | undefined;
  readonly #work: UnitOfWork;
  readonly #restoreObjects: () => void;
  #outsideChange: string | undefined;
  #outsideReads: Set<Snapshot<ManagedObject>> | undefined;

  /** All changes must have been flushed. */
  constructor(work: UnitOfWork, name: string, run: Run | undefined, synchronization: Synchronization | undefined) {
    this.name = name;
    this.run = run;
    this.synchronization = synchronization;
    this.#work = work;
    this.#restoreObjects = markObjects(work);
  }

  noteOutsideChange(label: string): void {
    this.#outsideChange ??= label;
  }

  noteOutsideRead(snapshot: Snapshot<ManagedObject>): void {
    (this.#outsideReads ??= new Set()).add(snapshot);
  }

  /** Brings the objects back. If that undoes what other code did, the whole transaction can only roll back. */
  restore(): void {
    const changedInPlace = [...(this.#outsideReads ?? [])].find((snapshot) => snapshot.hasChanged());
    const undone = this.#outsideChange ?? changedInPlace?.field.label;
    this.#restoreObjects();
    if (undone === undefined) return;
    const message =
      `${undone} was changed beside an inner transaction that then failed, whose rollback has undone that change too. ` +
      `Await the inner transaction first.`;
    this.#work.transaction.fail(new UserError(message, { code: 'CONCURRENT_USE' }));
  }
}
