import {
  columnClauses,
  familyOf,
  standardObjects,
  type ColumnChange,
  type ColumnShape,
  type DdlDialect,
  type Dialect,
} from '@tsdo/sql';
import { computedIndex, indexedComparison } from './computed-indexes.js';
import { convert } from './convert.js';
import { literal, quote } from './literals.js';
import { searchIndex } from './search.js';
import type { Server } from './server.js';
import { indexedColumn, isLong } from './row-size.js';

const COLLATION = / COLLATE \w+$/;

/** A column can only be changed by stating all of it again. */
function restated(column: ColumnShape): string {
  return `${columnClauses(column)}${column.generated === 'key' ? ' AUTO_INCREMENT' : ''}${column.attributes ?? ''}`;
}

function alterColumn(table: string, { before, after, value }: ColumnChange): string[] {
  const name = quote(after.name);
  const modify = (column: ColumnShape): string => `ALTER TABLE ${table} MODIFY ${name} ${restated(column)}`;
  const [from, to] = [before, after].map(({ holds }) => holds && familyOf(holds));
  const update = `UPDATE ${table} SET ${name} = ${value}`;
  if (from === 'text' && to === 'text') {
    const kept = after.holds!.columnType ? undefined : (COLLATION.exec(before.sqlType)?.[0] ?? '');
    const sqlType = kept === undefined ? after.sqlType : after.sqlType.replace(COLLATION, '') + kept;
    return [...(value === undefined ? [] : [update]), modify({ ...after, sqlType })];
  }
  const isBinary = [before, after].some(({ holds }) => holds?.kind === 'bytes');
  if (value === undefined || isBinary) return [modify(after)];
  // MODIFY takes no expression, so the values are converted in a column that can hold them both before and after.
  const length = Math.max(255, before.holds!.length ?? 0, after.holds!.length ?? 0);
  const isLarge = isLong(before.holds!) || isLong(after.holds!);
  const { nullable, holds } = before;
  if (from === 'number' && to === 'number' && after.holds!.kind !== 'boolean') return [modify(after)];
  return [
    modify({ name, nullable, holds, sqlType: isLarge ? 'LONGTEXT' : `VARCHAR(${length})` }),
    update,
    modify(after),
  ];
}

/** The catalogue adds widths and default limits, and MariaDB's JSON is a name for text. */
function canonicalType({ product }: Server, sqlType: string): string {
  return sqlType
    .replace(/ (character set|charset) \w+/, '')
    .replace(/^bool(ean)?$/, 'tinyint')
    .replace(/^integer/, 'int')
    .replace(/^(\w*int|year) *\(\d+\)/, '$1')
    .replace(/^(numeric|dec)\b/, 'decimal')
    .replace(/^decimal(?! *\()/, 'decimal(10)')
    .replace(/^decimal *\( *(\d+) *\)/, 'decimal($1,0)')
    .replace(/^(real|double precision)/, 'double')
    .replace(/^(char|binary|bit)$/, '$1(1)')
    .replace(/^(time\w*|datetime)\(0\)/, '$1')
    .replace(/^json$/, product === 'MariaDB' ? 'longtext' : 'json');
}

/** A script may run in a database of any name, so the server puts the statement together. */
function inHomeSchema(head: string, tail: string): string[] {
  return [
    `SET @tsdo_ddl = CONCAT(${literal(`${head}\``)}, REPLACE(DATABASE(), '\`', '\`\`'), ${literal(`\`.${tail}`)})`,
    'PREPARE tsdo_ddl FROM @tsdo_ddl',
    'EXECUTE tsdo_ddl',
  ];
}

export function ddlFor(server: Server, types: Dialect['types']): DdlDialect {
  const lockName = `CONCAT('tsdo ', LEFT(DATABASE(), 58))`;
  return {
    generatedKey: (type) => `${types[type.kind].sqlType(type)} NOT NULL AUTO_INCREMENT PRIMARY KEY`,
    counter: (leadsKey) => (leadsKey ? 'AUTO_INCREMENT' : undefined),
    now: 'CURRENT_TIMESTAMP(3)',
    // It must have the digits of its column.
    currentTimestamp: (_, sqlType) => `CURRENT_TIMESTAMP${/\(\d\)/.exec(sqlType)?.[0] ?? ''}`,
    literal,
    spellDefault(value, sqlType) {
      if (!/^\w*(TEXT|BLOB|JSON)\b/i.test(sqlType)) return value;
      return !server.hasLongDefaults ? undefined : value.startsWith('(') ? value : `(${value})`;
    },
    tableOptions: ` ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE ${server.collation}`,
    indexedColumn,
    computedIndex: (table, index) => computedIndex(types, table, index),
    indexedComparison,
    searchIndex: server.replacesPatterns ? searchIndex : undefined,
    check: server.hasChecks ? standardObjects(quote).check : undefined,
    schemas: {
      create: (schema) => `CREATE DATABASE IF NOT EXISTS ${quote(schema)}`,
      moveTable: (from, to) => [`RENAME TABLE ${quote(from)} TO ${quote(to)}`],
      inHomeSchema,
    },
    dropTables: (tables) => [
      'SET foreign_key_checks = 0',
      `DROP TABLE ${tables.join(', ')}`,
      'SET foreign_key_checks = 1',
    ],
    dropIndex: (table, name) => `DROP INDEX ${name} ON ${table}`,
    dropForeignKey: (table, name) => `ALTER TABLE ${table} DROP FOREIGN KEY ${name}`,
    dropPrimaryKey: (table) => `ALTER TABLE ${table} DROP PRIMARY KEY`,
    renameColumn(table, column, name) {
      const former = quote(column.name);
      const attributes = column.attributes?.replace(/ CHECK \(.*/s, (check) => check.replaceAll(former, () => name));
      return `ALTER TABLE ${table} CHANGE ${former} ${name} ${restated({ ...column, attributes })}`;
    },
    alterColumn,
    typeKey: 'mysql',
    canonicalType: (sqlType) => canonicalType(server, sqlType),
    extendEnum: (sqlType, added) => sqlType.replace(/\)(?=[^)]*$)/, () => `,${added.map(literal).join()})`),
    convert,
    // MariaDB takes no endless wait. This is a year.
    lock: [`SELECT GET_LOCK(${lockName}, 31536000)`],
    isLocked: ({ rows }) => Number(rows[0][0]) === 1,
    unlock: [`DO RELEASE_LOCK(${lockName})`],
  };
}
