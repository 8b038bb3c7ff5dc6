import { familyOf, type ColumnChange, type LiveColumn } from '@tsdo/sql';
import { literal, quote } from './literals.js';
import { UNICODE_COLLATION } from './native-types.js';

/** The types that `convert` gives, or that take its result by assignment. */
const USUAL =
  /^(character varying|varchar|text|integer|bigint|double precision|numeric|boolean|bytea|time\w*|date|uuid)\b[^[]*$/;
const COLLATION = / COLLATE .*/i;

// USING takes no subquery, so the elements are taken apart by a function that ends with the session.
const ELEMENTS_FUNCTION = `CREATE OR REPLACE FUNCTION pg_temp.tsdo_elements(json) RETURNS text[] LANGUAGE sql STRICT
  AS 'SELECT ARRAY(SELECT json_array_elements_text($1))'`;

const isArray = (sqlType: string): boolean => sqlType.includes('[');

/** Text that stays text keeps a collation that the model has no say in. */
function newType({ before, after }: ColumnChange): string {
  const keepsCollation = [before, after].every(
    ({ holds, sqlType }) =>
      holds &&
      holds.kind !== 'enum' &&
      familyOf(holds) === 'text' &&
      USUAL.test(sqlType) &&
      !sqlType.includes(UNICODE_COLLATION),
  );
  if (!keepsCollation || after.holds!.columnType) return after.sqlType;
  return after.sqlType.replace(COLLATION, '') + (COLLATION.exec(before.sqlType)?.[0] ?? '');
}

/** Any type is reached through its text form. An array and JSON spell theirs differently. */
function newValue({ before, after, value }: ColumnChange): string | undefined {
  const name = quote(before.name);
  const [wasArray, isArrayNow] = [before, after].map(({ sqlType }) => isArray(sqlType));
  const type = after.sqlType.replace(COLLATION, '');
  if (isArrayNow && !wasArray) return `pg_temp.tsdo_elements((${value ?? name})::json)::${type}`;
  if (wasArray && !isArrayNow) return `to_json(${name})::text::${type}`;
  if (!USUAL.test(type)) return `(${value ?? name})::text::${type}`;
  return (
    value ?? (USUAL.test(before.sqlType) || familyOf(after.holds!) === 'text' ? undefined : `${name}::text::${type}`)
  );
}

export function alterColumn(table: string, change: ColumnChange): string[] {
  const { before, after, value } = change;
  const isRetyped = value !== undefined || before.sqlType !== after.sqlType;
  const had = before.holds?.values;
  const added = (!isRetyped && had && after.holds!.values!.filter((each) => !had.includes(each)).map(literal)) || [];
  const enumType = (before as Partial<LiveColumn>).castType ?? before.sqlType;
  // A new value cannot be used until its transaction has committed. Through text, it is looked up only by inserts.
  const byDefault = added.includes(after.default!) ? `(${after.default}::text)::${enumType}` : after.default;
  const using = isRetyped && newValue(change);
  const replacesDefault = isRetyped || before.default !== after.default;
  const actions = [
    replacesDefault && before.default !== undefined && 'DROP DEFAULT',
    isRetyped && `TYPE ${newType(change)}${using ? ` USING ${using}` : ''}`,
    replacesDefault && byDefault !== undefined && `SET DEFAULT ${byDefault}`,
    before.nullable !== after.nullable && `${after.nullable ? 'DROP' : 'SET'} NOT NULL`,
  ].flatMap((action) => (action ? [`ALTER ${quote(after.name)} ${action}`] : []));
  return [
    ...added.map((label) => `ALTER TYPE ${enumType} ADD VALUE IF NOT EXISTS ${label}`),
    ...(isArray(after.sqlType) && !isArray(before.sqlType) ? [ELEMENTS_FUNCTION] : []),
    ...(actions.length > 0 ? [`ALTER TABLE ${table} ${actions.join(', ')}`] : []),
  ];
}
