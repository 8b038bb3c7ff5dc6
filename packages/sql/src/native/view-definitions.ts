import { QueryError } from '@tsdo/spec';
import { modelError, type ClassModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Table } from '../mapping/tables.js';
import { MacroText } from './macros.js';

/**
 * The SELECT that defines each view on a database, or `undefined` for one that the model only says exists. A view
 * comes after those that it reads.
 */
export function viewSelects(mapping: Mapping, databaseName: string): Map<Table, string | undefined> {
  const selects = new Map<Table, string | undefined>();
  const add = ({ model, table }: Mapping['views'][number], readers: readonly Table[]): void => {
    if (selects.has(table)) return;
    if (readers.includes(table)) throw modelError(`The view ${model.name} is defined in terms of itself.`);
    const definition = definitionOf(mapping, model, databaseName);
    for (const view of mapping.views) if (definition?.tables.includes(view.table)) add(view, [...readers, table]);
    selects.set(table, definition && String(definition).trim().replace(/;$/, ''));
  };
  for (const view of mapping.views) add(view, []);
  return selects;
}

function definitionOf(mapping: Mapping, model: ClassModel, databaseName: string): MacroText | undefined {
  const { definitions } = model.view!;
  if (definitions.size === 0) return undefined;
  const text = definitions.get(databaseName) ?? definitions.get('default');
  if (text === undefined)
    throw modelError(`The view ${model.name} has no SELECT for '${databaseName}', and no default.`);
  try {
    return new MacroText(mapping, text, model);
  } catch (cause) {
    throw cause instanceof QueryError
      ? modelError(`The SELECT of the view ${model.name} is wrong. ${cause.message}`, cause)
      : cause;
  }
}
