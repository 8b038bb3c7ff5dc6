// What has to change in one column, and whether its values survive that.
import { rule, sameStored, type ScalarType } from '@tsdo/spec/spi';
import { familyOf, INTEGERS, isWidening, takesAsItIs } from '../adapter/column-shapes.js';
import type { ColumnChange, ColumnShape, Dialect, LiveColumn } from '../adapter/contract.js';
import type { Column } from '../mapping/tables.js';
import { nullMismatch, typeMismatch } from '../schema/compare.js';
import { storedConstant } from '../schema/constants.js';
import { columnShape, defaultIn } from '../schema/ddl.js';
import { outgrows } from '../schema/referenced-keys.js';
import {
  describeEnumChange,
  extendedEnum,
  hasDeclaredType,
  keepsUnwantedCollation,
  missingEnumValues,
} from '../schema/declared-types.js';
import type { Check } from './plan.js';

const TEXT: ScalarType = { kind: 'text' };
/** Their text has as many digits as the type has, so `1.5` is kept although it comes back as `1.50`. */
const PADDED = ['decimal', 'double', 'date', 'plainTime', 'plainDateTime'];

function isConvertible({ ddl }: Dialect, from: ScalarType, to: ScalarType): boolean {
  const families = [from, to].map(familyOf);
  const kinds = [from.kind, to.kind];
  const hasMeaning =
    families.includes('text') ||
    (families[0] === families[1] && families[0] !== 'other') ||
    (kinds.includes('date') && (kinds.includes('long') || kinds.includes('bigint')));
  if (takesAsItIs(from, to) && takesAsItIs(to, from)) return true;
  return hasMeaning && ddl.convert('', from, to) !== undefined && ddl.convert('', to, from) !== undefined;
}

function keepsType(dialect: Dialect, column: Column, live: LiveColumn, isOwn: boolean): boolean {
  const { type, sqlType } = column;
  const { holds } = live;
  const isAsDeclared = hasDeclaredType(dialect, column, live);
  if (holds?.values && type.values && !column.statedType)
    return !!dialect.ddl.extendEnum || missingEnumValues(column, live).length === 0;
  if (isAsDeclared !== undefined) return isAsDeclared;
  if (isOwn && keepsUnwantedCollation(dialect, column, live)) return false;
  if (holds && live.generated === 'key' && INTEGERS.includes(type.kind)) {
    if (dialect.ddl.generatedKey(holds) === dialect.ddl.generatedKey(type)) return true;
  }
  const bare = (text: string): string => text.toLowerCase().replace(/ collate .*|\s/g, '');
  if (
    bare(live.sqlType) === bare(sqlType) ||
    (holds && dialect.types[holds.kind].sqlType({ ...holds, collation: type.collation }) === sqlType)
  )
    return true;
  if (typeMismatch(dialect, column, live)) return false;
  if (column.referenced) return true;
  // Someone else's column stays as it is for as long as it serves.
  return !isOwn && !outgrows(column, live);
}

/** The column's default from now on. One that the model does not speak of stays, unless it was the model's. */
function defaultAfter(dialect: Dialect, column: Column, live: LiveColumn, isOwn: boolean): string | undefined {
  const wanted = columnShape(dialect, column).default;
  const { default: stored, defaultSql } = column.definition;
  const generated = column.definition.generated || column.definition.generatedByDefault;
  if (live.default === undefined) return isOwn || !generated || (defaultSql && !live.generated) ? wanted : undefined;
  if (typeof stored === 'string' && live.constantPattern?.test(stored) === false) return wanted;
  if (live.constant === undefined || (stored === undefined && (generated || !isOwn))) return live.default;
  const [had, has] = [storedConstant(dialect, column.type, live), stored].map((value) =>
    column.type.kind === 'json' && value !== undefined ? withSortedKeys(value as string) : value,
  );
  return sameStored(had, has) ? live.default : wanted;
}

/** Binary JSON keeps its keys in an order of its own. */
function withSortedKeys(json: string): string {
  return JSON.stringify(JSON.parse(json), (_, value: unknown) =>
    rule.object.accepts(value)
      ? Object.fromEntries(Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/**
 * The column as it should be, under the name that it has now. It is `live` itself if nothing changes, and undefined if
 * the values cannot be converted.
 */
export function shapeAfter(
  dialect: Dialect,
  column: Column,
  live: LiveColumn,
  isOwn: boolean,
): ColumnShape | undefined {
  if (live.generated === 'always') return live;
  const wanted = columnShape(dialect, column);
  const nullable = isOwn ? wanted.nullable : live.nullable ? wanted.nullable : nullMismatch(column, live) !== undefined;
  const byDefault = defaultAfter(dialect, column, live, isOwn);
  if (keepsType(dialect, column, live, isOwn)) {
    const spelt = byDefault === live.default ? undefined : defaultIn(dialect, live.sqlType, byDefault);
    const after = { ...extendedEnum(dialect, column, live), nullable, fill: wanted.fill, ...spelt };
    return nullable === live.nullable && after.default === live.default && after.holds === live.holds ? live : after;
  }
  if (!live.holds || !isConvertible(dialect, live.holds, column.type)) return undefined;
  const isAlike = isWidening(live.holds, column.type) || isWidening(column.type, live.holds);
  return {
    ...wanted,
    name: live.name,
    nullable,
    ...defaultIn(dialect, wanted.sqlType, wanted.default ?? wanted.fill ?? (isAlike ? byDefault : undefined)),
    generated: isAlike ? live.generated : undefined,
    attributes:
      isAlike || [live.holds, column.type].every((type) => familyOf(type) === 'number') ? live.attributes : undefined,
  };
}

export function changeOf(dialect: Dialect, before: ColumnShape, after: ColumnShape): ColumnChange {
  if (before.holds === after.holds || takesAsItIs(before.holds!, after.holds!)) return { before, after };
  return { before, after, value: dialect.ddl.convert(dialect.quote(before.name), before.holds!, after.holds!) };
}

/** What the rows that hold null get, when the column stops taking it. */
export function fillOf({ before, after }: ColumnChange): string | undefined {
  return before.nullable && !after.nullable ? (after.default ?? after.fill) : undefined;
}

export function alteringStatements(dialect: Dialect, table: string, change: ColumnChange): string[] {
  const quoted = dialect.quote(table);
  const alter = (each: ColumnChange): string[] => dialect.ddl.alterColumn!(quoted, each);
  const fill = fillOf(change);
  if (fill === undefined) return alter(change);
  const { before, after } = change;
  const name = dialect.quote(before.name);
  const between = before.holds === after.holds ? before : { ...after, nullable: true };
  return [
    ...(between === before ? [] : alter({ ...change, after: between })),
    `UPDATE ${quoted} SET ${name} = ${fill} WHERE ${name} IS NULL`,
    ...alter({ before: between, after }),
  ];
}

export function describeChange({ before, after }: ColumnChange): string {
  const bare = ({ sqlType }: ColumnShape): string => sqlType.replace(/ COLLATE .*/, '');
  return [
    before.holds !== after.holds &&
      (describeEnumChange(before, after) ??
        (bare(before) === bare(after) ? `to ${after.sqlType}` : `from ${bare(before)} to ${bare(after)}`)),
    before.nullable !== after.nullable && (after.nullable ? 'to take null' : 'to be required'),
    before.default !== after.default &&
      `to have ${after.default === undefined ? 'no default' : `the default ${after.default}`}`,
  ]
    .filter(Boolean)
    .join(', and ');
}

/** The condition that a column holds a literal. */
export function holdsLiteral(dialect: Dialect, { sql, type }: Column, literal: string): string {
  return type.kind === 'json'
    ? areEqual(dialect, dialect.ddl.convert(sql, type, TEXT)!, literal, TEXT)
    : areEqual(dialect, sql, literal, type);
}

function areEqual(dialect: Dialect, left: string, right: string, type: ScalarType): string {
  return dialect.types[type.kind].equals?.(left, right, type) ?? `${left} = ${right}`;
}

/** A `columnType` may hold less than the field's kind does. Where no cast can tell, only text is known to be safe. */
export function statedTypeChecks(dialect: Dialect, table: string, column: Column, change: ColumnChange): Check[] {
  const { before, after, value } = change;
  const { ddl } = dialect;
  if (!column.statedType || before.holds === after.holds || (!ddl.cast && familyOf(column.type) === 'text')) return [];
  const name = dialect.quote(before.name);
  const asText = (sql: string): string => ddl.cast!(sql, 'text');
  const own = dialect.types[column.type.kind].sqlType(column.type).replace(/ COLLATE .*/, '');
  const differs = ddl.cast
    ? ` AND ${asText(ddl.cast(ddl.cast(value ?? name, after.sqlType), own))} <> ${asText(ddl.cast(value ?? name, own))}`
    : '';
  const counts = `values of ${table}.${before.name} that the type ${after.sqlType} may change`;
  return [
    { kind: 'loss', counts, sql: `SELECT COUNT(*) FROM ${dialect.quote(table)} WHERE ${name} IS NOT NULL${differs}` },
  ];
}

/** `table` and `column` are the names at the time of the checks. */
export function changeChecks(dialect: Dialect, table: string, column: string, change: ColumnChange): Check[] {
  const { before, after } = change;
  const name = dialect.quote(column);
  const where = (condition: string): string => `SELECT COUNT(*) FROM ${dialect.quote(table)} WHERE ${condition}`;
  const checks: Check[] = [];
  if (before.nullable && !after.nullable && fillOf(change) === undefined) {
    const counts = `nulls in ${table}.${column}, which becomes required. Fill them, or give the field a default`;
    checks.push({ kind: 'obstacle', counts, sql: where(`${name} IS NULL`) });
  }
  if (before.holds === after.holds || isWidening(before.holds!, after.holds!)) return checks;
  const [from, to] = [before.holds!, after.holds!];
  const convert = (...args: Parameters<Dialect['ddl']['convert']>): string => dialect.ddl.convert(...args)!;
  const isText = familyOf(from) === 'text';
  const there = convert(name, from, to);
  const back = isText && familyOf(to) === 'text' ? there : convert(there, to, isText ? TEXT : from);
  const survives =
    from.kind === 'json'
      ? areEqual(dialect, convert(back, from, TEXT), convert(name, from, TEXT), TEXT)
      : isText && PADDED.includes(to.kind)
        ? `LENGTH(${name}) > 0 AND ${areEqual(dialect, `SUBSTR(${back}, 1, LENGTH(${name}))`, name, TEXT)}`
        : areEqual(dialect, back, name, isText ? TEXT : from);
  const counts = `values of ${table}.${column} that would be cut or changed by the type ${after.sqlType.replace(/ COLLATE .*/, '')}`;
  return [
    ...checks,
    { kind: 'loss', counts, sql: where(`${name} IS NOT NULL\n  AND CASE WHEN ${survives} THEN 1 ELSE 0 END = 0`) },
  ];
}
