// What columns that TSDO did not make can and cannot hold, where databases agree.
import { codePointLength, furtherDigitsOf, millisecondsOf, type ScalarType, type StoredInstant } from '@tsdo/spec/spi';
import type { ColumnQuirks, LiveColumn } from '../adapter/contract.js';

/** The check for a column that holds less than its field could, and would cut or round the rest. */
export function narrowLimit(
  type: ScalarType,
  { length = Infinity, scale = Infinity }: LiveColumn,
): ColumnQuirks['limit'] {
  const { kind } = type;
  const longest =
    kind === 'text' || kind === 'json' ? Infinity : kind === 'string' || kind === 'enum' ? type.length! : 0;
  if (length < longest)
    return (text: string) => text.length > length && codePointLength(text) > length && `at most ${length} characters`;
  if (scale < 0 && (kind === 'int' || kind === 'long' || kind === 'bigint')) {
    const step = 10n ** BigInt(-scale);
    return (value: number | bigint) => BigInt(value) % step !== 0n && `multiples of ${step}`;
  }
  const seconds = scale === 0 ? 'whole seconds' : `${scale} digits of a second's fraction`;
  if (kind === 'date' && scale < (type.precision ? Infinity : 3)) {
    const step = 10 ** Math.max(0, 3 - scale);
    return (instant: StoredInstant) =>
      (millisecondsOf(instant) % step !== 0 || furtherDigitsOf(instant).length > Math.max(0, scale - 3)) && seconds;
  }
  if ((kind === 'plainTime' || kind === 'plainDateTime') && scale < 6)
    return (text: string) => (text.split('.')[1]?.length ?? 0) > scale && seconds;
  return undefined;
}

/** A column of fixed length, which fills up with spaces and so cannot keep those of the value. */
export const padded: ColumnQuirks = {
  afterRead(text: string) {
    let end = text.length;
    while (text[end - 1] === ' ') end--;
    return text.slice(0, end);
  },
  limit: (text: string) => text.endsWith(' ') && 'no spaces at the end',
};

/** The number with the fewest digits that has this 32-bit float as its nearest: 0.1 for 0.10000000149011612. */
function shortest(value: number): number {
  const float = Math.fround(value);
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return value;
}

const fitsFloat = (value: number): boolean => Number.isFinite(Math.fround(value)) && shortest(value) === value;

/** A column of 32-bit floats. */
export const singlePrecision: ColumnQuirks = {
  afterRead: shortest,
  encode: (value: number) => (fitsFloat(value) ? Math.fround(value) : value),
  limit: (value: number) => !fitsFloat(value) && 'numbers of about 7 digits',
};
