// The steps for a table's computed indexes and checks. Those that are part of its definition are left to the rebuild.
import type { Dialect, LiveObject, Reversible } from '../adapter/contract.js';
import type { TableObject } from '../mapping/tables.js';
import { isInline, objectStatements } from '../schema/ddl.js';
import type { Plan } from './plan.js';
import type { TableChanges } from './table-changes.js';

export const addingObject = ({ label }: TableObject): string => `Add the ${label}.`;
export const droppingObject = ({ match }: TableChanges, { kind, name }: LiveObject): string =>
  `Drop the ${kind === 'check' ? 'check' : 'index'} ${name} of ${match.name}.`;

export const leftOversOf = ({ dropWithTable = [] }: Reversible): readonly string[] => dropWithTable;

/** Whether an index or trigger is one of the objects, or serves one, whose name it then starts with. */
export function isPartOf(objects: readonly LiveObject[], name: string): boolean {
  return objects.some((object) => name === object.name || (object.kind === 'search' && name.startsWith(object.name)));
}

export function dropObjects(plan: Plan, dialect: Dialect, changes: TableChanges): void {
  for (const object of changes.droppedObjects)
    if (!isInline(dialect, object)) plan.add(droppingObject(changes, object), object.drop, object.create);
}

export function addObjects(plan: Plan, dialect: Dialect, changes: TableChanges): void {
  for (const object of changes.addedObjects) {
    if (object.kind === 'check') countBreaches(plan, dialect, changes, object);
    if (isInline(dialect, object)) continue;
    const { create, drop } = objectStatements(dialect, object);
    plan.add(addingObject(object), create, drop);
  }
}

/** The rows can be tested beforehand only if the migration leaves the check's columns as they are. */
function countBreaches(plan: Plan, dialect: Dialect, changes: TableChanges, check: TableObject): void {
  let isTestable = true;
  const { condition } = check.write((column) => {
    isTestable &&= changes.kept.has(column) && !changes.changed.has(column);
    return changes.sqlNow(column);
  });
  if (!isTestable) return;
  const { name } = changes.match;
  plan.checks.up.push({
    kind: 'obstacle',
    counts: `rows of ${name} that break the ${check.label}. Change them first`,
    sql: `SELECT COUNT(*) FROM ${dialect.quote(name)} WHERE NOT (${condition})`,
  });
}
