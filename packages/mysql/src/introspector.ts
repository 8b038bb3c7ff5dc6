import type { Introspector, LiveTable } from '@tsdo/sql';

const optional = (value: unknown): number | undefined => (value === null ? undefined : Number(value));

export const introspector: Introspector = {
  async describeTables(run, names) {
    const where = `WHERE table_schema = DATABASE() AND table_name IN (${names.map(() => '?').join(', ')})`;
    const columns = await run(
      `SELECT table_name, column_name, data_type, is_nullable, character_maximum_length, numeric_precision,
        COALESCE(datetime_precision, numeric_scale), @@lower_case_table_names
      FROM information_schema.columns ${where} ORDER BY ordinal_position`,
      names,
    );
    const indexes = await run(
      `SELECT table_name, index_name, non_unique, column_name FROM information_schema.statistics ${where} ORDER BY seq_in_index`,
      names,
    );

    // The catalogue compares names without case, but on most servers statements do not.
    const ignoresCase = Number(columns.rows[0]?.[7]) > 0;
    const asked = new Map(names.map((name) => [ignoresCase ? name.toLowerCase() : name, name]));
    const tables = new Map<string, LiveTable>();
    const tableOf = (found: unknown): LiveTable | undefined => {
      const name = asked.get(ignoresCase ? String(found).toLowerCase() : String(found));
      if (name && !tables.has(name)) tables.set(name, { columns: [], indexes: [] });
      return name ? tables.get(name) : undefined;
    };
    for (const [table, name, type, nullable, length, precision, scale] of columns.rows) {
      tableOf(table)?.columns.push({
        name: String(name),
        type: String(type).toLowerCase(),
        nullable: nullable === 'YES',
        length: optional(length),
        precision: optional(precision),
        scale: optional(scale),
      });
    }
    const indexColumns = new Map<string, string[]>();
    for (const [table, index, nonUnique, column] of indexes.rows) {
      const id = JSON.stringify([table, index]);
      if (!indexColumns.has(id)) {
        indexColumns.set(id, []);
        tableOf(table)?.indexes.push({ columns: indexColumns.get(id)!, unique: Number(nonUnique) === 0 });
      }
      indexColumns.get(id)!.push(String(column));
    }
    return tables;
  },
};
