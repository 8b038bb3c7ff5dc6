// Writes objects as rows. Which columns a class or a change has, in which tables, is worked out once.
import {
  after,
  inSequence,
  keyFromParts,
  type Eventually,
  type Key,
  type RowWrite,
  type TenantMatch,
  type UpdateBatch,
} from '@tsdo/core';
import { ValidationError } from '@tsdo/spec';
import { isInRow, withSuperclasses, type ClassModel, type FieldModel, type ValueField } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import { recentlyDerived } from '../mapping/recent.js';
import type { Column, Table } from '../mapping/tables.js';
import { tenantColumns } from '../read/tenants.js';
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
  /** The columns of the key that the database fills. */
  readonly generated: readonly Column[];
  readonly encode: (row: RowWrite) => unknown[];
}

/** `omitted` are the fields that are left to the database. */
function planInsert(mapping: Mapping, model: ClassModel, omitted: readonly FieldModel[]): InsertStep[] {
  const { table: rootTable, key, version, discriminator } = mapping.hierarchy(model);
  const columnsOf = (some: readonly FieldModel[]): Column[] => some.flatMap((field) => mapping.field(field).columns);
  const fields = model.fields.filter(
    (field) => isInRow(field) && field !== model.version.field && !omitted.includes(field),
  );
  const omittedKey = omitted.filter(({ primaryKey }) => primaryKey);
  const givenKey = model.keyFields.filter((field) => !omitted.includes(field));
  columnsOf(omitted).forEach(checkIsFilled);
  return tablesOf(mapping, model).map((table) => {
    const isRoot = table === rootTable;
    const generated = isRoot ? columnsOf(omittedKey) : [];
    const [fieldColumns, flatten] = layoutOf(mapping, model, table, fields);
    const added = isRoot ? [version, discriminator].filter((column) => column !== undefined) : [];
    const columns = [...fieldColumns, ...(generated.length > 0 ? columnsOf(givenKey) : table.primaryKey), ...added];
    function encode(row: RowWrite): unknown[] {
      const values = flatten(row);
      if (generated.length === 0) key.flatten(row.key, values);
      else for (const field of givenKey) mapping.field(field).flatten(row.values[field.index], values);
      if (isRoot && version) values.push(row.nextVersion);
      if (isRoot && discriminator) values.push(model.name);
      for (let i = 0; i < values.length; i++) values[i] = columns[i].encodeToStore(values[i]);
      return values;
    }
    return { insert: new RowInsert(table, columns), generated, encode };
  });
}

function checkIsFilled({ live, table, name, definition }: Column): void {
  if (!live || live.nullable || live.generated || live.default !== undefined || table.hasTriggers) return;
  throw new ValidationError(
    `${definition.label} has no value, and its column ${table.name}.${name} has neither a default nor a counter in this database. ` +
      `Give it a value, or the column a default.`,
  );
}

/** One for each table of the class, for rows that leave the same fields to the database as this one. */
export function insertSteps(mapping: Mapping, model: ClassModel, { key, values }: RowWrite): InsertStep[] {
  const omissible = mapping.derived(`omissible ${model.name}`, () =>
    model.fields.filter((field): field is ValueField => {
      const { generated, generatedByDefault } =
        field.kind === 'value' ? mapping.field(field).columns[0].definition : {};
      return !!(generated || generatedByDefault);
    }),
  );
  // An object that is inserted again keeps its key.
  const omitted = omissible.filter((field) =>
    field.generated ? !field.primaryKey || key === undefined : values[field.index] === undefined,
  );
  const plan = (): InsertStep[] => planInsert(mapping, model, omitted);
  if (omitted.length === omissible.length) return mapping.derived(`insert ${model.name}`, plan);
  return recentlyDerived(mapping, `insert ${model.name} ${omitted.map(({ index }) => index).join()}`, plan);
}

export function insertObjects(
  context: Context,
  model: ClassModel,
  rows: readonly RowWrite[],
  steps = insertSteps(context.mapping, model, rows[0]),
): Eventually<Key[]> {
  const { mapping } = context;
  let keys: Key[] = [];
  const write = ({ insert, generated, encode }: InsertStep): Eventually<unknown> => {
    if (generated.length === 0) return insertRows(context, insert, rows.map(encode));
    return insertRowsForKeys(context, insert, generated, rows.map(encode)).then((filled) => {
      const keyOf = ({ values }: RowWrite, i: number): Key => {
        const parts = model.keyFields.map((field) => {
          const position = generated.indexOf(mapping.field(field).columns[0]);
          return position < 0 ? values[field.index] : filled[i][position];
        });
        return keyFromParts(parts.flat());
      };
      keys = rows.map(keyOf);
      rows = rows.map((row, i) => ({ ...row, key: keys[i] }));
    });
  };
  return after(steps.length === 1 ? write(steps[0]) : inSequence(steps, write), () => keys);
}

interface ChangeStep {
  readonly change: RowChange;
  /** `tenant` holds the stored forms that the tenant's columns must have. */
  readonly flatten: (row: RowWrite, tenant: readonly unknown[]) => unknown[];
}

function planUpdate(
  mapping: Mapping,
  { model, fields, raisesVersion, tenant }: UpdateBatch,
  hasVersion: boolean,
): ChangeStep[] {
  const { table: rootTable, key, version } = mapping.hierarchy(model);
  return tablesOf(mapping, model).flatMap((table) => {
    const [columns, flattenFields] = layoutOf(mapping, model, table, fields);
    const raised = table === rootTable && raisesVersion ? version : undefined;
    const [guards] = tenantColumns(mapping, table === rootTable ? tenant : undefined);
    // Where only the table of a subclass changes, the root row is set to what it has, to see that it is the tenant's.
    const isOnlyGuard = columns.length === 0 && !raised;
    if (isOnlyGuard && guards.length === 0) return [];
    // A number is counted up by the database, which spares a parameter for each row.
    const isStamped = raised !== undefined && model.version.strategy === 'timestamp';
    const isChecked = raised !== undefined && hasVersion;
    function flatten(row: RowWrite, ofTenant: readonly unknown[]): unknown[] {
      const values = isOnlyGuard ? [...ofTenant] : flattenFields(row);
      if (isStamped) values.push(row.nextVersion);
      key.flatten(row.key, values);
      if (isChecked) values.push(row.version);
      if (guards.length > 0) values.push(...ofTenant);
      return values;
    }
    const match = [...table.primaryKey, ...(isChecked ? [raised] : []), ...guards];
    const change = isStamped
      ? new RowChange(table, match, [...columns, raised])
      : new RowChange(table, match, isOnlyGuard ? guards : columns, raised);
    return { change, flatten };
  });
}

/** The plans of wider changes are large, and are not kept. */
const MAX_FIELDS_PLANNED = 3;

export function updateObjects(context: Context, batch: UpdateBatch): Eventually<number[]> {
  const { mapping } = context;
  const { model, fields, raisesVersion, rows, tenant } = batch;
  const [, ofTenant] = tenantColumns(mapping, tenant);
  const hasVersion = rows[0].version !== undefined;
  const plan = (): ChangeStep[] => planUpdate(mapping, batch, hasVersion);
  const steps =
    fields.length > MAX_FIELDS_PLANNED
      ? plan()
      : recentlyDerived(
          mapping,
          `update ${model.name} ${fields.map(({ index }) => index).join()} ${+raisesVersion}${+hasVersion}${+!tenant}`,
          plan,
        );
  const writeFrom = (step: number): Eventually<number[]> => {
    const written = changeRows(
      context,
      steps[step].change,
      rows.map((row) => steps[step].flatten(row, ofTenant)),
    );
    if (step === steps.length - 1) return written;
    return after(written, (failed) => (failed.length > 0 ? failed : writeFrom(step + 1)));
  };
  return steps.length > 0 ? writeFrom(0) : [];
}

function planDelete(
  mapping: Mapping,
  model: ClassModel,
  hasVersion: boolean,
  tenant: TenantMatch | undefined,
): ChangeStep[] {
  const { table: rootTable, key, version } = mapping.hierarchy(model);
  return tablesOf(mapping, model)
    .reverse()
    .map((table) => {
      const isChecked = table === rootTable && hasVersion;
      const [guards] = tenantColumns(mapping, table === rootTable ? tenant : undefined);
      function flatten(row: RowWrite, ofTenant: readonly unknown[]): unknown[] {
        const values: unknown[] = [];
        key.flatten(row.key, values);
        if (isChecked) values.push(row.version);
        if (guards.length > 0) values.push(...ofTenant);
        return values;
      }
      return {
        change: new RowChange(table, [...table.primaryKey, ...(isChecked ? [version!] : []), ...guards]),
        flatten,
      };
    });
}

export async function deleteObjects(
  context: Context,
  model: ClassModel,
  rows: readonly RowWrite[],
  tenant?: TenantMatch,
): Promise<number[]> {
  const { mapping } = context;
  const hasVersion = rows[0].version !== undefined;
  const steps = mapping.derived(`delete ${model.name} ${hasVersion} ${!tenant}`, () =>
    planDelete(mapping, model, hasVersion, tenant),
  );
  const [, ofTenant] = tenantColumns(mapping, tenant);
  let failed: number[] = [];
  for (const { change, flatten } of steps)
    failed = await changeRows(
      context,
      change,
      rows.map((row) => flatten(row, ofTenant)),
    );
  return failed;
}
