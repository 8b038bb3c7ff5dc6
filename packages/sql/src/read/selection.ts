import { StoredReference, type Key, type StoredObject } from '@tsdo/core';
import { DataStoreError } from '@tsdo/spec';
import {
  isCollection,
  isSubclass,
  type ClassModel,
  type FieldModel,
  type ReferenceField,
  type ScalarType,
  type ValueField,
} from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import type { Hierarchy } from '../mapping/mapping.js';
import type { RowReader, SlotMapping } from '../mapping/slots.js';
import type { Column } from '../mapping/tables.js';
import { allEqual, type From, type ObjectAlias } from './aliases.js';

/** A select list, and the functions that read its rows. */
export class Selection {
  readonly #dialect: Dialect;
  readonly #positions = new Map<string, number>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** Selects an expression unless it is selected already, and gives its position. */
  add(expression: string, type: ScalarType): number {
    const read = this.#dialect.types[type.kind].read?.(expression) ?? expression;
    if (!this.#positions.has(read)) this.#positions.set(read, this.#positions.size);
    return this.#positions.get(read)!;
  }

  slot(slot: SlotMapping, expressionOf: (column: Column) => string): RowReader {
    return slot.reader((column) => this.add(expressionOf(column), column.type));
  }

  /** Selects the default fetch group and `lazyFields` of instances of `model`. A row without a key gives null. */
  object(
    alias: ObjectAlias,
    model: ClassModel,
    lazyFields: readonly FieldModel[] = [],
  ): RowReader<StoredObject | null> {
    const { hierarchy } = alias;
    const readKey = (alias.readKey = this.slot(hierarchy.key, alias.column));
    const { version } = hierarchy;
    const versionAt = version ? this.add(alias.column(version), version.type) : -1;
    const readClass = this.#class(hierarchy, alias.column);
    const readers = new Map<FieldModel, RowReader>();
    const layouts = new Map<ClassModel, (RowReader | undefined)[]>();
    for (const each of hierarchy.classes.filter((cls) => isSubclass(cls, model))) {
      const layout = each.fields.map((field) => {
        if (isCollection(field) || (field.lazy && !lazyFields.includes(field))) return undefined;
        if (!readers.has(field)) readers.set(field, this.#field(alias, field));
        return readers.get(field);
      });
      layouts.set(each, layout);
    }
    const ownLayout = layouts.get(model);
    return (row) => {
      const key = readKey(row) as Key | null;
      if (key === null) return null;
      const cls = readClass ? readClass(row) : model;
      const layout = cls === model ? ownLayout : layouts.get(cls);
      if (!layout) throw new DataStoreError(`A stored ${cls.name} is where a ${model.name} should be.`);
      const values = new Array<unknown>(layout.length);
      for (let i = 0; i < layout.length; i++) values[i] = layout[i]?.(row);
      return { model: cls, key, version: (version?.decode(row[versionAt]) as number | null) ?? undefined, values };
    };
  }

  get expressions(): string[] {
    return [...this.#positions.keys()];
  }

  toString(): string {
    return this.expressions.join(', ');
  }

  #field(alias: ObjectAlias, field: ValueField | ReferenceField): RowReader {
    const { mapping } = alias.from;
    if (field.kind === 'value') return this.slot(mapping.field(field), alias.column);
    const target = mapping.hierarchy(field.type.model);
    const ofTarget = (column: Column): string => targetColumn(alias, field, column);
    const readKey = field.mappedBy ? this.slot(target.key, ofTarget) : this.#targetKey(alias, field);
    // A hollow object must be of the right class, so that is read with the reference. So for those that its key holds.
    const readClass = field.type.model.subclasses.length > 0 ? this.#class(target, ofTarget) : undefined;
    const readInKey = this.#inKey(alias.from, target.root, () =>
      field.mappedBy ? target.key.columns.map(ofTarget) : mapping.field(field).columns.map(alias.column),
    );
    if (!readClass && readInKey.length === 0) return readKey;
    return (row) => {
      const key = readKey(row) as Key | null;
      if (key === null) return null;
      return new StoredReference(
        readClass?.(row) ?? field.type.model,
        key,
        readInKey.map((read) => read(row)),
      );
    };
  }

  /** An existing schema may match keys without case or padding. An object goes by the spelling in its own row. */
  #targetKey(alias: ObjectAlias, field: ReferenceField): RowReader {
    const { mapping } = alias.from;
    const { key } = mapping.hierarchy(field.type.model);
    const readOwn = this.slot(mapping.field(field), alias.column);
    if (!key.columns.some(({ live }) => live?.comparesLoosely)) return readOwn;
    const readTheirs = this.slot(key, (column) => targetColumn(alias, field, column));
    return (row) => readTheirs(row) ?? readOwn(row);
  }

  /** Reads those references in a key of `root` whose classes have subclasses. `expressions` gives the key's parts. */
  #inKey(from: From, root: ClassModel, expressions: () => string[]): RowReader<StoredReference>[] {
    let end = 0;
    return root.keyFields.flatMap((field) => {
      const start = end;
      end += field.kind === 'ref' ? field.type.model.keyParts.length : 1;
      if (field.kind !== 'ref') return [];
      const { model } = field.type;
      const parts = (): string[] => expressions().slice(start, start + model.keyParts.length);
      const deeper = this.#inKey(from, model.root, parts);
      const hierarchy = from.mapping.hierarchy(model);
      if (model.subclasses.length === 0 || !hierarchy.discriminator) return deeper;
      const readClass = this.#class(hierarchy, (column) =>
        columnWhere(from, model, column, ({ key }) => allEqual(key, parts())),
      )!;
      const readKey = this.slot(hierarchy.key, (column) => parts()[hierarchy.key.columns.indexOf(column)]);
      return [...deeper, (row) => new StoredReference(readClass(row), readKey(row) as Key)];
    });
  }

  #class(
    { discriminator, classes, root }: Hierarchy,
    expressionOf: (column: Column) => string,
  ): RowReader<ClassModel> | undefined {
    if (!discriminator) return undefined;
    const position = this.add(expressionOf(discriminator), discriminator.type);
    const byName = new Map(classes.map((model) => [model.name, model]));
    return (row) => {
      const name = row[position] as string | null;
      const model = name === null ? root : byName.get(name);
      if (model) return model;
      throw new DataStoreError(
        `A stored ${root.name} is of the class '${name}', which is not declared. Import that class before opening the factory.`,
      );
    };
  }
}

/** A subquery for one column of the object that a reference holds. */
export function targetColumn(owner: ObjectAlias, field: ReferenceField, column: Column): string {
  const { mapping } = owner.from;
  return columnWhere(owner.from, field.type.model, column, (target) =>
    field.mappedBy
      ? [
          allEqual(mapping.field(field.mappedBy).columns.map(target.column), owner.key),
          ...classTests(target, field.mappedBy, field.type.model),
        ].join(' AND ')
      : allEqual(target.key, mapping.field(field).columns.map(owner.column)),
  );
}

/** The field that stores a relation may be inherited, so that objects of other classes than `model` have it too. */
function classTests(target: ObjectAlias, storing: FieldModel, model: ClassModel): string[] {
  const { dialect } = target.from.mapping;
  // Select lists are kept without parameters. A literal also lets a partial index serve.
  const literals = { like: (column: Column, name: unknown) => dialect.ddl.literal(column.encode(name), column.type) };
  return isSubclass(storing.owner, model) ? [] : [target.isInstance(model, true, literals) ?? []].flat();
}

function columnWhere(
  outer: From,
  model: ClassModel,
  column: Column,
  conditionOn: (target: ObjectAlias) => string,
): string {
  const from = outer.nested();
  const target = from.objects(model);
  const condition = conditionOn(target);
  return `(SELECT ${target.column(column)} FROM ${String(from)} WHERE ${condition})`;
}
