// Reads the result of an SQL query as objects. Values that the query computed never get into a managed object.
import type { Key, NativeResult, StoredObject } from '@tsdo/core';
import { QueryError } from '@tsdo/spec';
import { withSubclasses, withSuperclasses, type ClassModel } from '@tsdo/spec/spi';
import type { Result } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Column } from '../mapping/tables.js';
import { From, ObjectAlias } from '../read/aliases.js';
import { Selection } from '../read/selection.js';
import type { SqlContext } from '../session/context.js';
import { itemsByColumn } from './select-list.js';
import type { NativeStatement } from './statement.js';

/** Far from the aliases that people choose, which the subqueries of a select list must not hide. */
const FIRST_ALIAS = 9000;
const REGROUPS = /^(distinct|group|union|intersect|except|minus)$/;

export interface WholeObjects {
  /** The SQL for the tokens of the select list. */
  readonly replaced: ReadonlyMap<number, string>;
  read(rows: readonly unknown[][]): NativeResult;
}

/** Where `{this.*}` is all that is selected, and one table holds the objects, it can select them as TSDO would. */
export function wholeObjects(
  { dialect, mapping }: SqlContext,
  { items, tokens, text }: NativeStatement,
  model: ClassModel,
): WholeObjects | undefined {
  const hierarchy = mapping.hierarchy(model);
  const [item] = items;
  if (items.length !== 1 || !item.macro?.isStar || item.macro.table !== hierarchy.table) return undefined;
  const name = text.outerNameOf(hierarchy.table, item.end - 1);
  if (!name || tokens.some(({ keyword, depth }) => depth <= tokens[item.start].depth && REGROUPS.test(keyword)))
    return undefined;
  const from = new From(mapping, { next: FIRST_ALIAS });
  const selection = new Selection(dialect);
  const read = selection.object(new ObjectAlias(from, hierarchy, name), model.root);
  if (String(from) !== '') return undefined;
  // Without names of their own, the columns could be taken for those that ORDER BY means.
  const list = selection.expressions.map((expression, i) => `${expression} AS tsdo_${i}`).join(', ');
  return {
    replaced: new Map(Array.from({ length: item.end - item.start }, (_, i) => [item.start + i, i === 0 ? list : ''])),
    read: (rows) => ({ objects: rows.flatMap((row) => read(row) ?? []) }),
  };
}

/** For any other select list: the keys in it, or for a view without a key the objects themselves. */
export function objectsByName(
  mapping: Mapping,
  { items }: NativeStatement,
  model: ClassModel,
  result: Result,
): NativeResult {
  const { key, keyless } = mapping.hierarchy(model);
  const names = (result.columns?.() ?? []).map((name) => name.toLowerCase());
  const named = itemsByColumn(items, names.length).map((item) => item?.macro?.column);
  const tables = [...withSuperclasses(model), ...withSubclasses(model)].map((each) => mapping.tableOf(each));
  const positionOf = (column: Column): number => {
    const stated = named.findIndex((each) => each?.name === column.name && tables.includes(each.table));
    const found =
      stated >= 0 ? [stated] : [...names.keys()].filter((i) => !named[i] && names[i] === column.name.toLowerCase());
    if (found.length === 1) return found[0];
    const fault = found.length === 0 ? 'has no column' : 'has several columns named';
    throw new QueryError(`The result ${fault} ${column.name}, which its ${model.name} objects need. Select {this.*}.`);
  };
  const readKey = key.reader(positionOf);
  if (!keyless) return { keys: result.rows.map(readKey).filter((each) => each !== null) as Key[] };
  const readers = model.fields.map((field) => mapping.field(field).reader(positionOf));
  const objectOf = (row: unknown[]): StoredObject => ({
    model,
    key: readKey(row) as Key,
    version: undefined,
    values: readers.map((read) => read(row)),
  });
  return { objects: result.rows.map(objectOf) };
}
