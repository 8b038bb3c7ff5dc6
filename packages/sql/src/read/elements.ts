import type { ElementTenants, Key, StoredElement } from '@tsdo/core';
import { targetOf, type CollectionField, type Slot } from '@tsdo/spec/spi';
import { scalarSlot, type RowReader, type SlotMapping } from '../mapping/slots.js';
import type { Context } from '../session/context.js';
import { From, type ObjectAlias } from './aliases.js';
import { flattened, keyChunks, matchesOneOf } from './key-lists.js';
import { orderKey } from './ordering.js';
import { Parameters } from './parameters.js';
import { collectionRows } from './relations.js';
import { select, whereAll } from './select.js';
import { Selection } from './selection.js';
import { ofTenant, tenantColumns } from './tenants.js';

export async function fetchElements(
  context: Context,
  field: CollectionField,
  owners: readonly Key[],
  lock: boolean,
  tenants: ElementTenants = {},
): Promise<StoredElement[]> {
  const { capabilities, dialect, mapping } = context;
  const { head, order, owner, ownerColumns, ownerRow, objects, read } = mapping.derived(
    `elements ${field.label} ${!tenants.owner}`,
    () => elementSelect(context, field, tenants.owner !== undefined),
  );
  const elements: StoredElement[] = [];
  // The classes of the elements and the tenant take parameters too.
  const [{ length: forTenant }] = tenantColumns(mapping, tenants.owner ?? tenants.element);
  const room = {
    ...capabilities,
    maxParameters: capabilities.maxParameters - (objects?.hierarchy.classes.length ?? 0) - forTenant,
  };
  for (const chunk of keyChunks(
    room,
    ownerColumns.length,
    owners.map((key) => flattened(owner, key)),
  )) {
    const parameters = new Parameters(dialect);
    const where = whereAll([
      matchesOneOf(capabilities, parameters, owner.columns, ownerColumns, chunk),
      field.mappedBy && objects!.isInstance(targetOf(field)!, true, parameters),
      ...ofTenant(parameters, ownerRow, tenants.owner),
      ...ofTenant(parameters, objects, tenants.element),
    ]);
    const locked = lock && !field.element.nullable ? objects : undefined;
    const rows = await select(context, parameters.statement(`${head}${where}${order}`), owner.columns[0].table, locked);
    for (const row of rows) elements.push(read(row));
  }
  return elements;
}

interface ElementSelect {
  readonly head: string;
  readonly order: string;
  readonly owner: SlotMapping;
  readonly ownerColumns: readonly string[];
  readonly ownerRow: ObjectAlias | undefined;
  readonly objects: ObjectAlias | undefined;
  readonly read: RowReader<StoredElement>;
}

function elementSelect({ dialect, mapping }: Context, field: CollectionField, joinsOwner: boolean): ElementSelect {
  const from = new From(mapping);
  const selection = new Selection(dialect);
  const rows = collectionRows(from, field);
  const { owner, own, column } = rows;
  const joined = ({ type, nullable }: Slot, slot: SlotMapping): ObjectAlias | undefined =>
    type.kind === 'object'
      ? from.objects(type.model, { kind: nullable ? 'LEFT JOIN' : 'JOIN', key: slot.columns.map(column) })
      : undefined;
  const reader = ({ type }: Slot, slot: SlotMapping, alias: ObjectAlias | undefined): RowReader =>
    type.kind === 'object' ? selection.object(alias!, type.model) : selection.slot(slot, column);

  const objects = rows.objects ?? joined(field.element, rows.element);
  const readElement = reader(field.element, rows.element, objects);
  const readKey = field.key && reader(field.key, own!.key!, joined(field.key, own!.key!));
  const readPosition = own?.position && (selection.slot(scalarSlot(own.position), column) as RowReader<number>);
  const ownerColumns = owner.columns.map(column);
  // An existing schema may match text without case, so only the owner's own row spells its key as the manager does.
  const hasTextKey = owner.columns.some(({ type }) => type.kind === 'string' || type.kind === 'text');
  const ownerRow =
    hasTextKey || joinsOwner ? from.objects(field.owner, { kind: 'JOIN', key: ownerColumns }) : undefined;
  const readOwner = ownerRow ? selection.slot(ownerRow.hierarchy.key, ownerRow.column) : selection.slot(owner, column);

  const terms = field.orderBy.map(({ field: sorted, descending }) => {
    const [by] = mapping.field(sorted).columns;
    const nulls = by.definition.nullable ? (descending ? 'first' : 'last') : undefined;
    return dialect.query.orderBy(orderKey(dialect, objects!.column(by), by.type), descending, nulls);
  });
  terms.push(...(own ? own.table.primaryKey.map(column) : objects!.key));
  return {
    head: `SELECT ${String(selection)} FROM ${String(from)}`,
    order: terms.length > 0 ? ` ORDER BY ${terms.join(', ')}` : '',
    owner,
    ownerColumns,
    ownerRow,
    objects,
    read: (row) => ({
      owner: readOwner(row) as Key,
      key: readKey?.(row),
      element: readElement(row),
      position: readPosition?.(row),
    }),
  };
}
