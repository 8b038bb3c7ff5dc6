import type { Introspector, LiveColumn, LiveTable } from '@tsdo/sql';

// Names are resolved through the search path, as they are in statements. Catalogue tables are read directly, because
// the lookup functions can miss a table that another transaction has just committed.
const TABLES = `(
  SELECT DISTINCT ON (c.relname) c.oid, c.relname
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relname = ANY($1::text[]) AND c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname = ANY(current_schemas(false))
  ORDER BY c.relname, array_position(current_schemas(false), n.nspname)) t`;

const COLUMNS = `
  SELECT t.relname, a.attname, CASE b.typtype WHEN 'e' THEN 'enum' ELSE b.typname END, format_type(b.oid, -1), a.attnotnull,
    CASE d.typtype WHEN 'd' THEN d.typtypmod ELSE a.atttypmod END
  FROM ${TABLES}
  JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped
  JOIN pg_type d ON d.oid = a.atttypid
  JOIN pg_type b ON b.oid = CASE d.typtype WHEN 'd' THEN d.typbasetype ELSE d.oid END
  ORDER BY a.attnum`;

const INDEXES = `
  SELECT t.relname, i.indisunique, (
    SELECT json_agg(coalesce(a.attname, '') ORDER BY k.n)
    FROM unnest(i.indkey) WITH ORDINALITY k(attnum, n) LEFT JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum = k.attnum
    WHERE k.n <= i.indnkeyatts)
  FROM ${TABLES} JOIN pg_index i ON i.indrelid = t.oid AND i.indpred IS NULL`;

/** What a type's modifier stands for. */
function limitsOf(type: string, modifier: number): Partial<LiveColumn> {
  if (modifier < 0) return {};
  if (type === 'varchar' || type === 'bpchar') return { length: modifier - 4 };
  if (type === 'numeric') return { precision: (modifier - 4) >> 16, scale: (modifier - 4) & 0xffff };
  return type.startsWith('time') ? { scale: modifier } : {};
}

export const introspector: Introspector = {
  async describeTables(run, names) {
    const tables = new Map<string, LiveTable>();
    for (const [table, name, type, castType, required, modifier] of (await run(COLUMNS, [names])).rows as string[][]) {
      if (!tables.has(table)) tables.set(table, { columns: [], indexes: [] });
      tables
        .get(table)!
        .columns.push({ name, type, castType, nullable: required !== 't', ...limitsOf(type, Number(modifier)) });
    }
    for (const [table, unique, columns] of (await run(INDEXES, [names])).rows as string[][]) {
      tables.get(table)?.indexes.push({ columns: JSON.parse(columns) as string[], unique: unique === 't' });
    }
    return tables;
  },
};
