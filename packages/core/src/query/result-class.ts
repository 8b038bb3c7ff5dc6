// Gives rows the form that a result class asks for.
import { QueryError } from '@tsdo/spec';
import { describeValue, nearestName, type Class } from '@tsdo/spec/spi';

export type Shaper = (row: unknown[]) => unknown;

type Constructor = new (...args: unknown[]) => Record<string, unknown>;

/** For the classes of single values: the value as one, or `undefined` if it is none. */
const VALUE_CLASSES = new Map<unknown, (value: unknown) => unknown>([
  [String, (value) => (typeof value === 'string' ? value : undefined)],
  [Boolean, (value) => (typeof value === 'boolean' ? value : undefined)],
  [
    Number,
    (value) =>
      typeof value === 'number' || (typeof value === 'bigint' && Number.isSafeInteger(Number(value)))
        ? Number(value)
        : undefined,
  ],
  [BigInt, (value) => (typeof value === 'bigint' || Number.isInteger(value) ? BigInt(value as number) : undefined)],
  [Date, (value) => (value instanceof Date ? value : undefined)],
  [Uint8Array, (value) => (value instanceof Uint8Array ? value : undefined)],
]);

function refuse(cls: Class<unknown>, reason: string, suggestion?: string): never {
  throw new QueryError(`The result does not fit the class ${cls.name}: ${reason}.`, { suggestion });
}

function checkNames(cls: Class<unknown>, names: readonly (string | undefined)[]): asserts names is readonly string[] {
  const unnamed = names.indexOf(undefined);
  if (unnamed >= 0) refuse(cls, `its expression number ${unnamed + 1} needs a name, as in 'count(this) as total'`);
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice) refuse(cls, `two of its expressions are named '${twice}'. Rename one with 'as'`);
}

/** The names that can be assigned: an instance's own fields, and the setters of its classes. */
function assignable(instance: object): string[] {
  const names = Object.keys(instance);
  for (
    let link: unknown = Object.getPrototypeOf(instance);
    link && link !== Object.prototype;
    link = Object.getPrototypeOf(link)
  )
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(link)))
      if (property.set !== undefined) names.push(name);
  return names;
}

function byName(cls: Class<unknown>, names: readonly (string | undefined)[]): Shaper {
  checkNames(cls, names);
  const make = (): Record<string, unknown> => new (cls as Constructor)();
  let sample: Record<string, unknown>;
  try {
    sample = make();
  } catch (cause) {
    refuse(
      cls,
      `its constructor takes ${cls.length} arguments, not ${names.length}, and fails without any: ${String(cause)}`,
    );
  }
  const fields = assignable(sample);
  const writers = names.map((name): ((instance: Record<string, unknown>, value: unknown) => void) => {
    const method = [`set${name[0]?.toUpperCase()}${name.slice(1)}`, 'put'].find(
      (each) => typeof sample[each] === 'function',
    );
    if (fields.includes(name)) return (instance, value) => (instance[name] = value);
    if (!method) refuse(cls, `it has no field, setter or put() for '${name}'`, nearestName(name, fields));
    return (instance, value) =>
      (instance[method] as (...args: unknown[]) => void)(...(method === 'put' ? [name, value] : [value]));
  });
  return (row) => {
    const instance = make();
    writers.forEach((write, i) => write(instance, row[i]));
    return instance;
  };
}

/** `names` holds the alias of each column. `constructs` says that the row must go to the constructor. */
export function shaperFor(cls: Class<unknown>, names: readonly (string | undefined)[], constructs = false): Shaper {
  const given: unknown = cls;
  const convert = VALUE_CLASSES.get(cls);
  if (convert) {
    if (names.length !== 1) refuse(cls, `it has ${names.length} expressions`);
    return ([value]) => (value === null ? null : (convert(value) ?? refuse(cls, `it holds ${describeValue(value)}`)));
  }
  if (given === Array) return (row) => row;
  if (given === Object || given === Map || cls.prototype instanceof Map) {
    checkNames(cls, names);
    const entries = (row: unknown[]): [string, unknown][] => names.map((name, i) => [name, row[i]]);
    return given === Object
      ? (row) => Object.fromEntries(entries(row))
      : (row) => new (cls as Constructor)(entries(row));
  }
  if (constructs && cls.length > names.length)
    refuse(cls, `its constructor takes ${cls.length} arguments, not ${names.length}`);
  return constructs || cls.length === names.length ? (row) => new (cls as Constructor)(...row) : byName(cls, names);
}
