import { onConflictClause, updateFrom, type BulkDialect, type CursorDialect } from '@tsdo/sql';

export const bulk: BulkDialect = {
  // RAISE is for triggers only, but the error for a bad path quotes it.
  fail: (word) => `json_extract('0', '${word}') IS NULL`,
  exactNumber(value, from, { kind, precision, scale }) {
    if (kind === 'decimal') return `tsdo_exact(${value}, 'decimal', ${precision}, ${scale})`;
    if (from === 'decimal' && kind !== 'double') return `tsdo_exact(${value}, '${kind}')`;
    // Whole numbers that overflow become doubles.
    return kind === 'bigint' ? `CASE typeof(${value}) WHEN 'integer' THEN ${value} END` : undefined;
  },
  nextMillisecond: (instant) => `strftime('%Y-%m-%dT%H:%M:%fZ', ${instant}, '+0.001 seconds')`,
  onConflict: (conflict) =>
    onConflictClause(conflict, (stored, proposed) => `${stored} COLLATE BINARY IS NOT ${proposed}`),
  temporaryTables: {
    create: (name, select) => `CREATE TEMPORARY TABLE ${name} AS ${select}`,
    discard: (name) => `DROP TABLE temp.${name}`,
    update: updateFrom,
  },
};

/** A statement that is left open would keep its connection from writing, and from seeing later commits. */
export const cursors: CursorDialect = {
  copies: true,
  open: (name, select) => `CREATE TEMPORARY TABLE ${name} AS ${select}`,
  fetch: (name, count, after) =>
    `SELECT _rowid_, * FROM temp.${name} WHERE _rowid_ > ${after} ORDER BY 1 LIMIT ${count}`,
  close: (name) => `DROP TABLE temp.${name}`,
};
