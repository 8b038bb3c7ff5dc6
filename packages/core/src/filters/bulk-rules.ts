// What filters mean for writes that go straight to the store.
import type { CheckedQuery } from '@tsdo/jdoql';
import { UserError } from '@tsdo/spec';
import {
  indexesOf,
  targetOf,
  withSubclasses,
  withSuperclasses,
  type ClassModel,
  type FieldModel,
  type IndexModel,
} from '@tsdo/spec/spi';
import { wrongTenant, type ManagerFilters } from './manager-filters.js';

/** Refuses an update or a delete that could reach the objects of another tenant, though its candidates are the own. */
export function checkStaysInTenant(filters: ManagerFilters, { candidate, writes, assignments }: CheckedQuery): void {
  if (assignments.some(({ field }) => field === candidate.tenant) && filters.tenantOf(candidate))
    throw wrongTenant(candidate);
  if (writes !== 'delete') return;
  const reached = new Set([candidate]);
  for (const model of reached) {
    for (const field of withSubclasses(model).flatMap(({ fields }) => fields)) {
      if (field.kind === 'value' || !(field.dependent || (field.mappedBy && field.mappedBy.kind !== 'ref'))) continue;
      const target = targetOf(field)!;
      if (field.dependent) reached.add(target);
      if (model.tenant || !filters.tenantOf(target)) continue;
      throw new UserError(
        `A query cannot delete ${candidate.name} for one tenant, as ${field.label} leads to the objects of all. ` +
          `Use deletePersistentAll(), or { tenant: ALL_TENANTS }.`,
        { code: 'WRONG_TENANT' },
      );
    }
  }
}

/** The unique indexes that an upsert can go by: on whole fields, and with no condition but that of soft deletes. */
export function identifyingIndexes(model: ClassModel): IndexModel[] {
  return withSuperclasses(model)
    .flatMap(indexesOf)
    .filter(({ unique, expressions }) => unique && expressions.length === 0)
    .filter(({ conditions }) => conditions.every((each) => model.uniqueScope.conditions.includes(each)));
}

/** Whether soft-deleted objects may repeat the values of these identifying fields. */
export function isUniqueAmongUndeleted(model: ClassModel, on: readonly FieldModel[]): boolean {
  const isOn = (fields: readonly FieldModel[]): boolean =>
    fields.length === on.length && fields.every((field) => on.includes(field));
  return (
    !isOn(model.keyFields) &&
    identifyingIndexes(model).every(({ fields, conditions }) => !isOn(fields) || conditions.length > 0)
  );
}
