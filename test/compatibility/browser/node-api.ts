// What the kit's cases import from Node. TSDO itself is bundled with no such help.
import { inspect } from 'tool:node-inspect-extracted';
import assert from 'tool:assert';

export default assert.strict;
export const { AssertionError } = assert;
export { inspect };

export function isDeepStrictEqual(a, b) {
  try {
    assert.deepStrictEqual(a, b);
    return true;
  } catch {
    return false;
  }
}

export const setTimeout = (milliseconds, value) =>
  new Promise((resolve) => globalThis.setTimeout(resolve, milliseconds, value));
export const setImmediate = (value) => setTimeout(0, value);
