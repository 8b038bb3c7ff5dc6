// Columns whose type the model asks for: `columnType`, `jsonb`, native enums, arrays and collations.
import type { ColumnShape, Dialect, LiveColumn } from '../adapter/contract.js';
import type { Column } from '../mapping/tables.js';
import type { Entry } from './bookkeeping.js';

const collationOf = (sqlType: string): string | undefined => / COLLATE (.*)/i.exec(sqlType)?.[1];

export function isSameType({ ddl }: Dialect, a: string, b: string): boolean {
  const [x, y] = [a, b].map((sqlType) => {
    const bare = sqlType
      .toLowerCase()
      .replace(/ collate .*/, '')
      .trim();
    return (ddl.canonicalType?.(bare) ?? bare).replace(/\s/g, '');
  });
  return x === y;
}

/** The type that the column would have if the model asked for none. */
function usualType({ types }: Dialect, column: Column): string {
  const usual = { ...column.type, storedAs: undefined, collation: undefined, elements: undefined };
  return types[usual.kind].sqlType(usual, column);
}

/** Whether the column has the type that the model asks for. Undefined if it asks for none that this database has. */
export function hasDeclaredType(dialect: Dialect, column: Column, live: LiveColumn): boolean | undefined {
  const { statedType, sqlType, type } = column;
  if (statedType) {
    const collation = collationOf(statedType)?.replaceAll('"', '');
    return isSameType(dialect, live.sqlType, statedType) && (!collation || live.sqlType.includes(collation));
  }
  if (sqlType === usualType(dialect, column)) return undefined;
  if (type.kind === 'enum') return live.holds?.kind === 'enum';
  if (type.elements && live.elements && column.table.isForeign) return true;
  // With the right collation, its length is judged as that of any other string.
  if (type.collation) return collationOf(live.sqlType) === collationOf(sqlType) ? undefined : false;
  return isSameType(dialect, live.sqlType, sqlType);
}

/** Whether the column still has the collation `'unicode'`, which its field does not ask for. */
export function keepsUnwantedCollation({ types }: Dialect, { type, sqlType }: Column, live: LiveColumn): boolean {
  const unicode = collationOf(types[type.kind].sqlType({ ...type, collation: 'unicode' }));
  return unicode !== collationOf(sqlType) && unicode === collationOf(live.sqlType);
}

/** The values of the field that its native enum column lacks. */
export function missingEnumValues({ type }: Column, { holds }: LiveColumn): string[] {
  return holds?.values && type.values ? type.values.filter((value) => !holds.values!.includes(value)) : [];
}

/** The native enum column with all the values of its field, if the database can add them. */
export function extendedEnum({ ddl }: Dialect, column: Column, live: LiveColumn): LiveColumn {
  const added = missingEnumValues(column, live);
  if (added.length === 0 || !ddl.extendEnum) return live;
  const holds = { ...live.holds!, values: [...live.holds!.values!, ...added] };
  return { ...live, holds, sqlType: ddl.extendEnum(live.sqlType, added) };
}

export const typeEntry = (name: string): Entry => [`type:${name}`, 1];

/** The values of the enum types that these columns need before they can be made, by the names of the types. */
export function enumTypesOf(dialect: Dialect, columns: readonly Column[]): Map<string, readonly string[]> {
  const isOwnType = (column: Column): boolean =>
    column.type.kind === 'enum' && !column.statedType && column.sqlType !== usualType(dialect, column);
  const found = dialect.ddl.enumType ? columns.filter(isOwnType) : [];
  return new Map(found.map(({ sqlType, type }) => [sqlType, type.values!]));
}

export function describeEnumChange(before: ColumnShape, after: ColumnShape): string | undefined {
  const had = before.holds?.values;
  const added = had && after.holds?.values?.filter((value) => !had.includes(value));
  return added?.length ? `to take '${added.join("', '")}' too` : undefined;
}
