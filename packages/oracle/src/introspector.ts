import type { Introspector, LiveForeignKey, LiveIndex, LiveTable, Run, TableDetails } from '@tsdo/sql';
import { bindName } from './binds.js';
import { COLUMN_FACTS, columnOf } from './live-columns.js';
import { fromDictionary, quote, toDictionary } from './names.js';

const MAX_NAMES = 1000;

// Each query gives the table's name first, and takes the list of names where it has a question mark.
const COLUMNS = `
  SELECT table_name, (SELECT COUNT(*) FROM user_views v WHERE v.view_name = c.table_name),
    (SELECT comments FROM user_col_comments m WHERE m.table_name = c.table_name AND m.column_name = c.column_name),
    ${COLUMN_FACTS}
  FROM user_tab_cols c WHERE table_name IN (?) AND hidden_column = 'NO' ORDER BY column_id`;

const PRIMARY_KEYS = `
  SELECT k.table_name, k.index_name, c.column_name
  FROM user_constraints k JOIN user_cons_columns c ON c.constraint_name = k.constraint_name
  WHERE k.table_name IN (?) AND k.constraint_type = 'P' ORDER BY c.position`;

const INDEXES = `
  SELECT i.table_name, i.index_name, i.uniqueness, c.column_name
  FROM user_indexes i JOIN user_ind_columns c ON c.index_name = i.index_name
  WHERE i.table_name IN (?) AND i.index_type IN ('NORMAL', 'NORMAL/REV', 'BITMAP') ORDER BY i.index_name, c.column_position`;

const FOREIGN_KEYS = `
  SELECT k.table_name, k.constraint_name, k.delete_rule, c.column_name, NULLIF(t.owner, USER), t.table_name, t.column_name
  FROM user_constraints k JOIN user_cons_columns c ON c.constraint_name = k.constraint_name
  JOIN all_cons_columns t ON t.owner = k.r_owner AND t.constraint_name = k.r_constraint_name AND t.position = c.position
  WHERE k.table_name IN (?) AND k.constraint_type = 'R' ORDER BY k.constraint_name, c.position`;

const COMMENTS = 'SELECT table_name, comments FROM user_tab_comments WHERE table_name IN (?)';
const TRIGGERS = 'SELECT table_name, trigger_name FROM user_triggers WHERE table_name IN (?) ORDER BY trigger_name';
const VIEWS = 'SELECT view_name, text FROM user_views WHERE view_name IN (?)';

/** The rows of a query on some tables, each with its table under the name that was asked for. */
async function rowsFor(run: Run, query: string, names: readonly string[]): Promise<string[][]> {
  const asked = new Map(names.map((name) => [toDictionary(name), name]));
  const all = [...asked.keys()];
  const rows: string[][] = [];
  for (let start = 0; start < all.length; start += MAX_NAMES) {
    const some = all.slice(start, start + MAX_NAMES);
    const result = await run(query.replace('?', some.map((_, i) => `:${bindName(i + 1)}`).join(', ')), some);
    for (const [table, ...rest] of result.rows as string[][]) rows.push([asked.get(table)!, ...rest]);
  }
  return rows;
}

/** The part of a table with a name, which is added if it is not there. */
function partOf<Part extends { name: string | undefined }>(parts: Part[], blank: Part): Part {
  return parts.find(({ name }) => name === blank.name) ?? parts[parts.push(blank) - 1];
}

export const introspector: Introspector = {
  async locate(run) {
    const [[schema]] = (await run('SELECT USER FROM DUAL')).rows as string[][];
    return { catalog: null, schema };
  },

  async listTables(run) {
    const { rows } = await run(
      `SELECT table_name FROM user_tables WHERE dropped = 'NO' AND nested = 'NO' AND secondary = 'N' AND iot_name IS NULL
      UNION ALL SELECT view_name FROM user_views`,
    );
    return rows.map(([name]) => fromDictionary(name as string));
  },

  async describeTables(run, names) {
    const tables = new Map<string, LiveTable>();
    for (const [table, views, comment, ...facts] of await rowsFor(run, COLUMNS, names)) {
      const kind = Number(views) > 0 ? 'view' : 'table';
      if (!tables.has(table)) tables.set(table, { kind, columns: [], primaryKey: [], indexes: [] });
      tables.get(table)!.columns.push({ ...columnOf(facts), comment: comment ?? undefined });
    }
    const found = [...tables.keys()];
    const primaryIndexes = new Set<string>();
    for (const [table, index, column] of await rowsFor(run, PRIMARY_KEYS, found)) {
      tables.get(table)!.primaryKey.push(fromDictionary(column));
      primaryIndexes.add(index);
    }
    for (const [table, name, uniqueness, column] of await rowsFor(run, INDEXES, found)) {
      if (primaryIndexes.has(name)) continue;
      const blank: LiveIndex = { name: fromDictionary(name), columns: [], unique: uniqueness === 'UNIQUE' };
      (partOf(tables.get(table)!.indexes, blank).columns as string[]).push(fromDictionary(column));
    }
    return tables;
  },

  async describeDetails(run, names) {
    const tables = new Map<string, TableDetails>(names.map((name) => [name, { foreignKeys: [], triggers: [] }]));
    for (const [table, comment] of await rowsFor(run, COMMENTS, names))
      tables.get(table)!.comment = comment ?? undefined;
    for (const [table, name] of await rowsFor(run, TRIGGERS, names))
      tables.get(table)!.triggers.push(fromDictionary(name));
    for (const [view, text] of await rowsFor(run, VIEWS, names))
      tables.get(view)!.definition = `CREATE VIEW ${quote(view)} AS ${text}`;
    for (const [table, name, onDelete, column, owner, target, targetColumn] of await rowsFor(
      run,
      FOREIGN_KEYS,
      names,
    )) {
      const key = partOf<LiveForeignKey>(tables.get(table)!.foreignKeys, {
        name: fromDictionary(name),
        columns: [],
        targetTable: (owner ? [owner, target] : [target]).map(fromDictionary).join('.'),
        targetColumns: [],
        onDelete,
        onUpdate: 'NO ACTION',
      });
      (key.columns as string[]).push(fromDictionary(column));
      (key.targetColumns as string[]).push(fromDictionary(targetColumn));
    }
    return tables;
  },
};
