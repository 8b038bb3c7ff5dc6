import { StoredReference, type RowWrite, type StoredObject, type UpsertBatch } from '@tsdo/core';
import { ConstraintError } from '@tsdo/spec';
import { isSubclass, sameStored, storedIdentity } from '@tsdo/spec/spi';
import type { Conflict, Follower } from '../adapter/bulk-dialect.js';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Column } from '../mapping/tables.js';
import { From } from '../read/aliases.js';
import { flattened, keyChunks, matchesOneOf } from '../read/key-lists.js';
import { Parameters } from '../read/parameters.js';
import { select } from '../read/select.js';
import { Selection } from '../read/selection.js';
import type { Context, Undoable } from '../session/context.js';
import { insertRows, RowInsert } from '../write/insert-rows.js';
import { insertObjects, insertSteps, updateObjects } from '../write/objects.js';
import { layoutOf } from '../write/row-layout.js';
import { laterInstant } from './exactness.js';

const keyOrValue = (value: unknown): unknown => (value instanceof StoredReference ? value.key : value);

function identityOf({ on }: UpsertBatch, values: readonly unknown[]): string {
  return storedIdentity(on.map(({ index }) => keyOrValue(values[index]))) as string;
}

export async function upsert(context: Context, given: UpsertBatch, undoable: Undoable): Promise<void> {
  const batch = locksDatabase(context.capabilities) ? given : { ...given, rows: inLockOrder(given) };
  const conflict = conflictFor(context, batch);
  if (!conflict) return upsertByReading(context, batch, undoable);
  const [{ encode }] = insertSteps(context.mapping, batch.model, batch.rows[0]);
  const insert = new RowInsert(conflict.table, conflict.inserted, context.dialect.bulk!.onConflict!(conflict));
  await insertRows(context, insert, batch.rows.map(encode));
}

/** Transactions that write the same rows in the same order cannot deadlock each other. */
function inLockOrder({ on, rows }: UpsertBatch): RowWrite[] {
  const compare = (a: unknown, b: unknown): number => {
    const [x, y] = [storedIdentity(a), storedIdentity(b)] as string[];
    return x < y ? -1 : x > y ? 1 : 0;
  };
  return rows.toSorted((a, b) =>
    on.reduce((order, { index }) => order || compare(a.values[index], b.values[index]), 0),
  );
}

/** The database's own upsert, if it can do the work. It cannot span tables, nor look at a row before it writes. */
function conflictFor({ capabilities, dialect, mapping }: Context, batch: UpsertBatch): Conflict | undefined {
  const { model } = batch;
  if (!capabilities.upsert || !dialect.bulk?.onConflict || model.parent || batch.check || batch.amongUndeleted)
    return undefined;
  const { table, version: column } = mapping.hierarchy(model);
  const wanted = new Set(batch.on.flatMap((field) => mapping.field(field).columns));
  const on = [table.primaryKey, ...table.indexes.filter(({ unique }) => unique).map(({ columns }) => columns)].find(
    (columns) => columns.length === wanted.size && columns.every((each) => wanted.has(each)),
  );
  const isStamped = column && model.version.strategy === 'timestamp';
  const next = isStamped ? laterInstant(dialect, column) : (stored: string) => `${stored} + 1`;
  if (!on || !next) return undefined;
  const [{ insert }] = insertSteps(mapping, model, batch.rows[0]);
  const [update] = layoutOf(mapping, model, table, batch.update);
  const [stamped] = layoutOf(mapping, model, table, batch.stamped);
  const alongside = stamped.map((each): Follower => ({ column: each, next: (_, proposed) => proposed }));
  return {
    table,
    inserted: insert.columns,
    on,
    update,
    followers: column ? [...alongside, { column, next }] : alongside,
  };
}

/** Locks the rows that are there and inserts the others. If another transaction inserts one first, it starts again. */
async function upsertByReading(context: Context, batch: UpsertBatch, undoable: Undoable): Promise<void> {
  const { model, update } = batch;
  let stored = new Map<RowWrite, StoredObject>();
  const tail = context.dialect.bulk?.lockOnConflict;
  const steps = insertSteps(context.mapping, model, batch.rows[0]).map(({ insert: { table, columns }, ...rest }) => ({
    ...rest,
    insert: new RowInsert(table, columns, tail?.(table, columns)),
  }));
  // The read is undone too, as it would give another result where savepoints are made by running statements again.
  const attempt = async (): Promise<void> => {
    stored = await lockStored(context, batch);
    await batch.check?.([...stored.values()]);
    const missing = batch.rows.filter((row) => !stored.has(row));
    if (missing.length > 0) await insertObjects(context, model, missing, steps);
  };
  for (let known = -1; ; known = stored.size) {
    try {
      await undoable(attempt);
      break;
    } catch (error) {
      const isClash = error instanceof ConstraintError && error.code === 'UNIQUE_VIOLATION';
      if (!isClash || stored.size <= known) throw error;
    }
  }
  const rows = [...stored].flatMap(([{ values, nextVersion = 0 }, { key, version = 0, values: old }]) =>
    update.every(({ index }) => sameStored(values[index], keyOrValue(old[index])))
      ? []
      : { key, values, nextVersion: Math.max(nextVersion, version + 1) },
  );
  if (rows.length > 0)
    await updateObjects(context, { model, fields: [...update, ...batch.stamped], raisesVersion: true, rows });
}

async function lockStored(context: Context, batch: UpsertBatch): Promise<Map<RowWrite, StoredObject>> {
  const { capabilities, dialect, mapping } = context;
  const { model, on, update, rows } = batch;
  const objects = new From(mapping).objects(model);
  const selection = new Selection(dialect);
  const read = selection.object(objects, model.root, [...on, ...update]);
  const columns: Column[] = on.flatMap((field) => mapping.field(field).columns);
  const names = columns.map(objects.column);
  const deletedAt = batch.amongUndeleted ? objects.column(mapping.field(model.softDelete!).columns[0]) : undefined;
  const given = new Map(rows.map((row) => [identityOf(batch, row.values), row]));
  const sought = rows.map(({ values }) => on.flatMap((field) => flattened(mapping.field(field), values[field.index])));
  const found = new Map<RowWrite, StoredObject>();
  for (const chunk of keyChunks(capabilities, columns.length, sought)) {
    const parameters = new Parameters(dialect);
    const condition = matchesOneOf(capabilities, parameters, columns, names, chunk);
    const sql = `SELECT ${String(selection)} FROM ${String(objects.from)} WHERE ${condition}${deletedAt ? ` AND ${deletedAt} IS NULL` : ''} ORDER BY ${names.join(', ')}`;
    for (const raw of await select(context, parameters.statement(sql), objects.hierarchy.table, objects)) {
      const object = read(raw)!;
      if (!isSubclass(object.model, model)) {
        const fields = on.map(({ label }) => label).join(' with ');
        const message = `Could not store ${model.name}. ${fields} must be unique, and a ${object.model.name} has the same value.`;
        throw new ConstraintError(message, {
          code: 'UNIQUE_VIOLATION',
          className: model.name,
          fields: on.map(({ name }) => name),
        });
      }
      const row = given.get(identityOf(batch, object.values));
      if (row) found.set(row, object);
    }
  }
  return found;
}
