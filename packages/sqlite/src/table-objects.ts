// Reads the partial, expression and full-text indexes and the checks of tables.
import type { LiveObject, Run } from '@tsdo/sql';
import { quote, unquote } from './literals.js';
import { usualSpelling } from './portable-schema.js';
import { removalOf, SEARCH_PART } from './search.js';
import { parseIndex, parseTable } from './table-definition.js';

const INDEXES = `
  SELECT t.value, i.name, i."unique", s.sql
  FROM json_each(?) t, pragma_index_list(t.value) i JOIN sqlite_schema s ON s.name = i.name AND s.type = 'index'
  WHERE i.partial OR EXISTS (SELECT 1 FROM pragma_index_info(i.name) WHERE name IS NULL) ORDER BY s.rowid`;

const TABLES = `
  SELECT t.value, s.sql FROM json_each(?) t JOIN sqlite_schema s ON s.name = t.value COLLATE NOCASE AND s.type = 'table'`;

// A full-text index is known by its trigger for inserts.
const SEARCHES = `
  SELECT g.asked, g.stem, g.sql,
    (SELECT json_group_array(sql) FROM sqlite_schema WHERE name IN (g.stem, g.stem || '_keys')),
    (SELECT json_group_array(sql) FROM sqlite_schema WHERE type = 'trigger' AND instr(name, g.stem) = 1)
  FROM (
    SELECT t.value AS asked, substr(s.name, 1, length(s.name) - length('_insert')) AS stem, s.sql
    FROM json_each(?) t JOIN sqlite_schema s ON s.tbl_name = t.value COLLATE NOCASE AND s.type = 'trigger'
    WHERE s.name GLOB ${SEARCH_PART} AND s.name GLOB '*_insert') g`;

/** The trigger's inserts, run for all the rows of the table. */
function fillingStatements(table: string, trigger: string): string[] {
  return (trigger.match(/^ {2}INSERT .*(?=;$)/gm) ?? []).map((insert) => `${insert.trim()} FROM ${quote(table)} new`);
}

/** The trigger's last insert ends with them, after the row's number. */
function searchedColumns(trigger: string): string[] {
  const count = trigger.match(/(?<=\(rowid, )c0(, c\d+)*(?=\) SELECT)/)?.[0].split(',').length ?? 0;
  return (trigger.match(/(?<=new\.)(?:"[^"]*")+/g) ?? []).slice(-count).map(unquote);
}

/** They come and go with the table's definition, so they have no statements. One without a name gets a number. */
function checksOf(definition: string): LiveObject[] {
  return parseTable(definition)
    .parts.flatMap(({ clauses }) => clauses.filter(({ keyword }) => keyword === 'CHECK'))
    .map(({ name, text }, i) => ({
      kind: 'check',
      name: name ?? `check${i + 1}`,
      condition: usualSpelling(parseIndex(text).terms[0]),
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
  for (const [table, name, onInsert, ...lists] of (await run(SEARCHES, parameters)).rows as string[][]) {
    const [own, triggers] = lists.map((list) => JSON.parse(list) as string[]);
    const create = [...own, ...fillingStatements(table, onInsert), ...triggers];
    tables.get(table)?.push({ kind: 'search', name, terms: searchedColumns(onInsert), create, ...removalOf(name) });
  }
  return tables;
}
