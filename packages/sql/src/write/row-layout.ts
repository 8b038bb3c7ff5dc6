import type { RowWrite } from '@tsdo/core';
import { UserError, ValidationError } from '@tsdo/spec';
import { isInRow, sameStored, type ClassModel, type FieldModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Table } from '../mapping/tables.js';
import { flattened } from '../read/key-lists.js';

/** Columns to write, and a function that gives a row's stored forms for them. */
type Layout = [columns: Column[], flatten: (row: RowWrite) => unknown[]];

/** The columns that some fields have in one table. The key is written apart. */
export function layoutOf(mapping: Mapping, model: ClassModel, table: Table, fields: readonly FieldModel[]): Layout {
  const isHere = (field: FieldModel): boolean =>
    isInRow(field) && !field.primaryKey && mapping.field(field).columns[0].table === table;
  const columnsOf = (some: readonly FieldModel[]): Column[] => some.flatMap((field) => mapping.field(field).columns);
  const written = fields.filter(isHere);
  const all = [...table.primaryKey, ...columnsOf(model.fields.filter(isHere))];
  if (new Set(all).size < all.length) return sharedLayout(mapping, table, written, model.fields.filter(isHere));
  const slots = written.map((field) => ({ index: field.index, slot: mapping.field(field) }));
  const flatten = ({ values }: RowWrite): unknown[] => {
    const flat: unknown[] = [];
    for (const { index, slot } of slots) slot.flatten(values[index], flat);
    return flat;
  };
  return [columnsOf(written), flatten];
}

/** For a table in which a reference shares a column with the key or another field. They must agree on its value. */
function sharedLayout(
  mapping: Mapping,
  table: Table,
  written: readonly FieldModel[],
  fields: readonly FieldModel[],
): Layout {
  const { primaryKey } = table;
  const columnsOf = (field: FieldModel): readonly Column[] => mapping.field(field).columns;
  const touched = new Set(written.flatMap(columnsOf));
  const involved = fields.filter((field) => columnsOf(field).some((column) => touched.has(column)));
  const columns = [...touched].filter((column) => !primaryKey.includes(column));
  const isOwn = (field: FieldModel, column: Column): boolean =>
    !primaryKey.includes(column) && fields.every((other) => other === field || !columnsOf(other).includes(column));

  const flatten = ({ key, values }: RowWrite): unknown[] => {
    const agreed = new Map<Column, { value: unknown; label: string }>();
    if (key !== undefined) {
      const parts = flattened(mapping.hierarchy(fields[0].owner).key, key);
      primaryKey.forEach((column, i) => agreed.set(column, { value: parts[i], label: column.definition.label }));
    }
    for (const field of involved) {
      const held = values[field.index];
      if (held === undefined) continue;
      // A null in a column of its own makes a reference null, whatever the shared ones hold.
      const sparesShared = held === null && columnsOf(field).some((column) => isOwn(field, column));
      flattened(mapping.field(field), held).forEach((value, i) => {
        const column = columnsOf(field)[i];
        if (sparesShared && !isOwn(field, column)) return;
        const other = agreed.get(column);
        if (other && !sameStored(other.value, value)) {
          throw new ValidationError(
            `${other.label} and ${field.label} share the column ${column.name}, but give it different values. Make them agree.`,
          );
        }
        agreed.set(column, { value, label: field.label });
      });
    }
    const isOpen = (column: Column): boolean =>
      !agreed.has(column) &&
      involved.some((field) => values[field.index] === undefined && columnsOf(field).includes(column));
    const unknown = columns.find(isOpen);
    if (unknown) {
      const labels = involved.map(({ label }) => label).join(' and ');
      throw new UserError(`${labels} share the column ${unknown.name}. Retrieve the object before making one null.`, {
        code: 'INVALID_STATE',
      });
    }
    return columns.map((column) => agreed.get(column)?.value ?? null);
  };
  return [columns, flatten];
}
