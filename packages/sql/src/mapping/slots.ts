// How one field, member or element is laid out in columns.
import { keyFromParts } from '@tsdo/core';
import {
  isGeneratedByDefault,
  modelError,
  storedDefault,
  unconverted,
  type EmbeddedType,
  type Slot,
  type ValueType,
} from '@tsdo/spec/spi';
import { snakeCase } from './names.js';
import type { Column, ColumnDefinition, Table } from './tables.js';

export type RowReader<T = unknown> = (row: readonly unknown[]) => T;

export interface SlotMapping {
  readonly columns: readonly Column[];
  /** For an embedded value: its members, in their order. */
  readonly members?: readonly SlotMapping[];
  /** The column that is null exactly when the whole value is. */
  readonly witness: Column | undefined;
  /** Appends the stored form for each column. */
  flatten(stored: unknown, into: unknown[]): void;
  /** `positionOf` tells where a column is in the rows that will be read. */
  reader(positionOf: (column: Column) => number): RowReader;
}

export type AddColumn = (definition: ColumnDefinition) => Column;

let lastRowNumber = 0;

export function scalarSlot(column: Column): SlotMapping {
  return {
    columns: [column],
    witness: column,
    flatten: (stored, into) => void into.push(stored),
    reader(positionOf) {
      const position = positionOf(column);
      const { decode } = column;
      return (row) => decode(row[position]);
    },
  };
}

/** A key: that of the table's own object, or of one that it refers to. */
export function keySlot(columns: readonly Column[]): SlotMapping {
  if (columns.length === 1) return scalarSlot(columns[0]);
  return {
    columns,
    witness: columns.find(({ definition }) => definition.nullable) ?? columns[0],
    flatten: (key, into) => columns.forEach((_, i) => into.push(key === null ? null : (key as unknown[])[i])),
    reader(positionOf) {
      const positions = columns.map(positionOf);
      return (row) => {
        const parts = columns.map((column, i) => column.decode(row[positions[i]]));
        return parts.includes(null) ? null : keyFromParts(parts);
      };
    },
  };
}

/** A view without a key. Its rows are told apart by nothing but being read, so each gets a number of its own. */
export function rowNumberSlot(columns: readonly Column[]): SlotMapping {
  return { ...keySlot(columns), reader: () => () => ++lastRowNumber };
}

/** Where a value goes. */
export interface Placement {
  /** The column, or for an embedded value the prefix of its columns. */
  readonly name: string;
  /** The columns that the model states for members, by their paths such as `geo.lat`. */
  readonly memberColumns?: Readonly<Record<string, string>>;
  /** Makes the columns nullable even if the slot is not, as those of a subclass in a shared table are. */
  readonly optional: boolean;
}

export function valueSlot(slot: Slot<ValueType>, placement: Placement, add: AddColumn): SlotMapping {
  const type = unconverted(slot.type);
  const nullable = placement.optional || slot.nullable;
  if (type.kind === 'embedded') return embeddedSlot(slot, type, { ...placement, optional: nullable }, add);
  const { label, options } = slot;
  const { defaultSql } = options;
  const generated = options.generated === true && type.kind !== 'uuid';
  return scalarSlot(
    add({
      name: placement.name,
      type,
      nullable,
      label,
      generated,
      generatedByDefault: isGeneratedByDefault(options) && (type.kind !== 'uuid' || defaultSql !== undefined),
      defaultSql: typeof defaultSql === 'string' ? { default: defaultSql } : defaultSql,
      default: storedDefault(slot),
      statesLength: options.length !== undefined,
    }),
  );
}

function embeddedSlot(slot: Slot<ValueType>, type: EmbeddedType, placement: Placement, add: AddColumn): SlotMapping {
  const { name: prefix, optional: nullable } = placement;
  const stated = Object.entries({ ...slot.options.columns, ...placement.memberColumns });
  const members = type.members.map((member) => {
    const name =
      stated.find(([path]) => path === member.name)?.[1] ??
      `${prefix}_${(member.options.column as string | undefined) ?? snakeCase(member.name)}`;
    const deeper = stated
      .filter(([path]) => path.startsWith(`${member.name}.`))
      .map(([path, column]) => [path.slice(member.name.length + 1), column] as const);
    return valueSlot(member, { name, optional: nullable, memberColumns: Object.fromEntries(deeper) }, add);
  });
  // Rows that were there before a column with a default was added have that default, so such a column proves least.
  const witnesses = members.flatMap(({ witness }, i) => (type.members[i].nullable ? [] : (witness ?? [])));
  const required = witnesses.find(({ definition }) => definition.default === undefined) ?? witnesses[0];
  // Where every member may be null, only a column of its own tells null from a value full of nulls.
  const presence =
    slot.nullable && !required
      ? add({ name: prefix, type: { kind: 'boolean' }, nullable, label: slot.label })
      : undefined;
  const witness: Column | undefined = presence ?? required;
  return {
    columns: [...members.flatMap(({ columns }) => columns), ...(presence ? [presence] : [])],
    members,
    witness,
    flatten(stored, into) {
      members.forEach((member, i) => member.flatten(stored === null ? null : (stored as unknown[])[i], into));
      if (presence) into.push(stored === null ? null : true);
    },
    reader(positionOf) {
      const readers = members.map((member) => member.reader(positionOf));
      const position = slot.nullable ? positionOf(witness) : -1;
      return (row) => (position >= 0 && row[position] === null ? null : readers.map((read) => read(row)));
    },
  };
}

/** The columns that refer to a row of `target`. `given` holds the names that the model states. */
export function referenceSlot(
  { label, nullable }: Pick<Slot, 'label' | 'nullable'>,
  target: Table,
  stem: string,
  given: string | readonly string[] | undefined,
  add: AddColumn,
): SlotMapping {
  const key = target.primaryKey;
  const names =
    given === undefined ? key.map(({ name }) => `${stem}_${key.length === 1 ? 'id' : name}`) : [given].flat();
  if (names.length !== key.length) {
    throw modelError(`${label} names ${names.length} columns, but the key of ${target.label} has ${key.length}.`);
  }
  const columns = key.map(({ definition }, i) => add({ name: names[i], type: definition.type, nullable, label }));
  columns[0].table.addForeignKey(columns, target);
  return keySlot(columns);
}
