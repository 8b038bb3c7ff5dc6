import { QueryError } from '@tsdo/spec';
import { declarationOf, stateManagerOf } from '@tsdo/spec/spi';
import { IdentityHolder } from '../identity/keys.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { refuseForeign } from '../objects/ownership.js';
import { StoredReference } from '../store/store.js';

/** The values as a store takes them. A flush must come first, as it may generate the key of one. */
export function nativeParameters(work: UnitOfWork, values: ReadonlyMap<string, unknown>): Map<string, unknown> {
  const single = (name: string, value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const isPersistent = declarationOf(value.constructor)?.kind === 'persistent';
    if (isPersistent) refuseForeign(work, value);
    const identity = IdentityHolder.identityOf(isPersistent ? stateManagerOf(value)?.objectId() : value);
    if (identity) return new StoredReference(identity.model, identity.key);
    if (isPersistent) throw new QueryError(`The parameter '${name}' holds an object that has no identity yet.`);
    return value;
  };
  return new Map(
    [...values].map(([name, value]) => [
      name,
      Array.isArray(value) || value instanceof Set
        ? Array.from(value as unknown[], (each) => single(name, each))
        : single(name, value),
    ]),
  );
}
