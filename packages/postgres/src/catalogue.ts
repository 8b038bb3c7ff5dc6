import { splitName, type Run } from '@tsdo/sql';

export const RELATIONS = `pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace AND c.relkind IN ('r', 'p', 'v', 'm', 'f')`;

// Bare names are resolved through the search path, as they are in statements. Catalogue tables are read directly,
// because the lookup functions can miss a table that another transaction has just committed.
/** The tables that were asked for, as `t`, each with the `name` that it was asked by. */
export const TABLES = `(
  SELECT DISTINCT ON (w.name) w.name, c.oid, c.relkind
  FROM unnest($1::text[], $2::text[], $3::text[]) w(name, schema, bare) JOIN (${RELATIONS}) ON c.relname = w.bare::name
  WHERE coalesce(n.nspname = w.schema, n.nspname = ANY(current_schemas(false)))
  ORDER BY w.name, array_position(current_schemas(false), n.nspname)) t`;

/** Runs a query that uses `TABLES`. */
export async function catalogue(run: Run, sql: string, names: readonly string[]): Promise<string[][]> {
  const parts = names.map(splitName);
  const { rows } = await run(sql, [names, parts.map(([schema]) => schema ?? null), parts.map(([, name]) => name)]);
  return rows as string[][];
}
