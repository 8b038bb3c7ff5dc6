import {
  isCollection,
  isInRow,
  isKeyless,
  modelError,
  ownFields,
  unconverted,
  uniqueGroups,
  withSubclasses,
  type ClassModel,
  type CollectionField,
  type FieldModel,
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

// Longer values exceed what some databases allow in an index.
const LONGEST_KEY_STRING = 255;
const MAX_KEY_CHARACTERS = 600;
const MAX_KEY_COLUMNS = 16;

/** Where the classes of a factory are stored. It is made anew when classes are added. */
export class Mapping {
  readonly tables: Table[] = [];
  /** They are not among `tables`. */
  readonly views: { readonly model: ClassModel; readonly table: Table }[] = [];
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

  #addTable(name: string, label: string, view?: ClassModel): Table {
    const table = new Table(this.#naming, name, label, view !== undefined);
    const clash = [...this.tables, ...this.views.map((each) => each.table)].find(
      (each) => each.name.toLowerCase() === table.name.toLowerCase(),
    );
    if (clash)
      throw modelError(
        `${clash.label} and ${label} would both be stored in the table ${table.name}. Give one of them the option 'table'.`,
      );
    if (/^tsdo_/i.test(name))
      throw modelError(`${label} cannot be stored in ${name}: names that start with tsdo_ are reserved.`);
    if (view) this.views.push({ model: view, table });
    else this.tables.push(table);
    return table;
  }

  #mapHierarchy(root: ClassModel): Hierarchy {
    const table = this.#addTable(tableNameOf(root), root.name, root.view && root);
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
      table = this.#addTable(tableNameOf(model), model.name);
      table.primaryKey = rootTable.primaryKey.map(({ definition }) =>
        table.addColumn({ ...definition, generated: false }),
      );
      table.addForeignKey(table.primaryKey, rootTable);
    }
    this.#classTables.set(model, table);
    for (const field of ownFields(model).filter(isInRow))
      indexMembers(field, this.field(field) ?? this.#mapField(field, table));
    for (const [groups, unique] of [[uniqueGroups(model), true] as const, [model.indexes, false] as const]) {
      for (const group of groups) {
        const columns = group.flatMap((field) => this.field(field).columns);
        if (columns.some((column) => column.table !== columns[0].table)) {
          throw modelError(
            `${group.map(({ label }) => label).join(' and ')} are in different tables, so no index can hold both.`,
          );
        }
        columns[0].table.addIndex([...new Set(columns)], unique);
      }
    }
  }

  #mapField(field: ValueField | ReferenceField, table: Table): SlotMapping {
    const add: AddColumn = (definition) => {
      const column = table.addColumn(
        field.primaryKey ? { ...definition, type: boundedForKey(definition.type) } : definition,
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
    const table = this.#addTable(options.table ?? `${tableNameOf(field.owner)}_${snakeCase(field.name)}`, label);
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
    if (key) indexPart(field.key, key);
    indexPart(field.element, element);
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
function boundedForKey(type: ScalarType): ScalarType {
  return type.kind === 'text' || type.kind === 'bytes' ? { ...type, length: LONGEST_KEY_STRING } : type;
}

/** Adds the indexes that an element, a map key or a member asks for. Those of fields are in their class's model. */
function indexPart(slot: Slot, mapping: SlotMapping): void {
  const { unique = false, index } = slot.options;
  if (unique || index) mapping.columns[0].table.addIndex(mapping.columns, unique);
  indexMembers(slot, mapping);
}

function indexMembers({ type }: Slot, { members }: SlotMapping): void {
  const inner = type.kind === 'object' ? undefined : unconverted(type);
  if (inner?.kind === 'embedded') inner.members.forEach((member, i) => indexPart(member, members![i]));
}
