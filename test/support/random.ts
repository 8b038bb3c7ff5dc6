// Every random test takes its seed and its size from here. `.ci/full random` finds the tests by this import.
function setting(name) {
  const value = Number(process.env[name] || 1);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new Error(`${name} must be a whole number, but is '${process.env[name]}'.`);
}

/** The variable SEED. It is 1 by default, so `npm test` always tries the same cases. */
export const seed = setting('SEED');

/** How many cases to try: `usual` times the variable EFFORT. */
export const runs = (usual) => usual * setting('EFFORT');

/** The seeds of a test that takes one for each run. */
export const seeds = (usual) => Array.from({ length: runs(usual) }, (_, i) => seed + i);

/** A small seeded generator (mulberry32), so that a failure can be run again. */
export function randomFrom(seed) {
  let state = seed;
  const fraction = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  return {
    below,
    chance: (share) => fraction() < share,
    pick: (items) => items[below(items.length)],
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i)),
  };
}
