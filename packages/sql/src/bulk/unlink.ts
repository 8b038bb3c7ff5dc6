// Takes deleted objects out of the collections that store a many-to-many relation with them.
import type { StoredObject } from '@tsdo/core';
import type { CollectionField } from '@tsdo/spec/spi';
import type { CollectionMapping } from '../mapping/mapping.js';
import type { Column } from '../mapping/tables.js';
import { allEqual, From } from '../read/aliases.js';
import { nextVersion } from './column-values.js';
import type { RowLists } from './lists.js';
import type { ColumnValue, RowList } from './row-list.js';
import type { Statements } from './statements.js';

const named = (columns: readonly Column[], alias: string): string[] => columns.map((each) => each.expression(alias));

/** Raises the versions of the collections' owners, and returns the held ones as they were. */
export async function unlink(
  statements: Statements,
  lists: RowLists,
  field: CollectionField,
  deleted: RowList,
): Promise<StoredObject[]> {
  const { mapping } = statements.context;
  const collection = mapping.collection(field);
  const { table, owner, element, position } = collection;
  const from = new From(mapping);
  const objects = from.objects(field.owner);
  const links = from.nested();
  const alias = links.table(table);
  const values = nextVersion(statements, objects);
  const owners = lists.create(objects.hierarchy.key.columns, values);
  for (const isDeleted of deleted.conditions(element.columns, named(element.columns, alias))) {
    const linked = `SELECT ${named(owner.columns, alias).join(', ')} FROM ${String(links)} WHERE ${isDeleted}`;
    const conditions = [`(${objects.key.join(', ')}) IN (${linked})`];
    await owners.add({ from, conditions, key: objects.key, values, locked: objects });
  }
  const changed = await statements.lockHeld(field.owner, () => lists.objectsIn(owners, field.owner));
  if (values.length > 0) await owners.writeValues(objects.hierarchy.table);
  await deleted.delete(element.columns);
  if (position) await closeGaps(statements, lists, collection, owners);
  await owners.discard();
  return changed;
}

/** Numbers the elements of lists anew. They pass through negative positions, as the key is checked row by row. */
async function closeGaps(
  { context }: Statements,
  lists: RowLists,
  { table, owner, position }: CollectionMapping,
  owners: RowList,
): Promise<void> {
  const column = position!;
  const from = new From(context.mapping);
  const alias = from.table(table);
  const earlier = from.nested();
  const other = earlier.table(table);
  const isEarlier = `${allEqual(named(owner.columns, other), named(owner.columns, alias))} AND ${column.expression(other)} < ${column.expression(alias)}`;
  const sql = `(SELECT -1 - COUNT(*) FROM ${String(earlier)} WHERE ${isEarlier})`;
  const select: ColumnValue['select'] = (selection) => {
    const at = selection.add(sql, column.type);
    return (row) => Number(row[at]);
  };
  const values = [{ column, sql, select }];
  const moved = lists.create(table.primaryKey, values);
  for (const isOwned of owners.conditions(owner.columns, named(owner.columns, alias)))
    await moved.add({ from, conditions: [isOwned], key: named(table.primaryKey, alias), values });
  await moved.writeValues(table);
  await moved.discard();
  await owners.update(owner.columns, [[column, `-1 - ${column.expression(table.sql)}`]]);
}
