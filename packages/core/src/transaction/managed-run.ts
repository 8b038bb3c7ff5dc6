// Runs a function in a transaction, or in a savepoint of one, and ends that according to how the function ends.
import type { TransactionOptions } from '@tsdo/spec';
import { concurrentUse, type UnitOfWork } from '../objects/unit-of-work.js';
import { Mutex } from '../primitives/mutex.js';
import { RunGuard } from './change-guard.js';
import { withRetries } from './retries.js';
import { rolledBackError, Run } from './run.js';
import { HAS_ASYNC_CONTEXT, type Scopes, type Work } from './scopes.js';
import { ManagerTransaction } from './transaction.js';

const SETTINGS = ['optimistic', 'isolation', 'readOnly'] as const;

/** One manager's transaction, and the calls of its `transaction(fn)`. Those that start side by side take turns. */
export class ManagedRuns {
  readonly transaction: ManagerTransaction;
  readonly #work: UnitOfWork;
  readonly #scopes: Scopes;
  readonly #outermost = new Mutex();
  /** The run that is no savepoint, while there is one. */
  #top: Run | undefined;

  constructor(work: UnitOfWork, scopes: Scopes) {
    this.#work = work;
    this.#scopes = scopes;
    this.transaction = new ManagerTransaction(work, scopes, this);
  }

  /** Held by the runs that are, or are about to be, savepoints of the active transaction. */
  get savepointRuns(): Mutex {
    return this.#top?.nested ?? this.#outermost;
  }

  run<Result>(fn: Work<Result>, options: TransactionOptions = {}): Promise<Result> {
    const work = this.#work;
    const { manager } = work;
    const caller = this.#scopes.runOf(manager);
    const enclosing = this.#scopes.find((scope) => scope.manager === manager && scope.run?.isOpen)?.run;
    const mutex = enclosing?.nested ?? this.#outermost;
    if (!work.flags.multithreaded && !mutex.idle) throw concurrentUse();
    return mutex.run(() => {
      if (caller?.hasFailed) return Promise.reject(rolledBackError('A transaction cannot start here'));
      if (!work.active) return withRetries(options.retries, () => this.#inScope(new Run(), fn, options));
      return this.#inScope(new Run(work.freshness.transactionStart, caller && enclosing), fn, options);
    });
  }

  // The commit is inside the scope too, so that callbacks and the synchronization can use `pmf.current()`.
  async #inScope<Result>(run: Run, fn: Work<Result>, options: TransactionOptions): Promise<Result> {
    const { manager, settings } = this.#work;
    const { optimistic, isolation, readOnly } = settings;
    const top = this.#top;
    try {
      return await this.#scopes.enter({ manager, run }, () =>
        run.savepointOf === undefined ? this.#inTransaction(run, fn, options) : this.#inSavepoint(run, fn, options),
      );
    } finally {
      run.close();
      this.#top = top;
      this.transaction.applySettings(this.#work.active ? { readOnly } : { optimistic, isolation, readOnly });
    }
  }

  async #inTransaction<Result>(run: Run, fn: Work<Result>, options: TransactionOptions): Promise<Result> {
    const { transaction } = this;
    const { manager } = this.#work;
    for (const name of SETTINGS) if (options[name] !== undefined) Object.assign(transaction, { [name]: options[name] });
    transaction.begin();
    this.#top = run;
    try {
      const result = await this.#call(run, fn);
      // A function that has ended the transaction itself has decided its outcome.
      if (transaction.isActive() || manager.isClosed()) await transaction.commitFor(run);
      return result;
    } catch (error) {
      this.#fail(run);
      await transaction.abandon();
      throw error;
    }
  }

  async #inSavepoint<Result>(run: Run, fn: Work<Result>, options: TransactionOptions): Promise<Result> {
    const { transaction } = this;
    this.#warnOfIgnored(options);
    this.#guardChanges();
    const savepoint = await transaction.setSavepointFor(run);
    if (options.readOnly) transaction.readOnly = true;
    let result: Result;
    try {
      result = await this.#call(run, fn);
      await transaction.flush();
    } catch (error) {
      this.#fail(run);
      // If this fails too, the whole transaction can only roll back, and the caller needs the first error.
      await transaction
        .rollbackToSavepoint(savepoint)
        .then(() => transaction.releaseSavepoint(savepoint))
        .catch(() => {});
      throw error;
    }
    await transaction.releaseSavepoint(savepoint);
    return result;
  }

  /** Waits also for the runs that `fn` started and did not await, which would otherwise be cut in half. */
  async #call<Result>(run: Run, fn: Work<Result>): Promise<Result> {
    try {
      return await fn(this.#work.manager);
    } finally {
      while (!run.nested.idle) await run.nested.untilIdle();
      // The commit waits for runs that start later. Nothing would wait for them in a savepoint.
      if (run.savepointOf !== undefined) run.close();
    }
  }

  #fail(run: Run): void {
    run.fail();
    this.#guardChanges();
  }

  #guardChanges(): void {
    if (HAS_ASYNC_CONTEXT && !this.#work.guard)
      this.#work.setGuard(new RunGuard(this.#work, this.transaction, this.#scopes));
  }

  #warnOfIgnored({ optimistic, isolation }: TransactionOptions): void {
    const { settings, environment } = this.#work;
    const ignored =
      optimistic === false && settings.optimistic
        ? 'optimistic: false'
        : isolation !== undefined &&
          isolation !== (settings.isolation ?? 'read-committed') &&
          `isolation: '${isolation}'`;
    if (!ignored) return;
    const message = `A transaction inside another is a savepoint of it, so { ${ignored} } has no effect. Give it to the outer one.`;
    environment.warn({ code: 'IGNORED_OPTION', message });
  }
}
