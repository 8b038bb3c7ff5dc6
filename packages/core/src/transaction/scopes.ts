import { AsyncLocalStorage } from 'node:async_hooks';
import type { PersistenceManager } from '@tsdo/spec';
import type { Turns } from '../manager/turns.js';

export type Work<Result> = (pm: PersistenceManager) => Result | Promise<Result>;

export interface Scope {
  readonly manager: PersistenceManager;
  /** While it is the scope of a running `transaction(fn)`: the turns of those that are started inside it. */
  nested?: Turns | undefined;
}

interface Frame {
  readonly scopes: Scopes;
  readonly scope: Scope;
  readonly outer: Frame | undefined;
}

// One storage for all factories: each storage that was ever used slows down every promise of the process.
const storage = new AsyncLocalStorage<Frame>();

/** Which manager of one factory the running code belongs to. */
export class Scopes {
  current(): Scope | undefined {
    let frame = storage.getStore();
    while (frame && frame.scopes !== this) frame = frame.outer;
    return frame?.scope;
  }

  /** The turns of the innermost `transaction(fn)` of a manager that the running code is part of. */
  enclosingRun(manager: PersistenceManager): Turns | undefined {
    let frame = storage.getStore();
    while (frame && !(frame.scope.manager === manager && frame.scope.nested)) frame = frame.outer;
    return frame?.scope.nested;
  }

  run<Result>(manager: PersistenceManager, work: Work<Result>): Result | Promise<Result> {
    return this.enter({ manager }, () => work(manager));
  }

  enter<Result>(scope: Scope, task: () => Result): Result {
    // A job that starts the next from its own transaction must not keep all those before it alive.
    let outer = storage.getStore();
    while (outer?.scopes === this && outer.scope.manager.isClosed()) outer = outer.outer;
    return storage.run({ scopes: this, scope, outer }, task);
  }
}
