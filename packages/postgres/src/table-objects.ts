// Reads the partial and expression indexes and the checks of tables.
import { isObjectName, qualify, splitName, type LiveObject, type Run } from '@tsdo/sql';
import { catalogue, TABLES } from './catalogue.js';
import { ddl, quote } from './ddl.js';

const INDEXES = `
  SELECT t.name, x.relname, i.indisunique, pg_get_indexdef(x.oid), pg_get_expr(i.indpred, t.oid),
    (SELECT json_agg(pg_get_indexdef(x.oid, n, false) ORDER BY n) FROM generate_series(1, i.indnkeyatts) n)
  FROM ${TABLES} JOIN pg_index i ON i.indrelid = t.oid AND (i.indpred IS NOT NULL OR i.indexprs IS NOT NULL)
  JOIN pg_class x ON x.oid = i.indexrelid ORDER BY x.oid`;

const CHECKS = `
  SELECT t.name, k.conname, pg_get_expr(k.conbin, t.oid)
  FROM ${TABLES} JOIN pg_constraint k ON k.conrelid = t.oid AND k.contype = 'c' ORDER BY k.oid`;

/** The table in an index's definition, which always has its schema. A migration may run in another. */
const INDEXED_TABLE = /(?<=^CREATE (?:UNIQUE )?INDEX (?:(?:"[^"]*")+|\S+) ON )(?:ONLY )?(?:"[^"]*"|[^" ])+/;

function searchedColumns(definition: string): string[] {
  const names = definition.match(/(?<=COALESCE\(+)(?:(?:"[^"]*")+|[^(),:"]+)/g) ?? [];
  return names.map((name) => name.replace(/^"|"$/g, '').replaceAll('""', '"'));
}

export async function describeObjects(run: Run, names: readonly string[]): Promise<Map<string, LiveObject[]>> {
  const tables = new Map<string, LiveObject[]>(names.map((name) => [name, []]));
  for (const [table, name, unique, definition, condition, terms] of await catalogue(run, INDEXES, names)) {
    const isSearch = isObjectName(name) && definition.includes(' USING gin (');
    tables.get(table)!.push({
      kind: isSearch ? 'search' : 'index',
      name,
      unique: unique === 't',
      terms: isSearch ? searchedColumns(definition) : (JSON.parse(terms) as string[]),
      condition: condition ?? undefined,
      create: [definition.replace(INDEXED_TABLE, () => quote(table))],
      drop: [`DROP INDEX ${quote(qualify(splitName(table)[0], name))}`],
    });
  }
  for (const [table, name, condition] of await catalogue(run, CHECKS, names))
    tables.get(table)!.push({ kind: 'check', name, condition, ...ddl.check!(table, name, condition) });
  return tables;
}
