import type { Class } from '../declaration/declarations.js';
import type { FieldName } from '../declaration/field-types.js';
import type { Extent } from './extent.js';
import type { Jdoql } from './jdoql.js';
import type { PersistenceManager } from './manager.js';
import type { ObjectId } from './object-id.js';
import type { Query } from './query.js';
import type { SqlQuery } from './sql-query.js';
import type { DatabaseSystem } from './monitoring.js';
import type { IsolationLevel } from './transaction.js';

/** A table or view as the model has it. As a string it is its name. */
export interface TableInfo {
  readonly name: string;
  readonly type: 'table' | 'view';
  /** The class or collection, such as `Topic` or `Topic.tags`. */
  readonly stores: string;
  readonly columns: readonly {
    readonly name: string;
    /** The type that TSDO gives it when it makes it. */
    readonly sqlType: string;
    readonly nullable: boolean;
    /** The field, such as `Topic.title`. */
    readonly stores: string;
  }[];
  readonly primaryKey: readonly string[];
  toString(): string;
}

/** A column as the database has it. */
export interface ColumnInfo {
  readonly name: string;
  /** In lower case, without a length. */
  readonly type: string;
  /** The whole type. */
  readonly sqlType: string;
  readonly nullable: boolean;
  readonly primaryKey: boolean;
  /** Whether the database counts or computes its values. */
  readonly generated: boolean;
  /** As SQL. */
  readonly default: string | undefined;
  readonly length: number | undefined;
  readonly precision: number | undefined;
  readonly scale: number | undefined;
}

/** A foreign key as the database has it. */
export interface ForeignKeyInfo {
  readonly name: string | undefined;
  readonly columns: readonly string[];
  readonly targetTable: string;
  readonly targetColumns: readonly string[];
  /** Such as `CASCADE` or `NO ACTION`. */
  readonly onDelete: string;
  readonly onUpdate: string;
}

/**
 * What some databases cannot do, and have no fallback for. An attempt is an error, except as noted.
 * - `unpaddedKeys`: keys and unique values that differ only in trailing spaces
 * - `largeKeys`: `text` and `bytes` as keys or unique values
 * - `wideDecimals`: decimals of more than 38 significant digits
 * - `quotesInNames`: a double quote in the name of a table or column
 * - `groupingBySubquery`: grouping by a test or an aggregate of a collection
 * - `longLists`: a list parameter with more elements than `maxParameters`
 * - `unicodePatterns`: `matches` beyond ASCII. Without it, `.` and classes match single bytes
 * - `linearPatterns`: `matches` where trying each way through the pattern in turn would take too long
 * - `jsonMembers`: the members of JSON in queries
 * - `jsonElements`: a variable or subquery over the elements of a JSON array
 * - `timeZones`: the parts of a date in a time zone
 * - `subqueryRanges`: a range in a subquery
 * - `correlatedResults`: more than 50 results of a subquery with a range, and aggregates of a subquery's groups, where
 *   that subquery uses the objects of the query around it
 * - `computedIndexes`: unique indexes with a condition or an expression. Those that are not unique do without them
 * - `checks`: the option `checks`
 */
export type DatabaseFeature =
  | 'unpaddedKeys'
  | 'largeKeys'
  | 'wideDecimals'
  | 'quotesInNames'
  | 'groupingBySubquery'
  | 'longLists'
  | 'unicodePatterns'
  | 'linearPatterns'
  | 'jsonMembers'
  | 'jsonElements'
  | 'timeZones'
  | 'subqueryRanges'
  | 'correlatedResults'
  | 'computedIndexes'
  | 'checks';

/** The adapter, and the server that it found. */
export interface DatabaseAdapterInfo {
  /** The adapter's name, in lower case. */
  readonly name: string;
  /** What the server calls itself. */
  readonly product: string;
  readonly version: string;
  readonly system: DatabaseSystem;
  readonly isolationLevels: readonly IsolationLevel[];
  readonly lacks: readonly DatabaseFeature[];
  readonly capabilities: Readonly<Record<string, unknown>>;
  /** An identifier, in the quotes of this database. */
  quote(identifier: string): string;
}

/** What `{Class}`, `{Class.field}` or `{Class.field.subfield}` names in an SQL query. */
export interface IdentifierMacro {
  readonly class: Class;
  readonly field?: string;
  readonly subfield?: string;
}

/** Manages the tables of a factory's classes. It knows those classes that the factory has met. */
export interface StoreManager {
  /** Adds classes and those related to them, and creates or validates their tables as the option `schema` says. */
  addClasses(classes: Iterable<Class>): Promise<void>;
  /**
   * Drops the tables of these classes, of their subclasses and of their collections, with their data, and resets. It
   * drops none if a table that stays refers to one of them.
   */
  dropTablesFor(classes: Iterable<Class>): Promise<void>;
  /** Drops every table and view that TSDO made under the factory's `tablePrefix`, and resets. Others are left alone. */
  dropAllTables(): Promise<void>;
  /** Forgets what was learnt of the tables, and empties the caches. The next use checks the tables again. */
  reset(): void;

  /** Null if the database has no schemas. */
  getSchemaName(): string | null;
  /** Null if the database has no catalogues. */
  getCatalogName(): string | null;
  /** The factory's URL without its password. */
  getDatabaseUrl(): string;
  getDatabaseAdapter(): DatabaseAdapterInfo;

  /** The table that holds the fields that the class itself declares. Adds the class if it is new. */
  getTable(cls: Class): Promise<TableInfo>;
  /** The table with this name, or of the class with this id. Null unless it has been added and checked. */
  getTable(nameOrClassId: string | number): TableInfo | null;
  /** A number that depends on the class's name alone, and so is the same in every process and database. */
  getClassId(cls: Class): number;
  getClassForObjectId(id: ObjectId): Class;
  /** A datastore id that no object has, or will get. Adds the class if it is new. */
  newObjectId(cls: Class): Promise<ObjectId>;
  /** The quoted name of a table or column. The macro is text such as `{Topic.title}`, or its parts. */
  resolveIdentifierMacro(macro: string | IdentifierMacro): string;

  /** Makes a transient object persistent in the current scope's manager, and flushes. */
  insert(object: object): Promise<void>;
  /** Loads fields of a persistent object that are not loaded. Default: all. */
  fetch<T extends object>(object: T, fields?: Iterable<FieldName<T>>): Promise<void>;
  /** Rejects with `ObjectNotFoundError` unless the object's row exists. */
  lookup(object: object): Promise<void>;
  /** Writes the changes of the object's manager now, and these fields even if they have not changed. */
  update<T extends object>(object: T, fields?: Iterable<FieldName<T>>): Promise<void>;
  /** Deletes a persistent object, and flushes its manager. */
  delete(object: object): Promise<void>;
  getExtent<T extends object>(pm: PersistenceManager, cls: Class<T>, subclasses?: boolean): Extent<T>;
  /** As `pm.newQuery(query)`, and `pm.newQuery(language, query)`. */
  getQuery<T = unknown>(pm: PersistenceManager, query?: Jdoql | Query<T> | null): Query<T>;
  getQuery<T = unknown>(
    language: 'sql' | 'SQL' | 'javax.jdo.query.SQL',
    pm: PersistenceManager,
    text: string,
  ): SqlQuery<T>;
  getQuery<T = unknown>(
    language: 'jdoql' | 'javax.jdo.query.JDOQL',
    pm: PersistenceManager,
    query: Jdoql | Query<T>,
  ): Query<T>;

  /** This and the next three ask the database each time, about any table or view. */
  tableExists(table: string | TableInfo): Promise<boolean>;
  /** Null if there is none. */
  getTableType(table: string | TableInfo): Promise<'table' | 'view' | null>;
  /** In their order. Empty if there is no such table. */
  getColumnInfo(table: string | TableInfo): Promise<ColumnInfo[]>;
  getForeignKeyInfo(table: string | TableInfo): Promise<ForeignKeyInfo[]>;
}
