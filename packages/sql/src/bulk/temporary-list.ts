import type { BulkDialect, ListedRows } from '../adapter/bulk-dialect.js';
import { withHash } from '../mapping/names.js';
import type { Column, Table } from '../mapping/tables.js';
import { allEqual } from '../read/aliases.js';
import { lockClause } from '../read/row-locks.js';
import { pagingClause, whereAll } from '../read/select.js';
import type { ListSource, RowList } from './row-list.js';
import type { Statements } from './statements.js';

/** A list that stays in the database, in a temporary table with the columns c0, c1 and so on. */
export class TemporaryList implements RowList {
  readonly key: readonly Column[];
  size = 0;
  readonly #statements: Statements;
  readonly #dialect: NonNullable<BulkDialect['temporaryTables']>;
  readonly #columns: readonly Column[];
  readonly #name: string;
  readonly #keyNames: readonly string[];
  readonly #namesInUse: Set<string>;
  #exists = false;

  /** Names are used again, as a database may keep a lock for each table until the transaction ends. */
  constructor(statements: Statements, key: readonly Column[], columns: readonly Column[], namesInUse: Set<string>) {
    const { dialect, capabilities } = statements.context;
    this.#statements = statements;
    this.#dialect = dialect.bulk!.temporaryTables!;
    this.key = key;
    this.#columns = columns;
    this.#keyNames = key.map((_, i) => `c${i}`);
    const shape = [...key, ...columns].map(({ table, name, sqlType }) => `${table.name} ${name} ${sqlType}`).join();
    const nameOf = (number: number): string => withHash(`tsdo_list${number}`, shape, capabilities.maxIdentifierLength);
    let number = 0;
    while (namesInUse.has(nameOf(number))) number++;
    this.#namesInUse = namesInUse.add((this.#name = nameOf(number)));
  }

  async add({ from, conditions, key, values = [], locked, page }: ListSource): Promise<void> {
    const { context, parameters } = this.#statements;
    const list = [...key, ...values.map(({ sql }) => sql)].join(', ');
    const paging = page ? `${page.order}${pagingClause(context, parameters, page.range)}` : '';
    const lock = locked ? lockClause(context, locked.hierarchy.table, locked.name) : '';
    await this.#insert(`SELECT ${list} FROM ${String(from)}${whereAll(conditions)}${paging}${lock}`);
  }

  async absorb(other: this): Promise<void> {
    if (this.size > 0) {
      const theirs = this.#keyNames.map((name) => `${other.#name}.${name}`);
      other.size -= await this.#run(this.#deleteFrom(other.#name, theirs));
    }
    if (other.size > 0) await this.#insert(`SELECT ${this.#keyNames.join(', ')} FROM ${other.#name}`);
  }

  conditions(_: readonly Column[], expressions: readonly string[]): string[] {
    return this.size > 0 ? [this.#isListed(expressions)] : [];
  }

  writeValues(table: Table): Promise<void> {
    const assignments = this.#columns.map((column, i) => [column, `${this.#name}.c${this.key.length + i}`] as const);
    return this.update(
      table.primaryKey,
      assignments.filter(([column]) => column.table === table),
    );
  }

  async update(columns: readonly Column[], assignments: readonly (readonly [Column, string])[]): Promise<void> {
    if (this.size === 0) return;
    const { table } = columns[0];
    const set = assignments.map(([{ sql }, value]) => [sql, value] as const);
    const sql = this.#dialect.update(this.#rowsOf(table.sql, qualified(columns)), set);
    await this.#statements.run(sql, { action: 'store', table });
  }

  async delete(columns: readonly Column[]): Promise<void> {
    if (this.size === 0) return;
    const { table } = columns[0];
    await this.#statements.run(this.#deleteFrom(table.sql, qualified(columns)), { action: 'delete', table });
  }

  async discard(): Promise<void> {
    if (this.#exists) await this.#statements.context.execute(this.#dialect.discard(this.#name));
    this.#namesInUse.delete(this.#name);
  }

  async #insert(select: string): Promise<void> {
    if (!this.#exists) await this.#create();
    this.size += await this.#run(`INSERT INTO ${this.#name} ${select}`);
  }

  /** Its columns take their types from those that they stand for. */
  async #create(): Promise<void> {
    const columns = [...this.key, ...this.#columns];
    const tables = [...new Set(columns.map(({ table }) => table.sql))];
    const list = [...qualified(this.key), ...this.#columns.map(({ table, sql }) => `${table.sql}.${sql}`)];
    const select = `SELECT ${list.map((sql, i) => `${sql} AS c${i}`).join(', ')} FROM ${tables.join(', ')} WHERE 1 = 0`;
    await this.#statements.context.execute(this.#dialect.create(this.#name, select, this.#keyNames));
    this.#exists = true;
  }

  #run(sql: string): Promise<number> {
    return this.#statements.run(sql, { action: 'store', table: this.key[0].table });
  }

  #isListed(expressions: readonly string[]): string {
    return `(${expressions.join(', ')}) IN (SELECT ${this.#keyNames.join(', ')} FROM ${this.#name})`;
  }

  #rowsOf(table: string, expressions: readonly string[]): ListedRows {
    const own = this.#keyNames.map((name) => `${this.#name}.${name}`);
    return { table, list: this.#name, on: allEqual(expressions, own) };
  }

  #deleteFrom(table: string, expressions: readonly string[]): string {
    const joined = this.#dialect.delete?.(this.#rowsOf(table, expressions));
    return joined ?? `DELETE FROM ${table} WHERE ${this.#isListed(expressions)}`;
  }
}

function qualified(columns: readonly Column[]): string[] {
  return columns.map((column) => column.expression(column.table.sql));
}
