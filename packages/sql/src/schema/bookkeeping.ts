import { SchemaError } from '@tsdo/spec';
import { sha256Hex } from '@tsdo/spec/platform';
import type { Dialect } from '../adapter/contract.js';
import { fitName } from '../mapping/names.js';
import { Table, type Naming } from '../mapping/tables.js';
import type { Execute } from '../session/database.js';

/** The version of the layout of tables, columns and ids. */
const FORMAT = 1;
const NEXT_BLOCK = 'next_id_block';
const NAME_TYPE = { kind: 'string', length: 190 } as const;

export const HISTORY_TABLE = 'tsdo_migrations';

/** A row of the bookkeeping. */
export type Entry = readonly [name: string, value: number];

export const tableEntry = (name: string): Entry => [`table:${name}`, 1];
export const viewEntry = (name: string, select: string): Entry => [`view:${name}`, fingerprint(select)];

/** A safe integer that stands for a text. */
export function fingerprint(text: string): number {
  return parseInt(sha256Hex(text.replace(/\s+/g, ' ')).slice(0, 12), 16);
}

/** What the bookkeeping holds. */
export class Ledger extends Map<string, number> {
  /** Whether the rows that every database has are there. */
  get isComplete(): boolean {
    return this.has('format');
  }

  /** The tables, the views or the enum types that TSDO made. */
  made(kind: 'table' | 'view' | 'type'): string[] {
    return [...this.keys()].flatMap((name) => (name.startsWith(`${kind}:`) ? [name.slice(kind.length + 1)] : []));
  }

  /** Whether TSDO made the view, but from another SELECT. */
  isOutdated(view: string, select: string): boolean {
    const [name, value] = viewEntry(view, select);
    return (this.get(name) ?? value) !== value;
  }
}

/** TSDO's own table: the format, the next block of ids, and a row for each table and view that TSDO made. */
export class Bookkeeping {
  readonly table: Table;
  /** The name of the table that lists the applied migrations. */
  readonly history: string;
  readonly #dialect: Dialect;
  readonly #name: string;
  readonly #value: string;

  constructor(naming: Naming) {
    const label = `TSDO's bookkeeping`;
    this.#dialect = naming.dialect;
    this.table = new Table(naming, 'tsdo_meta', label);
    this.history = fitName(naming.prefix + HISTORY_TABLE, naming.maxLength);
    const name = this.table.addColumn({ name: 'name', type: NAME_TYPE, nullable: false, label });
    this.table.primaryKey = [name];
    this.#name = name.sql;
    this.#value = this.table.addColumn({ name: 'value', type: { kind: 'long' }, nullable: false, label }).sql;
  }

  /** The table must exist. */
  async read(execute: Execute): Promise<Ledger> {
    const { rows } = await execute(`SELECT ${this.#name}, ${this.#value} FROM ${this.table.sql}`);
    const ledger = new Ledger(rows.map(([name, value]) => [String(name), Number(value)]));
    const format = ledger.get('format') ?? FORMAT;
    if (format <= FORMAT) return ledger;
    const message = `The database has format ${format}, but this version of TSDO knows formats up to ${FORMAT}. Upgrade TSDO.`;
    throw new SchemaError(message, { code: 'NEWER_FORMAT' });
  }

  /** The statements that add the rows that every database has, as far as they are missing. */
  completing(ledger: Ledger, firstIdBlock = 0): string[] {
    const entries: Entry[] = [
      [NEXT_BLOCK, firstIdBlock],
      ['format', FORMAT],
    ];
    return entries.filter(([name]) => !ledger.has(name)).map((entry) => this.insertion(entry));
  }

  // These two bind nothing, as they also go into scripts.
  insertion([name, value]: Entry): string {
    return `INSERT INTO ${this.table.sql} (${this.#name}, ${this.#value}) VALUES (${this.#literal(name)}, ${value})`;
  }

  deletion(name: string): string {
    return `DELETE FROM ${this.table.sql} ${this.#where(name)}`;
  }

  /** Must run in a transaction. */
  async reserveIdBlock(execute: Execute): Promise<number> {
    await execute(`UPDATE ${this.table.sql} SET ${this.#value} = ${this.#value} + 1 ${this.#where(NEXT_BLOCK)}`);
    const { rows } = await execute(`SELECT ${this.#value} FROM ${this.table.sql} ${this.#where(NEXT_BLOCK)}`);
    if (rows.length === 0)
      throw new SchemaError(`The table ${this.table.name} has lost its row ${NEXT_BLOCK}, so no ids can be given out.`);
    return Number(rows[0][0]) - 1;
  }

  /** Makes sure that no block before this one is given out. */
  async skipIdBlocks(execute: Execute, firstFree: number): Promise<void> {
    const value = this.#value;
    await execute(
      `UPDATE ${this.table.sql} SET ${value} = ${firstFree} ${this.#where(NEXT_BLOCK)} AND ${value} < ${firstFree}`,
    );
  }

  #where(name: string): string {
    return `WHERE ${this.#name} = ${this.#literal(name)}`;
  }

  #literal(name: string): string {
    return this.#dialect.ddl.literal(name, NAME_TYPE);
  }
}
