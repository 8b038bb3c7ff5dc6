// The options that say which objects a manager sees.
import { ALL_TENANTS, UserError, type FilterSettings, type ManagerOptions } from '@tsdo/spec';
import { allDeclarations, didYouMean, rule, stateManagerOf, type OptionRules } from '@tsdo/spec/spi';
import { IdentityHolder } from '../identity/keys.js';

export const MANAGER_OPTIONS: OptionRules = {
  tenant: {
    expected: 'the value or key of a tenant, or ALL_TENANTS',
    // An empty header or a failed look-up must not pass for a tenant.
    accepts: (value) =>
      typeof value === 'symbol'
        ? value === ALL_TENANTS
        : value !== null && value !== '' && typeof value !== 'function' && !(value instanceof Promise),
  },
  filters: {
    expected: 'false, or an object that gives each filter its parameters or false',
    accepts: (value) =>
      value === false ||
      (rule.object.accepts(value) &&
        !(value instanceof Promise) &&
        Object.values(value as object).every(
          (each) => each === undefined || rule.boolean.accepts(each) || rule.object.accepts(each),
        )),
  },
  withDeleted: rule.boolean,
  sessionSettings: {
    expected: 'an object that gives each setting a string, a number or a boolean',
    // A Map or a promise would pass for an object without settings.
    accepts: (value) =>
      rule.object.accepts(value) &&
      !(Symbol.toStringTag in (value as object)) &&
      Object.values(value as object).every((each) => ['string', 'number', 'bigint', 'boolean'].includes(typeof each)),
  },
};

const NONE: ManagerOptions = Object.freeze({});

const declaredNames = new Set<string>();

/** A class may join a factory later, so the name of any declared filter is taken. */
export function checkFilterName(name: unknown): void {
  if (declaredNames.has(name as string)) return;
  for (const { options } of allDeclarations())
    for (const each of Object.keys(options.filters ?? {})) declaredNames.add(each);
  if (declaredNames.has(name as string)) return;
  const message = `No class has a filter '${String(name)}'.${didYouMean(String(name), declaredNames)}`;
  throw new UserError(message, { code: 'INVALID_OPTION' });
}

/** A copy of checked options that the caller cannot change, with those of `outer` for what they leave out. */
export function managerOptions(given: ManagerOptions | undefined, outer = NONE): ManagerOptions {
  if (
    given?.tenant === undefined &&
    given?.filters === undefined &&
    given?.withDeleted === undefined &&
    given?.sessionSettings === undefined
  )
    return outer;
  const { tenant = outer.tenant, filters, withDeleted = outer.withDeleted } = given;
  const settings = { ...outer.sessionSettings, ...given.sessionSettings };
  const sessionSettings = Object.keys(settings).length > 0 ? settings : undefined;
  return {
    tenant,
    withDeleted,
    sessionSettings,
    filters: filters ? merged(outer.filters, filters) : (filters ?? outer.filters),
  };
}

function merged(outer: ManagerOptions['filters'], given: FilterSettings): FilterSettings {
  const stated = Object.entries(given).filter(([, setting]) => setting !== undefined);
  for (const [name] of stated) checkFilterName(name);
  const copies = stated.map(
    ([name, setting]) => [name, typeof setting === 'object' ? { ...setting } : setting] as const,
  );
  return { ...(outer || {}), ...Object.fromEntries(copies) };
}

/** Throws if a transaction that has to run in an existing manager asks to see other objects than that one does. */
export function checkSameOptions(own: ManagerOptions, given: ManagerOptions | undefined): void {
  const wanted = managerOptions(given, own);
  if (wanted === own) return;
  const changed = !isSame(wanted.tenant, own.tenant)
    ? 'tenant'
    : !isSame(wanted.filters ?? {}, own.filters ?? {})
      ? 'filters'
      : !isSame(wanted.sessionSettings, own.sessionSettings)
        ? 'sessionSettings'
        : !wanted.withDeleted !== !own.withDeleted && 'withDeleted';
  if (!changed) return;
  throw new UserError(
    `This transaction would run in a manager that exists already, whose option '${changed}' never changes. ` +
      `For a manager of its own, add { independent: true }.`,
    { code: changed === 'tenant' ? 'WRONG_TENANT' : 'INVALID_OPTION' },
  );
}

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [x, y] = [a, b].map((each) => stateManagerOf(each)?.objectId() ?? each);
  if (IdentityHolder.identityOf(x)) return (x as { equals(other: unknown): boolean }).equals(y);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  const isData = (value: object): boolean => Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isData(a) || !isData(b) || Object.keys(a).length !== Object.keys(b).length) return false;
  return Object.entries(a).every(([name, value]) => isSame(value, (b as Record<string, unknown>)[name]));
}
