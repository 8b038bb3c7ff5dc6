// Reads rows through node:sqlite as the other libraries give them: as arrays, with whole text and without range errors.
import { DataStoreError } from '@tsdo/spec';
import type { BoundStatement } from './binding.js';

/** The part of node:sqlite that is used. What is optional came after Node 22.13. */
export interface NodeSqlite {
  DatabaseSync: new (path: string, options: { readOnly: boolean; allowExtension: boolean }) => NodeDatabase;
}

export interface NodeDatabase {
  readonly isOpen?: boolean;
  readonly isTransaction?: boolean;
  prepare(sql: string): NodeStatement;
  function(name: string, options: object, apply: (...values: never[]) => unknown): void;
  aggregate?(name: string, options: object): void;
  close(): void;
}

interface NodeStatement {
  all(...values: unknown[]): object[];
  run(...values: unknown[]): { changes: bigint; lastInsertRowid: bigint };
  columns?(): { name: string }[];
  setReadBigInts(isOn: boolean): void;
  setReturnArrays?(isOn: boolean): void;
}

/** Starts text that was sent as JSON, because it has a NUL or starts with this mark itself. */
const ESCAPED = '\x01';

const escaped = (column: string): string =>
  `iif(typeof(${column}) = 'text' AND (instr(${column}, char(0)) OR unicode(${column}) = 1), ` +
  `char(1) || json_quote(${column} || ''), ${column}) AS ${column}`;

const asSubquery = (select: string): string => `(${select.replace(/;(\s|\/\*.*?\*\/)*$/, '')}\n)`;

function columnCount(database: NodeDatabase, statement: NodeStatement, sql: string): number {
  if (statement.columns) return statement.columns().length;
  // These cannot be explained, or not without effect. Their rows are taken as they come.
  if (/^\s*(pragma|explain)\b/i.test(sql)) return 1;
  const program = database.prepare(`EXPLAIN ${sql}`).all() as { opcode: string; p2: number }[];
  return program.find(({ opcode }) => opcode === 'ResultRow')?.p2 ?? 0;
}

/**
 * The select with columns of distinct names, and with its text escaped if need be. The OFFSET keeps SQLite from
 * evaluating a column once for each mention. `undefined` for a statement that cannot be a subquery.
 */
function enclose(database: NodeDatabase, sql: string, count: number, escapes: boolean): NodeStatement | undefined {
  const columns = Array.from({ length: count }, (_, i) => `c${i}`);
  try {
    return database.prepare(
      `WITH tsdo_rows(${columns.join()}) AS (SELECT * FROM ${asSubquery(sql)} LIMIT -1 OFFSET 0) ` +
        `SELECT ${(escapes ? columns.map(escaped) : columns).join()} FROM tsdo_rows`,
    );
  } catch {
    return undefined;
  }
}

/** Before Node 22.16, the names of columns show only as the keys of a row. SQLite numbers those that are repeated. */
function namesOfSelect(database: NodeDatabase, sql: string): string[] {
  const emptyRow = `SELECT t.* FROM (SELECT 1) LEFT JOIN (SELECT * FROM ${asSubquery(sql)} LIMIT 0) AS t`;
  const names = Object.keys(database.prepare(emptyRow).all()[0]);
  // An object has such keys first, whatever their place.
  if (names.length > 1 && /^\d+$/.test(names[0]))
    throw new DataStoreError(`Before Node 22.16, node:sqlite needs an alias for the column ${names[0]}.`);
  return names.map((name) => name.replace(/:\d+$/, ''));
}

export function readerOf(
  database: NodeDatabase,
  statement: NodeStatement,
  sql: string,
  { exactIntegers, cutsText }: { exactIntegers: boolean; cutsText: boolean },
): BoundStatement['reader'] {
  const count = columnCount(database, statement, sql);
  if (count === 0) return undefined;
  const givesArrays = statement.setReturnArrays !== undefined;
  const enclosed = cutsText || !givesArrays ? enclose(database, sql, count, cutsText) : undefined;
  const isEscaped = cutsText && enclosed !== undefined;
  const reading = enclosed ?? statement;
  // As a number, a large integer would be an error.
  reading.setReadBigInts(true);
  reading.setReturnArrays?.(true);
  let keys: string[] = [];
  return {
    rows(values) {
      const found = reading.all(...values);
      if (!givesArrays) keys = Object.keys(found[0] ?? {});
      const rows = (givesArrays ? found : found.map((row): unknown => Object.values(row))) as unknown[][];
      for (const row of rows) {
        for (let i = 0; i < row.length; i++) {
          const value = row[i];
          if (typeof value === 'bigint' && !exactIntegers) row[i] = Number(value);
          else if (isEscaped && typeof value === 'string' && value[0] === ESCAPED) row[i] = JSON.parse(value.slice(1));
        }
      }
      return rows;
    },
    columns: () => statement.columns?.().map(({ name }) => name) ?? (enclosed ? namesOfSelect(database, sql) : keys),
  };
}
