// SQLite keeps any value in any column, but first converts it by the column's affinity.
import type { ColumnQuirks, LiveColumn } from '@tsdo/sql';

const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** SQLite's rule, by the words in the declared type. */
function affinityOf({ type }: LiveColumn): 'text' | 'none' | 'numeric' {
  if (type.includes('int')) return 'numeric';
  if (/char|clob|text/.test(type)) return 'text';
  return /blob|^$/.test(type) ? 'none' : 'numeric';
}

/** Text that looks like a number would be stored as one: '007' as 7. */
export function textQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (affinityOf(live) !== 'numeric') return undefined;
  const changes = (text: string): boolean => NUMBER.test(text) && (String(Number(text)) !== text || text.length > 15);
  return { limit: (text: string) => changes(text) && `numbers as numbers, since its type is ${live.type}` };
}

/** The driver binds every number as a REAL, and only a numeric column turns that into an integer. */
export function integerQuirks(live: LiveColumn): ColumnQuirks | undefined {
  return live.type === '' || live.type === 'any' ? { encode: (value: number | boolean) => BigInt(value) } : undefined;
}

export function decimalQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (affinityOf(live) !== 'numeric') return undefined;
  const digits = (text: string): number => text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length;
  return { limit: (text: string) => digits(text) > 15 && '15 significant digits' };
}

// Times are compared as text, so those that others wrote are respelt first. A column that is declared as a time gets
// SQLite's own spelling, which its other users will compare with.
const isDeclaredAsTime = ({ type }: LiveColumn): boolean => /date|time/.test(type);

export function instantQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (live.type === 'instant text') return undefined;
  const native = (instant: number): string =>
    new Date(instant)
      .toISOString()
      .replace('T', ' ')
      .replace(/(\.000)?Z/, '');
  return {
    expression: (column) =>
      `coalesce(CASE typeof(${column}) WHEN 'text' THEN strftime('%Y-%m-%dT%H:%M:%fZ', ${column}) END, ${column})`,
    encodeToStore: isDeclaredAsTime(live) ? native : undefined,
  };
}

export function dateTimeQuirks(live: LiveColumn): ColumnQuirks | undefined {
  if (live.type === 'datetime text') return undefined;
  return {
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
