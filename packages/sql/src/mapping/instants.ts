// Instants as text. `Date.parse` and `toISOString` would take longer than all the rest of a row.
import { furtherDigitsOf, millisecondsOf, storedInstant, type StoredInstant } from '@tsdo/spec/spi';

const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+) ?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?)?$/;
/** The form that TSDO writes. `Date.UTC` takes the years before 100 for others. */
const USUAL =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z?$/;
const DAY_MS = 86_400_000;
const [ZERO, DASH, COLON, DOT] = [...'0-:.'].map((character) => character.charCodeAt(0));

function numberAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let i = start; i < end; i++) number = number * 10 + text.charCodeAt(i) - ZERO;
  return number;
}

/** The epoch milliseconds of a day and time in ISO form, or with a space for the T. Without a zone it is in UTC. */
export function parseInstant(text: string): number | undefined {
  // Both ways below would take 30 February for a day in March.
  const dayOfMonth = numberAt(text, 8, 10);
  if (dayOfMonth > 28 && new Date(text.slice(0, 10)).getUTCDate() !== dayOfMonth) return undefined;
  if (USUAL.test(text)) {
    const seconds = numberAt(text, 11, 13) * 3600 + numberAt(text, 14, 16) * 60 + numberAt(text, 17, 19);
    const day = Date.UTC(numberAt(text, 0, 4), numberAt(text, 5, 7) - 1, numberAt(text, 8, 10));
    return day + seconds * 1000 + (text.length > 20 ? numberAt(text, 20, 23) : 0);
  }
  const parts = INSTANT.exec(text);
  if (!parts) return undefined;
  const [, day, time = '00:00', sign, hours = 0, minutes = 0, seconds = 0] = parts;
  const offset = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  const instant = Date.parse(`${day}T${time}Z`) + (sign === '-' ? offset : -offset);
  return Number.isNaN(instant) ? undefined : instant;
}

/** The same with all the digits of the second. */
export function parseFineInstant(text: string): StoredInstant | undefined {
  const milliseconds = parseInstant(text);
  if (milliseconds === undefined || text.length < 24) return milliseconds;
  return storedInstant(milliseconds, /^.{19}\.\d{3}(\d+)/.exec(text)?.[1] ?? '');
}

/** The instant with at most this many digits of the second, and at least its milliseconds. */
export function cutInstant(instant: StoredInstant, digits: number): StoredInstant {
  if (typeof instant === 'number') return instant;
  return storedInstant(millisecondsOf(instant), furtherDigitsOf(instant).slice(0, Math.max(0, digits - 3)));
}

const [FIRST_INSTANT, LAST_INSTANT] = ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'].map(Date.parse);

/** A column that others write may hold instants that can be read as a Date, but not sent back. */
export function canBeBound(instant: StoredInstant, { hasFullRange = false }: { hasFullRange?: boolean }): boolean {
  const milliseconds = millisecondsOf(instant);
  return milliseconds >= FIRST_INSTANT && milliseconds <= LAST_INSTANT && (hasFullRange || instant === milliseconds);
}

const calendar = new Date(0);
const digit = (number: number, place: number): number => ZERO + (((number / place) | 0) % 10);

/** The day and time in UTC, without a zone and at least to the millisecond, of an instant in the years 1 to 9999. */
export function instantText(instant: StoredInstant, separator: 'T' | ' '): string {
  if (typeof instant === 'string') return instantText(millisecondsOf(instant), separator) + furtherDigitsOf(instant);
  calendar.setTime(instant);
  const [year, month, day] = [calendar.getUTCFullYear(), calendar.getUTCMonth() + 1, calendar.getUTCDate()];
  const ms = instant - Math.floor(instant / DAY_MS) * DAY_MS;
  const [hour, minute, second] = [ms / 3_600_000, (ms / 60_000) % 60, (ms / 1000) % 60];
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH, digit(day, 10), digit(day, 1), separator.charCodeAt(0),
    digit(hour, 10), digit(hour, 1), COLON, digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT, digit(ms, 100), digit(ms, 10), digit(ms, 1),
  );
}
