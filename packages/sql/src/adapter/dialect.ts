import type { IsolationLevel } from '@tsdo/spec';
import type { ScalarKind } from '@tsdo/spec/spi';
import type { Column } from '../mapping/tables.js';
import type { BulkDialect } from './bulk-dialect.js';
import type { CursorDialect } from './cursor-dialect.js';
import type { QueryDialect } from './query-dialect.js';
import type { DdlDialect } from './schema-dialect.js';
import type { ScriptDialect } from './script-dialect.js';
import type { TypeMapping } from './type-mapping.js';

export type * from './type-mapping.js';

/** What went wrong, in terms that are the same on every database. */
export interface Fault {
  readonly kind:
    | 'unique'
    | 'foreign-key'
    | 'not-null'
    | 'check'
    | 'value'
    | 'deadlock'
    | 'serialization'
    | 'timeout'
    | 'connection'
    | 'schema'
    /** The statement is too large or deep for the database, which has left the transaction as it was. */
    | 'limit'
    | 'other';
  /** As much as the database tells. */
  readonly constraint?: string;
  /** The limit that was passed, where the database's own message does not state it. */
  readonly limit?: string;
  readonly table?: string;
  readonly columns?: readonly string[];
}

export interface Dialect {
  readonly types: Readonly<Record<ScalarKind, TypeMapping>>;
  quote(identifier: string): string;
  /** Names that no column can have, even in quotes. A default name that matches gets an underscore after it. */
  readonly reservedColumnNames?: RegExp;
  /** Sticky patterns for the quotes and comments that it has beside the standard ones, which SQL queries pass over. */
  readonly quotedText?: RegExp;
  readonly comment?: RegExp;
  /** `position` counts from 1. */
  placeholder(position: number): string;
  /** A placeholder for an array of the column's values. Needed for the capabilities that use arrays. */
  arrayPlaceholder?(position: number, column: Column): string;
  /** The statements that start a transaction. Without a level it is read committed. */
  begin(isolation: IsolationLevel | undefined): string[];
  /** The statement that changes settings until the transaction ends. A null puts one back to its default. */
  localSettings?(
    settings: readonly (readonly [name: string, value: string | null])[],
  ): [sql: string, parameters: unknown[]];
  /** Set where there is no RELEASE SAVEPOINT, and a savepoint lasts until its name is used again. */
  readonly keepsSavepoints?: boolean;
  /** Locks the selected rows of one table, of which `key` is a column. Used under `locking: 'clause'`. */
  lockClause(alias: string, key: string): string;
  /** Set where that clause also locks the rows that a statement only sorts or joins. */
  readonly locksScannedRows?: boolean;
  /** The SQL for a limit or an offset, if not the bound number. `bind` gives a placeholder. */
  rowCount?(count: number, bind: (value: unknown) => string): string;
  /** What follows the table's name in an insert that has only the generated `key` to fill. */
  defaultRow(key: string): string;
  /** What ends an insert that gives back `expression` as its one row. Default: a RETURNING clause. */
  returning?(expression: string): string;
  /** Whether an insert of several rows gives them back in the order written, so that generated keys can be batched. */
  readonly returnsRowsInOrder?: boolean;
  /**
   * Without `returning`: a query for the key that an insert just generated, where `generatedKey` is not that key.
   * `selected` is the column as a select list names it.
   */
  generatedKeyQuery?(key: Column, selected: string, generatedKey: unknown): [sql: string, parameters: unknown[]];
  classify(error: unknown): Fault;
  readonly ddl: DdlDialect;
  readonly query: QueryDialect;
  readonly script?: ScriptDialect;
  readonly bulk?: BulkDialect;
  readonly cursors?: CursorDialect;
}
