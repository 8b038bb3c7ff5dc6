import type { Dialect } from '../adapter/contract.js';
import type { Column, Table } from '../mapping/tables.js';
import { typedPlaceholder } from '../read/parameters.js';
import type { Subject } from '../session/faults.js';
import type { Row } from './chunks.js';
import { StatementTexts } from './statement-texts.js';

/** `CASE key WHEN ?` may compare these by their spelling, and so pass over a row, where `key = ?` compares values. */
const COMPARED_AS_TEXT: readonly string[] = ['date', 'plainDate', 'plainTime', 'plainDateTime'];

/** An update or a delete. Each of its rows holds the stored forms for `set`, and then those for `match`. */
export class RowChange {
  readonly table: Table;
  /** The primary key, and then the version and the tenant if they are checked. */
  readonly match: readonly Column[];
  readonly set: readonly Column[];
  readonly deletes: boolean;
  readonly subject: Subject;
  readonly #counts: Column | undefined;
  readonly #texts = new StatementTexts();

  /** Without `set` it deletes. `counts` is a column to add one to. */
  constructor(table: Table, match: readonly Column[], set?: readonly Column[], counts?: Column) {
    this.table = table;
    this.match = match;
    this.set = set ?? [];
    this.deletes = !set;
    this.subject = { action: set ? 'store' : 'delete', table };
    this.#counts = counts;
  }

  readonly encode = (row: Row): unknown[] => {
    const { set, match } = this;
    return row.map((value, i) => (i < set.length ? set[i].encodeToStore(value) : match[i - set.length].encode(value)));
  };

  forOneRow(dialect: Dialect): string {
    return this.#texts.get('one', () => {
      const placeholder = placeholders(dialect);
      return `${this.#head(placeholder)} WHERE ${allEqual(this.match, placeholder)}`;
    });
  }

  /** It gives back the number of each row that matched, counted from 1. */
  forArrays(dialect: Dialect): string {
    return this.#texts.get('arrays', () => {
      const { set, match } = this;
      const columns = [...set, ...match];
      const arrays = columns.map((column, i) => dialect.arrayPlaceholder!(i + 1, column));
      const source = `unnest(${arrays.join(', ')}) WITH ORDINALITY d(${columns.map((_, i) => `c${i}`).join(', ')}, n)`;
      const condition = match.map((column, i) => `${column.expression('t')} = d.c${set.length + i}`).join(' AND ');
      const head = this.#head((_, i) => `d.c${i}`, 't');
      return `${head} ${this.deletes ? 'USING' : 'FROM'} ${source} WHERE ${condition} RETURNING d.n`;
    });
  }

  /** It checks no version. It takes a key and a value for each row, column by column, and then the keys again. */
  forCases(dialect: Dialect, count: number): string {
    return this.#texts.get(count, () => {
      const placeholder = placeholders(dialect);
      const key = this.table.primaryKey;
      const [single] = key.length === 1 && !COMPARED_AS_TEXT.includes(key[0].type.kind) ? key : [];
      const each = (make: () => string): string[] => Array.from({ length: count }, make);
      const isRow = (): string => (single ? placeholder(single) : `(${allEqual(key, placeholder)})`);
      // The column itself gives the CASE its type, where parameters alone would have none.
      const head = this.#head((column) => {
        const cases = each(() => `WHEN ${isRow()} THEN ${placeholder(column)}`).join(' ');
        return `CASE ${single ? `${single.expression()} ` : ''}${cases} ELSE ${column.sql} END`;
      });
      return `${head} WHERE ${single ? `${single.expression()} IN (${each(isRow).join(', ')})` : each(isRow).join(' OR ')}`;
    });
  }

  #head(valueOf: (column: Column, i: number) => string, alias = ''): string {
    const named = alias ? `${this.table.sql} ${alias}` : this.table.sql;
    if (this.deletes) return `DELETE FROM ${named}`;
    const assignments = this.set.map((column, i) => `${column.sql} = ${valueOf(column, i)}`);
    if (this.#counts) assignments.push(`${this.#counts.sql} = ${alias && `${alias}.`}${this.#counts.sql} + 1`);
    return `UPDATE ${named} SET ${assignments.join(', ')}`;
  }
}

/** Gives a function that gives the next placeholder of one statement. */
function placeholders(dialect: Dialect): (column: Column) => string {
  let position = 0;
  return ({ type }) => typedPlaceholder(dialect, ++position, type);
}

function allEqual(columns: readonly Column[], placeholder: (column: Column) => string): string {
  return columns.map((column) => `${column.expression()} = ${placeholder(column)}`).join(' AND ');
}
