import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

/** Collects all that is unreachable, what only a `WeakRef` of the running task holds included. */
export async function collectGarbage() {
  await setImmediate();
  gc();
}

/** How many of the targets stay alive. A compiler thread may hold some for a moment, so it tries more than once. */
export async function countAlive(references) {
  for (let tries = 1; ; tries++) {
    await collectGarbage();
    const alive = references.filter((reference) => reference.deref()).length;
    if (alive === 0 || tries === 20) return alive;
  }
}
