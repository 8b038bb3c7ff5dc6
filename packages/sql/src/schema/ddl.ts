import type { Column, ForeignKey, Index, Table } from '../mapping/tables.js';
import type { Database } from '../session/database.js';

type Target = Pick<Database, 'dialect' | 'capabilities'>;

const names = (columns: readonly Column[]): string => columns.map(({ sql }) => sql).join(', ');
const references = ({ target }: ForeignKey): string => `REFERENCES ${target.sql} (${names(target.primaryKey)})`;

function isGeneratedKey({ table, definition }: Column): boolean {
  return definition.generated === true && table.primaryKey.some((column) => column.definition === definition);
}

/** The column's default as SQL, if it has one. */
export function defaultOf({ dialect }: Target, column: Column): string | undefined {
  const { definition, type } = column;
  if (definition.default !== undefined) return dialect.ddl.literal(column.encode(definition.default), type);
  return definition.generated && type.kind === 'date' ? dialect.ddl.now : undefined;
}

/** A generated column without a default is left to a trigger, so it must take null. */
export function isRequired(target: Target, column: Column): boolean {
  const { nullable, generated } = column.definition;
  return !nullable && (!generated || defaultOf(target, column) !== undefined);
}

function columnSql(target: Target, column: Column): string {
  const { dialect } = target;
  if (isGeneratedKey(column)) return `${column.sql} ${dialect.ddl.generatedKey(column.type)}`;
  const byDefault = defaultOf(target, column);
  const type = dialect.types[column.type.kind].sqlType(column.type);
  return `${column.sql} ${type}${byDefault === undefined ? '' : ` DEFAULT ${byDefault}`}${isRequired(target, column) ? ' NOT NULL' : ''}`;
}

function foreignKeySql({ dialect }: Target, key: ForeignKey): string {
  return `CONSTRAINT ${dialect.quote(key.name)} FOREIGN KEY (${names(key.columns)}) ${references(key)}`;
}

export function createTable(target: Target, table: Table): string {
  const parts = table.columns.map((column) => columnSql(target, column));
  if (table.primaryKey.length > 0 && !table.primaryKey.some(isGeneratedKey))
    parts.push(`PRIMARY KEY (${names(table.primaryKey)})`);
  if (!target.capabilities.addForeignKey) parts.push(...table.foreignKeys.map((key) => foreignKeySql(target, key)));
  return `CREATE TABLE ${table.sql} (${parts.join(', ')})${target.dialect.ddl.tableOptions}`;
}

export function addColumn(target: Target, column: Column): string {
  const key = column.table.foreignKeys.find(({ columns }) => columns.length === 1 && columns[0] === column);
  const inline = key && !target.capabilities.addForeignKey ? ` ${references(key)}` : '';
  return `ALTER TABLE ${column.table.sql} ADD ${columnSql(target, column)}${inline}`;
}

export function createIndex({ dialect }: Target, { name, columns, unique }: Index): string {
  const list = columns.map((column) => dialect.ddl.indexedColumn(column, unique)).join(', ');
  return `CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${dialect.quote(name)} ON ${columns[0].table.sql} (${list})`;
}

export function addForeignKey(target: Target, key: ForeignKey): string {
  return `ALTER TABLE ${key.columns[0].table.sql} ADD ${foreignKeySql(target, key)}`;
}
