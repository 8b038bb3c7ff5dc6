import {
  CommitUnknownError,
  UserError,
  type IsolationLevel,
  type ObjectChange,
  type PersistenceManager,
  type Synchronization,
  type Transaction,
} from '@tsdo/spec';
import { checkOptions, describeValue, didYouMean, rule, type OptionRules } from '@tsdo/spec/spi';
import { ISOLATION_RULE, type TransactionSettings } from '../environment/settings.js';
import { flush, flushForCommit } from '../flush/flush.js';
import { netChanges } from '../flush/net-changes.js';
import { cascadeChanges } from '../flush/pre-flush.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { checkListener } from '../environment/listeners.js';
import { watchWeaklyHeld } from '../objects/weak-holding.js';
import type { Mutex } from '../primitives/mutex.js';
import { beginObjects, commitObjects, rollBackObjects } from './boundaries.js';
import { withCallerStack } from './caller-stack.js';
import type { Run } from './run.js';
import { Savepoint } from './savepoint.js';
import type { Scopes } from './scopes.js';

type Outcome = Parameters<NonNullable<Synchronization['afterCompletion']>>[0];

/** How far the active transaction has come. It is made at `begin()`, and thrown away at the end. */
interface Progress {
  readonly savepoints: Savepoint[];
  readonly afterCommit: (() => unknown)[];
  rollbackOnly: boolean;
  commitPhase: 'preparing' | 'storing' | undefined;
}

const FIXED_WHILE_ACTIVE = new Set(['optimistic', 'restoreValues', 'isolation']);
const PROPERTY_RULES: OptionRules = {
  optimistic: rule.boolean,
  retainValues: rule.boolean,
  restoreValues: rule.boolean,
  nontransactionalRead: rule.boolean,
  nontransactionalWrite: rule.boolean,
  isolation: ISOLATION_RULE,
  serializeRead: rule.boolean,
  readOnly: rule.boolean,
};
const SYNCHRONIZATION_RULES = { beforeCompletion: rule.function, afterCompletion: rule.function };

export class ManagerTransaction implements Transaction {
  declare optimistic: boolean;
  declare retainValues: boolean;
  declare restoreValues: boolean;
  declare nontransactionalRead: boolean;
  declare nontransactionalWrite: boolean;
  declare isolation: IsolationLevel | undefined;
  declare serializeRead: boolean | undefined;
  declare readOnly: boolean;

  readonly #work: UnitOfWork;
  readonly #scopes: Scopes;
  readonly #runs: { readonly savepointRuns: Mutex };
  #progress: Progress | undefined;
  #savepointsMade = 0;
  #synchronization: Synchronization | undefined;
  /** Lets the usual `catch { await tx.rollback() }` follow a failed commit. */
  #commitFailed = false;

  static {
    for (const name of Object.keys(PROPERTY_RULES) as (keyof TransactionSettings)[]) {
      Object.defineProperty(this.prototype, name, {
        get(this: ManagerTransaction): unknown {
          return this.#work.settings[name];
        },
        set(this: ManagerTransaction, value: unknown): void {
          const work = this.#work;
          work.checkOpen();
          const mayBeUnset = name === 'isolation' || name === 'serializeRead';
          checkOptions('a transaction', { [name]: value ?? (mayBeUnset ? undefined : null) }, PROPERTY_RULES);
          if (FIXED_WHILE_ACTIVE.has(name) && value !== work.settings[name]) this.#checkInactive(`Changing ${name}`);
          if (name === 'readOnly' && !value && work.environment.readOnly) work.checkWritable('readOnly');
          // Each object is asked again whether it may be read.
          if (name === 'nontransactionalRead' && !work.active) work.freshness.tick();
          this.applySettings({ [name]: value ?? undefined });
        },
      });
    }
  }

  constructor(work: UnitOfWork, scopes: Scopes, runs: { readonly savepointRuns: Mutex }) {
    this.#work = work;
    this.#scopes = scopes;
    this.#runs = runs;
  }

  get rollbackOnly(): boolean {
    const work = this.#work;
    const progress = this.#progress;
    return !!progress && (progress.rollbackOnly || (work.transaction.failure ?? work.session.failure) !== undefined);
  }

  set rollbackOnly(value: boolean) {
    checkOptions('a transaction', { rollbackOnly: value }, { rollbackOnly: rule.boolean });
    if (value) this.#active('Setting rollbackOnly').rollbackOnly = true;
    else if (this.rollbackOnly) throw new UserError('rollbackOnly cannot be taken back.', { code: 'ROLLBACK_ONLY' });
  }

  get synchronization(): Synchronization | undefined {
    return this.#synchronization;
  }

  set synchronization(value: Synchronization | null | undefined) {
    if (value !== null && value !== undefined)
      checkListener('a synchronization', value, /^(before|after)[A-Z]/, SYNCHRONIZATION_RULES);
    if (this.isJoinable) this.#work.guard?.beforeChange('The synchronization');
    this.#synchronization = value ?? undefined;
  }

  /** Whether work that starts now can still become part of it. */
  get isJoinable(): boolean {
    return !!this.#progress && !this.#work.transaction.isEnding && this.#progress.commitPhase !== 'storing';
  }

  get savepoints(): readonly Savepoint[] {
    return this.#progress?.savepoints ?? [];
  }

  isActive(): boolean {
    return this.#work.active;
  }

  getPersistenceManager(): PersistenceManager {
    return this.#work.manager;
  }

  /** Changes settings without checking them. */
  applySettings(settings: Partial<TransactionSettings>): void {
    const work = this.#work;
    const acceptedChanges = work.acceptsChanges;
    Object.assign(work.settings, settings);
    if (work.acceptsChanges && !acceptedChanges) watchWeaklyHeld(work);
  }

  begin(): void {
    const work = this.#work;
    work.checkOpen();
    this.#checkInactive('begin()');
    beginObjects(work);
    work.session.begin(work.settings.isolation);
    work.environment.activeTransactions.add(this);
    this.#progress = { savepoints: [], afterCommit: [], rollbackOnly: false, commitPhase: undefined };
    this.#commitFailed = false;
  }

  afterCommit(callback: () => unknown): void {
    if (typeof callback !== 'function')
      throw new UserError(`afterCommit() takes a function, not ${describeValue(callback)}.`);
    const { afterCommit } = this.#active('afterCommit()');
    this.#work.guard?.beforeChange('The list of afterCommit()');
    afterCommit.push(callback);
    this.#work.transaction.undoLog.record(() => afterCommit.pop());
  }

  getChanges(): ObjectChange[] {
    this.#active('getChanges()');
    return netChanges(this.#work);
  }

  flush(): Promise<void> {
    const work = this.#work;
    return work.runExclusive(async () => {
      if (work.active) await flush(work);
    });
  }

  async commit(): Promise<void> {
    try {
      await this.commitFor(undefined);
    } catch (error) {
      throw withCallerStack(error);
    }
  }

  /** `run` is the `transaction(fn)` that ends with this commit, if there is one. */
  async commitFor(run: Run | undefined): Promise<void> {
    const work = this.#work;
    const progress = this.#active('commit()');
    work.checkNotBusy();
    if (progress.commitPhase) throw new UserError('This transaction is committing already.', { code: 'INVALID_STATE' });
    progress.commitPhase = 'preparing';
    try {
      const inner = this.#runs.savepointRuns;
      if (!inner.idle) this.#refuseFromInnerRun();
      while (!inner.idle) await inner.untilIdle();
      if (this.synchronization?.beforeCompletion) await this.#beforeCompletion(progress);
      while (!inner.idle) await inner.untilIdle();
      progress.commitPhase = 'storing';
      await work.mutex.run(() => this.#store(progress));
    } catch (error) {
      run?.fail();
      await this.#rollBack(progress, error instanceof CommitUnknownError ? 'unknown' : 'rolled-back');
      this.#commitFailed = !work.active;
      throw error;
    }
    if (this.synchronization) await this.#afterCompletion(this.synchronization, 'committed');
    for (const callback of progress.afterCommit) await this.#callBack('afterCommit', callback);
  }

  async rollback(): Promise<void> {
    const work = this.#work;
    if (!work.active && this.#commitFailed) {
      this.#commitFailed = false;
      return;
    }
    const progress = this.#active('rollback()');
    work.checkNotBusy();
    await this.#rollBack(progress, 'rolled-back');
  }

  /** Rolls back if active, whatever else is going on. With a reason, it warns that the transaction was left open. */
  async abandon(reason?: string): Promise<void> {
    if (!this.#progress) return;
    const wasRolledBack = await this.#rollBack(this.#progress, 'rolled-back');
    if (wasRolledBack && reason) {
      const message = `A transaction was still active when ${reason}, and has been rolled back.`;
      this.#work.environment.warn({ code: 'UNFINISHED_TRANSACTION', message });
    }
  }

  async setSavepoint(name?: string): Promise<string> {
    if (name !== undefined && !rule.name.accepts(name))
      throw new UserError(`A savepoint's name must be a string, not ${describeValue(name)}.`);
    return this.setSavepointFor(undefined, name);
  }

  /** `run` is the inner `transaction(fn)` that the savepoint stands for, if there is one. */
  async setSavepointFor(run: Run | undefined, name = `savepoint ${++this.#savepointsMade}`): Promise<string> {
    await this.#withSavepoints('setSavepoint()', async (work, savepoints) => {
      // Other code may change an object before the flush has returned.
      do await flush(work);
      while (work.changes.size > 0);
      savepoints.push(new Savepoint(work, name, run, this.#synchronization));
      await work.session.setSavepoint(savepoints.length - 1);
    });
    return name;
  }

  async rollbackToSavepoint(name: string): Promise<void> {
    const dropped = await this.#withSavepoints('rollbackToSavepoint()', async (work, savepoints) => {
      const depth = depthOf(savepoints, name);
      await work.session.rollbackToSavepoint(depth);
      savepoints.length = depth + 1;
      savepoints[depth].restore();
      const replacement = this.#synchronization;
      this.#synchronization = savepoints[depth].synchronization;
      return replacement === this.#synchronization ? undefined : replacement;
    });
    await this.#afterCompletion(dropped, 'rolled-back');
  }

  releaseSavepoint(name: string): Promise<void> {
    return this.#withSavepoints('releaseSavepoint()', async (work, savepoints) => {
      const depth = depthOf(savepoints, name);
      await work.session.releaseSavepoint(depth);
      savepoints.length = depth;
    });
  }

  /** The commit would wait for the function that called it, or else store half of what that function does. */
  #refuseFromInnerRun(): void {
    const { manager } = this.#work;
    if (!this.#scopes.find((scope) => scope.manager === manager && scope.run?.isOpen && !!scope.run.savepointOf))
      return;
    throw new UserError(
      'commit() was called from inside an inner transaction, so everything has been rolled back. Commit after it has ended.',
      { code: 'INVALID_STATE' },
    );
  }

  async #beforeCompletion(progress: Progress): Promise<void> {
    const work = this.#work;
    const mayGoOn = (): boolean => this.#progress === progress && !this.rollbackOnly;
    // Then `getChanges()` knows which orphans and dependent objects go.
    await work.mutex.run(async () => mayGoOn() && cascadeChanges(work, {}, () => {}));
    // Without the mutex, so that it can load objects.
    if (mayGoOn()) await this.synchronization?.beforeCompletion?.();
  }

  async #store(progress: Progress): Promise<void> {
    const work = this.#work;
    work.checkOpen();
    if (this.#progress !== progress)
      throw new UserError('The transaction was rolled back before it could commit.', { code: 'NO_TRANSACTION' });
    work.checkNotFailed();
    if (progress.rollbackOnly) {
      throw new UserError('The transaction was marked rollbackOnly, so it has been rolled back.', {
        code: 'ROLLBACK_ONLY',
      });
    }
    await flushForCommit(work);
    const committing = work.session.commit();
    if (committing) await committing;
    this.#ended();
    commitObjects(work);
  }

  /** Does nothing, and returns false, if the transaction has ended by the time that it gets the mutex. */
  async #rollBack(progress: Progress, outcome: Outcome): Promise<boolean> {
    const work = this.#work;
    const wasActive = await work.mutex.run(async () => {
      if (this.#progress !== progress) return false;
      work.transaction.beginEnding();
      await work.session.rollback();
      this.#ended();
      rollBackObjects(work, outcome === 'unknown');
      return true;
    });
    if (wasActive) await this.#afterCompletion(this.synchronization, outcome);
    return wasActive;
  }

  #ended(): void {
    this.#progress = undefined;
    this.#work.environment.activeTransactions.delete(this);
  }

  async #afterCompletion(synchronization: Synchronization | undefined, outcome: Outcome): Promise<void> {
    if (synchronization) await this.#callBack('afterCompletion', () => synchronization.afterCompletion?.(outcome));
  }

  /** The outcome is decided, so what the callback throws is only a warning, and what it starts is no part of the run. */
  async #callBack(name: string, callback: () => unknown): Promise<void> {
    const { manager, environment } = this.#work;
    try {
      await this.#scopes.outsideRun(manager, callback);
    } catch (cause) {
      environment.warn({ code: 'CALLBACK_FAILED', message: `${name} failed: ${String(cause)}`, cause });
    }
  }

  #withSavepoints<Result>(
    action: string,
    task: (work: UnitOfWork, savepoints: Savepoint[]) => Promise<Result>,
  ): Promise<Result> {
    return this.#work.runExclusive(async () => task(this.#work, this.#active(action).savepoints));
  }

  #active(action: string): Progress {
    this.#work.checkActive(action);
    return this.#progress!;
  }

  #checkInactive(action: string): void {
    if (!this.#work.active) return;
    throw new UserError(`${action} is not possible while the transaction is active. Commit it or roll it back first.`, {
      code: 'TRANSACTION_ACTIVE',
    });
  }
}

function depthOf(savepoints: readonly Savepoint[], name: string): number {
  const names = savepoints.map((savepoint) => savepoint.name);
  const depth = names.lastIndexOf(name);
  if (depth < 0) throw new UserError(`There is no savepoint '${String(name)}'.${didYouMean(String(name), names)}`);
  return depth;
}
