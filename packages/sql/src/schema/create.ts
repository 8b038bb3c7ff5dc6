import { ConnectionError, SchemaError } from '@tsdo/spec';
import type { Database, Execute } from '../session/database.js';
import { problemsOfAdding } from './added-columns.js';
import { Ledger, tableEntry, viewEntry, type Bookkeeping } from './bookkeeping.js';
import { refuseSchema, type Differences } from './compare.js';
import { addingStatements, objectStatements, type Additions } from './ddl.js';
import { enumTypesOf, typeEntry } from './declared-types.js';
import type { Dialect } from '../adapter/contract.js';
import type { Inspection } from './inspection.js';

/** The statements that add what is missing, and note it in the bookkeeping, which they make if there is no ledger. */
export function creatingStatements(
  dialect: Dialect,
  bookkeeping: Bookkeeping,
  found: Ledger | undefined,
  additions: Additions,
  firstIdBlock = 0,
): string[] {
  const ledger = found ?? new Ledger();
  const columns = [...additions.tables.flatMap((table) => table.columns), ...additions.columns];
  const types = [...enumTypesOf(dialect, columns)].filter(([name]) => !ledger.has(typeEntry(name)[0]));
  const entries = [
    ...types.map(([name]) => typeEntry(name)),
    ...additions.tables.map(({ name }) => tableEntry(name)),
    ...[...additions.views].map(([{ name }, select]) => viewEntry(name, select)),
  ];
  // Where DDL commits by itself, what is noted first can be dropped after a failure. The format marks the end.
  return [
    ...(found ? [] : addingStatements(dialect, { ...NOTHING, tables: [bookkeeping.table] })),
    ...entries.flatMap((entry) => [
      ...(ledger.has(entry[0]) ? [bookkeeping.deletion(entry[0])] : []),
      bookkeeping.insertion(entry),
    ]),
    ...types.flatMap(([name, values]) => dialect.ddl.enumType!(name, values).create),
    ...addingStatements(dialect, additions),
    ...bookkeeping.completing(ledger, firstIdBlock),
  ];
}

export const NOTHING: Additions = {
  tables: [],
  columns: [],
  indexes: [],
  objects: [],
  schemas: [],
  enums: [],
  views: new Map(),
};

/** Adds what is missing, or nothing if anything else is wrong. The caller holds the schema lock. */
export async function create(
  { dialect }: Database,
  execute: Execute,
  { mapping, bookkeeping, ledger }: Inspection,
  differences: Differences,
  firstIdBlock: number,
): Promise<void> {
  refuseSchema([...differences.mismatches, ...(await problemsOfAdding(mapping, execute, differences.columns))]);
  for (const sql of creatingStatements(dialect, bookkeeping, ledger, differences, firstIdBlock)) {
    try {
      await execute(sql);
    } catch (cause) {
      const object = differences.objects.find((each) => objectStatements(dialect, each).create.includes(sql));
      if (!object || cause instanceof ConnectionError) throw cause;
      const remedy = 'Change the rows that break it, or add it with a migration (tsdo migrate new).';
      throw new SchemaError(`The ${object.label} could not be added. ${remedy} ${(cause as Error).message}`, { cause });
    }
  }
}
