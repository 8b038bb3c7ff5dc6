import { familyOf, type DdlDialect, type ScalarKind, type ScalarType } from '@tsdo/sql';
import { isLob, MAX_DIGITS, TIME_FORMAT } from './types.js';

const EPOCH = `TIMESTAMP '1970-01-01 00:00:00'`;
/** The kinds that are stored as text of a certain form. */
const FORMS: Partial<Record<ScalarKind, string>> = {
  uuid: '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$',
  plainTime: '^([01][0-9]|2[0-3])(:[0-5][0-9]){2}([.][0-9]{0,5}[1-9])?$',
};
const formatted = (value: string, format: string): string => `TO_CHAR(CAST(${value} AS TIMESTAMP(6)), ${format})`;
const withLeadingZero = (text: string): string => `REGEXP_REPLACE(${text}, '^(-?)[.]', '\\10.')`;

function textOf(value: string, { kind, scale }: ScalarType): string | undefined {
  const forms: Partial<Record<ScalarKind, string>> = {
    boolean: `CASE ${value} WHEN 0 THEN 'false' WHEN 1 THEN 'true' END`,
    double: withLeadingZero(`TO_CHAR(CAST(${value} AS NUMBER))`),
    decimal: `TO_CHAR(${value}, 'FM${'9'.repeat(MAX_DIGITS - 1 - ((scale ?? 0) % MAX_DIGITS))}0${scale ? `.${'0'.repeat(scale)}` : ''}')`,
    date: formatted(value, `'YYYY-MM-DD"T"HH24:MI:SS.FF3"Z"'`),
    plainDate: formatted(value, `'YYYY-MM-DD'`),
    plainDateTime: `RTRIM(RTRIM(${formatted(value, TIME_FORMAT)}, '0'), '.')`,
  };
  return kind === 'bytes' ? undefined : (forms[kind] ?? `TO_CHAR(${value})`);
}

function fromText(text: string, to: ScalarType): string | undefined {
  if (to.kind === 'bytes') return undefined;
  if (to.kind === 'boolean') return `CASE ${text} WHEN 'false' THEN 0 WHEN 'true' THEN 1 END`;
  if (to.kind === 'double') return `TO_BINARY_DOUBLE(${text})`;
  if (familyOf(to) === 'number') return fromNumber(`TO_NUMBER(${text})`, to);
  if (familyOf(to) !== 'day') return `CASE WHEN REGEXP_LIKE(${text}, '${FORMS[to.kind]}') THEN ${text} END`;
  const bare = `RTRIM(${text}, 'Z')`;
  // What the text leaves out, at the end of the day or of the second, is filled with zeros.
  return fromTime(
    `TO_TIMESTAMP(${bare} || SUBSTR('0000-00-00T00:00:00.000000', LENGTH(${bare}) + 1), ${TIME_FORMAT})`,
    to,
  );
}

export function fromEpoch(milliseconds: string): string {
  const days = `NUMTODSINTERVAL(TRUNC(${milliseconds} / 86400000), 'DAY')`;
  return `CAST(${EPOCH} + ${days} + NUMTODSINTERVAL(MOD(${milliseconds}, 86400000) / 1000, 'SECOND') AS TIMESTAMP(3))`;
}

/** The least and the greatest value of an exact type. */
function rangeOf({ kind, precision = MAX_DIGITS, scale = 0 }: ScalarType): [string, string] {
  if (kind === 'decimal') {
    const most = `0${'9'.repeat(precision - scale)}${scale > 0 ? '.' : ''}${'9'.repeat(scale)}`;
    return [`-${most}`, most];
  }
  const limit = kind === 'int' ? 2n ** 31n : 2n ** 63n;
  return [`${-limit}`, `${limit - 1n}`];
}

function fromNumber(value: string, to: ScalarType): string {
  const { kind, scale = 0 } = to;
  if (kind === 'boolean') return `ABS(SIGN(${value}))`;
  if (kind === 'date') return fromEpoch(value);
  if (kind === 'double') return `TO_BINARY_DOUBLE(${value})`;
  const [least, greatest] = rangeOf(to);
  return `GREATEST(LEAST(ROUND(CAST(${value} AS NUMBER), ${scale}), ${greatest}), ${least})`;
}

function fromTime(value: string, { kind, precision = 3 }: ScalarType): string {
  if (kind === 'plainDate') return `CAST(TRUNC(${value}) AS TIMESTAMP(0))`;
  if (kind === 'date' || kind === 'plainDateTime')
    return `CAST(${value} AS TIMESTAMP(${kind === 'date' ? precision : 6}))`;
  const milliseconds = `TO_NUMBER(TO_CHAR(CAST(${value} AS TIMESTAMP(3)), 'SSSSSFF3'))`;
  return `((TO_NUMBER(TO_CHAR(${value}, 'J')) - 2440588) * 86400000 + ${milliseconds})`;
}

/** Bytes are not converted: that takes PL/SQL once they are longer than 2,000. */
export const convert: DdlDialect['convert'] = (expression, from, to) => {
  const isText = (type: ScalarType): boolean => familyOf(type) === 'text' || type.kind === 'json';
  if (isText(to)) {
    const text = isText(from) ? expression : textOf(expression, from);
    if (text === undefined) return undefined;
    if (to.kind === 'json') return `CASE WHEN ${text} IS JSON THEN TO_CLOB(${text}) END`;
    return isLob(to) ? `TO_CLOB(${text})` : `TO_CHAR(SUBSTR(${text}, 1, ${to.length}))`;
  }
  if (isText(from)) return fromText(`TO_CHAR(${expression})`, to);
  return familyOf(from) === 'day' ? fromTime(expression, to) : fromNumber(expression, to);
};
