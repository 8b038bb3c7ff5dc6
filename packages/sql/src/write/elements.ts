import type { CollectionWrite, Key } from '@tsdo/core';
import { ConstraintError, OptimisticConflictError } from '@tsdo/spec';
import type { CollectionField } from '@tsdo/spec/spi';
import type { CollectionMapping } from '../mapping/mapping.js';
import type { Column } from '../mapping/tables.js';
import { flattened, keyChunks, matchesOneOf } from '../read/key-lists.js';
import { Parameters } from '../read/parameters.js';
import type { Context } from '../session/context.js';
import type { Row } from './chunks.js';
import { insertRows, RowInsert } from './insert-rows.js';
import { listLengths } from './list-lengths.js';

const named = (columns: readonly Column[]): string[] => columns.map((column) => column.expression());

export async function removeElements(
  context: Context,
  field: CollectionField,
  writes: readonly CollectionWrite[],
): Promise<void> {
  const collection = context.mapping.collection(field);
  const { table, owner, position } = collection;
  const emptied = writes
    .filter(({ change }) => change.kind === 'replace')
    .map((write) => flattened(owner, write.owner));
  await deleteMatching(context, owner.columns, emptied);
  await deleteEntries(context, collection, writes, 'removed');
  for (const { owner: key, change } of writes) {
    if (change.kind !== 'splice') continue;
    const { start, removed } = change;
    await forOwner(
      context,
      collection,
      key,
      (isOwner, at) =>
        `DELETE FROM ${table.sql} WHERE ${isOwner} AND ${position!.sql} >= ${at(start)} AND ${position!.sql} < ${at(start + removed)}`,
    );
  }
}

export async function addElements(
  context: Context,
  field: CollectionField,
  writes: readonly CollectionWrite[],
): Promise<void> {
  const collection = context.mapping.collection(field);
  const { table, owner, position, key, element } = collection;
  // A set that was not loaded may hold an added element already.
  if (field.kind === 'set') await deleteEntries(context, collection, writes, 'added');
  const appends = writes.filter(({ change }) => change.kind === 'append');
  const lengths = await listLengths(
    context,
    collection,
    appends.map((write) => write.owner),
  );
  let appended = 0;
  const columns = [...owner.columns, ...(position ? [position] : []), ...(key?.columns ?? []), ...element.columns];
  const rows: Row[] = [];
  for (const { owner: ownerKey, change } of writes) {
    if (change.kind === 'splice' && change.kept > 0)
      await shift(
        context,
        collection,
        ownerKey,
        change.start + change.removed,
        change.elements.length - change.removed,
      );
    let next = change.kind === 'splice' ? change.start : change.kind === 'append' ? lengths[appended++] : 0;
    for (const entry of change.kind === 'edit' ? change.added : change.elements) {
      const values = flattened(owner, ownerKey);
      if (position) values.push(next++);
      key?.flatten((entry as unknown[])[0], values);
      element.flatten(key ? (entry as unknown[])[1] : entry, values);
      rows.push(values.map((value, i) => columns[i].encodeToStore(value)));
    }
  }
  if (rows.length === 0) return;
  const insert = context.mapping.derived(`insert ${field.label}`, () => new RowInsert(table, columns));
  try {
    await insertRows(context, insert, rows);
  } catch (error) {
    // A table that TSDO did not make may have unique indexes of its own, or take two values for the same.
    throw !table.isForeign && (appends.length > 0 || context.hasSnapshot) ? asConflict(field, error) : error;
  }
}

function deleteEntries(
  context: Context,
  { owner, key, element }: CollectionMapping,
  writes: readonly CollectionWrite[],
  which: 'added' | 'removed',
): Promise<void> {
  const slot = key ?? element;
  const rows = writes.flatMap(({ owner: ownerKey, change }) =>
    change.kind === 'edit'
      ? change[which].map((each) => [...flattened(owner, ownerKey), ...flattened(slot, each)])
      : [],
  );
  return deleteMatching(context, [...owner.columns, ...slot.columns], rows);
}

async function deleteMatching(
  { capabilities, dialect, execute }: Context,
  columns: readonly Column[],
  rows: readonly Row[],
): Promise<void> {
  const { table } = columns[0];
  for (const chunk of keyChunks(capabilities, columns.length, rows)) {
    const parameters = new Parameters(dialect);
    const condition = matchesOneOf(capabilities, parameters, columns, named(columns), chunk);
    await execute(...parameters.statement(`DELETE FROM ${table.sql} WHERE ${condition}`), { action: 'store', table });
  }
}

/**
 * The rows were checked to be free just before, so one that is taken is the work of a transaction that this one cannot
 * see. It is a conflict, which a retry resolves.
 */
function asConflict(field: CollectionField, error: unknown): unknown {
  if (!(error instanceof ConstraintError && error.code === 'UNIQUE_VIOLATION')) return error;
  const message = `Another transaction has added to ${field.label} meanwhile. Run this one again.`;
  return new OptimisticConflictError(message, [], { cause: error });
}

/** Moves the elements from a position on. They pass through negative positions, as the key is checked row by row. */
async function shift(
  context: Context,
  collection: CollectionMapping,
  owner: Key,
  from: number,
  by: number,
): Promise<void> {
  if (by === 0) return;
  const update = `UPDATE ${collection.table.sql} SET`;
  const position = collection.position!.sql;
  await forOwner(
    context,
    collection,
    owner,
    (isOwner, at) =>
      `${update} ${position} = ${at(-1 - by)} - ${position} WHERE ${isOwner} AND ${position} >= ${at(from)}`,
  );
  await forOwner(
    context,
    collection,
    owner,
    (isOwner) => `${update} ${position} = -1 - ${position} WHERE ${isOwner} AND ${position} < 0`,
  );
}

async function forOwner(
  { capabilities, dialect, execute }: Context,
  { table, owner, position }: CollectionMapping,
  key: Key,
  sql: (isOwner: string, at: (position: number) => string) => string,
): Promise<void> {
  const parameters = new Parameters(dialect);
  const isOwner = matchesOneOf(capabilities, parameters, owner.columns, named(owner.columns), [flattened(owner, key)]);
  await execute(...parameters.statement(sql(isOwner, (value) => parameters.like(position!, value))), {
    action: 'store',
    table,
  });
}
