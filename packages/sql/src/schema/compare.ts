import { SchemaError } from '@tsdo/spec';
import type { Dialect, LiveColumn, LiveTable } from '../adapter/contract.js';
import { serves, type Column, type Index, type Table } from '../mapping/tables.js';

/** How the database differs from a mapping. */
export interface Differences {
  readonly tables: Table[];
  /** Missing from tables that exist. So for `indexes`. */
  readonly columns: Column[];
  readonly indexes: Index[];
  /** What adding cannot put right, a sentence each. */
  readonly mismatches: string[];
}

/** Compares, and tells each column that exists what it is in the database. */
export function compare(dialect: Dialect, tables: readonly Table[], live: ReadonlyMap<string, LiveTable>): Differences {
  const differences: Differences = { tables: [], columns: [], indexes: [], mismatches: [] };
  for (const table of tables) {
    const found = live.get(table.name);
    if (!found) {
      differences.tables.push(table);
      continue;
    }
    for (const column of table.columns) {
      const existing = found.columns.find(({ name }) => name.toLowerCase() === column.name.toLowerCase());
      const mismatch = existing && mismatchOf(dialect, column, existing);
      if (mismatch)
        differences.mismatches.push(`${describeColumn(column)} ${mismatch}. Change the column or the field.`);
      else if (existing) column.adopt(existing);
      else if (table.primaryKey.includes(column))
        differences.mismatches.push(`${describeColumn(column)} is missing, and is part of the key.`);
      else differences.columns.push(column);
    }
    differences.indexes.push(...table.indexes.filter((index) => !found.indexes.some((each) => serves(each, index))));
  }
  return differences;
}

export function describeColumn({ table, name, definition }: Column): string {
  return `The column ${table.name}.${name} (${definition.label})`;
}

function mismatchOf(dialect: Dialect, { type, definition }: Column, live: LiveColumn): string | undefined {
  if (!dialect.types[type.kind].fits.test(live.type))
    return `has the type ${live.type}, which cannot hold a field.${type.kind}()`;
  if (definition.statesLength && (live.length ?? Infinity) < type.length!)
    return `holds ${live.length} characters, not ${type.length}`;
  const { precision, scale = 0 } = live;
  if (
    type.kind === 'decimal' &&
    precision !== undefined &&
    (scale < type.scale! || precision - scale < type.precision! - type.scale!)
  ) {
    return `holds decimals of (${precision}, ${scale}), not (${type.precision}, ${type.scale})`;
  }
  return undefined;
}

export function missingParts({ tables, columns }: Differences): string[] {
  const missing = [...tables.map(({ name, label }) => `The table ${name} (${label})`), ...columns.map(describeColumn)];
  return missing.map((part) => `${part} is missing. schema: 'create' adds it.`);
}

export function refuseSchema(problems: readonly string[]): void {
  if (problems.length > 0) throw new SchemaError(`The database does not match the model:\n- ${problems.join('\n- ')}`);
}
