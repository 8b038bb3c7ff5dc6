import type { Mapping } from '../mapping/mapping.js';
import type { Table } from '../mapping/tables.js';
import { From } from '../read/aliases.js';
import { TRUE } from './operands.js';

/** A FROM clause that gives every combination of the rows of the tables that are added without a join. */
export class RowsFrom extends From {
  readonly #names: { next: number };
  readonly #outer: RowsFrom | undefined;
  #isEmpty = true;

  constructor(mapping: Mapping, names = { next: 0 }, outer?: RowsFrom) {
    super(mapping, names);
    this.#names = names;
    this.#outer = outer;
  }

  /** The innermost clause that a table can be joined to. A subquery has none until its first source is written. */
  get joinable(): RowsFrom {
    return this.#isEmpty && this.#outer ? this.#outer.joinable : this;
  }

  override nested(): RowsFrom {
    return new RowsFrom(this.mapping, this.#names, this);
  }

  /** A subquery in brackets can stand for a table. */
  override table(table: Pick<Table, 'sql'>, join?: Parameters<From['table']>[1]): string {
    // After a comma, later joins could not see the tables before it, and a CROSS JOIN may fix the order of the plan.
    const across = this.#isEmpty ? undefined : ({ kind: 'JOIN', on: () => TRUE } as const);
    this.#isEmpty = false;
    return super.table(table as Table, join ?? across);
  }
}
