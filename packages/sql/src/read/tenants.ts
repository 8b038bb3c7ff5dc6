import type { TenantMatch } from '@tsdo/core';
import type { Mapping } from '../mapping/mapping.js';
import type { Column } from '../mapping/tables.js';
import type { ObjectAlias } from './aliases.js';
import { flattened } from './key-lists.js';
import type { Parameters } from './parameters.js';

/** The columns that hold the tenant, which are in the root table, and the stored forms that they must have. */
export function tenantColumns(mapping: Mapping, tenant: TenantMatch | undefined): [readonly Column[], unknown[]] {
  const slot = tenant && mapping.field(tenant.field);
  return slot ? [slot.columns, flattened(slot, tenant.stored)] : [[], []];
}

/** The conditions that objects belong to a tenant. None without one. */
export function ofTenant(
  parameters: Parameters,
  objects: ObjectAlias | undefined,
  tenant: TenantMatch | undefined,
): string[] {
  if (!tenant) return [];
  const [columns, values] = tenantColumns(objects!.from.mapping, tenant);
  return columns.map((column, i) => parameters.equalTo(objects!.column(column), column, values[i]));
}
