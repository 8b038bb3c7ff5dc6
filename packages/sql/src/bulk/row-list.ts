import type { RowReader } from '../mapping/slots.js';
import type { Column, Table } from '../mapping/tables.js';
import type { From, ObjectAlias } from '../read/aliases.js';
import type { RowRange } from '../read/select.js';
import type { Selection } from '../read/selection.js';

/** The new value of a column. */
export interface ColumnValue {
  readonly column: Column;
  /** SQL that gives it, or fails the statement if it does not fit. Undefined if only this process can tell that. */
  readonly sql: string | undefined;
  /** Selects what it takes to work the value out here. The reader gives its stored form, or throws. */
  select(selection: Selection): RowReader;
}

/** A SELECT of keys, with the new values of their rows. */
export interface ListSource {
  readonly from: From;
  readonly conditions: readonly (string | undefined)[];
  readonly key: readonly string[];
  readonly values?: readonly ColumnValue[];
  readonly locked?: ObjectAlias;
  readonly page?: { readonly order: string; readonly range: RowRange };
}

/**
 * The keys of some rows, perhaps with new values for them. A write of several statements lists its rows first, as each
 * statement may change what the filter would match. `columns` are those of a table that hold such keys.
 */
export interface RowList {
  readonly key: readonly Column[];
  readonly size: number;
  add(source: ListSource): Promise<void>;
  /** Adds the keys of another list of the same kind, after taking those that it has already out of that one. */
  absorb(other: this): Promise<void>;
  /** Conditions that the expressions are a listed key. Each is for a statement of its own. */
  conditions(columns: readonly Column[], expressions: readonly string[]): string[];
  /** Gives the listed rows of a table their listed values. */
  writeValues(table: Table): Promise<void>;
  update(columns: readonly Column[], assignments: readonly (readonly [Column, string])[]): Promise<void>;
  delete(columns: readonly Column[]): Promise<void>;
  discard(): Promise<void>;
}
