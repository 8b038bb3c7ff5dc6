// Resolves the class options `tenant`, `softDelete` and `filters`.
import { modelError } from '../declaration/declaration-rules.js';
import {
  unconverted,
  type ClassModel,
  type FilterModel,
  type ReferenceField,
  type UniqueScope,
  type ValueField,
} from './model.js';
import { rowFieldNamed } from './resolve-relations.js';

const TENANT_KINDS = ['string', 'text', 'uuid', 'enum', 'int', 'long', 'bigint', 'boolean'];

export function resolveTenant(root: ClassModel): ValueField | ReferenceField | undefined {
  const field = fieldOfOption(root, 'tenant');
  if (field?.kind === 'value' && (field.generated || !TENANT_KINDS.includes(unconverted(field.type).kind))) {
    throw modelError(
      `${field.label} cannot hold the tenant. Use a reference, or a string, UUID, enum or whole number that is not generated.`,
    );
  }
  return field;
}

export function resolveSoftDelete(root: ClassModel): ValueField | undefined {
  const field = fieldOfOption(root, 'softDelete');
  if (!field || (field.kind === 'value' && field.type.kind === 'date' && field.nullable && !field.generated))
    return field;
  throw modelError(`${field.label} cannot mark deleted objects. Declare it as field.date({ nullable: true }).`);
}

function fieldOfOption(root: ClassModel, option: 'tenant' | 'softDelete'): ValueField | ReferenceField | undefined {
  const name = root.options[option];
  const field = name === undefined ? undefined : rowFieldNamed(root, name, `The option '${option}' of ${root.name}`);
  if (field?.lazy) throw modelError(`${field.label} cannot be lazy, as the option '${option}' names it.`);
  return field;
}

/** Unique values may repeat in other tenants, and among soft-deleted objects. */
export function uniqueScopeOf({ tenant, softDelete }: ClassModel): UniqueScope {
  return { fields: tenant ? [tenant] : [], conditions: softDelete ? [`this.${softDelete.name} == null`] : [] };
}

/** The filters that a class itself declares. */
export function ownFilters(owner: ClassModel): FilterModel[] {
  const filters = Object.entries(owner.options.filters ?? {}).map(([name, text]): FilterModel => ({
    kind: 'named',
    owner,
    name,
    text,
  }));
  const { tenant, softDelete } = owner;
  if (owner.parent) return filters;
  if (softDelete)
    filters.unshift({ kind: 'softDelete', owner, name: 'softDelete', text: `this.${softDelete.name} == null` });
  if (tenant) {
    const value = tenant.kind === 'ref' ? `JDOHelper.getObjectId(this.${tenant.name})` : `this.${tenant.name}`;
    filters.unshift({ kind: 'tenant', owner, name: 'tenant', text: `${value} == :tenant` });
  }
  return filters;
}
