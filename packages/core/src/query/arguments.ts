// The values that an execution is given.
import { QueryError, type NamedParameters } from '@tsdo/spec';
import { describeValue, nearestName } from '@tsdo/spec/spi';
import { elementsOf } from '../primitives/bulk.js';

/** By position or by name. */
export type GivenParameters = readonly unknown[] | ReadonlyMap<string, unknown>;

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Reads the arguments of `execute`: one plain object gives the parameters by name. */
export function givenParameters(args: readonly unknown[]): GivenParameters {
  return args.length === 1 && isPlainObject(args[0]) ? new Map(Object.entries(args[0])) : args;
}

export function parametersByName(method: string, given: NamedParameters): GivenParameters {
  if (given instanceof Map) return new Map(given as ReadonlyMap<string, unknown>);
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return new Map(Object.entries(given));
  throw new QueryError(`${method}() takes a Map or an object, not ${describeValue(given)}.`);
}

export function parametersByPosition(given: Iterable<unknown>): GivenParameters {
  return elementsOf('executeWithArray', given);
}

/** An iterator can be read only once. */
export function rereadable(value: unknown): unknown {
  const isIterator =
    typeof value === 'object' &&
    value !== null &&
    Symbol.iterator in value &&
    'next' in value &&
    typeof value.next === 'function';
  return isIterator ? [...(value as Iterable<unknown>)] : value;
}

/** The value of each parameter by its name. Refuses missing, extra and `undefined` ones. */
export function matchParameters(names: readonly string[], given: GivenParameters): Map<string, unknown> {
  const byName = given instanceof Map ? (given as ReadonlyMap<string, unknown>) : undefined;
  const byPosition = given as readonly unknown[];
  if (!byName && byPosition.length > names.length) {
    const has =
      names.length === 0 ? 'no parameters' : `the parameter${names.length === 1 ? '' : 's'} '${names.join("', '")}'`;
    throw new QueryError(
      `The query has ${has}, but ${byPosition.length} value${byPosition.length === 1 ? ' was' : 's were'} given.`,
    );
  }
  if (byName && (byName.size !== names.length || !names.every((name) => byName.has(name)))) {
    const known = new Set(names);
    const extra = [...byName.keys()].find((name) => !known.has(name));
    if (extra !== undefined)
      throw new QueryError(`The query has no parameter '${extra}'.`, { suggestion: nearestName(String(extra), names) });
  }
  const values = new Map<string, unknown>();
  names.forEach((name, i) => {
    const value = byName ? byName.get(name) : byPosition[i];
    if (value === undefined) {
      const isGiven = byName ? byName.has(name) : i < byPosition.length;
      throw new QueryError(
        `The parameter '${name}' ${isGiven ? 'is undefined. Pass null to look for nulls' : 'has no value'}.`,
      );
    }
    values.set(name, rereadable(value));
  });
  return values;
}
