import { plainType } from '../check/types.js';
import type { DatePart } from '../tree.js';
import type { QueryFunction } from './function.js';

/** `position` is that of the part in ISO text. */
function part(name: DatePart, position: number, ofDate: (date: Date) => number): QueryFunction {
  return {
    evaluator({ operands }) {
      const { kind } = plainType(operands[0].type);
      if (kind === 'date') return (instant: number) => ofDate(new Date(instant));
      return (text: string) => Number(text.split(/\D/)[kind === 'plainTime' ? position - 3 : position]);
    },
    sql({ dialect, operands: [{ type }], kindOf }, [value]) {
      const isEpoch = kindOf(type) === 'long';
      return dialect.datePart(
        name,
        isEpoch ? dialect.convert(value, 'long', 'date') : value,
        isEpoch ? 'date' : kindOf(type),
      );
    },
  };
}

export const DATE_FUNCTIONS: Record<DatePart, QueryFunction> = {
  year: part('year', 0, (date) => date.getUTCFullYear()),
  month: part('month', 1, (date) => date.getUTCMonth() + 1),
  day: part('day', 2, (date) => date.getUTCDate()),
  hour: part('hour', 3, (date) => date.getUTCHours()),
  minute: part('minute', 4, (date) => date.getUTCMinutes()),
  second: part('second', 5, (date) => date.getUTCSeconds()),
};
