import { storedIdentity } from '@tsdo/spec/spi';
import type { Column, Table } from '../mapping/tables.js';
import { Placed, StatementText } from '../query/bindings.js';
import { keyChunks, matchesOneOf } from '../read/key-lists.js';
import { select, selectRange, whereAll } from '../read/select.js';
import { Selection } from '../read/selection.js';
import { changeRows } from '../write/change-rows.js';
import { RowChange } from '../write/row-change.js';
import type { ListSource, RowList } from './row-list.js';
import type { Statements } from './statements.js';

/** A list that is read into this process, which every database can serve. */
export class MemoryList implements RowList {
  readonly key: readonly Column[];
  readonly #statements: Statements;
  readonly #columns: readonly Column[];
  readonly #rows = new Map<unknown, { key: unknown[]; values: unknown[] }>();

  constructor(statements: Statements, key: readonly Column[], columns: readonly Column[]) {
    this.#statements = statements;
    this.key = key;
    this.#columns = columns;
  }

  get size(): number {
    return this.#rows.size;
  }

  async add({ from, conditions, key, values = [], locked, page }: ListSource): Promise<void> {
    const { context } = this.#statements;
    const { table } = this.key[0];
    const selection = new Selection(context.dialect);
    const positions = key.map((sql, i) => selection.add(sql, this.key[i].type));
    if (locked) locked.readKey = selection.slot(locked.hierarchy.key, locked.column);
    const readers = values.map((value) => value.select(selection));
    const [sql, bound] = this.#statements.bind(
      `SELECT ${String(selection)} FROM ${String(from)}${whereAll(conditions)}${page?.order ?? ''}`,
    );
    const rows = await (page
      ? selectRange(context, new Placed(context.dialect, new StatementText(sql), bound), '', page.range, table, locked)
      : select(context, [sql, bound], table, locked));
    for (const row of rows) {
      const parts = positions.map((position, i) => this.key[i].decode(row[position]));
      this.#rows.set(storedIdentity(parts), { key: parts, values: readers.map((read) => read(row)) });
    }
  }

  async absorb(other: this): Promise<void> {
    for (const [identity, row] of other.#rows) {
      if (this.#rows.has(identity)) other.#rows.delete(identity);
      else this.#rows.set(identity, row);
    }
  }

  conditions(columns: readonly Column[], expressions: readonly string[]): string[] {
    const { context, parameters } = this.#statements;
    const { capabilities } = context;
    const keys = Array.from(this.#rows.values(), ({ key }) => key);
    // The rest of the statement may bind values too.
    const share = { ...capabilities, maxParameters: capabilities.maxParameters / 4 };
    return keyChunks(share, columns.length, keys).map((chunk) =>
      matchesOneOf(capabilities, parameters, columns, expressions, chunk),
    );
  }

  async writeValues(table: Table): Promise<void> {
    const here = [...this.#columns.keys()].filter((i) => this.#columns[i].table === table);
    const change = new RowChange(
      table,
      table.primaryKey,
      here.map((i) => this.#columns[i]),
    );
    const rows = Array.from(this.#rows.values(), ({ key, values }) => [...here.map((i) => values[i]), ...key]);
    await changeRows(this.#statements.context, change, rows);
  }

  update(columns: readonly Column[], assignments: readonly (readonly [Column, string])[]): Promise<void> {
    const set = assignments.map(([{ sql }, value]) => `${sql} = ${value}`).join(', ');
    return this.#write(`UPDATE ${columns[0].table.sql} SET ${set}`, columns, 'store');
  }

  delete(columns: readonly Column[]): Promise<void> {
    return this.#write(`DELETE FROM ${columns[0].table.sql}`, columns, 'delete');
  }

  async discard(): Promise<void> {
    this.#rows.clear();
  }

  async #write(head: string, columns: readonly Column[], action: 'store' | 'delete'): Promise<void> {
    const names = columns.map((column) => column.expression());
    for (const condition of this.conditions(columns, names))
      await this.#statements.run(`${head} WHERE ${condition}`, { action, table: columns[0].table });
  }
}
