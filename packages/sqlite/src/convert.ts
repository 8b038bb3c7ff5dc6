// SQLite's casts know nothing of decimals, times or ranges, so a migration converts through a function of ours.
import { scalarToStored } from '@tsdo/spec/spi';
import { familyOf, type DdlDialect, type ScalarKind, type ScalarType } from '@tsdo/sql';
import type { FunctionHost } from './bindings/binding.js';

type Value = string | number | bigint | Uint8Array;

export const convert: DdlDialect['convert'] = (expression, from, to) => {
  if (familyOf(to) === 'text') {
    const isSpelt = ['boolean', 'double', 'decimal', 'bytes'].includes(from.kind);
    const text = isSpelt ? `tsdo_convert(${expression}, '${from.kind}', 'text')` : `CAST(${expression} AS TEXT)`;
    return to.length === undefined ? text : `substr(${text}, 1, ${to.length})`;
  }
  const digits = to.kind === 'decimal' ? `, ${to.precision}, ${to.scale}` : '';
  return `tsdo_convert(${expression}, '${from.kind}', '${to.kind}'${digits})`;
};

/** Rounds half away from zero, as the servers do. */
function rounded(value: Value, scale: number): string {
  const text = typeof value === 'number' && String(value).includes('e') ? value.toFixed(scale + 1) : String(value);
  const [, sign, whole, fraction = ''] = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text)!;
  const units = (BigInt(whole + fraction.padEnd(scale + 1, '0').slice(0, scale + 1)) + 5n) / 10n;
  const digits = String(units).padStart(scale + 1, '0');
  return scale === 0 ? sign + digits : `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function instantOf(value: Value): Date {
  if (typeof value !== 'string') return new Date(Number(value));
  const [, day, time = '00:00', zone = 'Z'] = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(value)!;
  return new Date(`${day}T${time}${zone}`);
}

/** Throws if the value does not fit. */
function converted(value: Value, from: ScalarKind, to: ScalarType): unknown {
  const checked = (candidate: unknown): unknown => scalarToStored(to, candidate, '');
  switch (to.kind) {
    case 'int':
      return BigInt(checked(Number(rounded(value, 0))) as number);
    case 'long':
    case 'bigint':
      return from === 'date'
        ? BigInt(instantOf(value).getTime())
        : scalarToStored({ kind: 'bigint' }, BigInt(rounded(value, 0)), '');
    case 'double':
      return checked(value === '' ? NaN : Number(value));
    case 'decimal':
      return checked(rounded(value, to.scale!));
    case 'boolean':
      return BigInt(value !== 'false' && Number(value) !== 0);
    case 'date':
      return new Date(checked(instantOf(value)) as number).toISOString();
    case 'plainDate':
      return checked(instantOf(value).toISOString().slice(0, 10));
    case 'plainDateTime':
      return checked(/^.{10}T[\d:.]+$/.test(String(value)) ? value : instantOf(value).toISOString().slice(0, -1));
    case 'bytes':
      return Buffer.from(String(value));
    case 'json':
      JSON.parse(String(value));
      return String(value);
    case 'uuid':
    case 'plainTime':
      return checked(value);
    default:
      return from === 'boolean' ? String(Number(value) !== 0) : String(value);
  }
}

export function addConvertFunction(host: FunctionHost): void {
  host.addFunction('tsdo_convert', (value: Value | null, from: ScalarKind, kind: ScalarKind, ...digits: bigint[]) => {
    const [precision, scale] = digits.map(Number);
    try {
      return value === null ? null : converted(value, from, { kind, precision, scale });
    } catch {
      return null;
    }
  });
}
