import { AsyncLocalStorage } from 'node:async_hooks';
import type { PersistenceManager } from '@tsdo/spec';
import { Turns } from '../manager/turns.js';

export type Work<Result> = (pm: PersistenceManager) => Result | Promise<Result>;

export interface Scope {
  readonly manager: PersistenceManager;
  /** Savepoints nest, so the transactions that start side by side in this scope take turns. */
  readonly nested: Turns;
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

  run<Result>(manager: PersistenceManager, work: Work<Result>): Result | Promise<Result> {
    return storage.run(
      { scopes: this, scope: { manager, nested: new Turns() }, outer: storage.getStore() },
      work,
      manager,
    );
  }
}
