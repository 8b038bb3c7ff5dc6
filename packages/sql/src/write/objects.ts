import type { Key, RowWrite, UpdateBatch } from '@tsdo/core';
import { isInRow, withSuperclasses, type ClassModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Table } from '../mapping/tables.js';
import { flattened } from '../read/key-lists.js';
import type { Context } from '../session/context.js';
import { changeRows } from './change-rows.js';
import { insertRows, insertRowsForKeys } from './insert-rows.js';
import { layoutOf } from './row-layout.js';

/** The tables that hold the rows of an object, topmost first. */
function tablesOf(mapping: Mapping, model: ClassModel): Table[] {
  return [...new Set(withSuperclasses(model).map((each) => mapping.tableOf(each)))];
}

export async function insertObjects(context: Context, model: ClassModel, rows: readonly RowWrite[]): Promise<Key[]> {
  const { mapping } = context;
  const { table: rootTable, key, version, discriminator } = mapping.hierarchy(model);
  const fields = model.fields.filter(
    (field) => isInRow(field) && field !== model.version.field && !mapping.field(field).columns[0].definition.generated,
  );
  const generatesKey = key.columns[0].definition.generated === true;
  let keys = rows.map((row) => row.key!);
  for (const table of tablesOf(mapping, model)) {
    const isRoot = table === rootTable;
    const hasKey = !isRoot || !generatesKey;
    const [fieldColumns, flatten] = layoutOf(mapping, model, table, fields);
    const added = isRoot ? [version, discriminator].filter((column) => column !== undefined) : [];
    const columns = [...fieldColumns, ...(hasKey ? table.primaryKey : []), ...added];
    const encoded = rows.map((row, i) => {
      const values = flatten(hasKey && generatesKey ? { ...row, key: keys[i] } : row);
      if (hasKey) key.flatten(keys[i], values);
      if (isRoot && version) values.push(row.nextVersion);
      if (isRoot && discriminator) values.push(model.name);
      return values.map((value, j) => columns[j].encodeToStore(value));
    });
    if (hasKey) await insertRows(context, table, columns, encoded);
    else keys = (await insertRowsForKeys(context, table, columns, encoded)) as Key[];
  }
  return generatesKey ? keys : [];
}

export async function updateObjects(
  context: Context,
  { model, fields, raisesVersion, rows }: UpdateBatch,
): Promise<number[]> {
  const { mapping } = context;
  const { table: rootTable, key, version } = mapping.hierarchy(model);
  for (const table of tablesOf(mapping, model)) {
    const [columns, flatten] = layoutOf(mapping, model, table, fields);
    const raised = table === rootTable && raisesVersion ? version : undefined;
    if (columns.length === 0 && !raised) continue;
    // A number is counted up by the database, which spares a parameter for each row.
    const isStamped = raised !== undefined && model.version.strategy === 'timestamp';
    const isChecked = raised !== undefined && rows[0].version !== undefined;
    const change = {
      table,
      set: isStamped ? [...columns, raised] : columns,
      counts: isStamped ? undefined : raised,
      match: isChecked ? [...table.primaryKey, raised] : table.primaryKey,
    };
    const values = rows.map((row) => [
      ...flatten(row),
      ...(isStamped ? [row.nextVersion] : []),
      ...flattened(key, row.key),
      ...(isChecked ? [row.version] : []),
    ]);
    const failed = await changeRows(context, change, values);
    if (failed.length > 0) return failed;
  }
  return [];
}

export async function deleteObjects(context: Context, model: ClassModel, rows: readonly RowWrite[]): Promise<number[]> {
  const { table: rootTable, key, version } = context.mapping.hierarchy(model);
  let failed: number[] = [];
  for (const table of tablesOf(context.mapping, model).reverse()) {
    const isChecked = table === rootTable && rows[0].version !== undefined;
    const match = isChecked ? [...table.primaryKey, version!] : table.primaryKey;
    failed = await changeRows(
      context,
      { table, match },
      rows.map((row) => [...flattened(key, row.key), ...(isChecked ? [row.version] : [])]),
    );
  }
  return failed;
}
