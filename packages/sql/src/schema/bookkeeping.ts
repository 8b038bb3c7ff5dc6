import { SchemaError } from '@tsdo/spec';
import type { Dialect } from '../adapter/contract.js';
import { Table, type Naming } from '../mapping/tables.js';
import type { Execute } from '../session/database.js';

/** The version of the layout of tables, columns and ids. */
const FORMAT = 1;

/** TSDO's own table: the format, the next block of ids, and a row for each table that TSDO made. */
export class Bookkeeping {
  readonly table: Table;
  readonly #dialect: Dialect;
  readonly #name: string;
  readonly #value: string;

  constructor(naming: Naming) {
    const label = `TSDO's bookkeeping`;
    this.#dialect = naming.dialect;
    this.table = new Table(naming, 'tsdo_meta', label);
    const name = this.table.addColumn({ name: 'name', type: { kind: 'string', length: 190 }, nullable: false, label });
    this.table.primaryKey = [name];
    this.#name = name.sql;
    this.#value = this.table.addColumn({ name: 'value', type: { kind: 'long' }, nullable: false, label }).sql;
  }

  /** Gives whether the rows that every database has are there. */
  async checkFormat(execute: Execute): Promise<boolean> {
    const format = await this.#get(execute, 'format');
    if (format === undefined || format <= FORMAT) return format !== undefined;
    throw new SchemaError(
      `The database has format ${format}, but this version of TSDO knows formats up to ${FORMAT}. Upgrade TSDO.`,
      {
        code: 'NEWER_FORMAT',
      },
    );
  }

  /** Adds the rows that are missing. The caller holds the schema lock. */
  async record(execute: Execute, made: readonly Table[], firstIdBlock: number): Promise<void> {
    const present = await this.#names(execute);
    const rows: [string, number][] = [
      ['next_id_block', firstIdBlock],
      ['format', FORMAT],
      ...made.map((table): [string, number] => [rowOf(table), 1]),
    ];
    const sql = `INSERT INTO ${this.table.sql} (${this.#name}, ${this.#value}) VALUES (${this.#dialect.placeholder(1)}, ${this.#dialect.placeholder(2)})`;
    for (const row of rows) if (!present.includes(row[0])) await execute(sql, row);
  }

  /** Gives whether other tables are left, whose ids must never be given out again. */
  async forget(execute: Execute, dropped: readonly Table[]): Promise<boolean> {
    for (const table of dropped) await execute(`DELETE FROM ${this.table.sql} ${this.#whereName()}`, [rowOf(table)]);
    return (await this.#names(execute)).some((name) => name.startsWith('table:'));
  }

  /** Must run in a transaction. */
  async reserveIdBlock(execute: Execute): Promise<number> {
    await execute(`UPDATE ${this.table.sql} SET ${this.#value} = ${this.#value} + 1 ${this.#whereName()}`, [
      'next_id_block',
    ]);
    const next = await this.#get(execute, 'next_id_block');
    if (next === undefined)
      throw new SchemaError(`The table ${this.table.name} has lost its row next_id_block, so no ids can be given out.`);
    return next - 1;
  }

  async #get(execute: Execute, name: string): Promise<number | undefined> {
    const { rows } = await execute(`SELECT ${this.#value} FROM ${this.table.sql} ${this.#whereName()}`, [name]);
    return rows.length > 0 ? Number(rows[0][0]) : undefined;
  }

  async #names(execute: Execute): Promise<string[]> {
    return (await execute(`SELECT ${this.#name} FROM ${this.table.sql}`)).rows.map(([name]) => String(name));
  }

  #whereName(): string {
    return `WHERE ${this.#name} = ${this.#dialect.placeholder(1)}`;
  }
}

function rowOf(table: Table): string {
  return `table:${table.name}`;
}
