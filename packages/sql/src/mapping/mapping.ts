import {
  indexesOf,
  isCollection,
  isInRow,
  isKeyless,
  isPlainIndex,
  modelError,
  ownFields,
  unconverted,
  withSubclasses,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type IndexModel,
  type ReferenceField,
  type ScalarType,
  type Slot,
  type ValueField,
  type ValueType,
} from '@tsdo/spec/spi';
import { snakeCase } from './names.js';
import { mayShareColumn } from './shared-columns.js';
import {
  keySlot,
  referenceSlot,
  rowNumberSlot,
  scalarSlot,
  valueSlot,
  type AddColumn,
  type SlotMapping,
} from './slots.js';
import { Table, type Column, type Naming } from './tables.js';

/** A root class with its subclasses. Every object of them has a row in `table`. */
export interface Hierarchy {
  readonly root: ClassModel;
  /** Each after its parent. */
  readonly classes: readonly ClassModel[];
  readonly table: Table;
  readonly key: SlotMapping;
  /** A view without a key. The columns of `key` then only give its rows an order, and may hold nulls and repeat. */
  readonly keyless: boolean;
  readonly version: Column | undefined;
  /** Names the class of a row, where there are subclasses. Null stands for the root. */
  readonly discriminator: Column | undefined;
}

/** A collection with a table of its own. */
export interface CollectionMapping {
  readonly table: Table;
  readonly owner: SlotMapping;
  readonly position: Column | undefined;
  readonly key: SlotMapping | undefined;
  readonly element: SlotMapping;
}

type AddIndex = (columns: readonly Column[], unique: boolean) => void;

// Longer values exceed what some databases allow in an index.
const LONGEST_KEY_STRING = 255;
const MAX_KEY_CHARACTERS = 600;
const MAX_KEY_COLUMNS = 16;

/** Where the classes of a factory are stored. It is made anew when classes are added. */
export class Mapping {
  readonly tables: Table[] = [];
  /** They are not among `tables`. */
  readonly views: { readonly model: ClassModel; readonly table: Table }[] = [];
  /** The partial and expression indexes, with the columns of their fields. `addTableObjects` gives them SQL. */
  readonly computedIndexes: { readonly index: IndexModel; readonly columns: readonly Column[] }[] = [];
  readonly models: ReadonlySet<ClassModel>;
  readonly hasLeftJoin: boolean;
  readonly #naming: Naming;
  readonly #hierarchies = new Map<ClassModel, Hierarchy>();
  readonly #classTables = new Map<ClassModel, Table>();
  readonly #fields = new Map<FieldModel, SlotMapping>();
  readonly #collections = new Map<CollectionField, CollectionMapping>();
  readonly #users = new Map<Column, FieldModel[]>();
  readonly #derived = new Map<string | object, unknown>();

  constructor(naming: Naming, models: readonly ClassModel[], hasLeftJoin = true) {
    this.#naming = naming;
    this.hasLeftJoin = hasLeftJoin;
    this.models = new Set(models);
    const classes = models.filter((model) => !model.parent).flatMap((root) => this.hierarchy(root).classes);
    for (const model of classes) this.#mapClass(model);
    for (const field of classes.flatMap(ownFields))
      if (isCollection(field) && !field.mappedBy) this.#mapCollection(field);
    for (const table of this.tables) for (const { columns } of table.foreignKeys) table.addIndex(columns, false);
  }

  get dialect(): Naming['dialect'] {
    return this.#naming.dialect;
  }

  hierarchy({ root }: ClassModel): Hierarchy {
    return this.#hierarchies.get(root) ?? this.#mapHierarchy(root);
  }

  /** The table that holds the fields that the class itself declares. */
  tableOf(model: ClassModel): Table {
    return this.#classTables.get(model)!;
  }

  field(field: FieldModel): SlotMapping {
    return this.#fields.get(field)!;
  }

  collection(field: FieldModel): CollectionMapping {
    return this.#collections.get(field as CollectionField)!;
  }

  /** Keeps what was worked out from this mapping. There must be few distinct names. */
  derived<T>(name: string | object, make: () => T): T {
    let made = this.#derived.get(name) as T | undefined;
    if (made === undefined) this.#derived.set(name, (made = make()));
    return made;
  }

  #addTable(name: string, label: string, owner: ClassModel): Table {
    const table = new Table(this.#naming, name, label, owner.view !== undefined, owner.schema);
    const clash = [...this.tables, ...this.views.map((each) => each.table)].find(
      (each) => each.name.toLowerCase() === table.name.toLowerCase(),
    );
    if (clash)
      throw modelError(
        `${clash.label} and ${label} would both be stored in the table ${table.name}. Give one of them the option 'table'.`,
      );
    if (/^tsdo_/i.test(name))
      throw modelError(`${label} cannot be stored in ${name}: names that start with tsdo_ are reserved.`);
    if (owner.view) this.views.push({ model: owner, table });
    else this.tables.push(table);
    return table;
  }

  #mapHierarchy(root: ClassModel): Hierarchy {
    const table = this.#addTable(tableNameOf(root), root.name, root);
    this.#classTables.set(root, table);
    const keyless = isKeyless(root);
    if (root.keyFields.length > 0) {
      table.primaryKey = root.keyFields.flatMap((field) => this.#mapField(field, table).columns);
    } else if (!keyless) {
      const label = `The id of ${root.name}`;
      table.primaryKey = [table.addColumn({ name: 'jdo_id', type: { kind: 'long' }, nullable: false, label })];
    }
    const classes = withSubclasses(root).filter((model) => this.models.has(model));
    const hierarchy = {
      root,
      classes,
      table,
      key: keyless ? this.#mapKeyless(root, table) : keySlot(table.primaryKey),
      keyless,
      version: this.#mapVersion(root, table),
      discriminator:
        classes.length > 1
          ? table.addColumn({
              name: 'jdo_class',
              type: { kind: 'string', length: 255 },
              nullable: true,
              label: `The class of ${root.name}`,
            })
          : undefined,
    };
    this.#hierarchies.set(root, hierarchy);
    return hierarchy;
  }

  #mapKeyless(view: ClassModel, table: Table): SlotMapping {
    const columns = view.fields.filter(isInRow).flatMap((field) => this.#mapField(field, table).columns);
    const sortable = columns.filter(({ type }) => type.kind !== 'json');
    if (sortable.length === 0)
      throw modelError(`The view ${view.name} needs a primaryKey, or a field that is not JSON.`);
    return rowNumberSlot(sortable);
  }

  #mapVersion({ version: { strategy, column, field }, name }: ClassModel, table: Table): Column | undefined {
    if (strategy !== 'number' && strategy !== 'timestamp') return undefined;
    const isNumber = strategy === 'number';
    const added = table.addColumn({
      name: column ?? (field ? ((field.options.column as string | undefined) ?? snakeCase(field.name)) : 'jdo_version'),
      type:
        field && field.type.kind !== 'embedded' && field.type.kind !== 'converted'
          ? field.type
          : { kind: isNumber ? 'long' : 'date' },
      nullable: false,
      label: field?.label ?? `The version of ${name}`,
      default: isNumber ? 1 : 0,
      isVersion: true,
    });
    if (field) this.#fields.set(field, scalarSlot(added));
    return added;
  }

  #mapClass(model: ClassModel): void {
    const { table: rootTable } = this.hierarchy(model);
    let table = rootTable;
    if (model.parent && model.root.options.inheritance === 'joined') {
      table = this.#addTable(tableNameOf(model), model.name, model);
      table.primaryKey = rootTable.primaryKey.map(({ definition }) =>
        table.addColumn({ ...definition, generated: false, generatedByDefault: false, defaultSql: undefined }),
      );
      table.addForeignKey(table.primaryKey, rootTable);
    }
    this.#classTables.set(model, table);
    const { fields: scope, conditions } = model.uniqueScope;
    const addIndex: AddIndex = (columns, unique) =>
      this.#addIndex(
        { model, fields: unique ? scope : [], expressions: [], conditions: unique ? conditions : [], unique },
        columns,
      );
    const fields = ownFields(model).filter(isInRow);
    const slots = fields.map((field) => this.field(field) ?? this.#mapField(field, table));
    if (model.tenant) table.tenantColumns = this.field(model.tenant).columns;
    fields.forEach((field, i) => indexMembers(field, slots[i], addIndex));
    for (const index of indexesOf(model)) this.#addIndex(index);
  }

  /** `members` are the columns of an embedded value's member, which follow those of the index's fields. */
  #addIndex(index: IndexModel, members: readonly Column[] = []): void {
    const { model, fields, expressions, unique, isOneToOne } = index;
    const columns = [...new Set([...fields.flatMap((field) => this.field(field).columns), ...members])];
    const table = columns[0]?.table;
    if (columns.some((column) => column.table !== table)) {
      const labels = new Set([...fields, ...members.map(({ definition }) => definition)].map(({ label }) => label));
      throw modelError(`${[...labels].join(' and ')} are in different tables, so no index can hold both.`);
    }
    const isOfSubclass = isOneToOne && model !== fields[0].owner;
    if (isPlainIndex(index) && !isOfSubclass) return table.addIndex(columns, unique);
    // Only the topmost table tells the classes apart. In another, the managers alone keep the relation one-to-one.
    if (isOfSubclass && table !== this.hierarchy(model).table) return;
    if (this.dialect.ddl.computedIndex) this.computedIndexes.push({ index, columns });
    else if (unique && !isOneToOne) {
      throw modelError(
        `${model.name} has a unique index with a condition or an expression, which this database cannot make (it lacks 'computedIndexes').`,
      );
    } else if (expressions.length === 0) table.addIndex(columns, unique);
  }

  #mapField(field: ValueField | ReferenceField, table: Table): SlotMapping {
    const add: AddColumn = (definition) => {
      const column = table.addColumn(
        field.primaryKey ? { ...definition, type: boundedForKey(definition.type, field.label) } : definition,
        (existing) => mayShareColumn(field, definition, existing, this.#users.get(existing) ?? []),
      );
      this.#users.set(column, [...(this.#users.get(column) ?? []), field]);
      return column;
    };
    const optional = field.owner.parent !== undefined && field.owner.root.options.inheritance !== 'joined';
    const stem = snakeCase(field.name);
    const isReserved = field.kind === 'value' && this.#naming.dialect.reservedColumnNames?.test(stem);
    const mapping = this.#mapSlot(field, isReserved ? `${stem}_` : stem, field.options.column, optional, add);
    this.#fields.set(field, mapping);
    return mapping;
  }

  #mapSlot(
    slot: Slot,
    stem: string,
    given: string | readonly string[] | undefined,
    optional: boolean,
    add: AddColumn,
  ): SlotMapping {
    if (slot.type.kind !== 'object')
      return valueSlot(slot as Slot<ValueType>, { name: [given ?? stem].flat()[0], optional }, add);
    return referenceSlot(
      { label: slot.label, nullable: slot.nullable || optional },
      this.hierarchy(slot.type.model).table,
      stem,
      given,
      add,
    );
  }

  #mapCollection(field: CollectionField): void {
    const { options, label } = field;
    const table = this.#addTable(
      options.table ?? `${tableNameOf(field.owner)}_${snakeCase(field.name)}`,
      label,
      field.owner,
    );
    const add: AddColumn = (definition) => table.addColumn(definition);
    const owner = referenceSlot(
      { label, nullable: false },
      this.hierarchy(field.owner).table,
      'owner',
      options.ownerColumn,
      add,
    );
    const position =
      field.kind === 'list'
        ? add({ name: options.positionColumn ?? 'position', type: { kind: 'int' }, nullable: false, label })
        : undefined;
    const key =
      field.key && this.#mapSlot(field.key, 'map_key', options.keyColumn ?? field.key.options.column, false, add);
    const element = this.#mapSlot(field.element, 'element', options.column ?? field.element.options.column, false, add);
    const identifying = position ? [position] : (key ?? element).columns;
    const primaryKey = [...owner.columns, ...identifying];
    if (position || (identifying.every(canBeInKey) && fitsIndex(primaryKey))) table.primaryKey = primaryKey;
    const addIndex: AddIndex = (columns, unique) => table.addIndex(columns, unique);
    if (key) indexPart(field.key, key, addIndex);
    indexPart(field.element, element, addIndex);
    this.#collections.set(field, { table, owner, position, key, element });
  }
}

function tableNameOf(model: ClassModel): string {
  return model.options.table ?? snakeCase(model.name);
}

function canBeInKey({ type, definition }: Column): boolean {
  return (
    !definition.nullable && !['text', 'json', 'bytes'].includes(type.kind) && (type.length ?? 0) <= LONGEST_KEY_STRING
  );
}

function fitsIndex(columns: readonly Column[]): boolean {
  const characters = columns.reduce((sum, { type }) => sum + (type.length ?? 0), 0);
  return columns.length <= MAX_KEY_COLUMNS && characters <= MAX_KEY_CHARACTERS;
}

/** Gives text and bytes the length that a database needs if it cannot make a key of a column without one. */
function boundedForKey(type: ScalarType, label: string): ScalarType {
  if (type.storedAs === 'native') throw modelError(`${label} is part of the key, so it cannot be a native enum.`);
  return type.kind === 'text' || type.kind === 'bytes' ? { ...type, length: LONGEST_KEY_STRING } : type;
}

/** Adds the indexes that an element, a map key or a member asks for. Those of fields are in their class's model. */
function indexPart(slot: Slot, mapping: SlotMapping, add: AddIndex): void {
  const { unique = false, index } = slot.options;
  if (unique || index) add(mapping.columns, unique);
  indexMembers(slot, mapping, add);
}

function indexMembers({ type }: Slot, { members }: SlotMapping, add: AddIndex): void {
  const inner = type.kind === 'object' ? undefined : unconverted(type);
  if (inner?.kind === 'embedded') inner.members.forEach((member, i) => indexPart(member, members![i], add));
}
