// Reads the partial and expression indexes and the checks of tables.
import type { LiveObject, Run } from '@tsdo/sql';
import { quote } from './literals.js';
import { parseIndex, parseTable } from './table-definition.js';

const INDEXES = `
  SELECT t.value, i.name, i."unique", s.sql
  FROM json_each(?) t, pragma_index_list(t.value) i JOIN sqlite_schema s ON s.name = i.name AND s.type = 'index'
  WHERE i.partial OR EXISTS (SELECT 1 FROM pragma_index_info(i.name) WHERE name IS NULL) ORDER BY s.rowid`;

const TABLES = `
  SELECT t.value, s.sql FROM json_each(?) t JOIN sqlite_schema s ON s.name = t.value COLLATE NOCASE AND s.type = 'table'`;

/** They come and go with the table's definition, so they have no statements. One without a name gets a number. */
function checksOf(definition: string): LiveObject[] {
  return parseTable(definition)
    .parts.flatMap(({ clauses }) => clauses.filter(({ keyword }) => keyword === 'CHECK'))
    .map(({ name, text }, i) => ({
      kind: 'check',
      name: name ?? `check${i + 1}`,
      condition: parseIndex(text).terms[0],
      create: [],
      drop: [],
    }));
}

export async function describeObjects(run: Run, names: readonly string[]): Promise<Map<string, LiveObject[]>> {
  const parameters = [JSON.stringify(names)];
  const definitions = (await run(TABLES, parameters)).rows as string[][];
  const tables = new Map(definitions.map(([table, definition]) => [table, checksOf(definition)]));
  for (const [table, name, unique, definition] of (await run(INDEXES, parameters)).rows as string[][]) {
    const statements = { create: [definition], drop: [`DROP INDEX ${quote(name)}`] };
    tables.get(table)?.push({ kind: 'index', name, unique: !!unique, ...parseIndex(definition), ...statements });
  }
  return tables;
}
