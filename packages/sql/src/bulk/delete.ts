import type { StoredObject, WriteResult } from '@tsdo/core';
import {
  isCollection,
  isSubclass,
  targetOf,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type RelationField,
} from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Table } from '../mapping/tables.js';
import { From } from '../read/aliases.js';
import { whereAll } from '../read/select.js';
import { RowLists } from './lists.js';
import type { RowList } from './row-list.js';
import { TargetFrom, type Statements } from './statements.js';
import { unlink } from './unlink.js';

/** The objects to delete, by their root class. */
type Doomed = Map<ClassModel, RowList>;

export async function deleteByQuery(statements: Statements): Promise<WriteResult> {
  return (await deleteInPlace(statements)) ?? deleteListed(statements);
}

/** The fields that objects of a hierarchy can have. */
function fieldsOf(mapping: Mapping, root: ClassModel): FieldModel[] {
  return [...new Set(mapping.hierarchy(root).classes.flatMap(({ fields }) => fields))];
}

function tablesOf(mapping: Mapping, root: ClassModel): Table[] {
  return [...new Set(mapping.hierarchy(root).classes.map((model) => mapping.tableOf(model)))];
}

const isDependent = (field: FieldModel): field is RelationField => field.kind !== 'value' && field.dependent;
const hasLinks = (field: FieldModel): field is CollectionField => isCollection(field) && field.mappedBy?.kind !== 'ref';

/** Deletes with one statement, or does nothing if one cannot do it. */
async function deleteInPlace(statements: Statements): Promise<WriteResult | undefined> {
  const { mapping } = statements.context;
  const { query, range } = statements.request;
  const { root } = query.candidate;
  const [table, ...others] = tablesOf(mapping, root);
  if (range || statements.holdsMany || others.length > 0 || table.foreignKeys.some(({ target }) => target === table))
    return undefined;
  if (fieldsOf(mapping, root).some((field) => isDependent(field) || hasLinks(field))) return undefined;
  const from = new TargetFrom(mapping, table);
  const { conditions } = statements.candidates(from);
  if (from.needsList(query)) return undefined;
  const deleted = await statements.lockHeldCandidates();
  const count = await statements.run(`DELETE FROM ${table.sql}${whereAll(conditions)}`, { action: 'delete', table });
  return { count, roots: new Set([root]), changed: [], deleted };
}

async function deleteListed(statements: Statements): Promise<WriteResult> {
  const { mapping } = statements.context;
  const lists = new RowLists(statements);
  const candidates = await lists.ofCandidates();
  const count = candidates.size;
  const doomed = await withDependents(statements, lists, candidates);
  const roots = new Set(doomed.keys());
  const [changed, deleted]: StoredObject[][][] = [[], []];
  for (const [root, list] of doomed) {
    deleted.push(await statements.lockHeld(root, () => lists.objectsIn(list, root)));
    for (const field of fieldsOf(mapping, root).filter(hasLinks)) {
      const target = targetOf(field);
      if (target) roots.add(target.root);
      if (field.mappedBy) changed.push(await unlink(statements, lists, field.mappedBy as CollectionField, list));
      else await list.delete(mapping.collection(field).owner.columns);
    }
  }
  await deleteRows(mapping, doomed);
  for (const list of doomed.values()) await list.discard();
  return { count, roots, changed: changed.flat(), deleted: deleted.flat() };
}

/** Follows dependent fields level by level, until a level has nothing new. */
async function withDependents(statements: Statements, lists: RowLists, candidates: RowList): Promise<Doomed> {
  const { mapping } = statements.context;
  const doomed: Doomed = new Map();
  const pending: Doomed = new Map([[statements.request.query.candidate.root, candidates]]);
  for (const [root, level] of pending) {
    pending.delete(root);
    if (level.size > 0) await doomed.get(root)?.absorb(level);
    for (const field of level.size > 0 ? fieldsOf(mapping, root).filter(isDependent) : []) {
      const target = targetOf(field)!.root;
      if (!pending.has(target)) pending.set(target, lists.create(mapping.hierarchy(target).key.columns));
      await addDependents(statements, field, level, pending.get(target)!);
    }
    if (level.size > 0 && !doomed.has(root)) doomed.set(root, level);
    else await level.discard();
  }
  return doomed;
}

async function addDependents(
  statements: Statements,
  field: RelationField,
  owners: RowList,
  into: RowList,
): Promise<void> {
  const { context, parameters } = statements;
  const { mapping } = context;
  const from = new From(mapping);
  const storing = field.mappedBy ?? field;
  let sides: (readonly Column[])[];
  let sqlOf: (column: Column) => string;
  let isHolder: string | undefined;
  const objects = storing.kind === 'ref' ? from.objects(storing.owner) : undefined;
  if (objects) {
    sides = [objects.hierarchy.key.columns, mapping.field(storing).columns];
    sqlOf = objects.column;
    // Subclasses that share a table may share the column too.
    const narrowest = field.mappedBy && isSubclass(targetOf(field)!, storing.owner) ? targetOf(field)! : storing.owner;
    isHolder = objects.isInstance(narrowest, true, parameters);
  } else {
    const { table, owner, element } = mapping.collection(storing);
    const alias = from.table(table);
    sides = [owner.columns, element.columns];
    sqlOf = (column) => column.expression(alias);
  }
  const [own, theirs] = field.mappedBy ? sides.reverse() : sides;
  const key = theirs.map(sqlOf);
  const isPresent = key.map((sql) => `${sql} IS NOT NULL`);
  // The lock keeps a dependent from moving to another owner before it is deleted.
  for (const isOwned of owners.conditions(own, own.map(sqlOf)))
    await into.add({ from, conditions: [isOwned, isHolder, ...isPresent], key, locked: objects });
}

/** Deletes each table's rows before those that they refer to. A cycle is broken by setting references to null. */
async function deleteRows(mapping: Mapping, doomed: Doomed): Promise<void> {
  const left = new Map([...doomed].flatMap(([root, list]) => tablesOf(mapping, root).map((table) => [table, list])));
  const referencesTo = (target: Table): (readonly Column[])[] =>
    [...left.keys()].flatMap(({ foreignKeys }) =>
      foreignKeys.flatMap((key) => (key.target === target ? [key.columns] : [])),
    );
  const isNullable = ({ definition }: Column): boolean => definition.nullable;
  while (left.size > 0) {
    const tables = [...left.keys()];
    const table =
      tables.find((each) => referencesTo(each).length === 0) ??
      tables.find((each) =>
        referencesTo(each).every((columns) => columns[0].table === each || columns.some(isNullable)),
      ) ??
      tables[0];
    for (const columns of referencesTo(table)) {
      const holder = columns[0].table;
      const nulls = columns.filter(isNullable).map((column) => [column, 'NULL'] as const);
      if (nulls.length > 0) await left.get(holder)!.update(holder.primaryKey, nulls);
    }
    await left.get(table)!.delete(table.primaryKey);
    left.delete(table);
  }
}
