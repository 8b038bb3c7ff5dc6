/** Returns whether the promise resolved in time, and rejects if the promise does. It leaves no timer behind. */
export function settlesWithin(promise: Promise<unknown>, timeoutMs: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, Math.max(timeoutMs, 0), false);
    promise.finally(() => clearTimeout(timer)).then(() => resolve(true), reject);
  });
}
