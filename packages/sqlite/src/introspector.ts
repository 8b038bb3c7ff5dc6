import {
  constantOf,
  decimalType,
  isObjectName,
  type Introspector,
  type LiveColumn,
  type LiveTable,
  type ScalarKind,
  type ScalarType,
  type TableDetails,
} from '@tsdo/sql';
import { joinedText } from './literals.js';
import { SEARCH_PART } from './search.js';
import { declaresKey, parseTable } from './table-definition.js';
import { describeObjects } from './table-objects.js';

const ASKED = `json_each(?) t JOIN sqlite_schema s ON s.name = t.value COLLATE NOCASE AND s.type IN ('table', 'view')`;

// The key counts by itself only if it is the row id, and then it has no index.
const COLUMNS = `
  SELECT t.value, s.type, c.name, c.type, c."notnull", c.pk, c.dflt_value, c.hidden,
    c.pk = 1 AND NOT EXISTS (SELECT 1 FROM pragma_index_list(t.value) WHERE origin = 'pk'),
    EXISTS (
      SELECT 1 FROM pragma_index_list(t.value) i, pragma_index_xinfo(i.name) x
      WHERE i."unique" AND x.cid = c.cid AND upper(x.coll) <> 'BINARY')
  FROM ${ASKED}, pragma_table_xinfo(t.value) c WHERE c.hidden <> 1 ORDER BY c.cid`;
type ColumnRow = [string, LiveTable['kind'], string, string, number, number, string | null, number, number, number];

const INDEXES = `
  SELECT t.value, i.name, i."unique", (SELECT json_group_array(name ORDER BY seqno) FROM pragma_index_info(i.name))
  FROM json_each(?) t, pragma_index_list(t.value) i WHERE NOT i.partial AND i.origin <> 'pk'`;

const DEFINITIONS = `
  SELECT t.value, s.type, s.name, s.sql FROM json_each(?) t JOIN sqlite_schema s ON s.tbl_name = t.value COLLATE NOCASE
  WHERE s.sql IS NOT NULL ORDER BY s.rowid`;

const FOREIGN_KEYS = `
  SELECT t.value, coalesce((SELECT name FROM sqlite_schema WHERE type = 'table' AND name = k."table" COLLATE NOCASE), k."table"),
    json_group_array(k."from" ORDER BY k.seq),
    json_group_array(coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1), '') ORDER BY k.seq),
    k.on_delete, k.on_update
  FROM json_each(?) t, pragma_foreign_key_list(t.value) k GROUP BY t.value, k.id ORDER BY k.id DESC`;

/** Any words can be a type here. The first pattern that a column's type matches decides. */
const KINDS: [RegExp, ScalarKind][] = [
  [/^bool|^bit$/, 'boolean'],
  [/^(int|tinyint|smallint|mediumint|int[24])$/, 'int'],
  [/big ?int|int8/, 'bigint'],
  [/int(eger)?\b(?<!point)/, 'long'],
  [/instant|timestamptz|with time zone/, 'date'],
  [/datetime|timestamp/, 'plainDateTime'],
  [/date/, 'plainDate'],
  [/time/, 'plainTime'],
  [/uuid/, 'uuid'],
  [/json/, 'json'],
  [/decimal|numeric|number|money/, 'decimal'],
  [/char|string/, 'string'],
  [/real|floa|doub/, 'double'],
  [/blob|binary/, 'bytes'],
  [/text|clob|^$|^any$/, 'text'],
];

function holdsOf(type: string, [first, second]: number[]): ScalarType | undefined {
  const kind = KINDS.find(([pattern]) => pattern.test(type))?.[1];
  if (kind === 'string') return first > 0 ? { kind, length: first } : { kind: 'text' };
  if (kind === 'decimal') return first > 0 ? decimalType(first, second ?? 0) : { kind: 'double' };
  return kind === 'date' && first > 3 ? { kind, precision: 6 } : kind && { kind };
}

function columnOf([, , name, sqlType, required, keyPosition, given, hidden, isRowId, loose]: ColumnRow): LiveColumn {
  const type = sqlType.toLowerCase().replace(/\s*\(.*/s, '');
  const holds = holdsOf(type, (/\((.*)\)/s.exec(sqlType)?.[1].split(',') ?? []).map(Number));
  const byDefault = given === null || /^null$/i.test(given) ? undefined : given;
  const constant = byDefault === undefined ? undefined : constantOf(byDefault);
  const isBare = constant !== undefined || /^(\w+|"[^"]*")$/.test(byDefault ?? '');
  return {
    name,
    type,
    sqlType,
    holds,
    nullable: !required && keyPosition === 0,
    default: byDefault === undefined || isBare ? byDefault : `(${byDefault})`,
    constant: constant ?? joinedText(byDefault ?? ''),
    generated: hidden > 1 ? 'always' : isRowId ? 'key' : undefined,
    comparesLoosely: loose === 1,
    isUnbounded: true,
    ...(type === 'instant text' && !holds?.precision && { scale: 3 }),
    // SQLite enforces no declared length or precision. But a decimal that TSDO wrote has its scale in its text.
    ...(holds?.kind === 'decimal' && type.includes('text') && { precision: holds.precision, scale: holds.scale }),
  };
}

export const introspector: Introspector = {
  locate: async () => ({ catalog: null, schema: 'main' }),

  describeObjects,

  async listTables(run) {
    const { rows } = await run(
      `SELECT name FROM pragma_table_list WHERE schema = 'main' AND type <> 'shadow' AND name NOT GLOB 'sqlite_*'
      AND name NOT GLOB ${SEARCH_PART}`,
    );
    return rows.map(([name]) => String(name));
  },

  async describeTables(run, names) {
    const tables = new Map<string, LiveTable>();
    const parameters = [JSON.stringify(names)];
    for (const row of (await run(COLUMNS, parameters)).rows as ColumnRow[]) {
      const [table, kind, name, , , keyPosition] = row;
      if (!tables.has(table)) tables.set(table, { kind, columns: [], primaryKey: [], indexes: [] });
      tables.get(table)!.columns.push(columnOf(row));
      if (keyPosition > 0) tables.get(table)!.primaryKey[keyPosition - 1] = name;
    }
    for (const [table, name, unique, list] of (await run(INDEXES, parameters)).rows as string[][]) {
      const columns = JSON.parse(list) as (string | null)[];
      if (columns.every((column) => column !== null))
        tables.get(table)?.indexes.push({ name, columns, unique: !!unique });
    }
    return tables;
  },

  async describeDetails(run, names) {
    const tables = new Map<string, TableDetails>(
      names.map((name) => [name, { foreignKeys: [], triggers: [], dependents: [] }]),
    );
    const parameters = [JSON.stringify(names)];
    for (const [table, type, name, definition] of (await run(DEFINITIONS, parameters)).rows as string[][]) {
      const details = tables.get(table)!;
      if (type === 'table' || type === 'view') details.definition = definition;
      else details.dependents!.push({ name, definition });
      if (type === 'trigger' && !isObjectName(name.replace(/_[a-z]+$/, ''))) details.triggers.push(name);
    }
    for (const [table, targetTable, from, to, onDelete, onUpdate] of (await run(FOREIGN_KEYS, parameters))
      .rows as string[][]) {
      const { foreignKeys, definition } = tables.get(table)!;
      const [columns, targetColumns] = [from, to].map((list) => JSON.parse(list) as string[]);
      const [clause] = parseTable(definition!).parts.flatMap((part) =>
        part.clauses.filter((each) => declaresKey(part, each, columns)),
      );
      foreignKeys.push({ name: clause?.name, columns, targetTable, targetColumns, onDelete, onUpdate });
    }
    return tables;
  },
};
