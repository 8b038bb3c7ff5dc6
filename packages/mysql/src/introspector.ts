import {
  inSchema,
  isObjectName,
  qualify,
  splitName,
  type Introspector,
  type LiveTable,
  type Run,
  type TableDetails,
} from '@tsdo/sql';
import { isHelperColumn } from './computed-indexes.js';
import { literal, quote } from './literals.js';
import { COLUMN_FACTS, columnOf, isMariaDb } from './live-columns.js';
import { describeObjects } from './table-objects.js';

const databaseSql = (schema: string | undefined): string => (schema === undefined ? 'DATABASE()' : literal(schema));

/** Reads a table of the catalogue. Each row starts with the name that was asked for. */
async function catalogue(
  run: Run,
  names: readonly string[],
  columns: string,
  source: string,
  order = '1',
): Promise<string[][]> {
  const [schema, table] =
    source === 'triggers'
      ? ['event_object_schema', 'event_object_table']
      : [source.endsWith('_constraints') ? 'constraint_schema' : 'table_schema', 'table_name'];
  const all: string[][] = [];
  for (const database of new Set(names.map((name) => splitName(name)[0]))) {
    const group = names.filter((name) => splitName(name)[0] === database);
    const bare = group.map((name) => splitName(name)[1]);
    // With the names as constants, the server opens those tables alone.
    const { rows } = await run(
      `SELECT ${table}, @@lower_case_table_names, ${columns} FROM information_schema.${source}
      WHERE ${schema} = ${databaseSql(database)} AND ${table} IN (${bare.map(literal).join(', ')}) ORDER BY ${order}`,
    );
    // The catalogue compares names without case, but on most servers statements do not.
    const folded = (name: string): string => (Number(rows[0]?.[1]) > 0 ? name.toLowerCase() : name);
    const asked = new Map(group.map((name, i) => [folded(bare[i]), name]));
    for (const [found, , ...values] of rows) {
      const name = asked.get(folded(String(found)));
      if (name !== undefined) all.push([name, ...values] as string[]);
    }
  }
  return all;
}

/** Gathers the rows of one index or constraint, which is named after its table. */
function byConstraint(rows: string[][]): string[][][] {
  const groups = new Map<string, string[][]>();
  for (const row of rows)
    groups.set(row.slice(0, 2).join('\0'), [...(groups.get(row.slice(0, 2).join('\0')) ?? []), row]);
  return [...groups.values()];
}

export const introspector: Introspector = {
  async locate(run) {
    const [[database]] = (await run('SELECT DATABASE()')).rows as string[][];
    return { catalog: database, schema: database };
  },

  async listSchemas(run) {
    const { rows } = await run(`SELECT schema_name FROM information_schema.schemata
      WHERE schema_name NOT IN ('information_schema', 'mysql', 'performance_schema', 'sys')`);
    return rows.map(([name]) => String(name));
  },

  describeObjects,

  async listTables(run, schema) {
    const { rows } = await run(
      `SELECT table_name FROM information_schema.tables WHERE table_schema = ${databaseSql(schema)} AND table_type <> 'SEQUENCE'`,
    );
    return rows.map(([name]) => qualify(schema, String(name)));
  },

  async describeTables(run, names) {
    const tables = new Map<string, LiveTable>();
    const columns = await catalogue(run, names, COLUMN_FACTS, 'columns', 'ordinal_position');
    if (columns.length === 0) return tables;
    const views = (await catalogue(run, names, '1', 'views')).map(([name]) => name);
    // MariaDB keeps a column's own check with the column, under its name, and loses it when that is stated again.
    const checks = isMariaDb(columns[0].slice(1))
      ? await catalogue(run, names, 'constraint_name, check_clause', 'check_constraints')
      : [];
    for (const [table, ...facts] of columns) {
      const check = checks.find((each) => each[0] === table && each[1] === facts[0])?.[2];
      const kind = views.includes(table) ? 'view' : 'table';
      if (!tables.has(table)) tables.set(table, { kind, columns: [], primaryKey: [], indexes: [] });
      if (!isHelperColumn(facts[0])) tables.get(table)!.columns.push(columnOf(facts, check));
    }
    const indexes = await catalogue(run, names, 'index_name, non_unique, column_name', 'statistics', 'seq_in_index');
    for (const rows of byConstraint(indexes)) {
      const [[table, name, nonUnique]] = rows;
      const indexed = rows.map((row) => row[3]);
      if (name === 'PRIMARY') tables.get(table)?.primaryKey.push(...indexed);
      else if (indexed.every(Boolean) && !isObjectName(name))
        tables.get(table)?.indexes.push({ name, columns: indexed, unique: Number(nonUnique) === 0 });
    }
    return tables;
  },

  async describeDetails(run, names) {
    const tables = new Map<string, TableDetails>(names.map((name) => [name, { foreignKeys: [], triggers: [] }]));
    for (const [table, type, comment] of await catalogue(run, names, 'table_type, table_comment', 'tables')) {
      if (comment && type !== 'VIEW') tables.get(table)!.comment = comment;
    }
    for (const [table, select, database] of await catalogue(run, names, 'view_definition, DATABASE()', 'views')) {
      tables.get(table)!.definition = `CREATE VIEW ${quote(table)} AS ${select.replaceAll(`${quote(database)}.`, '')}`;
    }
    for (const [table, name] of await catalogue(run, names, 'trigger_name', 'triggers', 'trigger_name')) {
      tables.get(table)!.triggers.push(name);
    }
    const rules = await catalogue(run, names, 'constraint_name, delete_rule, update_rule', 'referential_constraints');
    const usage = `constraint_name, column_name, referenced_column_name,
      referenced_table_schema, referenced_table_name, DATABASE()`;
    const parts = await catalogue(run, names, usage, 'key_column_usage', 'ordinal_position');
    for (const rows of byConstraint(parts.filter((row) => row[3] !== null))) {
      const [[table, name, , , schema, target, home]] = rows;
      const targetTable =
        names.find((each) => inSchema(home, each) === qualify(schema, target)) ??
        (schema === home ? target : qualify(schema, target));
      const [, , onDelete, onUpdate] = rules.find((rule) => rule[0] === table && rule[1] === name) ?? [];
      const [columns, targetColumns] = [2, 3].map((i) => rows.map((row) => row[i]));
      tables.get(table)!.foreignKeys.push({ name, columns, targetTable, targetColumns, onDelete, onUpdate });
    }
    return tables;
  },
};
