import type { SearchModel } from '@tsdo/spec/spi';
import type { SearchIndex } from '../adapter/contract.js';
import type { Mapping } from './mapping.js';
import type { TableObject } from './tables.js';

/** The full-text index that serves a search, unless there is none or it is known to be missing. */
export function indexFor(mapping: Mapping, { fields }: SearchModel): TableObject | undefined {
  const wanted = fields.map((field) => mapping.field(field).columns[0]);
  return wanted[0].table.objects.find(
    ({ kind, columns, liveName }) =>
      kind === 'search' &&
      liveName !== null &&
      columns.length === wanted.length &&
      columns.every((each, i) => each === wanted[i]),
  );
}

export function searchIndexOf({ name, table, columns }: TableObject): SearchIndex {
  return { name, table: table.name, columns: columns.map((column) => column.name), key: table.primaryKey };
}
