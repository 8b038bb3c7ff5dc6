import type { PersistenceManager } from '@tsdo/spec';
import { fromStored, sameStored, stateManagerOf, toStored, type ClassModel } from '@tsdo/spec/spi';
import { identityOfId, newObjectId } from '../identity/object-id.js';
import { wrongTenant, type ManagerFilters } from './manager-filters.js';

interface Work {
  readonly filters: ManagerFilters;
  readonly manager: PersistenceManager;
}

/** The value for the tenant field of a new object. The `''` or 0 that a class starts the field with says nothing. */
export function tenantFor({ filters, manager }: Work, model: ClassModel, given: unknown): unknown {
  const tenant = filters.tenantOf(model);
  if (!tenant) return given;
  const { field, stored } = tenant;
  if (field.kind === 'value') {
    if (given && !sameStored(toStored(field.type, given, field.label), stored)) throw wrongTenant(model);
    return fromStored(field.type, stored);
  }
  const id = given instanceof field.type.model.class && stateManagerOf(given)?.objectId();
  if (id && !sameStored(identityOfId(id).key, stored)) throw wrongTenant(model);
  return given ?? manager.getReference(field.type.model.class, newObjectId({ model: field.type.model, key: stored }));
}

/** The same for a plain object of fields. */
export function withTenant<Row extends Readonly<Record<string, unknown>>>(
  work: Work,
  model: ClassModel,
  row: Row,
): Row {
  const name = model.tenant?.name;
  return name === undefined ? row : { ...row, [name]: tenantFor(work, model, row[name]) };
}
