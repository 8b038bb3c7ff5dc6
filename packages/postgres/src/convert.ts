import { familyOf, type DdlDialect, type ScalarKind, type ScalarType } from '@tsdo/sql';
import { castType } from './types.js';

const inUtc = (expression: string): string => `(${expression} AT TIME ZONE 'UTC')`;
const withoutZeros = (text: string): string => `rtrim(rtrim(${text}, '0'), '.')`;

// Spelt out, so that no setting of the session matters.
const TEXT_FORMS: Partial<Record<ScalarKind, (expression: string) => string>> = {
  date: (value) => `to_char(${inUtc(value)}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  plainDate: (value) => `to_char(${value}, 'YYYY-MM-DD')`,
  plainDateTime: (value) => withoutZeros(`to_char(${value}, 'YYYY-MM-DD"T"HH24:MI:SS.US')`),
  bytes: (value) => `convert_from(${value}, 'UTF8')`,
};

function cast(expression: string, to: ScalarType): string {
  return `${expression}::${castType(to)}${to.kind === 'decimal' ? `(${to.precision}, ${to.scale})` : ''}`;
}

export const convert: DdlDialect['convert'] = (expression, from, to) => {
  if (familyOf(to) === 'text') {
    const text = TEXT_FORMS[from.kind]?.(expression) ?? `${expression}::text`;
    return to.length === undefined ? text : `left(${text}, ${to.length})`;
  }
  if (to.kind === 'bytes') return `convert_to(${expression}::text, 'UTF8')`;
  if (familyOf(from) === 'text') {
    // A time without a zone is in UTC. Of two zones, the last would be refused, so one is added only if none is there.
    const zoned = `regexp_replace(${expression}::text, '^(.{10}(.[0-9:.]+)?)$', E'\\\\1 UTC')`;
    return cast(to.kind === 'date' ? zoned : `${expression}::text`, to);
  }
  if (from.kind === 'date' && to.kind === 'date') return `date_trunc('milliseconds', ${expression})`;
  if (from.kind === 'date') {
    return cast(
      familyOf(to) === 'day' ? inUtc(expression) : `floor(extract(epoch from ${expression})::numeric * 1000)`,
      to,
    );
  }
  if (to.kind === 'date') {
    const sinceEpoch = `(timestamp 'epoch' + (${expression} || ' milliseconds')::interval)`;
    return inUtc(familyOf(from) === 'day' ? `${expression}::timestamp` : sinceEpoch);
  }
  if (to.kind === 'boolean') return `(${expression} <> 0)`;
  // A cast from a double to a decimal keeps only 15 digits. Its text has them all.
  const through = from.kind === 'boolean' ? '::integer' : from.kind === 'double' ? '::text::numeric' : '';
  return cast(expression + through, to);
};
