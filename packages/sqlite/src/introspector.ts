import type { Introspector, LiveTable } from '@tsdo/sql';

const COLUMNS = `SELECT t.value, c.name, c.type, c."notnull", c.pk FROM json_each(?) t, pragma_table_xinfo(t.value) c ORDER BY c.cid`;
const INDEXES = `
  SELECT t.value, i."unique", (SELECT json_group_array(coalesce(name, '')) FROM (SELECT name FROM pragma_index_info(i.name) ORDER BY seqno))
  FROM json_each(?) t, pragma_index_list(t.value) i WHERE NOT i.partial`;

export const introspector: Introspector = {
  async describeTables(run, names) {
    const tables = new Map<string, LiveTable>();
    const parameters = [JSON.stringify(names)];
    const keys = new Map<string, string[]>();
    for (const [table, name, type, required, keyPosition] of (await run(COLUMNS, parameters)).rows as [
      string,
      string,
      string,
      number,
      number,
    ][]) {
      if (!tables.has(table)) tables.set(table, { columns: [], indexes: [] });
      // SQLite enforces no declared length or precision, so none is reported.
      tables.get(table)!.columns.push({ name, type: type.toLowerCase().replace(/\s*\(.*/, ''), nullable: !required });
      if (keyPosition > 0) keys.set(table, Object.assign(keys.get(table) ?? [], { [keyPosition - 1]: name }));
    }
    for (const [table, columns] of keys) tables.get(table)!.indexes.push({ columns, unique: true });
    for (const [table, unique, columns] of (await run(INDEXES, parameters)).rows as [string, number, string][]) {
      tables.get(table)?.indexes.push({ columns: JSON.parse(columns) as string[], unique: unique === 1 });
    }
    return tables;
  },
};
