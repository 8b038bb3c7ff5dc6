import { dateOf, millisecondsOf, type ScalarKind, type StoredInstant } from '@tsdo/spec/spi';
import { plainType } from '../check/types.js';
import type { DatePart } from '../tree.js';
import { inZone, zoneOffsets } from '../values/zones.js';
import { constantOf, lacking, type QueryFunction, type SqlCall } from './function.js';

/** The first operand as a time, which it is not where it is stored as epoch milliseconds. */
function asTime({ dialect, operands: [{ type }], kindOf }: SqlCall, value: string): string {
  return kindOf(type) === 'long' ? dialect.convert(value, 'long', 'date') : value;
}

/** `position` is that of the part in ISO text. */
function part(name: DatePart, position: number, ofDate: (date: Date) => number): QueryFunction {
  return {
    evaluator({ operands }) {
      const { kind } = plainType(operands[0].type);
      if (kind === 'date') return (instant: StoredInstant) => ofDate(dateOf(instant));
      return (text: string) => Number(text.split(/\D/)[kind === 'plainTime' ? position - 3 : position]);
    },
    sql: (call, [value]) =>
      call.dialect.datePart(name, asTime(call, value), plainType(call.operands[0].type).kind as ScalarKind),
  };
}

export const DATE_FUNCTIONS: Record<DatePart | 'inZone', QueryFunction> = {
  inZone: {
    evaluator: () => (instant: StoredInstant, zone: string) => inZone(millisecondsOf(instant), zone),
    sql(call, [instant]) {
      if (!call.dialect.inZone) throw lacking('timeZones', 'use a time zone');
      return call.dialect.inZone(asTime(call, instant), zoneOffsets(constantOf<string>(call.operands[1])!));
    },
  },
  year: part('year', 0, (date) => date.getUTCFullYear()),
  month: part('month', 1, (date) => date.getUTCMonth() + 1),
  day: part('day', 2, (date) => date.getUTCDate()),
  hour: part('hour', 3, (date) => date.getUTCHours()),
  minute: part('minute', 4, (date) => date.getUTCMinutes()),
  second: part('second', 5, (date) => date.getUTCSeconds()),
};
