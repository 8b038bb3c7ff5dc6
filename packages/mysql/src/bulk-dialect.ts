import type { BulkDialect, Column, Conflict, CursorDialect } from '@tsdo/sql';
import { CLASH } from './faults.js';
import { literal } from './literals.js';
import type { Server } from './server.js';

const TEXTS = ['string', 'text', 'enum', 'json'];
const PROPOSED = 'tsdo_new';

/** In strict mode, a cast that cuts text fails a statement that writes. */
const failWith = (text: string, column: string): string =>
  `CAST(CONCAT(${text}, LEFT(HEX(${column}), 0)) AS SIGNED) = 0`;

export function bulkDialectFor({ namesInsertedRows }: Server): BulkDialect {
  const stored = ({ table, sql }: Column): string => `${table.sql}.${sql}`;
  const proposed = ({ sql }: Column): string => (namesInsertedRows ? `${PROPOSED}.${sql}` : `VALUES(${sql})`);
  const clashesOn = (columns: readonly Column[]): string =>
    columns.map((column) => `${stored(column)} = ${proposed(column)}`).join(' AND ');
  const isSame = (column: Column): string =>
    TEXTS.includes(column.type.kind)
      ? `CAST(${stored(column)} AS BINARY) <=> CAST(${proposed(column)} AS BINARY)`
      : `${stored(column)} <=> ${proposed(column)}`;

  /** The clause answers a clash on any unique index, so its first assignment fails for all but the one that is meant. */
  function onConflict({ table, inserted, on, update, followers = [] }: Conflict): string {
    const [key] = table.primaryKey;
    const others = [{ name: 'PRIMARY', columns: table.primaryKey, unique: true }, ...table.indexes].filter(
      ({ unique, columns }) => unique && columns !== on && columns.every((column) => inserted.includes(column)),
    );
    const names = others.map(({ name, columns }) => `WHEN ${clashesOn(columns)} THEN ${literal(`${CLASH}${name}`)}`);
    const name = names.length > 0 ? `CASE ${names.join(' ')} ELSE '${CLASH}' END` : `'${CLASH}'`;
    const isMeant = on.length > 0 ? `WHEN ${clashesOn(on)} THEN ${stored(key)} ` : '';
    const assignments = [`${key.sql} = CASE ${isMeant}WHEN ${failWith(name, stored(key))} THEN ${stored(key)} END`];
    for (const follower of update.length > 0 ? followers : []) {
      const { column } = follower;
      const next = follower.next(stored(column), proposed(column));
      assignments.push(`${column.sql} = IF(${update.map(isSame).join(' AND ')}, ${stored(column)}, ${next})`);
    }
    assignments.push(...update.map((column) => `${column.sql} = ${proposed(column)}`));
    return `${namesInsertedRows ? ` AS ${PROPOSED}` : ''} ON DUPLICATE KEY UPDATE ${assignments.join(', ')}`;
  }

  return {
    fail: (word, column) => failWith(`'${word}'`, column),
    nextMillisecond: (instant) => `${instant} + INTERVAL 1000 MICROSECOND`,
    assignsInOrder: true,
    onConflict,
    lockOnConflict: (table, inserted) => onConflict({ table, inserted, on: [], update: [] }),
    // A join from the list visits only its rows. With IN, older servers scan the table and wait for every lock in it.
    temporaryTables: {
      // A rollback empties the table but leaves it there.
      create: (name, select, key) =>
        `CREATE TEMPORARY TABLE IF NOT EXISTS ${name} (INDEX (${key.join(', ')})) ENGINE = InnoDB ${select}`,
      discard: (name) => `DROP TEMPORARY TABLE ${name}`,
      update: ({ table, list, on }, assignments) =>
        `UPDATE ${list} STRAIGHT_JOIN ${table} ON ${on} SET ${assignments.map(([column, value]) => `${table}.${column} = ${value}`).join(', ')}`,
      delete: ({ table, list, on }) => `DELETE ${table} FROM ${list} STRAIGHT_JOIN ${table} ON ${on}`,
    },
  };
}

/** The driver has no cursors, and a result that is read slowly would keep its connection from any other statement. */
export const cursors: CursorDialect = {
  copies: true,
  open: (name, select) => `CREATE TEMPORARY TABLE ${name} (tsdo_row BIGINT AUTO_INCREMENT PRIMARY KEY) ${select}`,
  fetch: (name, count, after) => `SELECT * FROM ${name} WHERE tsdo_row > ${after} ORDER BY tsdo_row LIMIT ${count}`,
  close: (name) => `DROP TEMPORARY TABLE ${name}`,
};
