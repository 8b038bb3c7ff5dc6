// What every runtime does in the same way.

/** The key of the method that Node's `inspect`, and so `console.log`, asks how to show an object. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** Carries a value along a chain of asynchronous calls, as `AsyncLocalStorage` does. */
export interface AsyncContext<Value> {
  getStore(): Value | undefined;
  run<Result>(value: Value, task: () => Result): Result;
}

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Lets the process end while the timer waits. A browser's timer is a number, and holds nothing up. */
export function unref<Timer>(timer: Timer): Timer {
  (timer as { unref?(): void }).unref?.();
  return timer;
}
