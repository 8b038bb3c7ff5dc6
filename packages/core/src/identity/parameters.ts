// Objects and ids among the parameters of a query.
import type { ParameterUse } from '@tsdo/jdoql';
import { QueryError, UserError } from '@tsdo/spec';
import { stateManagerOf, type ClassModel, type ObjectType } from '@tsdo/spec/spi';
import type { Key } from '../store/store.js';
import { IdentityHolder, readKey } from './keys.js';
import { newObjectId } from './object-id.js';

export function classOfId(value: object): ClassModel | undefined {
  return IdentityHolder.identityOf(value)?.model;
}

/** The value of a parameter with its id strings read. `check` is given each object. */
export function withIdsRead(use: ParameterUse, value: unknown, check?: (object: object) => void): unknown {
  const read = (each: unknown): unknown => {
    if (typeof each === 'object') return each && (check?.(each), each);
    try {
      return newObjectId(readKey((use.type as ObjectType).model.root, each));
    } catch (cause) {
      throw cause instanceof UserError
        ? new QueryError(`The ${use.argument.label} is not an id. ${cause.message}`, { cause })
        : cause;
    }
  };
  if (use.type.kind !== 'object') return value;
  return use.form === 'list' ? (value as unknown[]).map(read) : read(value);
}

/** The value of a parameter with keys in place of its objects. */
export function forStore({ type, form }: ParameterUse, value: unknown): unknown {
  if (type.kind !== 'object') return value;
  const keyOf = (object: object): Key | undefined =>
    IdentityHolder.identityOf(stateManagerOf(object)?.objectId() ?? object)?.key;
  return form === 'list'
    ? (value as object[]).map(keyOf).filter((key) => key !== undefined)
    : (keyOf(value as object) ?? null);
}
