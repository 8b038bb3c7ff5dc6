// How an adapter makes and changes tables, and tells what tables there are.
import type { ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from './dialect.js';
import type { Result } from './driver.js';

/** A column as DDL states it. */
export interface ColumnShape {
  readonly name: string;
  /** The whole type, with its length and any collation of its own. */
  readonly sqlType: string;
  /**
   * The type of field that stands for the column best, if any does. For a column that TSDO made, it is one for which
   * `TypeMapping.sqlType` gives the same again.
   */
  readonly holds: ScalarType | undefined;
  readonly nullable: boolean;
  /** The default, as SQL. */
  readonly default?: string;
  /** A field's default where the column cannot have one. It fills the rows that are there already. */
  readonly fill?: string;
  /** `'key'` for a counter that an insert may override, `'always'` for a column that cannot be written. */
  readonly generated?: 'key' | 'always';
  /** For a counter that is not the whole key: what `DdlDialect.counter` gave. */
  readonly counter?: string;
  /** What else a definition must repeat when it replaces the column's, such as a comment. */
  readonly attributes?: string;
}

export interface LiveColumn extends ColumnShape {
  /** In lower case, without a length. `TypeMapping.fits` is tested on it. */
  readonly type: string;
  /** The name to cast to, where that differs. */
  readonly castType?: string;
  /** The most characters, if the database enforces it. */
  readonly length?: number;
  readonly precision?: number;
  /** The digits after the point of a decimal, or of a time's seconds. */
  readonly scale?: number;
  /** Whether it takes longer text, larger integers and finer times than its type names. */
  readonly isUnbounded?: boolean;
  /** The default's value, if it is a constant and known exactly: bytes, or the text of any other value, unquoted. */
  readonly constant?: string | Uint8Array;
  /** For a default that is constant text but not known exactly: what that text matches. */
  readonly constantPattern?: RegExp;
  /** For an array: what its elements hold. */
  readonly elements?: ScalarType;
  /** Whether the database sets it whenever its row changes. */
  readonly changesOnUpdate?: boolean;
  /** Whether text that differs in case, accents or padding counts as equal. */
  readonly comparesLoosely?: boolean;
  readonly comment?: string;
}

/** An index on whole columns and all rows. */
export interface LiveIndex {
  readonly name: string;
  readonly columns: readonly string[];
  readonly unique: boolean;
}

/** What validation needs. It is read whenever a factory opens. */
export interface LiveTable {
  readonly kind: 'table' | 'view';
  /** In their order. */
  readonly columns: LiveColumn[];
  readonly primaryKey: string[];
  /** Without the primary key's. */
  readonly indexes: LiveIndex[];
}

export interface LiveForeignKey {
  readonly name: string | undefined;
  readonly columns: readonly string[];
  /** The name that was asked for, if it is among those. Otherwise it is qualified if it is in another schema. */
  readonly targetTable: string;
  readonly targetColumns: readonly string[];
  /** In SQL's words, such as `CASCADE` or `NO ACTION`. */
  readonly onDelete: string;
  readonly onUpdate: string;
}

/** What migrations and `tsdo pull` need besides. */
export interface TableDetails {
  readonly foreignKeys: LiveForeignKey[];
  readonly triggers: string[];
  /** Whether statements on it are rewritten by rules. */
  hasRules?: boolean;
  primaryKeyName?: string;
  comment?: string;
  /** The statement that makes it. Needed for a view, and for a table if the dialect has `rebuildTable`. */
  definition?: string;
  /** The indexes and triggers that `rebuildTable` must make again, with their statements. */
  dependents?: { readonly name: string; readonly definition: string }[];
}

/** The statements that make something, and those that remove it. */
export interface Reversible {
  readonly create: readonly string[];
  readonly drop: readonly string[];
  /** Removes what would outlive the table that it belongs to. */
  readonly dropWithTable?: readonly string[];
}

/** A partial, expression or full-text index, or a check, as the database has it. */
export interface LiveObject extends Reversible {
  readonly name: string;
  readonly kind: 'index' | 'check' | 'search';
  readonly unique?: boolean;
  /** The SQL of an index's columns and expressions. For a full-text index, the bare names of its columns. */
  readonly terms?: readonly string[];
  /** The SQL of a check, or of a partial index's condition. */
  readonly condition?: string;
}

/** An index with a condition or an expression, in SQL that names the columns of its table bare. */
export interface ComputedIndex {
  readonly name: string;
  readonly unique: boolean;
  readonly terms: readonly { readonly sql: string; readonly type: ScalarType; readonly isColumn: boolean }[];
  readonly condition: string | undefined;
}

/** A full-text index. The names are not quoted. */
export interface SearchIndex {
  readonly name: string;
  readonly table: string;
  readonly columns: readonly string[];
  /** The table's primary key. */
  readonly key: readonly { readonly name: string; readonly type: ScalarType }[];
}

export type Run = (sql: string, parameters?: readonly unknown[]) => Promise<Result>;

export interface Introspector {
  /** Whether quoted column names that differ in case name different columns. */
  readonly columnNamesHaveCase?: boolean;
  /** Where unqualified names lead. Null for a notion that the database does not have. */
  locate(run: Run): Promise<{ catalog: string | null; schema: string | null }>;
  /** The tables and views there, without the database's own. With `schema`, those of that one, qualified. */
  listTables(run: Run, schema?: string): Promise<string[]>;
  /** The schemas, without the database's own. Needed with `DdlDialect.schemas`. */
  listSchemas?(run: Run): Promise<string[]>;
  /** The tables and views that exist, under the names that were asked for. There is at least one name. */
  describeTables(run: Run, names: readonly string[]): Promise<Map<string, LiveTable>>;
  /** The same, for tables and views that are known to exist. */
  describeDetails(run: Run, names: readonly string[]): Promise<Map<string, TableDetails>>;
  /** Needed with `DdlDialect.computedIndex` or `check`. A table that has no such objects may be left out. */
  describeObjects?(run: Run, names: readonly string[]): Promise<Map<string, LiveObject[]>>;
}

/** A change to a column's type, default or nullability. Its name stays. */
export interface ColumnChange {
  readonly before: ColumnShape;
  readonly after: ColumnShape;
  /** An expression for each row's new value, unless the new type takes every old value as it is. */
  readonly value?: string;
}

/** All that changes in a table that is rebuilt. Names are not quoted; what is added is SQL. */
export interface TableEdits {
  readonly droppedColumns: readonly string[];
  readonly changedColumns: readonly ColumnChange[];
  readonly addedColumns: readonly string[];
  readonly droppedForeignKeys: readonly LiveForeignKey[];
  readonly droppedChecks?: readonly string[];
  readonly dropsPrimaryKey: boolean;
  readonly addedConstraints: readonly string[];
}

/** For a database that cannot alter a column or a constraint. Its foreign keys are declared with their table. */
export interface TableRebuilder {
  /** The table's `definition` after the edits. */
  edit(definition: string, edits: TableEdits): string;
  /**
   * Gives a table a new definition, and drops its dependents. `values` maps each column that is filled, quoted, to an
   * expression on the old row.
   */
  replace(table: string, definition: string, values: ReadonlyMap<string, string>): string[];
  /** A query that counts the table's columns and dependents other than these, which a rebuild would lose. */
  countOthers(table: string, columns: readonly string[], dependents: readonly string[]): string;
}

/** The names that its methods take are quoted. Where an optional one is absent, standard SQL is sent. */
export interface DdlDialect {
  /** The key of the option `columnType` that applies here. Without it, only `default` does. */
  readonly typeKey?: string;
  /** One spelling for all the names of a type. It is given them in lower case, and without a collation. */
  canonicalType?(sqlType: string): string;
  /** A cast to any type, by which a migration tests whether the values survive a `columnType`. */
  cast?(expression: string, sqlType: string): string;
  /** Where an enum is a type of its own: its statements. Its name is the column's `sqlType`. */
  enumType?(name: string, values: readonly string[]): Reversible;
  /** The type of a native enum column with further values. `alterColumn` finds them all in `holds`. */
  extendEnum?(sqlType: string, added: readonly string[]): string;
  /** What follows the name of a primary key column that the database generates, PRIMARY KEY included. */
  generatedKey(type: ScalarType): string;
  /** What ends the definition of any other column that counts up, if the database can have one there. */
  counter?(leadsKey: boolean): string | undefined;
  /** What an insert needs before its rows to give values to counters that take none otherwise. */
  readonly overridingCounters?: string;
  /** Makes a generated key go on after the largest that was inserted, if it does not by itself. */
  resumeKey?(table: string, column: string, byDefault?: string): string;
  /** A default that gives the present instant. */
  readonly now: string;
  /** The same for a `date` or `plainDateTime` whose `defaultSql` is CURRENT_TIMESTAMP. Default: those words. */
  currentTimestamp?(type: ScalarType, sqlType: string): string;
  /** A value that cannot be bound, such as a default. It has been encoded. */
  literal(value: unknown, type: ScalarType): string;
  /** A default as a column of this type must spell it. Undefined if the column can have none. */
  spellDefault?(value: string, sqlType: string): string | undefined;
  /** What follows the closing parenthesis of CREATE TABLE. */
  readonly tableOptions: string;
  /** In a migration file, this alone on a line ends a block of the database's own language, whose semicolons it keeps. */
  readonly blockEnd?: string;
  /** Whether a column of the type cannot be indexed. An index on it that is not unique is then left out. */
  refusesIndex?(type: ScalarType): boolean;
  /** Whether a unique index cannot stand beside another on the same columns, and must replace it. */
  readonly hasOneIndexPerColumnList?: boolean;
  indexedColumn(column: string, type: ScalarType, unique: boolean): string;
  /** Without it, such an index is refused if it is unique. The names that it takes are not quoted. */
  computedIndex?(table: string, index: ComputedIndex): Reversible;
  /**
   * Where an expression is indexed through a column that the database does not relate to it: a condition on that column
   * that follows from `term operator value`, so that the index serves. `position` is that of the term in the index.
   */
  indexedComparison?(
    term: { readonly alias: string; readonly index: string; readonly position: number; readonly type: ScalarType },
    operator: string,
    value: string,
  ): string | undefined;
  /** It must index the rows that are there, and follow every write. `QueryDialect.search` reads it. */
  searchIndex?(index: SearchIndex): Reversible;
  /** The dialect that conditions of checks are written in, where it can do without functions that only TSDO has. */
  forChecks?(dialect: Dialect): Dialect;
  /** Adds a check to a table that exists. Without it, checks are refused. The names that it takes are not quoted. */
  check?(table: string, name: string, condition: string): Reversible;
  /**
   * For a database with schemas, whose `Dialect.quote` and introspector must then take the names that `qualify` gives.
   * Without it, a class's schema becomes the start of its table's name. The names that its methods take are not quoted.
   */
  readonly schemas?: {
    /** Does nothing if it exists. */
    create(schema: string): string;
    /** The names may differ in the schema, the table or both. `home` is the schema of a name that has none. */
    moveTable(from: string, to: string, home: string): string[];
    /**
     * Where a foreign key's bare target would be sought in the schema of its own table: statements that run `head` and
     * `tail` with the connection's schema and a dot between them.
     */
    inHomeSchema?(head: string, tail: string): string[];
  };
  /** Drops tables that may refer to each other. */
  dropTables(tables: readonly string[]): string[];
  dropIndex?(table: string, name: string): string;
  dropForeignKey?(table: string, name: string): string;
  /** Default: by its `primaryKeyName`. */
  dropPrimaryKey?(table: string): string;
  renameColumn?(table: string, column: ColumnShape, name: string): string;
  /** Needed unless there is `rebuildTable`. The column's foreign keys, and TSDO's indexes on it, are dropped first. */
  alterColumn?(table: string, change: ColumnChange): string[];
  readonly rebuildTable?: TableRebuilder;
  /**
   * An expression that turns a value of one type into another, or nothing if it cannot be done. It is asked for text to
   * and from any kind, between numbers and booleans, between `date`, `plainDate` and `plainDateTime` (in UTC), and
   * between `date` and a 64-bit integer (epoch milliseconds). Text is spelt as in JavaScript, and is UTF-8 as bytes.
   * For a value that does not fit it may cut, round, give null or fail: the caller converts back, and compares.
   */
  convert(expression: string, from: ScalarType, to: ScalarType): string | undefined;
  /**
   * Turns foreign keys off around a transaction that rebuilds or fills tables. `violations` runs before it commits, and
   * gives a row, with the table's name first, for each key that leads nowhere.
   */
  readonly uncheckedKeys?: { readonly off: string; readonly on: string; readonly violations: string };
  /** Keeps other processes from changing the schema until `unlock`, or until the transaction ends. */
  readonly lock: readonly string[];
  readonly unlock: readonly string[];
  /** For a lock that can fail without an error: whether the result of a statement of `lock` says that it is held. */
  isLocked?(result: Result): boolean;
}
