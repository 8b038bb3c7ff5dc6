import type { PersistenceManager } from '@tsdo/spec';
import { createAsyncContext } from '@tsdo/spec/platform';
import type { Run } from './run.js';

export type Work<Result> = (pm: PersistenceManager) => Result | Promise<Result>;

export interface Scope {
  readonly manager: PersistenceManager;
  /** Set if it is the scope of a `transaction(fn)`. */
  readonly run?: Run;
}

interface Frame {
  readonly scopes: Scopes;
  readonly scope: Scope;
  readonly outer: Frame | undefined;
}

// One storage for all factories: each storage that was ever used slows down every promise of the process.
const storage = createAsyncContext<Frame>();

/** False in browsers, where nothing tells which scope the running code was started in. */
export const HAS_ASYNC_CONTEXT = storage !== undefined;

/** Which manager of one factory, and which of its `transaction(fn)` calls, the running code belongs to. */
export class Scopes {
  /** Without an asynchronous context, the running code is taken to be inside every scope that has not ended. */
  readonly #unfinished = new Set<Scope>();

  current(): Scope | undefined {
    let frame = storage?.getStore();
    while (frame && frame.scopes !== this) frame = frame.outer;
    return frame?.scope;
  }

  /** The innermost scope around the running code that `accepts` takes. */
  find(accepts: (scope: Scope) => boolean | undefined): Scope | undefined {
    if (!storage) return [...this.#unfinished].findLast(accepts);
    let frame = storage.getStore();
    while (frame && !accepts(frame.scope)) frame = frame.outer;
    return frame?.scope;
  }

  /** The `transaction(fn)` of a manager that the running code was started in, whether or not that has ended. */
  runOf(manager: PersistenceManager): Run | undefined {
    return this.find((scope) => scope.manager === manager)?.run;
  }

  /** Runs a task with the same current manager, but not as part of its `transaction(fn)`. */
  outsideRun<Result>(manager: PersistenceManager, task: () => Result): Result {
    const scope = storage ? this.current() : this.find((each) => each.manager === manager);
    return scope?.run && scope.manager === manager ? this.enter({ manager }, task) : task();
  }

  enter<Result>(scope: Scope, task: () => Result): Result {
    if (!storage) return this.#enterUntilSettled(scope, task);
    // A job that starts the next from its own transaction must not keep all those before it alive.
    let outer = storage.getStore();
    while (outer?.scopes === this && outer.scope.manager.isClosed()) outer = outer.outer;
    return storage.run({ scopes: this, scope, outer }, task);
  }

  #enterUntilSettled<Result>(scope: Scope, task: () => Result): Result {
    const unfinished = this.#unfinished;
    const leave = (): void => void unfinished.delete(scope);
    // The caller goes on outside the scope, so that calls side by side take turns. This job precedes any of the task.
    queueMicrotask(() => unfinished.add(scope));
    unfinished.add(scope);
    let result: Result | undefined;
    try {
      return (result = task());
    } finally {
      leave();
      Promise.resolve(result).then(leave, leave);
    }
  }
}
