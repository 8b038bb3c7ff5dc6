import { fromHex } from '@tsdo/spec/platform';
import {
  constantOf,
  decimalType,
  qualify,
  type Introspector,
  type LiveColumn,
  type LiveTable,
  type ScalarKind,
  type ScalarType,
  type TableDetails,
} from '@tsdo/sql';
import { catalogue, RELATIONS, TABLES } from './catalogue.js';
import { quote } from './ddl.js';
import { describeObjects } from './table-objects.js';

const namesOf = (numbers: string, table: string): string => `(
  SELECT json_agg(a.attname ORDER BY k.n)
  FROM unnest(${numbers}) WITH ORDINALITY k(attnum, n) LEFT JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = k.attnum)`;

// A domain stands for its base type, through three levels. A recursive query would be costed so high that the
// server compiled it.
const COLUMNS = `
  SELECT t.name, t.relkind, a.attname, CASE b.typtype WHEN 'e' THEN 'enum' ELSE b.typname END, format_type(b.oid, -1),
    format_type(a.atttypid, a.atttypmod) || CASE WHEN a.attcollation <> d.typcollation THEN ' COLLATE ' || quote_ident(o.collname) ELSE '' END,
    a.attnotnull OR d.typnotnull OR d2.typnotnull OR d3.typnotnull, greatest(a.atttypmod, d.typtypmod, d2.typtypmod, d3.typtypmod),
    pg_get_expr(f.adbin, f.adrelid), d.typdefault, a.attidentity, a.attgenerated,
    (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = b.oid),
    (SELECT CASE typtype WHEN 'e' THEN 'text' ELSE typname END FROM pg_type WHERE oid = b.typelem AND b.typcategory = 'A'),
    o.collisdeterministic, col_description(t.oid, a.attnum)
  FROM ${TABLES}
  JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped
  JOIN pg_type d ON d.oid = a.atttypid
  LEFT JOIN pg_type d2 ON d2.oid = d.typbasetype
  LEFT JOIN pg_type d3 ON d3.oid = d2.typbasetype
  JOIN pg_type b ON b.oid = coalesce(nullif(d3.typbasetype, 0), d3.oid, d2.oid, d.oid)
  LEFT JOIN pg_attrdef f ON f.adrelid = t.oid AND f.adnum = a.attnum
  LEFT JOIN pg_collation o ON o.oid = a.attcollation
  ORDER BY a.attnum`;

const INDEXES = `
  SELECT t.name, x.relname, i.indisunique, i.indisprimary, ${namesOf('(i.indkey::int2[])[0:i.indnkeyatts - 1]', 't.oid')}
  FROM ${TABLES} JOIN pg_index i ON i.indrelid = t.oid AND i.indpred IS NULL AND i.indexprs IS NULL
  JOIN pg_class x ON x.oid = i.indexrelid ORDER BY x.oid`;

const DETAILS = `
  SELECT t.name, obj_description(t.oid, 'pg_class'),
    (SELECT conname FROM pg_constraint WHERE conrelid = t.oid AND contype = 'p'),
    (SELECT coalesce(json_agg(tgname ORDER BY tgname), '[]') FROM pg_trigger WHERE tgrelid = t.oid AND NOT tgisinternal),
    CASE t.relkind WHEN 'v' THEN rtrim(pg_get_viewdef(t.oid), ';') END,
    EXISTS (SELECT 1 FROM pg_rewrite WHERE ev_class = t.oid AND ev_type <> '1')
  FROM ${TABLES}`;

const FOREIGN_KEYS = `
  SELECT t.name, k.conname, ${namesOf('conkey', 'conrelid')},
    (SELECT min(t.name) FROM ${TABLES} WHERE t.oid = c.oid),
    CASE WHEN NOT pg_table_is_visible(c.oid) THEN n.nspname END, c.relname,
    ${namesOf('confkey', 'confrelid')}, k.confdeltype, k.confupdtype
  FROM ${TABLES} JOIN pg_constraint k ON k.conrelid = t.oid AND k.contype = 'f' AND k.conparentid = 0
  JOIN (${RELATIONS}) ON c.oid = k.confrelid ORDER BY k.oid`;

const ACTIONS: Record<string, string> = {
  a: 'NO ACTION',
  r: 'RESTRICT',
  c: 'CASCADE',
  n: 'SET NULL',
  d: 'SET DEFAULT',
};

const KINDS = new Map<string, ScalarKind>([
  ['bool', 'boolean'],
  ['int2', 'int'],
  ['int4', 'int'],
  ['int8', 'bigint'],
  ['oid', 'long'],
  ['float4', 'double'],
  ['float8', 'double'],
  ['uuid', 'uuid'],
  ['json', 'json'],
  ['jsonb', 'json'],
  ['bytea', 'bytes'],
  ['timestamptz', 'date'],
  ['timestamp', 'plainDateTime'],
  ['date', 'plainDate'],
  ['time', 'plainTime'],
]);

/** What a type's modifier stands for. */
function limitsOf(type: string, modifier: number): Partial<LiveColumn> {
  if (modifier < 0) return type.startsWith('timestamp') ? { scale: 6 } : {};
  if (type === 'varchar' || type === 'bpchar') return { length: modifier - 4 };
  // The scale is 11 bits with a sign.
  if (type === 'numeric') return { precision: (modifier - 4) >> 16, scale: ((modifier - 4) << 21) >> 21 };
  return type.startsWith('time') ? { scale: modifier } : {};
}

/** Every type has a text form, so that is what the rest hold. */
function holdsOf(type: string, { length, precision, scale }: Partial<LiveColumn>): ScalarType | undefined {
  if (type === 'numeric') return decimalType(precision, scale);
  if (type === 'timestamptz' && scale! > 3) return { kind: 'date', precision: 6 };
  return length === undefined ? { kind: KINDS.get(type) ?? 'text' } : { kind: 'string', length };
}

function constantIn(expression: string, type: string): LiveColumn['constant'] {
  const uncast = expression.replace(/(::[\w ."[\]]+(\([\d, ]+\)[a-z ]*)?)+$/, '');
  // Text that is cast to a time is read anew for each row, as 'now' must be.
  const constant = constantOf(/^(date|time)/.test(type) ? uncast : uncast.replace(/^\(('.*')::text\)$/s, '$1'));
  return type === 'bytea' && typeof constant === 'string' ? fromHex(constant.slice(2)) : constant;
}

function columnOf(row: string[]): LiveColumn {
  const [name, type, castType, sqlType, required, modifier, own, inherited, identity, computed] = row;
  const [labels, element, deterministic, comment] = row.slice(10);
  const limits = limitsOf(type, Number(modifier));
  const expression = computed || /^NULL\b/.test(own ?? '') ? undefined : (own ?? inherited ?? undefined);
  const counts = identity || expression?.startsWith('nextval(');
  return {
    name,
    type,
    castType,
    sqlType,
    ...limits,
    holds: labels
      ? { kind: 'enum', values: JSON.parse(labels) as string[], length: 255 }
      : element
        ? { kind: 'json' }
        : holdsOf(type, limits),
    elements: element ? holdsOf(element, limitsOf(element, Number(modifier))) : undefined,
    nullable: required !== 't',
    default: expression,
    constant: expression === undefined || element ? undefined : constantIn(expression, type),
    generated: computed ? 'always' : counts ? 'key' : undefined,
    comparesLoosely: type === 'citext' || type === 'bpchar' || deterministic === 'f',
    comment: comment ?? undefined,
  };
}

export const introspector: Introspector = {
  columnNamesHaveCase: true,

  async locate(run) {
    const [[catalog, schema]] = (await run('SELECT current_database(), current_schema()')).rows as string[][];
    return { catalog, schema };
  },

  async listSchemas(run) {
    const { rows } = await run(`SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)'`);
    return rows.map(([name]) => String(name));
  },

  describeObjects,

  async listTables(run, schema) {
    const { rows } = await run(
      `
      SELECT c.relname FROM ${RELATIONS} WHERE n.nspname = coalesce($1, current_schema()) AND NOT c.relispartition
      AND NOT EXISTS (SELECT 1 FROM pg_depend WHERE objid = c.oid AND deptype = 'e')`,
      [schema ?? null],
    );
    return rows.map(([name]) => qualify(schema, String(name)));
  },

  async describeTables(run, names) {
    const tables = new Map<string, LiveTable>();
    for (const [table, relation, ...column] of await catalogue(run, COLUMNS, names)) {
      const kind = 'vm'.includes(relation) ? 'view' : 'table';
      if (!tables.has(table)) tables.set(table, { kind, columns: [], primaryKey: [], indexes: [] });
      tables.get(table)!.columns.push(columnOf(column));
    }
    for (const [table, name, unique, primary, list] of await catalogue(run, INDEXES, names)) {
      const columns = JSON.parse(list) as string[];
      if (primary === 't') tables.get(table)?.primaryKey.push(...columns);
      else tables.get(table)?.indexes.push({ name, columns, unique: unique === 't' });
    }
    return tables;
  },

  async describeDetails(run, names) {
    const tables = new Map<string, TableDetails>();
    for (const [table, ...values] of await catalogue(run, DETAILS, names)) {
      const [comment, primaryKeyName, triggers, select, hasRules] = values.map((value) => value ?? undefined);
      tables.set(table, {
        foreignKeys: [],
        triggers: JSON.parse(triggers) as string[],
        comment,
        primaryKeyName,
        hasRules: hasRules === 't',
        definition: select && `CREATE VIEW ${quote(table)} AS${select}`,
      });
    }
    for (const [table, name, from, asked, schema, target, to, onDelete, onUpdate] of await catalogue(
      run,
      FOREIGN_KEYS,
      names,
    )) {
      const targetTable = asked ?? qualify(schema, target);
      const [columns, targetColumns] = [from, to].map((list) => JSON.parse(list) as string[]);
      const actions = { onDelete: ACTIONS[onDelete], onUpdate: ACTIONS[onUpdate] };
      tables.get(table)?.foreignKeys.push({ name, columns, targetTable, targetColumns, ...actions });
    }
    return tables;
  },
};
