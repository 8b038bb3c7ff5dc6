import { familyOf, type DdlDialect, type ScalarKind } from '@tsdo/sql';

type Form = (expression: string) => string;

const withoutZeros = (text: string): string => `TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM ${text}))`;
const isoText: Form = (value) => `DATE_FORMAT(${value}, '%Y-%m-%dT%H:%i:%s.%f')`;
const EPOCH = `TIMESTAMP '1970-01-01 00:00:00.000'`;

const TEXT_FORMS: Partial<Record<ScalarKind, Form>> = {
  boolean: (value) => `ELT((${value} <> 0) + 1, 'false', 'true')`,
  date: (value) => `CONCAT(LEFT(${isoText(value)}, 23), 'Z')`,
  plainDateTime: (value) => withoutZeros(isoText(value)),
  plainTime: (value) => withoutZeros(`TIME_FORMAT(${value}, '%H:%i:%s.%f')`),
  bytes: (value) => `CONVERT(${value} USING utf8mb4)`,
};

const integer: Form = (value) => `CAST(CAST(${value} AS DECIMAL(65)) AS SIGNED)`;

const FORMS: Partial<Record<ScalarKind, Form>> = {
  int: (value) => `GREATEST(LEAST(${integer(value)}, 2147483647), -2147483648)`,
  long: integer,
  bigint: integer,
  double: (value) => `(${value} + 0e0)`,
  bytes: (value) => `CAST(${value} AS BINARY)`,
  json: (value) => `IF(JSON_VALID(${value}), ${value}, NULL)`,
  uuid: (value) => `IF(${value} REGEXP '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$', ${value}, NULL)`,
  date: (value) => `CAST(${value} AS DATETIME(3))`,
  plainDate: (value) => `DATE(${value})`,
  plainTime: (value) => `CAST(${value} AS TIME(6))`,
  plainDateTime: (value) => `CAST(${value} AS DATETIME(6))`,
};

export const convert: DdlDialect['convert'] = (expression, from, to) => {
  const isText = familyOf(from) === 'text';
  if (familyOf(to) === 'text') {
    const text = isText ? expression : (TEXT_FORMS[from.kind]?.(expression) ?? `CAST(${expression} AS CHAR)`);
    return to.length === undefined ? text : `LEFT(${text}, ${to.length})`;
  }
  if (to.kind === 'boolean') return isText ? `(${expression} <> 'false')` : `(${expression} <> 0)`;
  if (to.kind === 'decimal') return `CAST(${expression} AS DECIMAL(${to.precision}, ${to.scale}))`;
  if (to.unsigned) return `CAST(GREATEST(CAST(${expression} AS DECIMAL(65)), 0) AS UNSIGNED)`;
  if (to.kind === 'date' && to.precision && familyOf(from) === 'day') return FORMS.plainDateTime!(expression);
  if (from.kind === 'date' && familyOf(to) === 'number')
    return `(TIMESTAMPDIFF(MICROSECOND, ${EPOCH}, ${expression}) DIV 1000)`;
  if (to.kind === 'date' && familyOf(from) === 'number')
    return FORMS.date!(`${EPOCH} + INTERVAL CAST(${expression} AS SIGNED) * 1000 MICROSECOND`);
  return FORMS[to.kind]!(isText && familyOf(to) === 'day' ? `TRIM(TRAILING 'Z' FROM ${expression})` : expression);
};
