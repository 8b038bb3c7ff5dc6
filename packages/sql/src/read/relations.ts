import { targetOf, type CollectionField } from '@tsdo/spec/spi';
import type { CollectionMapping } from '../mapping/mapping.js';
import type { SlotMapping } from '../mapping/slots.js';
import type { Column } from '../mapping/tables.js';
import type { From, ObjectAlias } from './aliases.js';

/** The rows that make up a collection, wherever they are stored. */
export interface CollectionRows {
  readonly owner: SlotMapping;
  readonly element: SlotMapping;
  /** The collection's own table, if the field has one. */
  readonly own: CollectionMapping | undefined;
  /** The elements, where the rows are the elements' own. */
  readonly objects: ObjectAlias | undefined;
  readonly column: (column: Column) => string;
}

/** Makes the rows of a collection the first table of a FROM clause. */
export function collectionRows(from: From, field: CollectionField): CollectionRows {
  const { mapping } = from;
  const { mappedBy } = field;
  if (mappedBy?.kind === 'ref') {
    const objects = from.objects(targetOf(field)!);
    return {
      owner: mapping.field(mappedBy),
      element: objects.hierarchy.key,
      own: undefined,
      objects,
      column: objects.column,
    };
  }
  const link = mapping.collection(mappedBy ?? field);
  const alias = from.table(link.table);
  const [owner, element] = mappedBy ? [link.element, link.owner] : [link.owner, link.element];
  return {
    owner,
    element,
    own: mappedBy ? undefined : link,
    objects: undefined,
    column: (column) => column.expression(alias),
  };
}
