// Writes objects as rows. Which columns a class or a change has, in which tables, is worked out once.
import { after, inSequence, type Eventually, type Key, type RowWrite, type UpdateBatch } from '@tsdo/core';
import { isInRow, withSuperclasses, type ClassModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import { recentlyDerived } from '../mapping/recent.js';
import type { Table } from '../mapping/tables.js';
import type { Context } from '../session/context.js';
import { changeRows } from './change-rows.js';
import { insertRows, insertRowsForKeys, RowInsert } from './insert-rows.js';
import { RowChange } from './row-change.js';
import { layoutOf } from './row-layout.js';

/** The tables that hold the rows of an object, the root first. */
function tablesOf(mapping: Mapping, model: ClassModel): Table[] {
  return [...new Set(withSuperclasses(model).map((each) => mapping.tableOf(each)))];
}

interface InsertStep {
  readonly insert: RowInsert;
  readonly generatesKey: boolean;
  readonly encode: (row: RowWrite) => unknown[];
}

function planInsert(mapping: Mapping, model: ClassModel): InsertStep[] {
  const { table: rootTable, key, version, discriminator } = mapping.hierarchy(model);
  const fields = model.fields.filter(
    (field) => isInRow(field) && field !== model.version.field && !mapping.field(field).columns[0].definition.generated,
  );
  return tablesOf(mapping, model).map((table) => {
    const isRoot = table === rootTable;
    const generatesKey = isRoot && key.columns[0].definition.generated === true;
    const [fieldColumns, flatten] = layoutOf(mapping, model, table, fields);
    const added = isRoot ? [version, discriminator].filter((column) => column !== undefined) : [];
    const columns = [...fieldColumns, ...(generatesKey ? [] : table.primaryKey), ...added];
    function encode(row: RowWrite): unknown[] {
      const values = flatten(row);
      if (!generatesKey) key.flatten(row.key, values);
      if (isRoot && version) values.push(row.nextVersion);
      if (isRoot && discriminator) values.push(model.name);
      for (let i = 0; i < values.length; i++) values[i] = columns[i].encodeToStore(values[i]);
      return values;
    }
    return { insert: new RowInsert(table, columns), generatesKey, encode };
  });
}

export function insertObjects(context: Context, model: ClassModel, rows: readonly RowWrite[]): Eventually<Key[]> {
  const { mapping } = context;
  const steps = mapping.derived(`insert ${model.name}`, () => planInsert(mapping, model));
  let keys: Key[] = [];
  const write = ({ insert, generatesKey, encode }: InsertStep): Eventually<unknown> => {
    if (!generatesKey) return insertRows(context, insert, rows.map(encode));
    return insertRowsForKeys(context, insert, rows.map(encode)).then((generated) => {
      keys = generated as Key[];
      rows = rows.map((row, i) => ({ ...row, key: keys[i] }));
    });
  };
  return after(steps.length === 1 ? write(steps[0]) : inSequence(steps, write), () => keys);
}

interface ChangeStep {
  readonly change: RowChange;
  readonly flatten: (row: RowWrite) => unknown[];
}

function planUpdate(
  mapping: Mapping,
  { model, fields, raisesVersion }: UpdateBatch,
  hasVersion: boolean,
): ChangeStep[] {
  const { table: rootTable, key, version } = mapping.hierarchy(model);
  return tablesOf(mapping, model).flatMap((table) => {
    const [columns, flattenFields] = layoutOf(mapping, model, table, fields);
    const raised = table === rootTable && raisesVersion ? version : undefined;
    if (columns.length === 0 && !raised) return [];
    // A number is counted up by the database, which spares a parameter for each row.
    const isStamped = raised !== undefined && model.version.strategy === 'timestamp';
    const isChecked = raised !== undefined && hasVersion;
    function flatten(row: RowWrite): unknown[] {
      const values = flattenFields(row);
      if (isStamped) values.push(row.nextVersion);
      key.flatten(row.key, values);
      if (isChecked) values.push(row.version);
      return values;
    }
    const match = isChecked ? [...table.primaryKey, raised] : table.primaryKey;
    const change = isStamped
      ? new RowChange(table, match, [...columns, raised])
      : new RowChange(table, match, columns, raised);
    return { change, flatten };
  });
}

/** The plans of wider changes are large, and are not kept. */
const MAX_FIELDS_PLANNED = 3;

export function updateObjects(context: Context, batch: UpdateBatch): Eventually<number[]> {
  const { mapping } = context;
  const { model, fields, raisesVersion, rows } = batch;
  const hasVersion = rows[0].version !== undefined;
  const plan = (): ChangeStep[] => planUpdate(mapping, batch, hasVersion);
  const steps =
    fields.length > MAX_FIELDS_PLANNED
      ? plan()
      : recentlyDerived(
          mapping,
          `update ${model.name} ${fields.map(({ index }) => index).join()} ${+raisesVersion}${+hasVersion}`,
          plan,
        );
  const writeFrom = (step: number): Eventually<number[]> => {
    const written = changeRows(context, steps[step].change, rows.map(steps[step].flatten));
    if (step === steps.length - 1) return written;
    return after(written, (failed) => (failed.length > 0 ? failed : writeFrom(step + 1)));
  };
  return steps.length > 0 ? writeFrom(0) : [];
}

function planDelete(mapping: Mapping, model: ClassModel, hasVersion: boolean): ChangeStep[] {
  const { table: rootTable, key, version } = mapping.hierarchy(model);
  return tablesOf(mapping, model)
    .reverse()
    .map((table) => {
      const isChecked = table === rootTable && hasVersion;
      function flatten(row: RowWrite): unknown[] {
        const values: unknown[] = [];
        key.flatten(row.key, values);
        if (isChecked) values.push(row.version);
        return values;
      }
      return { change: new RowChange(table, isChecked ? [...table.primaryKey, version!] : table.primaryKey), flatten };
    });
}

export async function deleteObjects(context: Context, model: ClassModel, rows: readonly RowWrite[]): Promise<number[]> {
  const { mapping } = context;
  const hasVersion = rows[0].version !== undefined;
  const steps = mapping.derived(`delete ${model.name} ${hasVersion}`, () => planDelete(mapping, model, hasVersion));
  let failed: number[] = [];
  for (const { change, flatten } of steps) failed = await changeRows(context, change, rows.map(flatten));
  return failed;
}
