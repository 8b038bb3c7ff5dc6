// Reads the result of an SQL query as the application's values.
import { fromStored, type ScalarKind } from '@tsdo/spec/spi';
import type { Dialect, Result } from '../adapter/contract.js';
import { decoderOf } from '../mapping/codecs.js';
import type { Column } from '../mapping/tables.js';
import { itemsByColumn } from './select-list.js';
import type { NativeStatement } from './statement.js';

type Read = (raw: unknown) => unknown;

export function plainRows(
  dialect: Dialect,
  { items }: NativeStatement,
  result: Result,
): { names: string[]; rows: unknown[][] } {
  const given = result.columns?.() ?? [];
  const kinds = result.types?.().map((type) => dialect.query.kindOf?.(type as never)) ?? [];
  const byColumn = itemsByColumn(items, given.length);
  const starred = items.flatMap(({ macro }) => (macro?.isStar ? macro.table : []));
  const readers = given.map((name, i): Read => {
    const { macro } = byColumn[i] ?? {};
    const ofStars = byColumn[i] ? [] : starred.flatMap((table) => table.column(name) ?? []);
    const column: Column | undefined = macro?.column ?? (ofStars.length === 1 ? ofStars[0] : undefined);
    // An array is read as JSON only through the expression that TSDO's own statements put around it.
    if (column && !column.quirks?.avoidsArrays)
      return (raw) => fromStored(macro?.type ?? column.definition.type, column.decode(raw));
    return readerByKind(
      dialect,
      kinds[i],
      `the result's ${name}`,
      result.rows.map((row) => row[i]),
    );
  });
  return {
    names: given.map((name, i) => byColumn[i]?.name ?? name),
    rows: result.rows.map((row) => readers.map((read, i) => read(row[i]))),
  };
}

/** Whole numbers are numbers, unless one in the column is too large for that. */
export function readerByKind(
  dialect: Dialect,
  kind: ScalarKind | undefined,
  label: string,
  raws: readonly unknown[],
): Read {
  const isExact = kind === 'bigint' || kind === 'decimal';
  const isWhole = (raw: unknown): boolean => typeof raw === 'bigint' || (isExact && /^-?\d+$/.test(String(raw)));
  if (isExact && !raws.every((raw) => raw === null || isWhole(raw))) return (raw) => raw;
  if (kind && !isExact) {
    const decode = decoderOf(dialect, { kind }, label);
    return (raw) => fromStored({ kind }, decode(raw));
  }
  const whole = raws.some((raw) => isWhole(raw) && !Number.isSafeInteger(Number(raw))) ? BigInt : Number;
  return (raw) => (isWhole(raw) ? whole(raw as string) : raw instanceof Uint8Array ? new Uint8Array(raw) : raw);
}
