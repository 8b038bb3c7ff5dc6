// Triggers and cascades are no part of a model, but a flush has to reckon with them.
import type { SideEffects } from '@tsdo/core';
import { withSuperclasses, type ClassModel } from '@tsdo/spec/spi';
import type { Table } from '../mapping/tables.js';
import type { Database, Execute } from '../session/database.js';
import type { Inspection } from './inspection.js';

/** Sets `Table.hasTriggers` and `Table.cascades`. Returns nothing if no table does anything by itself. */
export async function findSideEffects(
  { introspector }: Database,
  execute: Execute,
  { mapping, matches }: Inspection,
): Promise<SideEffects | undefined> {
  const found = [...matches.values()].filter(({ table }) => !table.isView);
  if (found.length === 0) return undefined;
  const details = await introspector.describeDetails(
    execute,
    found.map(({ name }) => name),
  );
  const rewriting = new Set<Table>();
  for (const { table, name, live } of found) {
    const { triggers = [], foreignKeys = [], hasRules = false } = details.get(name) ?? {};
    table.hasTriggers = triggers.length > 0 || hasRules;
    table.cascades = foreignKeys.some(({ onDelete }) => onDelete === 'CASCADE');
    if (table.hasTriggers || live.columns.some(({ changesOnUpdate }) => changesOnUpdate)) rewriting.add(table);
  }
  const hasAnyTrigger = found.some(({ table }) => table.hasTriggers);
  if (rewriting.size === 0 && !found.some(({ table }) => table.cascades)) return undefined;
  const classesWhere = (test: (table: Table) => boolean): ((model: ClassModel) => boolean) => {
    const passes = (model: ClassModel): boolean => withSuperclasses(model).some((each) => test(mapping.tableOf(each)));
    const classes = new Set([...mapping.models].filter(passes));
    return (model) => classes.has(model);
  };
  return {
    hasTriggers: classesWhere((table) => table.hasTriggers),
    mayBeDeleted: classesWhere((table) => hasAnyTrigger || table.cascades),
    rewritesRows: classesWhere((table) => rewriting.has(table)),
  };
}
