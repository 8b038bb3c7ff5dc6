import { fromStored, toStored, type ScalarType } from '@tsdo/spec/spi';
import type { LiveColumn } from '../adapter/contract.js';
import { splitName } from '../adapter/qualified-names.js';
import { Mapping } from '../mapping/mapping.js';
import { Column, Table } from '../mapping/tables.js';
import { Parameters } from '../read/parameters.js';
import { selectList } from '../read/select-list.js';
import { selectRange } from '../read/select.js';
import type { Database, Execute } from '../session/database.js';
import { namingOf } from './inspection.js';

/**
 * Reads some rows of a table that no class maps, as fields of these types would. Gives the stored forms of each column
 * without its nulls, or `undefined` for one with a value that its type cannot hold exactly.
 */
export async function sampleColumns(
  database: Database,
  execute: Execute,
  tableName: string,
  selected: readonly (readonly [LiveColumn, ScalarType])[],
  limit: number,
): Promise<(unknown[] | undefined)[]> {
  const { dialect } = database;
  const table = unmappedTable(database, tableName);
  const columns = selected.map(([live, type]) => {
    const column = new Column(table, { name: live.name, type, nullable: true, label: live.name }, dialect);
    if (dialect.types[column.type.kind].fits.test(live.type)) column.adopt(live);
    return column;
  });
  const rows = await firstRows(database, execute, table, columns, limit);
  return columns.map((column, i) => {
    try {
      return rows.flatMap((row) => (row[i] === null ? [] : [exactly(column, row[i])]));
    } catch {
      return undefined;
    }
  });
}

/** @deprecated Gives the driver's raw values. `sampleColumns` also decodes them. */
export async function sampleRows(
  database: Database,
  execute: Execute,
  tableName: string,
  columns: readonly { name: string; type: ScalarType }[],
  limit: number,
): Promise<unknown[][]> {
  const table = unmappedTable(database, tableName);
  const read = columns.map(
    (each) => new Column(table, { ...each, nullable: true, label: each.name }, database.dialect),
  );
  return firstRows(database, execute, table, read, limit);
}

function unmappedTable(database: Database, qualifiedName: string): Table {
  const [schema, name] = splitName(qualifiedName);
  const table = new Table(namingOf(database), name, name, false, schema);
  table.isForeign = true;
  return table;
}

async function firstRows(
  database: Database,
  execute: Execute,
  table: Table,
  columns: readonly Column[],
  limit: number,
): Promise<unknown[][]> {
  const { dialect, capabilities } = database;
  const context = { dialect, capabilities, execute, mapping: new Mapping(namingOf(database), []) };
  const sql = `SELECT ${selectList(dialect, columns)} FROM ${table.sql}`;
  return selectRange(context, new Parameters(dialect), sql, { offset: 0, limit }, table, undefined);
}

function exactly(column: Column, raw: unknown): unknown {
  const stored = column.decodeExactly(raw);
  const { type } = column.definition;
  const value = fromStored(type, stored);
  // These are read even where they are too long or too large to be written.
  if (type.kind === 'string' || type.kind === 'int' || type.elements) toStored(type, value, '');
  return stored;
}
