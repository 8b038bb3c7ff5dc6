import { ValidationError } from '@tsdo/spec';
import { modelError, type ScalarType, type StoredInstant } from '@tsdo/spec/spi';
import type { ColumnQuirks, ComputedIndex, Dialect, LiveColumn, LiveObject } from '../adapter/contract.js';
import { qualify, splitName } from '../adapter/qualified-names.js';
import { AS_IS, decoderOf, encoderOf, inexactValue, sqlTypeOf } from './codecs.js';
import { narrowLimit } from './existing-columns.js';
import { canBeBound, cutInstant } from './instants.js';
import { fitName, objectName, withHash } from './names.js';

export interface ColumnDefinition {
  readonly name: string;
  readonly type: ScalarType;
  readonly nullable: boolean;
  /** What it stores, for messages: `Topic.title`. */
  readonly label: string;
  /** A stored form. */
  readonly default?: unknown;
  readonly generated?: boolean;
  /** Whether the database fills it where an insert leaves it out. */
  readonly generatedByDefault?: boolean;
  /** By the name of the database, with `default` for any other. */
  readonly defaultSql?: Readonly<Record<string, string>>;
  /** Whether the model states the length, rather than leaving it to the default. */
  readonly statesLength?: boolean;
  readonly isVersion?: boolean;
}

export class Column {
  readonly table: Table;
  readonly definition: ColumnDefinition;
  readonly name: string;
  /** The quoted name. */
  readonly sql: string;
  type: ScalarType;
  /** The column as the database has it, once the schema has been checked. */
  live: LiveColumn | undefined;
  quirks: ColumnQuirks | undefined;
  /** For a column of a foreign key: the key column that it refers to, if others made that and it stays as it is. */
  referenced: LiveColumn | undefined;
  readonly #dialect: Dialect;
  readonly #decode: (raw: unknown) => unknown;
  readonly #encode: (stored: unknown) => unknown;
  #narrowLimit: ColumnQuirks['limit'];
  /** The raw values that need no decoding. Most are such, and this spares them three calls. */
  #asIs: 'text' | 'integer' | undefined;

  constructor(table: Table, definition: ColumnDefinition, dialect: Dialect) {
    this.table = table;
    this.definition = definition;
    this.name = definition.name;
    this.sql = dialect.quote(definition.name);
    this.type = sqlTypeOf(definition.type);
    this.#dialect = dialect;
    this.#decode = decoderOf(dialect, this.type, definition.label, this.#place);
    this.quirks = dialect.types[this.type.kind].ownQuirksOf?.(this.type);
    this.#encode = encoderOf(dialect, this.type, definition.label);
    this.#asIs = dialect.types[this.type.kind].decode || this.quirks?.afterRead ? undefined : AS_IS[this.type.kind];
  }

  get #place(): string {
    return `${this.table.name}.${this.name}`;
  }

  /** The type that TSDO gives it when it makes it. */
  get sqlType(): string {
    return this.statedType ?? this.#dialect.types[this.type.kind].sqlType(this.type, this);
  }

  /** What the option `columnType` says for this database. */
  get statedType(): string | undefined {
    const { columnType } = this.definition.type;
    return columnType?.[this.#dialect.ddl.typeKey ?? 'default'] ?? columnType?.default;
  }

  adopt(live: LiveColumn): void {
    this.live = live;
    this.quirks = this.#dialect.types[this.type.kind].quirksOf?.(live, this);
    this.type = this.quirks?.type ?? this.type;
    if (this.quirks?.afterRead) this.#asIs = undefined;
    this.#narrowLimit = narrowLimit(this.type, live);
  }

  /** The SQL that reads or compares it. */
  expression(alias?: string): string {
    const name = alias === undefined ? this.sql : `${alias}.${this.sql}`;
    return this.quirks?.expression?.(name) ?? name;
  }

  readonly decode = (raw: unknown): unknown => {
    if (this.#asIs === 'text' ? typeof raw === 'string' : this.#asIs === 'integer' && Number.isSafeInteger(raw))
      return raw;
    const stored = this.#decode(raw);
    const { quirks } = this;
    if (this.table.isForeign && this.table.primaryKey.includes(this)) this.#checkExact(raw, stored);
    return quirks?.afterRead && stored !== null ? quirks.afterRead(stored as never) : stored;
  };

  /** Whether what was read from `raw` equals the column's value when it is bound again. */
  isExact(raw: unknown, stored: unknown): boolean {
    if (stored === null) return true;
    if (this.type.kind === 'date' && !canBeBound(stored as StoredInstant, this.#dialect.types.date)) return false;
    return this.quirks?.isExact?.(raw as never, stored as never) ?? true;
  }

  /** Refuses a value that would not be the same if it were written again. */
  decodeExactly(raw: unknown): unknown {
    const stored = this.decode(raw);
    this.#checkExact(raw, stored);
    return stored;
  }

  #checkExact(raw: unknown, stored: unknown): void {
    if (!this.isExact(raw, stored)) throw inexactValue(this.type, this.definition.label, raw, this.#place);
  }

  /**
   * A Date that was read elsewhere may carry more digits than this column keeps. They are no part of what the user sees
   * or gave, so they are left behind, unless the field asks for them.
   */
  withinPrecision(stored: unknown, digits = this.live?.scale ?? (this.live ? Infinity : 3)): unknown {
    return typeof stored === 'string' && this.type.kind === 'date' && !this.type.precision
      ? cutInstant(stored, digits)
      : stored;
  }

  /** For a value that is only compared with the column. */
  readonly encode = (given: unknown): unknown => {
    const stored = this.withinPrecision(given, this.live?.scale ?? Infinity);
    return this.quirks?.encode && stored !== null ? this.quirks.encode(stored as never) : this.#encode(stored);
  };

  /** For a value that the column is to hold. */
  encodeToStore(given: unknown): unknown {
    if (given === null) return null;
    const stored = this.withinPrecision(given);
    const { quirks } = this;
    const limit = this.#narrowLimit?.(stored as never) || quirks?.limit?.(stored as never);
    if (limit)
      throw new ValidationError(`${this.definition.label} does not fit its column ${this.name}, which holds ${limit}.`);
    return quirks?.encodeToStore ? quirks.encodeToStore(stored as never) : this.encode(stored);
  }
}

export interface Index {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly unique: boolean;
}

export interface ForeignKey {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly target: Table;
}

/** A partial, expression or full-text index, or a check. One that exists under its name has its definition. */
export interface TableObject {
  readonly kind: LiveObject['kind'];
  readonly name: string;
  readonly table: Table;
  /** The name that the model gives: a check's, or that of an index that someone else made. */
  readonly declaredName: string | undefined;
  /** For messages: `check 'inStock' of Product (stock >= 0)`. */
  readonly label: string;
  readonly unique: boolean;
  /** The columns that its terms read. For a check, those that its condition reads. */
  readonly columns: readonly Column[];
  /** Its name in the database, or null if it is missing. Undefined until the schema has been checked. */
  liveName?: string | null;
  /** Its SQL. By default, columns go by their bare names. */
  write(sqlOf?: (column: Column) => string): Pick<ComputedIndex, 'terms' | 'condition'>;
}

export interface Naming {
  readonly dialect: Dialect;
  readonly prefix: string;
  readonly maxLength: number;
}

/** The name of a table in the database. Where there are no schemas, the schema is the start of the name. */
export function tableName({ dialect, prefix, maxLength }: Naming, name: string, schema?: string): string {
  if (schema === undefined || !dialect.ddl.schemas)
    return fitName(`${prefix}${schema === undefined ? '' : `${schema}_`}${name}`, maxLength);
  return qualify(fitName(schema, maxLength), fitName(`${prefix}${name}`, maxLength));
}

export class Table {
  /** Qualified if the model names a schema. */
  readonly name: string;
  /** The quoted name. */
  readonly sql: string;
  /** What it stores, for messages: `Topic`, or `Topic.tags`. */
  readonly label: string;
  /** A view is only read, and has no indexes or foreign keys. */
  readonly isView: boolean;
  readonly columns: Column[] = [];
  readonly indexes: Index[] = [];
  readonly foreignKeys: ForeignKey[] = [];
  readonly objects: TableObject[] = [];
  primaryKey: readonly Column[] = [];
  tenantColumns: readonly Column[] = [];
  /** Whether it is known that TSDO did not make it. */
  isForeign = false;
  /** Whether it is known to have triggers, and a foreign key with ON DELETE CASCADE. */
  hasTriggers = false;
  cascades = false;
  /** Whether it is known to have a column that no field is stored in. */
  hasUnmappedColumns = false;
  readonly #naming: Naming;

  constructor(naming: Naming, name: string, label: string, isView = false, schema?: string) {
    this.isView = isView;
    this.#naming = naming;
    this.name = tableName(naming, name, schema);
    this.sql = naming.dialect.quote(this.name);
    this.label = label;
  }

  column(name: string): Column | undefined {
    return this.columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  }

  /** `mayShare` says whether a column of this name that is there already can serve for both. */
  addColumn(definition: ColumnDefinition, mayShare?: (existing: Column) => boolean): Column {
    const name = fitName(definition.name, this.#naming.maxLength);
    const existing = this.column(name);
    if (existing && mayShare?.(existing)) return existing;
    if (existing) {
      throw modelError(
        `${existing.definition.label} and ${definition.label} would both be stored in ${this.name}.${name}. Give one of them the option 'column'.`,
      );
    }
    const column = new Column(this, { ...definition, name }, this.#naming.dialect);
    this.columns.push(column);
    return column;
  }

  addIndex(columns: readonly Column[], unique: boolean): void {
    if (this.isView) return;
    // Such an index is only a hint.
    if (!unique && columns.some(({ type }) => this.#naming.dialect.ddl.refusesIndex?.(type))) return;
    const served = [{ columns: this.primaryKey, unique: true }, ...this.indexes].some((index) =>
      serves({ unique: index.unique, columns: index.columns.map(({ name }) => name) }, { columns, unique }),
    );
    if (served) return;
    const replaced = this.indexes.findIndex((index) =>
      standsInWay(
        this.#naming.dialect,
        index.columns.map(({ name }) => name),
        columns,
      ),
    );
    if (replaced >= 0) this.indexes.splice(replaced, 1);
    this.indexes.push({ name: this.#constraintName(columns, unique ? 'key' : 'idx'), columns, unique });
  }

  addForeignKey(columns: readonly Column[], target: Table): void {
    if (this.isView || target.isView) return;
    const name = this.#constraintName(columns, 'fk');
    if (!this.foreignKeys.some((key) => key.name === name)) this.foreignKeys.push({ name, columns, target });
  }

  /** `definition` is all that the object's SQL depends on. */
  addObject(object: Omit<TableObject, 'name' | 'table'>, definition: unknown): void {
    const { kind, declaredName, columns } = object;
    const subject = kind === 'check' ? [declaredName] : columns.map(({ name }) => name);
    const stem = [splitName(this.name)[1], ...subject].join('_');
    const name = objectName(kind, stem, JSON.stringify([this.name, stem, definition]), this.#naming.maxLength);
    if (!this.objects.some((each) => each.name === name)) this.objects.push({ ...object, name, table: this });
  }

  // Some databases want these names unique in the whole schema, where `a_b.c` and `a.b_c` would meet.
  #constraintName(columns: readonly Column[], suffix: string): string {
    const parts = [...columns.map(({ name }) => name), suffix];
    const stem = [splitName(this.name)[1], ...parts].join('_');
    return withHash(stem, [this.name, ...parts].join('\0'), this.#naming.maxLength);
  }
}

/** Whether an index on the columns `existing` keeps the database from making another on `wanted`. */
export function standsInWay(
  { ddl }: Dialect,
  existing: readonly string[],
  wanted: readonly { name: string }[],
): boolean {
  const listOf = (names: readonly string[]): string => JSON.stringify(names).toLowerCase();
  return ddl.hasOneIndexPerColumnList === true && listOf(existing) === listOf(wanted.map(({ name }) => name));
}

/** Whether an index that is there makes a wanted one needless. */
export function serves(index: { columns: readonly string[]; unique: boolean }, wanted: Omit<Index, 'name'>): boolean {
  const have = index.columns.map((name) => name.toLowerCase());
  const want = wanted.columns.map(({ name }) => name.toLowerCase());
  if (!wanted.unique) return want.every((name, i) => have[i] === name);
  return index.unique && have.length > 0 && have.every((name) => want.includes(name));
}
