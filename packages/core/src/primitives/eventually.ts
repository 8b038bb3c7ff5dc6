// A promise costs more than the rest of a short read, above all once AsyncLocalStorage is in use. So the layers that
// every statement passes make one only when there is something to wait for.

/** A value, or a promise of it. A function that gives one may also throw at once. */
export type Eventually<T> = T | Promise<T>;

export function after<T, Next>(value: Eventually<T>, next: (value: T) => Eventually<Next>): Eventually<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Goes on with what `task` gives, or with its error. */
export function attempt<T, Next>(
  task: () => Eventually<T>,
  next: (value: T) => Eventually<Next>,
  recover: (error: unknown) => Eventually<Next>,
): Eventually<Next> {
  let value;
  try {
    value = task();
  } catch (error) {
    return recover(error);
  }
  return value instanceof Promise ? value.then(next, recover) : next(value);
}

/** Runs `step` for one item after another. */
export function inSequence<T>(items: Iterable<T>, step: (item: T) => unknown): Eventually<void> {
  const iterator = items[Symbol.iterator]();
  for (let item = iterator.next(); !item.done; item = iterator.next()) {
    const running = step(item.value);
    if (running instanceof Promise) return finishSequence(running, iterator, step);
  }
}

async function finishSequence<T>(running: unknown, rest: Iterator<T>, step: (item: T) => unknown): Promise<void> {
  await running;
  for (let item = rest.next(); !item.done; item = rest.next()) await step(item.value);
}
