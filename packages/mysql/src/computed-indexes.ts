// There are no partial indexes here, and MariaDB has no expression indexes. Both are made of virtual columns.
import {
  familyOf,
  type ComputedIndex,
  type DdlDialect,
  type Dialect,
  type Reversible,
  type ScalarType,
} from '@tsdo/sql';
import { quote } from './literals.js';
import { INDEX_PREFIX, indexedColumn } from './row-size.js';

/** Keeps a column out of `SELECT *`, on the servers that can. */
export const INVISIBLE = '/*M!100303 INVISIBLE */ /*!80023 INVISIBLE */';

/** The virtual columns of an index start with this, which holds the hash that ends the index's name. */
export const helperPrefix = (index: string): string => `tsdo_${index.slice(-8)}_`;
export const isHelperColumn = (name: string): boolean => /^tsdo_[\da-f]{8}_\w+$/.test(name);

const holdsPrefix = (type: ScalarType): boolean => familyOf(type) === 'text' || ['uuid', 'bytes'].includes(type.kind);

/** `columns` holds the definition of each virtual column by its name. */
export function indexStatements(
  table: string,
  name: string,
  definition: string,
  columns: ReadonlyMap<string, string>,
): Reversible {
  const alter = (actions: string[]): string[] => [`ALTER TABLE ${quote(table)}\n  ${actions.join(',\n  ')}`];
  return {
    create: alter([...columns.values(), definition].map((each) => `ADD ${each}`)),
    drop: alter([`DROP INDEX ${quote(name)}`, ...[...columns.keys()].map((column) => `DROP COLUMN ${quote(column)}`)]),
  };
}

export function computedIndex(types: Dialect['types'], table: string, index: ComputedIndex): Reversible {
  const { name, unique, terms, condition } = index;
  const columns = new Map<string, string>();
  const virtual = (suffix: string | number, sqlType: string, expression: string): string => {
    const column = `${helperPrefix(name)}${suffix}`;
    columns.set(column, `${quote(column)} ${sqlType} AS (${expression}) VIRTUAL ${INVISIBLE}`);
    return quote(column);
  };
  const digests: string[] = [];
  const parts = terms.map(({ sql, type, isColumn }, i) => {
    if (isColumn) return indexedColumn(sql, type, unique);
    if (!holdsPrefix(type))
      return virtual(i, type.kind === 'decimal' ? 'DECIMAL(65, 30)' : types[type.kind].sqlType(type), sql);
    // The length of a computed text is not known. Its start serves lookups, and its digest tells values apart.
    if (unique) digests.push(virtual(`${i}_sha`, 'VARBINARY(32)', `UNHEX(SHA2(${sql}, 256))`));
    return virtual(
      i,
      `${type.kind === 'bytes' ? 'VARBINARY' : 'VARCHAR'}(${INDEX_PREFIX})`,
      `LEFT(${sql}, ${INDEX_PREFIX})`,
    );
  });
  // A row that fails the condition has a null here, and so is free to repeat. An index that is not unique holds all rows.
  const flags = unique && condition ? [virtual('if', 'TINYINT', `CASE WHEN ${condition} THEN 1 END`)] : [];
  const list = [...parts, ...digests, ...flags].join(', ');
  return indexStatements(table, name, `${unique ? 'UNIQUE ' : ''}INDEX ${quote(name)} (${list})`, columns);
}

export const indexedComparison: DdlDialect['indexedComparison'] = (
  { alias, index, position, type },
  operator,
  value,
) => {
  const column = `${alias}.${quote(`${helperPrefix(index)}${position}`)}`;
  if (!holdsPrefix(type)) return `${column} ${operator} ${value}`;
  return operator === '=' ? `${column} = LEFT(${value}, ${INDEX_PREFIX})` : undefined;
};
