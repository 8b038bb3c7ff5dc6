// Time zones, from the runtime's own data. Databases are given its offsets, as theirs may be missing or differ.

/** All the offsets that a zone has had and will have. Times are in seconds since the epoch. */
export interface ZoneOffsets {
  /** Holds only ASCII letters, digits and `/_+-:`. */
  readonly name: string;
  /** When the offset changes, in ascending order. */
  readonly changes: readonly number[];
  /** In seconds. One more than there are changes: the first holds before them all. */
  readonly offsets: readonly number[];
  /** Takes and gives SQL for a whole number of seconds: a time that the changes cover, and that has the same offset. */
  folded(seconds: string): string;
}

const DAY = 86_400;
/** No zone changed before this. */
const FIRST_CHANGE = Date.UTC(1840, 0) / 1000;
/** From here on every zone follows a yearly rule, and so repeats as the calendar does, every 400 years. */
const RULES_START = Date.UTC(2100, 0) / 1000;
const CYCLE = 146_097 * DAY;
/** No offset has held for less, or will under a yearly rule. */
const [SHORTEST_PERIOD, SHORTEST_SEASON] = [5 * DAY, 90 * DAY];

const FIXED_OFFSET = /^[+-]([01]\d|2[0-3]):[0-5]\d$/;
const zones = new Map<string, ZoneOffsets>();

function formatFor(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', year: 'numeric' });
}

/** The runtime's own name for a zone, or nothing if there is no such zone. */
export function zoneNamed(name: string): string | undefined {
  if (FIXED_OFFSET.test(name) || zones.has(name)) return name;
  try {
    return /^[a-z][\w/+-]*$/i.test(name) ? formatFor(name).resolvedOptions().timeZone : undefined;
  } catch {
    return undefined;
  }
}

function secondsIn(text: string): number {
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function scan(name: string): Pick<ZoneOffsets, 'changes' | 'offsets'> {
  if (FIXED_OFFSET.test(name) || name === 'UTC') return { changes: [], offsets: [secondsIn(name)] };
  const format = formatFor(name);
  const offsetAt = (time: number): number => secondsIn(format.format(time * 1000));
  const changes: number[] = [];
  const offsets = [offsetAt(FIRST_CHANGE)];
  for (let before = FIRST_CHANGE; before < RULES_START + CYCLE;) {
    let after = before + (before < RULES_START ? SHORTEST_PERIOD : SHORTEST_SEASON);
    if (offsetAt(after) !== offsets.at(-1)) {
      // Most changes come 52 or 53 weeks after the like one of the year before.
      const likely = [364, 371].flatMap((days) => [-1, 0].map((lead) => changes.at(-2)! + days * DAY + lead));
      while (after - before > 1) {
        const time = likely.find((each) => each > before && each < after) ?? Math.floor((before + after) / 2);
        if (offsetAt(time) === offsets.at(-1)) before = time;
        else after = time;
      }
      changes.push(after);
      offsets.push(offsetAt(after));
    }
    before = after;
  }
  return { changes, offsets };
}

/** `name` is one that `zoneNamed` gave. */
export function zoneOffsets(name: string): ZoneOffsets {
  let zone = zones.get(name);
  if (zone) return zone;
  const folded = (seconds: string): string =>
    `LEAST(${seconds}, ${RULES_START} + MOD(${seconds} - ${RULES_START}, ${CYCLE}))`;
  zones.set(name, (zone = { name, ...scan(name), folded }));
  return zone;
}

/** The instant whose parts in UTC are those of `instant` in the zone. Both are in epoch milliseconds. */
export function inZone(instant: number, name: string): number {
  const { changes, offsets } = zoneOffsets(name);
  const seconds = Math.floor(instant / 1000);
  const time = Math.min(seconds, RULES_START + ((seconds - RULES_START) % CYCLE));
  let [low, high] = [0, changes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (changes[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return instant + offsets[low] * 1000;
}
