import { restrict, type CheckedQuery, type FilterCondition, type ParameterUse } from '@tsdo/jdoql';
import { ALL_TENANTS, QueryError, UserError, type ManagerOptions } from '@tsdo/spec';
import {
  describeValue,
  fromStored,
  isSubclass,
  sameStored,
  stateManagerOf,
  toStored,
  type ClassModel,
  type CollectionField,
  type FilterModel,
} from '@tsdo/spec/spi';
import type { Catalog } from '../environment/catalog.js';
import { readKey } from '../identity/keys.js';
import { newObjectId } from '../identity/object-id.js';
import { classOfId, withIdsRead } from '../identity/parameters.js';
import type { Key, TenantMatch } from '../store/store.js';

/** The filters that one read does without. */
export interface Exemptions {
  readonly withDeleted?: boolean;
  readonly without?: readonly string[] | 'all';
  readonly allTenants?: boolean;
}

export const NO_EXEMPTIONS: Exemptions = {};
/** For reads by key, since a reference to a soft-deleted object still loads. */
export const WITH_DELETED: Exemptions = { withDeleted: true };
/** For the reads that keep writes right, to which a hidden row is a row like any other. */
export const TENANT_ONLY: Exemptions = { withDeleted: true, without: 'all' };
/** For SQL queries. */
export const UNFILTERED: Exemptions = { ...TENANT_ONLY, allTenants: true };

/** A query with filters. It serves each manager that has the same conditions for them. */
interface Variant {
  readonly query: CheckedQuery;
  readonly conditions: readonly [filter: FilterModel, isNested: boolean, condition: CheckedQuery | undefined][];
  /** A class that joins the factory may bring filters of its own. */
  readonly classes: object;
}

const MAX_VARIANTS = 16;
const variantsOf = new WeakMap<CheckedQuery, Variant[]>();

/** Decides which objects one manager sees. A filter that lacks a value refuses to be used. */
export class ManagerFilters {
  readonly options: ManagerOptions;
  readonly #catalog: Catalog;
  #tenants: Map<ClassModel, TenantMatch> | undefined;
  #conditions: Map<FilterModel, CheckedQuery> | undefined;
  #values: Map<ParameterUse, unknown> | undefined;

  constructor(catalog: Catalog, options: ManagerOptions) {
    this.#catalog = catalog;
    this.options = options;
  }

  isOn({ kind, name }: FilterModel, { withDeleted, without, allTenants } = NO_EXEMPTIONS): boolean {
    const { options } = this;
    if (kind === 'tenant') return !allTenants && options.tenant !== ALL_TENANTS;
    if (kind === 'softDelete') return !withDeleted && !options.withDeleted;
    return (
      without !== 'all' && !without?.includes(name) && options.filters !== false && options.filters?.[name] !== false
    );
  }

  /** Whether only the store can tell if an object of the class is seen. */
  hasNamed(model: ClassModel, exemptions?: Exemptions): boolean {
    return model.filters.some((each) => each.kind === 'named' && mayApply(each, model) && this.isOn(each, exemptions));
  }

  /** Whether some of the tenant's own objects of the class may be hidden. */
  mayHideOwn(model: ClassModel): boolean {
    return model.filters.some((each) => each.kind !== 'tenant' && mayApply(each, model) && this.isOn(each));
  }

  /** Whether the store may have elements for the collection that this manager does not see. */
  mayHideElements({ owner, element, key }: CollectionField): boolean {
    return [element.type, key?.type].some((type) => {
      if (type?.kind !== 'object' || type.model.filters.length === 0) return false;
      return (
        this.mayHideOwn(type.model) || (!!type.model.tenant && !owner.tenant && this.options.tenant !== ALL_TENANTS)
      );
    });
  }

  /** What the tenant field of a class must hold. Nothing if it has none, or the manager is for all tenants. */
  tenantOf({ root }: ClassModel, exemptions?: Exemptions): TenantMatch | undefined {
    if (!root.tenant || exemptions?.allTenants || this.options.tenant === ALL_TENANTS) return undefined;
    let match = (this.#tenants ??= new Map<ClassModel, TenantMatch>()).get(root);
    if (!match) this.#tenants.set(root, (match = { field: root.tenant, stored: this.#storedTenant(root) }));
    return match;
  }

  /** Whether a row passes the filters that its own values decide: all but the named ones. */
  admits(model: ClassModel, values: readonly unknown[], exemptions = NO_EXEMPTIONS): boolean {
    const { softDelete } = model;
    if (softDelete && values[softDelete.index] != null && !exemptions.withDeleted && !this.options.withDeleted)
      return false;
    const tenant = this.tenantOf(model, exemptions);
    return !tenant || sameStored(tenantIn(model, values), tenant.stored);
  }

  /** Throws if the manager lacks the tenant or the parameters that every object of the class needs. */
  checkUsable(model: ClassModel, exemptions?: Exemptions): void {
    this.tenantOf(model, exemptions);
    for (const filter of model.filters)
      if (filter.kind === 'named' && isSubclass(model, filter.owner)) this.#conditionOf(filter, exemptions);
  }

  /** The query with the filters of all the classes that it reads. `valueOf` gives the parameters that they add. */
  restrict(query: CheckedQuery, exemptions?: Exemptions): CheckedQuery {
    if (query.isRestricted || !readsFiltered(query)) return query;
    const classes = this.#catalog.byName;
    let variants = variantsOf.get(query);
    if (!variants) variantsOf.set(query, (variants = []));
    const known = variants.find((variant) => variant.classes === classes && this.#fits(variant, exemptions));
    if (known) return known.query;

    const conditions: Variant['conditions'][number][] = [];
    const restricted = restrict(query, (filters, isNested) =>
      filters.flatMap((filter): FilterCondition[] => {
        // What a filter means does not depend on the query.
        const condition = this.#conditionOf(filter, isNested ? undefined : exemptions);
        conditions.push([filter, isNested, condition]);
        return condition ? [{ filter, query: condition }] : [];
      }),
    );
    if (variants.push({ query: restricted, conditions, classes }) > MAX_VARIANTS) variants.shift();
    return restricted;
  }

  valueOf(use: ParameterUse): unknown {
    return this.#values!.get(use);
  }

  // The filters are met in the order that `restrict` asked for them, so none is asked for that it would not need.
  #fits({ conditions }: Variant, exemptions: Exemptions | undefined): boolean {
    return conditions.every(
      ([filter, isNested, condition]) => this.#conditionOf(filter, isNested ? undefined : exemptions) === condition,
    );
  }

  #conditionOf(filter: FilterModel, exemptions: Exemptions | undefined): CheckedQuery | undefined {
    if (!this.isOn(filter, exemptions)) return undefined;
    const known = this.#conditions?.get(filter);
    if (known) return known;
    const compiled = this.#catalog.compiledFilter(filter);
    const given =
      filter.kind === 'tenant'
        ? { tenant: this.#tenantArgument(filter.owner) }
        : this.#argumentsOf(filter, compiled.parameters);
    try {
      const [condition, values] = compiled.bind(given, classOfId);
      for (const [use, value] of values) (this.#values ??= new Map()).set(use, withIdsRead(use, value));
      (this.#conditions ??= new Map()).set(filter, condition);
      return condition;
    } catch (cause) {
      if (!(cause instanceof QueryError)) throw cause;
      const message = `The filter '${filter.name}' of ${filter.owner.name} cannot take the values that this manager has. ${cause.message}`;
      throw new UserError(message, { code: 'INVALID_OPTION', cause });
    }
  }

  #argumentsOf({ name, owner }: FilterModel, parameters: readonly string[]): Readonly<Record<string, unknown>> {
    const { filters } = this.options;
    const setting = filters && Object.hasOwn(filters, name) ? filters[name] : undefined;
    const given = typeof setting === 'object' ? setting : {};
    const missing = parameters.find((each) => !Object.hasOwn(given, each) || given[each] === undefined);
    if (missing === undefined) return given;
    throw new UserError(
      `${owner.name} has the filter '${name}', whose parameter '${missing}' has no value. Give the manager ` +
        `{ filters: { ${name}: { ${parameters.join(', ')} } } }, or { filters: { ${name}: false } } to see all objects.`,
      { code: 'NO_FILTER_VALUE' },
    );
  }

  #tenantArgument(root: ClassModel): unknown {
    const { field, stored } = this.tenantOf(root)!;
    return field.kind === 'ref'
      ? newObjectId({ model: field.type.model, key: stored })
      : fromStored(field.type, stored);
  }

  #storedTenant({ name, tenant: field }: ClassModel): Key {
    const { tenant } = this.options;
    if (tenant === undefined) {
      throw new UserError(
        `Each ${name} belongs to a tenant, but this manager has none. Give it one, as in ` +
          `pmf.transaction(…, { tenant }), or { tenant: ALL_TENANTS } to see them all.`,
        { code: 'NO_TENANT' },
      );
    }
    try {
      if (field!.kind === 'ref') return readKey(field!.type.model, idOf(tenant)).key;
      const isWidened = field!.type.kind === 'bigint' && Number.isSafeInteger(tenant);
      return toStored(field!.type, isWidened ? BigInt(tenant as number) : tenant, field!.label) as Key;
    } catch (cause) {
      if (!(cause instanceof UserError)) throw cause;
      const message = `The tenant ${describeValue(tenant)} does not fit ${field!.label}. ${cause.message}`;
      throw new UserError(message, { code: 'INVALID_OPTION', cause });
    }
  }
}

/** The stored form or key in the tenant field, from the values of a row or of a managed object. */
export function tenantIn({ tenant }: ClassModel, values: readonly unknown[]): unknown {
  const value = values[tenant!.index];
  const isHolder = tenant!.kind === 'ref' && typeof value === 'object' && value !== null && 'model' in value;
  return isHolder ? (value as unknown as { key: unknown }).key : value;
}

export function wrongTenant({ name, tenant }: ClassModel): UserError {
  return new UserError(
    `${tenant!.label} cannot name another tenant than that of the manager. Leave it as it is: a new ${name} is given the right one.`,
    { code: 'WRONG_TENANT' },
  );
}

function idOf(tenant: unknown): unknown {
  return (typeof tenant === 'object' && stateManagerOf(tenant!)?.objectId()) || tenant;
}

function mayApply({ owner }: FilterModel, model: ClassModel): boolean {
  return isSubclass(model, owner) || isSubclass(owner, model);
}

function readsFiltered({ reads }: CheckedQuery): boolean {
  for (const { filters } of reads) if (filters.length > 0) return true;
  return false;
}
