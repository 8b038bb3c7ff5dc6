// The steps that make their changes in inner transactions, awaited or not.
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { changes } from './changes.js';

const names = Object.keys(changes);
const FAILURE = new Error('The inner transaction fails on purpose.');

/** Makes two changes with a wait between them, and fails in one case of three. Resolves either way. */
async function inner(run, a, b, c, onHalfDone = () => {}) {
  await run.flush();
  const before = structuredClone(run.data);
  try {
    await run.pm.transaction(async () => {
      await run.change(names[a % names.length], [b, c, a]);
      onHalfDone();
      await setImmediate();
      await run.change(names[b % names.length], [c, a, b]);
      if (c % 3 === 0) throw FAILURE;
    });
  } catch (error) {
    run.data = before;
    if (error !== FAILURE) throw error;
  } finally {
    onHalfDone();
  }
  run.flushed = structuredClone(run.data);
  run.replaced.clear();
}

export const nesting = {
  innerTransaction: (run, a, b, c) => inner(run, a, b, c),

  async commitBesideInner(run, a, b, c) {
    // What rests on old values may be refused, which would leave it open how far the commit has come.
    if (run.isStale) return;
    let running;
    await new Promise((halfDone, fail) => (running = inner(run, a, b, c, halfDone)).catch(fail));
    await Promise.all([running, run.commit()]);
    assert.equal(run.transaction.isActive(), false);
    await run.begin(a, b);
  },
};
