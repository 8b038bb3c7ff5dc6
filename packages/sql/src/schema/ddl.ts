// The statements that make tables, from the mapping or from what the database told of its own.
import { columnClauses, INTEGERS } from '../adapter/column-shapes.js';
import type { ColumnShape, Dialect, LiveForeignKey, LiveIndex, Reversible } from '../adapter/contract.js';
import { splitName } from '../adapter/qualified-names.js';
import { encoderOf } from '../mapping/codecs.js';
import { searchIndexOf } from '../mapping/search-index.js';
import type { Column, ForeignKey, Index, Table, TableObject } from '../mapping/tables.js';
import { extendedEnum } from './declared-types.js';

export interface TableShape {
  readonly name: string;
  readonly columns: readonly ColumnShape[];
  readonly primaryKey: readonly string[];
}

export const namesOf = (columns: readonly { name: string }[]): string[] => columns.map(({ name }) => name);
export const schemasOf = (tables: Iterable<Table>): string[] => [
  ...new Set([...tables].flatMap(({ name }) => splitName(name)[0] ?? [])),
];
export const listOf = (dialect: Dialect, names: readonly string[]): string =>
  names.map((name) => dialect.quote(name)).join(', ');

export function literal(dialect: Dialect, column: Column, stored: unknown): string {
  return dialect.ddl.literal((column.quirks?.encodeToStore ?? column.encode)(stored as never), column.type);
}

function defaultOf(dialect: Dialect, { type, sqlType, definition }: Column): string | undefined {
  const { ddl } = dialect;
  const { default: stored, defaultSql, label } = definition;
  const encode = dialect.types[type.kind].ownQuirksOf?.(type)?.encodeToStore ?? encoderOf(dialect, type, label);
  if (stored !== undefined) return ddl.literal(encode(stored as never), type);
  const sql = defaultSql?.[ddl.typeKey ?? 'default'] ?? defaultSql?.default;
  const isFilledDate = type.kind === 'date' && !defaultSql && (definition.generated || definition.generatedByDefault);
  if (!isFilledDate && (sql !== 'CURRENT_TIMESTAMP' || !['date', 'plainDateTime'].includes(type.kind)))
    return sql && `(${sql})`;
  return isFilledDate && !type.precision ? ddl.now : (ddl.currentTimestamp?.(type, sqlType) ?? 'CURRENT_TIMESTAMP');
}

/** The column as TSDO makes it. */
export function columnShape(dialect: Dialect, column: Column): ColumnShape {
  const { name, sqlType, type: holds, definition, table } = column;
  const isKey = table.primaryKey.includes(column);
  const isFilled = definition.generated || definition.generatedByDefault;
  const isCounter = isFilled && !definition.defaultSql && INTEGERS.includes(holds.kind);
  if (isCounter && isKey && table.primaryKey.length === 1)
    return { name, sqlType, holds, nullable: false, generated: 'key' };
  const byDefault = defaultOf(dialect, column);
  const mayCount =
    isCounter && byDefault === undefined && !definition.nullable && (isKey || definition.generatedByDefault);
  const counter = mayCount ? dialect.ddl.counter?.(table.primaryKey[0] === column) : undefined;
  if (counter) return { name, sqlType, holds, nullable: false, generated: 'key', counter };
  // A generated column without a default is left to a trigger, so it must take null.
  const nullable = definition.nullable || (definition.generated === true && !isKey && byDefault === undefined);
  return { name, sqlType, holds, nullable, ...defaultIn(dialect, sqlType, byDefault) };
}

/** Where a column of this type can have no default, the value only fills the rows that are there. */
export function defaultIn({ ddl }: Dialect, sqlType: string, value?: string): Pick<ColumnShape, 'default' | 'fill'> {
  const spelt = value !== undefined && ddl.spellDefault ? ddl.spellDefault(value, sqlType) : value;
  return spelt === undefined && value !== undefined ? { default: undefined, fill: value } : { default: spelt };
}

export function tableShape(dialect: Dialect, { name, columns, primaryKey }: Table): TableShape {
  return { name, columns: columns.map((column) => columnShape(dialect, column)), primaryKey: namesOf(primaryKey) };
}

export function indexShape({ name, columns, unique }: Index): LiveIndex {
  return { name, columns: namesOf(columns), unique };
}

export function keyShape({ name, columns, target }: ForeignKey): LiveForeignKey {
  const actions = { onDelete: 'NO ACTION', onUpdate: 'NO ACTION' };
  return {
    name,
    columns: namesOf(columns),
    targetTable: target.name,
    targetColumns: namesOf(target.primaryKey),
    ...actions,
  };
}

/** Whether rows that are there already would have no value for the column. */
export function needsValue({ nullable, default: byDefault, fill, counter }: ColumnShape): boolean {
  return !nullable && (byDefault ?? fill ?? counter) === undefined;
}

/** What must follow the adding of a column. */
export function fillingStatements(dialect: Dialect, table: string, { name, fill }: ColumnShape): string[] {
  return fill === undefined ? [] : [`UPDATE ${dialect.quote(table)} SET ${dialect.quote(name)} = ${fill}`];
}

export function columnSql(dialect: Dialect, column: ColumnShape): string {
  return `${dialect.quote(column.name)} ${columnClauses(column)}${column.counter ? ` ${column.counter}` : ''}`;
}

function references(dialect: Dialect, { targetTable, targetColumns, onDelete, onUpdate }: LiveForeignKey): string {
  const action = (event: string, what: string): string => (what === 'NO ACTION' ? '' : ` ON ${event} ${what}`);
  return `REFERENCES ${dialect.quote(targetTable)} (${listOf(dialect, targetColumns)})${action('DELETE', onDelete)}${action('UPDATE', onUpdate)}`;
}

export function foreignKeySql(dialect: Dialect, key: LiveForeignKey): string {
  const name = key.name === undefined ? '' : `CONSTRAINT ${dialect.quote(key.name)} `;
  return `${name}FOREIGN KEY (${listOf(dialect, key.columns)}) ${references(dialect, key)}`;
}

export function objectStatements({ ddl }: Dialect, object: TableObject): Reversible {
  const { kind, table, name, unique } = object;
  if (kind === 'search') return ddl.searchIndex!(searchIndexOf(object));
  const written = object.write();
  return kind === 'check'
    ? ddl.check!(table.name, name, written.condition!)
    : ddl.computedIndex!(table.name, { name, unique, ...written });
}

/** Whether it is a part of its table's definition, because the database cannot alter constraints. */
export function isInline({ ddl }: Dialect, { kind }: Pick<TableObject, 'kind'>): boolean {
  return kind === 'check' && ddl.rebuildTable !== undefined;
}

export function checkSql(dialect: Dialect, check: TableObject, sqlOf?: (column: Column) => string): string {
  return `CONSTRAINT ${dialect.quote(check.name)} CHECK (${check.write(sqlOf).condition})`;
}

/** Makes a table of the mapping, with all but the foreign keys that can be added later. */
export function tableStatements(dialect: Dialect, table: Table): string[] {
  const shape = tableShape(dialect, table);
  const inline = table.objects.filter((object) => isInline(dialect, object));
  const constraints = [
    ...(dialect.ddl.rebuildTable ? table.foreignKeys.map((key) => foreignKeySql(dialect, keyShape(key))) : []),
    ...inline.map((check) => checkSql(dialect, check)),
  ];
  return [
    createTable(dialect, shape, constraints),
    ...table.indexes.map((index) => createIndex(dialect, shape, indexShape(index))),
    ...table.objects.flatMap((object) => (inline.includes(object) ? [] : objectStatements(dialect, object).create)),
  ];
}

export function createTable(dialect: Dialect, table: TableShape, constraints: readonly string[]): string {
  const { columns, primaryKey } = table;
  const counter = columns.find(({ name, generated }) => generated === 'key' && primaryKey.join() === name);
  const parts = columns.map((column) =>
    column === counter
      ? `${dialect.quote(column.name)} ${dialect.ddl.generatedKey(column.holds!)}`
      : columnSql(dialect, column),
  );
  if (primaryKey.length > 0 && !counter) parts.push(`PRIMARY KEY (${listOf(dialect, primaryKey)})`);
  parts.push(...constraints);
  return `CREATE TABLE ${dialect.quote(table.name)} (\n  ${parts.join(',\n  ')}\n)${dialect.ddl.tableOptions}`;
}

export function alterTable(dialect: Dialect, table: string, action: string): string {
  return `ALTER TABLE ${dialect.quote(table)} ${action}`;
}

export function createIndex(dialect: Dialect, table: TableShape, { name, columns, unique }: LiveIndex): string {
  const list = columns.map((each) => {
    const { holds = { kind: 'int' } } = table.columns.find((column) => column.name === each)!;
    return dialect.ddl.indexedColumn(dialect.quote(each), holds, unique);
  });
  return `CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${dialect.quote(name)} ON ${dialect.quote(table.name)} (${list.join(', ')})`;
}

export function addForeignKey(dialect: Dialect, table: string, key: LiveForeignKey): string[] {
  const sql = alterTable(dialect, table, `ADD ${foreignKeySql(dialect, key)}`);
  const leadsHome = splitName(table)[0] !== undefined && splitName(key.targetTable)[0] === undefined;
  const target = sql.length - references(dialect, key).length + 'REFERENCES '.length;
  return (leadsHome && dialect.ddl.schemas?.inHomeSchema?.(sql.slice(0, target), sql.slice(target))) || [sql];
}

export function dropForeignKey(dialect: Dialect, table: string, { name }: LiveForeignKey): string {
  const quoted = dialect.quote(name!);
  return (
    dialect.ddl.dropForeignKey?.(dialect.quote(table), quoted) ??
    alterTable(dialect, table, `DROP CONSTRAINT ${quoted}`)
  );
}

export function createView(view: Table, select: string): string {
  return `CREATE VIEW ${view.sql} AS ${select}`;
}

/** What is missing from a database, and can be added without touching what is there. */
export interface Additions {
  readonly tables: readonly Table[];
  /** Missing from tables that exist. So for `indexes` and `objects`. */
  readonly columns: readonly Column[];
  readonly indexes: readonly Index[];
  readonly objects: readonly TableObject[];
  readonly schemas: readonly string[];
  /** The native enum columns that lack values of their fields. */
  readonly enums: readonly Column[];
  /** With their SELECTs. */
  readonly views: ReadonlyMap<Table, string>;
}

export function addingStatements(dialect: Dialect, additions: Additions): string[] {
  const { schemas, tables, columns, enums, indexes, objects, views } = additions;
  const { rebuildTable } = dialect.ddl;
  const keysOn = (column: Column): ForeignKey[] =>
    column.table.foreignKeys.filter((key) => key.columns.includes(column));
  const addColumn = (column: Column): string => {
    const key = rebuildTable && keysOn(column).find((each) => each.columns.length === 1);
    const inline = key ? ` CONSTRAINT ${dialect.quote(key.name)} ${references(dialect, keyShape(key))}` : '';
    return alterTable(dialect, column.table.name, `ADD ${columnSql(dialect, columnShape(dialect, column))}${inline}`);
  };
  const keys = rebuildTable
    ? []
    : new Set([...tables.flatMap((table) => table.foreignKeys), ...columns.flatMap(keysOn)]);
  return [
    ...schemas.map((schema) => dialect.ddl.schemas!.create(schema)),
    ...enums.flatMap((column) =>
      dialect.ddl.alterColumn!(column.table.sql, {
        before: column.live!,
        after: extendedEnum(dialect, column, column.live!),
      }),
    ),
    ...tables.flatMap((table) => tableStatements(dialect, table)),
    ...columns.flatMap((column) => [
      addColumn(column),
      ...fillingStatements(dialect, column.table.name, columnShape(dialect, column)),
    ]),
    ...indexes.map((index) => createIndex(dialect, tableShape(dialect, index.columns[0].table), indexShape(index))),
    ...objects.flatMap((object) => objectStatements(dialect, object).create),
    ...[...keys].flatMap((key) => addForeignKey(dialect, key.columns[0].table.name, keyShape(key))),
    ...[...views].map(([view, select]) => createView(view, select)),
  ];
}
