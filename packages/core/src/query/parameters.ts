import type { CheckedQuery, ParameterUse } from '@tsdo/jdoql';
import { QueryError, ValidationError } from '@tsdo/spec';
import { describeValue, nearestName, stateManagerOf, toStored } from '@tsdo/spec/spi';
import { identityOfId } from '../identity/object-id.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { refuseForeign } from '../objects/ownership.js';

export type GivenParameters = readonly unknown[] | ReadonlyMap<string, unknown>;

/** The value of each parameter by its name. Refuses missing, extra and `undefined` ones. */
export function matchParameters({ parameters }: CheckedQuery, given: GivenParameters): ReadonlyMap<string, unknown> {
  if (Array.isArray(given) && given.length > parameters.length) {
    throw new QueryError(`The query has ${parameters.length} parameters, but ${given.length} values were given.`);
  }
  const values =
    given instanceof Map
      ? (given as Map<string, unknown>)
      : new Map((given as unknown[]).map((value, i) => [parameters[i], value]));
  for (const name of values.keys()) {
    if (!parameters.includes(name)) {
      throw new QueryError(`The query has no parameter '${name}'.`, { suggestion: nearestName(name, parameters) });
    }
  }
  const missing = parameters.find((name) => values.get(name) === undefined);
  if (missing === undefined) return values;
  throw new QueryError(
    `The parameter '${missing}' ${values.has(missing) ? 'is undefined. Pass null to look for nulls' : 'has no value'}.`,
  );
}

/** The stored form for one use of a parameter. An object without an identity gives `undefined`, which equals nothing. */
export function storedParameter(work: UnitOfWork, { name, type }: ParameterUse, value: unknown): unknown {
  if (value === null) return null;
  const label = `The parameter '${name}'`;
  if (type.kind === 'object') {
    if (!(value instanceof type.model.root.class)) {
      throw new QueryError(`${label} must be an instance of ${type.model.name}, not ${describeValue(value)}.`);
    }
    refuseForeign(work, value);
    const id = stateManagerOf(value)?.objectId();
    return id ? identityOfId(id).key : undefined;
  }
  try {
    return toStored(type, value, label);
  } catch (cause) {
    throw cause instanceof ValidationError ? new QueryError(cause.message, { cause }) : cause;
  }
}
