import type { StandardSchema } from './standard-schema.js';

/** A class whose instances are `T`. It may be abstract, and its constructor may be private or protected. */
export type Class<T = object> = (abstract new (...args: never[]) => T) | (HiddenConstructor<T> & OwnPrototype<T>);

interface HiddenConstructor<T> extends NewableFunction {
  readonly prototype: NoInfer<T>;
}

// Every function inherits a `prototype` of the type `any`, which would spoil inference. An index signature passes it by.
type OwnPrototype<T> = { readonly [name: `prototype${string}`]: T } | object;

export type ScalarKind =
  | 'string'
  | 'text'
  | 'uuid'
  | 'enum'
  | 'int'
  | 'long'
  | 'double'
  | 'bigint'
  | 'decimal'
  | 'boolean'
  | 'bytes'
  | 'json'
  | 'date'
  | 'plainDate'
  | 'plainTime'
  | 'plainDateTime';

export type CollectionKind = 'list' | 'set' | 'map';

/** A column's type in SQL: for every database, or for each by its adapter's name, with `default` for the others. */
export type ColumnType = string | Readonly<Record<string, string>>;

/** Every option that some `field.*` function takes. */
export interface DeclaredOptions {
  readonly nullable?: boolean;
  readonly column?: string | readonly string[];
  readonly columns?: Readonly<Record<string, string>>;
  readonly unique?: boolean;
  readonly index?: boolean;
  readonly default?: unknown;
  readonly lazy?: boolean;
  readonly generated?: boolean | 'by-default';
  readonly defaultSql?: string | Readonly<Record<string, string>>;
  readonly dependent?: boolean;
  readonly mappedBy?: string;
  readonly orderBy?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly storedAs?: 'epoch-ms' | 'jsonb' | 'native';
  readonly collation?: 'unicode';
  readonly columnType?: ColumnType;
  readonly table?: string;
  readonly ownerColumn?: string | readonly string[];
  readonly keyColumn?: string | readonly string[];
  readonly positionColumn?: string;
  readonly auto?: 'create' | 'update';
  readonly hidden?: boolean;
  readonly validate?: StandardSchema;
  readonly renamedFrom?: string;
}

/** Turns a field's value into one of a built-in kind, and back. Neither function is called with null. */
export interface Converter<Value = unknown, Stored = unknown> {
  toStore(value: Value): Stored;
  fromStore(stored: Stored): Value;
}

/** What a `field.*` function returns, before it is resolved against its class. */
export type FieldDeclaration = { readonly options: DeclaredOptions } & (
  | { readonly kind: ScalarKind; readonly values?: readonly string[]; readonly elements?: FieldDeclaration }
  | { readonly kind: 'converted'; readonly inner: FieldDeclaration; readonly converter: Converter }
  | { readonly kind: 'embedded' | 'ref'; readonly target: () => Class }
  | { readonly kind: CollectionKind; readonly element: FieldDeclaration; readonly key?: FieldDeclaration }
  | { readonly kind: 'transient' }
);

export type VersionStrategy = 'number' | 'timestamp' | 'state-image';

/** An index that is more than a list of fields. Its expressions and its condition are JDOQL over the object's own row. */
export interface IndexOptions<Name extends string = string> {
  readonly fields?: Name | readonly Name[];
  /** Such as `'name.toLowerCase()'`. In the index, expressions come after the fields. */
  readonly expression?: string | readonly string[];
  /** Only the objects that meet this condition are in the index. */
  readonly where?: string;
  readonly unique?: boolean;
  /** The name of an index that someone else made for this. Where the table has it, TSDO makes none. */
  readonly existing?: string;
}

/** How a class is stored. `Name` is the union of its field names. */
export interface ClassOptions<T = object, Name extends string = string> {
  /** The name in queries, id strings and `jdo_class`. Default: the class's own, so set it when minifying. */
  readonly name?: string;
  /** Default: the name in snake case. */
  readonly table?: string;
  /** The schema of its tables. Default: that of its superclass, else the connection's own. */
  readonly schema?: string;
  /** The fields that identify an object. Without them the class has datastore identity. */
  readonly primaryKey?: Name | readonly Name[];
  /** How concurrent changes are detected. Default: a number in the column `jdo_version`. */
  readonly version?:
    | false
    | {
        readonly strategy?: VersionStrategy;
        readonly column?: string;
        /** A declared field that shows the version. It cannot be assigned. */
        readonly field?: Name;
      };
  /** Set on the root class. Default: `'single-table'`. */
  readonly inheritance?: 'single-table' | 'joined';
  /** Only instances of subclasses can be stored. */
  readonly abstract?: boolean;
  /** Each entry is the field, or the fields, of one index, or its options. */
  readonly indexes?: readonly (Name | readonly Name[] | IndexOptions<Name>)[];
  /** Each entry is the field, or the fields, of one unique constraint. */
  readonly unique?: readonly (Name | readonly Name[])[];
  /** The string and text fields in which `search()` looks for words. They get a full-text index. */
  readonly search?: Name | readonly Name[];
  /** JDOQL conditions by name. The database refuses an object for which one is false. */
  readonly checks?: Readonly<Record<string, string>>;
  /** Set on the root class: the value or reference field that says which tenant an object belongs to. */
  readonly tenant?: Name;
  /** Set on the root class: a nullable date field. Deleting an object sets it, and so hides the object. */
  readonly softDelete?: Name;
  /** JDOQL conditions by name. A manager sees only the objects that meet them all. Subclasses inherit them. */
  readonly filters?: Readonly<Record<string, string>>;
  /** Named lists of fetch paths. `'@name'` stands for a group wherever a path is taken. */
  readonly fetchGroups?: Readonly<Record<string, readonly string[]>>;
  /** Whether the second-level cache may hold its objects. Default: as its superclass, else true unless it is a view. */
  readonly cacheable?: boolean;
  /**
   * Maps the class to a database view named by `table`, which makes it read-only. `true` is a view that exists. A
   * string is the SELECT that defines it, with identifier macros such as `{Topic.title}`. An object gives one for each
   * database by its name, and `default` for the others.
   */
  readonly view?: boolean | string | Readonly<Record<string, string>>;
  /** JDOQL queries by name, for `pm.newNamedQuery(Class, name)`. Subclasses inherit them. */
  readonly queries?: Readonly<Record<string, string>>;
  /** The former name of the class or of its table, so that a migration renames the table and keeps the rows. */
  readonly renamedFrom?: string;
  /** Makes the instances that are loaded. Without it no constructor runs; `#private` members need it. */
  readonly construct?: () => T;
}

/** What `persistent()` or `embeddable()` recorded about a class. */
export interface ClassDeclaration {
  readonly kind: 'persistent' | 'embeddable';
  readonly class: Class;
  readonly name: string;
  readonly fields: Readonly<Record<string, FieldDeclaration>>;
  readonly options: ClassOptions;
}
