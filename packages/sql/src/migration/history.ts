import { sha256Hex } from '@tsdo/spec/platform';
import type { ScalarType } from '@tsdo/spec/spi';
import { Table, type Naming } from '../mapping/tables.js';
import { selectList } from '../read/select-list.js';
import { Parameters } from '../read/parameters.js';
import { HISTORY_TABLE } from '../schema/bookkeeping.js';
import type { Execute } from '../session/database.js';

/** What the database remembers of one migration. */
export interface HistoryEntry {
  readonly name: string;
  /** Its place among those that were applied. */
  readonly position: number;
  /** `'up'` and `'down'` say that it stopped part of the way, as it does not run in one transaction. */
  readonly state: 'applied' | 'up' | 'down';
  /** Set while the next statement runs outside a transaction: a digest of that statement and of what it changes. */
  readonly running?: string;
  /** How many statements have run. */
  readonly done: number;
  /** Of the whole file once it is applied, and until then of the statements that have run. */
  readonly checksum: string;
  /** In epoch milliseconds. */
  readonly time: number;
}

export const LONGEST_NAME = 190;
/** What the column `state` has room for, after the state and a colon. */
export const RUNNING_LENGTH = 11;

type Row = Omit<HistoryEntry, 'state' | 'running'> & { readonly state: string };

const COLUMNS: Record<keyof Row, ScalarType> = {
  name: { kind: 'string', length: LONGEST_NAME },
  position: { kind: 'int' },
  state: { kind: 'string', length: 16 },
  done: { kind: 'int' },
  checksum: { kind: 'string', length: 64 },
  time: { kind: 'date' },
};

export const checksumOf = (text: string): string => sha256Hex(text.trim());

/** The table of the migrations that have run. */
export class History {
  readonly table: Table;
  readonly #naming: Naming;
  readonly #sql: string;

  /** `qualifiedName` finds the table even after a script has changed where names lead. */
  constructor(naming: Naming, qualifiedName?: string) {
    const label = 'the history of migrations';
    this.#naming = naming;
    this.table = new Table(naming, HISTORY_TABLE, label);
    for (const [name, type] of Object.entries(COLUMNS)) this.table.addColumn({ name, type, nullable: false, label });
    this.table.primaryKey = [this.table.columns[0]];
    this.#sql = qualifiedName ?? this.table.sql;
  }

  /** Oldest first. */
  async read(execute: Execute): Promise<HistoryEntry[]> {
    const { columns } = this.table;
    const { rows } = await execute(`SELECT ${selectList(this.#naming.dialect, columns)} FROM ${this.#sql}`);
    const entries = rows.map((row) => Object.fromEntries(columns.map(({ name, decode }, i) => [name, decode(row[i])])));
    return (entries as unknown as Row[])
      .map((row) => {
        const [state, running] = row.state.split(':');
        return { ...row, state: state as HistoryEntry['state'], running };
      })
      .sort((a, b) => a.position - b.position);
  }

  async write(execute: Execute, entry: HistoryEntry): Promise<void> {
    const { columns } = this.table;
    const parameters = new Parameters(this.#naming.dialect);
    const row: Row = { ...entry, state: entry.running ? `${entry.state}:${entry.running}` : entry.state };
    const values = columns.map((column) => parameters.like(column, row[column.name as keyof Row]));
    await this.remove(execute, entry.name);
    await execute(
      ...parameters.statement(
        `INSERT INTO ${this.#sql} (${columns.map((each) => each.sql).join(', ')}) VALUES (${values.join(', ')})`,
      ),
    );
  }

  async remove(execute: Execute, name: string): Promise<void> {
    const [key] = this.table.primaryKey;
    await execute(`DELETE FROM ${this.#sql} WHERE ${key.sql} = ${this.#naming.dialect.placeholder(1)}`, [
      key.encode(name),
    ]);
  }
}
