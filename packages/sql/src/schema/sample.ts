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
  const { dialect, capabilities } = database;
  const naming = namingOf(database);
  const [schema, name] = splitName(tableName);
  const table = new Table(naming, name, name, false, schema);
  table.isForeign = true;
  const columns = selected.map(([live, type]) => {
    const column = new Column(table, { name: live.name, type, nullable: true, label: live.name }, dialect);
    if (dialect.types[column.type.kind].fits.test(live.type)) column.adopt(live);
    return column;
  });
  const context = { dialect, capabilities, execute, mapping: new Mapping(naming, []) };
  const sql = `SELECT ${selectList(dialect, columns)} FROM ${table.sql}`;
  const rows = await selectRange(context, new Parameters(dialect), sql, { offset: 0, limit }, table, undefined);
  return columns.map((column, i) => {
    try {
      return rows.flatMap((row) => (row[i] === null ? [] : [exactly(column, row[i])]));
    } catch {
      return undefined;
    }
  });
}

function exactly(column: Column, raw: unknown): unknown {
  const stored = column.decodeExactly(raw);
  const { type } = column.definition;
  const value = fromStored(type, stored);
  // These are read even where they are too long or too large to be written.
  if (type.kind === 'string' || type.kind === 'int' || type.elements) toStored(type, value, '');
  return stored;
}
