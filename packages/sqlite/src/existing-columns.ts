// SQLite keeps any value in any column, but first converts it by the column's affinity.
import { furtherDigitsOf, millisecondsOf, storedInstant, type StoredInstant } from '@tsdo/spec/spi';
import {
  instantText,
  parseFineInstant,
  parseInstant,
  type Column,
  type ColumnQuirks,
  type LiveColumn,
} from '@tsdo/sql';

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** SQLite's rule, by the words in the declared type. */
function affinityOf({ type }: LiveColumn): 'text' | 'none' | 'numeric' {
  if (type.includes('int')) return 'numeric';
  if (/char|clob|text/.test(type)) return 'text';
  return /blob|^$/.test(type) ? 'none' : 'numeric';
}

/** For a kind that is bound as the text that it is. */
export const verbatim: ColumnQuirks = { isExact: (raw: unknown, text: string) => raw === text };

export function textQuirks(live: LiveColumn): ColumnQuirks {
  if (affinityOf(live) !== 'numeric') return verbatim;
  // Text that looks like a number would be stored as one: '007' as 7.
  const changes = (text: string): boolean => NUMBER.test(text) && (String(Number(text)) !== text || text.length > 15);
  return {
    limit: (text: string) => changes(text) && `numbers as numbers, since its type is ${live.type}`,
    isExact: (raw: unknown, text: string) => raw === text || (typeof raw === 'number' && !changes(text)),
  };
}

export function integerQuirks(live: LiveColumn, { type }: Column): ColumnQuirks | undefined {
  if (live.type !== '' && live.type !== 'any') return undefined;
  return {
    // The driver binds every number as a REAL, and only a numeric column turns that into an integer.
    encode: (value: number | boolean) => BigInt(value),
    isExact: (raw: unknown) => typeof raw === 'number' || type.kind === 'bigint',
  };
}

/** Other programs write -1 or text for true. */
export function booleanQuirks(live: LiveColumn, column: Column): ColumnQuirks | undefined {
  if (!column.table.isForeign) return undefined;
  return {
    ...integerQuirks(live, column),
    expression: (name) =>
      `(CASE WHEN lower(${name}) IN ('t', 'true', '-1', '1') THEN 1 WHEN lower(${name}) IN ('f', 'false', '0') THEN 0 ELSE ${name} END)`,
  };
}

/** Unless its affinity is REAL, a column keeps integers of 64 bits, which the driver rounds. */
export function doubleQuirks({ type }: LiveColumn): ColumnQuirks | undefined {
  if (/real|floa|doub/.test(type)) return undefined;
  const mayBeRounded = (size: number): boolean => size >= 2 ** 53 && size <= 2 ** 63;
  return { isExact: (raw: unknown) => typeof raw === 'number' && !mayBeRounded(Math.abs(raw)) };
}

export function decimalQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (affinityOf(live) !== 'numeric') return undefined;
  const digits = (text: string): number => text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length;
  return { limit: (text: string) => digits(text) > 15 && '15 significant digits' };
}

// Times are compared as text, so those that others wrote are respelt first. A column that is declared as a time gets
// SQLite's own spelling, which its other users will compare with.
const isDeclaredAsTime = ({ type }: LiveColumn): boolean => /date|time/.test(type);

/** An instant as it is compared. Digits past the milliseconds follow the Z, so that it sorts among those without any. */
export const comparableInstant = (instant: StoredInstant): string =>
  `${instantText(millisecondsOf(instant), 'T')}Z${furtherDigitsOf(instant)}`;

export function parseComparableInstant(text: string): StoredInstant | undefined {
  if (text.length <= 24 || text[23] !== 'Z') return parseFineInstant(text);
  const milliseconds = parseInstant(text.slice(0, 24));
  return milliseconds === undefined ? undefined : storedInstant(milliseconds, text.slice(24));
}

/** The SQL for `comparableInstant`. strftime rounds to milliseconds, so it is not shown the further digits. */
function respelt(column: string, keepsDigits = true): string {
  const iso = (text: string): string => `strftime('%Y-%m-%dT%H:%M:%fZ', ${text})`;
  const zone = `ltrim(substr(${column}, 24), '0123456789')`;
  const digits = `rtrim(substr(${column}, 24, length(${column}) - 23 - length(${zone})), '0')`;
  return (
    `coalesce(CASE WHEN typeof(${column}) <> 'text' OR ${column} NOT GLOB '????-*' THEN NULL ` +
    `WHEN substr(${column}, 20, 5) GLOB '.[0-9][0-9][0-9][0-9]' ` +
    `THEN ${iso(`substr(${column}, 1, 23) || ${zone}`)}${keepsDigits ? ` || ${digits}` : ''} ELSE ${iso(column)} END, ${column})`
  );
}

export const microsecondInstants: ColumnQuirks = {
  expression: (column) => respelt(column),
  encodeToStore: (instant: StoredInstant) => `${instantText(instant, 'T').padEnd(26, '0')}Z`,
};

export function instantQuirks(live: LiveColumn, { definition }: Column): ColumnQuirks | undefined {
  if (live.type === 'instant text') return live.holds?.precision ? microsecondInstants : undefined;
  return {
    // A version is compared with what was read, and that is whole milliseconds.
    expression: (column) => respelt(column, !definition.isVersion),
    encodeToStore: (instant: StoredInstant) =>
      isDeclaredAsTime(live) ? instantText(instant, ' ').replace(/\.000$/, '') : `${instantText(instant, 'T')}Z`,
  };
}

export function timeQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (live.type === 'time text') return undefined;
  return {
    ...verbatim,
    expression: (column) =>
      `CASE length(${column}) WHEN 8 THEN ${column} WHEN 5 THEN ${column} || ':00' ELSE rtrim(rtrim(${column}, '0'), '.') END`,
  };
}

export function dateTimeQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (live.type === 'datetime text') return undefined;
  return {
    ...verbatim,
    expression(column) {
      const iso = `replace(${column}, ' ', 'T')`;
      return (
        `CASE length(${column}) WHEN 19 THEN ${iso} WHEN 16 THEN ${iso} || ':00' WHEN 10 THEN ${column} || 'T00:00:00' ` +
        `ELSE rtrim(rtrim(${iso}, '0'), '.') END`
      );
    },
    encodeToStore: isDeclaredAsTime(live) ? (text: string) => text.replace('T', ' ') : undefined,
  };
}
