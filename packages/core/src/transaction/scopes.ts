import { AsyncLocalStorage } from 'node:async_hooks';
import type { PersistenceManager } from '@tsdo/spec';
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
const storage = new AsyncLocalStorage<Frame>();

/** Which manager of one factory, and which of its `transaction(fn)` calls, the running code belongs to. */
export class Scopes {
  current(): Scope | undefined {
    let frame = storage.getStore();
    while (frame && frame.scopes !== this) frame = frame.outer;
    return frame?.scope;
  }

  /** The innermost scope around the running code that `accepts` takes. */
  find(accepts: (scope: Scope) => boolean | undefined): Scope | undefined {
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
    const scope = this.current();
    return scope?.run && scope.manager === manager ? this.enter({ manager }, task) : task();
  }

  enter<Result>(scope: Scope, task: () => Result): Result {
    // A job that starts the next from its own transaction must not keep all those before it alive.
    let outer = storage.getStore();
    while (outer?.scopes === this && outer.scope.manager.isClosed()) outer = outer.outer;
    return storage.run({ scopes: this, scope, outer }, task);
  }
}
