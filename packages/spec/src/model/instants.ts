// A Date holds milliseconds, but a column may hold microseconds. The stored value is kept beside the Date that was made
// of it, so that the Date finds its row again as a key or a parameter.
import type { Converter } from '../declaration/declarations.js';

/**
 * Epoch milliseconds. An instant between two of them is text: the earlier one, a point, and the further digits of the
 * second without trailing zeros, such as `'1700000000123.456'`.
 */
export type StoredInstant = number | string;

const storedByDate = new WeakMap<Date, string>();

export function storedInstant(milliseconds: number, furtherDigits: string): StoredInstant {
  const digits = furtherDigits.replace(/0+$/, '');
  return digits ? `${milliseconds}.${digits}` : milliseconds;
}

export function millisecondsOf(instant: StoredInstant): number {
  return typeof instant === 'number' ? instant : parseInt(instant);
}

/** The digits of the second that follow the milliseconds. */
export function furtherDigitsOf(instant: StoredInstant): string {
  return typeof instant === 'number' ? '' : instant.slice(instant.indexOf('.') + 1);
}

export function compareInstants(a: StoredInstant, b: StoredInstant): number {
  if (millisecondsOf(a) !== millisecondsOf(b)) return millisecondsOf(a) - millisecondsOf(b);
  return a === b ? 0 : furtherDigitsOf(a) < furtherDigitsOf(b) ? -1 : 1;
}

export function dateOf(instant: StoredInstant): Date {
  const date = new Date(millisecondsOf(instant));
  if (typeof instant === 'string') storedByDate.set(date, instant);
  return date;
}

/** What `dateOf` was given, unless the Date has been set to another time since. */
export function instantOf(date: Date): StoredInstant {
  const stored = storedByDate.get(date);
  return stored !== undefined && millisecondsOf(stored) === date.getTime() ? stored : date.getTime();
}

/** ISO 8601 in UTC, with at least the milliseconds. */
export function isoTextOf(date: Date): string {
  return `${date.toISOString().slice(0, -1)}${furtherDigitsOf(instantOf(date))}Z`;
}

export function dateOfIsoText(text: string): Date {
  return dateOf(storedInstant(Date.parse(text), /\.\d{3}(\d+)/.exec(text)?.[1] ?? ''));
}

const ISO_INSTANT = /^(\d{4}-\d\d-\d\d)T((?:[01]\d|2[0-3]):\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/;

/** The converter of `field.instant()`. */
export const instantAsText: Converter<string, Date> = {
  toStore(text) {
    const [, day, time, fraction = '', zone] = (typeof text === 'string' && ISO_INSTANT.exec(text)) || [];
    const milliseconds = Date.parse(`${day}T${time}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`);
    // Date.parse takes 30 February for a day in March.
    if (Number.isNaN(milliseconds) || !new Date(day).toISOString().startsWith(day))
      throw new RangeError(`it must be an instant with a zone, such as '2024-02-29T13:45:00.123456Z'.`);
    return dateOf(storedInstant(milliseconds, fraction.slice(3)));
  },
  fromStore: (date) => `${date.toISOString().slice(0, -1)}${furtherDigitsOf(instantOf(date)).padEnd(3, '0')}Z`,
};
